import { posix } from "node:path";
import { didYouMean, InputError, quote } from "../../engine/base/input/index.ts";
import type { WorldFiles } from "../../engine/compiler/index.ts";
import type { Player, PromptState, Zone } from "./prompt-state.ts";

const NOT_AN_NPC = /^(default|(global_)?(player|zone|npc|bot|merc)|script_init|zone_controller)(_v\d+)?$/i;
const MOST_CHOICES = 8;
const MOST_OFFERED = 12;
const LONGEST_NAME_IN_WORDS = 6;
const SHORTEST_PART = 3;

/** A name as people type it. */
export function loose(name: string): string {
  return name.toLowerCase().replaceAll("#", "").replaceAll("`", "-").trim().replace(/\s+/g, "_");
}

export function presentNpcs({ zone: { entities } }: PromptState): string[] {
  return [...new Set([...entities.labels.keys(), ...Array.from(entities.npcs, ({ name }) => name)])];
}

function npcScriptsIn(files: WorldFiles, folder: string): string[] {
  const stems = files
    .list(folder)
    .filter((file) => files.layout.isScript(file))
    .map((file) => posix.parse(file).name);
  return [...new Set(stems)].filter((stem) => !NOT_AN_NPC.test(stem));
}

/** The names, or type ids, that a folder has NPC scripts for. */
export function scriptedNpcs(
  { session, zone }: PromptState,
  folder: string = session.files.layout.zoneFolder(zone.shortName),
): string[] {
  return npcScriptsIn(session.files, folder);
}

export function ownScriptOf({ scripts }: Pick<Player, "scripts">): string | undefined {
  return scripts?.find(({ file }) => !/\/global_\w+\.\w+$/.test(file))?.file;
}

/** Those that have a script in the zone's folder, which nobody there is using. */
export function absentNpcs(files: WorldFiles, { shortName, entities }: Zone): string[] {
  const scripts = new Set(Array.from(entities.npcs, (npc) => ownScriptOf(npc) ?? ""));
  const inUse = new Set(Array.from(scripts, (file) => posix.parse(file).name));
  return npcScriptsIn(files, files.layout.zoneFolder(shortName)).filter((stem) => !inUse.has(stem));
}

