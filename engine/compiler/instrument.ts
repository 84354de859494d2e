import type { AnyNode, Program } from "acorn";
import { ancestor, simple } from "acorn-walk";

/** Text to put into the transpiled code. None has a line break, so lines never move. */
export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

const AWAIT = "await".length;

/** Lets the guest go back to the right event after each `await`. */
export function awaitInsertions(program: Program): Insertion[] {
  const insertions: Insertion[] = [];
  simple(program, {
    AwaitExpression({ start, end }: AnyNode): void {
      insertions.push({ offset: start, text: "__resume(" }, { offset: start + AWAIT, text: " __suspend(" });
      insertions.push({ offset: end, text: "))" });
    },
  });
  return insertions;
}

const UNCOUNTED = new Set(["BlockStatement", "EmptyStatement", "FunctionDeclaration"]);
const HOLDS_STATEMENT_LIST = new Set(["BlockStatement", "SwitchCase", "StaticBlock"]);
const TRANSPILER_HELPER = /^_(interopRequire|createStarExport|createNamedExportFrom)/;

function isInAuthorsFunction(ancestors: readonly AnyNode[]): boolean {
  const outermost = ancestors.slice(0, -1).find(({ type }) => type.includes("Function"));
  return outermost !== undefined && !TRANSPILER_HELPER.test((outermost as { id?: { name: string } }).id?.name ?? "");
}

/** Reports each statement inside a function as it is reached. `probe` numbers a statement by its offset. */
export function coverageInsertions(program: Program, probe: (offset: number) => number): Insertion[] {
  const insertions: Insertion[] = [];
  const count = (node: AnyNode, ancestors: readonly AnyNode[]): void => {
    const parent = ancestors.at(-2)!;
    if (UNCOUNTED.has(node.type) || parent.type === "LabeledStatement" || !isInAuthorsFunction(ancestors)) return;
    if (parent.type.startsWith("For") && (parent as { body?: AnyNode }).body !== node) return;
    if (node.type === "IfStatement" && parent.type === "IfStatement" && parent.alternate === node) {
      // Braces around an `else if` would nest a chain twice as deep.
      insertions.push(
        { offset: node.test.start, text: `(__cover(${probe(node.start)}),` },
        { offset: node.test.end, text: ")" },
      );
      return;
    }
    const report = `__cover(${probe(node.start)});`;
    if (HOLDS_STATEMENT_LIST.has(parent.type)) insertions.push({ offset: node.start, text: report });
    else insertions.push({ offset: node.end, text: "}" }, { offset: node.start, text: `{${report}` });
  };
  ancestor(program, {
    Statement: (node: AnyNode, _state: unknown, ancestors: AnyNode[]): void => count(node, ancestors),
    ArrowFunctionExpression({ body }: { body: AnyNode }): void {
      if (body.type === "BlockStatement") return;
      insertions.push({ offset: body.start, text: `(__cover(${probe(body.start)}),` }, { offset: body.end, text: ")" });
    },
  });
  return insertions;
}

/** At one offset: what closes an expression, what closes a block, then what opens a statement, then the rest. */
function rank({ text }: Insertion): number {
  return [/^\)/, /^}/, /^{?__cover/, /^\(__cover/, /^/].findIndex((pattern) => pattern.test(text));
}

export function inOrder(insertions: readonly Insertion[]): Insertion[] {
  return insertions.toSorted((a, b) => a.offset - b.offset || rank(a) - rank(b));
}

export function insert(code: string, ordered: readonly Insertion[]): string {
  let result = "";
  let copied = 0;
  for (const { offset, text } of ordered) {
    result += code.slice(copied, offset) + text;
    copied = offset;
  }
  return result + code.slice(copied);
}
