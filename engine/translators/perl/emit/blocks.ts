// Blocks that have a value: those given to map, grep and sort, and do and eval.

import * as js from "../../js/index.ts";
import type { Block, Expression, Node } from "../syntax/tree.ts";
import { tailsOf } from "../syntax/walk.ts";
import { ANY, BOOLEAN, REFERENCE, TEXT, type Type, type Value } from "../types.ts";
import { arrayOf, isList } from "./lists.ts";
import { test } from "./operators.ts";
import { scalar } from "./scalars.ts";
import { statements, type Tail } from "./statements.ts";
import type { Frame, Translation } from "./translation.ts";

type Context = "scalar" | "list" | "test";

export function givesList(t: Translation, block: Block): boolean {
  return tailsOf(block).some((tail) => isList(t, tail));
}

function inContext(t: Translation, node: Expression, context: Context): Value {
  if (context === "test") return { js: test(t, node), type: BOOLEAN };
  return context === "list" ? arrayOf(t, [node]) : scalar(t, node);
}

/** A `return` leaves an eval, but from any other block it would leave the sub. */
function functionBody(
  t: Translation,
  block: Block,
  context: Context,
  isEval: boolean = false,
): { body: js.Statement[]; type: Type } {
  let type = 0;
  const tail: Tail = (node) => {
    const value = inContext(t, node, context);
    type |= value.type;
    return [js.returning(value.js)];
  };
  const leave: Frame["leave"] = isEval ? (node) => (node ? tail(node) : [js.returning()]) : undefined;
  const body = t.inFrame({ sub: t.frame.sub, loops: [], leave }, () => statements(t, block, tail));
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

export function blockValue(t: Translation, node: Node<"do" | "eval">, context: "scalar" | "list"): Value {
  const { body, type } = functionBody(t, node.body, context, node.kind === "eval");
  const isComplete = node.kind === "do" && body.at(-1)?.kind === "jump";
  const value =
    node.kind === "eval" ? js.call(js.arrow([], guarded(t, body))) : (onlyValue(body) ?? js.call(js.arrow([], body)));
  if (isComplete) return { js: value, type };
  return { js: context === "list" ? js.binary(value, "??", js.array([])) : value, type: ANY };
}

/** An eval whose value is not used is a plain `try`, unless it has a `return` of its own. */
export function evalEffect(t: Translation, node: Node<"eval">): js.Statement[] {
  if (t.program.returningEvals.has(node)) return [js.statement(blockValue(t, node, "scalar").js)];
  return guarded(t, statements(t, node.body));
}

/** `eval { ... }`, which leaves its error in `$@`. */
function guarded(t: Translation, body: js.Statement[]): js.Statement[] {
  const variable = t.program.global("$", "@");
  if (variable.uses.length === 0) return [{ kind: "try", body, handler: [] }];
  t.widen(variable.cell, TEXT | REFERENCE);
  const caught = t.temporary("error");
  const set = (value: js.Expression): js.Statement => js.statement(js.assign(t.mention(variable), value));
  // An eval that ends well, even by `return`, empties what those inside it left.
  const clearing: js.Statement = { kind: "try", body, finalizer: [set(js.string(""))] };
  return [
    set(js.string("")),
    { kind: "try", body: [clearing], caught, handler: [set(t.helper("thrown", js.atom(caught)))] },
  ];
}
