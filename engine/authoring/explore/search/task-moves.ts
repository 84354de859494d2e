// How a player gets on with a task that world.yaml describes.

import type { Player } from "../../../core/world/player.ts";
import { isActivityOpen } from "../../../core/world/players/tasks.ts";
import type { World } from "../../../core/world/world.ts";
import type { Zone } from "../../../core/world/zone.ts";
import { type Activity, type Choice, choicesOf, type Place } from "../../../protocol/config/tasks.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { type Line, type Move, moveOf, PLAYER, sayLine } from "../play/history.ts";
import { textOf } from "../reading/world-text.ts";
import { spawnLine } from "./participants.ts";

const player = PLAYER;
const DEEDS = ["kill", "speak", "pay", "loot", "deliver", "explore"] as const;
const ANYONE = "Somebody";
/** More than this of one deed is assumed, not played. */
const MOST_REPEATS = 50;
const MOST_ACTIVITIES = 30;
const WHOLE_ACTIVITY = 100;

export function deliveries({ deliver }: Activity): readonly ItemId[] {
  return choicesOf(deliver);
}

function isPlayable(activity: Activity): boolean {
  return !activity.scripted && DEEDS.some((deed) => activity[deed] !== undefined);
}

function canAdvance({ lookup, library }: World, task: number, index: number): boolean {
  const activity = lookup.tasks.get(task)!.activities[index]!;
  // An author who writes `scripted` has said that a script or the game sees to it.
  return isPlayable(activity) || activity.scripted || textOf(library.files).mayAdvance(task, index);
}

/** The first activity that a task of world.yaml needs, and that nothing advances. */
export function stuckActivity(world: World, task: number): number | undefined {
  const activities = world.lookup.tasks.get(task)?.activities ?? [];
  const index = activities.findIndex(({ optional }, each) => !optional && !canAdvance(world, task, each));
  return index < 0 ? undefined : index;
}

function middleOf(box: Place): Record<string, number> {
  const axes = (["x", "y", "z"] as const).map((axis) => {
    const [min, max] = [box[`min_${axis}`], box[`max_${axis}`]];
    return [axis, ((min ?? max ?? 0) + (max ?? min ?? 0)) / 2];
  });
  return Object.fromEntries(axes);
}

/** Who an activity is about, and the line that brings them in. */
function npcFor(zone: Zone, choice: Choice<number | string> | undefined, at: object): { npc: string; spawn: Line } {
  const [who = ANYONE] = choicesOf(choice);
  const spawn = typeof who === "number" ? spawnLine(zone, undefined, who) : spawnLine(zone, who, undefined);
  return { npc: typeof who === "number" ? zone.world.lookup.npcType(who).name : who, spawn: { ...spawn, ...at } };
}

function deedLines(zone: Zone, activity: Activity): Line[] {
  const { kill, speak, pay, loot, from, deliver, to, explore, area, count } = activity;
  const box = explore ?? area;
  const at = box ? middleOf(box) : {};
  const walk = box ? [{ event: "move", player, ...at }] : [];
  const times = (lines: Line[]): Line[] => Array.from({ length: Math.min(count, MOST_REPEATS) }, () => lines).flat();
  if (explore) return times(walk);
  const [item = 1] = choicesOf(loot ?? deliver);
  const [dropper] =
    [...zone.world.config.npc_types].find(([, type]) => type.loot.some((drop) => drop.item === item)) ?? [];
  const { npc, spawn } = npcFor(zone, kill ?? speak ?? pay ?? (loot === undefined ? to : (from ?? dropper)), at);
  const slay = [spawn, { event: "kill", player, npc }];
  if (kill !== undefined) return times(slay);
  if (loot !== undefined) return [...walk, ...times([...slay, { event: "loot", player, npc, item, count: 1 }])];
  const meet = [...(zone.entities.findNpc(npc) ? [] : [spawn]), ...walk];
  if (speak !== undefined) return [...meet, ...times([sayLine(npc, "Hail")])];
  return [
    ...meet,
    { event: "trade", player, npc, ...(pay === undefined ? { items: { [item]: count } } : { copper: count }) },
  ];
}

/** What a player does for an activity, with the journey there and back. Undefined if only a script can advance it. */
function playOf(zone: Zone, activity: Activity): Line[] | undefined {
  const { count, pay, deliver, version = zone.version } = activity;
  if (!isPlayable(activity) || version !== zone.version) return undefined;
  if (count > MOST_REPEATS && pay === undefined && deliver === undefined) return undefined;
  const { lookup } = zone.world;
  const zones = choicesOf(activity.zone).map((each) => (typeof each === "number" ? lookup.zoneName(each) : each));
  const lines = deedLines(zone, activity);
  if (zones.length === 0 || zones.some((each) => each.toLowerCase() === zone.shortName.toLowerCase())) return lines;
  return [{ event: "travel", player, to: zones[0] }, ...lines, { event: "travel", player, to: zone.name }];
}

/** One move for each open activity. */
export function taskMoves(self: Player): Move[] {
  const { zone, character } = self;
  return Object.keys(character.tasks).flatMap((task) => {
    const activities = zone.world.lookup.tasks.get(Number(task))?.activities ?? [];
    const open = activities.filter((_, index) => isActivityOpen(self, Number(task), index));
    return open
      .map((activity) => playOf(zone, activity))
      .flatMap((lines) => (lines ? moveOf(undefined, ...lines) : []));
  });
}

/** The activities that must be done before one opens, in their order. */
function activitiesBefore(activities: readonly Activity[], index: number): number[] {
  const { after } = activities[index]!;
  if (after !== undefined) return [...activitiesBefore(activities, after), after];
  const stepOf = (each: number): number => activities[each]!.step ?? each;
  const earlier = [...activities.keys()].filter((each) => stepOf(each) < stepOf(index) && !activities[each]!.optional);
  return earlier.sort((a, b) => stepOf(a) - stepOf(b));
}

/**
 * Lines that assume a task, and lead to one of its activities: by play where world.yaml says how, and else by assuming
 * a script's update. Undefined if nothing can lead there.
 */
export function linesToOpen(zone: Zone, task: number, activity: number | undefined): Line[] | undefined {
  const { world } = zone;
  const accept = { event: "task", player, task };
  if (activity === undefined) return [accept];
  const activities = world.lookup.tasks.get(task)?.activities;
  const assume = (index: number): Line => ({
    ...accept,
    activity: index,
    count: activities?.[index]?.count ?? WHOLE_ACTIVITY,
  });
  if (!activities)
    return [accept, ...Array.from({ length: Math.min(activity, MOST_ACTIVITIES) }, (_, index) => assume(index))];
  if (!activities[activity]) return undefined;
  const earlier = activitiesBefore(activities, activity);
  if (!world.lookup.tasks.has(task)) return [accept, ...earlier.map(assume)];
  if (!earlier.every((index) => canAdvance(world, task, index))) return undefined;
  return [accept, ...earlier.flatMap((index) => playOf(zone, activities[index]!) ?? assume(index))];
}
