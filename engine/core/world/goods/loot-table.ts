// Rolls a loot table of the game data, by EQEmu's rules.

import type { DataRow, GameData } from "../../../storage/game-data/index.ts";
import { isCurrent } from "../content-filter.ts";
import type { Random } from "../random.ts";
import type { Zone } from "../zone.ts";

const PERCENT = 100;
/** The most that EQEmu's columns of multipliers and limits can hold. */
const MOST_ROLLS = 255;
/** A list longer than `entries` that sets no limit gets `limit`. */
const LONG_LIST = { entries: 100, limit: 10 } as const;

export interface Rolled {
  readonly copper: number;
  readonly drops: readonly (readonly [item: number, count: number])[];
}

function rolls(row: DataRow, column: string, fallback: number): number {
  return Math.min(MOST_ROLLS, row.number(column) ?? fallback);
}

function chanceOf(entry: DataRow): number {
  return entry.number("chance") ?? PERCENT;
}

function rollCash(table: DataRow, random: Random): number {
  const bounds = [table.number("mincash") ?? 0, table.number("maxcash") ?? 0];
  const [least, most, usual] = [Math.min(...bounds), Math.max(...bounds), table.number("avgcoin") ?? 0];
  const between = (low: number, high: number): number => low + Math.floor(random.next() * (high - low + 1));
  if (least === most) return least;
  if (usual <= 0 || usual < least || usual > most) return between(least, most);
  return random.next() < (usual - least) / (most - least) ? between(usual, most) : between(least, usual);
}

function fitsLevel(entry: DataRow, level: number): boolean {
  const most = entry.number("npc_max_level", "maxlevel") || Infinity;
  return level >= (entry.number("npc_min_level", "minlevel") ?? 0) && level <= most;
}

/** With no limits, each entry has its own chance. With limits, the chances are also weights. */
function* rollList(entries: readonly DataRow[], rule: DataRow, random: Random): Generator<DataRow> {
  const isLucky = (entry: DataRow): boolean => random.next() * PERCENT < chanceOf(entry);
  const [least, given] = [rolls(rule, "mindrop", 0), rolls(rule, "droplimit", 0)];
  if (least === 0 && given === 0) {
    for (const entry of entries) {
      for (let turn = rolls(entry, "multiplier", 1); turn > 0; turn--) if (isLucky(entry)) yield entry;
    }
    return;
  }
  const limit = Math.max(least, given === 0 && entries.length > LONG_LIST.entries ? LONG_LIST.limit : given);
  const nothing = entries.reduce((product, entry) => product * Math.max(0, 1 - chanceOf(entry) / PERCENT), 1);
  for (let turn = 0; turn < limit; turn++) {
    const entry = turn < least || random.next() >= nothing ? random.pickWeighted(entries, chanceOf) : undefined;
    if (!entry) continue;
    yield entry;
    for (let more = rolls(entry, "multiplier", 1); more > 1; more--) if (isLucky(entry)) yield entry;
  }
}

function* rollDrops({ world, random }: Zone, data: GameData, rule: DataRow, level: number): Generator<DataRow> {
  const id = rule.number("lootdrop_id") ?? 0;
  for (let turn = rolls(rule, "multiplier", 1); turn > 0; turn--) {
    if (random.next() * PERCENT >= (rule.number("probability") ?? PERCENT)) continue;
    const list = data.row("lootdrop", id);
    if (list && !isCurrent(world, "lootdrop", list)) return;
    const entries = data.rows("lootdrop_entries", id);
    const possible = entries.filter((entry) => fitsLevel(entry, level) && isCurrent(world, "lootdrop_entries", entry));
    yield* rollList(possible, rule, random);
  }
}

/** What an NPC of this type carries; undefined if it has no loot table. */
export function rollLootTable(zone: Zone, typeId: number, level: number): Rolled | undefined {
  const { data, npcTypes, items } = zone.world.lookup;
  const id = npcTypes.row(typeId)?.number("loottable_id");
  const table = id ? data?.row("loottable", id) : undefined;
  if (!data || !table || !isCurrent(zone.world, "loottable", table)) return undefined;
  const copper = rollCash(table, zone.random);
  const entries = data.rows("loottable_entries", id!).flatMap((rule) => [...rollDrops(zone, data, rule, level)]);
  const drops = entries.flatMap((entry): Rolled["drops"] => {
    const [item, charges] = [entry.number("item_id") ?? 0, entry.number("item_charges") ?? 1];
    if (item <= 0 || (items.isComplete && !items.has(item))) return [];
    // Of an item that does not stack, they are its uses.
    return [[item, charges > 1 && items.get(item)?.stackable ? charges : 1]];
  });
  return { copper, drops };
}
