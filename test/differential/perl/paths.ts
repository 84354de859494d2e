import type { Block, Expression, StatementOf } from "../../../engine/translators/perl/syntax/tree.ts";
import { bare, isCallTo } from "../../../engine/translators/perl/syntax/walk.ts";
import { type Literal, type Path, pinned, valueFor } from "../language.ts";
import { phrasesOf } from "./phrases.ts";
import { handinOf, literalOf, partsOf, type Subjects } from "./reading.ts";

/** For each branch of a handler, what the conditions on the way to it ask for. */
export function pathsOf({ name, body }: StatementOf<"sub">, subjects: Subjects): Path[] {
  const found: Path[] = [];
  const visit = ({ statements }: Block, outer: Path): void => {
    for (const statement of statements) {
      const branches = statement.kind === "if" ? statement.branches : [];
      for (const part of partsOf(statement)) {
        if (!part || !("statements" in part)) continue;
        const test = branches.find((branch) => branch.body === part)?.test;
        const path = test ? satisfying(test, outer, subjects) : outer;
        found.push(path);
        visit(part, path);
      }
    }
  };
  visit(body, { event: name, pins: {} });
  return found;
}

function satisfying(test: Expression, path: Path, subjects: Subjects): Path {
  const node = bare(test);
  const pin = (of: Expression, value: Literal | null | undefined): Path =>
    pinned(path, subjects.of(withoutDefined(of)), value);
  if (node.kind === "logical") {
    const left = satisfying(node.left, path, subjects);
    return node.operator === "&&" ? satisfying(node.right, left, subjects) : left;
  }
  if (node.kind === "unary") return pin(node.operand, null);
  if (node.kind === "binary") return pin(node.left, valueFor(node.operator, literalOf(node.right)[0]));
  if (node.kind === "match")
    return pin(node.target, phrasesOf(node.parts.filter((part) => typeof part === "string").join(""))[0]);
  const offered = node.kind === "call" ? handinOf(node) : undefined;
  return offered ? { ...path, offered } : pin(node, path.pins[subjects.of(withoutDefined(node))] ?? 1);
}

function withoutDefined(expression: Expression): Expression {
  const node = bare(expression);
  return node.kind === "call" && (isCallTo(node, "defined") || isCallTo(node, "exists")) ? node.args[0]! : node;
}
