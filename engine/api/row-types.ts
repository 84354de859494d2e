// The words for types in a row: see rows.ts.

import { type Data, Field, field, isMapping } from "../base/fields/index.ts";
import * as classes from "../core/definitions/classes.ts";
import type { ApiClass, Subject } from "../core/definitions/function.ts";
import { toData } from "../core/definitions/function.ts";
import { Item } from "../core/world/goods/item.ts";
import { Packet } from "../core/world/packet.ts";
import { ItemRecord } from "../core/world/records.ts";
import type { Zone } from "../core/world/zone.ts";
import { itemField } from "../protocol/item-id.ts";

const SCALARS: Readonly<Record<string, (label: string) => Field>> = {
  integer: field.integer,
  number: field.number,
  text: field.text,
  flag: field.boolean,
  data: field.data,
  item: itemField,
};

/** Parameters of these names need no type. Any other without one is a whole number. */
const USUAL_TYPES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(["x", "y", "z", "h", "distance"].map((label) => [label, "number"])),
  item_id: "item",
  ...Object.fromEntries(["name", "text"].map((label) => [label, "text"])),
  ...Object.fromEntries(["target", "other", "caster", "sender", "center"].map((label) => [label, "Mob"])),
};

function classNamed(word: string): ApiClass<Subject> | undefined {
  return (Object.values(classes) as ApiClass<Subject>[]).find(({ name }) => name === word);
}

/** A Lua table of numbers may come as a mapping, as an empty one always does. */
function listOf(label: string, element: Field): Field {
  const list = field.list(label, element);
  return new Field({
    ...list,
    convert: (given: unknown) => list.convert(isMapping(given) ? Object.values(given) : given),
  });
}

export function typeNamed(word: string, label: string = ""): Field {
  if (word.endsWith("[]")) return listOf(label, typeNamed(word.slice(0, -"[]".length)));
  const type = SCALARS[word]?.(label) ?? classNamed(word)?.field(label);
  if (!type) throw new Error(`There is no type "${word}".`);
  return type;
}

/** `"spell_id target | level quiet:flag ...rest"`: those after the bar are optional. */
export function parametersOf(written: string): Field[] {
  return written.split("|").flatMap((half, isOptional) =>
    (half.match(/\S+/g) ?? []).map((word): Field => {
      const [label, type] = word.replace("...", "").split(":") as [string, string?];
      const param = typeNamed(type ?? USUAL_TYPES[label] ?? "integer", label);
      if (word.startsWith("...")) return param.rest();
      return isOptional ? param.optional() : param;
    }),
  );
}

/** An argument as the game gets it. An item goes by its id, and a packet whole. */
export function forGame(value: unknown): Data {
  if (value instanceof Item || value instanceof ItemRecord) return value.itemId;
  if (!(value instanceof Packet)) return toData(value);
  return { opcode: value.opcode, raw: value.isRaw, hex: Buffer.from(value.bytes, "latin1").toString("hex") };
}

/** How the game names an object in an answer, and how the host then finds it. */
export interface Reference {
  readonly answer: Field;
  readonly doc: string;
  readonly find: (zone: Zone, answer: never) => Subject | undefined;
}

const BY_NAME: Reference = {
  answer: field.text(),
  doc: 'The answer is a name or an entity id, or "" for nobody.',
  find: ({ entities }, key: string) =>
    entities.mobs.get(Number(key)) ?? entities.findPlayer(key) ?? entities.findNpc(key),
};

function byId(what: string, find: (zone: Zone, id: number) => Subject | undefined): Reference {
  return {
    answer: field.integer(),
    doc: `The answer is ${what}, or 0 for none.`,
    find: (zone, id: number) => (id > 0 ? find(zone, id) : undefined),
  };
}

export const REFERENCES: Readonly<Record<string, Reference>> = {
  Mob: BY_NAME,
  Client: BY_NAME,
  Item: byId("an item id", (zone, id) => new Item(zone, id, 1, undefined)),
  Door: byId("a door id", (zone, id) => zone.doors.get(id)),
};
