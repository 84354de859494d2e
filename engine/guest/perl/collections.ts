import { alias, compare, int, looksLikeNumber, num, type Scalar, str } from "./scalars.ts";

export type Hash = Record<string, Scalar>;

const cursors = new WeakMap<Hash, string[]>();

/** `from .. to`, of numbers or of single letters. */
export function range(from: Scalar, to: Scalar): Scalar[] {
  if (typeof from === "string" && /^[a-z]$/i.test(from)) {
    return range(from.charCodeAt(0), str(to).charCodeAt(0)).map((code) => String.fromCharCode(num(code)));
  }
  return Array.from({ length: int(to) - int(from) + 1 }, (_, step) => int(from) + step);
}

/** A hash that inherits nothing, so that a key such as "constructor" is missing like any other. */
export function dictionary(entries: Hash): Hash {
  return Object.assign(Object.create(null), entries);
}

/** A hash from a list of keys and values. */
export function hash(list: Scalar[]): Hash {
  const table = dictionary({});
  for (let at = 0; at < list.length; at += 2) table[str(list[at])] = list[at + 1];
  return table;
}

/** A hash as a list of keys and values. */
export function pairs(table: Hash): Scalar[] {
  return Object.entries(table).flat();
}

/** The next key and value, or nothing once after the last. */
export function each(table: Hash): Scalar[] {
  const left = cursors.get(table) ?? Object.keys(table).reverse();
  const key = left.pop();
  if (key === undefined) cursors.delete(table);
  else cursors.set(table, left);
  return key === undefined ? [] : [key, table[key]];
}

/** `delete`, for the value that it removes. */
export function remove(table: Hash, key: string): Scalar {
  const value = table[key];
  delete table[key];
  return value;
}

/** Changes one element without finding it twice. */
export function update(owner: Hash, key: string, next: (old: Scalar) => Scalar): Scalar {
  owner[key] = next(owner[key]);
  return owner[key];
}

/** Replaces the contents of an array or hash that something else refers to. */
export function refill<T extends Scalar[] | Hash>(target: T, contents: T): T {
  if (Array.isArray(target)) target.length = 0;
  else for (const key of Object.keys(target)) delete target[key];
  return Object.assign(target, contents);
}

/** A reference to each element, for a loop that assigns to its variable. */
export function slots(owner: Hash): { value: Scalar }[] {
  return Object.keys(owner).map((key) =>
    alias(
      () => owner[key],
      (value) => update(owner, key, () => value),
    ),
  );
}

export function slice(list: Scalar[], positions: Scalar[]): Scalar[] {
  return positions.map((position) => list.at(int(position)));
}

export function hashSlice(table: Hash, keys: Scalar[]): Scalar[] {
  return keys.map((key) => table[str(key)]);
}

export function assignSlice(owner: Hash, keys: Scalar[], values: Scalar[]): Scalar[] {
  Object.assign(owner, Object.fromEntries(keys.map((key, at) => [str(key), values[at]])));
  return values;
}

/** `(list) x count`. */
export function repeatList(list: Scalar[], count: Scalar): Scalar[] {
  return Array.from({ length: int(count) }, () => list).flat();
}

/** Sorts as text, as Perl does without a block. */
export function sort(list: Scalar[]): Scalar[] {
  return [...list].sort((left, right) => compare(str(left), str(right)));
}

export function min(...values: Scalar[]): number | undefined {
  return values.length > 0 ? Math.min(...values.map(num)) : undefined;
}

export function max(...values: Scalar[]): number | undefined {
  return values.length > 0 ? Math.max(...values.map(num)) : undefined;
}

export function sum(...values: Scalar[]): number | undefined {
  return values.length > 0 ? values.map(num).reduce((total, value) => total + value) : undefined;
}

export function shuffle(...values: Scalar[]): Scalar[] {
  return Array.from({ length: values.length }, () => values.splice(Math.floor(Math.random() * values.length), 1)[0]);
}

/** `~~` with a scalar on its left. */
export function smartMatch(value: Scalar, against: Scalar): boolean {
  if (against === undefined || against === null) return value === undefined || value === null;
  if (Array.isArray(against)) return against.some((item) => smartMatch(value, item));
  if (value === undefined || value === null) return false;
  if (against instanceof RegExp) return against.test(str(value));
  if (typeof against === "object") return Object.hasOwn(against, str(value));
  const areNumbers = typeof against === "number" || (typeof value === "number" && looksLikeNumber(against));
  return areNumbers ? num(value) === num(against) : str(value) === str(against);
}
