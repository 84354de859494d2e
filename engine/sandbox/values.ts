import { TAG } from "./layout.ts";

/** A guest value that the host does not look into. It is valid during the call that passed it, or until released. */
export class GuestRef {
  /** Set when a rewind undid the moment at which the host took this reference. */
  lost: boolean = false;

  constructor(
    readonly tag: number,
    readonly pointer: number,
    readonly isFunction: boolean = false,
  ) {}

  describe(): string {
    if (this.isFunction) return "a function";
    return this.tag === TAG.object ? "an object" : "a symbol or bigint";
  }
}

export type GuestValue = undefined | null | boolean | number | string | GuestRef;

/** An object to be built in the guest, as key, value, key, value. */
export class GuestRecord {
  constructor(readonly entries: readonly HostValue[]) {}
}

/** What the host can send. It must not change afterwards, as the journal keeps it. */
export type HostValue = GuestValue | GuestRecord | readonly HostValue[];

/** A mistake of the script's. It is thrown inside the guest, where the script may catch it. */
export class ScriptError extends Error {}
