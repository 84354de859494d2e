import * as check from "../shared/checks.ts";
import { Job, SECOND, TICK, toPeriod } from "../shared/job.ts";
import { sketch } from "../shared/plain.ts";
import { Agenda, type AnyBehavior } from "./agenda.ts";
import { checkBehavior } from "./behavior.ts";
import { copyDeep, forgetDeparted } from "./blackboard.ts";
import { Legs } from "./legs.ts";
import {
  type AiOptions,
  type AiStatus,
  type AnyBoard,
  type Controller,
  FINISH_PLANNING,
  type Subtree,
} from "./types.ts";

/** The pawn's signal for a change of status. */
export const AI_STATUS = "ai_status";

const PLAN_EVERY = 500;
const BACK_OFF = 1500;
const MAX_TARGET_DISTANCE = 14;

export const controllers = new WeakMap<Entity, Brain>();

export class Brain implements Controller {
  readonly pawn: NPC;
  subtrees: readonly Subtree[];
  readonly #options: AiOptions;
  readonly #board: AnyBoard;
  readonly #job: Job;
  readonly #legs: Legs;
  readonly #agenda: Agenda;
  /** Undefined if it never sleeps. */
  readonly #wakeDistance: number | undefined;
  #status: AiStatus = "on";
  #departures: number = 0;
  #scrubbedAt: number = 0;
  /** When it next looks for players and may plan. */
  #lookAt: number = 0;
  #planAt: number = 0;
  #idleAt: number = 0;
  #pausedUntil: number = 0;
  /** If it is still set when a tick begins, the last one failed. */
  #isTicking: boolean = false;

  constructor(pawn: NPC, options: AiOptions) {
    const { max_target_distance = MAX_TARGET_DISTANCE, wake_distance = max_target_distance } = options;
    this.pawn = pawn;
    this.subtrees = [...(options.subtrees ?? [])];
    this.#options = options;
    this.#board = copyDeep(options.blackboard ?? {});
    this.#wakeDistance = options.can_sleep === false ? undefined : Math.min(wake_distance, Number.MAX_SAFE_INTEGER);
    const hooks = {
      due: (now: number): number => this.#tick(now),
      ended: (): void => {
        if (controllers.get(pawn) === this) controllers.delete(pawn);
        this.#status = "stopped";
        this.#agenda.errands = [];
      },
      details: () => ({ status: this.#status, behaviors: this.behaviors, blackboard: sketch(this.#board, 0) }),
    };
    this.#job = new Job("AI controller", hooks, { owner: pawn });
    this.#legs = new Legs(pawn, options, (): void => this.#job.schedule(0, PLAN_EVERY));
    this.#agenda = new Agenda(this, this.#job, this.#legs, max_target_distance);
    this.#rouse();
    controllers.set(pawn, this);
  }

  get blackboard(): AnyBoard {
    const departures = quest._departures();
    if (departures !== this.#scrubbedAt) forgetDeparted(this.#board);
    this.#scrubbedAt = departures;
    return this.#board;
  }

  get status(): AiStatus {
    return this.#status;
  }

  get behaviors(): string[] {
    return this.#agenda.errands.map(({ behavior }) => behavior.name);
  }

  queue(behavior: unknown, ...args: unknown[]): boolean {
    checkBehavior("queue", behavior);
    if (this.#status !== "on") return false;
    if (!this.#isTicking) this.#rouse();
    return this.#agenda.add(behavior as AnyBehavior, args);
  }

  set(key: string, value: unknown): void {
    check.text('set: "key"', key);
    this.#board[key] = value;
    if (this.pawn.valid) quest.send_signal(this.pawn, `blackboard:${key}`, value);
  }

  cancel(): void {
    this.#agenda.cancel();
  }

  pause(seconds: number): void {
    check.amount('pause: "seconds"', seconds);
    this.#pausedUntil = quest._now() + Math.round(seconds * SECOND);
    this.#legs.halt();
    if (this.#status === "on") this.#rouse();
  }

  turn_off(): void {
    if (this.#status === "stopped") return;
    this.#job.unschedule();
    this.#become("off");
  }

  turn_on(): void {
    if (this.#status !== "off") return;
    this.#rouse();
    this.#become("on");
  }

  stop(): void {
    this.#become("stopped");
    this.#job.end();
  }

  /** All controllers tick on the zone's beat, so that their steps fall together. Most ticks are a plan apart. */
  #rouse(): void {
    this.#job.schedule(TICK - (quest._now() % TICK), PLAN_EVERY);
  }

  #become(status: AiStatus): void {
    if (status === this.#status) return;
    this.#status = status;
    this.#lookAt = this.#planAt = 0;
    if (status !== "on") this.#agenda.cancel();
    if (this.pawn.valid) quest.send_signal(this.pawn, AI_STATUS, status);
  }

  /** Returns the milliseconds until there is something to do, or 0 to leave the clock alone. */
  #tick(now: number): number {
    if (this.#isTicking) this.#recover(now);
    if (this.#status === "asleep") this.#become("on");
    if (now < this.#pausedUntil) return this.#status === "on" ? this.#pausedUntil - now : 0;
    this.#isTicking = true;
    const next = this.#think(now);
    this.#isTicking = false;
    return this.#status === "on" ? Math.max(TICK, next - now) : 0;
  }

  /** Drops the behaviour whose hook threw or overran, and backs off, so that one fault is not ten errors a second. */
  #recover(now: number): void {
    const { acting } = this.#agenda;
    this.#isTicking = false;
    this.#agenda.acting = undefined;
    this.#planAt = this.#idleAt = now + BACK_OFF;
    if (acting) this.#agenda.finish(acting, false);
  }

  #think(now: number): number {
    const agenda = this.#agenda;
    if (now >= this.#lookAt) this.#look(now);
    if (this.#status !== "on") return now;
    if (agenda.errands.length === 0) return this.#idle(now);
    const departures = quest._departures();
    if (departures !== this.#departures) agenda.dropOrphans();
    this.#departures = departures;
    return Math.min(agenda.act(now), this.#lookAt);
  }

  #look(now: number): void {
    const distance = this.#wakeDistance;
    this.#lookAt = now + PLAN_EVERY;
    if (distance !== undefined && quest._nearest_player(this.pawn, distance) === null) {
      quest._job_sleep(this.#job.id, distance);
      this.#become("asleep");
    } else if (now >= this.#planAt) this.#plan(now);
  }

  #plan(now: number): void {
    const agenda = this.#agenda;
    for (const errand of agenda.errands) if (!errand.behavior.allow_planning) return;
    for (const errand of agenda.errands) errand.isPlanned = false;
    for (const subtree of this.subtrees) if (subtree(this) === FINISH_PLANNING || this.#status !== "on") break;
    for (const errand of agenda.errands) if (!errand.isPlanned) agenda.finish(errand, false);
    if (agenda.errands.length === 0) this.#planAt = now + BACK_OFF;
  }

  #idle(now: number): number {
    const options = this.#options;
    if (!options.idle) return this.#lookAt;
    if (now >= this.#idleAt) {
      this.#idleAt = now + toPeriod(options.idle_every ?? 1);
      options.idle(this);
    }
    return this.#agenda.errands.length > 0 ? now : Math.min(this.#idleAt, this.#lookAt);
  }
}
Object.freeze(Brain.prototype);
