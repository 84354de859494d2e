// Lua's patterns, as regular expressions.

import type { Value } from "./values.ts";

export interface Pattern {
  /** Sticky if the pattern is anchored, and global otherwise. */
  readonly regex: RegExp;
  /** For each capture, whether it is `()`, which gives a position. */
  readonly positions: readonly boolean[];
}

const CLASSES: Readonly<Record<string, string>> = {
  a: "[A-Za-z]",
  c: "[\\0-\\x1f\\x7f]",
  d: "[0-9]",
  l: "[a-z]",
  p: "[!-/:-@\\[-`{-~]",
  s: "[\\t-\\r ]",
  u: "[A-Z]",
  w: "[A-Za-z0-9]",
  x: "[0-9A-Fa-f]",
  z: "[\\0]",
};
const QUANTIFIERS: Readonly<Record<string, string>> = { "*": "*", "+": "+", "?": "?", "-": "*?", "": "" };
const SET = String.raw`\[\^?(?:%.|[^%])(?:%.|[^%\]])*\]`;
const TOKEN = new RegExp(String.raw`(\(\)|[()])|%b(.)(.)|%f(${SET})|%(\d)|(\$$)|(${SET}|%.|[^%[])([*+?-]?)`, "gsy");
/** A regular expression cannot count, so `%b` is spelt out this many levels deep. */
const DEEPEST_BALANCE = 32;
const MOST_KEPT = 256;

const compiled = new Map<string, Pattern>();

function literal(letter: string): string {
  return `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function escaped(letter: string): string {
  const known = CLASSES[letter.toLowerCase()];
  if (!known) return literal(letter);
  return letter === letter.toLowerCase() ? known : `[^${known.slice(1)}`;
}

function set(text: string): string {
  const isNegated = text[1] === "^" && text.length > "[^]".length;
  const members = [...text.slice(isNegated ? 2 : 1, -1).matchAll(/%(.)|(.)-(.)|(.)/gs)].map(
    ([, code, from, to, letter]) => {
      if (from !== undefined) return from <= to! ? `[${literal(from)}-${literal(to!)}]` : "[]";
      return code === undefined ? literal(letter!) : escaped(code);
    },
  );
  // The lookahead keeps members that overlap from being tried one after the other.
  return `(?:(?${isNegated ? "!" : "="}${members.join("|")})[^])`;
}

function balanced(open: string, close: string, depth: number = DEEPEST_BALANCE): string {
  const inner = depth > 1 && open !== close ? `|${balanced(open, close, depth - 1)}` : "";
  return `${open}(?:[^${open}${close}]${inner})*${close}`;
}

function single(item: string): string {
  if (item.length === 1) return item === "." ? "[^]" : literal(item);
  return item[0] === "%" ? escaped(item[1]!) : set(item);
}

/** `gmatch` takes a leading `^` literally. */
export function compile(text: string, canAnchor: boolean = true): Pattern {
  const isAnchored = canAnchor && text.startsWith("^");
  const known = compiled.get(`${isAnchored} ${text}`);
  if (known) return known;
  const positions: boolean[] = [];
  let [source, length] = ["", Number(isAnchored)];
  for (const [whole, bracket, open, close, frontier, back, end, item, quantifier] of text
    .slice(length)
    .matchAll(TOKEN)) {
    length += whole.length;
    if (bracket?.startsWith("(")) positions.push(bracket === "()");
    if (open !== undefined) source += balanced(literal(open), literal(close!));
    else if (frontier) source += frontierOf(set(frontier));
    else if (back) source += `(?:\\${back})`;
    else source += bracket ?? end ?? single(item!) + QUANTIFIERS[quantifier!];
  }
  if (length < text.length) throw new SyntaxError(`The pattern ${JSON.stringify(text)} is malformed.`);
  const pattern = { regex: new RegExp(source, isAnchored ? "dy" : "dg"), positions };
  if (compiled.size >= MOST_KEPT) compiled.clear();
  compiled.set(`${isAnchored} ${text}`, pattern);
  return pattern;
}

/** Lua reads a zero byte before the text and after it. */
function frontierOf(members: string): string {
  return new RegExp(members).test("\0") ? `(?<=[^])(?<!${members})(?=${members}|$)` : `(?<!${members})(?=${members})`;
}

export function search({ regex }: Pattern, text: string, from: number): RegExpExecArray | null {
  regex.lastIndex = from;
  return regex.exec(text);
}

/** With no captures in the pattern, the whole match stands for the first. */
export function captures({ positions }: Pattern, found: RegExpExecArray, orWhole: boolean = true): Value[] {
  if (positions.length === 0) return orWhole ? [found[0]] : [];
  return positions.map((isPosition, index) => (isPosition ? found.indices![index + 1]![0] + 1 : found[index + 1]));
}
