import { parseExpression } from "./expressions.ts";
import { PerlSyntaxError, Scanner } from "./scanner.ts";
import { parseStatements } from "./statements.ts";
import type { Expression, Part } from "./tree.ts";
import { parseVariable, subscript, topic } from "./variables.ts";

interface Quoted {
  body: string;
  at: number;
  open?: string;
  close?: string;
}

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", f: "\f", b: "\b", a: "\x07", e: "\x1b" };
const CASE_ESCAPES: Record<string, string> = { U: "uc", L: "lc", Q: "quotemeta", u: "ucfirst", l: "lcfirst" };
const PLAIN_TEXT = /[^\\$@]+/y;
const STARTS_IN_TEXT =
  /\$ *[A-Za-z_{]|\$[\d&]|\$\$+[A-Za-z_{]|\$#[\w{$]|\$::\w|\$\+\{|@[-+A-Za-z_{$]|\$[@!,.;?/\\)(|'"$%=<>-]/y;
const STARTS_IN_PATTERN = /\$\$*[\w{]|@[A-Za-z_{$]/y;
const SUBSCRIPT_IN_TEXT = /(?:->)?[[{]/y;
/** In a pattern, brackets after a variable are usually a character class or a count. */
const SUBSCRIPT_IN_PATTERN = /->[[{]|\[(?:-?\d|\$\w+)\]|\{(?!\d*,?\d*\})/y;

export const QUOTE_WORDS = new Set(["q", "qq", "qw", "qr", "qx", "m", "s", "tr", "y"]);

/** Parses the quote-like operator `word`, with the cursor on its opening delimiter. */
export function parseQuoted(scanner: Scanner, word: string, at: number): Expression {
  const quoted = scanner.delimited();
  switch (word) {
    case "q":
      return { kind: "string", at, value: withoutEscapes(quoted, "\\") };
    case "qq":
      return interpolated(scanner, quoted, at);
    case "qw": {
      const words = quoted.body.split(/\s+/).filter(Boolean);
      return { kind: "list", at, items: words.map((value) => ({ kind: "string", at, value })) };
    }
    case "qx":
      return { kind: "foreign", at, what: "running a program" };
    case "qr":
      return { kind: "pattern", at, parts: patternParts(scanner, quoted), flags: flags(scanner) };
    case "m":
      return { kind: "match", at, target: topic(at), parts: patternParts(scanner, quoted), flags: flags(scanner) };
    case "s":
      return parseSubstitution(scanner, quoted, at);
    default: {
      const to = secondPart(scanner, quoted).body;
      return { kind: "transliterate", at, target: topic(at), from: quoted.body, to, flags: flags(scanner) };
    }
  }
}

export function parseHereDocument(scanner: Scanner, at: number): Expression {
  const indented = scanner.take(/<<~?/y) === "<<~";
  const quoted = scanner.look(/["']/y) ? scanner.delimited() : undefined;
  const lines = scanner.hereDocument(quoted?.body ?? scanner.takeWord() ?? "", indented);
  return quoted?.open === "'" ? { kind: "string", at, value: lines.body } : interpolated(scanner, lines, at);
}

function flags(scanner: Scanner): string {
  return scanner.take(/[a-z]*/y) ?? "";
}

function secondPart(scanner: Scanner, first: Quoted): Quoted {
  if (first.open === first.close) scanner.at--;
  else scanner.peek();
  return scanner.delimited();
}

function parseSubstitution(scanner: Scanner, pattern: Quoted, at: number): Expression {
  const second = secondPart(scanner, pattern);
  const modifiers = flags(scanner);
  const replacement = modifiers.includes("e") ? codeIn(scanner, second) : interpolated(scanner, second, second.at);
  const parts = patternParts(scanner, pattern);
  return { kind: "substitute", at, target: topic(at), parts, replacement, flags: modifiers };
}

function codeIn(outer: Scanner, quoted: Quoted): Expression {
  const statements = parseStatements(new Scanner(withoutEscapes(quoted), { scanner: outer, origin: quoted.at }));
  return { kind: "do", at: quoted.at, body: { statements } };
}

/** Drops the backslash before a delimiter, and before `also`. */
function withoutEscapes({ body, open, close }: Quoted, also?: string): string {
  return body.replace(/\\(.)/gs, (pair, char) => (char === open || char === close || char === also ? char : pair));
}

function interpolated(outer: Scanner, quoted: Quoted, at: number): Expression {
  if (!/[\\$@]/.test(quoted.body)) return { kind: "string", at, value: quoted.body };
  return joined(readParts(new Scanner(withoutEscapes(quoted), { scanner: outer, origin: quoted.at }), false), at);
}

function joined(parts: Part[], at: number): Expression {
  if (parts.every((part) => typeof part === "string")) return { kind: "string", at, value: parts.join("") };
  return { kind: "interpolation", at, parts };
}

function patternParts(outer: Scanner, quoted: Quoted): Part[] {
  if (quoted.open === "'" || !/[\\$@]/.test(quoted.body)) return [quoted.body];
  return readParts(new Scanner(quoted.body, { scanner: outer, origin: quoted.at }), true);
}

/** Reads to the end of the text or, inside `\U` and its kin, to `\E`. */
function readParts(scanner: Scanner, inPattern: boolean, inCase = false): Part[] {
  const parts: Part[] = [];
  while (scanner.at < scanner.text.length) {
    if (scanner.take(/\\E/y)) {
      if (inCase) break;
      continue;
    }
    const part = scanner.take(PLAIN_TEXT) ?? readSpecial(scanner, inPattern);
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
  return parts;
}

function readSpecial(scanner: Scanner, inPattern: boolean): Part {
  const at = scanner.offset;
  if (scanner.look(inPattern ? STARTS_IN_PATTERN : STARTS_IN_TEXT)) return readVariable(scanner, inPattern);
  const escaped = scanner.take(/\\./sy)?.[1];
  if (escaped === undefined) return scanner.text[scanner.at++]!;
  const name = CASE_ESCAPES[escaped];
  if (!name) return inPattern ? `\\${escaped}` : readEscape(scanner, escaped);
  const operand = joined(
    scanner.nested(() => readParts(scanner, inPattern, true)),
    at,
  );
  return { kind: "call", at, name, args: [operand] };
}

function readEscape(scanner: Scanner, char: string): string {
  if (char === "x" || char === "N") {
    const digits = scanner.take(/\{(?:U\+)?[\da-f]{1,5}\}|[\da-f]{0,2}/iy) ?? "";
    return String.fromCodePoint(Number.parseInt(digits.replace(/[{}U+]/g, "") || "0", 16));
  }
  if (char >= "0" && char <= "7") return String.fromCharCode(Number.parseInt(char + scanner.take(/[0-7]{0,2}/y), 8));
  if (char !== "c") return ESCAPES[char] ?? char;
  const controlled = scanner.take(/./y);
  if (!controlled) throw new PerlSyntaxError('"\\c" needs a character after it.', scanner.offset);
  return String.fromCharCode(controlled.toUpperCase().charCodeAt(0) ^ "@".charCodeAt(0));
}

function readVariable(scanner: Scanner, inPattern: boolean): Expression {
  const closed = scanner.look(/[$@]\{\s*\w+\s*\}/y) !== undefined;
  const follows = inPattern ? SUBSCRIPT_IN_PATTERN : SUBSCRIPT_IN_TEXT;
  const braced = closed ? undefined : scanner.take(/\$\{(?=\w+[[{])/y);
  if (braced) return bracedElement(scanner);
  let value = parseVariable(scanner);
  for (let first = true; !closed && scanner.look(follows); first = false) value = subscript(scanner, value, first);
  return value;
}

/** `${name[0]}`, which means `$name[0]`. */
function bracedElement(outer: Scanner): Expression {
  outer.at--;
  const { body, at } = outer.delimited();
  return parseExpression(new Scanner(`$${body}`, { scanner: outer, origin: at - 1 }));
}
