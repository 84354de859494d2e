// What the author's own functions take and give.

import type { Source } from "./source.ts";
import {
  type Callable,
  enclosingFunction,
  isCallable,
  isTested,
  isWithin,
  keyOf,
  type Node,
  parentOf,
} from "./tree.ts";
import { converterOf } from "./values.ts";

export interface Parameter {
  readonly name: string;
  /** What the function does with it, without first testing that it is there. */
  readonly need?: "value" | "object";
}

export interface Signature {
  readonly params: readonly Parameter[];
  readonly takesMore: boolean;
  /** The texts that it gives, if it only looks one up in a table. */
  readonly results?: readonly string[];
}

function needOf(source: Source, param: Node): Parameter["need"] {
  const references = source.declaredAt(param)?.references ?? [];
  const uses = references.map(({ identifier }) => identifier as Node);
  const isOptional = (use: Node): boolean =>
    isTested(use) ||
    (parentOf(use).type === "CallExpression" && /^(truthy|type|ref)\(/.test(source.codeOf(parentOf(use))));
  if (references.some((use) => use.isWrite()) || uses.some(isOptional)) return undefined;
  const parents = uses.map((use) => [use, parentOf(use)] as const);
  if (
    parents.some(
      ([use, parent]) =>
        parent.type === "MemberExpression" && parent.object === use && /^[A-Z]/.test(keyOf(parent) ?? ""),
    )
  )
    return "object";
  const computes = (parent: Node): boolean =>
    /^(num|str)$/.test(converterOf(parent) ?? "") ||
    (parent.type === "MemberExpression" && !parent.optional) ||
    (parent.type === "BinaryExpression" && !/^[=!]=/.test(parent.operator));
  return parents.some(([, parent]) => computes(parent)) ? "value" : undefined;
}

function resultsOf(source: Source, fn: Callable): string[] | undefined {
  const returns = source.nodes
    .all("ReturnStatement")
    .filter((each) => isWithin(each, fn) && enclosingFunction(each) === fn);
  const results = returns.flatMap(({ argument }): unknown[] => {
    const table = argument?.type === "MemberExpression" ? source.initialValue(argument.object) : undefined;
    if (table?.type !== "ObjectExpression") return [argument?.type === "Literal" ? argument.value : undefined];
    return table.properties.map(
      (each) => each.type === "Property" && each.value.type === "Literal" && each.value.value,
    );
  });
  return results.length > 1 && results.every((each) => typeof each === "string") ? results : undefined;
}

export function signatureOf(source: Source, fn: Callable): Signature {
  const named = fn.params.filter(({ type }) => type !== "RestElement");
  const params = named.map((param) => {
    const name = source.codeOf(param.type === "AssignmentPattern" ? param.left : param);
    return { name, need: param.type === "Identifier" ? needOf(source, param) : undefined };
  });
  const takesMore = named.length < fn.params.length || /\barguments\b/.test(source.codeOf(fn));
  return { params, takesMore, results: resultsOf(source, fn) };
}

/** The functions that are given once to the fields of a table, as in `items.take = () => {}`. */
export function functionsIn(source: Source, table: Node): [string, Callable][] {
  const found = new Map<string, Callable | undefined>();
  for (const { identifier } of source.variableOf(table)?.references ?? []) {
    const member = parentOf(identifier as Node);
    const assignment = parentOf(member);
    if (member.type !== "MemberExpression" || assignment.type !== "AssignmentExpression" || assignment.left !== member)
      continue;
    const key = keyOf(member) ?? "";
    found.set(key, !found.has(key) && isCallable(assignment.right) ? assignment.right : undefined);
  }
  return [...found].filter((entry): entry is [string, Callable] => entry[1] !== undefined);
}
