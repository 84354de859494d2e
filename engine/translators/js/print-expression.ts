import { commentText, stringLiteral, templateText } from "./literals.ts";
import { isIndex, isName } from "./names.ts";
import { originMark } from "./origins.ts";
import { levelOf, operandLevel, precedence } from "./precedence.ts";
import { printBlock } from "./print.ts";
import type { Expression, Node, Property } from "./tree.ts";

export const WIDTH = 120;
export const STEP = "  ";
const ITEM = levelOf("=");
const TIGHT = levelOf(".");

/** Where an expression starts: its line's indent and the room left on it. Endless room never breaks a line. */
export interface Spot {
  indent: string;
  room: number;
}

/** `node` on one line if it fits, else broken at its outermost commas or operators. */
export function printExpression(node: Expression, spot: Spot, level: number = 0): string {
  const flat = layOut(node, spot.room === Infinity ? spot : { indent: spot.indent, room: Infinity });
  const text = fits(flat, spot.room) || isDialogue(node) ? flat : layOut(node, spot);
  return precedence(node) < level ? `(${text})` : text;
}

function isText({ kind }: Expression): boolean {
  return kind === "string" || kind === "template";
}

/** Most long lines are these, and they have nowhere to break. */
function isDialogue(node: Expression): boolean {
  return node.kind === "call" && node.args.length > 0 && isText(node.args.at(-1)!);
}

function fits(text: string, room: number): boolean {
  return text.length <= room || (text.includes("\n") && text.indexOf("\n") <= room);
}

function inside({ indent, room }: Spot): Spot {
  return { indent: indent + STEP, room: room === Infinity ? room : WIDTH - indent.length - STEP.length - 1 };
}

function after(spot: Spot, text: string): Spot {
  const line = text.length - text.lastIndexOf("\n") - 1;
  return {
    indent: spot.indent,
    room: line === text.length || spot.room === Infinity ? spot.room - line : WIDTH - line,
  };
}

function flat(node: Expression, spot: Spot, level: number = 0): string {
  return printExpression(node, spot.room === Infinity ? spot : { indent: spot.indent, room: Infinity }, level);
}

function layOut(node: Expression, spot: Spot): string {
  switch (node.kind) {
    case "atom":
      return originMark(node) + node.text;
    case "string":
      return originMark(node) + stringLiteral(node.value);
    case "template":
      return `${originMark(node)}\`${node.parts.map((part) => (typeof part === "string" ? templateText(part) : `\${${flat(part, spot)}}`)).join("")}\``;
    case "array":
      return printArray(node.items, spot);
    case "object":
      return printObject(node.properties, spot);
    case "spread":
      return `...${printExpression(node.operand, spot, node.operand.kind === "binary" ? TIGHT : ITEM)}`;
    case "member":
      return `${printOwner(node.object, spot)}${originMark(node)}${node.optional ? "?." : "."}${node.name}`;
    case "index":
      return `${printOwner(node.object, spot)}${node.optional ? "?." : ""}[${flat(node.index, spot)}]`;
    case "call":
      return printCall(node, spot);
    case "unary":
      return printUnary(node, spot);
    case "postfix":
      return printExpression(node.operand, spot, TIGHT) + node.operator;
    case "binary":
      return printBinary(node, spot);
    case "assign":
      return followed(`${flat(node.target, spot)} ${node.operator} `, node.value, spot);
    case "conditional":
      return printConditional(node, spot);
    case "arrow":
      return printArrow(node, spot);
    case "function":
      return `function${node.generates ? "*" : ""} (${node.params.join(", ")}) ${printBlock(node.body, spot.indent)}`;
    case "yield":
      return node.operand ? followed(node.delegates ? "yield* " : "yield ", node.operand, spot) : "yield";
  }
}

function followed(head: string, value: Expression, spot: Spot): string {
  return head + printExpression(value, after(spot, head), ITEM);
}

function printOwner(object: Expression, spot: Spot): string {
  const text = printExpression(object, spot, TIGHT);
  return object.kind === "atom" && /^\d/.test(text) ? `(${text})` : text;
}

function printUnary({ operator, operand }: Node<"unary">, spot: Spot): string {
  const text = printExpression(operand, spot, levelOf("!"));
  if (/\w$/.test(operator)) return `${operator} ${text}`;
  return operator !== "!" && text.startsWith(operator[0]!) ? `${operator}(${text})` : operator + text;
}

function printBinary({ operator, left, right }: Node<"binary">, spot: Spot): string {
  const leftLevel = operandLevel(operator, left, "left");
  const rightLevel = operandLevel(operator, right, "right");
  const gap = operator === "," ? "" : " ";
  const breaks = spot.room !== Infinity && (operator === "&&" || operator === "||" || operator === "+");
  if (!breaks) {
    const head = `${printExpression(left, spot, leftLevel)}${gap}${operator} `;
    return head + printExpression(right, after(spot, head), rightLevel);
  }
  const side = (node: Expression, level: number): string =>
    node.kind === "binary" && node.operator === operator && precedence(node) >= level
      ? printBinary(node, spot)
      : printExpression(node, inside(spot), level);
  return `${side(left, leftLevel)} ${operator}\n${spot.indent}${STEP}${side(right, rightLevel)}`;
}

