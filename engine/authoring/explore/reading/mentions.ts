// The words and ids that some code names, for a test that cannot be read backwards.

import { type ItemId, isTextId, itemIdOf } from "../../../protocol/item-id.ts";
import { isCallable, isWithin, keyOf, type Node, parentOf } from "../../check/tree.ts";
import type { Code } from "./code.ts";
import type { Evaluator } from "./constraints.ts";
import { phrasesMatching } from "./phrases.ts";

export interface Mentions {
  readonly words: Set<string>;
  /** Whole numbers, and the ids of items that are texts. */
  readonly ids: Set<ItemId>;
  /** Ids that stand together, in a list or as the keys of one table, each with how many of it are meant. */
  readonly groups: Map<ItemId, number>[];
}

const WORD = /^\p{L}[\p{L}\d' -]{0,39}$/u;
const MOST_ROOTS = 12;
const MOST_VALUES = 300;
const PATTERN = " pattern";
/** Keeps what JSON would drop: the keys of functions, patterns, and the contents of sets and maps. */
const REPLACER = `(_, v) => typeof v === "function" ? null : v instanceof RegExp ? { "${PATTERN}": v.source } : v instanceof Set || v instanceof Map ? [...v] : v`;

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) > 0;
}

function isId(value: unknown): value is ItemId {
  return isCount(value) || isTextId(value);
}

/** An amount, a colour or a faction, in a call such as `quest.exp(100)` or `client.Message(15, text)`. */
function isApiArgument(node: Node): boolean {
  const call = parentOf(node);
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
  const { object } = call.callee;
  return /^[A-Z]/.test(keyOf(call.callee) ?? "") || (object.type === "Identifier" && object.name === "quest");
}

/** From `ITEM` to `ITEM.ring`, but not on to a method that is called. */
function pathFrom(node: Node): Node {
  const parent = parentOf(node);
  if (parent.type !== "MemberExpression" || parent.object !== node || parent.computed) return node;
  const outer = parentOf(parent);
  return outer.type === "CallExpression" && outer.callee === parent ? node : pathFrom(parent);
}

function isName(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === "MemberExpression") return parent.object === node || parent.computed;
  return parent.type !== "Property" || parent.value === node || parent.computed;
}

function addGroup({ groups }: Mentions, entries: readonly (readonly [unknown, unknown])[]): void {
  const group = new Map<ItemId, number>();
  for (const [id, count] of entries) if (isId(id)) group.set(id, (group.get(id) ?? 0) + (isCount(count) ? count : 1));
  if (group.size > 0) groups.push(group);
}

function addValues(mentions: Mentions, first: unknown): void {
  const values = [first];
  for (const [index, value] of values.entries()) {
    if (index >= MOST_VALUES) return;
    if (typeof value === "string" && WORD.test(value)) mentions.words.add(value);
    if (typeof value === "string" || typeof value === "number") {
      if (isId(itemIdOf(value))) mentions.ids.add(itemIdOf(value));
    }
    if (typeof value !== "object" || value === null) continue;
    if (PATTERN in value) {
      for (const phrase of phrasesMatching(String(value[PATTERN]))) mentions.words.add(phrase);
      continue;
    }
    const entries = Array.isArray(value)
      ? value.map((each) => [each, undefined] as const)
      : Object.entries(value).map(([key, each]) => [Number(key) || key, each] as const);
    addGroup(mentions, entries);
    values.push(...entries.slice(0, MOST_VALUES).flat());
  }
}

/** What is written in `root`, or else in the whole script, and in the variables, functions and imports that it names. */
export function mentionsIn(code: Code, root: Node | undefined, evaluate: Evaluator): Mentions {
  const mentions: Mentions = { words: new Set(), ids: new Set(), groups: [] };
  const roots = new Set([root]);
  const paths = new Set<string>();
  for (const outer of roots) {
    const isInside = (node: Node): boolean => !outer || isWithin(node, outer);
    for (const node of code.nodes.all("Property").filter(isInside)) addValues(mentions, keyOf(node));
    for (const node of code.nodes.all("Literal").filter(isInside)) {
      if (node.regex) addValues(mentions, { [PATTERN]: node.regex.pattern });
      else if (typeof node.value === "string" || !isApiArgument(node)) addValues(mentions, node.value);
    }
    for (const { elements } of code.nodes.all("ArrayExpression").filter(isInside))
      addGroup(
        mentions,
        elements.map((each) => [each?.type === "Literal" && each.value, 1]),
      );
    for (const node of code.nodes.all("Identifier").filter((each) => isInside(each) && isName(each))) {
      const { isLocal, binding } = code.lookUp(node.name, node);
      if (typeof binding !== "object") continue;
      if (!isLocal && !isCallable(binding)) paths.add(code.text.slice(node.start, pathFrom(node).end));
      else if (outer && roots.size < MOST_ROOTS) roots.add(binding);
    }
  }
  const getters = Array.from(paths, (path) => `() => ${path}`);
  const read = `[${getters}].map((get) => { try { return JSON.stringify(get(), ${REPLACER}) } catch {} })`;
  const values = paths.size > 0 ? evaluate(read) : undefined;
  for (const json of Array.isArray(values) ? values : []) addValues(mentions, JSON.parse(json ?? "null"));
  return mentions;
}
