import { parseDuration } from "../input/duration.ts";
import { didYouMean } from "../input/suggest.ts";
import { Field, mismatch } from "./field.ts";

/** Bounds on a number. `above` excludes its own value. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
}

// Quests pass numbers as text and flags as numbers, as EQEmu's languages allow. What has no clear meaning is refused.
function toNumber(value: unknown): number {
  const isNumeric = typeof value === "boolean" || (typeof value === "string" && value.trim() !== "");
  const converted = typeof value === "number" ? value : isNumeric ? Number(value) : NaN;
  if (!(Math.abs(converted) <= Number.MAX_SAFE_INTEGER)) throw mismatch("a number", value);
  return converted;
}

function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  throw mismatch("text", value);
}

const FLAG_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...["true", "yes", "on", "1"].map((word): [string, boolean] => [word, true]),
  ...["false", "no", "off", "0", ""].map((word): [string, boolean] => [word, false]),
]);

function toBoolean(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number" && !Number.isNaN(value)) return value !== 0;
  const flag = typeof value === "string" ? FLAG_WORDS.get(value.toLowerCase()) : undefined;
  if (flag === undefined) throw mismatch("true or false", value);
  return flag;
}

function toDuration(value: unknown): number {
  const milliseconds = typeof value === "string" ? parseDuration(value) : value;
  if (typeof milliseconds === "number" && milliseconds >= 0 && milliseconds <= Number.MAX_SAFE_INTEGER) {
    return Math.round(milliseconds);
  }
  throw mismatch('milliseconds or a duration such as "1.5s" or "2m"', value);
}

const DURATION = { type: ["number", "string"], minimum: 0 } as const;

function within(base: Field<number>, { min, max, above }: Range): Field<number> {
  let bounded = base;
  if (min !== undefined) bounded = bounded.where((value) => value >= min, `at least ${min}`, { minimum: min });
  if (above !== undefined)
    bounded = bounded.where((value) => value > above, `above ${above}`, { exclusiveMinimum: above });
  if (max !== undefined) bounded = bounded.where((value) => value <= max, `at most ${max}`, { maximum: max });
  return bounded;
}

export function text(label: string = ""): Field<string> {
  return new Field({ kind: "text", label, type: "string", convert: toText });
}

export function number(label: string = "", range: Range = {}): Field<number> {
  return within(new Field({ kind: "number", label, type: "number", convert: toNumber }), range);
}

/** A fraction is cut off, as EQEmu does. */
export function integer(label: string = "", range: Range = {}): Field<number> {
  const convert = (value: unknown): number => Math.trunc(toNumber(value)) || 0;
  return within(new Field({ kind: "number", label, type: "number", isInteger: true, convert }), range);
}

export function boolean(label: string = ""): Field<boolean> {
  return new Field({ kind: "boolean", label, type: "boolean", convert: toBoolean });
}

/** Milliseconds, written as a number or as "1.5s". */
export function duration(label: string = ""): Field<number> {
  return new Field({ kind: "text", label, type: "number | string", convert: toDuration, schema: DURATION });
}

/** One of a few words, in any letter case. */
export function oneOf<const Word extends string>(label: string, words: readonly Word[]): Field<Word> {
  const convert = (value: unknown): Word => {
    const wanted = toText(value).toLowerCase();
    const word = words.find((candidate) => candidate.toLowerCase() === wanted);
    if (word !== undefined) return word;
    const error = mismatch(`one of ${words.join(", ")}`, value);
    error.message += didYouMean(wanted, words);
    throw error;
  };
  const type = words.map((word) => JSON.stringify(word)).join(" | ");
  return new Field({ kind: "text", label, type, convert, schema: { type: "string", enum: words } });
}
