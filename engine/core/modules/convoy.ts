import { Cascade, Task } from "../../base/scheduler.ts";
import type { Zone } from "../world/zone.ts";
import type { Job } from "./job.ts";
import { type Course, stepOn } from "./steps.ts";

/** A move loop whose steps the host takes, for as long as nothing else comes of them. */
export interface Cruise extends Course {
  readonly job: Job;
  /** When its next step is. */
  due: number;
  isOver: boolean;
}

/** The cruises that step at the same moments. They share one place on the clock, so a step costs the same however many walk. */
export class Convoy extends Task {
  readonly cruises: Cruise[] = [];

  constructor(
    readonly zone: Zone,
    private readonly key: string,
    private readonly period: number,
  ) {
    super();
  }

  run(): void {
    const { cruises, period, zone } = this;
    const { scheduler, now } = zone.world;
    scheduler.repeat(this, period);
    let kept = 0;
    for (const cruise of cruises) {
      if (!cruise.isOver && cruise.due === now) {
        cruise.due += period;
        // Each step is an event of its own, as it would be with its own place on the clock.
        scheduler.cascade = new Cascade(true);
        if (!stepOn(cruise)) cruise.job.fire();
      }
      if (!cruise.isOver) cruises[kept++] = cruise;
    }
    cruises.length = kept;
    if (kept > 0) return;
    scheduler.cancel(this);
    zone.jobs.convoys.delete(this.key);
  }
}

/** Takes a repeating job off the clock, and steps for it from when it was due. */
export function joinConvoy(job: Job, course: Course): Cruise {
  const { zone, period, task } = job;
  const { convoys } = zone.jobs;
  const { scheduler, now } = zone.world;
  const key = `${period}:${task.due % period}`;
  const { mob, goal, length, within, mode } = course;
  const cruise = { mob, goal, length, within, mode, job, due: task.due, isOver: false };
  const convoy = convoys.get(key) ?? new Convoy(zone, key, period);
  if (!convoy.isScheduled || convoy.due > task.due) scheduler.schedule(convoy, task.due - now);
  convoys.set(key, convoy);
  convoy.cruises.push(cruise);
  scheduler.cancel(task);
  return cruise;
}
