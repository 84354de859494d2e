import { type Field, field, type ValuesOf } from "../../base/fields/index.ts";
import type { Position } from "../../core/world/position.ts";
import { amountField, CLASS_FIELD, idField, itemsField, RACE_FIELD } from "../../protocol/config/common.ts";

export function nameField(doc: string): Field<string> {
  return field.text(doc).where((name) => name.trim() !== "", "a name");
}

export const PLAYER: Field<string> = nameField("The player.");

/** A line about one NPC or player. */
export const EITHER = {
  npc: field.text("The NPC.").optional(),
  player: field.text("Without `npc`, the player.").optional(),
} as const;

export const NEW_POSITION = {
  x: field.number("East and west.").optional(),
  y: field.number("North and south.").optional(),
  z: field.number("Height.").optional(),
  h: field.number("Heading, from 0 to 512.").optional(),
} as const;

/** What a line leaves out stays as it was. */
export function movedFrom(before: Position, line: ValuesOf<typeof NEW_POSITION>): Position {
  const { x = before.x, y = before.y, z = before.z, h = before.h } = line;
  return { x, y, z, h };
}

export function hasPosition({ x, y, z, h }: ValuesOf<typeof NEW_POSITION>): boolean {
  return (x ?? y ?? z ?? h) !== undefined;
}

export const BUILD = {
  level: idField("Its level.").optional(),
  race: RACE_FIELD.optional(),
  class: CLASS_FIELD.optional(),
  gender: field.integer("0 male, 1 female, 2 neither.", { min: 0 }).optional(),
} as const;

/** What `join` and `update` can say of a player. What they leave out stays as it was. */
export const TRAITS = {
  ...BUILD,
  exp: amountField("Experience. Default: the least for the level.").optional(),
  deity: field.integer("Their deity.", { min: 0 }).optional(),
  status: field.integer("The account's status; staff have more than 0.").optional(),
  gm: field.boolean("Whether they are playing as a game master.").optional(),
  guild: field.integer("Their guild's id.", { min: 0 }).optional(),
  guild_rank: field.integer("Their rank in it.", { min: 0 }).optional(),
  items: itemsField("Item id to how many they have."),
  platinum: amountField("Platinum coins.").optional(),
  gold: amountField("Gold coins.").optional(),
  silver: amountField("Silver coins.").optional(),
  copper: amountField("Copper coins.").optional(),
  factions: field.map("Faction id to the points that they have earned.", idField(""), field.integer()).optional(),
} as const;
