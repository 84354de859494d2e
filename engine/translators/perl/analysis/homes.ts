import { groupBy } from "../../../base/group-by.ts";
import { type Certainty, exportOf, isExported, isLeftOver, type Receiver } from "../catalog.ts";
import { changes, type Program, type Sub, type Use, type Variable } from "./model.ts";

/**
 * Perl keeps exported variables, quest globals and the script's own undeclared variables in one package, where
 * each stays until something overwrites it. This gives each the plainest home in JavaScript that behaves alike.
 */
export function chooseHomes(program: Program, receiver: Receiver, callsPlugins: boolean): void {
  const isPlugin = receiver === "plugin";

  for (const variable of [...program.globals.values()]) {
    if (isNameless(variable)) Object.assign(variable, { home: "nowhere", hoisted: false });
    // Any script or plugin may use a variable of the plugins' package.
    else if (variable.name.includes("::") || isPlugin) Object.assign(variable, { home: "shared", hoisted: false });
    else if (callsPlugins && isOfOffer(variable.name) && isExported(variable.sigil, variable.name))
      placeOffered(program, variable, receiver);
    else if (isExported(variable.sigil, variable.name)) placeExported(program, variable, receiver);
    else placeOwn(program, variable);
  }

  for (const variable of program.variables) hoistIfCaptured(program, variable);
}

function isNameless({ sigil, name, uses }: Variable): boolean {
  if (sigil !== "$") return false;
  return name.includes("'") ? !uses.some(changes) : !/^(?:[A-Za-z_:]{2}|[A-Za-z_@])/.test(name);
}

/** Whether it describes a hand-in. Plugins change these, for the script and each other to see. */
export function isOfOffer(name: string): boolean {
  return /^(?:itemcount|item[1-4](?:_charges|_attuned|_inst)?|platinum|gold|silver|copper)$/.test(name);
}

/** During a hand-in, plugins see and change the variable too. A later event gets a scalar as it was last offered. */
function placeOffered(program: Program, variable: Variable, receiver: Receiver): void {
  const { sigil, name, uses } = variable;
  const setBy = ({ event }: Sub): Certainty => exportOf(event!, receiver, sigil, name);
  const groups = [...subsOf(variable)].filter(([sub]) => sigil === "%" || certaintyIn(sub, setBy) === "always");
  const shared = groups.flatMap(([, group]) => group);
  if (shared.length > 0) program.split(shared, program.root).home = "offer";
  variable.uses = uses.filter((use) => use.variable === variable);
  if (variable.uses.length > 0) placeExported(program, variable, receiver);
  else variable.hoisted = false;
}

function subsOf(variable: Variable): Map<Sub | undefined, Use[]> {
  return groupBy(variable.uses, ({ scope }) => scope.sub);
}

function handlers(program: Program): Sub[] {
  return [...program.named.values()].filter(({ event }) => event);
}

/** A variable that is always assigned before it is read carries nothing over, so it can be local. */
function placeOwn(program: Program, variable: Variable): void {
  const subs = [...subsOf(variable).keys()];
  const isAlone = subs.length === 1 && !subs[0]?.callers.has(subs[0]);
  const cannotMeet = isAlone || subs.every((sub) => sub?.takesEvent);
  if (cannotMeet && variable.uses.length > 0 && variable.uses.every(({ setBy }) => setBy)) {
    makeLocal(program, variable.uses);
    variable.hoisted = false;
    return;
  }
  const [first] = variable.uses;
  if (first?.setBy === first && first?.scope === program.root) {
    first.declares = true;
    variable.hoisted = false;
  }
  const isNamed = variable.sigil === "$" && program.qglobalNames.has(variable.name);
  variable.isQglobal = isNamed || isQglobal(variable);
  if (!variable.isQglobal || variable.uses.every(({ role }) => role === "clear")) return;
  for (const sub of handlers(program)) sub.refreshes.push({ variable, from: "qglobals", always: false });
}

