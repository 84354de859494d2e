// Where EQEmu gives an invalid entity, questhost gives `null`. Nil stays `undefined`, so the two can be told apart.

import type { Field } from "../../../base/fields/index.ts";
import * as js from "../../js/index.ts";
import { INVALID, isAlways, mayBe, NIL } from "../analysis/types.ts";
import { type Expression, keyOf } from "../syntax/tree.ts";
import { value } from "./expressions.ts";
import { operandType } from "./operators.ts";
import type { Translation } from "./translation.ts";

const FALLBACKS: Readonly<Record<string, js.Expression>> = {
  number: js.atom(0),
  text: js.string(""),
  boolean: js.atom(false),
  object: js.atom("null"),
};
const [FALSE, NULL] = [FALLBACKS.boolean!, FALLBACKS.object!];
const PROVES_VALID = /^Is(?:Client|NPC|Pet|Corpse|Mob|Bot)$/;

/** What stands for an entity in `Translation.valid`: its variable, or the event's field. */
export function subjectOf(t: Translation, node: Expression): unknown {
  if (node.kind === "index" && isAlways(t.typeOf(node.object), "event")) return keyOf(node);
  return t.program.bindings.get(node);
}

export function mayBeInvalid(t: Translation, node: Expression): boolean {
  if (node.kind === "method" && node.name.startsWith("CastTo")) return mayBeInvalid(t, node.object);
  if (node.kind === "index" && keyOf(node) === "self") return false;
  const binding = t.program.bindings.get(node);
  // A method is only ever called on something.
  if (binding?.owner?.node?.isMethod && binding.owner.params[0] === binding) return false;
  return mayBe(t.typeOf(node), INVALID) && !t.valid.has(subjectOf(t, node));
}

/** The entities that are valid if a test comes out this way. */
export function provenBy(t: Translation, test: Expression, outcome: boolean): unknown[] {
  if (test.kind === "unary" && test.operator === "not") return provenBy(t, test.operand, !outcome);
  if (test.kind === "binary" && test.operator === (outcome ? "and" : "or")) {
    return [...provenBy(t, test.left, outcome), ...provenBy(t, test.right, outcome)];
  }
  if (test.kind === "binary" && test.operator === (outcome ? "or" : "and")) {
    const byRight = provenBy(t, test.right, outcome);
    return byRight.length === 0 ? [] : provenBy(t, test.left, outcome).filter((subject) => byRight.includes(subject));
  }
  if (test.kind === "index" && keyOf(test) === "joined" && outcome) return ["other"];
  const asks =
    test.kind === "index"
      ? keyOf(test) === (outcome ? "valid" : "null")
      : test.kind === "method" && outcome && PROVES_VALID.test(test.name);
  const subject = asks && "object" in test ? subjectOf(t, test.object) : undefined;
  return subject === undefined ? [] : [subject];
}

/** What a call on an invalid entity gives. */
export function withFallback(result: js.Expression, returns: Field | undefined): js.Expression {
  const fallback = returns?.type.endsWith("[]") ? js.array([]) : FALLBACKS[returns?.kind ?? ""];
  return fallback ? js.binary(result, "??", fallback) : result;
}

/** Without its fallback, where `undefined` will do as well. */
export function bare(node: js.Expression, onlyIf: js.Expression = FALSE): js.Expression {
  return node.kind === "binary" && node.operator === "??" && node.right === onlyIf ? node.left : node;
}

export function unused(node: js.Expression): js.Expression {
  return node.kind === "binary" && node.operator === "??" ? node.left : node;
}

export function receiver(t: Translation, node: Expression): js.Expression {
  const written = bare(value(t, node), NULL);
  // `?.` would pass over a nil too.
  return mayBeInvalid(t, node) && operandType(t, node).bits & NIL ? t.helper("notNil", written) : written;
}

/** A value for a variable. The event leaves out a party that is not there, where Lua has an invalid entity. */
export function stored(t: Translation, node: Expression): js.Expression {
  const isParty = node.kind === "index" && keyOf(node) === "other" && isAlways(t.typeOf(node.object), "event");
  return isParty && mayBeInvalid(t, node) ? js.binary(value(t, node), "??", NULL) : value(t, node);
}

/** `entity.valid` and `entity.null`. */
export function validity(t: Translation, node: Expression, key: "valid" | "null"): js.Expression {
  const isOptional = mayBeInvalid(t, node);
  const valid = js.member(receiver(t, node), "valid", isOptional);
  if (key === "null") return js.not(valid);
  return isOptional ? js.binary(valid, "??", FALSE) : valid;
}
