import { GROUP_SIZE } from "../../base/chains.ts";
import type { Expression } from "./tree.ts";

const LEVELS = [
  ",",
  "=",
  "?",
  "|| ??",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< > <= >= in instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
  "!",
  ".",
];
const BY_OPERATOR = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index])));
const LOGICAL = new Set(["&&", "||", "??"]);

export function levelOf(operator: string): number {
  return BY_OPERATOR.get(operator)!;
}

export function precedence(node: Expression): number {
  switch (node.kind) {
    case "binary":
      return levelOf(node.operator);
    case "assign":
    case "arrow":
    case "spread":
    case "yield":
      return levelOf("=");
    case "conditional":
      return levelOf("?");
    case "unary":
    case "postfix":
      return levelOf("!");
    default:
      return levelOf(node.kind === "atom" && node.text.startsWith("-") ? "!" : ".");
  }
}

/** The loosest level that `operand` may have, unparenthesized, on that side of `operator`. */
export function operandLevel(operator: string, operand: Expression, side: "left" | "right"): number {
  const level = levelOf(operator);
  if (operator === "**") return side === "left" ? levelOf(".") : level;
  if (operand.kind !== "binary" || !LOGICAL.has(operator) || !LOGICAL.has(operand.operator)) {
    return side === "left" ? level : level + 1;
  }
  // Mixed logical operators are parenthesized for the reader; with `??` the language demands it.
  if (operand.operator !== operator) return levelOf(".");
  return side === "right" && isGroup(operand) ? level + 1 : level;
}

/** A part of a very long chain keeps its parentheses, or JavaScript's parsers would nest all of it again. */
function isGroup(chain: Expression): boolean {
  let operands = 1;
  for (let link = chain; link.kind === "binary"; link = link.left) operands++;
  return operands >= GROUP_SIZE;
}