function makeLocal(program: Program, uses: Use[]): void {
  for (const [first, group] of groupBy(uses, ({ setBy }) => setBy!)) {
    program.split(group, first.scope.block);
    first.declares = true;
  }
}

/** A scalar that the script only reads, and perhaps clears afterwards, can only be a quest global. */
function isQglobal({ sigil, name, uses }: Variable): boolean {
  if (sigil !== "$" || !/^[A-Za-z]\w*$/.test(name) || uses.some(({ scope }) => !scope.sub)) return false;
  if (uses.some(({ parent, node }) => parent?.kind === "method" && parent.target === node)) return false;
  return !uses.some((use) => use.role === "declare" || (changes(use) && use.role !== "clear"));
}

function placeExported(program: Program, variable: Variable, receiver: Receiver): void {
  const { sigil, name } = variable;
  const setBy = (sub: Sub): Certainty => exportOf(sub.event!, receiver, sigil, name);
  const sources = handlers(program).filter((sub) => setBy(sub) !== "never");
  const isChanged = variable.uses.some((use) => changes(use) && (sigil === "$" || use.role !== "share"));
  const groups = [...subsOf(variable)].map(([sub, uses]) => {
    const isInFight = sub?.takesEvent && sub.event === "EVENT_COMBAT" && uses.every(({ scope }) => scope.isInFight);
    return {
      sub,
      uses,
      certainty: isInFight ? exportOf(sub.event!, receiver, sigil, name, true) : certaintyIn(sub, setBy),
    };
  });
  const isSettled = ({ sub, uses, certainty }: (typeof groups)[number]): boolean => {
    const isFresh = certainty === "always" || !isLeftOver(sigil, name);
    // The top level runs before any event.
    if (!isChanged) return isFresh || sources.length === 0 || !sub;
    return Boolean(sub?.takesEvent) && (isFresh || uses.every((use) => use.setBy));
  };
  if (!groups.every(isSettled)) {
    if (sources.length === 0) placeOwn(program, variable);
    for (const sub of sources) sub.refreshes.push({ variable, from: "event", always: setBy(sub) === "always" });
    variable.exported = sources.length > 0 ? "sometimes" : undefined;
    return;
  }
  variable.hoisted = false;
  for (const { sub, uses, certainty } of groups) {
    if (uses.every((use) => use.setBy)) makeLocal(program, uses);
    else {
      const copy = program.split(uses, sub?.scope ?? program.root);
      Object.assign(copy, { home: sub?.takesEvent ? "argument" : "global", exported: certainty });
      if (sub?.takesEvent) sub.eventFields.push(copy);
    }
  }
}

/** How sure it is that a variable is exported while `sub` runs: the least over the events that lead to it. */
function certaintyIn(sub: Sub | undefined, setBy: (handler: Sub) => Certainty): Certainty {
  const reached = new Set([sub]);
  for (const each of reached) for (const caller of each?.callers ?? []) reached.add(caller);
  const answers = [...reached].map((each) => (each?.event ? setBy(each) : each ? "always" : "never"));
  return answers.includes("never") ? "never" : answers.includes("sometimes") ? "sometimes" : "always";
}

/** A named sub is written at the top level wherever it stood, so what it sees of other blocks must move too. */
function hoistIfCaptured(program: Program, variable: Variable): void {
  if (variable.scope === program.root || variable.home !== "own") return;
  const crossesNamedSub = ({ scope }: Use): boolean => {
    for (let at = scope; at !== variable.scope && at.parent; at = at.parent) {
      if (at.sub?.name && at.sub.scope === at) return true;
    }
    return false;
  };
  if (!variable.uses.some((use) => use.variable === variable && crossesNamedSub(use))) return;
  Object.assign(variable, { scope: program.root, hoisted: true });
  for (const use of variable.uses) use.declares = false;
}
