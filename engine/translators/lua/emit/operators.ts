import * as js from "../../js/index.ts";
import { isChoice, mayOverload } from "../analysis/infer-values.ts";
import * as types from "../analysis/types.ts";
import { BOOLEAN, INTEGER, INVALID, isOnly, mayBe, NIL, NUMBER, STRING, type Type } from "../analysis/types.ts";
import { type Expression, isCall, type Node } from "../syntax/tree.ts";
import { condition, negated, testsAlike, truth, warnOfInvalid } from "./conditions.ts";
import { provenBy } from "./entities.ts";
import { isSimple, value } from "./expressions.ts";
import type { Translation } from "./translation.ts";

const COMPARISONS: Readonly<Record<string, string>> = {
  "==": "===",
  "~=": "!==",
  "<": "<",
  ">": ">",
  "<=": "<=",
  ">=": ">=",
};

export function operator(t: Translation, node: Node<"unary" | "binary">): js.Expression {
  if (node.kind === "unary") return unary(t, node);
  const { operator: symbol, left, right } = node;
  if (symbol === "and") return and(t, node);
  if (symbol === "or") return or(t, node);
  const isNilTest = left.kind === "nil" || right.kind === "nil";
  if (!isNilTest && mayOverload(t.program, t.typeOf(left), t.typeOf(right))) {
    return t.helper("operate", value(t, left), js.string(symbol), value(t, right));
  }
  if (symbol === "..") return js.template([text(t, left), text(t, right)]);
  if (Object.hasOwn(COMPARISONS, symbol)) return comparison(t, node);
  if (symbol === "%") return t.helper("mod", value(t, left), value(t, right));
  return js.binary(number(t, left), symbol === "^" ? "**" : symbol, number(t, right));
}

function unary(t: Translation, { operator: symbol, operand }: Node<"unary">): js.Expression {
  const type = t.typeOf(operand);
  if (symbol === "not") return js.not(condition(t, operand));
  if (symbol === "#") return length(t, operand);
  if (mayOverload(t.program, type)) return t.helper("operate", value(t, operand), js.string("unm"));
  return js.unary("-", number(t, operand));
}

export function length(t: Translation, node: Expression): js.Expression {
  const type = t.typeOf(node);
  const isNative = types.isArray(type) || isOnly(type, STRING | NIL);
  return isNative ? js.member(value(t, node), "length") : t.helper("len", value(t, node));
}

/** A field that the log's line left out is one that EQEmu would have set. */
function isOfEvent(t: Translation, node: Expression): boolean {
  return node.kind === "index" && (types.isAlways(t.typeOf(node.object), "event") || isOfEvent(t, node.object));
}

/** What an operand may be where it stands. Lua stops on a nil there, and JavaScript would go on. */
export function operandType(t: Translation, node: Expression): Type {
  const type = t.typeOf(node);
  if (type === types.plain(NIL)) return type;
  const binding = t.program.bindings.get(node);
  const source =
    t.program.assigned.get(node) ?? (binding?.owner && binding.assignments === 1 ? binding.value : node) ?? node;
  return isOfEvent(t, source) || !mayBe(t.typeOf(source), NIL) ? types.without(type, NIL) : type;
}

export function number(t: Translation, node: Expression): js.Expression {
  return isOnly(operandType(t, node), NUMBER) ? value(t, node) : t.helper("num", value(t, node));
}

/** `<` and its kin, which take two numbers or two strings and nothing else. */
function ordering(t: Translation, { operator: symbol, left, right }: Node<"binary">): js.Expression {
  const [ours, theirs] = [operandType(t, left), operandType(t, right)];
  const kind = [NUMBER, STRING].find((bits) =>
    [ours, theirs].some((type) => type.bits & bits && isOnly(type, bits | NIL)),
  );
  if (!kind) return t.helper("operate", value(t, left), js.string(symbol), value(t, right));
  const checked = (node: Expression, type: Type): js.Expression => {
    if (isOnly(type, kind)) return value(t, node);
    return t.helper(kind === STRING ? "textual" : isOnly(type, NUMBER | NIL) ? "num" : "numeric", value(t, node));
  };
  return js.binary(checked(left, ours), symbol, checked(right, theirs));
}

