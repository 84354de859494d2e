import { field, type ValueOf } from "../../base/fields/index.ts";

/** An entry of `spells` in world.yaml. */
export const SPELL_TYPE = field.section("A spell that the host casts by itself.", {
  name: field.text("Its name.").optional(),
  cast_time: field.duration("How long casting takes.").optional(0),
  duration: field.duration("How long it lasts as a buff; 0 if it does not.").optional(0),
  beneficial: field.boolean("Whether it does good.").optional(false),
  effects: field.list("The ids of its spell effects, such as 31 for mesmerizing.", field.integer()).optional([]),
});

export type SpellType = ValueOf<typeof SPELL_TYPE>;
