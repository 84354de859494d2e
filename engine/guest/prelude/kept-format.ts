// How a snapshot stores `quest.keep` data. The host writes it, and a later release's prelude reads it: it must not change.

/** A primitive as itself, `undefined` as null, and anything else as `[node]`, or below zero as one of `ODD_VALUES`. */
export type Cell = string | number | boolean | null | readonly [number];

/** What JSON cannot tell apart. */
export const ODD_VALUES: readonly unknown[] = [null, Number.NaN, Infinity, -Infinity, -0];

/**
 * `from` is what it is made from, and names only earlier nodes. `items` are an array's or set's elements, or a map's keys
 * and values in turn. Each property is a key, a value and its `ATTRIBUTES`.
 */
export type KeptNode = [type: string, from: Cell[], items?: Cell[], properties?: Cell[], isClosed?: true];

export const ATTRIBUTES = { configurable: 1, writable: 2, enumerable: 4 } as const;
export const PROPERTY_SIZE = 3;

/** One step of putting the data into a sandbox. Steps are small, so that they need little memory beside the data. */
export type Step =
  | readonly [action: "make", type: string, from: readonly Cell[]]
  | readonly [action: "clear" | "add" | "define" | "close", node: number, cells: readonly Cell[]]
  | readonly [action: "keep", file: string, keyAndValue: readonly Cell[]]
  | readonly [action: "finish"];