/** An operand of `..`, fit for a template. A fraction is printed to 14 digits, and nil is an error. */
export function text(t: Translation, node: Expression): js.Expression {
  const isPlain = isOnly(operandType(t, node), STRING | INTEGER);
  const isShortFraction = node.kind === "number" && /^\d{1,7}\.\d{1,4}$/.test(String(node.value));
  return isPlain || isShortFraction ? value(t, node) : t.helper("str", value(t, node));
}

function kindOf(type: Type): string | undefined {
  if ((type.bits & ~NIL) === 0) return undefined;
  if (isOnly(type, NUMBER | NIL)) return "a number";
  return isOnly(type, STRING | NIL) ? "a string" : isOnly(type, BOOLEAN | NIL) ? "true or false" : undefined;
}

function comparison(t: Translation, node: Node<"binary">): js.Expression {
  const { operator: symbol, left, right, at } = node;
  const [ours, theirs] = [kindOf(t.typeOf(left)), kindOf(t.typeOf(right))];
  const isEquality = symbol === "==" || symbol === "~=";
  const isMismatch = ours !== undefined && theirs !== undefined && ours !== theirs;
  if (isMismatch) {
    const outcome = isEquality ? "are never equal" : "cannot be compared";
    t.bug(at, `The left side is ${ours} and the right ${theirs}, which in Lua ${outcome}.`);
    if (!isEquality) return t.helper("operate", value(t, left), js.string(symbol), value(t, right));
  }
  if (!isEquality) return ordering(t, node);
  const type = t.typeOf(left);
  if (right.kind === "nil" && type.bits & INVALID && !mayBe(type, NIL)) warnOfInvalid(t, left);
  const written = js.binary(remainder(t, left, right) ?? value(t, left), COMPARISONS[symbol]!, value(t, right));
  const isSearch = right.kind === "nil" && isCall(left) && /^string\.(?:findi?|match)$/.test(nameOf(t, left));
  if (!isSearch) return written;
  return symbol === "~=" ? condition(t, left) : negated(condition(t, left));
}

function nameOf(t: Translation, node: Node<"call" | "method">): string {
  const { target } = t.program.calls.get(node)!;
  return target.kind === "builtin" ? target.name : "";
}

/** The two languages' `%` differ in sign only, so they agree on whether it is 0. */
function remainder(t: Translation, node: Expression, compared: Expression): js.Expression | undefined {
  if (node.kind !== "binary" || node.operator !== "%" || compared.kind !== "number" || compared.value !== 0)
    return undefined;
  return js.binary(number(t, node.left), "%", number(t, node.right));
}

function and(t: Translation, { left, right }: Node<"binary">): js.Expression {
  const type = t.typeOf(left);
  const first = value(t, left);
  const second = t.knowing(provenBy(t, left, true), () => value(t, right));
  if (testsAlike(type)) return js.binary(first, "&&", second);
  if (!mayBe(type, BOOLEAN)) return js.conditional(truth(t, first, type), second, js.atom("undefined"));
  return isSimple(first)
    ? js.conditional(truth(t, first, type), second, first)
    : t.helper("and", first, js.arrow([], second));
}

function or(t: Translation, node: Node<"binary">): js.Expression {
  const { left, right } = node;
  if (isChoice(t.program, node)) {
    const { left: test, right: chosen } = left as Node<"binary">;
    const yes = (): js.Expression => t.knowing(provenBy(t, test, true), () => value(t, chosen));
    return js.conditional(condition(t, test), yes(), value(t, right));
  }
  const type = t.typeOf(left);
  const [first, second] = [value(t, left), value(t, right)];
  if (testsAlike(type)) return js.binary(first, "||", second);
  if (!mayBe(type, BOOLEAN | INVALID)) return js.binary(first, "??", second);
  return isSimple(first)
    ? js.conditional(truth(t, first, type), first, second)
    : t.helper("or", first, js.arrow([], second));
}
