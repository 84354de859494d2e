import type { GuestRef } from "../../sandbox/values.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import type { Zone } from "../world/zone.ts";

/** Something that scripts of one zone can hold. They see only a frozen stand-in with its class's methods. */
export abstract class ScriptObject {
  wrapper: GuestRef | undefined = undefined;
  /** Set once the event in which it left is over. */
  isRetired: boolean = false;

  abstract readonly zone: Zone;
  abstract readonly name: string;

  abstract get apiClass(): ApiClass<Subject>;

  /** Once it is gone: which one it was, and when it left. `valid` is then false. */
  get absence(): string | undefined {
    return undefined;
  }

  /** Whether its stand-in must stay the same object even while no script holds it. */
  get isLasting(): boolean {
    return false;
  }

  describe(): string {
    return `the ${this.apiClass.name} ${this.name}`;
  }
}
