// Blocks that have a value: those given to map, grep and sort, and do and eval.

import * as js from "../../js/index.ts";
import type { Block, Expression, Node } from "../syntax/tree.ts";
import { ANY, BOOLEAN, TEXT, type Type, type Value } from "../types.ts";
import { arrayOf, isList } from "./lists.ts";
import { test } from "./operators.ts";
import { scalar } from "./scalars.ts";
import { statements, type Tail } from "./statements.ts";
import type { Translation } from "./translation.ts";

type Context = "scalar" | "list" | "test";

/** The expressions that a block may end on. */
export function tailsOf(block: Block): Expression[] {
  const last = block.statements.findLast(({ kind }) => kind !== "comment" && kind !== "sub");
  if (last?.kind === "expression") return last.expression.kind === "return" ? [] : [last.expression];
  if (last?.kind === "block") return tailsOf(last.body);
  if (last?.kind !== "if") return [];
  return [...last.branches.map(({ body }) => body), ...(last.otherwise ? [last.otherwise] : [])].flatMap(tailsOf);
}

export function givesList(t: Translation, block: Block): boolean {
  return tailsOf(block).some((tail) => isList(t, tail));
}

function inContext(t: Translation, node: Expression, context: Context): Value {
  if (context === "test") return { js: test(t, node), type: BOOLEAN };
  return context === "list" ? arrayOf(t, [node]) : scalar(t, node);
}

function functionBody(t: Translation, block: Block, context: Context): { body: js.Statement[]; type: Type } {
  let type = 0;
  const tail: Tail = (node) => {
    const value = inContext(t, node, context);
    type |= value.type;
    return [js.returning(value.js)];
  };
  const body = t.inFrame({ sub: t.frame.sub, loops: [], leave: undefined }, () => statements(t, block, tail));
  return { body, type: body.at(-1)?.kind === "jump" ? type : ANY };
}

function onlyValue([only, ...rest]: js.Statement[]): js.Expression | undefined {
  return only?.kind === "jump" && only.word === "return" && rest.length === 0 ? only.value : undefined;
}

/** The block as an arrow function of its `$_`, or `$a` and `$b`. The type is that of its results. */
export function callback(t: Translation, block: Block, itemType: Type, context: Context): Value {
  const variables = t.program.blockVariables.get(block) ?? [];
  for (const { cell } of variables) t.widen(cell, itemType);
  const { body, type } = functionBody(t, block, context);
  return {
    js: js.arrow(
      variables.map(({ alias }) => alias),
      onlyValue(body) ?? body,
    ),
    type,
  };
}

export function blockValue(t: Translation, node: Node<"do" | "eval">): Value {
  const { body, type } = functionBody(t, node.body, "scalar");
  if (node.kind === "eval") return { js: js.call(js.arrow([], guarded(t, body))), type: ANY };
  return { js: onlyValue(body) ?? js.call(js.arrow([], body)), type };
}

/** `eval { ... }`, which leaves its error in `$@`. */
export function guarded(t: Translation, body: js.Statement[]): js.Statement[] {
  const variable = t.program.global("$", "@");
  if (variable.uses.length === 0) return [{ kind: "try", body, handler: [] }];
  t.widen(variable.cell, TEXT);
  const caught = t.temporary("error");
  const set = (value: js.Expression): js.Statement => js.statement(js.assign(t.mention(variable), value));
  return [set(js.string("")), { kind: "try", body, caught, handler: [set(js.member(js.atom(caught), "message"))] }];
}
