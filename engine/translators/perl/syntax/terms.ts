import { LONGEST_CHAIN } from "../../../base/chains.ts";
import { parseExpression, parseItems, refuseChain } from "./expressions.ts";
import { parseHereDocument, parseQuoted } from "./quotes.ts";
import { PerlSyntaxError, type Scanner } from "./scanner.ts";
import type { Expression } from "./tree.ts";
import { afterSigil, parseVariable, subscript } from "./variables.ts";
import { parseWord } from "./words.ts";

const NUMBER = /0x[\da-f_]+|0b[01_]+|0\d[\d_]*|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d+)?/iy;
const VERSION = /\d+(?:\.\d+){2,}/y;
const TERM_START = /[\w$@%&"'`([{\\+\-/<~*]|\.\d|!(?![=~])|::\w/y;
const ENDS_LIST = /(?:if|unless|while|until|for|foreach|and|or|xor|x|eq|ne|lt|gt|le|ge|cmp)\b(?!\s*=>)/y;
const QUOTES: Record<string, string> = { '"': "qq", "'": "q", "`": "qx", "/": "m" };

export function startsTerm(scanner: Scanner): boolean {
  scanner.peek();
  return scanner.look(TERM_START) !== undefined && !scanner.look(ENDS_LIST);
}

/** A value with all the subscripts and calls that follow it. */
export function parseTerm(scanner: Scanner): Expression {
  let value = parsePrimary(scanner);
  for (let length = 0; ; length++) {
    const { at, kind } = value;
    if (length > LONGEST_CHAIN) refuseChain(at);
    const next = scanner.peek();
    const indexable = kind === "variable" || kind === "dereference" || kind === "element";
    if (scanner.look(/->\s*[[{]/y) || (indexable && (next === "[" || next === "{"))) {
      value = subscript(scanner, value, length === 0);
    } else if (kind === "list" && next === "[") {
      scanner.at++;
      value = { kind: "slice", at, container: "array", base: value, keys: parseExpression(scanner) };
      scanner.expect("]");
    } else if (scanner.eat("->")) value = afterArrow(scanner, value);
    else if (kind === "element" && next === "(") value = afterArrow(scanner, value);
    else return value;
  }
}

function afterArrow(scanner: Scanner, target: Expression): Expression {
  const { at } = target;
  if (scanner.sees("(")) return { kind: "callReference", at, target, args: parseEnclosed(scanner, ")") };
  const sigil = scanner.take(/[@%]\*/y)?.[0];
  if (sigil) return { kind: "dereference", at, sigil: sigil as "@" | "%", reference: target };
  const name = scanner.sees("$") ? parseVariable(scanner) : (scanner.takeWord() ?? scanner.fail("Expected a method"));
  return { kind: "method", at, target, name, args: scanner.sees("(") ? parseEnclosed(scanner, ")") : [] };
}

/** The items between the bracket at the cursor and `close`. */
export function parseEnclosed(scanner: Scanner, close: string): Expression[] {
  scanner.at++;
  if (scanner.eat(close)) return [];
  const grouped = scanner.sees("(");
  const inner = parseExpression(scanner);
  scanner.expect(close);
  const isOneGroup = grouped && inner.kind === "list" && inner.items[0]?.at !== inner.at;
  return inner.kind === "list" && !isOneGroup ? inner.items : [inner];
}

function parsePrimary(scanner: Scanner): Expression {
  const char = scanner.peek();
  const at = scanner.offset;
  if (char === "$" || char === "@" || char === "%") return parseVariable(scanner);
  if (char === "(") return { kind: "list", at, items: parseEnclosed(scanner, ")") };
  if (char === "[") return { kind: "newArray", at, items: parseEnclosed(scanner, "]") };
  if (char === "{") return { kind: "newHash", at, items: parseEnclosed(scanner, "}") };
  if (char === "&") return parseAmpersand(scanner, at);
  const quote = QUOTES[char];
  if (quote) return parseQuoted(scanner, quote, at);
  if (scanner.look(/<<~?["'A-Za-z_]/y)) return parseHereDocument(scanner, at);
  if (scanner.take(/<[^\n<>]*>|\*\w+/y)) return { kind: "foreign", at, what: "file access" };
  const version = scanner.take(VERSION);
  if (version) return { kind: "string", at, value: String.fromCharCode(...version.split(".").map(Number)) };
  const digits = scanner.take(NUMBER);
  if (digits) return numberFrom(digits.replaceAll("_", ""), at);
  scanner.eat("::");
  return parseWord(scanner, scanner.takeWord() ?? scanner.fail("Expected a value"), at);
}

function numberFrom(digits: string, at: number): Expression {
  if (!/^0\d/.test(digits)) {
    return { kind: "number", at, value: Number(digits), text: digits.replace(/^\./, "0.").replace(/\.$/, "") };
  }
  if (/[89]/.test(digits)) throw new PerlSyntaxError(`The leading zero makes ${digits} octal: remove it.`, at);
  const value = Number.parseInt(digits, 8);
  return { kind: "number", at, value, text: value < 8 ? String(value) : `0o${digits.slice(1)}` };
}

function parseAmpersand(scanner: Scanner, at: number): Expression {
  scanner.at++;
  const name = scanner.takeWord();
  const callee = name === undefined ? afterSigil(scanner, "$", at) : undefined;
  const args = scanner.sees("(") ? parseEnclosed(scanner, ")") : undefined;
  if (name !== undefined) return args ? { kind: "call", at, name, args, user: true } : { kind: "subName", at, name };
  const target = callee?.kind === "dereference" ? callee.reference : callee!;
  return { kind: "callReference", at, target, args: args ?? [] };
}

/** The arguments of a call: in parentheses, or else to the end of the list. */
export function parseArguments(scanner: Scanner): Expression[] {
  return scanner.sees("(") ? parseEnclosed(scanner, ")") : parseItems(scanner);
}
