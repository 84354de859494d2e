// How what a player does advances their tasks.

import { type Activity, type Choice, choicesOf, type Place } from "../../../protocol/config/tasks.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { looseName } from "../entity-list.ts";
import type { Player } from "../player.ts";
import type { Point } from "../position.ts";
import { isActivityOpen, updateActivity } from "./tasks.ts";

/** An NPC, or the one that left a corpse. */
interface Someone {
  readonly name: string;
  readonly typeId: number;
}

export type Deed =
  | { readonly kind: "kill"; readonly npc: Someone; readonly at: Point }
  | { readonly kind: "speak" | "pay"; readonly npc: Someone }
  | { readonly kind: "loot" | "deliver"; readonly npc: Someone; readonly item: ItemId }
  | { readonly kind: "explore" };

function allows<T>(choice: Choice<T> | undefined, fits: (entry: T) => boolean): boolean {
  const entries = choicesOf(choice);
  return entries.length === 0 || entries.some(fits);
}

function isAmong({ name, typeId }: Someone, npcs: Choice<number | string> | undefined): boolean {
  return allows(npcs, (entry) =>
    typeof entry === "number" ? entry === typeId : looseName(name).includes(looseName(entry)),
  );
}

function isInside(point: Point, box: Place | undefined): boolean {
  const isWithin = (axis: "x" | "y" | "z"): boolean =>
    point[axis] >= (box?.[`min_${axis}`] ?? -Infinity) && point[axis] <= (box?.[`max_${axis}`] ?? Infinity);
  return isWithin("x") && isWithin("y") && isWithin("z");
}

function isFor(activity: Activity, { zone, position }: Player, deed: Deed): boolean {
  if (activity[deed.kind] === undefined || (activity.version ?? zone.version) !== zone.version) return false;
  const isHere = (entry: number | string): boolean =>
    typeof entry === "number" ? entry === zone.zoneId : entry.toLowerCase() === zone.shortName.toLowerCase();
  if (!allows(activity.zone, isHere) || !isInside("at" in deed ? deed.at : position, activity.area)) return false;
  if (deed.kind === "explore") return isInside(position, activity.explore);
  if (!("item" in deed)) return isAmong(deed.npc, activity[deed.kind]);
  return (
    allows(activity[deed.kind], (id) => id === deed.item) &&
    isAmong(deed.npc, deed.kind === "loot" ? activity.from : activity.to)
  );
}

/** The open activities of a task that a deed fits, scripted ones included. */
export function activitiesFor(player: Player, task: number, deed: Deed): number[] {
  const activities = player.zone.world.lookup.tasks.get(task)?.activities ?? [];
  return [...activities.keys()].filter(
    (index) => isFor(activities[index]!, player, deed) && isActivityOpen(player, task, index),
  );
}

/** Advances the activities that were open for a deed, and not those that it opens. Returns the most that one of them took. */
export function advanceTasks(player: Player, deed: Deed, count: number = 1): number {
  let most = 0;
  for (const key in player.character.tasks) {
    const id = Number(key);
    const type = player.zone.world.lookup.tasks.get(id);
    const countsForAll = type?.rules === "questhost" && (deed.kind === "kill" || deed.kind === "loot");
    for (const index of activitiesFor(player, id, deed)) {
      const taken = type!.activities[index]!.scripted ? 0 : updateActivity(player, id, index, count);
      most = Math.max(most, taken);
      if (taken > 0 && !countsForAll) break;
    }
  }
  return most;
}
