/** Says how the game data differs between two fingerprints, either of which may be none. Undefined if it does not. */
export function describeChange(then: string | undefined, now: string | undefined, since: string): string | undefined {
  if (then === now) return undefined;
  const change = then === undefined ? "been added" : now === undefined ? "been removed" : "changed";
  return `The game data has ${change} since ${since} (it was ${then ?? "none"}, and is ${now ?? "none"}).`;
}
