import { didYouMean } from "../input/suggest.ts";
import type { Data } from "./data.ts";
import { Field, FieldError, type Fields, mismatch, readAt, type ValuesOf } from "./field.ts";

export function isMapping(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Any plain data. */
export function data(label: string = ""): Field<Data> {
  const convert = (value: unknown): Data => (value ?? null) as Data;
  return new Field({ kind: "data", label, type: "unknown", convert });
}

export function list<T>(label: string, item: Field<T>): Field<T[]> {
  const convert = (value: unknown): T[] => {
    if (!Array.isArray(value)) throw mismatch("a list", value);
    return value.map((element, index) => readAt(index, item, element));
  };
  const type = /^\w+$/.test(item.type) ? `${item.type}[]` : `(${item.type})[]`;
  return new Field({ kind: "data", label, type, className: item.className, element: item, convert });
}

/** A mapping with free keys, such as item id to count. It is read into a `Map`, so no key is special. */
export function map<K, V>(label: string, key: Field<K>, value: Field<V>): Field<Map<K, V>> {
  const convert = (given: unknown): Map<K, V> => {
    if (!isMapping(given)) throw mismatch("a mapping", given);
    const entries = new Map<K, V>();
    for (const name in given) entries.set(readAt(name, key, name), readAt(name, value, given[name]));
    return entries;
  };
  return new Field({ kind: "data", label, type: `Record<${key.type}, ${value.type}>`, key, element: value, convert });
}

function unknownKey(key: string, known: readonly string[]): FieldError {
  const error = new FieldError(`is not a known field.${didYouMean(key, known) || ` Known: ${known.join(", ")}.`}`);
  error.path.push(key);
  return error;
}

/** A mapping with fixed keys. An unknown key is an error; a key in another letter case is accepted. */
export function record<const F extends Fields>(label: string, members: F): Field<ValuesOf<F>> {
  const names = Object.keys(members);
  const byName = new Map<string, Field>(Object.entries(members));
  const required = names.filter((name) => !members[name]!.isOptional);
  const defaults = Object.fromEntries(names.map((name) => [name, members[name]!.fallback]));
  const convert = (given: unknown): ValuesOf<F> => {
    if (!isMapping(given)) throw mismatch("a mapping", given);
    const values = { ...defaults };
    for (const key in given) {
      const member = byName.get(key);
      const name = member ? key : key.toLowerCase();
      const matched = member ?? byName.get(name);
      if (!matched) throw unknownKey(key, names);
      values[name] = readAt(key, matched, given[key]);
    }
    for (const name of required) values[name] ??= readAt(name, members[name]!, undefined);
    return values as ValuesOf<F>;
  };
  const signature = (name: string): string => `${name}${members[name]!.isOptional ? "?" : ""}: ${members[name]!.type}`;
  return new Field({ kind: "data", label, type: `{ ${names.map(signature).join("; ")} }`, members, convert });
}

/** A record that may be left out altogether, its members then taking their defaults. */
export function section<const F extends Fields>(label: string, members: F): Field<ValuesOf<F>> {
  const shape = record(label, members);
  return shape.optional(shape.read({}));
}
