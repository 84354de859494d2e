import * as check from "../shared/checks.ts";

export interface MoveOptions {
  /** Seconds between steps; 0.1 unless set. */
  readonly delay?: number;
  /** The length of a step; 1 unless set. */
  readonly step?: number;
  /** Seconds, used up one `delay` for each attempted step. Endless unless set. */
  readonly lifetime?: number;
  /** Of a mover's loops, the highest runs and the others wait; 10 unless set. */
  readonly priority?: number;
  /** A mover has one loop on each channel. Unless set, each priority is a channel of its own. */
  readonly channel?: string;
  /** It runs alongside the others, whatever their priority. */
  readonly ignore_priority?: boolean;
  /** The first step does not wait for a delay. */
  readonly start_fast?: boolean;
  /** It goes through obstacles. */
  readonly forced?: boolean;
  readonly end_on_arrival?: boolean;
  /** False leaves the step out, at no cost in lifetime. */
  before_step?(loop: MoveLoop): unknown;
  on_step?(loop: MoveLoop, moved: boolean): unknown;
  on_arrive?(loop: MoveLoop): unknown;
  on_end?(loop: MoveLoop, reason: EndReason): unknown;
}

export type EndReason = "stopped" | "expired" | "arrived" | "replaced" | "target_left";

export interface MoveLoop {
  readonly mover: Mob;
  /** "waiting" is outranked by another loop; "refused" never began. */
  readonly status: "running" | "waiting" | "paused" | "ended" | "refused";
  readonly priority: number;
  readonly has_arrived: boolean;
  /** Seconds. */
  readonly lifetime: number;
  /** Seconds. A new value counts from now. */
  delay: number;
  stop(): void;
  /** Holds it until `resume`. It keeps its priority meanwhile. */
  pause(): void;
  /** The next step is at once. */
  resume(): void;
  /** The next step is after `seconds`. */
  pause_for(seconds: number): void;
  /** True once it has arrived, or false if it ends first. */
  arrival(): Promise<boolean>;
}

export const OPTIONS: Record<keyof MoveOptions, check.Check> = {
  delay: check.amount,
  step: check.positive,
  lifetime: check.limit,
  priority: check.number,
  channel: check.text,
  ignore_priority: check.flag,
  start_fast: check.flag,
  forced: check.flag,
  end_on_arrival: check.flag,
  before_step: check.func,
  on_step: check.func,
  on_arrive: check.func,
  on_end: check.func,
};
