import { CANCELLED, DUE, HEARS_LEAVING, LASTING, LEAVING, SCOPED } from "./protocol.ts";

export const SECOND = 1000;
export const TICK = 100;

export interface JobHooks {
  /** It has come due. A result above 0 is the milliseconds until the next time. */
  due?(this: void, now: number): unknown;
  /** A watched entity is about to leave. The script's hooks may still run; the job ends afterwards. */
  leaving?(entity: Entity): void;
  /** Book-keeping, once, however it ended. It must not call the script, whose owner or version may have gone. */
  ended?(): void;
  /** For the tools. It must not call the script or change anything. */
  details?(): Record<string, unknown>;
}

export interface JobOptions {
  /** Gives it a frame of its own for this entity. What its hooks start then ends with the job. */
  readonly owner?: Entity;
  /** It holds no script's code, so it belongs to the zone and outlives reloads. */
  readonly isLasting?: boolean;
  /** A module started it by itself, so there is no line of a script to remember. */
  readonly isIncidental?: boolean;
}

const NO_HOOKS: JobHooks = {};

/** Whole milliseconds. As with named timers, no time at all means the shortest tick. */
export function toPeriod(seconds: number): number {
  return seconds === 0 ? TICK : Math.max(1, Math.round(seconds * SECOND));
}

/** Something that a module runs for a script. It ends with its owner and with that script's reload. */
export class Job {
  /** Look again after any of the script's code has run. False from the start if the owner has left. */
  isActive: boolean;
  readonly id: number;
  private readonly stack: string | undefined;

  constructor(
    kind: string,
    private hooks: JobHooks,
    { owner, isLasting, isIncidental }: JobOptions = {},
  ) {
    const flags = (owner ? SCOPED : 0) | (isLasting ? LASTING : 0) | (hooks.leaving ? HEARS_LEAVING : 0);
    const { due } = hooks;
    const hear = (message: number, value: unknown): unknown =>
      message === DUE ? due!(value as number) : this.hear(message, value);
    this.stack = isIncidental ? undefined : new Error().stack;
    this.id = quest._job_start(kind, hear, flags, owner);
    this.isActive = this.id !== 0;
  }

  /** While a reload runs a script's new top level, the old version's jobs are active but no longer current. */
  get isCurrent(): boolean {
    return quest._job_is_current(this.id);
  }

  /** Milliseconds, or null if it is not on the clock. */
  get dueIn(): number | null {
    const left = quest._job_due_in(this.id);
    return left < 0 ? null : left;
  }

  schedule(delay: number, period: number = 0): void {
    quest._job_schedule(this.id, delay, period);
  }

  unschedule(): void {
    quest._job_unschedule(this.id);
  }

  watch(entity: Entity): void {
    quest._job_watch(this.id, entity);
  }

  /** Runs a hook in the job's frame, with a budget of its own. If it fails, that is reported and this returns `failed`. */
  run<T, F = undefined>(hook: () => T, failed?: F): T | F {
    let result: T | F = failed as F;
    quest._job_run(this.id, (): void => {
      result = hook();
    });
    return result;
  }

  /** Ends what its hooks have started so far. What they start from now on belongs to the owner alone. */
  closeScope(): void {
    quest._job_close_scope(this.id);
  }

  end(): void {
    if (!this.isActive) return;
    this.isActive = false;
    quest._job_end(this.id);
    this.settle();
  }

  /** The hooks lead back to whoever holds this job. Letting go of them frees both at once, without a collection. */
  private settle(): void {
    const { hooks } = this;
    this.isActive = false;
    this.hooks = NO_HOOKS;
    hooks.ended?.();
  }

  private hear(message: number, value: unknown): string | undefined {
    if (message === LEAVING) this.hooks.leaving?.(value as Entity);
    else if (message !== CANCELLED) return JSON.stringify({ stack: this.stack, details: this.hooks.details?.() });
    else if (this.isActive) this.settle();
    return undefined;
  }
}
