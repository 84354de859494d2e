import { SECOND } from "../base/input/duration.ts";
import { quote } from "../base/input/suggest.ts";
import { ScriptError } from "../sandbox/values.ts";

const SECONDS_IN: Readonly<Record<string, number>> = { "": 1, s: 1, m: 60, h: 3600, d: 86_400, y: 31_556_926 };
/** The last moment that a `Date` can hold. */
const END_OF_TIME = 8.64e15;
const SPAN = /^(?:([smhdy])\s*(\d+(?:\.\d+)?)|(\d+(?:\.\d+)?)\s*([smhdy]?))$/;

/** The moment `seconds` after `clock`. */
export function after(clock: number, seconds: number): number {
  return Math.min(END_OF_TIME, clock + Math.round(seconds * SECOND));
}

/** When something stored at `clock` for "90", "30m" or "D7" ends. "F" and "" are never. */
export function expiryOf(span: string, clock: number): number | undefined {
  const written = span.trim().toLowerCase();
  if (written === "" || written === "f") return undefined;
  const match = SPAN.exec(written);
  if (!match) {
    throw new ScriptError(
      `${quote(span)} is not a duration. Give seconds, a number with one of S, M, H, D or Y (as in "H2"), or "F" for ever.`,
    );
  }
  return after(clock, Number(match[2] ?? match[3]) * SECONDS_IN[match[1] ?? match[4]!]!);
}
