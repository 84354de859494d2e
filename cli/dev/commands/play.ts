import { didYouMean, InputError, quote } from "../../../engine/base/input/index.ts";
import { mayBeZone } from "../../../engine/compiler/index.ts";
import { itemCompletions } from "../items.ts";
import {
  findNpc,
  findPlayer,
  loose,
  offerNpcs,
  pick,
  presentNpcs,
  scriptedNpcs,
  spawnLine,
  splitNpc,
  splitNpcLoosely,
} from "../names.ts";
import type { PromptState } from "../prompt-state.ts";
import { parseGoods, splitFields, splitNumbers } from "../words.ts";
import type { PromptCommand } from "./define.ts";

const DEFAULT_DAMAGE = 10;
const AXES = ["x", "y", "z"] as const;
const RECENT_PLAYS = 20;

export const npcNames = (promptState: PromptState): string[] => [
  ...presentNpcs(promptState),
  ...scriptedNpcs(promptState),
];

/** The `[links]` that were lately offered. */
function recentLinks({ session }: PromptState): string[] {
  const effects = session.recording.plays.slice(-RECENT_PLAYS).flatMap((play) => play.effects.slice(-RECENT_PLAYS));
  const spoken = effects.flatMap((effect) =>
    /^(say|shout|emote|message)$/.test(effect.effect) && "text" in effect ? effect.text : [],
  );
  return spoken.flatMap((text) => Array.from(text.matchAll(/\[([^[\]\p{Cc}]+)\]/gu), ([, link]) => link!));
}

function position(numbers: readonly number[]): Record<string, number> {
  if (numbers.length === 1) throw new InputError("A position is x and y, and z if you like.");
  return Object.fromEntries(numbers.map((value, index) => [AXES[index], value]));
}

function act(promptState: PromptState, event: string, npc: string, fields: object = {}): void {
  promptState.play({ event, player: promptState.player.name, npc: findNpc(promptState, npc), ...fields });
}

/** With a target, words that could be part of another's name are speech, unless "to" or a colon marks them as a name. */
function say(promptState: PromptState, given: string): void {
  if (promptState.target !== undefined && !promptState.zone.entities.findNpc(promptState.target))
    promptState.target = undefined;
  const [whole, partial] = [splitNpc(promptState, given), splitNpcLoosely(promptState, given)];
  const isLink = recentLinks(promptState).some((link) => loose(link) === loose(given));
  const isMarked = /^to\s|:\s*$/i.test(given.slice(0, -partial.rest.length));
  const { npc, rest } = !isLink && (isMarked || promptState.target === undefined) ? partial : whole;
  const text = rest.replace(/^"(.*)"$/, "$1");
  if (text === "") throw new InputError("Say what?");
  if (npc || promptState.target !== undefined) act(promptState, "say", npc, { text });
  else promptState.play({ event: "say", player: promptState.player.name, text });
  if (npc || !partial.npc || isLink) return;
  promptState.screen.note(`If you meant to say "${partial.rest}" to ${partial.npc}, type "say to ${given}".`);
}

/** Goods come before part of a name, as "lamp oil" may begin like the Lamplighter. */
function give(promptState: PromptState, text: string): void {
  const hand = ({ npc, rest }: { npc: string; rest: string }): [string, object] => [npc, parseGoods(rest, promptState)];
  const read = (): [npc: string, goods: object] => {
    const first = splitNpc(promptState, text);
    const [, rest = text, npc = ""] = /^(.+)\s+to\s+(.+)$/i.exec(text) ?? [];
    if (first.npc) return hand(first);
    try {
      return hand({ npc, rest });
    } catch (error) {
      const partial = splitNpcLoosely(promptState, text);
      const [, word, ids] = /^(\D\S*)\s+(\d.*)$/.exec(text) ?? [];
      if (!(error instanceof InputError) || !(partial.npc || word)) throw error;
      return hand(partial.npc ? partial : { npc: word!, rest: ids! });
    }
  };
  act(promptState, "trade", ...read());
}

/** `kill` and `attack`. A player is hit by `by=`, or by nobody. */
function strike(promptState: PromptState, event: string, victim: string, fields: Record<string, unknown>): void {
  const { player: named, npc, by, ...others } = fields;
  const typed = victim || String(npc ?? "");
  const player = findPlayer(promptState, typed || String(named ?? ""));
  const { target } = promptState;
  const attacker =
    by === undefined ? {} : { by: findPlayer(promptState, String(by)) ?? findNpc(promptState, String(by)) };
  promptState.target = target;
  if (player !== undefined) promptState.play({ event, player, ...attacker, ...others });
  else if (typed === "" && named !== undefined) promptState.play({ event, ...fields });
  else act(promptState, event, typed, { ...(named !== undefined && { player: named }), ...attacker, ...others });
}

function move(promptState: PromptState, text: string): void {
  const { numbers, rest } = splitNumbers(text.replace(/^to\s+/i, ""), AXES.length);
  const { name: player, zone } = promptState.player;
  if (numbers.length > 0) {
    promptState.play({
      event: "move",
      ...(rest ? { zone: zone.name, npc: findNpc(promptState, rest) } : { player }),
      ...position(numbers),
    });
    return;
  }
  const { x, y, z } = promptState.engine.resolver.npc(zone, findNpc(promptState, rest)).position;
  promptState.play({ event: "move", player, x, y, z });
}

