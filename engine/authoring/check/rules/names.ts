import { functionsOf } from "../../../api/index.ts";
import { didYouMean } from "../../../base/input/index.ts";
import { quest } from "../../../core/definitions/classes.ts";
import { variablesOf } from "../../../core/events/index.ts";
import { FOREIGN_GLOBALS } from "../../../core/runtime/foreign-globals.ts";
import { DECLARED_TWICE, READ_ONLY, UNKNOWN_NAME } from "../diagnostics/index.ts";
import { GLOBALS } from "../globals.ts";
import { isVariable } from "../inference.ts";
import type { Script } from "../script.ts";
import type { Reference } from "../source.ts";
import { callOf, isWithin, type Node, parentOf } from "../tree.ts";

/** The function that a script is wrapped in provides these. */
const WRAPPER_NAMES: ReadonlySet<string> = new Set(["exports", "require"]);

function visibleNames({ from }: Reference): string[] {
  const names: string[] = [];
  for (let scope: Reference["from"] | null = from; scope; scope = scope.upper) names.push(...scope.set.keys());
  return names.filter((name) => name !== "arguments");
}

function repair({ handlers }: Script, reference: Reference): string {
  const { name } = reference.identifier;
  const node = reference.identifier as Node;
  const handler = handlers.find(({ fn }) => fn && isWithin(node, fn));
  if (FOREIGN_GLOBALS.has(name)) return ` ${FOREIGN_GLOBALS.get(name)}`;
  if (callOf(node) && functionsOf(quest).has(name)) return ` Did you mean "quest.${name}"?`;
  if (handler?.event && variablesOf(handler.event).has(name)) {
    return ` Take it from the handler's argument, as in \`function ${handler.name}({ ${name} })\`, or write \`$${name}\`.`;
  }
  if (isVariable(name) && !reference.isWrite()) return ` Did you mean "$${name}"?`;
  const hint = didYouMean(name, [...visibleNames(reference), ...GLOBALS]);
  return hint || (reference.isWrite() ? ` Declare it first, with \`let ${name}\`.` : "");
}

function checkAssignment({ source }: Script, { identifier, resolved, init }: Reference): void {
  const definition = resolved?.defs[0];
  const [node, name] = [identifier as Node, `"${identifier.name}"`];
  const parent = parentOf(node);
  const isCertain = !(parent.type === "AssignmentExpression" && /^(\?\?|\|\||&&)=$/.test(parent.operator));
  if (!definition) {
    const copy = identifier.name.startsWith("$")
      ? ` Copy it first: \`let ${identifier.name.slice(1)} = ${identifier.name}\`.`
      : "";
    source.report(READ_ONLY, node, `${name} is a global, and read-only.${copy}`, isCertain);
  } else if (definition.type === "ImportBinding") {
    source.report(READ_ONLY, node, `${name} is imported, and only its own module can change it.`, isCertain);
  } else if (
    definition.type === "Variable" &&
    definition.parent.kind === "const" &&
    !init &&
    definition.name !== identifier
  ) {
    source.report(READ_ONLY, node, `${name} is a constant. Declare it with \`let\` to change it.`, isCertain);
  }
}

export function checkNames(script: Script): void {
  const { source } = script;
  const isTypeOf = (parent: Node): boolean => parent.type === "UnaryExpression" && parent.operator === "typeof";
  const unresolved = source.references.filter(({ resolved }) => !resolved);
  const probed = new Set(
    unresolved
      .filter(({ identifier }) => isTypeOf(parentOf(identifier as Node)))
      .map(({ identifier }) => identifier.name),
  );
  for (const reference of source.references) {
    const { name } = reference.identifier;
    if (!reference.resolved && (WRAPPER_NAMES.has(name) || probed.has(name))) continue;
    if (!reference.resolved && !GLOBALS.has(name) && !(name.startsWith("$") && isVariable(name.slice(1)))) {
      source.report(
        UNKNOWN_NAME,
        reference.identifier as Node,
        `"${name}" is not defined.${repair(script, reference)}`,
      );
    } else if (reference.isWrite() && name !== "arguments") checkAssignment(script, reference);
  }
  for (const [name, { defs }] of source.topLevel) {
    if (defs.length < 2 || defs.some(({ type }) => type !== "FunctionName")) continue;
    const text = `${name} is declared again on line ${source.site(defs.at(-1)!.name as Node).line}, so this one never runs. Join the two.`;
    for (const definition of defs.slice(0, -1)) source.report(DECLARED_TWICE, definition.name as Node, text);
  }
}
