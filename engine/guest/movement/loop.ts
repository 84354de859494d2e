import * as check from "../shared/checks.ts";
import { Job, SECOND, TICK, toPeriod } from "../shared/job.ts";
import { MOVED, REACHED, THERE } from "../shared/protocol.ts";
import type { Gait } from "./gaits.ts";
import type { EndReason, MoveLoop, MoveOptions } from "./options.ts";
import { pointOf } from "./places.ts";

const DEFAULT_PRIORITY = 10;

/** Each mover's loops, oldest first. */
const loops = new WeakMap<Mob, readonly Loop[]>();

export function loopsOf(mover: Mob): readonly Loop[] {
  return loops.get(mover) ?? [];
}

export class Loop implements MoveLoop {
  readonly mover: Mob;
  readonly priority: number;
  has_arrived: boolean = false;
  readonly #gait: Gait;
  readonly #options: MoveOptions;
  readonly #channel: string | number;
  /** The same for the same request. An AI's loops have none. */
  readonly #identity: string | undefined;
  #job: Job | undefined = undefined;
  #delay: number;
  #lifetime: number;
  #hasTurn: boolean = false;
  #isPaused: boolean = false;
  #isEnding: boolean = false;
  #notBefore: number = 0;
  #awaiting: ((hasArrived: boolean) => void)[] | undefined = undefined;

  constructor(mover: Mob, gait: Gait, options: MoveOptions, identity: string | undefined) {
    this.mover = mover;
    this.priority = options.priority ?? DEFAULT_PRIORITY;
    this.#gait = gait;
    this.#options = options;
    this.#channel = options.channel ?? (options.ignore_priority ? `alongside ${this.priority}` : this.priority);
    this.#identity = identity;
    this.#delay = options.delay === undefined ? TICK : toPeriod(options.delay);
    this.#lifetime = Math.round((options.lifetime ?? Infinity) * SECOND);
  }

