import { InputError } from "../../../engine/base/input/index.ts";
import { isBuiltIn, isScriptFile } from "../../../engine/compiler/index.ts";
import { findNpc, loose, ownScriptOf, splitNpc } from "../names.ts";
import type { Player, PromptState } from "../prompt-state.ts";
import type { PromptCommand } from "./define.ts";
import { npcNames } from "./play.ts";

type Npc = NonNullable<Player["asNpc"]>;

function encounterNames({ zone }: PromptState): string[] {
  return Array.from(zone.encounters.byFile.values(), ({ name }) => name);
}

/** The file that `text` starts with, by its path or as a loaded encounter's name. */
function splitFile(promptState: PromptState, text: string): { file: string | undefined; rest: string } {
  const [, first = "", rest = ""] = /^(\S+?):?\s+(.+)$/s.exec(text) ?? [];
  if (first.includes("/") && isScriptFile(first)) return { file: first, rest };
  const encounter = [...promptState.zone.encounters.byFile.values()].find(({ name }) => loose(name) === loose(first));
  // In "boss = 3" or "boss + 1", it is a variable.
  return encounter && !/^[-+*/%=<>?.&|]\S*\s/.test(rest)
    ? { file: encounter.file, rest }
    : { file: undefined, rest: text };
}

/** For an NPC with no script of its own: the encounter that handles its events. */
function encounterOf(npc: Npc): string | undefined {
  return ownScriptOf(npc) ? undefined : npc.zone.encounters.handling(npc)[0]?.frame.script.file;
}

/** A player without a script can borrow any other's scope. */
function borrowedFile({ player, zone, session }: PromptState): string | undefined {
  if (player.scripts?.length) return undefined;
  return [...zone.loaded.byFile.keys()].find((each) => !isBuiltIn(each)) ?? session.files.scripts()[0];
}

function evaluate(promptState: PromptState, text: string): void {
  const inFile = splitFile(promptState, text);
  const byNpc = splitNpc(promptState, text);
  const { npc: typed, rest: code } = inFile.file ? { npc: "", rest: inFile.rest } : byNpc;
  if (code === "") {
    const isEqemu = promptState.session.files.layout.isEqemu;
    const example = isEqemu ? '"eval $npc->GetHP()" or "eval e.self:GetHP()"' : '"eval npc.GetHP()"';
    throw new InputError(`Give some code in the script's language, as in ${example}.`);
  }
  const { zone, target } = promptState;
  const hasTarget = target !== undefined && (!inFile.file || zone.entities.findNpc(target));
  const npc = typed || hasTarget ? findNpc(promptState, typed) : undefined;
  const present = npc === undefined ? undefined : zone.entities.findNpc(npc);
  const file = inFile.file ?? (npc === undefined ? borrowedFile(promptState) : present && encounterOf(present));
  promptState.play({
    event: "eval",
    player: promptState.player.name,
    ...(npc && { npc }),
    ...(file && { file }),
    code,
  });
}

export const EVALUATE: PromptCommand = {
  name: "eval",
  usage: "[npc, encounter or file] <code>",
  doc: "Runs code in your target's script, in that script's language",
  complete: (promptState) => [...npcNames(promptState), ...encounterNames(promptState)],
  run: evaluate,
};
