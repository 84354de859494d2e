// Perl hands some values to a sub without naming them: a loop's package variable, `$_`, sort's `$a` and `$b`, and
// `@_` in `&name;`. Where a sub relies on that, the tree is rewritten to say so.

import type { Block, Expression, Node, Statement } from "../syntax/tree.ts";
import type { Binder, Program, Sub } from "./model.ts";

/** Gives whether the tree changed, and must be resolved again. */
export function spellOutDynamicScope(program: Program): boolean {
  const seen = program.binders.filter((binder) => isSeenByCallee(program, binder));
  for (const binder of seen) localize(binder);
  const passing = program.calls.filter(({ node, scope, isCalled, callee }) => {
    return node.kind === "subName" && isCalled && scope.sub && !scope.sub.event && callee?.rest?.uses.length;
  });
  for (const { node } of passing) {
    Object.assign(node, { kind: "call", user: true, args: [{ kind: "variable", at: node.at, sigil: "@", name: "_" }] });
  }
  return seen.length + passing.length > 0;
}

function isSeenByCallee(program: Program, { scope, names }: Binder): boolean {
  const uses = names.flatMap((name) => program.globals.get(`$${name}`)?.uses ?? []);
  const readers = new Set<Sub | undefined>(uses.filter(({ setBy }) => !setBy).map((use) => use.scope.sub));
  for (const sub of readers) for (const caller of sub?.callers ?? []) readers.add(caller);
  return (
    readers.size > 0 &&
    program.calls.some((call) => call.callee && readers.has(call.callee) && call.scope.isInside(scope))
  );
}

/** Opens the block with `local $::name = $name`, which sets the package's variable from the block's own. */
function localize({ body, names, at }: Binder): void {
  const variable = (name: string): Node<"variable"> => ({ kind: "variable", at, sigil: "$", name });
  const opening = names.map((name): Statement => {
    const target: Expression = { kind: "declaration", at, word: "local", target: variable(`::${name}`) };
    const expression: Expression = { kind: "assign", at, operator: "", target, value: variable(name) };
    return { kind: "expression", at, end: at, expression };
  });
  Object.assign(body, { statements: [...opening, ...body.statements], implied: false } satisfies Block);
}
