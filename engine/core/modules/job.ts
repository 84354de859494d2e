import { CANCELLED, DUE } from "../../guest/shared/protocol.ts";
import type { GuestRef } from "../../sandbox/index.ts";
import { endAll } from "../runtime/activity.ts";
import { Frame } from "../runtime/frame.ts";
import { Delay } from "../world/delays.ts";
import type { Entity } from "../world/entity.ts";
import type { Zone } from "../world/zone.ts";
import { type HostMove, joinStepGroup } from "./step-group.ts";
import { type Course, nearestPlayer } from "./steps.ts";

const GUEST_HALF = "questhost/shared/job.ts";
const LOOK_EVERY = 500;

/** A frame of the modules' own, which no reload ends. */
export function moduleFrame(zone: Zone, fallback: Frame): Frame {
  return new Frame(zone.loaded.get(GUEST_HALF) ?? fallback.script, undefined, zone, undefined, {});
}

/**
 * Something that a `questhost/*` module runs for a script: a timer, a component, a move loop.
 * The module keeps the state. The host gives it an owner, a clock and a budget of its own.
 */
export class Job extends Delay {
  /** Above 0, it comes due again by itself, so that one failed run does not end it. */
  period: number = 0;
  /** The entities besides its owner that it cannot outlive. */
  readonly watched: Entity[] = [];
  /** Whether its frame is its own, and what is started there ends with it. */
  hasScope: boolean = false;
  private hostMove: HostMove | undefined = undefined;
  /** While it is set, the job sleeps until a player is this close to its owner. */
  private wakeDistance: number | undefined = undefined;
  /** Whether its module knows that it has ended. */
  private isSettled: boolean = false;

  constructor(
    frame: Frame,
    kind: string,
    fn: GuestRef,
    readonly id: number,
    readonly hearsLeaving: boolean,
  ) {
    super(frame, kind, fn);
  }

  override get endsLoudly(): boolean {
    return true;
  }

  get dueIn(): number | undefined {
    const due = this.task.isScheduled ? this.task.due : this.hostMove?.due;
    return due === undefined ? undefined : due - this.zone.world.now;
  }

  schedule(delay: number, period: number): void {
    this.period = period;
    this.stopHostMove();
    this.stopSleeping();
    this.owner.zone.world.scheduler.schedule(this.task, delay);
  }

  /** The host looks for players meanwhile, so that a sleeper costs the sandbox nothing. */
  sleep(wakeDistance: number): void {
    this.wakeDistance = wakeDistance;
    this.lookAgain();
  }

  /** In an empty zone, not until someone arrives. */
  lookAgain(): void {
    const { entities, jobs, world } = this.owner.zone;
    if (entities.players.size > 0) world.scheduler.repeat(this.task, LOOK_EVERY);
    else {
      world.scheduler.cancel(this.task);
      jobs.dormant.add(this);
    }
  }

  /** For a move loop that is running: the host takes this step in its place, until it would arrive or be stopped. */
  startHostMove(course: Course): void {
    if (this.task.isScheduled && this.period > 0) this.hostMove = joinStepGroup(this, course);
  }

  unschedule(): void {
    this.stopHostMove();
    this.stopSleeping();
    this.owner.zone.world.scheduler.cancel(this.task);
  }

  /** A result above 0 is the time until it is next due, which saves busy jobs a call. */
  override fire(): void {
    const { scheduler, now } = this.owner.zone.world;
    if (this.wakeDistance !== undefined && !nearestPlayer(this.frame.mob, this.wakeDistance)) {
      this.lookAgain();
      return;
    }
    this.wakeDistance = undefined;
    if (this.period > 0) scheduler.repeat(this.task, this.period);
    this.stopHostMove();
    const next = this.call([DUE, now]);
    if (!this.isActive) return;
    if (next > 0 && next !== this.period) scheduler.repeat(this.task, next);
  }

  /** Calls one of the script's hooks in this job's frame. */
  runHook(fn: GuestRef): void {
    if (this.frame.script.isLive) this.owner.zone.runner.callBack(this.frame, fn, []);
  }

  /** Ends the timers, waits and listeners that its hooks have started. Later ones belong to its owner. */
  closeScope(): void {
    const { scope } = this.frame;
    this.frame.scope = undefined;
    if (scope) endAll(scope);
  }

  /** Ends it at its module's wish. */
  finish(): void {
    this.isSettled = true;
    this.end();
  }

  /** For weighing what a script holds: the module drops the job from its tables. Without a frame it can do no more. */
  rehearseCancelling(): void {
    const { runner } = this.owner.zone;
    const { frame } = runner;
    runner.frame = undefined;
    runner.guest.sandbox.call(this.fn, [CANCELLED], runner.limits.fuel, "number");
    runner.frame = frame;
  }

  private stopHostMove(): void {
    if (this.hostMove) this.hostMove.isOver = true;
    this.hostMove = undefined;
  }

  private stopSleeping(): void {
    if (this.wakeDistance !== undefined) this.owner.zone.jobs.dormant.delete(this);
    this.wakeDistance = undefined;
  }

  protected override release(): void {
    const { zone } = this.owner;
    const scope = zone.runner.openScope();
    super.release();
    this.stopHostMove();
    zone.jobs.forget(this);
    if (this.hasScope) this.closeScope();
    // Only the module's book-keeping runs here, never a script's hook. No limit on events may skip it.
    if (!this.isSettled && !this.fn.lost)
      zone.runner.run(moduleFrame(zone, this.frame), this.fn, [CANCELLED], "number", true);
    zone.runner.closeScope(scope);
  }
}
