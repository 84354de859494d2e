import { InputError } from "../../base/input/errors.ts";
import { isScriptFile, zoneOfFile } from "../../compiler/layout.ts";
import type { Replacement } from "../../compiler/library.ts";
import { CompileError } from "../../compiler/transpile.ts";
import { readWorldConfig } from "../config/world-config.ts";
import { changedEvents, refuseRepacking } from "../game/changes.ts";
import { syncWithFiles } from "../world/boot.ts";
import type { World } from "../world/world.ts";
import type { Zone } from "../world/zone.ts";
import { compileErrorEffect, errorEffect } from "./failures.ts";
import type { Script } from "./script.ts";
import { Swap, withImporters } from "./swap.ts";

function moduleName(file: string): string {
  return file.toLowerCase().replace(/(\/index)?\.\w+$/, "");
}

/** The files' own versions, and those whose imports may now lead elsewhere. */
function affectedBy(zone: Zone, files: readonly string[]): Set<Script> {
  const names = new Set(files.map(moduleName));
  const scripts = [...zone.loaded.byFile.values()];
  return withImporters(
    zone,
    scripts.filter((script) => script.lacksImport || names.has(moduleName(script.file))),
  );
}

function reloadScript(world: World, file: string, { files, undo }: Replacement, zoneName: string): void {
  const { library, config } = world;
  const compilation =
    library.files.find(file, [""]) === file ? library.get(file, config.limits.script_size) : undefined;
  if (compilation instanceof CompileError) {
    world.effects.push(compileErrorEffect(world.now, zoneName, compilation));
    undo();
    return;
  }
  swapScripts(world, { files, undo });
}

function swapScripts(world: World, { files, undo }: Replacement): void {
  const zones = [...world.zones.values()];
  const scopes = zones.map(({ runner }) => runner.openScope());
  const swaps: Swap[] = [];
  for (const zone of zones) if (!swaps.at(-1)?.hasFailed) swaps.push(new Swap(zone, affectedBy(zone, files)));
  const hasFailed = swaps.at(-1)?.hasFailed === true;
  if (hasFailed) undo();
  for (const swap of swaps) {
    if (hasFailed) swap.abandon();
    else swap.commit();
  }
  for (const [index, { runner }] of zones.entries()) runner.closeScope(scopes[index]!);
}

function reloadConfig(world: World, file: string, { files, undo }: Replacement, zoneName: string): void {
  const { config, names } = world;
  try {
    world.config = readWorldConfig(world.library.files);
    refuseRepacking(names, world.names);
    world.lookup.reread(zoneOfFile(file) || undefined);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    world.config = config;
    const source = error.line === undefined ? "" : world.library.files.read(error.file ?? file);
    const site = { file: error.file ?? file, line: error.line ?? 1, column: error.column ?? 1, source };
    world.effects.push(errorEffect(world.now, zoneName, "syntax", site, error.message));
    undo();
    return;
  }
  if (world.names === names) return;
  const dropped = world.library.useVariables(world.names.ownVariables, changedEvents(names, world.names));
  const undoAll = (): void => {
    world.config = config;
    dropped.undo();
    undo();
    world.lookup.reread(undefined);
  };
  swapScripts(world, { files: [...files.filter(isScriptFile), ...dropped.files], undo: undoAll });
}

/**
 * Gives a script or a YAML file a new text: null deletes it, undefined reads the disk again.
 * A version that fails is reported, in `zoneName` if it concerns no zone in particular, and the old one stays.
 */
export function reload(world: World, file: string, source: string | null | undefined, zoneName: string): void {
  const replacement = world.library.replace(file, source);
  (isScriptFile(file) ? reloadScript : reloadConfig)(world, file, replacement, zoneName);
  for (const zone of [...world.zones.values()]) syncWithFiles(zone);
}
