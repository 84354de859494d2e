import { LONGEST_CHAIN, shallow } from "../../../base/chains.ts";
import { PerlSyntaxError, type Scanner } from "./scanner.ts";
import { parseTerm, startsTerm } from "./terms.ts";
import type { Block, Expression } from "./tree.ts";

/** Loosest first, as in perlop. */
const LEVELS = [
  "= += -= *= /= .= %= x= &= |= ^= **= ||= &&= //= <<= >>=",
  "?",
  ".. ...",
  "|| //",
  "&&",
  "| ^",
  "&",
  "== != <=> eq ne cmp ~~",
  "< > <= >= lt gt le ge",
  "<< >>",
  "+ - .",
  "* / % x",
  "=~ !~",
  "**",
];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index])));
const ASSIGNMENT = 0;
const CONDITION = PRECEDENCE.get("?")!;
const LONGEST_LADDER = 100;
const NAMED_UNARY = PRECEDENCE.get("<<")!;
const ORDERING = PRECEDENCE.get("<")!;
const POWER = PRECEDENCE.get("**")!;
const OPERATOR =
  /<=>|(?:\*\*|\|\||&&|\/\/|<<|>>)=?|=~|!~|~~|[=!<>]=|\.\.\.?|=(?!>)|[-+*/.%&|^]=?|[<>?]|x=(?![=~>])|x(?![A-Za-z_])|(?:eq|ne|cmp|lt|gt|le|ge)\b/y;
const ASSOCIATIVE = ["||", "//", "&&", ".", "+", "|"];

export function parseExpression(scanner: Scanner): Expression {
  let left = parseAnd(scanner);
  for (;;) {
    const { at } = left;
    if (scanner.eatWord("or")) left = { kind: "logical", at, operator: "||", left, right: parseAnd(scanner) };
    else if (scanner.eatWord("xor")) left = { kind: "binary", at, operator: "xor", left, right: parseAnd(scanner) };
    else return shortened(left);
  }
}

function parseAnd(scanner: Scanner): Expression {
  let left = parseCommas(scanner);
  while (scanner.eatWord("and")) {
    left = { kind: "logical", at: left.at, operator: "&&", left, right: parseCommas(scanner) };
  }
  return shortened(left);
}

export function refuseChain(at: number): never {
  throw new PerlSyntaxError(`More than ${LONGEST_CHAIN} operators or calls stand in a row. Split them.`, at);
}

function shortened(chain: Expression): Expression {
  return "left" in chain ? (shallow<Expression>(chain, ASSOCIATIVE) ?? refuseChain(chain.at)) : chain;
}

export function parseCommas(scanner: Scanner): Expression {
  const items = parseItems(scanner);
  const first = items[0] ?? scanner.fail("Expected a value");
  return items.length === 1 ? first : { kind: "list", at: first.at, items };
}

/** Values separated by commas; there may be none. */
export function parseItems(scanner: Scanner): Expression[] {
  const items: Expression[] = [];
  while (startsTerm(scanner)) {
    const item = parseOperators(scanner, ASSIGNMENT);
    items.push(item);
    const earlier = scanner.comments.length;
    if (!eatCommas(scanner)) break;
    if (scanner.comments.length > earlier) item.comments = scanner.comments.splice(earlier).map(({ text }) => text);
  }
  return items;
}

function eatCommas(scanner: Scanner): boolean {
  let found = false;
  while (scanner.eat(",") || scanner.eat("=>")) found = true;
  return found;
}

/** The operand of `defined`, `int` and their kin when it has no parentheses. */
export function parseUnaryOperand(scanner: Scanner): Expression {
  return parseOperators(scanner, NAMED_UNARY);
}

function parseOperators(scanner: Scanner, loosest: number): Expression {
  return scanner.nested(() => {
    let left = parseUnary(scanner);
    for (let matches = 0; ; ) {
      scanner.peek();
      const operator = scanner.look(OPERATOR);
      const level = operator === undefined ? undefined : PRECEDENCE.get(operator);
      if (operator === undefined || level === undefined || level < loosest) return shortened(left);
      scanner.at += operator.length;
      // These make a node of another kind, whose operand `shortened` would not find later.
      if (level < PRECEDENCE.get("||")! || operator.endsWith("~")) {
        left = shortened(left);
        if (++matches > LONGEST_CHAIN) refuseChain(left.at);
      }
      const middle =
        level === ORDERING && left.kind === "binary" && PRECEDENCE.get(left.operator) === ORDERING
          ? left.right
          : undefined;
      // Since Perl 5.32, `a < b < c` is `a < b && b < c`.
      const right = parseRight(scanner, middle ? structuredClone(middle) : left, operator, level);
      left = middle ? { kind: "logical", at: left.at, operator: "&&", left, right } : right;
    }
  });
}

