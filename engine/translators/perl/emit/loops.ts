import * as js from "../../js/index.ts";
import { changes, type Scope, type Use, type Variable } from "../analysis/model.ts";
import type { Expression, Node, StatementOf } from "../syntax/tree.ts";
import { bare, flattened, isCallTo, operands, sigilOf } from "../syntax/walk.ts";
import { INTEGER, NATURAL, TEXT, within } from "../types.ts";
import { constantOf, toInteger } from "./coerce.ts";
import { arrayOf } from "./lists.ts";
import { test } from "./operators.ts";
import { store, writable } from "./places.ts";
import { scalar } from "./scalars.ts";
import { effect, statements, type Tail } from "./statements.ts";
import type { Loop, Translation } from "./translation.ts";

function inLoop(t: Translation, loop: Loop, write: () => js.Statement): js.Statement[] {
  t.frame.loops.push(loop);
  const written = write();
  t.frame.loops.pop();
  return [{ ...written, label: loop.label }];
}

export function jump(t: Translation, { word, label, at }: Node<"jump">): js.Statement[] {
  const { loops } = t.frame;
  const loop = loops.findLast(({ name }) => label === undefined || name === label);
  if (!loop) {
    t.bug(at, `"${word}" is outside a loop, so Perl stops here.`);
    return [js.statement(t.helper("die", js.string(`Can't "${word}" outside a loop block`)))];
  }
  const needsLabel = loop.isBlock || loop !== loops.at(-1);
  if (needsLabel) loop.label ??= t.temporary(loop.name ?? `block${loops.indexOf(loop) || ""}`);
  const leaves = word === "last" || loop.isBlock;
  const value = needsLabel ? js.atom(loop.label!) : undefined;
  return [
    ...((leaves ? loop.finish : loop.step)?.() ?? []),
    { kind: "jump", word: leaves ? "break" : "continue", value },
  ];
}

export function bareBlock(
  t: Translation,
  { body, label }: StatementOf<"block">,
  tail: Tail | undefined,
): js.Statement[] {
  const written = inLoop(t, { name: label, isBlock: true }, () => ({ kind: "block", body: statements(t, body, tail) }));
  const [block] = written;
  const needsBraces = block?.kind !== "block" || block.label || block.body.some(({ kind }) => kind === "declaration");
  return needsBraces ? written : block.body;
}

export function whileLoop(t: Translation, node: StatementOf<"while">): js.Statement[] {
  const { step, testsLast } = node;
  const loop: Loop = { name: node.label, isBlock: false, step: step && ((): js.Statement[] => statements(t, step)) };
  return inLoop(t, loop, () => {
    loop.isTesting = true;
    const condition = test(t, node.test);
    loop.isTesting = false;
    return { kind: "while", test: condition, body: [...statements(t, node.body), ...(loop.step?.() ?? [])], testsLast };
  });
}

function clause(t: Translation, node: Expression | undefined): js.Statement[] {
  return node ? effect(t, node) : [];
}

function asExpression(written: js.Statement[]): js.Expression | undefined {
  const expressions = written.map((each) =>
    each.kind === "expression" ? each.expression : js.call(js.arrow([], [each])),
  );
  return expressions.length === 0 ? undefined : expressions.reduce((left, right) => js.binary(left, ",", right));
}

export function forLoop(t: Translation, node: StatementOf<"for">): js.Statement[] {
  const declaredEarlier = t.pending.length;
  const opening = clause(t, node.start);
  const [first] = opening;
  const declares = opening.some(({ kind }) => kind === "declaration");
  const start =
    opening.length === 1 && first?.kind === "declaration" ? first : declares ? undefined : asExpression(opening);
  const condition = node.test && test(t, node.test);
  const step = asExpression(clause(t, node.step));
  const before = [...t.pending.splice(declaredEarlier), ...(start ? [] : opening)];
  const loop = inLoop(t, { name: node.label, isBlock: false }, () => ({
    kind: "for",
    start,
    test: condition,
    step,
    body: statements(t, node.body),
  }));
  return before.some(({ kind }) => kind === "declaration")
    ? [{ kind: "block", body: [...before, ...loop] }]
    : [...before, ...loop];
}

