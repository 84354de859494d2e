import * as js from "../../js/index.ts";
import { changes } from "../analysis/model.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { bare, sigilOf } from "../syntax/walk.ts";
import { ANY, INTEGER, NATURAL, TEXT, UNDEFINED, type Value, within } from "../types.ts";
import { callback, givesList } from "./blocks.ts";
import { argument, type Builtin, helper } from "./builtin.ts";
import { isDefined } from "./calls.ts";
import { booleanValue, numberValue, toNumber, toText } from "./coerce.ts";
import { arrayOf, joined, list } from "./lists.ts";
import { regexOf } from "./patterns.ts";
import { entry, readElement, store, whole, writable } from "./places.ts";
import { scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";

function first({ args, at }: Node<"call">): Expression {
  return bare(args[0] ?? { kind: "list", at, items: [] });
}

function adding(name: string): Builtin {
  return {
    scalar: (t, node) => {
      const target = writable(t, first(node));
      const { items, type } = list(t, node.args.slice(1), true);
      store(t, target, type);
      return { js: js.method(target.js, name, ...items), type: INTEGER };
    },
  };
}

function removing(name: string): Builtin {
  return {
    scalar: (t, node) => {
      const target = whole(t, first(node));
      return { js: js.method(target.js, name), type: target.type | UNDEFINED };
    },
  };
}

function splice(t: Translation, node: Node<"call">): Value {
  const target = writable(t, first(node));
  const [offset = numberValue(0), count] = node.args.slice(1, 3).map((bound) => toNumber(t, scalar(t, bound)));
  const { items, type } = list(t, node.args.slice(3));
  store(t, target, type);
  const args = [offset.js, ...(count ? [count.js] : []), ...items];
  // A negative count leaves that many at the end.
  const isPlain = !count || within(count.type, NATURAL);
  return {
    js: isPlain ? js.method(target.js, "splice", ...args) : t.helper("splice", target.js, ...args),
    type: target.type,
  };
}

function exists(t: Translation, node: Node<"call">): Value {
  const operand = first(node);
  if (operand.kind === "subName") return booleanValue(js.atom(isDefined(t, operand)));
  if (operand.kind !== "element") return t.unconverted(node.at, "exists on this kind of expression");
  if (operand.container === "array")
    return booleanValue(js.binary(readElement(t, operand).js, "!==", js.atom("undefined")));
  return booleanValue(js.call("Object.hasOwn", ...entry(t, operand)));
}

function deleted(
  t: Translation,
  node: Node<"call">,
  write: (owner: js.Expression, key: js.Expression) => js.Expression,
): js.Expression {
  const operand = first(node);
  if (operand.kind === "element" && operand.container === "hash") return write(...entry(t, operand));
  if (operand.kind === "element") return write(writable(t, operand.base).js, toNumber(t, scalar(t, operand.key)).js);
  if (operand.kind === "slice")
    return t.helper("removeSlice", writable(t, operand.base).js, arrayOf(t, [operand.keys]).js);
  return t.unconverted(node.at, "delete on this kind of expression").js;
}

function split(t: Translation, node: Node<"call">): Value {
  const pattern = first(node);
  const splitsWords = pattern.kind === "string" && pattern.value === " ";
  const parts = pattern.kind === "match" ? pattern.parts : [pattern.kind === "string" ? pattern.value : pattern];
  const regex = splitsWords
    ? js.string(" ")
    : regexOf(t, { at: pattern.at, parts, flags: pattern.kind === "match" ? pattern.flags : "" });
  const rest = node.args.slice(1).map((_, index) => argument(t, node, index + 1).js);
  return { js: t.helper("split", regex, ...rest), type: TEXT };
}

function sort(t: Translation, { args, block }: Node<"call">): Value {
  const items = arrayOf(t, args);
  if (block)
    return { js: js.method(items.js, "toSorted", callback(t, block, items.type, "scalar").js), type: items.type };
  return {
    js: within(items.type, TEXT | INTEGER) ? js.method(items.js, "toSorted") : t.helper("sort", items.js),
    type: items.type,
  };
}

function map(t: Translation, { args, block, at }: Node<"call">): Value {
  if (!block) return t.unconverted(at, "map without a list");
  const items = arrayOf(t, args);
  if (t.program.blockVariables.get(block)?.[0]?.uses.some(changes) && args.some((item) => sigilOf(bare(item)))) {
    t.differs(at, "Setting $_ changes only the block's copy. In Perl it changes the array.");
  }
  const many = givesList(t, block);
  const each = callback(t, block, items.type, many ? "list" : "scalar");
  return { js: js.method(items.js, many ? "flatMap" : "map", each.js), type: each.type };
}

/** `grep`, and the functions of List::Util that test each item. */
export function testing(t: Translation, { args, block, at }: Node<"call">, name: string): Value {
  if (!block) return t.unconverted(at, "a search without a block");
  const items = arrayOf(t, args);
  return { js: js.method(items.js, name, callback(t, block, items.type, "test").js), type: items.type };
}

function tableView(name: string): Builtin {
  return {
    list: (t, node) => {
      if (sigilOf(first(node)) === "$") t.refused(node.at, `${name} is given a reference. Write % before it.`);
      const table = whole(t, first(node));
      return { js: js.call(`Object.${name}`, table.js), type: name === "keys" ? TEXT : table.type };
    },
  };
}

export const LIST_BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["push", adding("push")],
  ["unshift", adding("unshift")],
  ["pop", removing("pop")],
  ["shift", removing("shift")],
  [
    "splice",
    {
      list: splice,
      scalar: (t, node) => ({ js: js.method(splice(t, node).js, "pop"), type: ANY }),
      effect: (t, node) => [js.statement(splice(t, node).js)],
    },
  ],
  ["keys", tableView("keys")],
  ["values", tableView("values")],
  ["each", { list: (t, node) => ({ js: t.helper("each", whole(t, first(node)).js), type: ANY }) }],
  ["exists", { scalar: exists }],
  [
    "delete",
    {
      scalar: (t, node) => ({ js: deleted(t, node, (owner, key) => t.helper("remove", owner, key)), type: ANY }),
      effect: (t, node) => [js.statement(deleted(t, node, (owner, key) => js.unary("delete", js.member(owner, key))))],
    },
  ],
  [
    "join",
    { scalar: (t, node) => ({ js: joined(t, toText(t, argument(t, node, 0)), node.args.slice(1)), type: TEXT }) },
  ],
  ["split", { list: split }],
  [
    "reverse",
    {
      list: (t, { args }) => {
        const items = arrayOf(t, args);
        return { js: js.method(items.js, "toReversed"), type: items.type };
      },
      scalar: helper("reverseText", TEXT),
    },
  ],
  ["sort", { list: sort }],
  ["map", { list: map, effect: (t, node) => [js.statement(map(t, node).js)] }],
  ["grep", { list: (t, node) => testing(t, node, "filter") }],
]);
