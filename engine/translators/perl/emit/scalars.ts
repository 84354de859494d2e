import * as js from "../../js/index.ts";
import type { Expression, Node, Part } from "../syntax/tree.ts";
import { ANY, INTEGER, NATURAL, REFERENCE, TEXT, typeOfNumber, UNDEFINED, type Value, WORD } from "../types.ts";
import { assignment, declareEarly, step } from "./assignments.ts";
import { blockValue } from "./blocks.ts";
import { callValue, subReference } from "./calls.ts";
import { constantOf, NOTHING, textValue, toPrintable } from "./coerce.ts";
import { arrayOf, hashOf, isList, joined } from "./lists.ts";
import { binary, conditional, logical, unary } from "./operators.ts";
import { matchTest, regexOf, substitution, transliteration } from "./patterns.ts";
import { readElement, referenceTo, whole } from "./places.ts";
import { closure } from "./subs.ts";
import type { Translation } from "./translation.ts";
import { readScalar, tableFor } from "./variables.ts";

/** `node` in scalar context. */
export function scalar(t: Translation, node: Expression): Value {
  const value = writeScalar(t, node);
  t.origins.expression(value.js, node.at);
  return value;
}

function writeScalar(t: Translation, node: Expression): Value {
  switch (node.kind) {
    case "number":
      return { js: js.atom(node.text), type: typeOfNumber(node.value) };
    case "string":
      return textValue(node.value);
    case "interpolation":
      return concatenation(node.parts.map((part) => spliced(t, part)));
    case "variable":
    case "dereference":
      return variableValue(t, node);
    case "element":
      return readElement(t, node);
    case "lastIndex":
      return { js: js.binary(js.member(whole(t, node.array).js, "length"), "-", js.atom(1)), type: INTEGER };
    case "declaration":
      return scalar(t, declareEarly(t, node));
    case "list":
      return lastOf(t, node);
    case "slice":
      return { js: js.method(arrayOf(t, [node]).js, "at", js.atom(-1)), type: ANY };
    case "newArray":
      return { js: arrayOf(t, node.items, "copy").js, type: REFERENCE };
    case "newHash": {
      const table = hashOf(t, node.items).js;
      return { js: node.items.length > 0 ? table : tableFor(t, t.program.referenceKeys, table), type: REFERENCE };
    }
    case "closure":
      return { js: closure(t, node), type: REFERENCE };
    case "reference":
      return {
        js: node.operand.kind === "subName" ? subReference(t, node.operand) : referenceTo(t, node.operand),
        type: REFERENCE,
      };
    case "bareword":
    case "subName":
    case "call":
    case "callReference":
    case "method":
      return callValue(t, node);
    case "unary":
      return unary(t, node);
    case "step":
      return step(t, node, true);
    case "binary":
      return binary(t, node);
    case "logical":
      return logical(t, node);
    case "assign":
      return assignment(t, node);
    case "conditional":
      return conditional(t, node);
    case "pattern":
      return { js: regexOf(t, node), type: REFERENCE };
    case "match":
      return matchTest(t, node);
    case "substitute":
      return substitution(t, node, true);
    case "transliterate":
      return transliteration(t, node, true);
    case "do":
    case "eval":
      return blockValue(t, node, "scalar");
    case "range":
      return t.unconverted(node.at, "the flip-flop operator");
    case "return":
    case "jump":
      return t.unconverted(node.at, "a jump out of the middle of an expression");
    case "foreign":
      return t.unconverted(node.at, node.what);
  }
}

function variableValue(t: Translation, node: Node<"variable" | "dereference">): Value {
  if (node.sigil === "@") return { js: js.member(whole(t, node).js, "length"), type: NATURAL };
  if (node.sigil === "%") return { js: js.member(js.call("Object.keys", whole(t, node).js), "length"), type: NATURAL };
  if (node.kind === "variable") return readScalar(t, node);
  return { js: js.member(scalar(t, node.reference).js, "value"), type: ANY };
}

function lastOf(t: Translation, { items }: Node<"list">): Value {
  const values = items.map((item) => scalar(t, item));
  const last = values.pop();
  if (!last) return { js: NOTHING, type: UNDEFINED };
  const effects = values.map((value) => value.js).filter((value) => constantOf(value) === undefined);
  return { js: [...effects, last.js].reduce((left, right) => js.binary(left, ",", right)), type: last.type };
}

/** A part of a double-quoted string, ready for a template. */
export function spliced(t: Translation, part: Part): js.Expression {
  if (typeof part === "string") return js.string(part);
  const variable = t.use(part)?.variable;
  if (variable?.sigil === "@" && variable.hoisted && variable.uses.length === 1 && t.use(part)?.role === "read") {
    t.bug(part.at, `Perl reads @${variable.name} as an empty array. For an at sign, write \\@.`);
  }
  return isList(t, part) && part.kind !== "call" ? joined(t, js.string(" "), [part]) : toPrintable(t, scalar(t, part));
}

export function concatenation(parts: js.Expression[]): Value {
  const text = js.template(parts);
  if (text.kind === "string") return textValue(text.value);
  const isWord = text.kind === "template" && text.parts.some((part) => typeof part === "string" && part !== "0");
  return { js: text, type: isWord ? WORD : TEXT };
}
