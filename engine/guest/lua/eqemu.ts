// What EQEmu's Lua has besides the language.

import { invoke } from "./metatables.ts";
import { math } from "./numbers.ts";
import { string } from "./strings.ts";
import { len, type Table, unpack } from "./tables.ts";
import { first, num, str, tonumber, type, type Value } from "./values.ts";

const SLOTS = ["item1", "item2", "item3", "item4"];
const COINS = ["platinum", "gold", "silver", "copper"];
const PERCENT = 100;

/** `check_turn_in`'s `{item1 = 1001, item2 = 1001, gold = 3}`, as `quest.handin` takes it. */
export function goods(wanted: Table): Record<string, number> {
  const required: Record<string, number> = {};
  for (const id of SLOTS.map((slot) => wanted[slot])) if (id) required[id] = (required[id] ?? 0) + 1;
  for (const coin of COINS) if (wanted[coin]) required[coin] = wanted[coin];
  return required;
}

/** `client:HasItem(id, e.trade)`: what is being handed in counts too. */
export function hasOrOffers(client: Value, id: Value, trade?: Table): boolean {
  return SLOTS.some((slot) => trade?.[slot]?.GetID() === id) || (client?.HasItem(id) ?? false);
}

/** `list.entries`: a function that gives the list's next entity each time, and then nil. */
export function entries(list: Value): Value {
  let position = 0;
  return Array.isArray(list) ? (): Value => list[position++] : list.entries;
}

/** `find`, in any letter case. */
export function findi(text: Value, pattern: Value): Value[] {
  return string.find(
    string.lower(text),
    str(pattern).replace(/%.|[A-Z]/gs, (each) => (each.length > 1 ? each : each.toLowerCase())),
  );
}

/** A table as the API takes it: its sequences become arrays. */
export function toData(value: Value): Value {
  if (type(value) !== "table") return value;
  const isSequence = len(value) > 0 && len(value) === Object.keys(value).length;
  if (isSequence) return [...unpack(value)].map(toData);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, toData(inner)]));
}

/** EQEmu takes only a number for a Lua handler's result. */
export function eventResult(value: Value): number {
  return tonumber(value) ?? 0;
}

export const Random = {
  Int: (low: Value, high: Value): number => math.random(Math.min(low, high), Math.max(low, high)),
  Real: (low: Value, high: Value): number => Math.min(low, high) + Math.random() * Math.abs(high - low),
  Roll: (percent: Value): boolean => math.random(0, PERCENT - 1) < num(percent),
  RollReal: (chance: Value): boolean => Math.random() <= num(chance),
  Roll0: (count: Value): number => (count > 1 ? math.random(0, count - 1) : 0),
} as const;

/** Stands for Lua that has no counterpart here. */
export function unconverted(what: string): never {
  throw new Error(`This code was not converted from Lua (${what}). Rewrite it: the original is in the comment above.`);
}

/** `owner.name(...)`. The method of an entity or a string then takes the first argument for its object. */
export function callField(owner: Value, name: string, ...args: Value[]): Value {
  if (typeof owner === "string") {
    const method = name === "findi" ? findi : (string as Table)[name];
    return first(invoke(method, ...args));
  }
  if (type(owner) !== "userdata") return owner[name](...args);
  const [self, ...rest] = args;
  if (type(self) !== "userdata") throw new TypeError(`With a dot, ${name} is not given its object. Write :${name}.`);
  return self?.[name](...rest);
}