  /** Returns the loop that serves the request: an identical one that is already there, or else the new one. */
  static start(loop: Loop): Loop {
    const rival = loopsOf(loop.mover).find((each) => each.#channel === loop.#channel && each.#job!.isCurrent);
    if (rival && rival.#identity !== undefined && rival.#identity === loop.#identity) return rival;
    if (rival && rival.priority > loop.priority) return loop;
    loop.#begin();
    if (rival) rival.#end("replaced");
    return loop;
  }

  /** Call it after changing the point that a loop heads for. */
  static reconsider(loop: Loop): void {
    loop.#stepAfter(loop.#job?.dueIn ?? 0);
  }

  static #giveTurns(mover: Mob): void {
    const all = loopsOf(mover);
    let first: Loop | undefined;
    for (const loop of all)
      if (!loop.#options.ignore_priority && !(first && first.priority > loop.priority)) first = loop;
    for (const loop of all) {
      const hasTurn = loop === first || loop.#options.ignore_priority === true;
      if (hasTurn === loop.#hasTurn) continue;
      loop.#hasTurn = hasTurn;
      loop.#stepAfter(loop.#delay);
    }
  }

  get status(): MoveLoop["status"] {
    if (!this.#job) return "refused";
    if (!this.#job.isActive || this.#isEnding) return "ended";
    return this.#isPaused ? "paused" : this.#hasTurn ? "running" : "waiting";
  }

  get lifetime(): number {
    return this.#lifetime / SECOND;
  }

  get delay(): number {
    return this.#delay / SECOND;
  }

  set delay(seconds: number) {
    check.amount("A move loop's delay", seconds);
    if (toPeriod(seconds) === this.#delay) return;
    this.#delay = toPeriod(seconds);
    this.#stepAfter(this.#delay);
  }

  stop(): void {
    this.#end("stopped");
  }

  pause(): void {
    this.#isPaused = true;
    this.#job?.unschedule();
  }

  resume(): void {
    if (!this.#isPaused && this.#notBefore <= quest._now()) return;
    this.#isPaused = false;
    this.#notBefore = 0;
    this.#stepAfter(0);
  }

  pause_for(seconds: number): void {
    check.amount('pause_for: "seconds"', seconds);
    this.#notBefore = quest._now() + Math.round(seconds * SECOND);
    this.#stepAfter(0);
  }

  arrival(): Promise<boolean> {
    if (this.has_arrived || !this.#job?.isActive) return Promise.resolve(this.has_arrived);
    return new Promise((resolve) => {
      this.#awaiting = [...(this.#awaiting ?? []), resolve];
    });
  }

  #begin(): void {
    const { mover } = this;
    const { goal } = this.#gait;
    const hooks = {
      due: (): void => this.#step(),
      leaving: (entity: Entity): void => (entity === mover ? job.end() : this.#end("target_left")),
      ended: (): void => {
        this.#withdraw();
        this.#tell(false);
      },
      details: () => this.#details(),
    };
    const job: Job = new Job("move loop", hooks, { isIncidental: this.#identity === undefined });
    this.#job = job;
    if (!job.isActive) return;
    job.watch(mover);
    if (check.isEntity(goal)) job.watch(goal);
    loops.set(mover, [...loopsOf(mover), this]);
    Loop.#giveTurns(mover);
    if (this.#options.start_fast) this.#stepAfter(0);
    quest._hold_grid(mover, true);
  }

  #withdraw(): void {
    loops.set(
      this.mover,
      loopsOf(this.mover).filter((loop) => loop !== this),
    );
    Loop.#giveTurns(this.mover);
    if (loopsOf(this.mover).length === 0) quest._hold_grid(this.mover, false);
  }

  #stepAfter(delay: number): void {
    if (!this.#hasTurn || this.#isPaused) this.#job?.unschedule();
    else
      this.#job!.schedule(this.#notBefore === 0 ? delay : Math.max(delay, this.#notBefore - quest._now()), this.#delay);
  }

  #end(reason: EndReason): void {
    const job = this.#job;
    if (!job?.isActive || this.#isEnding) return;
    this.#isEnding = true;
    if (this.#options.on_end) {
      this.#withdraw();
      job.run(() => this.#options.on_end!(this, reason));
    }
    job.end();
  }

  #tell(hasArrived: boolean): void {
    const awaiting = this.#awaiting;
    this.#awaiting = undefined;
    if (awaiting) for (const resolve of awaiting) resolve(hasArrived);
  }

  #step(): void {
    const options = this.#options;
    const job = this.#job!;
    if (options.before_step && (options.before_step(this) === false || !job.isActive)) return;
    this.#lifetime -= this.#delay;
    if (this.#lifetime >= 0) {
      const result = this.#gait.take(options.step ?? 1, options.forced === true);
      if (options.on_step && job.isActive)
        job.run(() => options.on_step!(this, result === MOVED || result === REACHED));
      const isThere = result === REACHED || result === THERE;
      if (isThere && !this.has_arrived) this.#arrive();
      this.has_arrived = isThere;
      if (result === MOVED) this.#cruise();
    } else this.#lifetime = 0;
    if (this.#lifetime < this.#delay) this.#end("expired");
  }

  /** With nothing to count and no hook to call, the host takes the plain steps without entering the sandbox. */
  #cruise(): void {
    const { before_step, on_step, step = 1, forced = false } = this.#options;
    const course = before_step || on_step || this.#lifetime !== Infinity ? undefined : this.#gait.course?.(forced);
    if (!course) return;
    const [goal, within, mode] = course;
    const [other, point] = check.isEntity(goal) ? [goal] : [undefined, goal];
    if (this.#job!.isActive)
      quest._job_cruise(this.#job!.id, this.mover, step, within, mode, other, point?.x, point?.y, point?.z);
  }

  #arrive(): void {
    this.has_arrived = true;
    this.#tell(true);
    if (this.#options.on_arrive) this.#job!.run(() => this.#options.on_arrive!(this));
    if (this.#options.end_on_arrival) this.#end("arrived");
  }

  #details(): Record<string, unknown> {
    const { kind, goal, route = [] } = this.#gait;
    const path = [...route, ...(goal ? [pointOf(goal)] : [])].map(({ x, y, z }) => [x, y, z ?? this.mover.GetZ()]);
    return {
      name: kind,
      status: this.status,
      priority: this.priority,
      goal: path.at(-1),
      path: kind === "flee" ? [] : path,
    };
  }
}
Object.freeze(Loop.prototype);
Object.freeze(Loop);
