// `given`/`when`, and the Switch module's `switch`/`case`, as the chain of `if` that they stand for.

import { parseExpression, parseUnaryOperand } from "./expressions.ts";
import type { Scanner } from "./scanner.ts";
import { parseBlock } from "./statements.ts";
import type { Block, Expression, Statement, StatementOf, Unplaced } from "./tree.ts";
import { topic } from "./variables.ts";
import { bare } from "./walk.ts";

const COMPARISONS = new Set("== != < > <= >= eq ne lt gt le ge ~~".split(" "));
const SWITCH = /(?:given|switch)(?=\s*\()/y;
const CASE = /when(?=\s*\()|case\b(?!\s*=>)/y;
const DEFAULT = /(?:default|else)(?=\s*\{)/y;

/** Parses a switch or one of its cases, if that is what the cursor is on. */
export function parseSwitching(scanner: Scanner): Unplaced | undefined {
  const at = scanner.offset;
  if (scanner.subs.has(scanner.peekWord() ?? "")) return undefined;
  if (scanner.take(SWITCH)) return parseSwitch(scanner, at);
  if (scanner.switchDepth === 0) return undefined;
  if (scanner.take(DEFAULT)) return { kind: "if", branches: [], otherwise: parseBlock(scanner), isCase: true };
  if (!scanner.take(CASE)) return undefined;
  const test = caseTest(bare(scanner.sees("(") ? parenthesized(scanner) : parseUnaryOperand(scanner)));
  return { kind: "if", branches: [{ test, body: parseBlock(scanner) }], isCase: true };
}

function parenthesized(scanner: Scanner): Expression {
  scanner.expect("(");
  const inner = parseExpression(scanner);
  scanner.expect(")");
  return inner;
}

function parseSwitch(scanner: Scanner, at: number): Unplaced {
  const value = parenthesized(scanner);
  scanner.switchDepth++;
  const cases = parseBlock(scanner);
  scanner.switchDepth--;
  const target: Expression = { kind: "declaration", at, word: "my", target: topic(at) };
  const expression: Expression = { kind: "assign", at, operator: "", target, value };
  return { kind: "block", body: { statements: [{ kind: "expression", at, end: at, expression }, ...chained(cases)] } };
}

/** A case that matches leaves the switch, so whatever follows it is its `else`. */
function chained({ statements }: Block): Statement[] {
  const written: Statement[] = [];
  let open: StatementOf<"if"> | undefined;
  let into = written;
  for (const statement of statements) {
    const isCase = statement.kind === "if" && statement.isCase;
    if (isCase && open) {
      open.branches.push(...statement.branches);
      open.otherwise = statement.otherwise;
    } else if (isCase && statement.otherwise) into.push(...statement.otherwise.statements);
    else {
      if (open && statement.kind !== "comment") {
        into = [];
        open.otherwise = { statements: into };
        open = undefined;
      }
      into.push(statement);
      if (isCase) open = statement;
    }
    if (isCase && statement.otherwise) break;
  }
  return written;
}

function isCondition(node: Expression): boolean {
  if (node.kind === "binary") return COMPARISONS.has(node.operator);
  if (node.kind === "logical") return isCondition(bare(node.left));
  return node.kind === "match" || node.kind === "call" || (node.kind === "unary" && node.operator === "!");
}

function caseTest(right: Expression): Expression {
  if (isCondition(right)) return right;
  const operator = right.kind === "number" ? "==" : right.kind === "string" ? "eq" : "~~";
  return { kind: "binary", at: right.at, operator, left: topic(right.at), right };
}
