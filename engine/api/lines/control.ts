import { posix } from "node:path";
import { Field, field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { isScriptFile, zoneOfFile } from "../../compiler/layout.ts";
import { COMMON_VARIABLES } from "../../core/events/index.ts";
import { Frame } from "../../core/runtime/frame.ts";
import { reload } from "../../core/runtime/reload.ts";
import type { Script } from "../../core/runtime/script.ts";
import { unload } from "../../core/world/unloading.ts";
import type { World } from "../../core/world/world.ts";
import { defineLine, type LineDefinition } from "./define.ts";

const RELOADABLE = /^((scripts|global|zones)\/.*\.(ts|js|tsx|ya?ml)|world\.ya?ml)$/i;

const RESERVED_WORD = /^(class|default)$/;

const text = field.text();
// Opaque, because here null and a missing value differ.
export const SOURCE = new Field({
  kind: "opaque",
  label: "The new text, or null if the file is gone. Left out, the file is read from disk.",
  type: "string | null",
  isOptional: true,
  schema: { type: ["string", "null"] },
  convert: (value: unknown): string | null | undefined =>
    value === null || value === undefined ? value : text.read(value),
});

/** The path as the world spells it. */
export function worldFile({ library }: World, given: string): string {
  const file = posix.normalize(given.replaceAll("\\", "/"));
  const { layout } = library.files;
  if (layout.isEqemu ? layout.isWorldFile(file) : RELOADABLE.test(file)) return library.files.spell(file);
  const example = layout.isEqemu ? "harbor/Ferryman.pl" : "zones/harbor/Ferryman.js";
  throw new InputError(`${quote(given)} is not a script or YAML file of the world. Give a path such as "${example}".`);
}

function noSuchFile({ library }: World, file: string): InputError {
  const hint = didYouMean(file, library.files.scriptsIn(posix.dirname(file)));
  return new InputError(`There is no file ${quote(file)} in the world.${hint}`);
}

/** Typed code may say `npc` for `$npc`, and use what the script imports. */
function aliasesFor(code: string, { compiled }: Script): string[] {
  return [...new Set(code.match(/(?<![\w$.])[a-z_]\w*/gi))].flatMap((name) => {
    const meaning = compiled?.importedAs(name) ?? (Object.hasOwn(COMMON_VARIABLES, name) && `$${name}`);
    return meaning && !RESERVED_WORD.test(name) ? [`${name}=${meaning}`] : [];
  });
}

function evaluate(frame: Frame, code: string): void {
  const { script, self } = frame;
  const { runner } = self.zone;
  if (!script.scope) throw new InputError(`${script.file} failed to load, so there is nothing to evaluate in.`);
  const { compiled } = script;
  const translated = compiled?.translation && self.zone.world.library.translator?.evaluation(compiled, code);
  const args = translated ? [translated.javascript, ""] : [code, aliasesFor(code, script).join()];
  const { failed, text } = runner.run(frame, runner.guest.services.evaluate, [script.scope, ...args], "text", true);
  if (!failed) self.zone.note("print", translated?.show(text) ?? text, script.file);
}

export const CONTROL: readonly LineDefinition[] = [
  defineLine("wait", {
    doc: "Only moves the clock.",
    fields: {},
    run(resolver, line) {
      if (line.zone !== undefined) resolver.zone(line);
    },
  }),
  defineLine("reload", {
    doc: "A script, module or YAML file has changed, appeared or gone.",
    fields: {
      file: field.text("Its path in the world."),
      source: SOURCE,
    },
    run(resolver, line) {
      const { world } = resolver;
      const file = worldFile(world, line.file);
      const isKnown =
        !isScriptFile(file) || world.library.peek(file) !== undefined || world.library.files.isOnDisk(file);
      if (line.source === undefined && !isKnown) throw noSuchFile(world, file);
      const zoneName =
        line.zone === undefined ? zoneOfFile(file) || (resolver.lastZone ?? "") : resolver.zone(line).name;
      reload(world, file, line.source, zoneName);
    },
  }),
  defineLine("unload", {
    doc: "Stops a zone that has no players, and frees its memory. The next line that names it starts it afresh.",
    fields: {},
    run(resolver, line) {
      if (line.zone === undefined) throw new InputError('The line needs a "zone".');
      const zone = resolver.world.zones.get(resolver.address(line.zone));
      const [player] = zone?.entities.players ?? [];
      if (player) throw new InputError(`${player.name} is still in ${player.zone.name}. Only an empty zone unloads.`);
      if (zone) unload(zone);
    },
  }),
  defineLine("eval", {
    doc: "Prints the value of some code, run among a script's own variables and under the usual limits.",
    fields: {
      code: field.text("Code in the script's language."),
      npc: field.text("The NPC to run it as, in its script.").optional(),
      player: field.text("The other party; without `npc`, the player to run it as.").optional(),
      file: field.text("The script or module to run it in, if not that entity's own.").optional(),
    },
    run(resolver, line) {
      const player = line.player === undefined ? undefined : resolver.player(line.player);
      const zone = resolver.zone(line, player);
      const self = line.npc === undefined ? (player ?? zone) : resolver.npc(zone, line.npc);
      const file = line.file === undefined ? undefined : worldFile(resolver.world, line.file);
      if (file && !resolver.world.library.files.find(file, [""])) throw noSuchFile(resolver.world, file);
      const scope = zone.runner.openScope();
      try {
        const script = file ? zone.loaded.load(file) : (self.scripts ?? zone.loaded.assign(self))[0];
        if (!script) throw new InputError(`${self.name} has no script to evaluate in. Name an NPC or a file.`);
        evaluate(
          new Frame(script, undefined, self, self === player ? undefined : player, { code: line.code }),
          line.code,
        );
      } finally {
        zone.runner.closeScope(scope);
      }
    },
  }),
];
