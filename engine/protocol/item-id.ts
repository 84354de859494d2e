import { Field, field, mismatch } from "../base/fields/index.ts";

/** A number, or a game's own text such as "farm:wheat". Text that is a number is that number. */
export type ItemId = number | string;

export const ITEM_ID_TYPE = "number | string";

/** Spaces are left out, so that an item's name is not taken for its id. */
const TEXT_ID = /^[\p{L}\p{N}_][\p{L}\p{N}_:./#@+-]{0,127}$/u;
/** What a script's missing value looks like once it has become a key. */
const NO_VALUE = /^(?:undefined|null|nil|NaN|Infinity)$/;

/** Ids are keys of plain objects, so those that every object has are not ids. */
export function isTextId(value: unknown): value is string {
  if (typeof value !== "string" || !Number.isNaN(Number(value))) return false;
  return TEXT_ID.test(value) && !NO_VALUE.test(value) && !(value in Object.prototype);
}

/** The id that a key of a mapping stands for. */
export function itemIdOf(key: unknown): ItemId {
  return isTextId(key) ? key : Number(key);
}

/** Whether it is some item's: 0 and -1 stand for none. */
export function isItem(id: ItemId): boolean {
  return typeof id === "string" || id > 0;
}

/** `min` bounds an id that is a number. Most ids are, so tools treat the field as a number's. */
export function itemField(label: string = "", min?: number): Field<ItemId> {
  const numbered = field.integer(label, min === undefined ? {} : { min });
  const convert = (value: unknown): ItemId => {
    if (typeof value === "number") return numbered.convert(value);
    if (isTextId(value)) return value;
    if (typeof value === "boolean" || (typeof value === "string" && !Number.isNaN(Number(value))))
      return numbered.convert(value);
    throw mismatch('a number, or a text without spaces such as "farm:wheat"', value);
  };
  const schema = { ...numbered.schema, type: ["integer", "string"], pattern: "^\\S+$" };
  return new Field({ ...numbered, type: ITEM_ID_TYPE, convert, schema });
}

export function takesItem({ kind, type }: Field): boolean {
  return kind === "number" && type.startsWith(ITEM_ID_TYPE);
}
