// Keeps track of where in the original each piece of JavaScript came from.

import type { Expression, Statement } from "./tree.ts";

/** Lone surrogates, which no decoded file holds and which the printer escapes in literals. */
const [OPEN, CLOSE] = ["\ud800", "\ud801"];
const MARK = /\ud800(\d+)\ud801/g;
/** Constants such as these are one node for every use. */
const KEYWORD = /^(undefined|null|true|false)$/;

/** The origins of the module that is being printed with them. */
let printing: Origins | undefined;

/** What the printer puts before a node: nothing, unless origins are wanted. */
export function originMark(node: Expression | Statement): string {
  const at = printing?.offsets.get(node);
  return at === undefined ? "" : `${OPEN}${at}${CLOSE}`;
}

/** The node that an expression's text begins with, if that is not the expression itself. */
function firstPart(node: Expression): Expression | undefined {
  if (node.kind === "call") return node.callee;
  if (node.kind === "member" || node.kind === "index") return node.object;
  if (node.kind === "unary") return node.operand;
  return node.kind === "binary" ? node.left : undefined;
}

/** The mark of an expression's beginning, for an `else if`, which has no node of its own. */
export function leadingMark(node: Expression | undefined): string {
  if (!node || !printing) return "";
  return originMark(node) || leadingMark(firstPart(node)) || (node.kind === "call" ? leadingMark(node.args[0]) : "");
}

/** Only these take a mark: before any other, it would hide a first letter that the printer looks at. */
function takesMark(node: Expression): boolean {
  if (node.kind === "atom") return /^[\w$/]/.test(node.text) && !/^\d/.test(node.text) && !KEYWORD.test(node.text);
  return node.kind === "member" || node.kind === "string" || node.kind === "template";
}

/** Offsets in one original, by the nodes that were written for them. The innermost claim on a node stands. */
export class Origins {
  readonly offsets: Map<Expression | Statement, number> = new Map();
  private readonly visited: Set<Expression> = new Set();

  expression(written: Expression, at: number): Expression {
    for (let node: Expression | undefined = written; node && !this.visited.has(node); node = firstPart(node)) {
      this.visited.add(node);
      if (takesMark(node)) this.offsets.set(node, at);
    }
    return written;
  }

  statements(written: readonly Statement[], at: number): void {
    for (const statement of written) if (!this.offsets.has(statement)) this.offsets.set(statement, at);
  }

  /** Runs `print` with marks in its text, and turns them into pairs of offsets. */
  print(print: () => string): { code: string; origins: number[] } {
    printing = this;
    try {
      const origins: number[] = [];
      let removed = 0;
      const code = print().replace(MARK, (mark: string, at: string, offset: number) => {
        origins.push(offset - removed, Number(at));
        removed += mark.length;
        return "";
      });
      return { code, origins };
    } finally {
      printing = undefined;
    }
  }
}
