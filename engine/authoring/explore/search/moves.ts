// What can be done next, given who is there and which events their scripts handle.

import type { Field } from "../../../base/fields/index.ts";
import type { Entity } from "../../../core/world/entity.ts";
import type { Npc } from "../../../core/world/npc.ts";
import { type Box, contains } from "../../../core/world/places/box-index.ts";
import type { Player } from "../../../core/world/player.ts";
import { spellOf } from "../../../core/world/spell.ts";
import { NamedTimer } from "../../../core/world/timers.ts";
import type { Zone } from "../../../core/world/zone.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { type Line, type Move, moveOf, PLAYER, sayLine } from "../play/history.ts";
import { type Participants, spawnLine } from "./participants.ts";
import { taskMoves } from "./task-moves.ts";
import { windowLines } from "./windows.ts";

export const GREETING = "Hail";
/** Says nothing that a script listens for, and so runs through all of its tests. */
export const UNMATCHED_PHRASE = "...";
export const WRONG_ITEM = 1;
export const BYSTANDER = "Bystander";
const PERCENT = 100;
const MOST_NPCS = 24;
const MOST_OTHER_DEADLINES = 2;
/** Long enough for a chain of waits to play out. */
const A_WHILE = 60_000;
const player = PLAYER;
/** These follow from something else, and would be a lie as raw lines. */
const NEVER_RAW = /^EVENT_(SPAWN|TIMER\w*|TICK|HP|ENTER|EXIT|PROXIMITY_SAY|RELOAD|ENCOUNTER_LOAD|ENTITY_VARIABLE_\w+)$/;

export function nameOf(npc: Npc): string {
  return npc.label ?? npc.name;
}

function walkInto(box: Box, { position }: Player): Line {
  const within = (axis: "x" | "y" | "z"): number => {
    const [min, max] = [box[`min_${axis}`], box[`max_${axis}`]];
    return position[axis] >= min && position[axis] <= max ? position[axis] : (min + max) / 2;
  };
  return { event: "move", player, x: within("x"), y: within("y"), z: within("z") };
}

function crossing(box: Box, visitor: Player): Line {
  const isInside = visitor.isPlaced && contains(box, visitor.position);
  return isInside ? { event: "move", player, x: box.max_x + 1 } : walkInto(box, visitor);
}

function healthLines(npc: Npc): Line[] {
  const { fallingThreshold, risingThreshold, hp, maxHp } = npc;
  const left = Math.max(1, Math.ceil((fallingThreshold * maxHp) / PERCENT) - 1);
  const blow = { event: "damage", player, npc: nameOf(npc), amount: Math.max(hp > 1 ? 1 : 0, hp - left) };
  return [...(fallingThreshold > 0 ? [blow] : []), ...(risingThreshold >= 0 ? [{ event: "heal", npc: blow.npc }] : [])];
}

/** The ways in which a player brings about an NPC's event. Undefined if there is none. */
function playsFor(event: string, self: Npc, visitor: Player): Line[][] | undefined {
  const npc = nameOf(self);
  const box = self.proximity?.box;
  const aggro = { event: "aggro", npc, player };
  switch (event.slice("EVENT_".length)) {
    case "SAY":
      return [[sayLine(npc, GREETING)], [sayLine(npc, UNMATCHED_PHRASE)]];
    case "AGGRO_SAY":
      return [[aggro, sayLine(npc, UNMATCHED_PHRASE)]];
    case "PROXIMITY_SAY":
      return box ? [[walkInto(box, visitor), sayLine(undefined, UNMATCHED_PHRASE)]] : [];
    case "ITEM":
    case "TRADE":
      return [[{ event: "trade", player, npc, items: { [WRONG_ITEM]: 1 } }]];
    case "ENTER":
    case "EXIT":
      return box ? [[crossing(box, visitor)]] : [];
    case "COMBAT":
    case "AGGRO":
    case "HATE_LIST":
    case "TARGET_CHANGE":
      return [[self.isEngaged ? { event: "calm", npc } : aggro]];
    case "ATTACK":
    case "DAMAGE_TAKEN":
      return [[{ event: "damage", player, npc, amount: 1 }]];
    case "HP":
      return healthLines(self).map((line) => [line]);
    case "DEATH":
    case "DEATH_COMPLETE":
    case "KILLED_MERIT":
      return [[{ event: "kill", player, npc }]];
    case "SLAY":
      return [[aggro, { event: "kill", player, by: npc }]];
    case "NPC_SLAY":
      return [[spawnLine(self.zone, BYSTANDER, undefined), { event: "kill", npc: BYSTANDER, by: npc }]];
    case "SPAWN_ZONE":
    case "DEATH_ZONE":
      return playerPlaysFor(event, visitor);
    case "DESPAWN":
      return [[{ event: "depop", npc }]];
    default:
      return undefined;
  }
}

