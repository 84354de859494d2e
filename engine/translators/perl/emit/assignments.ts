import * as js from "../../js/index.ts";
import { changes, type Use, type Variable } from "../analysis/model.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { bare, flattened, isCallTo, sigilOf } from "../syntax/walk.ts";
import {
  ANY,
  DIGITS,
  INTEGER,
  NATURAL,
  NUMBER,
  REFERENCE,
  TEXT,
  UNDEFINED,
  type Value,
  WORD,
  within,
} from "../types.ts";
import { isSimple, NOTHING, numberValue } from "./coerce.ts";
import { arrayOf, hashOf, isListTarget, shapeOf, wholeHash } from "./lists.ts";
import { arithmetic, choose } from "./operators.ts";
import { type Place, place, store, writable } from "./places.ts";
import { scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";
import { initialValue, tableFor } from "./variables.ts";

const LOGICAL = new Set(["&&", "||", "//"]);

/** `const` unless something assigns the variable again. A shared array or hash is refilled, never replaced. */
export function wordFor(variable: Variable, declaration?: Use): "const" | "let" {
  const { sigil, uses } = variable;
  if (sigil !== "$" && isShared(variable)) return "const";
  return uses.some((use) => use !== declaration && changes(use)) ? "let" : "const";
}

export function declare(t: Translation, variable: Variable, use?: Use): js.Declaration {
  const value = initialValue(t, variable);
  return {
    kind: "declaration",
    word: value ? wordFor(variable, use?.declares ? use : undefined) : "let",
    target: variable.alias,
    value,
  };
}

function isShared({ uses, home }: Variable): boolean {
  return home === "shared" || home === "offer" || uses.some(({ role }) => role === "share");
}

/** Declares the variables of a `my` in the middle of an expression before its statement, and gives them. */
export function declareEarly(t: Translation, { word, target, at }: Node<"declaration">): Expression {
  if (word === "local") return { kind: "foreign", at, what: "local inside an expression" };
  for (const use of flattened([target]).map((node) => t.use(node))) {
    if (!use || word === "our" || use.variable.hoisted) continue;
    const { alias } = use.variable;
    const isDeclared = t.pending.some((statement) => statement.kind === "declaration" && statement.target === alias);
    if (!isDeclared) t.pending.push(declare(t, use.variable));
  }
  return target;
}

/** The declaration that a whole statement is, if it is one. */
export function declarationOf(t: Translation, node: Expression): js.Declaration[] | undefined {
  const isAssigned = node.kind === "assign" && node.operator === "";
  const left = isAssigned ? node.target : node;
  const target = left.kind === "declaration" ? left.target : left;
  const targets = flattened([target]).filter((item) => !isCallTo(item, "undef"));
  const uses = targets.map((item) => t.use(item)).filter((use): use is Use => use?.declares === true);
  if (uses.length === 0 || uses.length !== targets.length) return undefined;
  if (!isAssigned) return uses.map((use) => declare(t, use.variable, use));
  const [first] = uses as [Use];
  const word = uses.some((use) => wordFor(use.variable, use) === "let") ? "let" : "const";
  if (target.kind === "list") {
    if (targets.some((item) => sigilOf(item) === "%")) return undefined;
    const { pattern, value } = destructuring(t, target, node.value);
    const names = pattern.map((item) => (item.kind === "spread" ? `...${nameIn(item.operand)}` : nameIn(item)));
    return [{ kind: "declaration", word, target: `[${names.join(", ")}]`, value }];
  }
  const value = valueFor(t, first.variable.sigil, node.value, first.variable);
  t.widen(first.variable.cell, value.type);
  const isEmpty = value.js === NOTHING;
  return [
    {
      kind: "declaration",
      word: isEmpty ? "let" : word,
      target: first.variable.alias,
      value: isEmpty ? undefined : value.js,
    },
  ];
}

function nameIn(item: js.Expression): string {
  return item.kind === "atom" ? item.text : "";
}

function valueFor(t: Translation, sigil: string, node: Expression, variable: Variable | undefined): Value {
  if (sigil === "$") return scalar(t, node);
  if (sigil === "@") return arrayOf(t, [node], "copy");
  const isFresh = shapeOf(t, node) === "hash" && !sigilOf(bare(node));
  const table = isFresh ? wholeHash(t, node) : hashOf(t, [node]);
  return variable ? { js: tableFor(t, variable.keys, table.js), type: table.type } : table;
}

function destructuring(
  t: Translation,
  target: Expression,
  source: Expression,
): { pattern: js.Expression[]; value: js.Expression } {
  const values = arrayOf(t, [source]);
  const targets = flattened([target]);
  const { js: array } = values;
  const isFull = array.kind === "array" && array.items.filter(({ kind }) => kind !== "spread").length >= targets.length;
  const pattern = targets.map((item) => {
    if (isCallTo(item, "undef")) return js.atom("");
    const sigil = sigilOf(item) ?? "$";
    if (sigil === "%") {
      const table = writable(t, item);
      store(t, table, values.type | UNDEFINED);
      return js.spread(js.member(t.helper("filling", table.js), "value"));
    }
    const slot = sigil === "@" ? writable(t, item) : place(t, item);
    store(t, slot, values.type | (isFull || sigil === "@" ? 0 : UNDEFINED));
    return sigil === "@" ? js.spread(slot.js) : slot.js;
  });
  return { pattern, value: array };
}

/** An assignment as an expression. One to a list is, in scalar context, the number of values. */
export function assignment(
  t: Translation,
  node: Node<"assign">,
  context: "scalar" | "list" | "void" = "scalar",
): Value {
  if (node.target.kind === "declaration" && node.target.word === "state" && isListTarget(node.target)) {
    return t.unconverted(node.at, "a state array or hash with a first value");
  }
  if (node.operator === "" && node.target.kind === "call" && isCallTo(node.target, "substr")) {
    return replacePart(t, node.target.args, node.value);
  }
  if (node.operator !== "") return update(t, node.operator, node.target, scalar(t, node.value));
  if (!isListTarget(node.target)) {
    const value = scalar(t, node.value);
    return assignTo(t, place(t, node.target), value);
  }
  const assigned = assignList(
    t,
    node.target.kind === "declaration" ? declareEarly(t, node.target) : node.target,
    node.value,
  );
  return context === "scalar" ? { js: js.member(assigned, "length"), type: INTEGER } : { js: assigned, type: ANY };
}

export function assignTo(t: Translation, target: Place, value: Value): Value {
  store(t, target, value.type);
  return { js: js.assign(target.js, value.js), type: value.type };
}

export function assignList(t: Translation, target: Expression, source: Expression): js.Expression {
  if (target.kind === "foreign") return t.unconverted(target.at, target.what).js;
  if (target.kind === "slice") {
    const owner = writable(t, target.base);
    store(t, owner, ANY);
    return t.helper("assignSlice", owner.js, arrayOf(t, [target.keys]).js, arrayOf(t, [source]).js);
  }
  if (target.kind === "list") {
    const { pattern, value } = destructuring(t, target, source);
    return js.assign(js.array(pattern), value);
  }
  const owner = writable(t, target);
  const value = valueFor(t, sigilOf(target)!, source, owner.variable);
  store(t, owner, value.type);
  return owner.variable && !isShared(owner.variable)
    ? js.assign(owner.js, value.js)
    : t.helper("refill", owner.js, value.js);
}

/** `+=` and its kin. */
function update(t: Translation, operator: string, node: Expression, value: Value): Value {
  const target = place(t, node);
  if (LOGICAL.has(operator) && (operator === "//" || !(target.type & DIGITS))) {
    store(t, target, value.type);
    return {
      js: js.assign(target.js, value.js, operator === "//" ? "??=" : `${operator}=`),
      type: target.type | value.type,
    };
  }
  const apply = (old: Value): Value =>
    LOGICAL.has(operator) ? choose(t, operator, old, value) : arithmetic(t, operator, old, value);
  const result = change(t, target, apply);
  const next = result.js.kind === "assign" ? result.js.value : undefined;
  if (next?.kind === "binary" && next.left === target.js)
    return { ...result, js: js.assign(target.js, next.right, `${next.operator}=`) };
  if (next?.kind !== "template" || next.parts[0] !== target.js || !within(target.type, TEXT)) return result;
  const [, only, ...more] = next.parts;
  return {
    ...result,
    js: js.assign(target.js, typeof only === "object" && !more.length ? only : js.template(next.parts.slice(1)), "+="),
  };
}

/** Replaces what `target` holds by what `apply` makes of it, finding the target only once. */
export function change(t: Translation, target: Place, apply: (old: Value) => Value): Value {
  const { js: slot } = target;
  if (isSimple(slot) || (slot.kind !== "member" && slot.kind !== "index")) return assignTo(t, target, apply(target));
  const old = t.temporary("old");
  const next = apply({ js: js.atom(old), type: target.type });
  store(t, target, next.type);
  const key = slot.kind === "member" ? js.string(slot.name) : slot.index;
  return { js: t.helper("update", slot.object, key, js.arrow([old], next.js)), type: next.type };
}

/** `++` and `--`. */
export function step(t: Translation, { operator, operand, prefix }: Node<"step">, isWanted: boolean): Value {
  const target = place(t, operand);
  if (within(target.type, NUMBER)) {
    const type = operator === "++" ? NATURAL : INTEGER;
    store(t, target, type);
    const kind = prefix && isWanted ? "unary" : "postfix";
    return { js: { kind, operator, operand: target.js }, type: target.type | type };
  }
  if (operator === "++" && (target.type & TEXT) === WORD && !(target.type & REFERENCE) && (prefix || !isWanted)) {
    return change(t, target, (old) => ({ js: t.helper("increment", old.js), type: WORD | NUMBER }));
  }
  const stepped = change(t, target, (old) => arithmetic(t, operator[0]!, old, numberValue(1)));
  return prefix || !isWanted ? stepped : arithmetic(t, operator === "++" ? "-" : "+", stepped, numberValue(1));
}

/** `substr($text, $offset, $length) = $part`. */
export function replacePart(t: Translation, [text, ...bounds]: Expression[], part: Expression): Value {
  const args = [part, ...bounds].map((node) => scalar(t, node).js);
  return change(t, place(t, text ?? part), (old) => ({ js: t.helper("replacePart", old.js, ...args), type: TEXT }));
}
