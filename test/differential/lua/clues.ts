import { EVENTS } from "../../../engine/events/index.ts";
import { eventsHandledBy } from "../../../engine/import/lua/catalog.ts";
import { parseLua } from "../../../engine/import/lua/syntax/parse.ts";
import { type Expression, keyOf, type Node } from "../../../engine/import/lua/syntax/tree.ts";
import type { Source } from "../../../engine/import/translator.ts";
import { Clues, type Literal } from "../language.ts";
import { apiNameOf } from "./binding.ts";

const VARIABLES = new Map(EVENTS.flatMap(({ luaFields }) => Object.entries(luaFields ?? {})));
const SEARCHES = /^(?:findi?|matchi?)$/;
const SAMPLES: Readonly<Record<string, string>> = { d: "7", a: "a", w: "a", s: " " };
const COINS = /^(?:platinum|gold|silver|copper)$/;

// biome-ignore lint/suspicious/noExplicitAny: it visits nodes of every shape
function walk(node: any, visit: (node: any) => void): void {
  if (typeof node !== "object" || node === null) return;
  if (node.kind) visit(node);
  for (const inner of Object.values(node)) walk(inner, visit);
}

function literalOf(node: Expression | undefined): Literal | undefined {
  if (node?.kind === "unary" && node.operator === "-" && node.operand.kind === "number") return -node.operand.value;
  return node?.kind === "number" || node?.kind === "string" ? node.value : undefined;
}

/** A text that the pattern matches, as far as patterns in quests go. */
function phrasesOf(pattern: string): string[] {
  const plain = pattern.replace(/^\^|\$$/g, "").replace(/%(.)|[()*+?]/g, (_, code) => SAMPLES[code] ?? code ?? "");
  return [plain, plain.replaceAll("-", "")];
}

function handinOf({ fields }: Node<"table">): Record<string, number> {
  const goods: Record<string, number> = {};
  for (const { key, value } of fields) {
    const [name, amount] = [String(literalOf(key)), literalOf(value)];
    if (typeof amount !== "number") continue;
    if (/^item\d$/.test(name)) goods[amount] = (goods[amount] ?? 0) + 1;
    else if (COINS.test(name) || /^\d+$/.test(name)) goods[name] = amount;
  }
  return goods;
}

export function cluesOf({ text }: Source): Clues {
  const clues = new Clues();
  const tree = parseLua(text);
  const sources = new Map<string, Expression>();
  const subjectOf = (node: Expression, depth: number = 0): string => {
    if (node.kind === "method") return /^(?:lower|upper)$/.test(node.name) ? subjectOf(node.object, depth) : node.name;
    if (node.kind === "name")
      return depth < 2 && sources.has(node.name) ? subjectOf(sources.get(node.name)!, depth + 1) : "";
    if (node.kind === "call")
      return node.callee.kind === "index"
        ? apiNameOf(keyOf(node.callee) ?? "")
        : node.args[0]
          ? subjectOf(node.args[0], depth)
          : "";
    const key = node.kind === "index" ? keyOf(node) : undefined;
    if (node.kind !== "index" || key === undefined) return "";
    return subjectOf(node.object, depth) === "get_qglobals" ? `qglobals.${key}` : (VARIABLES.get(key) ?? key);
  };
  walk(tree, (node) => {
    for (const [index, target] of (node.targets ?? (node.kind === "local" ? node.names : [])).entries()) {
      if (target.kind !== "name" || !node.values[index]) continue;
      if (literalOf(node.values[index]) === undefined) sources.set(target.name, node.values[index]);
      if (node.kind === "assign") for (const { name } of eventsHandledBy(target.name)) clues.events.add(name);
    }
  });
  walk(tree, (node: Expression) => {
    if (node.kind === "index" && subjectOf(node).startsWith("qglobals.")) clues.add(subjectOf(node));
    if (node.kind === "table") for (const { key } of node.fields) if (key?.kind === "number") clues.add("", key.value);
    if (node.kind === "binary" && /[=<>]/.test(node.operator)) {
      for (const [subject, other] of [
        [node.left, node.right],
        [node.right, node.left],
      ] as const) {
        if (literalOf(other) !== undefined) clues.add(subjectOf(subject), literalOf(other)!);
      }
    }
    if (!("args" in node)) return;
    const name = node.kind === "method" ? node.name : node.callee.kind === "index" ? keyOf(node.callee) : "";
    const [subject, second] = node.kind === "method" ? [node.object, ...node.args] : node.args;
    if (SEARCHES.test(name ?? "") && second?.kind === "string")
      clues.add(subjectOf(subject!), ...phrasesOf(second.value));
    if (name === "set_timer" && literalOf(subject) !== undefined) clues.add("timer", literalOf(subject)!);
    const wanted = name === "handin" ? subject : name === "check_turn_in" ? second : undefined;
    if (wanted?.kind === "table") clues.handins.push(handinOf(wanted));
  });
  return clues;
}
