import type { Block, Expression, Node, StatementOf } from "../../../engine/import/perl/syntax/tree.ts";
import { bare, isCallTo } from "../../../engine/import/perl/syntax/walk.ts";
import type { Literal, Path } from "../language.ts";
import { phrasesOf } from "./phrases.ts";
import { handinOf, literalOf, partsOf, type Subjects } from "./reading.ts";

/** What to add to the constant on the right of each operator for a value that satisfies it. */
const STEPS: Readonly<Record<string, number>> = { "==": 0, eq: 0, ">=": 0, "<=": 0, ">": 1, "<": -1 };

/** For each branch of a handler that has several conditions on the way to it, what they ask for. */
export function pathsOf({ name, body }: StatementOf<"sub">, subjects: Subjects): Path[] {
  const found = new Map<string, Path>();
  const visit = ({ statements }: Block, outer: Path): void => {
    for (const statement of statements) {
      const branches = statement.kind === "if" ? statement.branches : [];
      for (const part of partsOf(statement)) {
        if (!part || !("statements" in part)) continue;
        const test = branches.find((branch) => branch.body === part)?.test;
        const path = test ? satisfying(test, outer, subjects) : outer;
        if (Object.keys(path.pins).length + Number(path.offered !== undefined) > 1)
          found.set(JSON.stringify(path), path);
        visit(part, path);
      }
    }
  };
  visit(body, { event: name, pins: {} });
  return [...found.values()];
}

function satisfying(test: Expression, path: Path, subjects: Subjects): Path {
  const node = bare(test);
  const pinned = (of: Expression, value: Literal | null | undefined): Path => {
    const subject = subjects.of(withoutDefined(of));
    return subject === "" || value === undefined ? path : { ...path, pins: { ...path.pins, [subject]: value } };
  };
  if (node.kind === "logical") {
    const left = satisfying(node.left, path, subjects);
    return node.operator === "&&" ? satisfying(node.right, left, subjects) : left;
  }
  if (node.kind === "unary") return pinned(node.operand, null);
  if (node.kind === "binary") return pinned(node.left, valueFor(node));
  if (node.kind === "match")
    return pinned(node.target, phrasesOf(node.parts.filter((part) => typeof part === "string").join(""))[0]);
  const offered = node.kind === "call" ? handinOf(node) : undefined;
  return offered ? { ...path, offered } : pinned(node, path.pins[subjects.of(withoutDefined(node))] ?? 1);
}

function withoutDefined(expression: Expression): Expression {
  const node = bare(expression);
  return node.kind === "call" && (isCallTo(node, "defined") || isCallTo(node, "exists")) ? node.args[0]! : node;
}

function valueFor({ operator, right }: Node<"binary">): Literal | undefined {
  const [value] = literalOf(right);
  const step = STEPS[operator];
  if (value === undefined || step === undefined) return undefined;
  return step === 0 ? value : Number(value) + step;
}
