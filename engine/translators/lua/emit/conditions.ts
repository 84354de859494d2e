// In Lua only nil and false are false. JavaScript's own test is used wherever no 0, "" or invalid entity can occur.

import * as js from "../../js/index.ts";
import * as types from "../analysis/types.ts";
import { BOOLEAN, INVALID, mayBe, NIL, NUMBER, STRING, type Type } from "../analysis/types.ts";
import { type Expression, isCall } from "../syntax/tree.ts";
import { bare, provenBy } from "./entities.ts";
import { value } from "./expressions.ts";
import { patternTest } from "./patterns.ts";
import { type Translation, UNDEFINED } from "./translation.ts";

/** Whether JavaScript finds each of its values true or false as Lua does. */
export function testsAlike(type: Type): boolean {
  return !mayBe(type, NUMBER | STRING | INVALID);
}

export function negated(test: js.Expression): js.Expression {
  return test.kind === "unary" && test.operator === "!" ? test.operand : js.not(test);
}

/** An expression of which only the truth matters. */
export function condition(t: Translation, node: Expression): js.Expression {
  if (node.kind === "unary" && node.operator === "not") return negated(condition(t, node.operand));
  if (node.kind === "binary" && (node.operator === "and" || node.operator === "or")) {
    const isAnd = node.operator === "and";
    const left = condition(t, node.left);
    const right = t.knowing(provenBy(t, node.left, isAnd), () => condition(t, node.right));
    return js.binary(left, isAnd ? "&&" : "||", right);
  }
  const search = isCall(node) ? patternTest(t, node) : undefined;
  if (search) return search;
  const type = t.typeOf(node);
  warnIfAlwaysTrue(t, node, type);
  warnIfNeverTrue(t, node, type);
  return truth(t, value(t, node), type);
}

export function truth(t: Translation, written: js.Expression, type: Type): js.Expression {
  if (testsAlike(type)) return bare(written);
  const isOnlyNil = !mayBe(type, BOOLEAN) && mayBe(type, NIL | INVALID);
  return isOnlyNil ? js.binary(written, "!==", UNDEFINED) : t.helper("truthy", written);
}

function warnIfAlwaysTrue(t: Translation, node: Expression, type: Type): void {
  if (mayBe(type, NIL | BOOLEAN) || type === types.NOTHING) return;
  if (type.bits & INVALID) warnOfInvalid(t, node);
  else if (type.references.length === 0) {
    t.bug(
      node.at,
      `This test is always true: in Lua any ${type.bits & STRING ? "string" : "number"} is, even ${type.bits & STRING ? '""' : 0}.`,
    );
  }
}

function warnIfNeverTrue(t: Translation, node: Expression, type: Type): void {
  if (type === types.plain(NIL) && isCall(t.program.bindings.get(node)?.value ?? node))
    t.bug(node.at, "This test is never true: the function returns nothing.");
}

export function warnOfInvalid(t: Translation, node: Expression): void {
  if (t.program.bindings.get(node)?.isChecked) return;
  t.bug(node.at, "This does not tell whether the entity is there: a missing one is not nil in Lua. Test its `valid`.");
}