function parseRight(scanner: Scanner, left: Expression, operator: string, level: number): Expression {
  const { at } = left;
  if (level === ASSIGNMENT) {
    // A state variable is given its value only once.
    const isState = left.kind === "declaration" && left.word === "state";
    return {
      kind: "assign",
      at,
      operator: isState ? "//" : operator.slice(0, -1),
      target: left,
      value: parseOperators(scanner, level),
    };
  }
  if (operator === "?") return parseLadder(scanner, left);
  const right = parseOperators(scanner, level === POWER ? level : level + 1);
  if (operator === "&&" || operator === "||" || operator === "//") {
    return { kind: "logical", at, operator, left, right };
  }
  if (operator.startsWith("..")) return { kind: "range", at, from: left, to: right };
  if (operator === "=~") return bound(left, right);
  if (operator === "!~") return { kind: "unary", at, operator: "!", operand: bound(left, right) };
  return { kind: "binary", at, operator, left, right };
}

/** `a ? b : c ? d : e`, after its first question mark. A long one would nest too deep, so it becomes `do { if … }`. */
function parseLadder(scanner: Scanner, first: Expression): Expression {
  const rungs: { test: Expression; yes: Expression }[] = [];
  let last = first;
  do {
    rungs.push({ test: last, yes: parseOperators(scanner, ASSIGNMENT) });
    scanner.expect(":");
    last = parseOperators(scanner, CONDITION + 1);
  } while (scanner.eat("?"));
  if (rungs.length <= LONGEST_LADDER) {
    return rungs.reduceRight((no, { test, yes }) => ({ kind: "conditional", at: test.at, test, yes, no }), last);
  }
  const { at } = first;
  const branches = rungs.map(({ test, yes }) => ({ test, body: blockOf(yes) }));
  return { kind: "do", at, body: { statements: [{ kind: "if", at, end: at, branches, otherwise: blockOf(last) }] } };
}

function blockOf(expression: Expression): Block {
  return { statements: [{ kind: "expression", at: expression.at, end: expression.at, expression }] };
}

function bound(target: Expression, right: Expression): Expression {
  const { at } = target;
  if (right.kind === "list" && right.items.length === 1) return bound(target, right.items[0]!);
  const isOperator = right.kind === "match" || right.kind === "substitute" || right.kind === "transliterate";
  if (isOperator && right.target.at === right.at) return { ...right, target };
  return { kind: "match", at, target, parts: [right.kind === "string" ? right.value : right], flags: "" };
}

function parseUnary(scanner: Scanner): Expression {
  const char = scanner.peek();
  const at = scanner.offset;
  const step = char === "+" || char === "-" ? scanner.take(/\+\+|--/y) : undefined;
  if (step) return { kind: "step", at, operator: step as "++" | "--", prefix: true, operand: parseTerm(scanner) };
  if (char === "-" && scanner.take(/-[edfrwxsz]\s+(?=[$"'])/y)) {
    parseUnaryOperand(scanner);
    return { kind: "foreign", at, what: "file access" };
  }
  if (char === "!" || char === "~" || char === "-" || char === "+" || char === "\\") {
    scanner.at++;
    return prefixed(char, parseOperators(scanner, POWER), at);
  }
  const operand = parseTerm(scanner);
  if (!scanner.eat("++") && !scanner.eat("--")) return operand;
  return { kind: "step", at, operator: scanner.text[scanner.at - 1] === "+" ? "++" : "--", prefix: false, operand };
}

function prefixed(operator: "!" | "~" | "-" | "+" | "\\", operand: Expression, at: number): Expression {
  if (operator === "+") return operand;
  if (operator === "\\") return { kind: "reference", at, operand };
  if (operator === "-" && operand.kind === "bareword") return { kind: "string", at, value: `-${operand.name}` };
  if (operator === "-" && operand.kind === "number" && operand.value >= 0) {
    return operand.value === 0 ? operand : { kind: "number", at, value: -operand.value, text: `-${operand.text}` };
  }
  return { kind: "unary", at, operator, operand };
}
