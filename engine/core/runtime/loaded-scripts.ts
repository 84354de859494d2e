import type { CompiledScript } from "../../compiler/compile.ts";
import { isBuiltIn, resolveImport } from "../../compiler/imports.ts";
import { findScripts } from "../../compiler/lookup.ts";
import { CompileError } from "../../compiler/transpile.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import { GuestRecord, type GuestRef, ScriptError } from "../../sandbox/index.ts";
import { type EventDefinition, type Variable, variablesOf } from "../events/index.ts";
import type { Entity } from "../world/entity.ts";
import type { Zone } from "../world/zone.ts";
import { compileErrorEffect } from "./failures.ts";
import { Frame } from "./frame.ts";
import { Script } from "./script.ts";

/** Compiling runs none of the script, so its fuel goes by the script's length and not by `limits.fuel`. */
const COMPILE_FUEL = { least: 5_000_000, aLetter: 200, most: 500_000_000 } as const;
const NO_SCRIPTS: readonly Script[] = [];

/** The script, and the modules that it can hand its argument to. The built-in ones read no variable of it. */
function reachOf(script: Script): Script[] {
  const all = new Set([script]);
  for (const each of all) for (const module of each.imports) if (!isBuiltIn(module.file)) all.add(module);
  return [...new Set([...all, ...script.imports])];
}

/** The variables to send to code that reads `reads` from its argument, or may read anything. */
export function variablesFor(event: EventDefinition, script: Script, reads?: readonly string[]): [string, Variable][] {
  const reach = reads ? [] : reachOf(script);
  const mayRead = (name: string): boolean => reach.some((each) => each.mentions(name));
  return [...variablesOf(event)].filter(
    ([name, { isCostly }]) => reads?.includes(name) ?? (!isCostly || mayRead(name)),
  );
}

/** The scripts and modules of one zone, each loaded when first needed. */
export class LoadedScripts {
  readonly byFile: Map<string, Script> = new Map();
  /** The entities whose `scripts` are set. */
  readonly users: Set<Entity> = new Set();
  private readonly lookups: Map<string, readonly string[]> = new Map();

  constructor(private readonly zone: Zone) {}

  get(file: string): Script | undefined {
    return this.byFile.get(file);
  }

  /** Call it inside a scope, as it may run scripts. */
  assign(entity: Entity): readonly Script[] {
    entity.scripts = this.scriptsOf(entity);
    if (entity.leftAt === undefined) this.users.add(entity);
    return entity.scripts;
  }

  scriptsOf({ scriptKey }: Entity): readonly Script[] {
    if (!scriptKey) return NO_SCRIPTS;
    const key = `${scriptKey.kind}/${scriptKey.id}/${scriptKey.name}`;
    const files = this.lookups.get(key) ?? findScripts(this.zone.world.library.files, scriptKey, this.zone.folder);
    this.lookups.set(key, files);
    return files.map((file) => this.load(file));
  }

  forgetLookups(): void {
    this.lookups.clear();
  }

  load(file: string): Script {
    const known = this.byFile.get(file);
    if (known) return known;
    const { world, name, runner } = this.zone;
    const compilation = world.library.get(file, world.config.limits.script_size);
    const isBroken = compilation instanceof CompileError;
    const script = new Script(file, isBroken ? undefined : compilation);
    this.byFile.set(file, script);
    if (isBroken) runner.failures.emit(compileErrorEffect(world.now, name, compilation));
    script.state = !isBroken && this.start(script, compilation) ? "running" : "broken";
    if (script.state === "broken") script.endActivities();
    return script;
  }

  /** Serves an `import`. In a cycle, the module that is still loading gives what it has exported so far. */
  require(importerFile: string, specifier: string): GuestRef | undefined {
    const importer = this.byFile.get(importerFile);
    const { runner, world } = this.zone;
    let file: string;
    try {
      file = resolveImport(world.library.files, specifier, importerFile);
    } catch (error) {
      if (importer) importer.lacksImport = true;
      throw error;
    }
    const wasTried = this.byFile.has(file);
    if (!wasTried && runner.isNestedTooDeep)
      throw new LimitError("nesting", "Imports and events are nested too deeply");
    const module = this.load(file);
    importer?.imports.add(module);
    if (module.state !== "broken") return module.exports;
    if (wasTried) throw new ScriptError(`${file} cannot be imported, because it failed to load.`);
    // The module's own error has just been reported, and is the one to mend.
    runner.breach();
    return undefined;
  }

  /** Ends a version for good. */
  dispose(script: Script): void {
    script.state = "replaced";
    script.endActivities();
    for (const ref of script.takeRefs()) this.zone.runner.releaseAfterEvent(ref);
  }

  private start(script: Script, compiled: CompiledScript): boolean {
    const { runner, world } = this.zone;
    const { guest } = runner;
    const frame = new Frame(script, undefined, this.zone, undefined, {});
    const fuel = Math.min(COMPILE_FUEL.most, COMPILE_FUEL.least + COMPILE_FUEL.aLetter * compiled.code.length);
    const factory = guest.sandbox.evaluate(compiled.code, compiled.file, fuel);
    if (factory.failed) runner.failures.report(frame, factory, undefined);
    if (!factory.ref) return false;
    script.exports = guest.service("identity", [new GuestRecord([])], "ref").ref;
    const firstProbe = world.instruments.coverage?.register(compiled) ?? 0;
    const args = [factory.ref, script.exports, script.file, firstProbe];
    const loading = runner.run(frame, guest.services.load, args, "ref", false);
    guest.sandbox.release(factory.ref);
    script.scope = loading.ref;
    if (loading.failed) return false;
    script.handlerNames = guest.service("handlerNames", [script.scope], "text").text.split(",");
    for (const name of script.handlerNames) this.adopt(script, name);
    return true;
  }

  private adopt(script: Script, name: string): void {
    const event = this.zone.world.names.eventsByName.get(name);
    if (!event || script.handlers[event.index]) return;
    const site = script.compiled?.handlers.find((each) => each.name === name);
    const variables = variablesFor(event, script, site?.reads);
    const keys = variables.map(([key]) => key).join();
    const fn = this.zone.runner.guest.service("adapt", [script.scope, name, keys, site?.onlyUnpacks], "ref").ref;
    if (fn) script.handlers[event.index] = { fn, variables: variables.map(([, variable]) => variable) };
  }
}
