// The effects of effects.ts as fields, for schemas and for checking expectations. The compiler keeps the two in step.

import { Field, type Fields, field } from "../base/fields/index.ts";
import type { Effect } from "./effects.ts";
import { itemField } from "./item-id.ts";

const { boolean, data, integer, list, map, number, oneOf, record, text } = field;

type Kind = Effect["effect"];
type Own<K extends Kind, E = Effect> = E extends { effect: infer Kinds }
  ? K extends Kinds
    ? Omit<E, "effect" | keyof typeof STAMP>
    : never
  : never;
/** A field for each key of an effect. It is optional only where the key is. */
type Shape<K extends Kind> = readonly [
  doc: string,
  fields: { [Key in keyof Required<Own<K>>]: FieldFor<Own<K>[Key & keyof Own<K>]> },
];
type FieldFor<T> = NonNullable<T> extends object ? Field : Field<T>;

export const STAMP = {
  t: number("Virtual milliseconds since the start."),
  zone: text("Where."),
  entity: integer("The entity id of the NPC that it is about, or else of the one whose script caused it.").optional(),
} as const;

const player = text("The player.");
const to = player;
const PLACE = {
  x: number("East and west.").optional(),
  y: number("North and south.").optional(),
  z: number("Height.").optional(),
  h: number("Heading, from 0 to 512.").optional(),
} as const;
const links = map("The clickable parts of the text, each with what a click says.", text(), text()).optional();
const SPEECH = {
  from: text("The speaker."),
  text: text(),
  language: integer("Unless it is Common.").optional(),
  color: integer("If the script chose one.").optional(),
  journal: integer("Whether the player's journal keeps it: 0 is no.").optional(),
  links,
} as const;
const NOTE = { text: text(), file: text("The file that it is about.") } as const;
const NPC = { npc: text("Its name."), npc_id: integer("Its type id, or 0."), ...PLACE } as const;
const coins = integer("Coins of this kind.").optional();
const GOODS = {
  player,
  item: itemField("The item's id. Without one, it is coins.").optional(),
  count: integer("How many of the item.").optional(),
  platinum: coins,
  gold: coins,
  silver: coins,
  copper: coins,
  from: oneOf("On a `take` that is not part of a hand-in.", ["inventory"]).optional(),
  attuned: boolean("The item is bound to its owner.").optional() as Field<true | undefined>,
  augments: list("The item id in each socket, 0 for none.", itemField()).optional(),
  slot: integer("Where it is put, if not on the cursor.").optional(),
} as const;
const id = integer("No other window or modal of the zone has it.");
const WINDOW = { to, window: text("The name that it was defined with."), id } as const;
const status = oneOf("How usable it is.", ["interactive", "update", "disabled"]);
const parent = integer("The id of the window that it belongs to.").optional();
const textOrNumber = new Field<string | number>({
  ...text("What is filled in or picked at first."),
  type: "number | string",
});
const view = record("A component. Each child is a text or a component.", {
  type: text(),
  key: text().optional(),
  props: map("", text(), data().orNull()).optional(),
  children: list("", data()).optional(),
});
const change = record("New props of an element, or a splice of its children.", {
  path: list("The index of a child at each step from the window.", integer()),
  props: map("Null removes one.", text(), data().orNull()).optional(),
  from: integer().optional(),
  remove: integer().optional(),
  insert: list("", data()).optional(),
});
const choice = record("", { label: text(), icon: text().optional(), image: text().optional() });
export const CALL = {
  name: text("The function."),
  on: text("The name of who or what it was called on."),
  args: list("Its arguments. Entities go by their names.", data().orNull()),
} as const;

