// What the runner reads from an original's syntax tree.

import { EVENTS } from "../../../engine/core/events/index.ts";
import {
  type Block,
  type Call,
  type Expression,
  keyOf,
  type Node,
} from "../../../engine/translators/lua/syntax/tree.ts";
import type { Literal } from "../language.ts";
import { apiNameOf } from "./binding.ts";

const VARIABLES = new Map(EVENTS.flatMap(({ luaFields }) => Object.entries(luaFields ?? {})));
const SEARCHES = /^(?:findi?|matchi?)$/;
const SAMPLES: Readonly<Record<string, string>> = { d: "7", a: "a", w: "a", s: " " };
const COINS = /^(?:platinum|gold|silver|copper)$/;

// biome-ignore lint/suspicious/noExplicitAny: it visits nodes of every shape
export function walk(node: any, visit: (node: any) => void): void {
  if (typeof node !== "object" || node === null) return;
  // A call as a statement has the kind of the expression in it.
  if (node.kind && !node.call) visit(node);
  for (const inner of Object.values(node)) walk(inner, visit);
}

export function literalOf(node: Expression | undefined): Literal | undefined {
  if (node?.kind === "unary" && node.operator === "-" && node.operand.kind === "number") return -node.operand.value;
  return node?.kind === "number" || node?.kind === "string" ? node.value : undefined;
}

/** A text that the pattern matches, as far as patterns in quests go. */
function phrasesOf(pattern: string): string[] {
  const plain = pattern.replace(/^\^|\$$/g, "").replace(/%(.)|[()*+?]/g, (_, code) => SAMPLES[code] ?? code ?? "");
  return [plain, plain.replaceAll("-", "")];
}

function goodsOf({ fields }: Node<"table">): Record<string, number> {
  const goods: Record<string, number> = {};
  for (const { key, value } of fields) {
    const [name, amount] = [String(literalOf(key)), literalOf(value)];
    if (typeof amount !== "number") continue;
    if (/^item\d$/.test(name)) goods[amount] = (goods[amount] ?? 0) + 1;
    else if (COINS.test(name) || /^\d+$/.test(name)) goods[name] = amount;
  }
  return goods;
}

export function calledName(node: Call): string {
  return node.kind === "method" ? node.name : (node.callee.kind === "index" && keyOf(node.callee)) || "";
}

/** A method's receiver counts as the first. */
export function argumentsOf(node: Call): readonly Expression[] {
  return node.kind === "method" ? [node.object, ...node.args] : node.args;
}

export function handinOf(node: Call): Record<string, number> | undefined {
  const [name, [first, second]] = [calledName(node), argumentsOf(node)];
  const wanted = name === "handin" ? first : name === "check_turn_in" ? second : undefined;
  return wanted?.kind === "table" ? goodsOf(wanted) : undefined;
}

/** The text that a call searches, and phrases in which it finds something. */
export function searchOf(node: Call): { subject: Expression; phrases: string[] } | undefined {
  const [subject, pattern] = argumentsOf(node);
  if (!SEARCHES.test(calledName(node)) || pattern?.kind !== "string") return undefined;
  return { subject: subject!, phrases: phrasesOf(pattern.value) };
}

/** Names what the game must be asked for the value of an expression. */
export class Subjects {
  /** For each variable that the script sets, the last thing that it is set to. */
  private readonly sources: Map<string, Expression> = new Map();

  constructor(tree: Block) {
    walk(tree, (node) => {
      for (const [index, target] of (node.targets ?? (node.kind === "local" ? node.names : [])).entries()) {
        const value = node.values[index];
        if (target.kind === "name" && value && literalOf(value) === undefined) this.sources.set(target.name, value);
      }
    });
  }

  of(node: Expression | undefined, depth: number = 0): string {
    if (node?.kind === "method") return /^(?:lower|upper)$/.test(node.name) ? this.of(node.object, depth) : node.name;
    if (node?.kind === "name") return depth < 2 ? this.of(this.sources.get(node.name), depth + 1) : "";
    if (node?.kind === "call") return apiNameOf(calledName(node)) || this.of(node.args[0], depth);
    const key = node?.kind === "index" ? keyOf(node) : undefined;
    if (node?.kind !== "index" || key === undefined) return "";
    return this.of(node.object, depth) === "get_qglobals" ? `qglobals.${key}` : (VARIABLES.get(key) ?? key);
  }
}
