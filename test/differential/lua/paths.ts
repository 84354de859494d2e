import { type Block, type Expression, isCall } from "../../../engine/translators/lua/syntax/tree.ts";
import { type Path, pinned, valueFor } from "../language.ts";
import { handinOf, literalOf, type Subjects, searchOf } from "./reading.ts";

/** For each branch of a handler, what the conditions on the way to it ask for. */
export function pathsOf(event: string, body: Block, subjects: Subjects): Path[] {
  const within = (block: Block, outer: Path): Path[] =>
    block.flatMap((statement) => {
      if (statement.kind !== "if") return "body" in statement ? within(statement.body, outer) : [];
      const taken = statement.branches.flatMap(({ test, body: inner }) => {
        const path = satisfying(test, outer, subjects);
        return [path, ...within(inner, path)];
      });
      return [...taken, ...within(statement.otherwise ?? [], outer)];
    });
  return within(body, { event, pins: {} });
}

function satisfying(test: Expression, path: Path, subjects: Subjects): Path {
  if (test.kind === "unary") return pinned(path, subjects.of(test.operand), null);
  if (test.kind === "binary") {
    const { operator, left, right } = test;
    if (operator === "and") return satisfying(right, satisfying(left, path, subjects), subjects);
    if (operator === "or" || (operator === "~=" && right.kind === "nil")) return satisfying(left, path, subjects);
    const constant = right.kind === "boolean" ? Number(right.value) : literalOf(right);
    return pinned(path, subjects.of(left), right.kind === "nil" ? null : valueFor(operator, constant));
  }
  const [offered, search] = isCall(test) ? [handinOf(test), searchOf(test)] : [];
  if (offered) return { ...path, offered };
  if (search) return pinned(path, subjects.of(search.subject), search.phrases[0]);
  return pinned(path, subjects.of(test), path.pins[subjects.of(test)] ?? 1);
}
