import { didYouMean } from "../../../base/input/index.ts";
import * as js from "../../js/index.ts";
import type { Sub, Variable } from "../analysis/model.ts";
import { isEventText } from "../analysis/texts.ts";
import { eventNames, exportedType, isEvent, resultOf } from "../catalog.ts";
import type { Expression, Node, StatementOf } from "../syntax/tree.ts";
import { bare, flattened, sigilOf, tailsOf } from "../syntax/walk.ts";
import { ANY, INTEGER, TEXT, UNDEFINED, type Value, within } from "../types.ts";

import { constantOf, isSimple } from "./coerce.ts";
import { arrayOf, hashOf, shapeOf } from "./lists.ts";
import { scalar } from "./scalars.ts";
import { CALLER_ACCESS } from "./standard-plugins.ts";
import { effect, statements, type Tail } from "./statements.ts";
import type { Result, Translation } from "./translation.ts";

/** Whether the sub gives one value, a list or a hash. Perl lets the caller choose; a converted sub cannot. */
export function shapeOfSub(t: Translation, sub: Sub): Result["shape"] {
  if (sub.shape) return sub.shape;
  // A sub that calls itself has the shape of its other results.
  sub.shape = "scalar";
  if (sub.event || !sub.name) return sub.shape;
  const tails = sub.valueWanted ? tailsOf(sub.body).filter((tail) => tail.kind !== "assign") : [];
  const shapes = [...sub.returns, ...tails]
    .filter((node) => flattened([node]).length > 0)
    .map((node) => shapeOf(t, node));
  if (shapes.some((shape) => shape !== "scalar"))
    sub.shape = shapes.every((shape) => shape === "hash") ? "hash" : "list";
  return sub.shape;
}

export function namedSub(t: Translation, node: StatementOf<"sub">): js.Statement[] {
  const sub = t.program.subs.get(node.body)!;
  const isPlugin = t.receiver === "plugin";
  if (isPlugin && CALLER_ACCESS.has(sub.name))
    return [js.comment(`plugin::${sub.name} is left out: questhost does its work.`)];
  if (sub.replaced) t.bug(sub.at, `${sub.name} is defined again below, so this one never runs.`);
  if (sub.event && !isEvent(sub.name)) {
    t.bug(sub.at, `There is no ${sub.name}, so this never runs.${didYouMean(sub.name, eventNames())}`);
  }
  const exported = !sub.replaced && (isPlugin || sub.event !== undefined);
  const body = bodyOf(t, sub);
  const written: js.Statement = { kind: "function", name: sub.alias, params: parametersOf(t, sub), body, exported };
  if (sub.scope.parent === t.program.root) return [written];
  t.lifted.push(written);
  return [];
}

export function closure(t: Translation, node: Node<"closure">): js.Expression {
  const sub = t.program.subs.get(node.body)!;
  const isSeveral = (result: Expression): boolean =>
    flattened([result]).length > 1 || /[@%]/.test(sigilOf(bare(result)) ?? "");
  if ([...sub.returns, ...tailsOf(sub.body)].some(isSeveral))
    return t.unconverted(node.at, "an anonymous sub that gives a list").js;
  const body = bodyOf(t, sub);
  const [only] = body;
  return js.arrow(
    parametersOf(t, sub),
    body.length === 1 && only?.kind === "jump" && only.word === "return" && only.value ? only.value : body,
  );
}

function parametersOf(t: Translation, sub: Sub): string[] {
  if (!sub.takesEvent) {
    const rest = sub.rest?.uses.length ? [`...${sub.rest.alias}`] : [];
    return [...sub.parameters.map(({ alias }) => alias), ...rest];
  }
  const fields = sub.eventFields.filter((variable) => t.isMentioned(variable)).map(fieldFor);
  return fields.length > 0 ? [`{ ${fields.join(", ")} }`] : [];
}

function fieldFor({ name, alias, sigil, exported }: Variable): string {
  return `${name === alias ? name : `${name}: ${alias}`}${sigil === "%" && exported !== "always" ? " = {}" : ""}`;
}

function bodyOf(t: Translation, sub: Sub): js.Statement[] {
  if (sub.escapes || sub.callers.size === 0)
    for (const variable of [...sub.parameters, sub.rest]) if (variable) t.widen(variable.cell, ANY);
  const shape = shapeOfSub(t, sub);
  const leave = (node: Expression | undefined): js.Statement[] =>
    sub.event ? leaveHandler(t, sub, node) : leaveSub(t, sub, node);
  const tail: Tail | undefined =
    sub.event && resultOf(sub.event, t.receiver)
      ? (node) => handlerTail(t, sub, node)
      : sub.valueWanted && !sub.event
        ? (node) => subTail(t, sub, node)
        : undefined;
  const body = t.inFrame({ sub, loops: [], leave }, () => statements(t, sub.body, tail));
  if (!alwaysReturns(body)) body.push(...(shape === "scalar" ? [] : leave(undefined)));
  if (!alwaysReturns(body)) t.widen(sub.result, UNDEFINED);
  const noArguments: js.Statement[] =
    sub.takesEvent && sub.rest
      ? [{ kind: "declaration", word: "const", target: sub.rest.alias, value: js.array([]) }]
      : [];
  return [...refreshes(t, sub), ...noArguments, ...(sub.usesCaptures ? [captureRecord(t)] : []), ...body];
}

