import type { Outcome } from "../sandbox/index.ts";
import type { Frame } from "./frame.ts";
import type { Runner } from "./runner.ts";

/** A job needs a little fuel even to be thrown away. */
const LEAST_JOB_FUEL = 1000;

/** Runs the guest's promise jobs once the outermost handler has returned. They share that handler's budget. */
export class JobQueue {
  /** Frames that passed a limit in this round: their remaining jobs are dropped. */
  private readonly stopped: Set<Frame> = new Set();

  constructor(private readonly runner: Runner) {}

  allows(frame: Frame): boolean {
    return !this.stopped.has(frame);
  }

  /** Returns the fuel used. */
  drain(first: Frame, outcome: Outcome): number {
    const { runner, stopped } = this;
    const { sandbox } = runner.guest;
    const budget = runner.limits.fuel;
    if (outcome.stop) stopped.add(first);
    let left = outcome.stop ? budget : budget - outcome.fuel;
    let used = 0;
    let isDoomed = false;
    while (sandbox.hasJobs || runner.failures.hasRejections) {
      if (!sandbox.hasJobs) {
        runner.failures.reportRejections();
        // Only an error's own getters can have queued anything since.
        isDoomed = true;
        continue;
      }
      const job = sandbox.runJob(isDoomed ? budget : Math.max(left, LEAST_JOB_FUEL), isDoomed);
      const frame = runner.frame ?? first;
      used += job.fuel;
      left -= job.fuel;
      if (isDoomed || left < 0) job.stop = isDoomed ? "host" : job.stop === "memory" ? "memory" : "fuel";
      // A second overrun means jobs that belong to no frame. Only throwing the whole queue away ends those.
      if (stopped.has(frame) && job.stop && job.stop !== "host") [job.stop, isDoomed] = ["host", true];
      if (!runner.conclude(frame, job)) continue;
      stopped.add(frame);
      left = budget;
    }
    stopped.clear();
    return used;
  }
}
