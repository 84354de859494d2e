import { Task } from "../../base/scheduler.ts";
import { EVENT_TIMER } from "../events/host.ts";
import { EVENT_TIMER_PAUSE, EVENT_TIMER_RESUME, EVENT_TIMER_START, EVENT_TIMER_STOP } from "../events/notices.ts";
import type { Entity } from "./entity.ts";
import type { Zone } from "./zone.ts";

export const TICK = 100;

/** Whole milliseconds. A period of 0 would never let time pass, and means "every tick" in EQEmu. */
export function toPeriod(milliseconds: number): number {
  return milliseconds === 0 ? TICK : Math.max(1, Math.round(milliseconds));
}

/** A repeating timer that raises EVENT_TIMER. It holds no code, so it outlives a reload. */
export class NamedTimer extends Task {
  period: number = 0;
  /** The time that was left when it was paused. */
  heldFor: number | undefined = undefined;
  private readonly values: { timer: string };

  constructor(
    readonly owner: Entity,
    readonly name: string,
    private readonly holder: string,
  ) {
    super();
    this.values = { timer: name };
  }

  get zone(): Zone {
    return this.owner.zone;
  }

  get isPaused(): boolean {
    return this.heldFor !== undefined;
  }

  get remaining(): number {
    return this.heldFor ?? this.due - this.owner.zone.world.now;
  }

  run(): void {
    const { zone } = this.owner;
    zone.world.scheduler.repeat(this, this.period);
    zone.raise(EVENT_TIMER, this.owner, undefined, this.values);
  }

  end(): void {
    const { zone, timers } = this.owner;
    timers!.delete(this.name);
    zone.world.scheduler.cancel(this);
    zone.releaseTimer(this.holder);
    zone.bookText(-this.name.length, this.holder);
  }
}

function addTimer(owner: Entity, name: string): NamedTimer {
  const { zone } = owner;
  const { holder } = zone.quotas;
  zone.checkText(name.length, holder);
  const timer = new NamedTimer(owner, name, zone.holdTimer(holder));
  zone.bookText(name.length, holder);
  owner.timers ??= new Map();
  owner.timers.set(name, timer);
  return timer;
}

export function setTimer(owner: Entity, name: string, milliseconds: number): void {
  if (owner.leftAt !== undefined) return;
  const timer = owner.timers?.get(name) ?? addTimer(owner, name);
  timer.period = toPeriod(milliseconds);
  timer.heldFor = undefined;
  owner.zone.world.scheduler.schedule(timer, timer.period);
  owner.notice(EVENT_TIMER_START, { timer: name, duration: timer.period });
}

export function stopTimer(owner: Entity, name: string): void {
  const timer = owner.timers?.get(name);
  if (!timer) return;
  timer.end();
  owner.notice(EVENT_TIMER_STOP, { timer: name });
}

export function stopAllTimers(owner: Entity): void {
  for (const name of [...(owner.timers?.keys() ?? [])]) stopTimer(owner, name);
}

export function pauseTimer(owner: Entity, name: string): void {
  const timer = owner.timers?.get(name);
  if (!timer || timer.isPaused) return;
  timer.heldFor = timer.remaining;
  owner.zone.world.scheduler.cancel(timer);
  owner.notice(EVENT_TIMER_PAUSE, { timer: name, duration: timer.remaining });
}

export function resumeTimer(owner: Entity, name: string): void {
  const timer = owner.timers?.get(name);
  if (timer?.heldFor === undefined) return;
  owner.zone.world.scheduler.repeat(timer, timer.heldFor);
  timer.heldFor = undefined;
  owner.notice(EVENT_TIMER_RESUME, { timer: name, duration: timer.remaining });
}
