import type { AnyNode, Identifier, Program } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { Insertion } from "./instrument.ts";

const LOOK_UP = "globalThis.quest._variables().";

/**
 * The sandbox's globals are fixed, so `$crop` of a game's own event is compiled to a call. A name that the script declares or
 * assigns anywhere is left to it.
 */
export function variableInsertions(program: Program, variables: readonly string[]): Insertion[] {
  const names = new Set(variables.map((name) => `$${name}`));
  const reads: [Identifier, isShorthand: boolean][] = [];
  fullAncestor(program, (node: AnyNode, _state: unknown, ancestors: AnyNode[], type: string): void => {
    if (node.type !== "Identifier" || !names.has(node.name)) return;
    const parent = ancestors.at(-2);
    if (type === "VariablePattern") names.delete(node.name);
    else reads.push([node, parent?.type === "Property" && parent.shorthand]);
  });
  return reads
    .filter(([{ name }]) => names.has(name))
    .map(([{ name, start }, isShorthand]) => ({ offset: start, text: isShorthand ? `${name}: ${LOOK_UP}` : LOOK_UP }));
}
