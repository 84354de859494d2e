import { keptByFile } from "./halves.ts";
import { ATTRIBUTES, type Cell, ODD_VALUES, PROPERTY_SIZE, type Step } from "./kept-format.ts";

type View = new (buffer: ArrayBuffer, offset: number, length: number) => { readonly byteLength: number };

let nodes: unknown[] = [];

const MAKERS: Readonly<Record<string, (...from: never[]) => unknown>> = {
  Object: () => ({}),
  Dictionary: () => Object.create(null),
  Array: () => [],
  Map: () => new Map(),
  Set: () => new Set(),
  Error: () => new Error(),
  Date: (time: number) => new Date(time),
  RegExp: (pattern: string, flags: string) => new RegExp(pattern, flags),
  BigInt: (digits: string) => BigInt(digits),
  Symbol: (description: string, isGlobal: boolean) => (isGlobal ? Symbol.for(description) : Symbol(description)),
  Join: (left: string, right: string) => left + right,
  ArrayBuffer: (length: number) => new ArrayBuffer(length),
  View: (name: string, buffer: ArrayBuffer, offset: number, size: number) => {
    const Class = (globalThis as never as Record<string, View & { BYTES_PER_ELEMENT?: number }>)[name]!;
    return new Class(buffer, offset, size / (Class.BYTES_PER_ELEMENT ?? 1));
  },
};

function read(cell: Cell): unknown {
  if (typeof cell !== "object") return cell;
  if (cell === null) return undefined;
  return cell[0] < 0 ? ODD_VALUES[-1 - cell[0]] : nodes[cell[0]];
}

/**
 * Empties it, but for the `stored` keys: deleting one would cost the object a shape of its own.
 * Functions and accessors stay too. A snapshot has none, so they are the restarted script's.
 */
function clear(target: object, stored: readonly unknown[]): void {
  if (target instanceof Map || target instanceof Set) target.clear();
  if (Array.isArray(target)) Reflect.set(target, "length", 0);
  if (ArrayBuffer.isView(target)) return;
  const stays = new Set(stored.map((key) => (typeof key === "number" ? String(key) : key)));
  for (const key of Reflect.ownKeys(target)) {
    if (stays.has(key)) continue;
    const { get, value } = Reflect.getOwnPropertyDescriptor(target, key)!;
    if (!get && typeof value !== "function") Reflect.deleteProperty(target, key);
  }
}

/** A buffer's items are pairs of an offset and the bytes from there on, a letter each. */
function add(target: object, items: readonly unknown[]): void {
  if (target instanceof Set) for (const item of items) target.add(item);
  else if (target instanceof Map) for (let at = 0; at < items.length; at += 2) target.set(items[at], items[at + 1]);
  else if (target instanceof ArrayBuffer) {
    for (let at = 0; at < items.length; at += 2) {
      const [bytes, letters] = [new Uint8Array(target, items[at] as number), items[at + 1] as string];
      for (let index = 0; index < letters.length; index++) bytes[index] = letters.charCodeAt(index);
    }
  } else if (Object.isExtensible(target)) (target as unknown[]).push(...items);
}

function define(target: object, properties: readonly unknown[]): void {
  for (let at = 0; at < properties.length; at += PROPERTY_SIZE) {
    const has = (attribute: number): boolean => ((properties[at + 2] as number) & attribute) !== 0;
    Reflect.defineProperty(target, properties[at] as PropertyKey, {
      value: properties[at + 1],
      configurable: has(ATTRIBUTES.configurable),
      writable: has(ATTRIBUTES.writable),
      enumerable: has(ATTRIBUTES.enumerable),
    });
  }
}

const ACTIONS = { clear, add, define, close: Object.preventExtensions } as const;

function take(step: Step, given: unknown[]): void {
  if (step[0] === "finish") {
    nodes = [];
    return;
  }
  const cells = step[2].map(read);
  if (step[0] === "make") nodes.push(step[1] === "given" ? given.shift() : MAKERS[step[1]]!(...(cells as never[])));
  else if (step[0] === "keep") keptByFile.set(step[1], (keptByFile.get(step[1]) ?? new Map()).set(cells[0], cells[1]));
  else ACTIONS[step[0]](nodes[step[1]] as object, cells);
}

/** `steps` is JSON. `given` has the values that the host makes itself: long texts, and its objects' stand-ins. */
export function restoreKept(steps: string, ...given: unknown[]): void {
  for (const step of JSON.parse(steps) as Step[]) take(step, given);
}