function printConditional({ test, yes, no }: Node<"conditional">, spot: Spot): string {
  const broken = spot.room !== Infinity;
  const gap = broken ? `\n${spot.indent}${STEP}` : " ";
  const branch = (node: Expression): string => printExpression(node, broken ? inside(spot) : spot, ITEM);
  return `${printExpression(test, spot, levelOf("||"))}${gap}? ${branch(yes)}${gap}: ${branch(no)}`;
}

function printArrow({ params, body }: Node<"arrow">, spot: Spot): string {
  const head = `(${params.join(", ")}) => `;
  if (Array.isArray(body)) return head + printBlock(body, spot.indent);
  const text = printExpression(body, after(spot, head), ITEM);
  return head + (text.startsWith("{") ? `(${text})` : text);
}

function printCall({ callee, args, constructs }: Node<"call">, spot: Spot): string {
  const head = `${constructs ? "new " : ""}${flat(callee, spot, TIGHT)}(`;
  const last = args.at(-1);
  if (!last) return `${head})`;
  // Breaking a call around a long line of dialogue would only add lines.
  const speaks = args.some(isText);
  const hugs = last.kind === "object" || last.kind === "array" || last.kind === "arrow" || last.kind === "function";
  if (spot.room !== Infinity && !speaks && !hugs && args.length > 1) {
    const chained = callee.kind === "member" && printChained(callee, args, spot);
    if (chained) return chained;
    if (args.every((arg) => isShort(flat(arg, spot, ITEM)))) return `${head}${printFilled(args, spot)})`;
    const lines = args.map((arg) => `${spot.indent}${STEP}${printExpression(arg, inside(spot), ITEM)},\n`);
    return `${head}\n${lines.join("")}${spot.indent})`;
  }
  let leading = head;
  for (const arg of args.slice(0, -1)) leading += `${flat(arg, spot, ITEM)}, `;
  return `${hugs ? followed(leading, last, spot) : leading + flat(last, spot, ITEM)})`;
}

/** A method of what a long call gives goes on the next line, if it fits there. */
function printChained(callee: Node<"member">, args: Expression[], spot: Spot): string | undefined {
  const { object, name, optional } = callee;
  if (object.kind !== "call" || object.args.length === 0) return undefined;
  const line = `${spot.indent}${STEP}${originMark(callee)}${optional ? "?." : "."}${name}(${args.map((arg) => flat(arg, spot, ITEM)).join(", ")})`;
  return line.length < WIDTH && !line.includes("\n") ? `${flat(object, spot)}\n${line}` : undefined;
}

function isShort(text: string): boolean {
  return text.length <= WIDTH / 2 && !text.includes("\n");
}

function staysOnOneLine(values: Expression[], spot: Spot): boolean {
  const needsLines = (value: Expression): boolean =>
    value.comment !== undefined || value.kind === "function" || (value.kind === "arrow" && Array.isArray(value.body));
  return values.length === 0 || (spot.room === Infinity && !values.some(needsLines));
}

/** The spot for an item on a line of its own. */
function ownLine(spot: Spot): Spot {
  return inside({ indent: spot.indent, room: WIDTH });
}

function itemLine(text: string, { comment }: Expression, spot: Spot): string {
  return `${spot.indent}${STEP}${text},${comment === undefined ? "" : ` ${commentText(comment)}`}\n`;
}

function printArray(items: Expression[], spot: Spot): string {
  if (staysOnOneLine(items, spot)) return `[${items.map((item) => flat(item, spot, ITEM)).join(", ")}]`;
  if (items.every(({ kind, comment }) => kind === "atom" && comment === undefined))
    return `[${printFilled(items, spot)}]`;
  const lines = items.map((item) => itemLine(printExpression(item, ownLine(spot), ITEM), item, spot));
  return `[\n${lines.join("")}${spot.indent}]`;
}

/** Short items, as many to a line as fit. */
function printFilled(items: Expression[], spot: Spot): string {
  const lines: string[] = [];
  for (const item of items) {
    const text = `${flat(item, spot, ITEM)},`;
    const last = lines.at(-1);
    if (last !== undefined && last.length + text.length < WIDTH) lines[lines.length - 1] = `${last} ${text}`;
    else lines.push(spot.indent + STEP + text);
  }
  return `\n${lines.join("\n")}\n${spot.indent}`;
}

function printObject(properties: Property[], spot: Spot): string {
  if (properties.length === 0) return "{}";
  const values = properties.map(({ value }) => value);
  if (staysOnOneLine(values, spot))
    return `{ ${properties.map((property) => printProperty(property, spot)).join(", ")} }`;
  const lines = properties.map((property) => itemLine(printProperty(property, ownLine(spot)), property.value, spot));
  return `{\n${lines.join("")}${spot.indent}}`;
}

function printProperty({ key, value }: Property, spot: Spot): string {
  if (key === undefined) return printExpression(value, spot, ITEM);
  if (typeof key !== "string") return followed(`[${flat(key, spot, ITEM)}]: `, value, spot);
  if (isName(key) && value.kind === "atom" && value.text === key && !/^(?:true|false|null)$/.test(key)) return key;
  return followed(`${isName(key) || isIndex(key) ? key : stringLiteral(key)}: `, value, spot);
}
