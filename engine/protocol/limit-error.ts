import type { Limits } from "./config/limits.ts";

/** Thrown in an API call, it ends the handler; the script cannot catch it. */
export class LimitError extends Error {
  constructor(limit: keyof Limits, what: string, advice: string = "") {
    super(`${what} (limits.${limit}).${advice && ` ${advice}`}`);
  }
}

/** A limit that another script has filled. It ends the handler, but is no strike against its script. */
export class NeighbourLimitError extends LimitError {}

/** The running code, to start a sentence with. */
export function subjectOf({ label }: { readonly label: string }): string {
  return label[0]!.toUpperCase() + label.slice(1);
}

export function outOfFuel(frame: { readonly label: string }, fuel: number): LimitError {
  const advice = "Look for a loop that never ends, or spread long work out with `await quest.sleep()`.";
  return new LimitError("fuel", `${subjectOf(frame)} used more than its ${fuel} fuel`, advice);
}
