// Reads a hand-in, whichever of EQEmu's helpers it is written with.

import type { Script } from "./script.ts";
import { type Call, keyOf, type Node } from "./tree.ts";
import { calledName, numberOf } from "./values.ts";

/** These take what they ask for, if it was all handed in. */
export const HANDINS = ["handin", "CheckHandin", "check_turn_in", "check_handin", "takeItems"];

export interface Wanted {
  readonly id: number;
  readonly count: number | undefined;
  readonly node: Node;
}

/** The items that a hand-in asks for by ids that are written out. */
export function wantedBy(script: Script, call: Call): Wanted[] {
  const table = call.arguments.at(-1);
  const of = (id: number | undefined, count: number | undefined, node: Node): Wanted[] =>
    id === undefined ? [] : [{ id, count, node }];
  if (table?.type === "ObjectExpression") {
    return table.properties.flatMap((property) => {
      if (property.type !== "Property") return [];
      const { key, value, computed } = property;
      if (/^item\d$/.test(keyOf(property) ?? "")) return of(numberOf(script, value) || undefined, 1, value);
      return of(computed || key.type === "Literal" ? numberOf(script, key) : undefined, numberOf(script, value), key);
    });
  }
  const pairs = call.arguments.slice(calledName(call) === "check_handin" ? 1 : 0);
  if (!/^(check_handin|takeItems)$/.test(calledName(call)) || pairs.some(({ type }) => type === "SpreadElement"))
    return [];
  return pairs.flatMap((node, index) =>
    index % 2 === 0 ? of(numberOf(script, node), pairs[index + 1] && numberOf(script, pairs[index + 1]!), node) : [],
  );
}
