// Node aborts if a regular expression is compiled when its stack is nearly full, and Acorn tests many. So Acorn reads
// flat chains in loops here, and stops at about the depth where the sandbox's own parser would, which is far sooner.

import {
  type AnyNode,
  type Expression,
  type IfStatement,
  type Parser,
  type Statement,
  type TokenType,
  tokTypes,
} from "acorn";
import { shallow } from "../base/chains.ts";

/** The sandbox's stack, and about what a level of each of Acorn's rules takes of it, in bytes. */
const STACK = 200_000;
const LEVEL_COSTS = {
  parseStatement: 410,
  parseMaybeAssign: 295,
  parseMaybeUnary: 280,
  parseExprSubscripts: 2150,
  // Acorn comes to an arrow function by way of the two rules above, and the sandbox does not.
  parseArrowExpression: -2400,
  parseNew: 280,
  parseBindingAtom: 400,
  regexp_disjunction: 250,
} as const;
/** Whatever walks the tree recurses over these. */
const MOST_ELSE_IFS = 1500;
/** Sucrase recurses over these. */
const MOST_OPERATORS = 6000;
const ASSOCIATIVE = ["||", "&&", "??", "+", "|"];

/** Acorn's parser, as its plugins see it. */
interface Reading {
  type: TokenType;
  start: number;
  depth: number;
  elseIfs: number;
  /** Where the chain of operators that is being read starts. */
  chainStart: number;
  next(): void;
  eat(type: TokenType): boolean;
  raise(offset: number, message: string): never;
  startNode(): AnyNode;
  finishNode(node: AnyNode, type: string): void;
  parseParenExpression(): Expression;
  parseStatement(context: string): Statement;
}

type Rule = (this: Reading, ...args: unknown[]) => unknown;

function counted(rule: Rule, cost: number): Rule {
  return function level(a: unknown, b: unknown, c: unknown, d: unknown): unknown {
    this.depth += cost;
    if (this.depth > STACK) this.raise(this.start, "Not enough stack space");
    const node = rule.call(this, a, b, c, d);
    this.depth -= cost;
    return node;
  };
}

function parseIfStatement(this: Reading, head: IfStatement): IfStatement {
  const chain = [head];
  for (const link of chain) {
    this.next();
    link.test = this.parseParenExpression();
    link.consequent = this.parseStatement("if");
    link.alternate = null;
    if (!this.eat(tokTypes._else)) break;
    if (this.type !== tokTypes._if) link.alternate = this.parseStatement("if");
    else if (++this.elseIfs > MOST_ELSE_IFS) this.raise(this.start, "Not enough stack space");
    else {
      link.alternate = this.startNode() as IfStatement;
      chain.push(link.alternate);
    }
  }
  this.elseIfs -= chain.length - 1;
  for (const link of chain) this.finishNode(link, "IfStatement");
  return head;
}

/** Acorn's rule reads one operator, and then calls itself with the same start for the next. */
function looping(rule: Rule): Rule {
  return function parseExprOp(
    first: unknown,
    start: unknown,
    startLoc: unknown,
    precedence: unknown,
    forInit: unknown,
  ): unknown {
    if (start === this.chainStart) return first;
    const outer = this.chainStart;
    this.chainStart = start as number;
    let chain = first as AnyNode;
    for (let before: unknown, count = 0; before !== chain; count++) {
      if (count > MOST_OPERATORS) this.raise(this.start, "Not enough stack space");
      before = chain;
      chain = rule.call(this, chain, start, startLoc, precedence, forInit) as AnyNode;
    }
    this.chainStart = outer;
    // The tree is only looked at, and never run, so other parentheses change nothing.
    const tree = chain === first ? chain : (shallow(chain, ASSOCIATIVE) ?? chain);
    return tree === chain ? chain : { ...tree, start: chain.start, end: chain.end };
  };
}

/** A plugin for Acorn. */
export function boundNesting(Base: typeof Parser): typeof Parser {
  class Bounded extends Base {
    depth: number = 0;
    elseIfs: number = 0;
    chainStart: number = -1;
  }
  const rules = Bounded.prototype as unknown as Record<string, Rule>;
  for (const [name, cost] of Object.entries(LEVEL_COSTS)) rules[name] = counted(rules[name]!, cost);
  Object.assign(rules, { parseIfStatement, parseExprOp: looping(rules.parseExprOp!) });
  return Bounded;
}
