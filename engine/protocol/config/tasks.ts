// A task as world.yaml describes it. The game data's tasks take the same shape.

import { Field, field, type ValueOf } from "../../base/fields/index.ts";
import { itemField } from "../item-id.ts";
import { amountField, COIN_FIELDS, idField, itemsField, tableField } from "./common.ts";
import { BOX_FIELDS } from "./zone-config.ts";

const { boolean, duration, integer, list, number, oneOf, record, section, text } = field;

/** One value or a list of them, kept as it is written. */
export type Choice<T> = T | readonly T[];

const ID = idField("");
const ITEM = itemField("", 1);
const ID_OR_NAME = new Field<number | string>({
  kind: "text",
  label: "",
  type: "number | string",
  schema: { type: ["integer", "string"] },
  convert: (given: unknown): number | string =>
    typeof given === "string" && /[^\d\s.-]/.test(given) ? given : ID.convert(given),
});

function choice<T>(label: string, one: Field<T>): Field<Choice<T> | undefined> {
  const several = list(label, one);
  const convert = (given: unknown): Choice<T> => (Array.isArray(given) ? several : one).convert(given);
  const schema = { ...one.schema, type: ["integer", "string", "array"], items: one.schema };
  return new Field({ kind: "data", label, type: `${one.type} | ${several.type}`, convert, schema }).optional();
}

const PLACE = {
  min_x: BOX_FIELDS.min_x.optional(),
  max_x: BOX_FIELDS.max_x.optional(),
  min_y: BOX_FIELDS.min_y.optional(),
  max_y: BOX_FIELDS.max_y.optional(),
  min_z: BOX_FIELDS.min_z.optional(),
  max_z: BOX_FIELDS.max_z.optional(),
} as const;

const ACTIVITY = record("One thing to do.", {
  text: text("What it is, for people.").optional(),
  count: idField("How many times; for `pay`, how much copper.").optional(1),
  step: integer("It opens once all lower steps are done. Default: its place in the list.", { min: 0 }).optional(),
  after: integer("In place of `step`: it opens once the activity of this number is done.", { min: 0 }).optional(),
  optional: boolean("Whether the task goes on, and ends, without it.").optional(false),
  kill: choice("The NPCs whose deaths advance it: type ids, or parts of names. `[]` is any.", ID_OR_NAME),
  speak: choice("The NPCs that advance it when they are spoken to, likewise.", ID_OR_NAME),
  pay: choice("The NPCs that advance it when they are handed coins, likewise.", ID_OR_NAME),
  loot: choice("The items whose looting advances it. `[]` is any.", ITEM),
  from: choice("For `loot`: only from the corpses of these NPCs.", ID_OR_NAME),
  deliver: choice("The items whose handing in advances it. The NPC keeps them.", ITEM),
  to: choice("For `deliver`: only to these NPCs.", ID_OR_NAME),
  explore: record("The box that advances it when the player moves in it. `{}` is anywhere.", PLACE).optional(),
  area: record("Only in this box. For `kill`, it is where the NPC dies.", PLACE).optional(),
  zone: choice("Only in these zones, by name or id.", ID_OR_NAME),
  version: integer("Only in this version of a zone.", { min: 0 }).optional(),
  scripted: boolean("Whether only scripts and `task` lines advance it, whatever else it says.").optional(false),
})
  .where(({ to, deliver }) => to === undefined || deliver !== undefined, 'one with "deliver", as it has "to"')
  .where(({ from, loot }) => from === undefined || loot !== undefined, 'one with "loot", as it has "from"');

export type Activity = ValueOf<typeof ACTIVITY>;
export type Place = NonNullable<Activity["area"]>;

function isChainSound(all: readonly Activity[], start: number): boolean {
  let at: number | undefined = start;
  for (let left = all.length; at !== undefined && at < all.length && left > 0; left--) at = all[at]!.after;
  return at === undefined;
}

export const TASK = record("A task.", {
  name: text("Its title.").optional(),
  activities: list("Numbered from 0.", ACTIVITY)
    .where((all) => all.length > 0, "a list of at least one activity")
    .where(
      (all) => all.every((_, index) => isChainSound(all, index)),
      'activities whose "after" is the number of another, counting from 0, and never leads in a circle',
    ),
  min_level: idField("The least level at which it is offered, or assigned with a check of the level.").optional(),
  max_level: idField("The highest level, likewise.").optional(),
  time_limit: duration("It fails after this long.").optional(),
  repeatable: boolean("Whether a player who has completed it can take it again.").optional(true),
  repeat: duration("How long after completing it a player must wait to take it again.").optional(),
  repeat_group: idField("That wait also holds for the other tasks with this number.").optional(),
  request: duration("How long after accepting it a player must wait to take it again.").optional(),
  request_group: idField("That wait also holds for the other tasks with this number.").optional(),
  slot: text("A player can have only one task with this slot at a time.").optional(),
  rules: oneOf(
    "With `eqemu`, a kill or a loot advances only the first activity that it fits, and a task that the player has is not offered.",
    ["questhost", "eqemu"],
  ).optional("questhost"),
  reward: section("Given on completion.", {
    message: text("What the player is told.").optional(),
    items: itemsField("Item id to count."),
    factions: tableField("Faction id to points.", integer()),
    currencies: tableField("Alternate currency id to amount.", amountField("")),
    exp: amountField("Experience.").optional(0),
    level_percent: number("Further experience, in percent of the player's level.", { min: 0, max: 100 }).optional(0),
    level_cap: idField("For `level_percent`: a higher level counts as this one.").optional(),
    ...COIN_FIELDS,
  }),
});

export type TaskType = ValueOf<typeof TASK>;

export function choicesOf<T>(given: Choice<T> | undefined): readonly T[] {
  return given === undefined ? [] : ([given].flat() as T[]);
}
