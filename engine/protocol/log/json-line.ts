import { isMapping } from "../../base/fields/shapes.ts";
import { InputError, messageOf } from "../../base/input/errors.ts";
import { OVERLONG, type RawLine } from "./line-splitter.ts";

/** One event as written in a log. The engine checks its fields. */
export type LogLine = Record<string, unknown>;

const NO_EVENT = /^\s*(#|$)/;
const EXAMPLE = '{"t":"2s","event":"wait"}';

/** What the parser's own message does not tell, by the look of the line. */
const LIKELY_REPAIRS: readonly (readonly [RegExp, string])[] = [
  [/^\s*\[\s*$|^\s*\[\s*\{/, "Leave out the list's brackets and commas: each line is one event."],
  [/^\s*\/\//, 'Start a comment with "#".'],
  [/[{,:]\s*[“”]/, 'Use straight quotes (") instead of curly ones.'],
  [/[{,:]\s*'/, 'Use double quotes (") instead of single ones.'],
  [/,\s*[}\]]\s*$|\}\s*,\s*$/, "Remove the last comma."],
  [/[{,]\s*\w+\s*:/, "Put each field's name in double quotes."],
  [/\}\s*\{/, "Put each event on a line of its own."],
  [/^\s*\{(?!.*\}\s*$)/, 'The closing "}" is missing: an event must fit on one line.'],
];

export function isBlankOrComment(text: string): boolean {
  return NO_EVENT.test(text);
}

export function overlongLine(maxLineBytes: number): InputError {
  return new InputError(`The line is longer than the limit of ${maxLineBytes} bytes (line_size in world.yaml).`);
}

export function asLogLine(value: unknown): LogLine {
  if (isMapping(value)) return value;
  throw new InputError(`An event must be an object with named fields, such as ${EXAMPLE}.`);
}

/** The event on one line of JSON Lines, or nothing for a blank line or a `#` comment. Errors have no place yet. */
export function parseJsonLine(text: RawLine, maxLineBytes: number): LogLine | undefined {
  if (text === OVERLONG) throw overlongLine(maxLineBytes);
  if (text[0] !== "{" && isBlankOrComment(text)) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text.trim());
  } catch (error) {
    const repair = LIKELY_REPAIRS.find(([look]) => look.test(text))?.[1] ?? `A line looks like ${EXAMPLE}.`;
    throw new InputError(`This is not valid JSON: ${messageOf(error).replace(/ in JSON at .*/s, "")}. ${repair}`);
  }
  return asLogLine(value);
}