function spawn(promptState: PromptState, text: string): void {
  const { fields, rest: words } = splitFields(text);
  const [first = "", ...others] = words.split(/\s+/);
  const { numbers, rest } = splitNumbers(others.join(" "), AXES.length);
  const typed = `${first} ${rest}`.trim();
  if (typed === "") throw new InputError("Name the NPC, or give its type id.");
  const name = npcNames(promptState).find((each) => loose(each) === loose(typed)) ?? typed.replaceAll(" ", "_");
  // One number after a name is its type id.
  const more = numbers.length === 1 ? { npc_id: numbers[0] } : position(numbers);
  promptState.play({ ...spawnLine(promptState, name), ...more, ...fields });
  promptState.target = String(
    fields.as ??
      promptState.zone.entities.findNpc(name)?.name ??
      promptState.zone.entities.firstOfType(Number(name))?.name ??
      name,
  );
}

export function findZone(promptState: PromptState, typed: string): string {
  const { files } = promptState.session;
  // Telling the zones from other folders means listing them all.
  if (files.list(files.layout.zonesFolder).includes(typed) && mayBeZone(typed)) return typed;
  const zones = files.zoneNames();
  const hint = didYouMean(typed, zones);
  const zone = pick(typed, zones);
  // A zone needs no folder, but a near miss is a slip.
  if (zone === undefined && hint) throw new InputError(`There is no zone called ${quote(typed)}.${hint}`);
  return zone ?? typed;
}

function goToZone(promptState: PromptState, text: string): void {
  const { fields, rest } = splitFields(text);
  if (rest === "") throw new InputError(`Name a zone: ${promptState.session.files.zoneNames().join(", ")}.`);
  const event = promptState.engine.resolver.findPlayer(promptState.playerName) ? "travel" : "join";
  const zone = findZone(promptState, rest);
  promptState.play({ event, player: promptState.playerName, [event === "join" ? "zone" : "to"]: zone, ...fields });
  promptState.target = undefined;
  offerNpcs(promptState);
}

function become(promptState: PromptState, text: string): void {
  const { fields, rest } = splitFields(text);
  const known = promptState.engine.resolver.findPlayer(rest || promptState.playerName);
  const player = known?.name ?? (rest || promptState.playerName);
  if (!known) promptState.play({ event: "join", zone: promptState.zone.name, player, ...fields });
  else if (Object.keys(fields).length > 0) promptState.play({ event: "update", player, ...fields });
  promptState.playerName = player;
  promptState.screen.note(`You are ${player}, in ${promptState.zone.name}.`);
}

export const PLAY: readonly PromptCommand[] = [
  {
    name: "hail",
    aliases: ["h"],
    usage: "[npc]",
    doc: "Greets an NPC, which becomes your target",
    complete: npcNames,
    run: (promptState, npc) => act(promptState, "say", npc, { text: "Hail" }),
  },
  {
    name: "say",
    usage: "[npc] <text>",
    doc: "Speaks to your target; Tab completes links",
    complete: (promptState) => [...recentLinks(promptState), ...presentNpcs(promptState)],
    run: say,
  },
  {
    name: "give",
    aliases: ["trade"],
    usage: "[npc] <goods>",
    doc: "Hands in goods, carried or not: `13005x2, 3 lamp oil, 5 gold`",
    complete: (promptState, typed) => [...presentNpcs(promptState), ...itemCompletions(promptState, typed)],
    run: give,
  },
  {
    name: "attack",
    aliases: ["damage"],
    usage: "[npc or player] [amount]",
    doc: `Does damage, ${DEFAULT_DAMAGE} by default`,
    complete: npcNames,
    run(promptState, text) {
      const { fields, rest: words } = splitFields(text);
      const { numbers, rest } = splitNumbers(words, 1);
      strike(promptState, "damage", rest, { amount: numbers[0] ?? DEFAULT_DAMAGE, ...fields });
    },
  },
  {
    name: "kill",
    usage: "[npc or player]",
    doc: "Kills an NPC or a player: `kill me by=ogre`",
    complete: (promptState) => [...npcNames(promptState), ...promptState.engine.world.players.keys()],
    run(promptState, text) {
      const { fields, rest } = splitFields(text);
      strike(promptState, "kill", rest, fields);
    },
  },
  {
    name: "move",
    usage: "[npc] [x y z]",
    doc: "Goes to a position or to an NPC; with both, moves the NPC",
    complete: npcNames,
    run: move,
  },
  {
    name: "target",
    usage: "[npc]",
    doc: "Picks your target; alone, clears it",
    complete: npcNames,
    run(promptState, npc) {
      promptState.target = npc === "" ? undefined : findNpc(promptState, npc);
      promptState.screen.note(`Your target is ${promptState.target ?? "nobody"}.`);
    },
  },
  {
    name: "spawn",
    usage: "<npc> [x y z] [field=value]",
    doc: "Brings in an NPC, by name or type id",
    complete: npcNames,
    run: spawn,
  },
  {
    name: "zone",
    usage: "<name>",
    doc: "Goes to another zone",
    complete: (promptState) => promptState.session.files.zoneNames(),
    run: goToZone,
  },
  {
    name: "player",
    aliases: ["join"],
    usage: "[name] [field=value]",
    doc: "Plays as another, or changes you: `player level=20`",
    complete: (promptState) => promptState.engine.world.players.keys(),
    run: become,
  },
];
