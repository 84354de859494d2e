import { num } from "../../../guest/perl/scalars.ts";
import * as js from "../../js/index.ts";
import { changes } from "../analysis/model.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { bare } from "../syntax/walk.ts";
import {
  ABSENT,
  BOOLEAN,
  DIGITS,
  INTEGER,
  NATURAL,
  NUMBER,
  REFERENCE,
  TEXT,
  type Type,
  type Value,
  within,
} from "../types.ts";
import { booleanValue, constantOf, isSimple, toNumber, toPrintable, toTest, toText } from "./coerce.ts";
import { arrayOf, isList } from "./lists.ts";
import { concatenation, scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";

const NUMERIC: Readonly<Record<string, string>> = {
  "==": "===",
  "!=": "!==",
  "<": "<",
  ">": ">",
  "<=": "<=",
  ">=": ">=",
};
const TEXTUAL: Readonly<Record<string, string>> = { eq: "===", ne: "!==", lt: "<", gt: ">", le: "<=", ge: ">=" };
const BITWISE: Readonly<Record<string, string>> = {
  "&": "bitAnd",
  "|": "bitOr",
  "^": "bitXor",
  "<<": "shiftLeft",
  ">>": "shiftRight",
};

/** `node` as a condition. */
export function test(t: Translation, expression: Expression): js.Expression {
  const node = bare(expression);
  if (node.kind === "logical" && node.operator !== "//") {
    return js.binary(test(t, node.left), node.operator, test(t, node.right));
  }
  if (node.kind === "assign" && node.operator === "" && constantOf(scalarIfLiteral(t, node.value)) !== undefined) {
    t.bug(node.at, "This condition assigns with = where a comparison was probably meant.");
  }
  if (node.kind === "list" && node.items.length > 1)
    t.bug(node.at, "This condition has a comma, so only what follows the comma counts.");
  return toTest(t, scalar(t, node));
}

function scalarIfLiteral(t: Translation, node: Expression): js.Expression {
  return node.kind === "number" || node.kind === "string" ? scalar(t, node).js : js.atom("");
}

export function unary(t: Translation, { operator, operand }: Node<"unary">): Value {
  if (operator === "!") return booleanValue(js.not(test(t, operand)));
  const number = toNumber(t, scalar(t, operand));
  return operator === "-"
    ? { js: js.unary("-", number.js), type: number.type | INTEGER }
    : { js: js.unary("~", number.js), type: INTEGER };
}

export function binary(t: Translation, node: Node<"binary">): Value {
  const { operator } = node;
  if (operator === "xor")
    return booleanValue(js.binary(js.unary("!", test(t, node.left)), "!==", js.unary("!", test(t, node.right))));
  const left = scalar(t, node.left);
  if (operator === "~~") {
    const right = isList(t, node.right) ? arrayOf(t, [node.right]) : scalar(t, node.right);
    return booleanValue(t.helper("smartMatch", left.js, right.js));
  }
  const right = scalar(t, node.right);
  if (Object.hasOwn(NUMERIC, operator)) return booleanValue(compareNumbers(t, node, left, right));
  if (Object.hasOwn(TEXTUAL, operator)) return booleanValue(compareTexts(t, TEXTUAL[operator]!, left, right));
  return arithmetic(t, operator, left, right);
}

/** Any operator that also has an assigning form, and the two orderings. */
export function arithmetic(t: Translation, operator: string, left: Value, right: Value): Value {
  if (operator === ".") return concatenation([toPrintable(t, left), toPrintable(t, right)]);
  if (operator === "x") return { js: t.helper("repeat", left.js, right.js), type: TEXT };
  if (operator === "cmp") return { js: t.helper("compare", toText(t, left), toText(t, right)), type: INTEGER };
  if (operator === "%") return remainder(t, left, right);
  if (within(left.type | right.type, BOOLEAN) && (operator === "&" || operator === "|")) {
    return { js: js.binary(left.js, operator, right.js), type: INTEGER };
  }
  if (Object.hasOwn(BITWISE, operator)) return { js: t.helper(BITWISE[operator]!, left.js, right.js), type: INTEGER };
  if (operator === "/" && !Number(constantOf(right.js)))
    return { js: t.helper("divide", left.js, right.js), type: NUMBER };
  const [a, b] = [toNumber(t, left), toNumber(t, right)];
  if (operator === "<=>") return { js: js.call("Math.sign", js.binary(a.js, "-", b.js)), type: INTEGER };
  return {
    js: js.binary(a.js, operator, b.js),
    type: resultType(operator, a, b),
  };
}

function resultType(operator: string, left: Value, right: Value): Type {
  if (operator === "/" || (operator === "**" && !within(right.type, NATURAL))) return NUMBER;
  const type = left.type | right.type | NATURAL;
  return operator === "-" ? type | INTEGER : type;
}

function remainder(t: Translation, left: Value, right: Value): Value {
  const divisor = constantOf(right.js);
  const isPositive = typeof divisor === "number" && divisor > 0 && within(right.type, NATURAL);
  if (isPositive && within(left.type, NATURAL)) return { js: js.binary(left.js, "%", right.js), type: NATURAL };
  return { js: t.helper("mod", left.js, right.js), type: within(right.type, NATURAL) ? NATURAL : INTEGER };
}

/** Whether undef, which Perl takes for 0, gives the same answer against `constant` as JavaScript's undefined. */
function undefinedAgrees(operator: string, constant: number): boolean {
  if (operator === "==" || operator === "!=") return constant !== 0;
  return { "<": constant <= 0, "<=": constant < 0, ">": constant >= 0, ">=": constant > 0 }[operator] ?? false;
}

function compareNumbers(t: Translation, node: Node<"binary">, left: Value, right: Value): js.Expression {
  const { operator } = node;
  const isEquality = operator === "==" || operator === "!=";
  const word = [left, right]
    .map((side) => constantOf(side.js))
    .find((side) => typeof side === "string" && !/^\s*[-+.\d]/.test(side));
  if (word) t.bug(node.at, `${operator} compares numbers, and "${word}" counts as 0. For text, Perl has eq and ne.`);
  const other = toNumber(t, right);
  const constant = constantOf(other.js);
  if (isEquality && within(left.type, BOOLEAN | ABSENT) && (constant === 0 || constant === 1)) {
    const isDenied = (constant === 1) !== (operator === "==");
    return isDenied ? js.not(left.js) : left.type & ABSENT ? js.binary(left.js, "===", js.atom(true)) : left.js;
  }
  if (isEquality && typeof constant === "number" && namesOneTimer(t, node.left, constant)) {
    return js.binary(left.js, NUMERIC[operator]!, js.string(String(constant)));
  }
  if (
    isEquality &&
    typeof constant === "number" &&
    constant !== 0 &&
    left.type & REFERENCE &&
    within(left.type, REFERENCE | ABSENT)
  ) {
    t.bug(node.at, `This is an object or nothing, so it never equals ${constant}.`);
  }
  // Two references are equal when they are the same thing.
  const areReferences =
    isEquality && within(left.type | right.type, REFERENCE | ABSENT) && left.type & right.type & REFERENCE;
  if (areReferences) return js.binary(left.js, operator, right.js);
  const asItIs =
    typeof constant === "number" && within(left.type, NUMBER | ABSENT) && undefinedAgrees(operator, constant);
  return js.binary(asItIs ? left.js : toNumber(t, left).js, NUMERIC[operator]!, other.js);
}

/** Whether `node` is `$timer`, and only the timer of exactly this name can equal `number`. */
function namesOneTimer(t: Translation, node: Expression, number: number): boolean {
  const variable = t.use(bare(node))?.variable;
  if (variable?.name !== "timer" || !variable.exported || variable.uses.some(changes) || number === 0) return false;
  return [...t.program.timerNames].every(
    (name) => name !== undefined && (name === String(number) || num(name) !== number),
  );
}

function compareTexts(t: Translation, operator: string, left: Value, right: Value): js.Expression {
  const other = toText(t, right);
  if (!operator.endsWith("==") || other.kind !== "string" || other.value === "") {
    return js.binary(toText(t, left), operator, other);
  }
  if (within(left.type, INTEGER | ABSENT) && js.isIndex(other.value))
    return js.binary(left.js, operator, js.atom(other.value));
  return js.binary(within(left.type, TEXT | ABSENT) ? left.js : toText(t, left), operator, other);
}

/** `&&`, `||` and `//` for their value. */
export function logical(t: Translation, node: Node<"logical">): Value {
  return choose(t, node.operator, scalar(t, node.left), scalar(t, node.right));
}

export function choose(t: Translation, operator: string, left: Value, right: Value): Value {
  const type = (operator === "&&" ? left.type : left.type & ~ABSENT) | right.type;
  if (operator === "//") return { js: js.binary(left.js, "??", right.js), type };
  if (!(left.type & DIGITS)) return { js: js.binary(left.js, operator, right.js), type };
  if (!isSimple(left.js))
    return { js: t.helper(operator === "&&" ? "and" : "or", left.js, js.arrow([], right.js)), type };
  const [yes, no] = operator === "&&" ? [right, left] : [left, right];
  return { js: js.conditional(toTest(t, left), yes.js, no.js), type };
}

export function conditional(t: Translation, node: Node<"conditional">): Value {
  const condition = test(t, node.test);
  const [yes, no] = [scalar(t, node.yes), scalar(t, node.no)];
  return { js: js.conditional(condition, yes.js, no.js), type: yes.type | no.type };
}
