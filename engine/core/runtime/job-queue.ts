import type { Frame } from "./frame.ts";
import { warnNearBudget } from "./load.ts";
import type { Runner } from "./runner.ts";

/** A frame is stopped at its next `await` or `then` after one budget. Jobs that reach neither get this many. */
const UNSTOPPABLE_BUDGETS = 2;
/** Promises call `then` on each other, where a stop has no line to name. So many of those may pass in a round. */
const MOST_REPRIEVES = 16;

/** Runs the guest's promise jobs once the outermost handler has returned, each on its own handler's budget. */
export class JobQueue {
  /** By a job's address: the frame that queued it, and that it runs in unless it resumes another. */
  private readonly origins: Map<number, Frame> = new Map();
  private readonly spent: Map<Frame, number> = new Map();
  /** Frames that passed a limit in this round. They do not resume. */
  private readonly stopped: Set<Frame> = new Set();
  private readonly abandoned: Set<Frame> = new Set();
  private reprieves: number = 0;

  constructor(private readonly runner: Runner) {}

  allows(frame: Frame): boolean {
    return !this.stopped.has(frame);
  }

  /** Fuel that the frame's handler and jobs used in this round, before the running job. */
  spentBy(frame: Frame): number {
    return this.spent.get(frame) ?? 0;
  }

  /** Whether the frame is to be stopped at the `await` or `then` that it has come to. */
  isOverBudget(frame: Frame): boolean {
    const { limits, failures } = this.runner;
    if (this.spentBy(frame) <= limits.fuel) return false;
    return ++this.reprieves > MOST_REPRIEVES || failures.isCalledByAuthor(frame);
  }

  /** Books the jobs that have appeared since the last call to the frame that was running. */
  attribute(frame: Frame): void {
    for (const job of this.runner.guest.sandbox.jobsFromLast()) {
      if (this.origins.has(job)) return;
      this.origins.set(job, frame);
    }
  }

  /** Books an entry that has ended with jobs in the queue. */
  book(frame: Frame, fuel: number, wasStopped: boolean): void {
    this.attribute(frame);
    this.spent.set(frame, wasStopped ? this.runner.limits.fuel : this.spentBy(frame) + fuel);
    if (wasStopped) this.stopped.add(frame);
  }

  /** Returns the fuel used. */
  drain(first: Frame): number {
    const { runner } = this;
    const { sandbox } = runner.guest;
    let used = 0;
    let isDoomed = false;
    while (sandbox.hasJobs || runner.failures.hasRejections) {
      if (sandbox.hasJobs) {
        const next = this.origins.get(sandbox.nextJob) ?? first;
        // One event can wake any number of frames, each with a budget.
        const isCut = !isDoomed && used > 0 && runner.hasSpentCascade(next);
        if (isCut) runner.cutCascade(runner.hasSpentCascade(runner.frame!) ? runner.frame! : next, false);
        used += this.runNext(first, isDoomed || isCut);
        continue;
      }
      runner.failures.reportRejections();
      // Only an error's own getters can have queued anything since.
      isDoomed = true;
    }
    for (const frame of this.abandoned) runner.suspensions.abandon(frame);
    this.abandoned.clear();
    this.origins.clear();
    this.spent.clear();
    this.stopped.clear();
    this.reprieves = 0;
    return used;
  }

  private runNext(first: Frame, isDoomed: boolean): number {
    const { runner, origins } = this;
    const { sandbox } = runner.guest;
    const budget = runner.limits.fuel;
    const origin = origins.get(sandbox.nextJob) ?? first;
    origins.delete(sandbox.nextJob);
    runner.frame = origin;
    const isThrownAway = isDoomed || this.spentBy(origin) > UNSTOPPABLE_BUDGETS * budget;
    const job = sandbox.runJob(budget, isThrownAway);
    const { frame } = runner;
    const spent = this.spentBy(frame) + job.fuel;
    if (isThrownAway) this.abandoned.add(origin);
    if (isThrownAway) job.stop = "host";
    else if (spent > UNSTOPPABLE_BUDGETS * budget) job.stop ??= "fuel";
    // One report is enough for a frame.
    if (job.stop && this.stopped.has(frame)) job.stop = "host";
    if (runner.conclude(frame, job)) this.stopped.add(frame);
    else if (!job.failed && spent <= budget) warnNearBudget(frame, spent, budget);
    this.spent.set(frame, spent);
    this.attribute(frame);
    return job.fuel;
  }
}
