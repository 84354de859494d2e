// The pieces of SQL that a dump is made of: blanks, quoted text, and rows of values.

import type { Cell } from "../../storage/game-data/index.ts";
import { decoded, escaped, NEEDS_MORE, type Scanner } from "./scanner.ts";

const CODE = { space: 32, comma: 44, minus: 45, zero: 48, nine: 57 } as const;
/** More digits than this may not fit a number exactly. */
const EXACT_DIGITS = 15;
const BINARY = 2;
const COMMENT_START = /--(?=\s|$)|#|\/\*/y;
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\w.])/iy;
const WORD = /\w+/y;
const FUNCTIONS_OF_TIME = /^(now|current_timestamp|current_date|curdate|sysdate)$/;
/** The longest that a number or a word can be, as far as looking ahead for its end goes. */
const LOOK_AHEAD = 400;
const QUOTE_ENDS: Readonly<Record<string, RegExp>> = { "'": /['\\]/g, '"': /["\\]/g, "`": /`/g };

/** Undefined stands for `DEFAULT`. */
export type Value = Cell | undefined;

/** Makes sure that what is next is not cut by the end of a chunk. */
export function lookAhead(scanner: Scanner, length: number = LOOK_AHEAD): void {
  if (scanner.at >= scanner.text.length) throw NEEDS_MORE;
  if (!scanner.isEnded && scanner.at + length > scanner.text.length) throw NEEDS_MORE;
}

/** Passes over the rest of the line, or up to and over `end`, and returns that. */
export function skipTo(scanner: Scanner, end: string): string {
  const { text, at, isEnded } = scanner;
  const found = text.indexOf(end, at);
  if (found < 0 && !(isEnded && end === "\n")) throw NEEDS_MORE;
  scanner.at = found < 0 ? text.length : found + end.length;
  return text.slice(at, scanner.at);
}

/** Undefined if no comment starts here. */
export function readComment(scanner: Scanner): string | undefined {
  lookAhead(scanner);
  const start = scanner.take(COMMENT_START)?.[0];
  return start && start + skipTo(scanner, start === "/*" ? "*/" : "\n");
}

/** Passes over spaces and comments, and returns the letter after them. */
export function nextLetter(scanner: Scanner): string {
  for (;;) {
    const letter = scanner.text[scanner.at];
    if (letter === undefined) throw NEEDS_MORE;
    if (letter <= " ") scanner.at++;
    else if (!"-#/".includes(letter) || readComment(scanner) === undefined) return letter;
  }
}

/** The bytes between the quote that is here and its partner. */
export function readQuoted(scanner: Scanner): string {
  const { text } = scanner;
  const quote = text[scanner.at]!;
  const ends = QUOTE_ENDS[quote]!;
  let bytes = "";
  for (let from = scanner.at + 1; ; ) {
    ends.lastIndex = from;
    if (!ends.test(text)) throw NEEDS_MORE;
    const end = ends.lastIndex - 1;
    const next = text[end + 1];
    if (next === undefined) throw NEEDS_MORE;
    bytes += text.slice(from, end);
    if (text[end] === quote && next !== quote) {
      scanner.at = end + 1;
      return bytes;
    }
    bytes += next === "%" || next === "_" ? `\\${next}` : escaped(next);
    from = end + 2;
  }
}

/** Passes over quotes, comments and nested brackets up to one of `ends`, and returns what was before it. */
export function readUntil(scanner: Scanner, ends: readonly string[], countsBrackets: boolean): string {
  const start = scanner.at;
  for (let depth = 0; ; ) {
    const letter = nextLetter(scanner);
    if (depth <= 0 && ends.some((end) => scanner.text.startsWith(end, scanner.at))) break;
    if (letter in QUOTE_ENDS) readQuoted(scanner);
    else scanner.at++;
    if (countsBrackets) depth += Number(letter === "(") - Number(letter === ")");
  }
  return scanner.text.slice(start, scanner.at);
}

export function numberOf(text: string): Cell {
  const number = Number(text);
  return Number.isFinite(number) && (Number.isSafeInteger(number) || !/^-?\d+$/.test(text)) ? number : text;
}

function fromHex(digits: string): string {
  return decoded(Buffer.from(digits, "hex").toString("latin1"));
}

function readWorded(scanner: Scanner, isWanted: boolean): Value {
  const start = scanner.at;
  const word = scanner.take(WORD)?.[0].toLowerCase() ?? "";
  const next = nextLetter(scanner);
  if (word === "null") return null;
  if (word === "default") return undefined;
  if (word === "true" || word === "false") return Number(word === "true");
  if (/^0x[\da-f]*$/.test(word)) return fromHex(word.slice("0x".length));
  if (word === "x" && next === "'") return fromHex(readQuoted(scanner));
  if (word === "b" && next === "'") return Number.parseInt(`0${readQuoted(scanner)}`, BINARY);
  // A character set, as in _binary '...' and N'...'.
  if (word.startsWith("_") || word === "n") return readValue(scanner, isWanted);
  if (word === "" || (isWanted && !FUNCTIONS_OF_TIME.test(word))) {
    lookAhead(scanner);
    throw scanner.error("A value should be here: a number, quoted text or NULL.", start);
  }
  readUntil(scanner, [",", ")"], true);
  return null;
}

export function readValue(scanner: Scanner, isWanted: boolean): Value {
  const letter = nextLetter(scanner);
  if (letter === "'" || letter === '"') {
    const bytes = readQuoted(scanner);
    return isWanted ? decoded(bytes) : null;
  }
  lookAhead(scanner);
  const number = scanner.take(NUMBER)?.[0];
  return number === undefined ? readWorded(scanner, isWanted) : numberOf(number);
}

/** Most of a dump is whole numbers, each with a comma straight after it. This takes as many as there are. */
function readIntegers(scanner: Scanner, values: Value[]): void {
  const { text } = scanner;
  const last = text.length - EXACT_DIGITS - "-,".length;
  for (let at = scanner.at; at < last; scanner.at = ++at) {
    const isNegative = text.charCodeAt(at) === CODE.minus;
    const start = isNegative ? ++at : at;
    let number = 0;
    let code = text.charCodeAt(at);
    for (; code >= CODE.zero && code <= CODE.nine && at < start + EXACT_DIGITS; code = text.charCodeAt(++at)) {
      number = number * 10 + (code - CODE.zero);
    }
    if (code !== CODE.comma || at === start) return;
    values.push(isNegative ? 0 - number : number);
    if (text.charCodeAt(at + 1) === CODE.space) at++;
  }
}

/** The values between the bracket that is here and its partner. */
export function readRow(scanner: Scanner, isWanted: boolean): Value[] {
  const values: Value[] = [];
  const start = scanner.at++;
  if (nextLetter(scanner) === ")") {
    scanner.at++;
    return values;
  }
  for (;;) {
    readIntegers(scanner, values);
    values.push(readValue(scanner, isWanted));
    const letter = nextLetter(scanner);
    if (letter !== "," && letter !== ")") {
      lookAhead(scanner);
      throw scanner.error(
        `In the row that starts here, "," or ")" should follow value ${values.length}. Is a quote missing?`,
        start,
      );
    }
    scanner.at++;
    if (letter === ")") return values;
  }
}
