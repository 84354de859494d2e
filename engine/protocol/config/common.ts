// Fields that the YAML files and the log lines share.

import { Field, field, mismatch } from "../../base/fields/index.ts";
import { didYouMean } from "../../base/input/suggest.ts";
import type { AccessEntry } from "../../guest/access/rules.ts";
import { type ItemId, itemField } from "../item-id.ts";
import { CLASS_NAMES, RACE_NAMES } from "../kinds.ts";

export const POSITION_FIELDS = {
  x: field.number("East and west.").optional(0),
  y: field.number("North and south.").optional(0),
  z: field.number("Height.").optional(0),
  h: field.number("Heading, from 0 to 512.").optional(0),
} as const;

/** Beyond these, sums of many would no longer be exact. */
const MOST_GOODS = 1e12;

export function amountField(label: string): Field<number> {
  return field.integer(label, { min: 0, max: MOST_GOODS });
}

export function idField(label: string): Field<number> {
  return field.integer(label, { min: 1 });
}

export const COIN_FIELDS = {
  platinum: amountField("Platinum coins.").optional(0),
  gold: amountField("Gold coins.").optional(0),
  silver: amountField("Silver coins.").optional(0),
  copper: amountField("Copper coins.").optional(0),
} as const;

/** A mapping by id that may be left out. */
export function tableField<V>(label: string, value: Field<V>): Field<ReadonlyMap<number, V>> {
  const table: Field<ReadonlyMap<number, V>> = field.map(label, field.integer("", { min: 0 }), value);
  return table.optional(new Map());
}

/** A mapping by item id that may be left out. */
export function itemTableField<V>(label: string, value: Field<V>, least: number): Field<ReadonlyMap<ItemId, V>> {
  const table: Field<ReadonlyMap<ItemId, V>> = field.map(label, itemField("", least), value);
  return table.optional(new Map());
}

export function itemsField(label: string): Field<ReadonlyMap<ItemId, number>> {
  return itemTableField(label, amountField(""), 1);
}

/** Codes that must all be held. An entry that is itself a list needs any one of its codes. */
export function accessField(label: string): Field<AccessEntry[]> {
  const code = field.text();
  const group = field.list("", code);
  const convert = (value: unknown): AccessEntry => (Array.isArray(value) ? group : code).convert(value);
  const schema = { type: ["string", "number", "array"], items: { type: ["string", "number"] } };
  return field.list(label, new Field({ kind: "data", label: "", type: "string | string[]", convert, schema }));
}

/** A number, or the name that `names` gives it, whatever its letter case and spaces. */
function namedId(label: string, names: ReadonlyMap<number, string>): Field<number> {
  const squeeze = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  const ids = new Map([...names].map(([id, name]) => [squeeze(name), id]));
  const convert = (value: unknown): number => {
    const id = /^\d+$/.test(String(value)) ? Number(value) : ids.get(squeeze(String(value)));
    if (id !== undefined) return id;
    const error = mismatch(`a number or a name such as "${names.get(1)}"`, value);
    error.message += didYouMean(String(value), names.values());
    throw error;
  };
  return new Field({ kind: "text", label, type: "number | string", convert, schema: { type: ["integer", "string"] } });
}

export const RACE_FIELD: Field<number> = namedId("Its race, by name or number.", RACE_NAMES);
export const CLASS_FIELD: Field<number> = namedId("Its class, by name or number.", CLASS_NAMES);
