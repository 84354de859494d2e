import * as check from "../shared/checks.ts";
import { Job, SECOND, toPeriod } from "../shared/job.ts";
import { type EventSpec, RunningEvent, SEVERITIES, type Severity, SPEC, type StagedEvent } from "./staged-event.ts";

export interface PoolEntry {
  /** Null is a turn on which nothing happens. */
  // biome-ignore lint/suspicious/noExplicitAny: each event has a state of its own
  readonly event: EventSpec<any> | null;
  /** Its share of the draws; 1 unless set. A function is asked at each draw. */
  readonly weight?: number | (() => number);
  /** Added to the weight for each player in the zone. */
  readonly weight_per_player?: number;
  readonly min_weight?: number;
  readonly max_weight?: number;
  /** It is drawn at most once. */
  readonly one_shot?: boolean;
}

export interface SchedulerOptions {
  readonly severity?: Severity;
  /** Seconds between draws, or the least and the most. Unless set, it follows from the severity and the players. */
  readonly delay?: number | readonly [number, number];
  /** Seconds over which a weight, halved by a draw, comes back; 2700 unless set. 0 never halves. */
  readonly recovery?: number;
  /** The chance, from 0 to 1, that a drawn event is only a false alarm. */
  readonly false_alarms?: number;
}

export interface EventScheduler {
  /** Seconds until the next draw, or null once it is stopped. */
  readonly time_left: number | null;
  /** Each entry's weight at this moment. */
  weights(): number[];
  /** Draws at once, and starts the countdown again. */
  draw(): StagedEvent | null;
  /** Stops drawing. Events that are running go on. */
  stop(): void;
}

const MINUTE = 60;
const DELAYS: Readonly<Record<Severity, readonly [number, number]>> = {
  mundane: [3 * MINUTE, 5.5 * MINUTE],
  moderate: [5 * MINUTE, 10 * MINUTE],
  major: [8 * MINUTE, 15 * MINUTE],
};
/** The default delay is scaled by the first factor whose number of players is not passed. */
const CROWD_FACTORS = [
  [15, 1.1],
  [25, 1],
  [35, 0.9],
  [Infinity, 0.8],
] as const;
const RECOVERY = 45 * MINUTE;
const SHARE_AFTER_DRAW = 0.5;

const ENTRY: Record<keyof PoolEntry, check.Check> = {
  event: (_what, event) => (event === null ? undefined : check.checkOptions("schedule_events: an event", event, SPEC)),
  weight: check.orType("function", check.amount),
  weight_per_player: check.number,
  min_weight: check.amount,
  max_weight: check.amount,
  one_shot: check.flag,
};
const OPTIONS: Record<keyof SchedulerOptions, check.Check> = {
  severity: check.oneOf(SEVERITIES),
  delay(what: string, delay: unknown): void {
    const [least, most] = Array.isArray(delay) ? delay : [delay, delay];
    check.positive(what, least);
    check.positive(what, most);
  },
  recovery: check.amount,
  false_alarms(what: string, chance: unknown): void {
    if (!(typeof chance === "number" && chance >= 0 && chance <= 1)) check.refuse(what, "a chance from 0 to 1", chance);
  },
};

interface Slot {
  readonly entry: PoolEntry;
  drawnAt?: number;
  latest?: StagedEvent;
}

function countPlayers(): number {
  return $entity_list.GetClientList().length;
}

function nextDelay({ delay, severity = "mundane" }: SchedulerOptions): number {
  if (typeof delay === "number") return toPeriod(delay);
  const [least, most] = delay ?? DELAYS[severity];
  const players = countPlayers();
  const factor = delay ? 1 : CROWD_FACTORS.find(([most]) => players <= most)![1];
  return toPeriod((least + Math.random() * (most - least)) * factor);
}

function weigh({ entry, drawnAt, latest }: Slot, players: number, recovery: number): number {
  const { weight = 1, weight_per_player = 0, min_weight = 0, max_weight = Infinity } = entry;
  if (latest?.is_running || (entry.one_shot && drawnAt !== undefined)) return 0;
  const base = typeof weight === "function" ? weight() : weight;
  check.amount("schedule_events: a weight", base);
  const full = Math.min(max_weight, Math.max(min_weight, base + weight_per_player * players));
  if (drawnAt === undefined || recovery === 0 || !entry.event) return full;
  const recovered = Math.min(1, (quest._now() - drawnAt) / (recovery * SECOND));
  return full * (SHARE_AFTER_DRAW + (1 - SHARE_AFTER_DRAW) * recovered);
}

function choose(weights: readonly number[]): number {
  let roll = Math.random() * weights.reduce((sum, weight) => sum + weight, 0);
  return weights.findIndex((weight): boolean => {
    roll -= weight;
    return roll < 0;
  });
}

/** Starts a randomly chosen event from `pool` every so often. An event is out of the pool while it runs. */
export function schedule_events(pool: readonly PoolEntry[], options: SchedulerOptions = {}): EventScheduler {
  check.listOf(check.record)('schedule_events: "pool"', pool);
  for (const entry of pool) {
    check.checkOptions("schedule_events: an entry", entry, ENTRY);
    if (entry.event === undefined) check.refuse('schedule_events: "event"', "an event, or null for nothing", undefined);
  }
  check.checkOptions("schedule_events", options, OPTIONS);
  const { severity, recovery = RECOVERY, false_alarms = 0 } = options;
  const slots: Slot[] = pool.map((entry) => ({ entry }));
  const weights = (): number[] => {
    const players = countPlayers();
    return slots.map((slot) => weigh(slot, players, recovery));
  };
  const draw = (): StagedEvent | null => {
    job.schedule(nextDelay(options));
    const slot = slots[choose(weights())];
    if (!slot) return null;
    const { event } = slot.entry;
    const isFalse = event !== null && false_alarms > 0 && Math.random() < false_alarms;
    if (!isFalse) slot.drawnAt = quest._now();
    if (!event) return null;
    slot.latest = new RunningEvent({ severity, ...event, ...(isFalse && { false_alarm: true }) });
    return slot.latest;
  };
  const job: Job = new Job("event scheduler", {
    due: (): void => void draw(),
    details: () => ({ severity, pool: pool.map(({ event }) => (event ? (event.name ?? "event") : null)) }),
  });
  job.schedule(nextDelay(options));
  return {
    get time_left(): number | null {
      const left = job.dueIn;
      return left === null ? null : left / SECOND;
    },
    weights,
    draw: (): StagedEvent | null => job.run(draw, null),
    stop: (): void => job.end(),
  };
}
