// Arrays, hashes and their elements. A reference to an array or a hash is that same JavaScript object.

import * as js from "../../js/index.ts";
import type { Variable } from "../analysis/model.ts";
import { isCapture } from "../analysis/resolve.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { bare } from "../syntax/walk.ts";
import {
  ABSENT,
  ANY,
  INTEGER,
  NATURAL,
  NEGATIVE,
  NUMBER,
  REFERENCE,
  TEXT,
  type Type,
  UNDEFINED,
  type Value,
  within,
} from "../types.ts";
import { declareEarly } from "./assignments.ts";
import { wholeDraw } from "./builtins.ts";
import { constantOf, NOTHING, toKey, toNumber, toPrintable } from "./coerce.ts";
import { arrayOf } from "./lists.ts";
import { mayBeWrongKind, type Reach } from "./reference-kinds.ts";
import { concatenation, scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";
import { nameOf, readScalar, typeAt } from "./variables.ts";

/** An array or a hash, and the type of its elements. */
export interface Whole extends Value {
  variable?: Variable;
  /** Reached through a reference that may be undef. */
  mayBeMissing?: boolean;
}

/** Something that can be assigned to. */
export interface Place extends Value {
  variable?: Variable;
}

function emptyFor(sigil: string): js.Expression {
  return sigil === "@" ? js.array([]) : { kind: "object", properties: [] };
}

function lookUp(t: Translation, node: Expression, creates: boolean, reach: Reach): Whole {
  const found = follow(t, node, creates, reach);
  if (node.kind !== "dereference" || !mayBeWrongKind(t, node, reach)) return found;
  return { ...found, js: t.helper(node.sigil === "@" ? "asArray" : "asHash", found.js) };
}

function follow(t: Translation, node: Expression, creates: boolean, reach: Reach): Whole {
  if (node.kind === "declaration") return lookUp(t, declareEarly(t, node), creates, reach);
  if (node.kind === "variable" && isCapture(node))
    return { js: js.member(js.atom(t.temporary("match")), "named"), type: TEXT };
  const use = node.kind === "variable" ? t.use(node) : undefined;
  if (use) return { js: nameOf(t, use), type: typeAt(t, use), variable: use.variable };
  if (node.kind !== "dereference") return arrayOf(t, [node]);
  const reference = bare(node.reference);
  const isPlace = reference.kind === "element" || (reference.kind === "variable" && t.use(reference)?.role === "fill");
  if (!creates || !isPlace) {
    const value = scalar(t, reference);
    return { js: value.js, type: ANY, mayBeMissing: (value.type & ABSENT) !== 0 };
  }
  // Perl makes the array or hash on the first write through an undefined reference.
  const holder = place(t, reference);
  if (!(holder.type & ABSENT)) return { js: holder.js, type: ANY };
  store(t, holder, REFERENCE);
  if (reference.kind === "variable" && holder.variable && !holder.variable.isVivified) {
    holder.variable.isVivified = t.isStale = true;
  }
  return { js: js.assign(holder.js, emptyFor(node.sigil), "??="), type: ANY };
}

/** The array or hash to read; an undefined reference reads as an empty one. */
export function whole(t: Translation, node: Expression, reach: Reach = "whole"): Whole {
  const found = lookUp(t, bare(node), false, reach);
  const inner = bare(node);
  if (!found.mayBeMissing || inner.kind !== "dereference") return found;
  return { js: js.binary(found.js, "??", emptyFor(inner.sigil)), type: found.type };
}

/** The array or hash to change. */
export function writable(t: Translation, node: Expression, reach: Reach = "whole"): Whole {
  return lookUp(t, bare(node), true, reach);
}

export function store(t: Translation, { variable }: Place, type: Type): void {
  if (variable) t.widen(variable.cell, type);
}

/** `$seen{$x, $y}` has one key, made of both. */
function joinedKey(t: Translation, parts: readonly Expression[]): Value {
  return concatenation(parts.flatMap((part) => [js.string("\x1c"), toPrintable(t, scalar(t, part))]).slice(1));
}

function hashKey(t: Translation, owner: Whole, key: Expression): js.Expression {
  const value = key.kind === "list" && key.items.length > 1 ? joinedKey(t, key.items) : scalar(t, key);
  const constant = constantOf(value.js);
  if (constant === undefined || constant in Object.prototype)
    t.widen(owner.variable?.keys ?? t.program.referenceKeys, value.type);
  return toKey(t, value);
}

/** The hash and the key of `$hash{key}`. */
export function entry(t: Translation, node: Node<"element">): [js.Expression, js.Expression] {
  const owner = whole(t, node.base, "element");
  return [owner.js, hashKey(t, owner, node.key)];
}

export function readElement(t: Translation, node: Node<"element">): Value {
  const parameter = t.use(node);
  if (parameter) return { js: nameOf(t, parameter), type: typeAt(t, parameter) };
  const owner = lookUp(t, node.base, false, "element");
  const { mayBeMissing, variable } = owner;
  if (variable?.hoisted && variable.uses.length === 1) {
    t.bug(node.at, `${variable.sigil}${variable.name} is never filled, so this element is empty.`);
  }
  const type = owner.type | UNDEFINED;
  if (node.container === "hash") return { js: js.member(owner.js, hashKey(t, owner, node.key), mayBeMissing), type };
  const index = wholeDraw(t, node.key) ?? scalar(t, node.key);
  if (within(index.type, NATURAL)) return { js: js.member(owner.js, index.js, mayBeMissing), type };
  // `at` counts back from the end and drops a fraction, as Perl does.
  const position = within(index.type, NUMBER | ABSENT) ? index.js : toNumber(t, index).js;
  return { js: js.call(js.member(owner.js, "at", mayBeMissing), position), type };
}

export function place(t: Translation, target: Expression): Place {
  const node = bare(target);
  if (node.kind === "declaration") return place(t, declareEarly(t, node));
  const use = t.use(node);
  const base = node.kind === "element" ? node.base : undefined;
  if (base?.kind === "variable" && base.name === "_")
    t.differs(node.at, "Setting an element of @_ does not change the caller's variable.");
  if (node.kind === "lastIndex")
    return { js: js.member(t.helper("lastIndex", writable(t, node.array).js), "value"), type: INTEGER };
  if (use && use.variable.home !== "nowhere") {
    return { js: nameOf(t, use), type: typeAt(t, use), variable: use.variable };
  }
  if (node.kind === "element") return elementPlace(t, node);
  if (node.kind === "dereference") return { js: js.member(scalar(t, node.reference).js, "value"), type: ANY };
  const what =
    node.kind === "foreign"
      ? node.what
      : node.kind === "variable"
        ? `setting $${node.name}`
        : "assigning to this kind of expression";
  return { js: js.member(t.unconverted(node.at, what).js, "value"), type: ANY };
}

function elementPlace(t: Translation, node: Node<"element">): Place {
  const owner = writable(t, node.base, "element");
  const { variable } = owner;
  const type = owner.type | UNDEFINED;
  if (node.container === "hash") return { js: js.member(owner.js, hashKey(t, owner, node.key)), type, variable };
  // A write past the end leaves holes.
  store(t, owner, UNDEFINED);
  return { js: js.member(owner.js, positionIn(t, owner.js, scalar(t, node.key))), type, variable };
}

/** Where an index points, given that a negative one counts back from the end. */
function positionIn(t: Translation, array: js.Expression, index: Value): js.Expression {
  const number = toNumber(t, index);
  if (within(number.type, NATURAL)) return number.js;
  const constant = constantOf(number.js);
  if (typeof constant !== "number" || !within(number.type, NEGATIVE)) return t.helper("position", array, index.js);
  return js.binary(js.member(array, "length"), "-", js.atom(-constant));
}

/** `\x`. A scalar's reference is an object whose `value` reads and writes it. */
export function referenceTo(t: Translation, operand: Expression): js.Expression {
  const node = bare(operand);
  const sigil = node.kind === "variable" || node.kind === "dereference" ? node.sigil : undefined;
  if (sigil === "@" || sigil === "%") return whole(t, node).js;
  if (node.kind !== "variable" && node.kind !== "element") {
    return { kind: "object", properties: [{ key: "value", value: scalar(t, node).js }] };
  }
  const read = node.kind === "variable" ? readScalar(t, node).js : readElement(t, node).js;
  if (read === NOTHING) return read;
  const next = t.temporary("next");
  return t.helper("alias", js.arrow([], read), js.arrow([next], js.assign(place(t, node).js, js.atom(next))));
}
