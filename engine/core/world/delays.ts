import { Alarm, type Task } from "../../base/scheduler.ts";
import type { GuestRef } from "../../sandbox/index.ts";
import { Callback } from "../runtime/activity.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Entity } from "./entity.ts";
import { TICK, toPeriod } from "./timers.ts";
import type { Zone } from "./zone.ts";

export const ENDLESS = -1;

/** A callback on the clock: a wait or a timeout. */
export class Delay extends Callback {
  readonly task: Task = new Alarm(this, "fire");

  fire(): void {
    this.callOnce([]);
  }

  protected override onEnd(): void {
    this.owner.zone.world.scheduler.cancel(this.task);
  }
}

export class Loop extends Delay {
  private calls: number = 0;

  constructor(
    frame: Frame,
    fn: GuestRef,
    public id: number,
    readonly period: number,
    readonly amount: number,
  ) {
    super(frame, "loop", fn);
  }

  /** After an upgrade: goes on where a loop that has ended left off, under its id. */
  succeed({ id, calls }: Loop): void {
    const { loops } = this.owner.zone;
    loops.delete(this.id);
    loops.set(id, this);
    this.id = id;
    this.calls = calls;
  }

  override fire(): void {
    if (++this.calls === this.amount) {
      this.callOnce([this.calls]);
      return;
    }
    this.owner.zone.world.scheduler.repeat(this.task, this.period);
    this.call([this.calls]);
  }

  protected override onEnd(): void {
    super.onEnd();
    this.owner.zone.loops.delete(this.id);
  }
}

export function untilNextTick(now: number): number {
  return TICK - (now % TICK);
}

export function startDelay(frame: Frame, kind: "wait" | "timeout", fn: GuestRef, milliseconds: number): void {
  const delay = new Delay(frame, kind, fn);
  if (delay.isActive) frame.zone.world.scheduler.schedule(delay.task, Math.round(milliseconds));
  frame.zone.world.watcher?.scheduled(delay);
}

export function startLoop(frame: Frame, fn: GuestRef, milliseconds: number, amount: number): number {
  const { zone } = frame;
  const id = ++zone.lastLoopId;
  const loop = amount === 0 ? undefined : new Loop(frame, fn, id, toPeriod(milliseconds), amount);
  if (!loop?.isActive) return id;
  zone.loops.set(id, loop);
  zone.world.scheduler.schedule(loop.task, loop.period);
  zone.world.watcher?.scheduled(loop);
  return id;
}

export function endLoop(zone: Zone, id: number): void {
  zone.loops.get(id)?.end();
}

export function stopAllLoops(owner: Entity): void {
  owner.zone.runner.charge(owner.activities?.size ?? 0);
  for (const activity of owner.activities ?? []) if (activity instanceof Loop) activity.end();
}
