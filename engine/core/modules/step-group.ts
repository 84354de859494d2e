import { Cascade, Task } from "../../base/scheduler.ts";
import type { Zone } from "../world/zone.ts";
import type { Job } from "./job.ts";
import { type Course, stepOn } from "./steps.ts";

/** A move loop whose steps the host takes, for as long as nothing else comes of them. */
export interface HostMove extends Course {
  readonly job: Job;
  /** When its next step is. */
  due: number;
  isOver: boolean;
}

/** The moves that step at the same moments. They share one place on the clock, so a step costs the same however many walk. */
export class StepGroup extends Task {
  readonly moves: HostMove[] = [];

  constructor(
    readonly zone: Zone,
    private readonly key: string,
    private readonly period: number,
  ) {
    super();
  }

  run(): void {
    const { moves, period, zone } = this;
    const { scheduler, now } = zone.world;
    scheduler.repeat(this, period);
    let kept = 0;
    for (const hostMove of moves) {
      if (!hostMove.isOver && hostMove.due === now) {
        hostMove.due += period;
        // Each step is an event of its own, as it would be with its own place on the clock.
        scheduler.cascade = new Cascade(true);
        if (!stepOn(hostMove)) hostMove.job.fire();
      }
      if (!hostMove.isOver) moves[kept++] = hostMove;
    }
    moves.length = kept;
    if (kept > 0) return;
    scheduler.cancel(this);
    zone.jobs.stepGroups.delete(this.key);
  }
}

/** Takes a repeating job off the clock, and steps for it from when it was due. */
export function joinStepGroup(job: Job, course: Course): HostMove {
  const { zone, period, task } = job;
  const { stepGroups } = zone.jobs;
  const { scheduler, now } = zone.world;
  const key = `${period}:${task.due % period}`;
  const { mob, goal, length, within, mode } = course;
  const hostMove = { mob, goal, length, within, mode, job, due: task.due, isOver: false };
  const group = stepGroups.get(key) ?? new StepGroup(zone, key, period);
  if (!group.isScheduled || group.due > task.due) scheduler.schedule(group, task.due - now);
  stepGroups.set(key, group);
  group.moves.push(hostMove);
  scheduler.cancel(task);
  return hostMove;
}
