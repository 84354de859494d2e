// What world.yaml may say about the things that scripts know by id. None of it is required.

import { field, type ValueOf } from "../../base/fields/index.ts";
import { itemField } from "../item-id.ts";
import { amountField, CLASS_FIELD, COIN_FIELDS, idField, RACE_FIELD, tableField } from "./common.ts";

const { boolean, integer, list, number, record, text } = field;
const PERCENT = 100;

const DROP = record("An item that it may drop.", {
  item: itemField("The item's id.", 1),
  count: idField("How many.").optional(1),
  chance: number("In percent.", { min: 0, max: PERCENT }).optional(PERCENT),
});

export const NPC_TYPE = record("An NPC type.", {
  name: text("Its name, which finds its script."),
  level: idField("Its level.").optional(1),
  hp: idField("Its full health.").optional(100),
  race: RACE_FIELD.optional(1),
  class: CLASS_FIELD.optional(1),
  gender: integer("0 male, 1 female, 2 neither.", { min: 0 }).optional(0),
  role: field
    .oneOf("Whether it is a player's bot or mercenary. Its type id is then the bot's id.", ["bot", "merc"])
    .optional(),
  body_type: integer("Its body type.", { min: 0 }).optional(1),
  faction: integer("The faction that decides what it thinks of a player.", { min: 0 }).optional(0),
  faction_hits: tableField("What killing it does to each faction, by id.", integer()),
  exp: amountField("Experience for killing it, shared by the group.").optional(0),
  loot: list("What it may drop.", DROP).optional([]),
  ...COIN_FIELDS,
  multiquest: boolean("Whether it keeps the parts of a hand-in until all have come.").optional(false),
  access: list("The access codes that it holds.", text()).optional([]),
  walk_speed: number("Units a second.", { above: 0 }).optional(20),
  run_speed: number("Units a second.", { above: 0 }).optional(50),
});

export const ITEM_TYPE = record("An item.", {
  name: text("Its name."),
  script: text("Its script's name in `items/`, if not its id.").optional(),
  spell: integer("The spell that clicking it casts.", { min: 0 }).optional(0),
  access: list("The access codes that it gives whoever carries it.", text()).optional([]),
  stackable: boolean("If not, each one takes its own slot of the trade window.").optional(true),
  no_drop: boolean("Whether it is bound to its owner, so that no NPC adds it to its loot.").optional(false),
  quest_item: boolean("Whether it is marked as a quest's, which a pet refuses.").optional(false),
  pet_usable: boolean("Whether a pet has a use for it, as for a weapon, armor or a bag.").optional(true),
});

export const FACTION = record("A faction.", {
  name: text("Its name.").optional(),
  base: integer("The points that every player starts with.").optional(0),
});

export type NpcType = ValueOf<typeof NPC_TYPE> & { readonly id: number };
export type ItemType = ValueOf<typeof ITEM_TYPE>;

export const PLAIN_NPC: ValueOf<typeof NPC_TYPE> = NPC_TYPE.read({ name: "" });
export const PLAIN_ITEM: ItemType = ITEM_TYPE.read({ name: "" });
