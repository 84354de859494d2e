// A value is compared with a constant that it can never have.

import { closest, quote } from "../../../base/input/index.ts";
import { CLASS_NAMES, RACE_NAMES } from "../../../protocol/kinds.ts";
import { CONSTANT_CONDITION, DUPLICATE_KEY, UNKNOWN_VALUE } from "../diagnostics/index.ts";
import { replacing, warningAt } from "../finding.ts";
import type { Constant } from "../modules.ts";
import type { Script } from "../script.ts";
import type { Variable } from "../source.ts";
import { keyOf, type Node, parentOf } from "../tree.ts";
import { bare, type Comparison, calledName, comparisonOf, holds, meaning, numberOf } from "../values.ts";

/** EQEmu has spelt it both ways. */
const CLASSES = [...CLASS_NAMES.values(), "Shadow Knight"];
const RACES = [...RACE_NAMES.values()];
const STANDINGS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const MOST_VALUES = 1000;

interface Range {
  readonly values: readonly (Constant | undefined)[];
  readonly why: string;
  readonly isDoubtful?: boolean;
}

function namesOf(script: Script, node: Node): readonly string[] | undefined {
  const name = node.type === "CallExpression" ? calledName(node) : script.inference.variableRead(node)?.name;
  if (name === "class" || name === "GetClassName") return CLASSES;
  if (name === "race" || name === "GetRaceName") return RACES;
  return node.type === "CallExpression" ? script.signatureOf(node.callee)?.results : undefined;
}

function checkName(script: Script, { subject, value, valueNode }: Comparison): void {
  const names = typeof value === "string" ? namesOf(script, meaning(script, subject)) : undefined;
  if (typeof value !== "string" || !names || names.includes(value)) return;
  const near = closest(value, names);
  // There are more races than players can have, and their names are alike.
  if (!near || (names === RACES && near.replace(/\W/g, "").toLowerCase() !== value.replace(/[\W_]/g, "").toLowerCase()))
    return;
  const { source } = script;
  const whole = source.site(valueNode);
  // A translated string may have only the place of its comparison.
  const [before, ...after] = source.line(whole.line).replaceAll("'", '"').split(`"${value}"`);
  const site = after.length === 1 ? { ...whole, column: before!.length + 2, length: value.length } : whole;
  const edits = site !== whole && near.toLowerCase() === value.toLowerCase() ? [replacing(site, near)] : undefined;
  const text = `This is never ${quote(value)}. Did you mean "${near}"?`;
  source.findings.push(warningAt(UNKNOWN_VALUE, site, text, { edits, cause: "names" }));
}

/** The values of a variable that is only ever given constants. */
function assignedRange({ source, inference }: Script, { name, defs, references }: Variable): Range | undefined {
  const declarator = defs[0]?.node as Node | undefined;
  if (defs.length !== 1 || declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier")
    return undefined;
  if (/^(For|Export)/.test(parentOf(parentOf(declarator)).type)) return undefined;
  const writes = references.filter((use) => use.isWrite());
  const values = writes.map((use) =>
    use.isRead() || use.partial || !use.writeExpr ? undefined : inference.constant(use.writeExpr as Node),
  );
  if (values.length === 0 || values.includes(undefined)) return undefined;
  const distinct = [...new Set(values)];
  // A constant is often a setting. One that starts at 0 or false, as a count or a flag does, less so.
  const isSetting =
    distinct.length === 1 &&
    (Boolean(distinct[0]) ||
      !source.language ||
      (/debug|test|^[A-Z_]+$/i.test(name) && /debug|test|^[A-Z_]+$/.test(name)));
  const why = `${name} is only ever ${distinct.map((each) => JSON.stringify(each)).join(" or ")}`;
  return { values: declarator.init ? distinct : [...distinct, 0], why, isDoubtful: isSetting };
}

function rangeOf(script: Script, subject: Node, known: Map<Variable, Range | undefined>): Range | undefined {
  const node = meaning(script, subject);
  if (
    script.inference.variableRead(node)?.name === "faction" ||
    (node.type === "CallExpression" && calledName(node) === "GetFaction")
  )
    return { values: STANDINGS, why: "a standing is from 1 to 9" };
  if (node.type === "CallExpression") {
    const numbers = node.arguments.map((each) => numberOf(script, each));
    if (numbers.length === 0 || numbers.includes(undefined)) return undefined;
    if (calledName(node) === "ChooseRandom") return { values: numbers, why: "that is not among the choices" };
    const [from, to] = (numbers.length === 1 ? [1, ...numbers] : numbers) as [number, number];
    if (script.source.codeOf(node.callee) !== "math.random" || to - from > MOST_VALUES) return undefined;
    return {
      values: Array.from({ length: to - from + 1 }, (_, index) => from + index),
      why: `the number is from ${from} to ${to}`,
    };
  }
  const variable = script.source.variableOf(bare(subject));
  if (variable && !known.has(variable)) known.set(variable, assignedRange(script, variable));
  return variable && known.get(variable);
}

function checkKeys({ source }: Script): void {
  for (const { properties } of source.nodes.all("ObjectExpression")) {
    const seen = new Map<string, string>();
    for (const property of properties) {
      if (property.type !== "Property" || property.kind !== "init") continue;
      const key = property.key.type === "Literal" ? String(property.key.value) : keyOf(property);
      if (key === undefined) continue;
      const value = source.codeOf(property.value);
      if (seen.has(key))
        source.warn(DUPLICATE_KEY, property.value, `The key ${key} is given twice, and only its last value counts.`, {
          cause: "keys",
          isDoubtful: seen.get(key) === value && !/^(item)?\d+$/.test(key),
        });
      seen.set(key, value);
    }
  }
}

export function checkComparisons(script: Script): void {
  const { source } = script;
  const known = new Map<Variable, Range | undefined>();
  for (const node of source.nodes.all("BinaryExpression")) {
    const comparison = comparisonOf(script, node);
    if (!comparison || comparison.value === null) continue;
    if (/^[=!]=$/.test(comparison.operator)) checkName(script, comparison);
    const range = comparison.valueNode.type === "Literal" ? rangeOf(script, comparison.subject, known) : undefined;
    if (!range || range.values.some((value) => holds(comparison, value!))) continue;
    source.warn(CONSTANT_CONDITION, bare(comparison.subject), `This is never true: ${range.why}.`, {
      isDoubtful: range.isDoubtful,
    });
  }
  // Perl's translator reports its own.
  if (source.language !== "perl") checkKeys(script);
}
