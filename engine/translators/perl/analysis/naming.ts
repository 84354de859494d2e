import { groupBy } from "../../../base/group-by.ts";
import { RESERVED } from "../../js/index.ts";
import type { Home, Program, Scope, Variable } from "./model.ts";

const SPECIAL_NAMES: Readonly<Record<string, string>> = {
  $_: "it",
  "@_": "args",
  "$@": "evalError",
  $class: "className",
};
const NAMED_HOMES: ReadonlySet<Home> = new Set(["own", "parameter", "argument"]);
const SUFFIXES = { $: "Value", "@": "List", "%": "Table" };

/** Keeps each Perl name, unless JavaScript reserves it or it would hide another. Gives every name in use. */
export function chooseNames(program: Program): Set<string> {
  const fixed = new Set(RESERVED);
  for (const sub of program.subs.values()) {
    if (!sub.name) continue;
    sub.alias = unusedName(identifier(sub.replaced ? `replaced_${sub.name}` : sub.name), (name) => fixed.has(name));
    fixed.add(sub.alias);
  }
  const living = program.variables.filter((variable) => isLiving(variable));
  const declared = groupBy(living, ({ scope }) => scope);
  const passing = usedFromOutside(living);
  const all = new Set(fixed);
  const visit = (scope: Scope): void => {
    const taken = new Set([...(passing.get(scope) ?? [])].map(({ alias }) => alias));
    const variables = declared.get(scope) ?? [];
    for (const variable of variables.sort((a, b) => Number(b.home === "argument") - Number(a.home === "argument"))) {
      variable.alias = nameFor(variable, (name) => taken.has(name) || fixed.has(name));
      taken.add(variable.alias);
      all.add(variable.alias);
    }
    scope.children.forEach(visit);
  };
  visit(program.root);
  return all;
}

/** False once all its uses have gone to other homes. */
export function isLiving(variable: Variable): boolean {
  if (!NAMED_HOMES.has(variable.home)) return false;
  return variable.home === "parameter" || variable.hoisted || variable.uses.some((use) => use.variable === variable);
}

/** For each scope, the outer variables that it mentions, and that its own must not hide. */
function usedFromOutside(variables: Variable[]): Map<Scope, Set<Variable>> {
  const passing = new Map<Scope, Set<Variable>>();
  for (const variable of variables) {
    for (const use of variable.uses.filter((each) => each.variable === variable)) {
      for (let scope = use.scope; scope !== variable.scope && scope.parent; scope = scope.parent) {
        passing.set(scope, (passing.get(scope) ?? new Set<Variable>()).add(variable));
      }
    }
  }
  return passing;
}

function identifier(name: string): string {
  return name.replace(/\W+/g, "_").replace(/^(?=\d)/, "_");
}

function nameFor({ sigil, name }: Variable, isTaken: (name: string) => boolean): string {
  const wanted = SPECIAL_NAMES[sigil + name] ?? identifier(name);
  const suffixed = isTaken(wanted) && (sigil !== "$" || RESERVED.has(wanted));
  return unusedName(suffixed ? wanted + SUFFIXES[sigil] : wanted, isTaken);
}

export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${/\d$/.test(wanted) ? "_" : ""}${number}`;
  return name;
}
