// A table is a plain object, whose sequence starts at the key 1. One that is only ever used as a list is an array
// instead, and the importer shifts its indices. These functions take either, and always speak of positions from 1.

import { all, described, first, int, numeric, str, textual, truthy, type Value, values } from "./values.ts";

export type Table = Record<PropertyKey, Value>;

const OBJECT_KEY = "\0key ";
const keysByValue = new Map<Value, string>();
const valuesByKey = new Map<string, Value>();

export function oneBased(items: readonly Value[]): Table {
  const table: Table = {};
  for (let index = 0; index < items.length; index++) if (items[index] !== undefined) table[index + 1] = items[index];
  return table;
}

/** The property that stands for a key which is neither text nor a number. */
export function keyOf(key: Value): string | number {
  if (key === undefined || typeof key === "string" || typeof key === "number") return key;
  if (!keysByValue.has(key)) {
    keysByValue.set(key, OBJECT_KEY + keysByValue.size);
    valuesByKey.set(keysByValue.get(key)!, key);
  }
  return keysByValue.get(key)!;
}

function keyFrom(property: string): Value {
  if (property.startsWith(OBJECT_KEY)) return valuesByKey.get(property);
  return String(Number(property)) === property && property !== "NaN" ? Number(property) : property;
}

function checked(table: Value): Table {
  if (typeof table === "object" && table !== null) return table;
  throw new TypeError(`A table is needed here, not ${described(table)}.`);
}

function propertyOf(table: Table, key: Value): string | number {
  return Array.isArray(table) ? key - 1 : keyOf(key);
}

export function rawget(table: Table, key: Value): Value {
  const property = propertyOf(checked(table), key);
  return Object.hasOwn(table, property) ? table[property] : undefined;
}

export function rawset(table: Table, key: Value, value: Value): Table {
  const property = propertyOf(checked(table), key);
  if (value === undefined) delete table[property];
  else Object.defineProperty(table, property, { value, writable: true, enumerable: true, configurable: true });
  return table;
}

/** `#value`. Like Lua, it finds some position that is followed by nil, by doubling and halving. */
export function len(value: Value): number {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  let [present, absent] = [0, 1];
  while (rawget(value, absent) !== undefined) [present, absent] = [absent, absent * 2];
  while (absent - present > 1) {
    const middle = (present + absent) >>> 1;
    if (rawget(value, middle) === undefined) absent = middle;
    else present = middle;
  }
  return present;
}

/** Lua promises no order. This one is the same on every run: numbers rising, then text by its codes, then the rest. */
function keysOf(table: Table): Value[] {
  if (Array.isArray(table)) return table.map((_, index) => index + 1);
  const keys = Object.keys(checked(table)).map(keyFrom);
  const numbers = keys.filter((key) => typeof key === "number").sort((a, b) => a - b);
  const others = keys.filter((key) => typeof key !== "number" && typeof key !== "string");
  return [...numbers, ...keys.filter((key) => typeof key === "string").sort(), ...others];
}

export function* pairs(table: Table): Generator<[Value, Value]> {
  for (const key of keysOf(table)) {
    const value = rawget(table, key);
    if (value !== undefined) yield [key, value];
  }
}

/** `pairs`, for a table whose keys are known to be text. */
export function textPairs(table: Table): [string, Value][] {
  const keys = Object.keys(checked(table)).sort();
  return keys.filter((key) => table[key] !== undefined).map((key) => [key, table[key]]);
}

export function* ipairs(table: Table): Generator<[number, Value]> {
  for (let position = 1; rawget(table, position) !== undefined; position++) yield [position, rawget(table, position)];
}

export function next(table: Table, after?: Value): Value[] {
  const keys = keysOf(table);
  const start = after === undefined ? 0 : keys.indexOf(after) + 1;
  const key = keys.slice(start).find((each) => rawget(table, each) !== undefined);
  return key === undefined ? values(undefined) : values(key, rawget(table, key));
}

/** A generic `for` over any iterator function. */
export function* iterate(step: Value, state?: Value, start?: Value): Generator<Value[]> {
  if (step === next || step?.[Symbol.iterator]) {
    yield* step === next ? pairs(state) : step;
    return;
  }
  for (let results = all(step(state, start)); results[0] !== undefined; results = all(step(state, results[0]))) {
    yield results;
  }
}

function slice(table: Table, from: Value = 1, to: Value = len(table)): Value[] {
  const items: Value[] = [];
  for (let position = int(from); position <= int(to); position++) items.push(rawget(table, position));
  return items;
}

export function unpack(table: Table, from?: Value, to?: Value): Value[] {
  return values(...slice(table, from, to));
}

function insert(table: Table, ...args: Value[]): void {
  if (args.length === 0 || args.length > 2)
    throw new TypeError("table.insert takes a table, perhaps a position, and a value.");
  const end = len(checked(table)) + 1;
  const position = args.length > 1 ? int(args[0]) : end;
  for (let at = end; at > position; at--) rawset(table, at, rawget(table, at - 1));
  rawset(table, position, args.at(-1));
}

function remove(table: Table, given?: Value): Value {
  const last = len(checked(table));
  const position = given === undefined ? last : int(given);
  if (position < 1 || position > last) return undefined;
  if (Array.isArray(table)) return table.splice(position - 1, 1)[0];
  const removed = rawget(table, position);
  for (let at = position; at <= last; at++) rawset(table, at, rawget(table, at + 1));
  return removed;
}

function isLess(a: Value, b: Value): boolean {
  return typeof a === "string" ? a < textual(b) : numeric(a) < numeric(b);
}

function sort(table: Table, isBefore: (a: Value, b: Value) => Value = isLess): void {
  const order = (a: Value, b: Value): number =>
    truthy(first(isBefore(a, b))) ? -1 : Number(truthy(first(isBefore(b, a))));
  for (const [index, item] of slice(table).sort(order).entries()) rawset(table, index + 1, item);
}

export const table = {
  insert,
  remove,
  sort,
  unpack,
  getn: len,
  concat: (items: Table, separator: Value = "", from?: Value, to?: Value): string =>
    slice(items, from, to).map(str).join(str(separator)),
  maxn: (items: Table): number => Math.max(0, ...keysOf(items).filter((key) => typeof key === "number")),
} as const;