export function captureRecord(t: Translation): js.Statement {
  return { kind: "declaration", word: "const", target: t.temporary("match"), value: t.helper("lastMatch") };
}

function alwaysReturns(body: js.Statement[]): boolean {
  const last = body.findLast(({ kind }) => kind !== "comment");
  if (last?.kind !== "if") return last?.kind === "jump";
  return (
    last.otherwise !== undefined && [last.otherwise, ...last.branches.map((branch) => branch.body)].every(alwaysReturns)
  );
}

/** Copies into the module what Perl would have exported into the package. */
function refreshes(t: Translation, sub: Sub): js.Statement[] {
  return sub.refreshes.map(({ variable, from, always }) => {
    const target = t.mention(variable);
    const source = from === "event" ? js.atom(`$${variable.name}`) : js.member(js.atom("$qglobals"), variable.name);
    t.widen(variable.cell, from === "event" ? exportedType(variable.name) : TEXT);
    return js.statement(js.assign(target, always ? source : js.binary(source, "??", target)));
  });
}

function resultFor(t: Translation, sub: Sub, node: Expression | undefined): Value | undefined {
  const nodes = node ? flattened([node]) : [];
  if (sub.shape === "list") return arrayOf(t, nodes, "copy");
  if (sub.shape === "hash") return hashOf(t, nodes);
  return node && nodes.length > 0 ? scalar(t, node) : undefined;
}

function leaveSub(t: Translation, sub: Sub, node: Expression | undefined): js.Statement[] {
  const value = resultFor(t, sub, node);
  t.widen(sub.result, value?.type ?? UNDEFINED);
  return [js.returning(value?.js)];
}

/** The value of the statement that `written` is, if it has one worth returning. */
function valueOfStatement(t: Translation, node: Expression): { written: js.Statement[]; value?: Value } {
  if (node.kind === "assign" || node.kind === "step") {
    const left = node.kind === "assign" ? node.target : node.operand;
    const target = left.kind === "declaration" ? left.target : left;
    const written = effect(t, node);
    const isReadable =
      written.length > 0 &&
      shapeOf(t, target) === "scalar" &&
      target.kind !== "list" &&
      (node.kind === "assign" || node.prefix);
    const value = isReadable ? scalar(t, target) : undefined;
    return { written, value: value && isSimple(value.js) ? value : undefined };
  }
  const written = effect(t, node);
  if (written.length === 0 && node.kind !== "number" && node.kind !== "string") return { written };
  const value = scalar(t, node);
  return within(value.type, UNDEFINED) && value.type !== 0 ? { written } : { written: [], value };
}

function subTail(t: Translation, sub: Sub, expression: Expression): js.Statement[] {
  const node = bare(expression);
  if (sub.shape !== "scalar") return node.kind === "assign" ? effect(t, node) : leaveSub(t, sub, node);
  const { written, value } = valueOfStatement(t, node);
  if (!value) return written;
  t.widen(sub.result, value.type);
  return [...written, js.returning(value.js)];
}

function leaveHandler(t: Translation, sub: Sub, given: Expression | undefined): js.Statement[] {
  if (!given || flattened([given]).length === 0) return [js.returning()];
  const node = bare(given);
  if (
    resultOf(sub.event!, t.receiver) &&
    node.kind === "variable" &&
    sub.takesEvent &&
    isEventText(t.program, sub.event!, node)
  ) {
    t.bug(node.at, `EQEmu holds $${node.name} as text, which as a result counts as 0.`);
    return [js.returning(js.atom(0))];
  }
  const value = scalar(t, node);
  t.widen(sub.result, value.type);
  const counts = resultOf(sub.event!, t.receiver) !== undefined && !within(value.type, INTEGER | UNDEFINED);
  return [js.returning(counts ? t.helper("eventResult", value.js) : value.js)];
}

/** EQEmu takes a whole number that a handler ends on for its result, even without `return`. */
function handlerTail(t: Translation, sub: Sub, expression: Expression): js.Statement[] {
  const node = bare(expression);
  if (isEventText(t.program, sub.event!, node)) return effect(t, node);
  const { written, value } = valueOfStatement(t, node);
  const isZero = node.kind === "assign" && node.value.kind === "number" && node.value.value === 0;
  if (!value || !(value.type & INTEGER) || isZero || constantOf(value.js) === 0)
    return written.length > 0 ? written : effect(t, node);
  if (node.kind !== "number")
    t.info(
      node.at,
      "implicit-result",
      `This last value is the result of ${sub.name}. ${resultOf(sub.event!, t.receiver)}`,
    );
  return [
    ...written,
    js.returning(within(value.type, INTEGER | UNDEFINED) ? value.js : t.helper("eventResult", value.js)),
  ];
}
