// What a prop's value may be. The sandbox, the host and the browser all check by these, so they use no globals.

export interface Rule<T = unknown> {
  /** Completes "must be ...". */
  readonly wanted: string;
  readonly holds: (value: unknown) => value is T;
  /** The words that it allows, to suggest from. */
  readonly words?: readonly string[] | undefined;
  readonly isRequired?: boolean;
}

export type Plain = null | boolean | number | string | readonly Plain[] | { readonly [key: string]: Plain };

/** What a control does when it is used. `act` makes one. */
export interface Action {
  readonly action: string;
  readonly params?: { readonly [key: string]: Plain };
}

export type Option = string | number | { readonly value: string | number; readonly displayText: string };

/** A number counts in the height of a line of text, or for margins and paddings in halves of it. */
export type Length = number | `${number}${"px" | "em" | "%"}` | "auto";

const LARGEST = 1e15;
/** Digits that survive the rounding errors of a sum of steps. */
const EXACT_DIGITS = 15;
/** A share of a step that is only a rounding error. */
export const STEP_TOLERANCE = 1e-6;
const LONGEST_NAME = 64;
const DEEPEST_PARAMS = 8;
const LENGTH = /^(-?\d{1,4}(\.\d{1,6})?(px|em|%)|auto)$/;
const HEX_COLOR = /^#?([\da-f]{3}|[\da-f]{6})$/i;
const ICON = /^[a-z\d][a-z\d-]{0,47}$/;
const IMAGE = /^images(\/[\p{L}\p{N}_][\p{L}\p{N}_ .-]{0,99}){1,8}\.(png|jpe?g|gif|webp|svg)$/iu;

export const COLORS = [
  "good",
  "average",
  "bad",
  "label",
  "transparent",
  "black",
  "white",
  "grey",
  "brown",
  "red",
  "orange",
  "yellow",
  "olive",
  "green",
  "teal",
  "blue",
  "violet",
  "purple",
  "pink",
] as const;
export type ColorName = (typeof COLORS)[number];

function rule<T>(wanted: string, holds: (value: unknown) => boolean, words?: readonly string[]): Rule<T> {
  return { wanted, holds: holds as Rule<T>["holds"], words };
}

export function required<T>(optional: Rule<T>): Rule<T> & { readonly isRequired: true } {
  return { ...optional, isRequired: true };
}

export function oneOf<const Word extends string>(words: readonly Word[]): Rule<Word> {
  return rule(`one of ${words.join(", ")}`, (value) => words.includes(value as Word), words);
}

export function between(min: number, max: number): Rule<number> {
  return rule(`a number from ${min} to ${max}`, (value) => typeof value === "number" && value >= min && value <= max);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): value is string => typeof value === "string";
const isNumber = (value: unknown): value is number => typeof value === "number" && Math.abs(value) <= LARGEST;
const isScalar = (value: unknown): boolean => isText(value) || isNumber(value);
const isName = (value: unknown): boolean => isText(value) && value !== "" && value.length <= LONGEST_NAME;
const hasOnly = (value: object, keys: readonly string[]): boolean =>
  Object.keys(value).every((key) => keys.includes(key));

function isPlain(value: unknown, depth: number): boolean {
  if (value === null || typeof value === "boolean" || isScalar(value)) return true;
  if (typeof value !== "object" || depth >= DEEPEST_PARAMS) return false;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return false;
  return Object.values(value).every((part) => part === undefined || isPlain(part, depth + 1));
}

function isOption(value: unknown): boolean {
  if (!isObject(value)) return isScalar(value);
  return isScalar(value.value) && isText(value.displayText) && hasOnly(value, ["value", "displayText"]);
}

/** JSON has no Infinity, so an open end arrives as null. */
function isRange([name, range]: [string, unknown]): boolean {
  const isEnd = (end: unknown): boolean => end === null || typeof end === "number";
  return colorName.holds(name) && Array.isArray(range) && range.length === 2 && range.every(isEnd);
}

/** Six lower-case hex digits, for a colour written with three or six, with or without "#". */
export function hexDigits(value: unknown): string | undefined {
  const digits = isText(value) ? HEX_COLOR.exec(value)?.[1]?.toLowerCase() : undefined;
  return digits?.length === "rgb".length ? digits.replace(/./g, "$&$&") : digits;
}

export const flag: Rule<boolean> = rule("true or false", (value) => typeof value === "boolean");
export const text: Rule<string | number> = rule("text", isScalar);
export const name: Rule<string> = rule(`a name of 1 to ${LONGEST_NAME} letters`, isName);
export const number: Rule<number> = rule("a number", isNumber);
export const positive: Rule<number> = rule("a number above 0", (value) => isNumber(value) && value > 0);
export const length: Rule<Length> = rule(
  'a number, or a length such as "50%" or "120px"',
  (value) => isNumber(value) || (isText(value) && LENGTH.test(value)),
);
export const colorName: Rule<ColorName> = oneOf(COLORS);
export const hexColor: Rule<string> = rule('a colour such as "#ff8800"', (value) => hexDigits(value) !== undefined);
export const color: Rule<ColorName | (string & {})> = rule(
  'a colour such as "good", "red" or "#ff8800"',
  (value) => colorName.holds(value) || hexColor.holds(value),
  COLORS,
);
export const icon: Rule<string> = rule(
  'the name of a Font Awesome icon, such as "coins"',
  (value) => isText(value) && ICON.test(value),
);
export const image: Rule<string> = rule(
  'a picture in the world\'s images folder, such as "images/map.png"',
  (value) => isText(value) && IMAGE.test(value),
);
export const plainObject: Rule<{ readonly [key: string]: Plain }> = rule(
  `an object of plain data, nested at most ${DEEPEST_PARAMS} deep`,
  (value) => isObject(value) && isPlain(value, 0),
);
export const action: Rule<Action> = rule(
  'an action such as act("buy", { item: 5 })',
  (value) =>
    isObject(value) &&
    isName(value.action) &&
    (value.params === undefined || plainObject.holds(value.params)) &&
    hasOnly(value, ["action", "params"]),
);
export const options: Rule<readonly Option[]> = rule(
  "a list of texts, numbers or { value, displayText }",
  (value) => Array.isArray(value) && value.every(isOption),
);
export const ranges: Rule<{ readonly [Name in ColorName]?: readonly [number, number] }> = rule(
  "colours with their ranges, such as { bad: [0, 0.25] }",
  (value) => isObject(value) && Object.entries(value).every(isRange),
);

/** The closest of `min` and the whole steps from it, up to `max`. Without a `min`, steps count from 0. */
export function nearestStep(value: number, min: number | undefined, max: number = LARGEST, step: number = 1): number {
  const base = min ?? 0;
  const wanted = Math.round((Math.max(value, min ?? -LARGEST) - base) / step);
  const steps = Math.min(wanted, Math.floor((max - base) / step + STEP_TOLERANCE));
  return Number((base + steps * step).toPrecision(EXACT_DIGITS)) || 0;
}
