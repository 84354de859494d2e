import { sprintf } from "../perl/text.ts";
import { tostring } from "./metatables.ts";
import { captures, compile, type Pattern, search } from "./patterns.ts";
import { first, int, num, str, truthy, type Value, values } from "./values.ts";

const DIRECTIVE = /%[-+ #0]*\d*(?:\.\d*)?(.?)/gs;

/** A position from 1, or from the end if it is negative, as an offset. */
function offsetIn(text: string, position: Value): number {
  return Math.min(text.length, Math.max(0, int(position) < 0 ? text.length + int(position) : int(position) - 1));
}

function sub(value: Value, from: Value, to: Value = -1): string {
  const text = str(value);
  return text.slice(offsetIn(text, from), Math.max(0, int(to) < 0 ? text.length + int(to) + 1 : int(to)));
}

function find(value: Value, wanted: Value, from: Value = 1, isPlain?: Value): Value[] {
  const [text, part] = [str(value), str(wanted)];
  if (truthy(isPlain) || !/[$%(*+\-.?[^]/.test(part)) {
    const at = text.indexOf(part, offsetIn(text, from));
    return at < 0 ? values(undefined) : values(at + 1, at + part.length);
  }
  const pattern = compile(part);
  const found = search(pattern, text, offsetIn(text, from));
  return found
    ? values(found.index + 1, found.index + found[0].length, ...captures(pattern, found, false))
    : values(undefined);
}

function match(value: Value, wanted: Value, from: Value = 1): Value[] {
  const [text, pattern] = [str(value), compile(str(wanted))];
  const found = search(pattern, text, offsetIn(text, from));
  return found ? values(...captures(pattern, found)) : values(undefined);
}

function* matches(pattern: Pattern, text: string): Generator<RegExpExecArray> {
  for (let found = search(pattern, text, 0); found; ) {
    yield found;
    found = pattern.regex.sticky ? null : search(pattern, text, found.index + (found[0].length || 1));
  }
}

/** For `for…of`, and a function that gives the next match too, as in Lua. */
function gmatch(value: Value, wanted: Value): (() => Value[]) & Iterable<Value[]> {
  const pattern = compile(str(wanted), false);
  const remaining = matches(pattern, str(value));
  const step = (): Value[] => {
    const found = remaining.next().value;
    return found ? values(...captures(pattern, found)) : values(undefined);
  };
  return Object.assign(step, {
    *[Symbol.iterator](): Generator<Value[]> {
      for (let each = step(); each[0] !== undefined; each = step()) yield each;
    },
  });
}

function replacementFor(replacement: Value, whole: string, captured: Value[]): string {
  if (typeof replacement === "string" || typeof replacement === "number") {
    return str(replacement).replace(/%(.)/gs, (_, code: string) =>
      code === "0" ? whole : /\d/.test(code) ? str(captured[Number(code) - 1]) : code,
    );
  }
  const result = typeof replacement === "function" ? first(replacement(...captured)) : replacement[captured[0]];
  return truthy(result) ? str(result) : whole;
}

function gsub(value: Value, wanted: Value, replacement: Value, most: Value = Infinity): Value[] {
  const [text, pattern] = [str(value), compile(str(wanted))];
  let [result, end, count] = ["", 0, 0];
  for (const found of matches(pattern, text)) {
    if (count >= num(most)) break;
    result += text.slice(end, found.index) + replacementFor(replacement, found[0], captures(pattern, found));
    end = found.index + found[0].length;
    count++;
  }
  return values(result + text.slice(end), count);
}

function format(template: Value, ...args: Value[]): string {
  return str(template).replace(DIRECTIVE, (directive: string, letter: string) => {
    if (letter === "%") return "%";
    if (!/[cdiouxXeEfgGqs]/.test(letter)) throw new SyntaxError(`string.format has no option "${directive}".`);
    if (args.length === 0) throw new TypeError(`string.format has no value for "${directive}".`);
    const value = args.shift();
    if (letter === "q")
      return `"${str(value)
        .replace(/["\\\n]/g, "\\$&")
        .replaceAll("\r", "\\r")
        .replaceAll("\0", "\\000")}"`;
    // LuaJIT, which most servers run, prints any value for `%s`.
    return sprintf(directive, letter === "s" ? tostring(value) : num(value));
  });
}

export const string = {
  find,
  format,
  gmatch,
  gsub,
  match,
  sub,
  byte: (text: Value, from: Value = 1, to: Value = from): number[] =>
    values(
      ...sub(text, from, to)
        .split("")
        .map((letter) => letter.charCodeAt(0)),
    ),
  char: (...codes: Value[]): string => String.fromCharCode(...codes.map(int)),
  len: (text: Value): number => str(text).length,
  lower: (text: Value): string => str(text).replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  upper: (text: Value): string => str(text).replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
  rep: (text: Value, count: Value): string => str(text).repeat(Math.max(0, int(count))),
  reverse: (text: Value): string => [...str(text)].reverse().join(""),
} as const;
