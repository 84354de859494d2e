import * as js from "../../js/index.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { bare, flattened, sigilOf } from "../syntax/walk.ts";
import { ABSENT, ANY, INTEGER, type Items, NATURAL, TEXT, type Type, UNDEFINED, type Value, within } from "../types.ts";
import { assignment } from "./assignments.ts";
import { blockValue, givesList } from "./blocks.ts";
import { callList, mayGiveNothing, shapeOfCall } from "./calls.ts";
import { constantOf, NOTHING, toKey } from "./coerce.ts";
import { test } from "./operators.ts";
import { matchList } from "./patterns.ts";
import { whole } from "./places.ts";
import { scalar } from "./scalars.ts";
import type { Result, Translation } from "./translation.ts";

/** What `node` is in list context: one value, any number of them, or a hash's pairs. */
export function shapeOf(t: Translation, expression: Expression): Result["shape"] {
  const node = bare(expression);
  const sigil = sigilOf(node);
  if (sigil) return sigil === "$" ? "scalar" : sigil === "@" ? "list" : "hash";
  switch (node.kind) {
    case "list":
    case "slice":
    case "range":
      return "list";
    case "declaration":
    case "assign":
      return isListTarget(node.target) ? "list" : "scalar";
    case "match":
      return node.flags.includes("g") || node.parts.some(hasGroup) ? "list" : "scalar";
    case "binary":
      return node.operator === "x" && node.left.kind === "list" ? "list" : "scalar";
    case "do":
    case "eval":
      return givesList(t, node.body) ? "list" : "scalar";
    case "conditional":
      return isList(t, node.yes) || isList(t, node.no) ? "list" : "scalar";
    case "bareword":
    case "subName":
    case "call":
    case "method":
      return shapeOfCall(t, node);
    default:
      return "scalar";
  }
}

