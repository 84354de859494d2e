import * as js from "../../js/index.ts";
import { iterationOf } from "../analysis/infer.ts";
import type { Binding, Table } from "../analysis/model.ts";
import { isArray, referencesOf, STRING } from "../analysis/types.ts";
import { type Expression, isCall, type StatementOf } from "../syntax/tree.ts";
import { call } from "./calls.ts";
import { condition, negated } from "./conditions.ts";
import { value, values } from "./expressions.ts";
import { number } from "./operators.ts";
import { block } from "./statements.ts";
import type { Translation } from "./translation.ts";

export function repeatLoop(t: Translation, { body, test }: StatementOf<"repeat">): js.Statement {
  const written = block(t, body);
  const done = condition(t, test);
  // Lua's `until` can see the body's variables.
  if (!body.some(({ kind }) => kind === "local" || kind === "localFunction")) {
    return { kind: "while", test: negated(done), body: written, testsLast: true };
  }
  const exit: js.Statement = { kind: "if", branches: [{ test: done, body: [{ kind: "jump", word: "break" }] }] };
  return { kind: "while", test: js.atom(true), body: [...written, exit] };
}

function constantOf(node: Expression | undefined): number | undefined {
  if (node?.kind === "unary" && node.operator === "-" && node.operand.kind === "number") return -node.operand.value;
  return node?.kind === "number" ? node.value : undefined;
}

/** Whether it is the same however often it is read. Lua reads a loop's limit once. */
function isFixed(t: Translation, node: Expression): boolean {
  if (node.kind === "binary") return isFixed(t, node.left) && isFixed(t, node.right);
  if (node.kind === "unary") {
    const tables = referencesOf(t.typeOf(node.operand), "table");
    return (
      isFixed(t, node.operand) &&
      (node.operator !== "#" || (isArray(t.typeOf(node.operand)) && !tables.some(({ isResized }) => isResized)))
    );
  }
  return node.kind === "number" || (t.program.bindings.get(node)?.assignments ?? 2) <= 1;
}

export function countingLoop(t: Translation, node: StatementOf<"count">): js.Statement {
  const binding = t.program.bindings.get(node.name)!;
  const [from, to] = [number(t, node.from), number(t, node.to)];
  const step = node.step ? constantOf(node.step) : 1;
  if (!step || binding.assignments > 1) {
    const list = t.helper("range", from, to, ...(node.step ? [number(t, node.step)] : []));
    return { kind: "forOf", target: targetOf([binding]), list, body: block(t, node.body) };
  }
  const counter = js.atom(binding.alias);
  const limit = isFixed(t, node.to) ? undefined : t.isTaken("last") ? t.claim("last") : "last";
  const sign = step > 0 ? "+" : "-";
  return {
    kind: "for",
    start: limit
      ? { kind: "declaration", word: "let", target: binding.alias, value: from, further: { target: limit, value: to } }
      : { kind: "declaration", word: "let", target: binding.alias, value: from },
    test: js.binary(counter, step > 0 ? "<=" : ">=", limit ? js.atom(limit) : to),
    step:
      Math.abs(step) === 1
        ? { kind: "postfix", operator: sign + sign, operand: counter }
        : js.assign(counter, js.atom(Math.abs(step)), `${sign}=`),
    body: block(t, node.body),
  };
}

function targetOf(bindings: readonly Binding[], isList: boolean = false): string {
  const word = bindings.some(({ assignments }) => assignments > 1) ? "let" : "const";
  const names = bindings.map(({ alias, reads, assignments }) =>
    isList && reads === 0 && assignments === 1 ? "" : alias,
  );
  return `${word} ${isList ? `[${names.join(", ").replace(/[, ]+$/, "")}]` : names[0]}`;
}

export function eachLoop(t: Translation, node: StatementOf<"each">): js.Statement {
  const bindings = node.names.map((name) => t.program.bindings.get(name)!);
  const [key, item] = bindings as [Binding, Binding?];
  const over = iterationOf(t.program, node.values);
  const loop = (target: string, list: js.Expression): js.Statement => ({
    kind: "forOf",
    target,
    list,
    body: block(t, node.body),
  });
  if (!over) return loop(targetOf(bindings, true), iterator(t, node.values));
  const table = value(t, over.table);
  if (over.how === "entries")
    return loop(
      targetOf(bindings, bindings.length > 1),
      bindings.length > 1 ? js.method(table, "map", js.arrow(["entry"], js.array([js.atom("entry")]))) : table,
    );
  const needsKey = key.reads > 0 || key.assignments > 1 || bindings.length !== 2;
  if (!needsKey && isArray(t.typeOf(over.table))) return loop(targetOf([item!]), table);
  return loop(
    targetOf(bindings, true),
    t.helper(needsKey && hasNumerals(t, over.table, key) ? "textPairs" : over.how, table),
  );
}

/** Whether the keys are all text, some of which may look like numbers. An object cannot tell "12" from 12. */
function hasNumerals(t: Translation, table: Expression, key: Binding): boolean {
  const mayHave = ({ keys, fields }: Table): boolean =>
    keys.type.bits !== 0 || [...fields.keys()].some((name) => /^-?\d/.test(name));
  return key.type.bits === STRING && referencesOf(t.typeOf(table), "table").some(mayHave);
}

function iterator(t: Translation, nodes: readonly Expression[]): js.Expression {
  const [first] = nodes as [Expression];
  const target = isCall(first) && nodes.length === 1 ? t.program.calls.get(first)!.target : undefined;
  if (isCall(first) && target?.kind === "builtin" && target.name === "string.gmatch") return call(t, first).js;
  return t.helper("iterate", ...values(t, nodes));
}