/** Names the NPCs that a hail would bring in. */
export function offerNpcs({ session, zone, screen }: PromptState, filter: string = ""): void {
  const absent = absentNpcs(session.files, zone).filter((stem) => loose(stem).includes(loose(filter)));
  if (absent.length === 0) return;
  // Scripts that go by a type id tell least.
  const named = absent.toSorted((a, b) => Number(/^[#\d]/.test(a)) - Number(/^[#\d]/.test(b))).slice(0, MOST_OFFERED);
  const more = absent.length > named.length ? ` and ${absent.length - named.length} more, which Tab completes` : "";
  screen.note(`With a script here, and spawned when you hail them: ${named.join(", ")}${more}.`);
}

/** The name that is typed in full, or else the only one that starts with it, or else the only one that contains it. */
export function pick(typed: string, names: readonly string[]): string | undefined {
  const wanted = loose(typed);
  const exact = names.find((name) => loose(name) === wanted);
  if (exact !== undefined || /^\d*$/.test(wanted)) return exact;
  const starting = names.filter((name) => loose(name).startsWith(wanted));
  const found = starting.length > 0 ? starting : names.filter((name) => loose(name).includes(wanted));
  if (found.length < 2) return found[0];
  throw new InputError(
    `${quote(typed)} could be ${found.slice(0, MOST_CHOICES).join(", ")}${found.length > MOST_CHOICES ? " and more" : ""}.`,
  );
}

export function spawnLine({ zone }: PromptState, name: string): Record<string, unknown> {
  return { event: "spawn", zone: zone.name, ...(/^\d+$/.test(name) ? { npc_id: Number(name) } : { npc: name }) };
}

function spawnFromScript(promptState: PromptState, stem: string): string {
  const { entities } = promptState.zone;
  const ofType = (): string | undefined => (/^\d+$/.test(stem) ? entities.firstOfType(Number(stem))?.name : undefined);
  if (ofType() === undefined) promptState.play(spawnLine(promptState, stem));
  if (ofType() === undefined && !entities.findNpc(stem))
    throw new InputError(`${stem} left as soon as it appeared. Its script decides when it stays.`);
  return ofType() ?? stem;
}

/** The NPC that is meant, which becomes the target. One that has a script here and is not there yet is spawned. */
export function findNpc(promptState: PromptState, typed: string): string {
  if (typed === "") {
    if (promptState.target !== undefined) return promptState.target;
    throw new InputError('Name an NPC. "look" shows who is here.');
  }
  const [present, scripted] = [presentNpcs(promptState), scriptedNpcs(promptState)];
  const isExact = (name: string): boolean => loose(name) === loose(typed);
  const found =
    [...present, ...scripted, ...scriptedNpcs(promptState, "global")].find(isExact) ??
    pick(typed, present) ??
    pick(typed, scripted);
  if (found === undefined && !/^\d+$/.test(typed)) throw noSuchNpc(promptState, typed, [...present, ...scripted]);
  promptState.target =
    found !== undefined && present.includes(found) ? found : spawnFromScript(promptState, found ?? typed);
  return promptState.target;
}

/** Whose corpse is meant: without a name, the newest. */
export function findCorpse({ zone }: PromptState, typed: string): string {
  const owners = Array.from(zone.entities.corpses.values(), ({ label, ownerName }) => label ?? ownerName);
  if (owners.length === 0) throw new InputError(`There is no corpse in ${zone.name}.`);
  return typed === "" ? owners.at(-1)! : (pick(typed, [...new Set(owners)]) ?? typed);
}

function noSuchNpc(promptState: PromptState, typed: string, known: readonly string[]): InputError {
  const { files } = promptState.session;
  const hasIt = (zone: string): boolean =>
    scriptedNpcs(promptState, files.layout.zoneFolder(zone)).some((stem) => loose(stem) === loose(typed));
  const elsewhere = files.zoneNames().find(hasIt);
  const hint = elsewhere
    ? ` It has a script in ${elsewhere}: "zone ${elsewhere}" takes you there.`
    : didYouMean(typed, known);
  return new InputError(
    `There is no ${quote(typed)} in ${promptState.zone.name}.${hint || ' "look" shows who is here, and "spawn" makes anyone.'}`,
  );
}

/** Each way to cut `text` after its first words, the longest first. */
function beginningsOf(text: string): { npc: string; rest: string }[] {
  const gaps = [...text.matchAll(/[:,]?\s+/g)].slice(0, LONGEST_NAME_IN_WORDS).reverse();
  return gaps.map(({ index, 0: gap }) => ({
    npc: text.slice(0, index).replace(/^to\s+/i, ""),
    rest: text.slice(index + gap.length),
  }));
}

/** Splits off the first words of `text`, if they are an NPC's whole name and more follows. */
export function splitNpc(promptState: PromptState, text: string): { npc: string; rest: string } {
  const names = new Set([...presentNpcs(promptState), ...scriptedNpcs(promptState)].map(loose));
  return beginningsOf(text).find(({ npc }) => names.has(loose(npc))) ?? { npc: "", rest: text };
}

/** As `splitNpc`, but the start of any word of a name will do, if only one name has it. */
export function splitNpcLoosely(promptState: PromptState, text: string): { npc: string; rest: string } {
  const whole = splitNpc(promptState, text);
  if (whole.npc) return whole;
  for (const names of [presentNpcs(promptState), scriptedNpcs(promptState)]) {
    for (const { npc: typed, rest } of beginningsOf(text)) {
      const part = loose(typed);
      const [only, ...others] =
        part.length < SHORTEST_PART ? [] : names.filter((name) => `_${loose(name)}`.includes(`_${part}`));
      if (only !== undefined && others.length === 0) return { npc: only, rest };
    }
  }
  return whole;
}

/** The player that "me" or a whole name means. Part of a name counts only if it fits no NPC. */
export function findPlayer(promptState: PromptState, typed: string): string | undefined {
  if (/^(me|myself|self)$/i.test(typed)) return promptState.player.name;
  const npcs = [...presentNpcs(promptState), ...scriptedNpcs(promptState)].map(loose);
  if (typed === "" || npcs.includes(loose(typed))) return undefined;
  const named = promptState.engine.resolver.findPlayer(typed)?.name;
  if (named !== undefined || npcs.some((name) => name.includes(loose(typed)))) return named;
  return pick(typed, [...promptState.engine.world.players.keys()]);
}
