// `questhost/timers`: timers that call a function.

import * as check from "../shared/checks.ts";
import { identityOf } from "../shared/identity.ts";
import { Job, SECOND, toPeriod } from "../shared/job.ts";

export interface TimerOptions<Args extends unknown[] = unknown[]> {
  /** Passed to the function. */
  readonly args?: Args;
  /** The timer also ends when this entity leaves. */
  readonly target?: Entity;
  /**
   * Adds nothing while a timer with the same owner, target, function, arguments and wait is pending.
   * Text stands in for the function and the arguments.
   */
  readonly unique?: boolean | string;
  /** As `unique`, but replaces the pending timer. */
  readonly override?: boolean;
  /** Leaves the wait out of the comparison. */
  readonly no_hash_wait?: boolean;
  /** Allows `stop_timer`. */
  readonly stoppable?: boolean;
  /** Repeats until it is stopped or its owner leaves. */
  readonly loop?: boolean;
}

export interface Timer {
  /** Whether it is still to fire. */
  readonly is_pending: boolean;
  /** Seconds until it fires, or null once it has ended. */
  readonly time_left: number | null;
  /** Cancels a stoppable timer, also from inside its own function. Returns whether it was pending. */
  stop(): boolean;
}

const OPTIONS: Record<keyof TimerOptions, check.Check> = {
  args: check.listOf(check.anything),
  target: check.checkPresent,
  unique: check.orType("string", check.flag),
  override: check.flag,
  no_hash_wait: check.flag,
  stoppable: check.flag,
  loop: check.flag,
};
const FLAGS = ["unique", "override", "no_hash_wait", "stoppable", "loop"] as const;

type Action = (...args: unknown[]) => unknown;

/** A key has two entries only during a reload, when both versions of a script are loaded. */
const pending = new Map<string, { readonly job: Job; readonly timer: Timer }[]>();

/** A function is known by where it is written, because an inline one is a new object each time. */
function placeOf(fn: Action): unknown {
  const { fileName, lineNumber, columnNumber } = fn as unknown as Record<string, unknown>;
  return fileName === undefined ? fn : `${fileName}:${lineNumber}:${columnNumber}`;
}

function keyOf(fn: Action, wait: number, { unique, target, args = [], no_hash_wait }: TimerOptions): string {
  const action = typeof unique === "string" ? [unique] : [true, placeOf(fn), ...args];
  return identityOf([quest._owner(), target, no_hash_wait ? null : wait, ...action]);
}

function forget(key: string, job: Job): void {
  const others = (pending.get(key) ?? []).filter((entry) => entry.job !== job);
  if (others.length > 0) pending.set(key, others);
  else pending.delete(key);
}

class Handle implements Timer {
  readonly #job: Job;
  readonly #isStoppable: boolean;

  constructor(job: Job, isStoppable: boolean) {
    this.#job = job;
    this.#isStoppable = isStoppable;
  }

  get is_pending(): boolean {
    return this.#job.isActive;
  }

  get time_left(): number | null {
    const left = this.#job.dueIn;
    return left === null ? null : left / SECOND;
  }

  stop(): boolean {
    if (!this.#isStoppable) throw new Error("This timer cannot be stopped. Add it with `{ stoppable: true }`.");
    const { isActive } = this.#job;
    this.#job.end();
    return isActive;
  }
}
Object.freeze(Handle.prototype);

function start(fn: Action, wait: number, options: TimerOptions, key: string | undefined): Timer {
  const { loop, target } = options;
  const args = [...(options.args ?? [])];
  const job: Job = new Job("callback timer", {
    due(): void {
      if (!loop) job.end();
      fn(...args);
    },
    ended(): void {
      if (key !== undefined) forget(key, job);
    },
    details: () => ({
      name: typeof options.unique === "string" ? options.unique : fn.name,
      flags: FLAGS.filter((name) => options[name]),
    }),
  });
  const timer = new Handle(job, options.stoppable === true);
  if (target) job.watch(target);
  job.schedule(wait, loop ? wait : 0);
  if (key !== undefined && job.isActive) pending.set(key, [...(pending.get(key) ?? []), { job, timer }]);
  return timer;
}

/** Calls `fn` after `seconds`. A unique timer that is already pending is returned in place of a new one. */
export function add_timer<Args extends unknown[] = []>(
  fn: (...args: Args) => unknown,
  seconds: number,
  options: TimerOptions<Args> = {},
): Timer {
  if (typeof fn !== "function")
    check.refuse('add_timer: "fn"', "a function", fn, " Call it as add_timer(fn, seconds, options?).");
  check.amount('add_timer: "seconds"', seconds);
  check.checkOptions("add_timer", options, OPTIONS);
  const isUnique = Boolean(options.unique || options.override);
  if (options.no_hash_wait && !isUnique) throw new Error('add_timer: "no_hash_wait" needs "unique" or "override".');
  const wait = toPeriod(seconds);
  const key = isUnique ? keyOf(fn as Action, wait, options) : undefined;
  const twin = key === undefined ? undefined : pending.get(key)?.find(({ job }) => job.isCurrent);
  if (twin && !options.override) return twin.timer;
  twin?.job.end();
  return start(fn as Action, wait, { ...options }, key);
}

function checkTimer(caller: string, timer: unknown): void {
  if (!(timer instanceof Handle)) check.refuse(`${caller}: "timer"`, "what add_timer returned", timer);
}

/** Cancels a stoppable timer. Returns whether it was pending; a missing timer was not. */
export function stop_timer(timer: Timer | null | undefined): boolean {
  if (timer === null || timer === undefined) return false;
  checkTimer("stop_timer", timer);
  return timer.stop();
}

/** Seconds until a timer fires, or null if it has ended or is missing. */
export function time_left(timer: Timer | null | undefined): number | null {
  if (timer === null || timer === undefined) return null;
  checkTimer("time_left", timer);
  return timer.time_left;
}
