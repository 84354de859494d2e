// Who appears at a spawn point of the game data: one of its group, by chance and within the limits.

import type { DataRow } from "../../../storage/game-data/index.ts";
import { isCurrent } from "../content-filter.ts";
import { gameTime } from "../game-clock.ts";
import type { Zone } from "../zone.ts";
import type { SpawnPoint } from "./spawn-point.ts";

const HOURS = 24;

export function typeIdOf(entry: DataRow): number {
  return entry.number("npcid") ?? 0;
}

function chanceOf(entry: DataRow): number {
  return entry.number("chance") ?? 1;
}

/** The group's entries that can ever appear. */
export function entriesOf({ zone: { world }, config }: SpawnPoint): DataRow[] {
  const { data, npcTypes } = world.lookup;
  const entries = data?.rows("spawnentry", config.spawn_group ?? 0) ?? [];
  return entries.filter((entry) => chanceOf(entry) > 0 && (!npcTypes.isComplete || npcTypes.has(typeIdOf(entry))));
}

/** EQEmu's hours go from 1 to 24, and a span may cross midnight. */
function isItsHour(zone: Zone, entry: DataRow): boolean {
  const [from, to] = [entry.number("min_time") ?? 0, entry.number("max_time") ?? 0];
  if (from === 0 || to === 0 || from > HOURS || to > HOURS) return true;
  const hour = gameTime(zone).hour + 1;
  return from <= to ? hour >= from && hour <= to : hour >= from || hour <= to;
}

function hasRoomFor({ entities, world }: Zone, typeId: number): boolean {
  const row = world.lookup.npcTypes.row(typeId);
  const limit = row?.number("spawn_limit") ?? 0;
  if (limit > 0 && (entities.byType.get(typeId)?.size ?? 0) >= limit) return false;
  return !row?.number("unique_spawn_by_name") || entities.findNpc(row.text("name") ?? "") === undefined;
}

function isGroupFull({ zone, config: { spawn_group } }: SpawnPoint): boolean {
  let room = zone.world.lookup.data?.row("spawngroup", spawn_group ?? 0)?.number("spawn_limit") ?? 0;
  if (room <= 0) return false;
  for (const { npc, config } of zone.spawnPoints.byId.values()) if (npc && config.spawn_group === spawn_group) room--;
  return room <= 0;
}

/** An NPC type's id, or undefined if nobody may appear now. */
export function pickFromGroup(point: SpawnPoint): number | undefined {
  const { zone, config } = point;
  if (isGroupFull(point)) return undefined;
  const value = config.condition === undefined ? 1 : zone.spawnPoints.condition(config.condition);
  const possible = entriesOf(point).filter(
    (entry) =>
      (entry.number("condition_value_filter") ?? value) === value &&
      isCurrent(zone.world, "spawnentry", entry) &&
      isItsHour(zone, entry) &&
      hasRoomFor(zone, typeIdOf(entry)),
  );
  const picked = zone.random.pickWeighted(possible, chanceOf);
  return picked && typeIdOf(picked);
}
