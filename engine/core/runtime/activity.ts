import { HOST } from "../../protocol/shares.ts";
import type { GuestRef } from "../../sandbox/values.ts";
import type { Entity } from "../world/entity.ts";
import type { Zone } from "../world/zone.ts";
import type { Frame } from "./frame.ts";

/** Something that a handler left for later. It ends with its owner, and with its script's version. */
export abstract class Activity {
  readonly owner: Entity;
  /** False from the start if the owner had already left. */
  isActive: boolean;

  constructor(readonly frame: Frame) {
    this.owner = frame.owner;
    this.isActive = frame.owner.leftAt === undefined && frame.script.isLive;
  }

  get zone(): Zone {
    return this.owner.zone;
  }

  /** Whether ending it runs guest code, which may settle a promise or send a signal. */
  get endsLoudly(): boolean {
    return false;
  }

  end(): void {
    if (!this.isActive) return;
    this.isActive = false;
    this.owner.activities!.delete(this);
    this.frame.script.activities.delete(this);
    this.frame.scope?.delete(this);
    this.release();
  }

  protected enrol(): void {
    this.owner.activities ??= new Set();
    this.owner.activities.add(this);
    this.frame.script.activities.add(this);
    this.frame.scope?.add(this);
  }

  protected abstract release(): void;
}

/** The quiet ones go first, so that no waiting code or listener among them hears the others end. */
export function endAll(activities: Iterable<Activity>): void {
  for (const activity of activities) if (!activity.endsLoudly) activity.end();
  for (const activity of activities) activity.end();
}

/** A function of a script's that the host will call, in the frame that handed it over. */
export class Callback extends Activity {
  private readonly holder: string = HOST;

  /** `kind` is a noun for people: "loop", "wait", "listener". */
  constructor(
    frame: Frame,
    readonly kind: string,
    readonly fn: GuestRef,
  ) {
    super(frame);
    if (!this.isActive) return;
    this.holder = frame.zone.holdTimer();
    frame.zone.runner.retain(fn);
    this.enrol();
  }

  /**
   * Runs it under a budget of its own, and returns its numeric result; an error is reported and gives 0.
   * One that has ended can still be called until the running event is over, unless its owner or script has gone.
   */
  call(args: readonly unknown[], frame: Frame = this.frame): number {
    if (this.owner.leftAt !== undefined || !this.frame.script.isLive || this.fn.lost) return 0;
    return this.owner.zone.runner.callBack(frame, this.fn, args);
  }

  /** Ends it and calls it for the last time. */
  callOnce(args: readonly unknown[]): number {
    if (!this.isActive) return 0;
    const { runner } = this.owner.zone;
    const scope = runner.openScope();
    this.end();
    const result = this.call(args);
    runner.closeScope(scope);
    return result;
  }

  /** Undoes whatever would have called it. */
  protected onEnd(): void {}

  protected release(): void {
    this.owner.zone.releaseTimer(this.holder);
    this.owner.zone.runner.releaseAfterEvent(this.fn);
    this.onEnd();
  }
}
