// Content flags and expansions, which switch rows of the game data on and off.

import { EXPANSIONS } from "../../protocol/config/expansions.ts";
import type { DataRow, TableName } from "../../storage/game-data/index.ts";
import type { World } from "./world.ts";

/** The scope of the stored data in which scripts switch flags. */
export const FLAGS = "host:content_flags";
/** What `expansion: all` counts as: later than any. */
const LATEST_EXPANSION = 99;

export function isFlagOn({ store, config }: World, name: string): boolean {
  const stored = store.get(FLAGS, name);
  return stored ? stored.value === "true" : config.content_flags.includes(name);
}

function flagsIn(row: DataRow, column: string): string[] {
  const list = row.text(column);
  return list ? list.split(",").flatMap((name) => name.trim() || []) : [];
}

/** Whether a row belongs to the world's expansion, has all the flags that it needs, and none that it forbids. */
export function isCurrent(world: World, table: TableName, row: DataRow): boolean {
  const { expansion } = world.config;
  const now = expansion === "all" ? LATEST_EXPANSION : EXPANSIONS.indexOf(expansion);
  const last = row.number("max_expansion") ?? -1;
  // "No end" is -1, but was 0 when these columns were new.
  const isOpenEnded = last < 0 || (last === 0 && world.lookup.data?.defaults(table)?.number("max_expansion") === 0);
  if (now < (row.number("min_expansion") ?? 0) || (!isOpenEnded && now > last)) return false;
  const isOn = (name: string): boolean => isFlagOn(world, name);
  return flagsIn(row, "content_flags").every(isOn) && !flagsIn(row, "content_flags_disabled").some(isOn);
}
