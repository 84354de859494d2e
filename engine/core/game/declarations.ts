// The `game` section of world.yaml. It is read into plain data, which a snapshot can hold.

import { Field, field, mismatch, type ValueOf } from "../../base/fields/index.ts";
import { didYouMean } from "../../base/input/suggest.ts";
import { itemField } from "../../protocol/item-id.ts";
import { client, mob, npc } from "../definitions/classes.ts";

const { list, map, oneOf, section, text } = field;

const PLAIN_TYPES: Readonly<Record<string, (label: string) => Field>> = {
  text: field.text,
  number: field.number,
  integer: field.integer,
  boolean: field.boolean,
  item: itemField,
  data: field.data,
};
const OBJECTS = { Client: client, NPC: npc, Mob: mob } as const;
const OTHER_SPELLINGS: Readonly<Record<string, string>> = { string: "text", flag: "boolean", player: "Client" };
const WRITTEN_TYPE = /^(\w+)(\[\])?(\?)?$/;
/** The fields that address a raw line, and the variables that every handler relies on. */
const RESERVED = ["event", "t", "zone", "seq", "npc", "player", "other", "entity", "encounter", "self", "client"];
const MOST_NAMES = 2000;

/** `written` is a word, then `[]` for a list, then `?` if it may be left out. */
export function declaredType(written: string, label: string): Field {
  const [, word = "", isList, isOptional] = WRITTEN_TYPE.exec(written)!;
  const one = PLAIN_TYPES[word]?.(label) ?? OBJECTS[word as keyof typeof OBJECTS].field(label);
  const type: Field = isList ? list(label, one) : one;
  return isOptional ? type.optional() : type;
}

function typeField(label: string, withObjects: boolean): Field<string> {
  const plain = Object.keys(PLAIN_TYPES);
  const objects = withObjects ? Object.keys(OBJECTS) : [];
  const words = [...plain, ...objects];
  const convert = (value: unknown): string => {
    const [, given = "", isList = "", isOptional = ""] = WRITTEN_TYPE.exec(String(value)) ?? [];
    const wanted = given.toLowerCase();
    const word = (isList ? plain : words).find(
      (each) => each.toLowerCase() === wanted || each === OTHER_SPELLINGS[wanted],
    );
    if (word !== undefined && typeof value === "string") return word + isList + isOptional;
    const error = mismatch(`one of ${words.join(", ")}, or a list of plain values such as "text[]"`, value);
    error.message += didYouMean(
      given,
      words.filter((each) => each !== given),
    );
    throw error;
  };
  const examples = [...words, ...plain.map((word) => `${word}[]`)].flatMap((word) => [word, `${word}?`]);
  const schema = { type: "string", pattern: WRITTEN_TYPE.source, examples };
  return new Field({ kind: "text", label, type: "string", convert, schema });
}

function nameLike(pattern: RegExp, wanted: string): Field<string> {
  return text().where((name) => pattern.test(name), wanted, { pattern: pattern.source });
}

const WORD = nameLike(/^[A-Za-z]\w*$/, "a name of letters, digits and _").where(
  (name) => !(name in Object.prototype),
  "a name that JavaScript does not have already",
);
const VARIABLE = WORD.where((name) => !RESERVED.includes(name), `a name other than ${RESERVED.join(", ")}`);
const doc = text("What it does, for the editor and the reference.").optional("");

function table<V>(label: string, key: Field<string>, value: Field<V>): Field<ReadonlyMap<string, V>> {
  const entries: Field<ReadonlyMap<string, V>> = map(label, key, value);
  return entries.where(({ size }) => size <= MOST_NAMES, `at most ${MOST_NAMES} entries long`).optional(new Map());
}

const EVENT = section("An event.", {
  doc,
  receivers: list("The scripts that get it.", oneOf("", ["npc", "player", "zone", "item", "spell", "encounter"]))
    .where(({ length }) => length > 0, "a list of at least one kind of script")
    .optional(["player"]),
  exports: table("Its variables: name to type.", VARIABLE, typeField("", true)),
  other: oneOf("Its other party. Default: a player, unless it only goes to players.", [
    "Client",
    "NPC",
    "Mob",
    "none",
  ]).optional(),
  result: text("What the game does if a handler returns something other than 0.").optional(),
});

const FUNCTION = section("A function.", {
  doc,
  params: table("Its parameters, in order: name to type.", WORD, typeField("", true)),
  returns: typeField("The type of its result. With one it is asked, and without one forwarded.", false).optional(),
  alias: text("In place of `params` and `returns`: the function of which this is another name.").optional(),
});

export const GAME = section("Your game's own events and functions.", {
  events: table(
    "By name, as in `EVENT_HARVEST`.",
    nameLike(/^EVENT(?:_[A-Z\d]+)+$/, 'in capitals, such as "EVENT_HARVEST"'),
    EVENT,
  ),
  functions: table(
    "By name, as in `quest.ring` or `Client.Nickname`.",
    nameLike(/^\w+\.[A-Za-z]\w{0,79}$/, 'a class and a name, such as "quest.ring" or "Client.Nickname"'),
    FUNCTION,
  ),
});

export type Declarations = ValueOf<typeof GAME>;
export type EventDeclaration = ValueOf<typeof EVENT>;
export type FunctionDeclaration = ValueOf<typeof FUNCTION>;

/** Equal for declarations that mean the same. */
export function keyOf(declared: unknown): string {
  return JSON.stringify(declared, (_, value: unknown) => (value instanceof Map ? [...value] : value));
}
