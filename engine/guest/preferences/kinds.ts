// What each kind of preference accepts, starts as and is edited with.

import * as check from "../shared/checks.ts";
import { following } from "../ui/checks.ts";
import { MOST_CHOICES } from "../ui/protocol.ts";
import * as rules from "../ui/rules.ts";
import type { Choice, NameOptions, NumericOptions, TextOptions, Value } from "./types.ts";

export type Editor =
  | {
      readonly type: "number";
      readonly minValue: number;
      readonly maxValue: number;
      readonly step: number;
      readonly unit?: string;
    }
  | { readonly type: "choice"; readonly choices: readonly (Choice & { readonly label: string })[] }
  | { readonly type: "text"; readonly maxLength: number }
  | { readonly type: "toggle" | "color" };

export interface Kind<T extends Value> {
  /** Completes "must be ...". */
  readonly wanted: string;
  readonly editor: Editor;
  /** A value in its normal form, also from the text that it is stored as. Undefined if it is not valid. */
  read(given: unknown): T | undefined;
  /** The default where the author gives none. */
  invent(client: Client): T;
}

const COLOR_COUNT = 0x1000000;
const HEX = 16;
const SHORTEST_NAME = 2;
const LONGEST_NAME = 32;
const LONGEST_TEXT = 255;
const FLAGS: ReadonlyMap<unknown, boolean> = new Map<unknown, boolean>([
  ...[true, 1, "true", "1"].map((word) => [word, true] as const),
  ...[false, 0, "false", "0"].map((word) => [word, false] as const),
]);
const CHOICE = { value: check.text, label: check.text, icon: following(rules.icon), image: following(rules.image) };

const randomBelow = (count: number): number => Math.floor(Math.random() * count);

export function numeric(what: string, { minimum, maximum, step = 1, unit }: NumericOptions): Kind<number> {
  check.number(`${what}: "minimum"`, minimum);
  check.number(`${what}: "maximum"`, maximum);
  if (minimum > maximum) throw new Error(`${what}: its minimum, ${minimum}, is above its maximum, ${maximum}.`);
  const nearest = (value: number): number => rules.nearestStep(value, minimum, maximum, step);
  return {
    wanted: `a number from ${minimum} to ${maximum}`,
    editor: { type: "number", minValue: minimum, maxValue: maximum, step, unit },
    read(given: unknown): number | undefined {
      const value = typeof given === "string" && given.trim() !== "" ? Number(given) : given;
      if (typeof value !== "number" || !(value >= minimum && value <= maximum)) return undefined;
      return nearest(value);
    },
    invent: () => nearest(minimum + step * randomBelow(Math.round((nearest(maximum) - minimum) / step) + 1)),
  };
}

export function toggle(): Kind<boolean> {
  return { wanted: "true or false", editor: { type: "toggle" }, read: (given) => FLAGS.get(given), invent: () => true };
}

export function choice(what: string, options: { readonly choices: readonly (string | Choice)[] }): Kind<string> {
  check.listOf((each, given) => {
    if (typeof given !== "string") check.checkOptions(each, given, CHOICE);
    check.text(each, typeof given === "string" ? given : (given as Choice).value);
  })(`${what}: "choices"`, options.choices);
  const choices = options.choices
    .map((given) => (typeof given === "string" ? { value: given } : given))
    .map((given: Choice) => ({ ...given, label: given.label ?? given.value }));
  const values = choices.map(({ value }) => value);
  if (values.length === 0 || values.length > MOST_CHOICES || new Set(values).size < values.length)
    throw new Error(`${what}: "choices" must have from 1 to ${MOST_CHOICES} values, each of them once.`);
  return {
    wanted: `one of ${values.join(", ")}`,
    editor: { type: "choice", choices },
    read: (given) => values.find((value) => value === given),
    invent: () => values[randomBelow(values.length)]!,
  };
}

export function color(): Kind<string> {
  return {
    wanted: 'a colour such as "ff8800"',
    editor: { type: "color" },
    read: rules.hexDigits,
    invent: () => (COLOR_COUNT + randomBelow(COLOR_COUNT)).toString(HEX).slice(1),
  };
}

export function name(_what: string, { max_length = LONGEST_NAME, allow_numbers }: NameOptions): Kind<string> {
  const pattern = allow_numbers ? /^[\p{L}\d][\p{L}\p{M}\d '’.-]*$/u : /^\p{L}[\p{L}\p{M} '’.-]*$/u;
  const letters = allow_numbers ? "letters and digits" : "letters";
  return {
    wanted: `${SHORTEST_NAME} to ${max_length} ${letters}, with spaces, hyphens, dots or apostrophes among them`,
    editor: { type: "text", maxLength: max_length },
    read(given: unknown): string | undefined {
      const value = typeof given === "string" ? given.trim().replace(/\s+/g, " ").normalize() : "";
      return value.length >= SHORTEST_NAME && value.length <= max_length && pattern.test(value) ? value : undefined;
    },
    invent: (client) => client.GetCleanName(),
  };
}

export function text(_what: string, { max_length = LONGEST_TEXT }: TextOptions): Kind<string> {
  return {
    wanted: `one line of at most ${max_length} letters`,
    editor: { type: "text", maxLength: max_length },
    read: (given) =>
      typeof given === "string" && given.length <= max_length && !/\p{Cc}/u.test(given) ? given : undefined,
    invent: () => "",
  };
}