function hasGroup(part: string | Expression): boolean {
  return typeof part !== "string" || /(?<!\\)\((?!\?)/.test(part);
}

export function isList(t: Translation, node: Expression): boolean {
  return shapeOf(t, node) !== "scalar";
}

export function isListTarget(node: Expression): boolean {
  if (node.kind === "declaration") return isListTarget(node.target);
  return node.kind === "list" || node.kind === "slice" || (sigilOf(node) ?? "$") !== "$";
}

function commented(value: js.Expression, { comments }: Expression): js.Expression {
  return comments ? { ...value, comment: comments.join(";") } : value;
}

/** `nodes` in list context. Unless `isCounted`, a sub that gives nothing may as well give undef. */
export function list(t: Translation, nodes: Expression[], isCounted: boolean = false): Items {
  let type = 0;
  const items = flattened(nodes).flatMap((node) => {
    const many = isList(t, node);
    const value = many ? several(t, node) : scalar(t, node);
    type |= value.type;
    if (!many && isCounted && mayGiveNothing(t, node)) return js.spread(t.helper("present", value.js));
    if (many && value.js.kind === "array") return value.js.items;
    return commented(many ? js.spread(value.js) : value.js, node);
  });
  return { items, type };
}

/** `nodes` as one JavaScript array. With `copy`, it is shared with no variable. */
export function arrayOf(t: Translation, nodes: Expression[], mode: "read" | "copy" = "read"): Value {
  const { items, type } = list(t, nodes, true);
  const [only] = items;
  if (items.length !== 1 || only?.kind !== "spread") return { js: js.array(items), type };
  const isFresh = only.operand.kind === "call" && flattened(nodes).every((node) => !sigilOf(node));
  return { js: mode === "read" || isFresh ? only.operand : js.array(items), type };
}

/** The array of a node that `isList`. */
function several(t: Translation, node: Expression): Value {
  if (shapeOf(t, node) === "hash") {
    const table = wholeHash(t, node);
    return { js: t.helper("pairs", table.js), type: table.type | TEXT };
  }
  switch (node.kind) {
    case "range": {
      const ends = [scalar(t, node.from), scalar(t, node.to)];
      const type = ends[0]!.type & TEXT ? INTEGER | TEXT : within(ends[0]!.type, NATURAL) ? NATURAL : INTEGER;
      return { js: t.helper("range", ...ends.map((end) => end.js)), type };
    }
    case "do":
    case "eval":
      return blockValue(t, node, "list");
    case "slice":
      return slice(t, node);
    case "match":
      return matchList(t, node);
    case "assign":
      return { js: assignment(t, node, "list").js, type: ANY };
    case "binary": {
      const repeated = arrayOf(t, [node.left]);
      return { js: t.helper("repeatList", repeated.js, scalar(t, node.right).js), type: repeated.type };
    }
    case "conditional": {
      const condition = test(t, node.test);
      const [yes, no] = [arrayOf(t, [node.yes]), arrayOf(t, [node.no])];
      return { js: js.conditional(condition, yes.js, no.js), type: yes.type | no.type };
    }
    case "bareword":
    case "subName":
    case "call":
    case "method":
      return callList(t, node);
    default:
      return node.kind === "declaration" && node.target.kind === "list" ? arrayOf(t, [node.target]) : whole(t, node);
  }
}

export function wholeHash(t: Translation, expression: Expression): Value {
  const node = bare(expression);
  return node.kind === "call" || node.kind === "bareword" || node.kind === "subName"
    ? callList(t, node)
    : whole(t, node);
}

function slice(t: Translation, { base, keys, container }: Node<"slice">): Value {
  const from = base.kind === "list" ? arrayOf(t, [base]) : whole(t, base);
  const name = container === "array" ? "slice" : "hashSlice";
  return { js: t.helper(name, from.js, arrayOf(t, [keys]).js), type: from.type | UNDEFINED };
}

/** `nodes` as a new JavaScript object, and the type of its values. */
export function hashOf(t: Translation, nodes: Expression[]): Value {
  const items = flattened(nodes);
  if (!isPaired(t, items)) {
    const all = arrayOf(t, items);
    return { js: t.helper("hash", all.js), type: all.type | UNDEFINED };
  }
  const properties: js.Property[] = [];
  let type: Type = 0;
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!;
    const isTable = shapeOf(t, item) === "hash";
    const key = isTable ? undefined : keyOf(t, item, properties);
    const next = isTable ? item : items[++index];
    if (!next) t.bug(item.at, "This key has no value. Perl pairs them with =>.");
    const value = isTable ? wholeHash(t, item) : next ? scalar(t, next) : { js: NOTHING, type: UNDEFINED };
    type |= value.type;
    properties.push({ key, value: commented(isTable ? js.spread(value.js) : value.js, next ?? item) });
  }
  return { js: { kind: "object", properties }, type };
}

/** Whether it is plain from the source which items are keys. */
function isPaired(t: Translation, items: Expression[]): boolean {
  let atKey = true;
  return items.every((item) => {
    const shape = shapeOf(t, item);
    if (shape === "scalar") atKey = !atKey;
    return shape === "scalar" || (shape === "hash" && atKey);
  });
}

function keyOf(t: Translation, node: Expression, earlier: js.Property[]): string | js.Expression {
  const key = toKey(t, scalar(t, node));
  const constant = constantOf(key);
  if (constant === undefined || constant === "__proto__") return key;
  if (earlier.length < MAX_KEYS_COMPARED && earlier.some((property) => property.key === constant)) {
    t.bug(node.at, `The key ${constant} is given twice, and only its last value counts.`);
  }
  return String(constant);
}

const MAX_KEYS_COMPARED = 200;

export function joined(t: Translation, separator: js.Expression, nodes: Expression[]): js.Expression {
  const all = arrayOf(t, nodes);
  return within(all.type, TEXT | INTEGER | ABSENT)
    ? js.method(all.js, "join", separator)
    : t.helper("join", separator, all.js);
}
