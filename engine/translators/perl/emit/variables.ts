import * as js from "../../js/index.ts";
import type { Use, Variable } from "../analysis/model.ts";
import { isCapture } from "../analysis/resolve.ts";
import { exportedType, isExported, isLeftOver } from "../catalog.ts";
import type { Node } from "../syntax/tree.ts";
import { ABSENT, ANY, type Cell, NATURAL, TEXT, type Type, UNDEFINED, type Value } from "../types.ts";
import { NOTHING } from "./coerce.ts";
import type { Translation } from "./translation.ts";

const startsAsZero = new WeakMap<Variable, boolean>();

/** A variable that is only ever counted with or tested cannot tell undef from 0, so it may as well start as 0. */
export function isCounter(variable: Variable): boolean {
  const { sigil, home, exported, uses } = variable;
  const known =
    startsAsZero.get(variable) ??
    (sigil === "$" &&
      home === "own" &&
      !exported &&
      !variable.isQglobal &&
      uses.some(({ role }) => role === "count" || role === "step") &&
      uses.every((use) => use.setBy || ["count", "step", "write", "declare"].includes(use.role)));
  startsAsZero.set(variable, known);
  return known;
}

/** What a variable holds before it is assigned. */
export function initialValue(t: Translation, variable: Variable): js.Expression | undefined {
  if (variable.sigil === "@") return js.array([]);
  if (variable.sigil === "%") return tableFor(t, variable.keys, { kind: "object", properties: [] });
  return isCounter(variable) ? js.atom(0) : undefined;
}

/** A hash that is looked up by any text must not inherit names such as "constructor". */
export function tableFor(t: Translation, keys: Cell, table: js.Expression): js.Expression {
  if (!(t.read(keys) & TEXT)) return table;
  return table.kind === "object" && table.properties.length === 0
    ? t.helper("dictionary")
    : t.helper("dictionary", table);
}

export function nameOf(t: Translation, use: Use): js.Expression {
  const { variable } = use;

  if (variable.home === "shared") return sharedName(t, variable);
  if (variable.home === "offer") return js.member(t.helper("offer"), variable.name);
  if (variable.home !== "global") return t.mention(variable);
  const global = js.atom(`$${variable.name}`);
  const mayBeMissing = variable.sigil === "%" && variable.exported !== "always";
  return mayBeMissing ? js.binary(global, "??", { kind: "object", properties: [] }) : global;
}

/** A variable of a package that several files use. */
function sharedName(t: Translation, { sigil, name }: Variable): js.Expression {
  const full = name.includes("::") ? name : `plugin::${name}`;
  const split = full.lastIndexOf("::");
  const slot = js.member(
    t.helper("stash", js.string(full.slice(0, split))),
    `${sigil === "$" ? "" : sigil}${full.slice(split + 2)}`,
  );
  return sigil === "$" ? slot : js.assign(slot, sigil === "@" ? js.array([]) : t.helper("dictionary"), "??=");
}

/** The type of the variable, or of its elements, at this use. */
export function typeAt(t: Translation, use: Use): Type {
  const { variable } = use;
  const { home, exported, sigil } = variable;

  if (home === "shared" || home === "offer") return ANY;
  if (variable.uses.some(({ role }) => role === "share") && !exported) return ANY;
  const type = t.read(variable.cell) | (exported && !use.setBy ? exportedType(variable.name) : 0);
  if (sigil !== "$" || use.setBy || home === "parameter" || exported === "always") return type;
  if (exported) return type | (isRefreshed(use) ? 0 : isLeftOver(sigil, variable.name) ? UNDEFINED : ABSENT);
  return isInitialized(t, use) ? type : type | (isCounter(variable) ? NATURAL : UNDEFINED);
}

function isRefreshed({ scope, variable }: Use): boolean {
  return (
    scope.sub?.takesEvent === true && scope.sub.refreshes.some((each) => each.variable === variable && each.always)
  );
}

/** Whether the declaration that this use follows gave the variable a value. */
function isInitialized(t: Translation, { variable, scope }: Use): boolean {
  const [first] = variable.uses;
  if (first?.declares && first.role !== "declare") return true;
  if (first?.declares && first.scope.isLoop) return true;
  return scope.sub !== undefined && t.program.root.assigned.has(variable);
}

export function readScalar(t: Translation, node: Node<"variable">): Value {
  if (isCapture(node)) return readCapture(t, node);
  const use = t.use(node)!;
  if (use.variable.home === "nowhere") {
    reportNameless(t, node);
    return { js: NOTHING, type: UNDEFINED };
  }
  reportUnset(t, use);
  return { js: nameOf(t, use), type: typeAt(t, use) };
}

function readCapture(t: Translation, { name, at }: Node<"variable">): Value {
  if (t.frame.sub && !t.frame.sub.matches) {
    t.bug(at, `$${name} is a pattern's capture, and is empty here. For a dollar sign, write \\$.`);
  }
  const index = js.atom(name === "&" ? 0 : name);
  return { js: js.member(js.atom(t.temporary("match")), index), type: TEXT | UNDEFINED };
}

function reportNameless(t: Translation, { name, at }: Node<"variable">): void {
  const [owner] = name.split("'");
  const text = name.includes("'")
    ? `Perl reads $${name} as one variable, which is empty. \${${owner}}${name.slice(owner!.length)} was meant.`
    : `Perl reads $${name} as one of its own variables, taken here as empty.`;
  t.bug(at, text);
}

function reportUnset(t: Translation, { variable, node }: Use): void {
  const { name, exported, uses } = variable;
  if (node !== uses.find(({ role }) => role !== "clear")?.node) return;
  if (exported === "never" && !t.frame.sub) {
    t.bug(node.at, `$${name} is read outside any handler, as the file loads. Is a brace misplaced?`);
  } else if (exported === "never" && t.frame.sub?.event) {
    t.bug(node.at, `$${name} is not set in ${t.frame.sub.event}.`);
  } else if (variable.isQglobal && !t.program.qglobalNames.has(name)) {
    t.info(node.at, "quest-global", `$${name} is never assigned, so it is read as a quest global. Or is it misspelt?`);
  } else if (
    variable.hoisted &&
    !exported &&
    !variable.isQglobal &&
    name !== "@" &&
    uses.every(({ role }) => role === "read" || role === "count")
  ) {
    t.bug(
      node.at,
      `$${name} is never set.${t.receiver === "plugin" && isExported("$", name) ? ` A plugin gets the event's with plugin::val('${name}').` : ""}`,
    );
  }
}
