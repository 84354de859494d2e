import { parseExpression } from "./expressions.ts";
import type { Scanner } from "./scanner.ts";
import type { Container, Expression, Node, Sigil } from "./tree.ts";

/** An apostrophe is the old spelling of `::`, which is why "$name's" prints nothing. */
const NAME = /(?:::)?[A-Za-z_]\w*(?:::\w+|'[A-Za-z_]\w*)*(?:::)?|\d+/y;
const BRACED_NAME = /\{\s*\^?\w+\s*\}/y;
const PUNCTUATION = /\^\w|[^\s\w]/y;
const BARE_KEY = /\{\s*-?[A-Za-z_]\w*\s*\}/y;

/** `$_`, where Perl implies it. */
export function topic(at: number): Node<"variable"> {
  return { kind: "variable", at, sigil: "$", name: "_" };
}

/** Parses a sigil and what it applies to, without subscripts. */
export function parseVariable(scanner: Scanner): Expression {
  const at = scanner.offset;
  if (scanner.take(/\$#(?=[\w{$])/y)) return { kind: "lastIndex", at, array: afterSigil(scanner, "@", at) };
  return afterSigil(scanner, scanner.text[scanner.at++] as Sigil, at);
}

export function afterSigil(scanner: Scanner, sigil: Sigil, at: number): Expression {
  scanner.take(/\s+(?=[\w{$])/y);
  const name = scanner.take(NAME) ?? scanner.take(BRACED_NAME)?.slice(1, -1).trim();
  if (name) return { kind: "variable", at, sigil, name };
  if (scanner.look(/\$[\w{$]/y)) {
    return { kind: "dereference", at, sigil, reference: scanner.nested(() => parseVariable(scanner)) };
  }
  if (scanner.take(/\{/y)) return { kind: "dereference", at, sigil, reference: enclosed(scanner, "}") };
  return { kind: "variable", at, sigil, name: scanner.take(PUNCTUATION) ?? scanner.fail("Expected a variable name") };
}

/**
 * Parses the `[...]` or `{...}` at the cursor, with its arrow if it has one. Directly after a variable (`first`)
 * and without an arrow, it picks from the array or hash of that name; otherwise it follows a reference.
 */
export function subscript(scanner: Scanner, value: Expression, first: boolean): Expression {
  const { at } = value;
  const arrow = scanner.eat("->");
  const container: Container = scanner.peek() === "[" ? "array" : "hash";
  const sigil = container === "array" ? "@" : "%";
  const key = readKey(scanner, container);
  if (arrow || !first || (value.kind !== "variable" && value.kind !== "dereference")) {
    return { kind: "element", at, container, base: { kind: "dereference", at, sigil, reference: value }, key };
  }
  const base = { ...value, sigil } as Expression;
  if (value.sigil === "$") return { kind: "element", at, container, base, key };
  return { kind: "slice", at, container, base, keys: key };
}

function readKey(scanner: Scanner, container: Container): Expression {
  const at = scanner.offset;
  const bare = scanner.take(BARE_KEY);
  if (bare) return { kind: "string", at, value: bare.slice(1, -1).trim() };
  scanner.at++;
  return enclosed(scanner, container === "array" ? "]" : "}");
}

function enclosed(scanner: Scanner, close: string): Expression {
  const inner = parseExpression(scanner);
  scanner.expect(close);
  return inner;
}
