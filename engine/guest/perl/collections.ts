import { alias, compare, int, looksLikeNumber, num, ref, type Scalar, str, successor } from "./scalars.ts";

export type Hash = Record<string, Scalar>;

const cursors = new WeakMap<Hash, string[]>();

/** `from .. to`, of numbers or of text such as "aa" and "01". */
export function range(from: Scalar, to: Scalar): Scalar[] {
  if (typeof from !== "string" || !/^(?:[a-z]+\d*|0\d+)$/i.test(from)) {
    return Array.from({ length: int(to) - int(from) + 1 }, (_, step) => int(from) + step);
  }
  const [items, last] = [[] as string[], str(to)];
  for (let item = from; item.length <= last.length && items.at(-1) !== last; item = successor(item)) items.push(item);
  return items;
}

/** A hash that inherits nothing, so that a key such as "constructor" is missing like any other. */
export function dictionary(entries: Hash = {}): Hash {
  return Object.assign(Object.create(null), entries);
}

/** `@$reference`, which stops the script if that is a reference to something else. */
export function asArray(reference: Scalar): Scalar {
  if (ref(reference) === "" || Array.isArray(reference)) return reference;
  throw new TypeError("Not an ARRAY reference");
}

/** `%$reference`, likewise. */
export function asHash(reference: Scalar): Scalar {
  if (ref(reference) === "" || ref(reference) === "HASH") return reference;
  throw new TypeError("Not a HASH reference");
}

/** A hash from a list of keys and values. */
export function hash(list: Scalar[]): Hash {
  const table = dictionary();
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

export function removeSlice(table: Hash, keys: Scalar[]): Scalar {
  return keys.map((key) => remove(table, str(key))).at(-1);
}

/** An index to assign to. A negative one counts back from the end. */
export function position(list: Scalar[], index: Scalar): number {
  return int(index) < 0 ? list.length + int(index) : int(index);
}

/** `$#list`, to assign to. */
export function lastIndex(list: Scalar[]): { value: Scalar } {
  return alias(
    () => list.length - 1,
    (last) => {
      list.length = Math.max(int(last) + 1, 0);
    },
  );
}

/** A hash at the end of a list assignment: its `value` takes the keys and values that are left. */
export function filling(table: Hash): { value: Scalar } {
  return alias(
    () => table,
    (list) => refill(table, hash(list as Scalar[])),
  );
}

/** `splice`, where a negative count leaves that many at the end. */
export function splice(list: Scalar[], offset: number, count: number, ...items: Scalar[]): Scalar[] {
  return list.splice(offset, count < 0 ? list.length + count - position(list, offset) : count, ...items);
}

/** The result of a sub as a list, which is empty after a bare `return`. */
export function present(value: Scalar): Scalar[] {
  return value === undefined ? [] : [value];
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
