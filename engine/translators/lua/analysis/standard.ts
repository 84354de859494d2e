// The extensions that nearly every EQEmu server has, and whose work JavaScript or questhost does itself. One is used in
// place of the server's own only if that is absent or works the usual way, which is told by what it calls.

import type { Routine } from "./model.ts";

interface Usual {
  readonly mustCall: string;
  /** If given, all that it may call besides. */
  readonly mayCall?: readonly string[];
}

const USUAL: ReadonlyMap<string, Usual> = new Map([
  ["string.findi", { mustCall: "find", mayCall: ["case_insensitive_pattern", "lower"] }],
  ["eq.ChooseRandom", { mustCall: "random", mayCall: [] }],
  // It asks for each of some 50,000 slots and sockets in turn, which no handler's fuel would cover.
  ["Client.HasItem", { mustCall: "GetItemIDAt" }],
]);

/** The module of hand-in helpers. The host's own check stands in for it only in a folder that comes without it. */
export const ITEMS_MODULE = "items";

export function isStandard(name: string, definitions: readonly Routine[]): boolean {
  const usual = USUAL.get(name);
  if (!usual) return false;
  const { mustCall, mayCall } = usual;
  const isExpected = (called: string): boolean => called === mustCall || !mayCall || mayCall.includes(called);
  return definitions.every(({ calls }) => calls.has(mustCall) && [...calls].every(isExpected));
}