function playerPlaysFor(event: string, self: Player): Line[][] | undefined {
  switch (event.slice("EVENT_".length)) {
    case "SAY":
      return [[sayLine(undefined, GREETING)], [sayLine(undefined, UNMATCHED_PHRASE)]];
    case "CONNECT":
    case "ENTERZONE":
    case "DISCONNECT":
      return [
        [
          { event: "leave", player },
          { event: "join", player },
        ],
      ];
    case "DEATH":
    case "DEATH_COMPLETE":
      return [[{ event: "kill", player }]];
    case "SPAWN_ZONE":
      return [[spawnLine(self.zone, BYSTANDER, undefined)]];
    case "DEATH_ZONE":
      return [[spawnLine(self.zone, BYSTANDER, undefined), { event: "kill", player, npc: BYSTANDER }]];
    case "LEVEL_UP":
      return [[{ event: "level", player, level: self.level + 1 }]];
    case "ENTER_AREA":
    case "LEAVE_AREA":
      return Array.from(self.zone.borders.areasById.values(), ({ box }) => [crossing(box, self)]);
    default:
      return undefined;
  }
}

function fillerFor({ kind, className }: Field, zone: Zone): unknown {
  if (kind === "number") return 0;
  if (kind === "boolean") return false;
  if (kind === "text") return "";
  if (className === "Door") return zone.doors.keys().next().value ?? 0;
  if (className === "Item" || className === "Spell") return 1;
  if (className === "Corpse" || className === "NPC") return BYSTANDER;
  return className === "Mob" || className === "Client" ? player : undefined;
}

/** An event that only the game or another script raises, with a harmless value for each variable. */
function rawMove(name: string, zone: Zone, address: Readonly<Record<string, unknown>>): Move[] {
  const event = zone.world.names.eventsByName.get(name);
  if (!event || NEVER_RAW.test(name)) return [];
  const fields = Object.entries(event.exports);
  const objects = fields.filter(([, { kind }]) => kind === "object");
  // An id that is left out is taken from its object.
  const filled = fields.filter(([key, { kind }]) => kind !== "number" || objects.length === 0 || !/_?id$/.test(key));
  const values = Object.fromEntries(filled.map(([key, type]) => [key, fillerFor(type, zone)]));
  const hasPlayer = address.npc === undefined || event.other !== undefined;
  const line = { event: name, ...values, ...address, player: hasPlayer ? player : undefined };
  const classes = objects.map(([, { className }]) => className);
  const bystander = Object.values(values).includes(BYSTANDER) ? [spawnLine(zone, BYSTANDER, undefined)] : [];
  const corpse = classes.includes("Corpse") ? [{ event: "kill", player, npc: BYSTANDER }] : [];
  const npc = address.npc as string | undefined;
  return [{ npc, setup: [], lines: [...bystander, ...corpse, JSON.parse(JSON.stringify(line))], isAssumed: true }];
}

function movesOfNpc(npc: Npc, events: Iterable<string>, visitor: Player): Move[] {
  const name = nameOf(npc);
  const moves = [...events].flatMap(
    (event) =>
      playsFor(event, npc, visitor)?.map((lines) => moveOf(name, ...lines)) ?? rawMove(event, npc.zone, { npc: name }),
  );
  // Any NPC that the world describes can be fought, whatever its own script handles.
  const isDescribed = npc.zone.world.lookup.npcTypes.has(npc.typeId) || npc.spawnPoint !== undefined;
  return isDescribed ? [...moves, moveOf(name, { event: "kill", player, npc: name })] : moves;
}

function waits(zone: Zone, participants: Participants): Move[] {
  const { pending, now } = zone.world.scheduler;
  const timers = pending.filter((task) => task instanceof NamedTimer);
  const ours = timers.filter(({ owner }) => participants.heardBy(owner).has("EVENT_TIMER")).map(({ period }) => period);
  const others = new Set(pending.filter((task) => !(task instanceof NamedTimer)).map(({ due }) => due - now));
  const soonest = [...others].sort((a, b) => a - b).slice(0, MOST_OTHER_DEADLINES);
  const spans = [...ours, ...soonest, ...(soonest[0]! < A_WHILE ? [A_WHILE] : [])];
  return [...new Set(spans)].sort((a, b) => a - b).map((after) => moveOf(undefined, { event: "wait", after }));
}

