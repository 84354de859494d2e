import type { Expression, Statement } from "../syntax/tree.ts";
import { bare, isCallTo } from "../syntax/walk.ts";
import type { Program } from "./model.ts";

/**
 * Quests clear quest globals by the dozen, so that one player's do not stay for the next. This leaves out each such
 * statement that nothing could notice: the variable is never read, or the handler and its `%qglobals` end there.
 */
export function dropIdleClearing(program: Program): void {
  for (const sub of program.named.values()) {
    if (!sub.takesEvent) continue;
    let isAtEnd = true;
    for (const statement of sub.body.statements.toReversed()) {
      const target = clearedBy(statement);
      if (target && (isNeverRead(program, target) || (isAtEnd && isQglobal(program, target))))
        program.absorbed.add(statement);
      isAtEnd &&= target !== undefined || statement.kind === "comment";
    }
  }
}

function clearedBy(statement: Statement): Expression | undefined {
  const node = statement.kind === "expression" ? bare(statement.expression) : undefined;
  if (node?.kind !== "assign" || node.operator !== "") return undefined;
  const value = bare(node.value);
  const isNothing = isCallTo(value, "undef") && (value.kind !== "call" || value.args.length === 0);
  const isPlain =
    node.target.kind === "variable" || (node.target.kind === "element" && node.target.key.kind === "string");
  return isNothing && isPlain ? node.target : undefined;
}

function isNeverRead({ uses }: Program, target: Expression): boolean {
  const variable = target.kind === "variable" ? uses.get(target)?.variable : undefined;
  return variable?.home === "own" && variable.uses.every(({ role }) => role === "clear");
}

function isQglobal({ uses }: Program, target: Expression): boolean {
  const variable = target.kind === "element" ? uses.get(target.base)?.variable : undefined;
  return variable?.name === "qglobals" && variable.home === "argument";
}
