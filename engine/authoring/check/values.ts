// Reads expressions alike, whether an author or a translator wrote them.

import type { Constant } from "./modules.ts";
import type { Script } from "./script.ts";
import { type Call, keyOf, type Node, type NodeOf, parentOf } from "./tree.ts";

/** Stands in a text for what is worked out as the script runs. */
export const UNKNOWN = "\0";
const DEEPEST_TEXT = 50;
/** Texts that are made of each other can double at every step. */
const DEEPEST_VARIABLE = 2;
const CONVERTERS = /^(num|str|textual|tonumber|tostring|truthy|Number|String|parseInt)$/;
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };
const COMPARES = /^([=!]==?|[<>]=?)$/;

/** The name that a call is made by, without the mark of a language's order of arguments. */
export function calledName({ callee }: Call): string {
  const name = callee.type === "MemberExpression" ? keyOf(callee) : callee.type === "Identifier" && callee.name;
  return name ? name.replace(/_(?:lua|perl)$/, "") : "";
}

/** Where a finding about a call is shown. */
export function nameNode({ callee }: Call): Node {
  return callee.type === "MemberExpression" ? callee.property : callee;
}

/** The name of the conversion that a node is, such as `Number` or the translators' `num`. */
export function converterOf(node: Node): string | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier" || !node.arguments[0]) return undefined;
  return CONVERTERS.test(node.callee.name) ? node.callee.name : undefined;
}

/** An expression without the conversions and defaults around it. */
export function bare(node: Node): Node {
  if (node.type === "ChainExpression") return bare(node.expression);
  if (node.type === "LogicalExpression" && node.operator === "??" && node.right.type === "Literal")
    return bare(node.left);
  return converterOf(node) ? bare((node as Call).arguments[0]!) : node;
}

/** The same, through a variable that always stands for it. */
export function meaning({ source }: Script, node: Node): Node {
  const value = source.initialValue(bare(node));
  return bare(value ?? node);
}

/** The outermost expression of which `node` is the bare one. */
export function wrapped(node: Node): Node {
  const parent = parentOf(node);
  return bare(parent) === bare(node) ? wrapped(parent) : node;
}

export function operandsOf(node: Node, operator: "&&" | "||"): Node[] {
  const operands: Node[] = [];
  for (const pending = [node]; pending.length > 0; ) {
    const next = pending.pop()!;
    if (next.type === "LogicalExpression" && next.operator === operator) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

/** `subject` against a constant, with the subject on the left and equality as `==` or `!=`. */
export interface Comparison {
  readonly subject: Node;
  readonly operator: string;
  readonly value: Constant;
  readonly valueNode: Node;
}

export function comparisonOf({ inference }: Script, node: Node): Comparison | undefined {
  if (node.type !== "BinaryExpression" || !COMPARES.test(node.operator)) return undefined;
  const operator = node.operator.slice(0, 2);
  const right = inference.constant(node.right);
  if (right !== undefined) return { subject: node.left, operator, value: right, valueNode: node.right };
  const left = inference.constant(node.left);
  if (left === undefined) return undefined;
  return { subject: node.right, operator: MIRRORED[operator] ?? operator, value: left, valueNode: node.left };
}

/** Whether a comparison is true of `given`. Text in digits counts as its number. */
export function holds({ operator, value }: Pick<Comparison, "operator" | "value">, given: Constant): boolean {
  const [a, b] = [Number(given), Number(value)];
  if (operator === "==" || operator === "!=") return (given === value || a === b) === (operator === "==");
  return (operator.includes("=") && a === b) || (operator.startsWith("<") ? a < b : a > b);
}

/** A number that is written out, or worked out from such, as in `5 * 60`. */
export function numberOf(script: Script, node: Node, depth: number = 0): number | undefined {
  const constant = script.inference.constant(bare(node));
  if (typeof constant === "number") return constant;
  if (typeof constant === "string") return /^-?\d+$/.test(constant) ? Number(constant) : undefined;
  if (node.type !== "BinaryExpression" || node.operator !== "*" || depth > DEEPEST_TEXT) return undefined;
  const [left, right] = [numberOf(script, node.left, depth + 1), numberOf(script, node.right, depth + 1)];
  return left === undefined || right === undefined ? undefined : left * right;
}

/** The text that an expression gives, with `UNKNOWN` for what cannot be told. */
export function textOf(script: Script, node: Node, depth: number = 0): string {
  const constant = script.inference.constant(node);
  if (constant !== undefined || depth > DEEPEST_TEXT) return constant === undefined ? UNKNOWN : String(constant);
  const part = (each: Node | undefined): string => (each ? textOf(script, each, depth + 1) : "");
  const value = script.source.initialValue(node);
  if (value?.type === "TemplateLiteral" && depth < DEEPEST_VARIABLE) return part(value);
  if (node.type === "TemplateLiteral")
    return node.quasis.map(({ value }, index) => value.cooked + part(node.expressions[index])).join("");
  if (node.type !== "BinaryExpression" || node.operator !== "+") return UNKNOWN;
  const joined = part(node.left) + part(node.right);
  // Without a letter in it, this may be a sum.
  return /\p{L}/u.test(joined) ? joined : UNKNOWN;
}

/** Whether text with unknown parts may come out as `name`. */
export function mayBe(text: string, name: string): boolean {
  if (!text.includes(UNKNOWN)) return text === name || (text !== "" && Number(text) === Number(name));
  const parts = text.split(UNKNOWN);
  return name.startsWith(parts[0]!) && name.endsWith(parts.at(-1)!);
}

/** The pattern and the subject of `/pattern/.test(subject)`. */
export function patternTest(
  node: Node,
): { pattern: NodeOf<"Literal">; source: string; flags: string; subject: Node } | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression" || !node.arguments[0]) return undefined;
  const pattern = node.callee.object;
  if (pattern.type !== "Literal" || !pattern.regex || keyOf(node.callee) !== "test") return undefined;
  return { pattern, source: pattern.regex.pattern, flags: pattern.regex.flags, subject: node.arguments[0] };
}

export function isSpeechOfPlayer({ inference }: Script, node: Node): boolean {
  return inference.variableRead(bare(node))?.name === "text";
}

/** The comment at the end of a line of the author's, without its marker. */
export function commentOn({ source }: Script, line: number): string {
  const marker = { lua: "--", perl: "#", javascript: "//" }[source.language ?? "javascript"];
  const code = source
    .line(line)
    .replace(/"(?:[^"\\]|\\.)*"/g, (text) => (/^"[^"]*(#|--|\/\/)/.test(text) ? '""' : text));
  return code.includes(marker) ? code.slice(code.indexOf(marker) + marker.length).trim() : "";
}
