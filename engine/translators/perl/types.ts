import type * as js from "../js/index.ts";

/** What a Perl scalar may hold once converted, as a set of bits. It decides where a coercion can be left out. */
export type Type = number;

/** A whole number that is not below 0. */
export const NATURAL = 1;
export const FRACTION = 2;
/** A string that is never "0", so JavaScript and Perl agree on its truth. */
export const WORD = 4;
export const DIGITS = 8;
export const BOOLEAN = 16;
export const UNDEFINED = 32;
/** A missing entity. */
export const NULL = 64;
export const REFERENCE = 128;
export const NEGATIVE = 256;

/** What throws has no value. */
export const NEVER = 0;
export const INTEGER = NATURAL | NEGATIVE;
export const NUMBER = INTEGER | FRACTION;
export const TEXT = WORD | DIGITS;
export const ABSENT = UNDEFINED | NULL;
export const ANY = NUMBER | TEXT | BOOLEAN | ABSENT | REFERENCE;

export function within(type: Type, allowed: Type): boolean {
  return (type & ~allowed) === 0;
}

export function typeOfNumber(value: number): Type {
  if (!Number.isSafeInteger(value)) return NUMBER;
  return value < 0 ? NEGATIVE : NATURAL;
}

export interface Value {
  js: js.Expression;
  type: Type;
}

/** The values of a list, some of them spreads, and what any one of them may be. */
export interface Items {
  items: js.Expression[];
  type: Type;
}

/** What has been seen to flow into a variable or out of a sub. It only grows. */
export class Cell {
  type: Type = 0;
  /** The last pass of the translation that relied on `type`. */
  readIn = 0;
}
