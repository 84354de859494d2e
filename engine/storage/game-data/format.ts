// game-data.db: EQEmu's content tables, under their own names. docs/architecture.md describes the format.

export const GAME_DATA_FILE = "game-data.db";
export const GAME_DATA_VERSION = 1;
/** "Qhgd", in the file's header. */
export const GAME_DATA_ID = 0x51686764;

export interface TableSpec {
  /** The columns by which its rows are found. */
  readonly key: readonly string[];
  /** The columns that tell rows of one key apart. A later row replaces an earlier one that agrees in them all. */
  readonly within?: readonly string[];
  /** The column by which its rows are also found, as a person would type it. */
  readonly name?: string;
  /** Only some of EQEmu's schemas have it, so that it is not missed. */
  readonly isOccasional?: boolean;
}

const ID = ["id"] as const;

/** Nothing else is ever copied, which keeps accounts and characters out. */
export const TABLES = {
  npc_types: { key: ID, name: "name" },
  spawn2: { key: ["zone"], within: ID },
  spawn2_disabled: { key: ["instance_id"], within: ["spawn2_id"], isOccasional: true },
  spawngroup: { key: ID },
  spawnentry: { key: ["spawngroupid"], within: ["npcid"] },
  spawn_conditions: { key: ["zone"], within: ID },
  spawn_condition_values: { key: ["zone", "instance_id"], within: ID, isOccasional: true },
  grid: { key: ["zoneid", "id"] },
  grid_entries: { key: ["zoneid", "gridid"], within: ["number"] },
  doors: { key: ["zone"], within: ["doorid", "version", "id"] },
  zone: { key: ["short_name"], within: ["version"] },
  object: { key: ["zoneid"], within: ID },
  ground_spawns: { key: ["zoneid"], within: ID },
  items: { key: ID, name: "name" },
  loottable: { key: ID },
  loottable_entries: { key: ["loottable_id"], within: ["lootdrop_id"] },
  lootdrop: { key: ID },
  lootdrop_entries: { key: ["lootdrop_id"], within: ["item_id"] },
  merchantlist: { key: ["merchantid"], within: ["slot"] },
  tradeskill_recipe: { key: ID, name: "name" },
  tradeskill_recipe_entries: { key: ["recipe_id"], within: ["id", "item_id"] },
  faction_list: { key: ID, name: "name" },
  faction_list_mod: { key: ["faction_id"], within: ["mod_name"], isOccasional: true },
  npc_faction: { key: ID },
  npc_faction_entries: { key: ["npc_faction_id"], within: ["faction_id"] },
  spells_new: { key: ID, name: "name" },
  tasks: { key: ID, name: "title" },
  task_activities: { key: ["taskid"], within: ["activityid"] },
  tasksets: { key: ID, within: ["taskid"], isOccasional: true },
  goallists: { key: ["listid"], within: ["entry"], isOccasional: true },
  proximities: { key: ["zoneid"], within: ["exploreid"], isOccasional: true },
  content_flags: { key: ["flag_name"], isOccasional: true },
  rule_sets: { key: ["name"], isOccasional: true },
  rule_values: { key: ["rule_name"], within: ["ruleset_id"], isOccasional: true },
} as const satisfies Record<string, TableSpec>;

export type TableName = keyof typeof TABLES;
export type Cell = string | number | null;
export type Key = string | number;

/** A key as the file has it: text in lower case, and the parts of a longer one joined by ":". */
export function storedKey(parts: readonly Cell[]): Key {
  const key = parts.length === 1 ? (parts[0] ?? "") : parts.join(":");
  if (typeof key === "number") return key;
  return /^-?\d{1,15}$/.test(key) ? Number(key) : key.toLowerCase();
}

/** A name as the file has it for look-ups: in lower case, with `_` for a space and no `#`. */
export function storedName(name: string): string {
  return name.toLowerCase().replaceAll(" ", "_").replaceAll("#", "");
}
