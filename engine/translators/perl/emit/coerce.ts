// Perl's conversions, each left out where the value's type makes it needless.

import { num, str } from "../../../guest/perl/scalars.ts";
import * as js from "../../js/index.ts";
import {
  ABSENT,
  BOOLEAN,
  DIGITS,
  INTEGER,
  NATURAL,
  NEGATIVE,
  NUMBER,
  TEXT,
  typeOfNumber,
  type Value,
  WORD,
  within,
} from "../types.ts";
import type { Translation } from "./translation.ts";

export const NOTHING: js.Expression = js.atom("undefined");

export function numberValue(value: number): Value {
  return { js: js.atom(value), type: typeOfNumber(value) };
}

export function textValue(value: string): Value {
  return { js: js.string(value), type: value === "0" ? DIGITS : WORD };
}

export function booleanValue(expression: js.Expression): Value {
  return { js: expression, type: BOOLEAN };
}

/** The value of a number or string literal. */
export function constantOf(expression: js.Expression): string | number | undefined {
  if (expression.kind === "string") return expression.value;
  if (expression.kind !== "atom" || !/^-?\d/.test(expression.text)) return undefined;
  const { text } = expression;
  return text.startsWith("-") ? -Number(text.slice(1)) : Number(text);
}

/** Whether evaluating `expression` twice is the same as once. */
export function isSimple(expression: js.Expression): boolean {
  if (expression.kind === "member") return isSimple(expression.object);
  if (expression.kind === "index") return isSimple(expression.object) && isSimple(expression.index);
  return expression.kind === "atom" || expression.kind === "string";
}

export function toNumber(t: Translation, value: Value): Value {
  if (within(value.type, NUMBER)) return value;
  const constant = constantOf(value.js);
  if (constant !== undefined) return numberValue(num(constant));
  if (value.js === NOTHING) return numberValue(0);
  const type = within(value.type, INTEGER | BOOLEAN | ABSENT) ? (value.type & NEGATIVE) | NATURAL : NUMBER;
  if (within(value.type, NUMBER | ABSENT)) return { js: js.binary(value.js, "??", js.atom(0)), type };
  return { js: t.helper("num", value.js), type };
}

export function toInteger(t: Translation, value: Value): js.Expression {
  const number = toNumber(t, value);
  return within(number.type, INTEGER) ? number.js : js.call("Math.trunc", number.js);
}

/** What may stand in a template: text, or a whole number. */
export function toPrintable(t: Translation, value: Value): js.Expression {
  const constant = constantOf(value.js);
  if (constant !== undefined) return js.string(str(constant));
  if (within(value.type, TEXT | INTEGER)) return value.js;
  if (value.js === NOTHING) return js.string("");
  if (within(value.type, TEXT | INTEGER | ABSENT)) return js.binary(value.js, "??", js.string(""));
  return t.helper("str", value.js);
}

export function toText(t: Translation, value: Value): js.Expression {
  const isPlain = within(value.type, TEXT | ABSENT) || constantOf(value.js) !== undefined;
  return isPlain ? toPrintable(t, value) : t.helper("str", value.js);
}

/** Something that JavaScript finds true exactly when Perl would. */
export function toTest(t: Translation, value: Value): js.Expression {
  const constant = constantOf(value.js);
  if (constant !== undefined) return js.atom(constant !== 0 && constant !== "" && constant !== "0");
  return value.type & DIGITS ? t.helper("truthy", value.js) : value.js;
}

/** A hash key: JavaScript makes the same text of strings and whole numbers as Perl does. */
export function toKey(t: Translation, value: Value): js.Expression {
  return toPrintable(t, value);
}
