import { isMob } from "../shared/checks.ts";
import { Job, SECOND, TICK, toPeriod } from "../shared/job.ts";
import type { Attempt, Circumstances, Situation } from "./definition.ts";
import { estimateOf, obstacleTo } from "./rules.ts";

export interface Result {
  /** For a loop: that of its last round. */
  readonly outcome: "success" | "failure" | "interrupted" | "refused";
  /** Why it was refused or interrupted. */
  readonly reason: string | null;
  readonly successes: number;
  readonly failures: number;
}

const PERCENT = 100;
const performances = new WeakMap<Mob, Performance>();

export function performanceOf(actor: Mob): Performance | undefined {
  return performances.get(actor);
}

function placeOf(entity: Entity): string {
  return isMob(entity) ? `${entity.GetX()},${entity.GetY()},${entity.GetZ()}` : "";
}

/** An operation under way. Its checks run again on every tick. */
export class Performance {
  attempt: Attempt;
  private readonly job: Job;
  private readonly places: readonly [string, string];
  private endsAt: number = 0;
  private outcome: Result["outcome"] = "interrupted";
  private reason: string | null = "It was cancelled.";
  private successes: number = 0;
  private failures: number = 0;
  private isOver: boolean = false;

  constructor(
    private readonly situation: Situation,
    private readonly circumstances: Circumstances,
    resolve: (result: Result) => void,
  ) {
    const { operation, actor, target } = situation;
    this.attempt = this.roundOf(1);
    this.places = [placeOf(actor), placeOf(target)];
    this.job = new Job("operation", {
      due: (now: number): void => this.advance(now),
      leaving: (entity: Entity): void =>
        this.interrupt(entity === actor ? "The actor has gone." : "The target has gone."),
      ended: (): void => {
        if (performances.get(actor) === this) performances.delete(actor);
        resolve({ outcome: this.outcome, reason: this.reason, successes: this.successes, failures: this.failures });
      },
      details: () => ({ name: operation.name, actor: `${actor}`, target: `${target}`, round: this.attempt.round }),
    });
    if (!this.job.isActive) return;
    this.job.watch(actor);
    this.job.watch(target);
    performances.set(actor, this);
    this.startClock();
    if (operation.on_start) this.job.run(() => operation.on_start!(this.attempt));
  }

  get timeLeft(): number {
    return (this.endsAt - quest._now()) / SECOND;
  }

  interrupt(reason: string): void {
    if (this.isOver || !this.job.isActive) return;
    this.conclude();
    this.outcome = "interrupted";
    this.reason = reason;
    this.job.run(() => this.situation.operation.on_interrupt?.(this.attempt, reason));
    this.job.end();
  }

  /** Frees the actor before the last hook runs, so that the hook can start the next operation. */
  private conclude(): void {
    this.isOver = true;
    performances.delete(this.situation.actor);
  }

  private roundOf(round: number): Attempt {
    return { ...this.situation, ...estimateOf(this.situation, this.circumstances), round };
  }

  private startClock(): void {
    const { seconds } = this.attempt;
    const duration = this.situation.operation.loop ? toPeriod(seconds) : Math.round(seconds * SECOND);
    this.endsAt = quest._now() + duration;
    this.job.schedule(Math.min(TICK, duration), TICK);
  }

  private obstacle(): string | null {
    const { operation, actor, target } = this.situation;
    const obstacle = obstacleTo(this.situation, this.circumstances);
    if (obstacle !== null || operation.allow_movement) return obstacle;
    if (placeOf(actor) !== this.places[0]) return "The actor moved.";
    return placeOf(target) === this.places[1] ? null : "The target moved.";
  }

  private advance(now: number): void {
    const obstacle = this.job.run(() => this.obstacle(), "One of its checks failed with an error.");
    if (obstacle !== null) this.interrupt(obstacle);
    else if (now >= this.endsAt) this.finishRound();
    else if (this.endsAt - now < TICK) this.job.schedule(this.endsAt - now, TICK);
  }

  private finishRound(): void {
    if (this.isOver) return;
    const { attempt } = this;
    const { operation } = attempt;
    const hasFailed = attempt.failure_chance > 0 && Math.random() * PERCENT < attempt.failure_chance;
    this[hasFailed ? "failures" : "successes"]++;
    this.outcome = hasFailed ? "failure" : "success";
    this.reason = null;
    if (!operation.loop) this.conclude();
    const hasRun = this.job.run((): boolean => {
      (hasFailed ? operation.on_failure : operation.on_success)?.call(operation, attempt);
      return true;
    });
    const next = hasRun && !this.isOver && this.job.isActive ? this.job.run(() => this.nextRound()) : undefined;
    if (!next || !this.job.isActive) {
      this.job.end();
      return;
    }
    this.attempt = next;
    this.outcome = "interrupted";
    this.reason = "It was cancelled.";
    this.startClock();
  }

  private nextRound(): Attempt | undefined {
    const { operation, round } = this.attempt;
    const goesOn = this.obstacle() === null && (!operation.can_loop || operation.can_loop(this.attempt));
    return goesOn ? this.roundOf(round + 1) : undefined;
  }
}
