import type { Expression, Statement } from "../syntax/tree.ts";
import { bare, flattened, isCallTo } from "../syntax/walk.ts";
import { changes, type Program, type Sub, type Use, type Variable } from "./model.ts";

/** More than this many parameters read better as one array. */
const MAX_PARAMETERS = 24;

/** One variable filled from `@_`: by `shift`, or from a position. */
interface Binding {
  variable: Variable;
  from: "shift" | number;
  source: Use;
}

/** Turns `my $x = shift`, `my ($x, $y) = @_` and `$_[0]` into named parameters, where that means the same. */
export function findParameters(program: Program, sub: Sub): void {
  const all = sub.rest!;
  if (sub.event) {
    if (all.uses.length === 0) sub.rest = undefined;
    return;
  }
  const statements = sub.body.statements.filter(({ kind }) => kind !== "comment");
  const found = statements.map((statement) => ({ statement, bindings: bindingsOf(program, statement, all) }));
  if (!adopt(program, sub, found)) {
    const end = found.findIndex(({ bindings }) => !bindings.length || bindings.some(({ from }) => from !== "shift"));
    for (const { statement, bindings } of found.slice(0, end < 0 ? undefined : end)) {
      program.absorbed.add(statement);
      sub.parameters.push(...bindings.map(({ variable }) => variable));
    }
  }
  for (const variable of [...sub.parameters, sub.rest]) if (variable) variable.home = "parameter";
}

/** Names every argument, if all uses of `@_` allow it. */
function adopt(program: Program, sub: Sub, found: { statement: Statement; bindings: Binding[] }[]): boolean {
  const slots: Variable[] = [];
  const bindings = found.flatMap((entry) => entry.bindings);
  let shifted = 0;
  for (const { variable, from } of bindings) {
    const index = from === "shift" ? shifted++ : shifted + from;
    if (slots[index] || index >= MAX_PARAMETERS) return false;
    slots[index] = variable;
  }
  const sources = new Set(bindings.map(({ source }) => source));
  const others = sub.rest!.uses.filter((use) => !sources.has(use));
  const restAt = slots.findIndex((variable) => variable?.sigil === "@");
  const isPlain = (use: Use): boolean => {
    const index = positionOf(use.parent);
    return index !== undefined && !slots[index]?.uses.slice(1).some(changes);
  };
  if (restAt >= 0 && restAt !== slots.length - 1) return false;
  if (others.length > 0 && (shifted > 0 || restAt >= 0 || !others.every(isPlain))) return false;

  const slot = (index: number): Variable => slots[index] ?? program.addVariable("$", `arg${index}`, sub.scope);
  for (const use of others) {
    const index = positionOf(use.parent)!;
    slots[index] = use.variable = slot(index);
    use.variable.uses.push(use);
    program.uses.set(use.parent!, use);
  }
  sub.rest = restAt >= 0 ? slots.pop() : undefined;
  sub.parameters = Array.from(slots, (_, index) => slot(index));
  for (const entry of found) if (entry.bindings.length > 0) program.absorbed.add(entry.statement);
  return true;
}

function positionOf(node: Expression | undefined): number | undefined {
  if (node?.kind !== "element" || node.key.kind !== "number") return undefined;
  const { value } = node.key;
  return Number.isInteger(value) && value >= 0 && value < MAX_PARAMETERS ? value : undefined;
}

function bindingsOf(program: Program, statement: Statement, all: Variable): Binding[] {
  const node = statement.kind === "expression" ? statement.expression : undefined;
  if (node?.kind !== "assign" || node.operator) return [];
  const mentionOfAll = (item: Expression | undefined): Use | undefined => {
    const use = item && program.uses.get(item);
    return use?.variable === all ? use : undefined;
  };
  const target = node.target.kind === "declaration" ? node.target.target : node.target;
  const values = flattened([node.value]);
  const whole =
    target.kind === "list" || (target.kind === "variable" && target.sigil === "@")
      ? mentionOfAll(bare(node.value))
      : undefined;
  const targets = flattened([target]);
  const bindings = targets.map((item, index): Binding | undefined => {
    const use = program.uses.get(item);
    const variable = use?.declares ? use.variable : undefined;
    const value = values[index];
    if (!variable || variable.sigil === "%") return undefined;
    if (whole) return { variable, from: index, source: whole };
    if (!value || variable.sigil !== "$" || values.length !== targets.length) return undefined;
    const shifts = value.kind === "call" && isCallTo(value, "shift");
    const source = mentionOfAll(shifts ? value.args[0] : value.kind === "element" ? value.base : undefined);
    const from = shifts ? "shift" : positionOf(value);
    return source && from !== undefined ? { variable, from, source } : undefined;
  });
  return bindings.every((binding) => binding !== undefined) ? bindings : [];
}