function movesOfOthers(zone: Zone, participants: Participants, visitor: Player): Move[] {
  const { kind, id, file, name } = participants.main;
  const raw = (events: Iterable<string>, address: Record<string, unknown>): Move[] =>
    [...events].flatMap((event) => rawMove(event, zone, address));
  const eventsOf = (entity: Entity | undefined): string[] => [
    ...(entity ? participants.heardBy(entity).keys() : []),
    ...(entity?.scriptKey?.kind === kind ? (zone.loaded.get(file)?.handlerNames ?? []) : []),
  ];
  const named = [...zone.world.config.items].find(([, { script }]) => script !== undefined && script === name);
  const mainId = (kind === "item" ? named?.[0] : undefined) ?? id!;
  const idsOf = (wanted: string): ItemId[] => [
    ...(kind === wanted ? [mainId] : []),
    ...participants.registered(zone, wanted),
  ];
  const encounter = kind === "encounter" ? zone.encounters.find(name!) : undefined;
  return [
    ...[...participants.heardBy(visitor).keys(), ...participants.heardBy(zone).keys()].flatMap(
      (event) => playerPlaysFor(event, visitor)?.map((lines) => moveOf(undefined, ...lines)) ?? raw([event], {}),
    ),
    ...idsOf("item").flatMap((item) => raw(eventsOf(visitor.inventory.item(item)), { item })),
    ...idsOf("spell").flatMap((spell) => raw(eventsOf(spellOf(zone, Number(spell))!), { spell })),
    ...(encounter ? raw(eventsOf(encounter), { encounter: name }) : []),
    ...windowLines(visitor).map((line) => moveOf(undefined, line)),
    ...(visitor.popup ? [moveOf(undefined, { event: "popup", player })] : []),
  ];
}

/** The NPCs that the participants' code handles, one of each name. */
export function npcsOf(zone: Zone, participants: Participants): Map<string, Npc> {
  const found = new Map<string, Npc>();
  for (const npc of zone.entities.npcs) {
    if (found.size < MOST_NPCS && !found.has(nameOf(npc)) && participants.heardBy(npc).size > 0)
      found.set(nameOf(npc), npc);
  }
  return found;
}

/** Brings in the participants who are missing: all their NPCs at once, and each type that an encounter handles. */
function entrances(zone: Zone, participants: Participants): Move[] {
  const { entities, encounters } = zone;
  const isThere = (file: string): boolean =>
    [...entities.npcs].some((npc) => npc.scripts?.some((each) => each.file === file));
  const absent = participants.roles.filter(({ kind, file }) => kind === "npc" && !isThere(file));
  const lines = absent.toReversed().map(({ name, id }) => spawnLine(zone, name, id));
  const moves = lines.length > 0 ? [moveOf(undefined, ...lines)] : [];
  const { kind, name, file } = participants.main;
  if (kind === "encounter" && !encounters.find(name!)) {
    const code = `quest.load_encounter(${JSON.stringify(name)})`;
    moves.push({ ...moveOf(undefined, { event: "eval", file, code }), isAssumed: true });
  }
  const types = participants
    .registered(zone, "npc")
    .map(Number)
    .filter((id) => !entities.firstOfType(id));
  const spawns = types.map((id) => spawnLine(zone, undefined, id));
  const groups = [...spawns.map((line) => [line]), ...(spawns.length > 1 ? [spawns] : [])];
  return [...moves, ...groups.map((group) => ({ ...moveOf(undefined, ...group), isAssumed: true }))];
}

export function movesIn(zone: Zone, participants: Participants, visitor: Player): Move[] {
  const ofNpcs = [...npcsOf(zone, participants).values()].flatMap((npc) =>
    movesOfNpc(npc, participants.heardBy(npc).keys(), visitor),
  );
  const all = [
    ...ofNpcs,
    ...taskMoves(visitor),
    ...waits(zone, participants),
    ...movesOfOthers(zone, participants, visitor),
    ...entrances(zone, participants),
  ];
  return [...new Map(all.map((move) => [JSON.stringify(move), move])).values()];
}
