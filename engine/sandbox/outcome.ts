import type { GuestRef } from "./values.ts";

/** `host`: the host asked for the stop. `lost`: no rewind worked, and the sandbox has to be replaced. */
export type StopCause = "fuel" | "memory" | "stack" | "host" | "lost";

/** How an entry into the guest ended. */
export class Outcome {
  number: number = 0;
  text: string = "";
  /** The result, if a reference was asked for. The receiver releases it. */
  ref: GuestRef | undefined = undefined;
  /** What was thrown. The receiver releases it. */
  error: GuestRef | undefined = undefined;
  stop: StopCause | undefined = undefined;
  /** Where a hard stop found the guest. */
  stack: string | undefined = undefined;
  fuel: number = 0;

  get failed(): boolean {
    return this.error !== undefined || this.stop !== undefined;
  }
}
