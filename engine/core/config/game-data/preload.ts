import type { DataRow, GameData, TableName } from "../../../storage/game-data/index.ts";

function idsIn(rows: readonly DataRow[], column: string): number[] {
  return rows.map((row) => row.number(column) ?? 0);
}

/** Reads what filling these spawn groups needs in a query for each table, where row by row would take thousands. */
export function preloadGroups(data: GameData, groups: readonly number[]): void {
  const load = (ids: readonly number[], header: TableName, entries: TableName): readonly DataRow[] => {
    data.rowsOfAll(header, ids);
    return data.rowsOfAll(entries, ids);
  };
  const types = data.rowsOfAll("npc_types", idsIn(load(groups, "spawngroup", "spawnentry"), "npcid"));
  load(idsIn(types, "npc_faction_id"), "npc_faction", "npc_faction_entries");
  const lists = load(idsIn(types, "loottable_id"), "loottable", "loottable_entries");
  load(idsIn(lists, "lootdrop_id"), "lootdrop", "lootdrop_entries");
}
