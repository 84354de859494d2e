/** The catalogues of `Content`. */
export type IdKind = "npcTypes" | "items" | "factions" | "spells" | "tasks";

const BY_LABEL: ReadonlyMap<string, IdKind> = new Map([
  ["npc_id", "npcTypes"],
  ["npc_ids", "npcTypes"],
  ["item_id", "items"],
  ["bag_item_id", "items"],
  ["other_item_id", "items"],
  ["augment_id", "items"],
  ["faction_id", "factions"],
  ["spell_id", "spells"],
  ["other_spell_id", "spells"],
  ["task_id", "tasks"],
  ["task_ids", "tasks"],
]);

/** What a parameter of an API function is the id of, by its name. */
export function idKindOf(label: string): IdKind | undefined {
  return BY_LABEL.get(label);
}
