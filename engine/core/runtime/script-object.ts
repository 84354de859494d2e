import type { Data } from "../../base/fields/index.ts";
import type { GuestRef } from "../../sandbox/values.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import type { Zone } from "../world/zone.ts";

/** Something that scripts of one zone can hold. They see only a frozen stand-in with its class's methods. */
export abstract class ScriptObject {
  wrapper: GuestRef | undefined = undefined;
  /** Set once the event in which it left is over. */
  isRetired: boolean = false;
  /** Answers to its asked functions that follow from what scripts have set. */
  known: Map<string, Data> | undefined = undefined;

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

  /** The bytes that the host keeps for it while a script holds it. */
  get heldSize(): number {
    return 0;
  }

  describe(): string {
    return `the ${this.apiClass.name} ${this.name}`;
  }
}
