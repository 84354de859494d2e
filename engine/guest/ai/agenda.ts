// The behaviours that a controller is running, and their turns.

import { distanceTo } from "../movement/places.ts";
import * as check from "../shared/checks.ts";
import { type Job, SECOND, TICK } from "../shared/job.ts";
import { hasLeft } from "./blackboard.ts";
import type { Legs } from "./legs.ts";
import type { AnyBoard, Behavior, Controller } from "./types.ts";

export type AnyBehavior = Behavior<AnyBoard, unknown[]>;

export interface Errand {
  readonly behavior: AnyBehavior;
  readonly args: readonly unknown[];
  /** Whether the latest plan queued it. */
  isPlanned: boolean;
  /** An async `perform` is under way. */
  isBusy: boolean;
}

const DEFAULT_COOLDOWN = 0.8;
/** Steps end at the distance exactly, give or take rounding. */
const SLACK = 1e-6;
const PROGRESS = check.oneOf(["succeeded", "failed", "instant"]);

export class Agenda {
  /** Replaced, never changed, so that it can be walked while hooks run. */
  errands: readonly Errand[] = [];
  /** The one whose hook is running. If it is still set on the next tick, that hook failed. */
  acting: Errand | undefined = undefined;
  private readonly readyAt: Map<AnyBehavior, number> = new Map();

  constructor(
    private readonly ai: Controller,
    private readonly job: Job,
    private readonly legs: Legs,
    private readonly maxTargetDistance: number,
  ) {}

  add(behavior: AnyBehavior, args: readonly unknown[]): boolean {
    for (const errand of this.errands) {
      if (errand.behavior !== behavior) continue;
      errand.isPlanned = true;
      return true;
    }
    if (behavior.setup && this.job.run(() => behavior.setup!(this.ai, ...args), false) === false) return false;
    this.errands = [...this.errands, { behavior, args, isPlanned: true, isBusy: false }];
    return true;
  }

  finish(errand: Errand, succeeded: boolean): void {
    if (!this.errands.includes(errand)) return;
    const { behavior, args } = errand;
    this.errands = this.errands.filter((each) => each !== errand);
    this.legs.halt(behavior);
    if (behavior.finish) this.job.run(() => behavior.finish!(this.ai, succeeded, ...args));
  }

  cancel(): void {
    for (const errand of this.errands) this.finish(errand, false);
  }

  dropOrphans(): void {
    for (const errand of this.errands) if (errand.args.some(hasLeft)) this.finish(errand, false);
  }

  /** Gives the first behaviour that is in range and off cooldown its turn. Returns when the next turn can be. */
  act(now: number): number {
    const { errands } = this;
    let next = Infinity;
    let isSteered = false;
    for (const errand of errands) {
      const { behavior } = errand;
      if (errand.isBusy) {
        next = now + TICK;
        continue;
      }
      this.acting = errand;
      if (behavior.target) {
        const isInRange = this.steer(errand, !isSteered);
        if (errands !== this.errands) break;
        isSteered = true;
        // One that stands by its target must notice it moving off. One that walks is woken by its legs.
        if (isInRange) next = now + TICK;
        if (!isInRange && !(behavior.move_and_perform && behavior.perform)) continue;
      }
      const readyAt = this.readyAt.get(behavior) ?? 0;
      if (readyAt > now) {
        if (readyAt < next) next = readyAt;
        continue;
      }
      this.perform(errand);
      next = now + TICK;
      break;
    }
    this.acting = undefined;
    return errands === this.errands ? next : now + TICK;
  }

  /** Whether it is in range. Only the first behaviour with a target has the legs. */
  private steer(errand: Errand, hasLegs: boolean): boolean {
    const { ai, legs } = this;
    const { behavior, args } = errand;
    const { distance = 1 } = behavior;
    const goal = behavior.target!(ai, ...args);
    const isEntity = check.isEntity(goal);
    if (goal === null || goal === undefined || (isEntity && !goal.valid)) {
      this.finish(errand, false);
      return false;
    }
    const away = distanceTo(ai.pawn, goal);
    const isInRange = away <= distance + SLACK || legs.hasCaughtUp(behavior, away - distance, behavior.step);
    if (!hasLegs) return isInRange;
    if (isInRange) legs.halt();
    else if (legs.isStuck || (isEntity && away > this.maxTargetDistance)) this.cancel();
    else legs.walk(behavior, goal, distance, behavior.step);
    return isInRange;
  }

  private perform(errand: Errand): void {
    const { behavior, args } = errand;
    const progress = behavior.perform ? behavior.perform(this.ai, ...args) : "succeeded";
    if (!(progress instanceof Promise)) {
      this.record(errand, progress);
      return;
    }
    errand.isBusy = true;
    const fail = (error: unknown): never => {
      this.record(errand, "failed");
      throw error;
    };
    progress.then((outcome) => this.record(errand, outcome), fail);
  }

  private record(errand: Errand, progress: unknown): void {
    const { behavior } = errand;
    errand.isBusy = false;
    // An arrow function returns whatever its call does, so only text is taken to mean something.
    if (typeof progress === "string") PROGRESS(`What "${behavior.name}" returns`, progress);
    if (progress === "instant") return;
    this.readyAt.set(behavior, quest._now() + Math.round((behavior.cooldown ?? DEFAULT_COOLDOWN) * SECOND));
    if (progress === "succeeded" || progress === "failed") this.finish(errand, progress === "succeeded");
  }
}
