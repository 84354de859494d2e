import { TABLES, type TableName, type TableSpec } from "../../storage/game-data/index.ts";
import type { GameDataWriter } from "../../storage/game-data/writer.ts";
import type { Tables } from "./tables.ts";

/** The columns that every schema has and questhost reads, besides those of the key. */
const EXPECTED_COLUMNS: Readonly<Partial<Record<TableName, string>>> = {
  npc_types: "name level hp race class gender bodytype npc_faction_id loottable_id runspeed",
  spawn2: "id spawngroupid version x y z heading respawntime variance pathgrid _condition cond_value",
  spawngroup: "spawn_limit",
  spawnentry: "npcid chance",
  spawn_conditions: "id value onchange",
  grid: "type",
  grid_entries: "number x y z heading pause",
  doors: "doorid version name pos_x pos_y pos_z heading opentype lockpick keyitem dest_zone",
  zone: "zoneidnumber long_name safe_x safe_y safe_z",
  object: "id xpos ypos zpos itemid",
  ground_spawns: "id item min_x max_x min_y max_y max_z max_allowed respawn_timer",
  items: "name stackable nodrop clickeffect",
  loottable: "mincash maxcash",
  loottable_entries: "lootdrop_id multiplier probability droplimit mindrop",
  lootdrop_entries: "item_id item_charges chance",
  merchantlist: "slot item",
  tradeskill_recipe: "name",
  tradeskill_recipe_entries: "item_id successcount failcount componentcount",
  faction_list: "name base",
  npc_faction: "primaryfaction",
  npc_faction_entries: "faction_id value",
  spells_new: "name cast_time buffduration buffdurationformula goodeffect",
  tasks: "title duration",
  task_activities: "activityid step activitytype goalcount",
};

export interface TableSummary {
  readonly table: TableName;
  /** `unusable`: it lacks a column by which its rows are found. */
  readonly status: "found" | "empty" | "missing" | "unusable";
  readonly rows: number;
  readonly missing_columns: readonly string[];
}

export function summarize(tables: Tables, file: GameDataWriter): TableSummary[] {
  return (Object.keys(TABLES) as TableName[]).flatMap((table): TableSummary[] => {
    const { key, isOccasional }: TableSpec = TABLES[table];
    const columns = tables.columnsOf(table);
    const rows = file.tables.get(table)?.count ?? 0;
    if (isOccasional && rows === 0) return [];
    if (!columns) return [{ table, status: "missing", rows, missing_columns: [] }];
    const missing = [...key, ...(EXPECTED_COLUMNS[table]?.split(" ") ?? [])].filter((name) => !columns.includes(name));
    const lacksKey = key.some((name) => missing.includes(name));
    return [{ table, status: lacksKey ? "unusable" : rows > 0 ? "found" : "empty", rows, missing_columns: missing }];
  });
}