export function forEach(t: Translation, node: StatementOf<"foreach">): js.Statement[] {
  const { variable } = t.use(node.variable)!;
  const { alias, cell } = variable;
  const isChanged = variable.uses.some(changes);
  const source = bare(node.list);
  const body = (): js.Statement[] => statements(t, node.body);
  return inLoop(t, { name: node.label, isBlock: false }, () => {
    const counted = source.kind === "range" && !isChanged ? counting(t, source, variable) : undefined;
    if (counted) return { ...counted, body: body() };
    const items = arrayOf(t, [source]);
    t.widen(cell, items.type);
    // Perl's loop variable is the element itself, so assigning to it changes the array.
    const writesBack = isChanged && (sigilOf(source) === "@" || isCallTo(source, "values"));
    if (isChanged && !writesBack && flattened([source]).some((item) => sigilOf(item))) {
      t.differs(
        node.at,
        `Setting $${variable.name} changes only the loop's copy. In Perl it changes the listed variables.`,
      );
    }
    if (!writesBack)
      return { kind: "forOf", target: `${isChanged ? "let" : "const"} ${alias}`, list: items.js, body: body() };
    return writingBack(t, node, alias, body);
  });
}

/** A counting loop for a range of numbers. Perl works out the end once. */
function counting(
  t: Translation,
  range: Node<"range">,
  { alias: name, cell, scope }: Variable,
): Omit<Extract<js.Statement, { kind: "for" }>, "body"> | undefined {
  if (range.from.kind === "string" || !isSteady(t, range.to, scope)) return undefined;
  const from = scalar(t, range.from);
  if (from.type & TEXT && constantOf(from.js) !== undefined) return undefined;
  t.widen(cell, within(from.type, NATURAL) ? NATURAL : INTEGER);
  const start: js.Declaration = { kind: "declaration", word: "let", target: name, value: toInteger(t, from) };
  const end = toInteger(t, scalar(t, range.to));
  const isLastIndex = range.to.kind === "lastIndex" && end.kind === "binary";
  const condition = isLastIndex ? js.binary(js.atom(name), "<", end.left) : js.binary(js.atom(name), "<=", end);
  return { kind: "for", start, test: condition, step: { kind: "postfix", operator: "++", operand: js.atom(name) } };
}

/** Whether `node` has the same value on each round of the loop. */
function isSteady(t: Translation, node: Expression, loop: Scope): boolean {
  if (node.kind === "number") return true;
  if (node.kind === "lastIndex" || node.kind === "binary" || node.kind === "list" || isCallTo(node, "scalar")) {
    return operands(node).every((operand) => isSteady(t, operand, loop));
  }
  const disturbs = (use: Use): boolean => {
    const { parent } = use;
    // To set the element that the loop has come to leaves the length alone.
    if (parent?.kind === "element" && t.use(parent.key)?.variable.scope === loop) return false;
    const writes =
      changes(use) || use.role === "fill" || (parent?.kind === "call" && /^(?:pop|shift)$/.test(parent.name));
    return writes && (use.scope.isInside(loop) || (use.scope.sub !== undefined && use.scope.sub !== loop.sub));
  };
  return node.kind === "variable" && t.use(node)?.variable.uses.some(disturbs) === false;
}

function writingBack(
  t: Translation,
  node: StatementOf<"foreach">,
  name: string,
  body: () => js.Statement[],
): js.Statement {
  const source = bare(node.list);
  const { variable } = t.use(node.variable)!;
  const container = source.kind === "call" ? source.args[0]! : source;
  const owner = writable(t, container);
  store(t, owner, t.read(variable.cell));
  const slot = t.temporary(`${name}Slot`);
  const keep = (): js.Statement[] => [js.statement(js.assign(js.member(js.atom(slot), "value"), js.atom(name)))];
  Object.assign(t.frame.loops.at(-1)!, { step: keep, finish: keep });
  const copy: js.Statement = {
    kind: "declaration",
    word: "let",
    target: name,
    value: js.member(js.atom(slot), "value"),
  };
  return {
    kind: "forOf",
    target: `const ${slot}`,
    list: t.helper("slots", owner.js),
    body: [copy, { kind: "block", body: body() }, ...keep()],
  };
}
