import { didYouMean, InputError, quote } from "../../../engine/base/input/index.ts";
import { findNpc, loose, pick, presentNpcs, scriptedNpcs, spawnLine, splitNpc, zoneNames } from "../names.ts";
import type { Desk } from "../prompt-state.ts";
import { parseGoods, splitFields, splitNumbers } from "../words.ts";
import type { PromptCommand } from "./define.ts";

const DEFAULT_DAMAGE = 10;
const AXES = ["x", "y", "z"] as const;
const RECENT_PLAYS = 20;

export const npcNames = (desk: Desk): string[] => [...presentNpcs(desk), ...scriptedNpcs(desk)];

export function itemNames({ engine }: Desk): Map<number, string> {
  return new Map(Array.from(engine.world.config.items, ([id, { name }]) => [id, name]));
}

/** The `[links]` that were lately offered. */
function recentLinks({ session }: Desk): string[] {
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

function act(desk: Desk, event: string, npc: string, fields: object = {}): void {
  desk.play({ event, player: desk.player.name, npc: findNpc(desk, npc), ...fields });
}

function say(desk: Desk, given: string): void {
  const { npc, rest } = splitNpc(desk, given);
  const text = rest.replace(/^"(.*)"$/, "$1");
  if (text === "") throw new InputError("Say what?");
  if (desk.target !== undefined && !desk.zone.entities.findNpc(desk.target)) desk.target = undefined;
  if (npc || desk.target !== undefined) act(desk, "say", npc, { text });
  else desk.play({ event: "say", player: desk.player.name, text });
}

function give(desk: Desk, text: string): void {
  const first = splitNpc(desk, text);
  const [, goods = text, npc = ""] = first.npc ? ["", first.rest, first.npc] : (/^(.+)\s+to\s+(.+)$/i.exec(text) ?? []);
  act(desk, "trade", npc, parseGoods(goods, itemNames(desk)));
}

function move(desk: Desk, text: string): void {
  const { numbers, rest } = splitNumbers(text.replace(/^to\s+/i, ""), AXES.length);
  const { name: player, zone } = desk.player;
  if (numbers.length > 0) {
    desk.play({
      event: "move",
      ...(rest ? { zone: zone.name, npc: findNpc(desk, rest) } : { player }),
      ...position(numbers),
    });
    return;
  }
  const { x, y, z } = desk.engine.resolver.npc(zone, findNpc(desk, rest)).position;
  desk.play({ event: "move", player, x, y, z });
}

function spawn(desk: Desk, text: string): void {
  const { fields, rest: words } = splitFields(text);
  const [first = "", ...others] = words.split(/\s+/);
  const { numbers, rest } = splitNumbers(others.join(" "), AXES.length);
  const typed = `${first} ${rest}`.trim();
  if (typed === "") throw new InputError("Name the NPC, or give its type id.");
  const name = npcNames(desk).find((each) => loose(each) === loose(typed)) ?? typed.replaceAll(" ", "_");
  // One number after a name is its type id.
  const more = numbers.length === 1 ? { npc_id: numbers[0] } : position(numbers);
  desk.play({ ...spawnLine(desk, name), ...more, ...fields });
  desk.target = String(
    fields.as ?? desk.zone.entities.findNpc(name)?.name ?? desk.zone.entities.firstOfType(Number(name))?.name ?? name,
  );
}

export function findZone(desk: Desk, typed: string): string {
  const zones = zoneNames(desk.session.files);
  const hint = didYouMean(typed, zones);
  const zone = pick(typed, zones);
  // A zone needs no folder, but a near miss is a slip.
  if (zone === undefined && hint) throw new InputError(`There is no zone called ${quote(typed)}.${hint}`);
  return zone ?? typed;
}

function goToZone(desk: Desk, text: string): void {
  const { fields, rest } = splitFields(text);
  if (rest === "") throw new InputError(`Name a zone: ${zoneNames(desk.session.files).join(", ")}.`);
  const event = desk.engine.resolver.findPlayer(desk.playerName) ? "travel" : "join";
  const zone = findZone(desk, rest);
  desk.play({ event, player: desk.playerName, [event === "join" ? "zone" : "to"]: zone, ...fields });
  desk.target = undefined;
}

function become(desk: Desk, text: string): void {
  const { fields, rest } = splitFields(text);
  const known = desk.engine.resolver.findPlayer(rest || desk.playerName);
  const player = known?.name ?? (rest || desk.playerName);
  if (!known) desk.play({ event: "join", zone: desk.zone.name, player, ...fields });
  else if (Object.keys(fields).length > 0) desk.play({ event: "update", player, ...fields });
  desk.playerName = player;
  desk.screen.note(`You are ${player}, in ${desk.zone.name}.`);
}

export const PLAY: readonly PromptCommand[] = [
  {
    name: "hail",
    aliases: ["h"],
    usage: "[npc]",
    doc: "Greets an NPC, which becomes your target",
    complete: npcNames,
    run: (desk, npc) => act(desk, "say", npc, { text: "Hail" }),
  },
  {
    name: "say",
    usage: "[npc] <text>",
    doc: "Speaks to your target; Tab completes links",
    complete: (desk) => [...recentLinks(desk), ...presentNpcs(desk)],
    run: say,
  },
  {
    name: "give",
    aliases: ["trade"],
    usage: "[npc] <goods>",
    doc: "Hands in goods, carried or not: `13005x2, 3 lamp oil, 5 gold`",
    complete: (desk) => [...presentNpcs(desk), ...itemNames(desk).values()],
    run: give,
  },
  {
    name: "attack",
    aliases: ["damage"],
    usage: "[npc] [amount]",
    doc: `Does damage, ${DEFAULT_DAMAGE} by default`,
    complete: npcNames,
    run(desk, text) {
      const { numbers, rest } = splitNumbers(text, 1);
      act(desk, "damage", rest, { amount: numbers[0] ?? DEFAULT_DAMAGE });
    },
  },
  { name: "kill", usage: "[npc]", doc: "Kills an NPC", complete: npcNames, run: (desk, npc) => act(desk, "kill", npc) },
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
    run(desk, npc) {
      desk.target = npc === "" ? undefined : findNpc(desk, npc);
      desk.screen.note(`Your target is ${desk.target ?? "nobody"}.`);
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
    complete: (desk) => zoneNames(desk.session.files),
    run: goToZone,
  },
  {
    name: "player",
    aliases: ["join"],
    usage: "[name] [field=value]",
    doc: "Plays as another, or changes you: `player level=20`",
    complete: (desk) => desk.engine.world.players.keys(),
    run: become,
  },
];