const SHAPES: { readonly [K in Kind]: Shape<K> } = {
  say: ["Someone speaks.", SPEECH],
  shout: ["Someone shouts.", SPEECH],
  emote: ["Someone is seen to do something.", SPEECH],
  message: ["A text for one player.", { to, text: text(), color: integer(), links }],
  print: ["A script's own output.", NOTE],
  notice: ["A remark of the host's.", NOTE],
  spawn: ["An NPC has appeared. It has a position unless the game spawned it.", NPC],
  depop: ["An NPC has left without dying.", NPC],
  death: ["An NPC has died.", NPC],
  give: ["A player gets an item or coins.", GOODS],
  take: ["An item or coins are taken for good.", GOODS],
  return: ["What was offered goes back to the player.", GOODS],
  exp: ["A player gains experience.", { player, amount: number() }],
  level: ["A player has a new level.", { player, level: integer() }],
  faction: [
    "A player's standing changes.",
    {
      player,
      faction: integer(),
      amount: integer(),
      points: integer("Their points now."),
      temporary: integer().optional(),
    },
  ],
  task: [
    "A player's task changes.",
    {
      player,
      task: integer(),
      state: oneOf("", ["offered", "accepted", "updated", "completed", "failed"]),
      activity: integer().optional(),
      done: integer().optional(),
    },
  ],
  travel: ["A player is taken somewhere.", { player, to: text("The zone, which may be the same one."), ...PLACE }],
  slain: ["A player has died.", { player, by: text("The killer.").optional() }],
  popup: [
    "A player is shown a box with buttons.",
    {
      to,
      title: text(),
      text: text(),
      popup_id: integer("The id that OK or Yes answers with."),
      buttons: integer("0 for OK, 1 for Yes and No."),
      negative_id: integer("The id that No answers with.").optional(),
      seconds: number("How long it stays open.").optional(),
      labels: list("What the two buttons say.", text()).optional(),
      sound_controls: integer().optional(),
    },
  ],
  window_open: [
    "A script's window opens.",
    {
      ...WINDOW,
      key: text().optional(),
      parent,
      from: text("Who or what it belongs to."),
      title: text(),
      status,
      view,
    },
  ],
  window_update: [
    "A window changes.",
    {
      ...WINDOW,
      changes: list("", change).optional(),
      lines: list("The lines of its text that are new.", text()).optional(),
      status: status.optional(),
      attention: oneOf("", ["focus", "flash"]).optional(),
    },
  ],
  window_close: [
    "A window closes.",
    { ...WINDOW, reason: oneOf("", ["player", "script", "state", "parent", "left", "reload"]) },
  ],
  window_refused: [
    "A window did not open, or a line about one changed nothing.",
    { to, window: WINDOW.window.optional(), text: text() },
  ],
  modal_open: [
    "A player is asked something.",
    {
      to,
      id,
      parent,
      kind: oneOf("", ["message", "input", "choice", "bento", "yes_no"]),
      title: text(),
      text: text(),
      value: textOrNumber.optional(),
      max_length: integer().optional(),
      choices: list("", choice).optional(),
    },
  ],
  modal_close: ["A modal closes.", { to, id, reason: oneOf("", ["answered", "dismissed", "timeout", "cancelled"]) }],
  moved: [
    "A move loop has taken an NPC or a player somewhere.",
    { name: text(), x: number(), y: number(), z: number(), h: number() },
  ],
  door: ["A door opens or closes.", { door: integer(), open: boolean() }],
  object: [
    "An item has appeared on the ground, or is gone from it.",
    { object: integer("Its entity id."), item: itemField(), present: boolean(), ...PLACE },
  ],
  unload: ["The zone has stopped, and all that was in it is gone.", {}],
  population: [
    "The answer to a `population` line.",
    { entities: list("The entity id of each listed NPC.", integer()) },
  ],
  call: ["A command for the game.", CALL],
  error: [
    "A script has failed.",
    {
      kind: oneOf("", ["syntax", "runtime", "limit"]),
      file: text(),
      line: integer(),
      column: integer().optional(),
      text: text(),
      frame: text("The source lines around it.").optional(),
    },
  ],
  trace: [
    "With `--trace`: a handler that ran, or why none did.",
    { event: text(), to: text("The receiver."), file: text().optional(), text: text() },
  ],
};

/** By the effect's name: what it means, and its fields besides `STAMP`. */
export const EFFECT_SHAPES: Readonly<Record<string, readonly [doc: string, fields: Fields]>> = SHAPES;
