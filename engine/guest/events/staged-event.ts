import * as check from "../shared/checks.ts";
import { Job, SECOND } from "../shared/job.ts";
import { sketch } from "../shared/plain.ts";

/** Seconds between an event's ticks. */
export const SECONDS_PER_TICK = 2;
export const SEVERITIES = ["mundane", "moderate", "major"] as const;
export type Severity = (typeof SEVERITIES)[number];

type AreaName = string | number;

/** A hook gets the event, also as `this`. */
export type EventHook<State> = (this: StagedEvent<State>, event: StagedEvent<State>) => unknown;

/** Times are in ticks of 2 seconds, counted from 0. */
export interface EventSpec<State = Record<string, unknown>> {
  readonly name?: string;
  /** 0 unless set. */
  readonly start_when?: number;
  /** 0 unless set. */
  readonly announce_when?: number;
  /** The same as `start_when` unless set. */
  readonly end_when?: number;
  /** It ticks on past `end_when`, until it is killed. */
  readonly no_auto_end?: boolean;
  /** It is only announced: it never starts, ticks or ends. */
  readonly false_alarm?: boolean;
  readonly severity?: Severity;
  /** Where it strikes: the name or id of an area, or a list to pick one from. */
  readonly impact_area?: AreaName | readonly AreaName[];
  /** Data for the hooks. Each run of the event gets a shallow copy. */
  readonly state?: State;
  /** Runs at once, and may change the event's times. */
  readonly setup?: EventHook<State>;
  readonly announce?: EventHook<State>;
  /** For a false alarm. If it returns true, `announce` is left out. */
  readonly fake_announce?: EventHook<State>;
  readonly start?: EventHook<State>;
  /** Runs on each tick from `start_when` up to, but not at, `end_when`. */
  readonly tick?: EventHook<State>;
  readonly end?: EventHook<State>;
}

export interface StagedEvent<State = Record<string, unknown>> {
  readonly name: string;
  start_when: number;
  announce_when: number;
  end_when: number;
  no_auto_end: boolean;
  severity: Severity;
  impact_area: AreaName | null;
  state: State;
  readonly false_alarm: boolean;
  /** The tick that is running, or else the next. */
  readonly active_for: number;
  readonly is_running: boolean;
  readonly has_started: boolean;
  /** `Date.now()` when it was made, and when it was over. */
  readonly started_at: number;
  readonly ended_at: number | null;
  /** Those in its impact area; without one, all in the zone. */
  players(): Client[];
  /** Ends it now. `end` runs unless it already has. */
  kill(): void;
}

export const SPEC: Record<keyof EventSpec, check.Check> = {
  name: check.text,
  start_when: check.count,
  announce_when: check.count,
  end_when: check.count,
  no_auto_end: check.flag,
  false_alarm: check.flag,
  severity: check.oneOf(SEVERITIES),
  impact_area: (what, areas) => check.listOf(check.orType("string", check.count))(what, [areas].flat()),
  state: check.record,
  setup: check.func,
  announce: check.func,
  fake_announce: check.func,
  start: check.func,
  tick: check.func,
  end: check.func,
};

type HookName = "setup" | "announce" | "fake_announce" | "start" | "tick" | "end";

const running = new Set<StagedEvent>();

export function runningEvents(): StagedEvent[] {
  return [...running];
}

function pick(areas: EventSpec["impact_area"]): AreaName | null {
  if (typeof areas !== "object") return areas ?? null;
  return areas[Math.floor(Math.random() * areas.length)] ?? null;
}

export class RunningEvent implements StagedEvent {
  readonly name: string;
  start_when: number;
  announce_when: number;
  no_auto_end: boolean;
  severity: Severity;
  impact_area: AreaName | null;
  state: Record<string, unknown>;
  readonly false_alarm: boolean;
  active_for: number = 0;
  readonly started_at: number = Date.now();
  ended_at: number | null = null;
  #endWhen: number | undefined;
  readonly #spec: EventSpec;
  readonly #job: Job;
  /** The hooks that run once, and have. */
  readonly #done: Set<HookName> = new Set();

  constructor(spec: EventSpec) {
    this.#spec = spec;
    this.name = spec.name ?? "event";
    this.start_when = spec.start_when ?? 0;
    this.announce_when = spec.announce_when ?? 0;
    this.#endWhen = spec.end_when;
    this.no_auto_end = spec.no_auto_end ?? false;
    this.false_alarm = spec.false_alarm ?? false;
    this.severity = spec.severity ?? "mundane";
    this.impact_area = pick(spec.impact_area);
    this.state = { ...spec.state };
    this.#job = new Job("staged event", {
      due: (): void => this.#advance(),
      ended: (): void => {
        this.ended_at = Date.now();
        running.delete(this);
      },
      details: () => ({ ...(sketch(this) as object), end_when: this.end_when }),
    });
    if (!this.#job.isActive) return;
    running.add(this);
    this.#job.schedule(0, SECONDS_PER_TICK * SECOND);
    if (this.#job.run(() => this.#setUp(), false) === false) this.#job.end();
  }

  get end_when(): number {
    return this.#endWhen ?? this.start_when;
  }

  set end_when(tick: number) {
    this.#endWhen = tick;
  }

  get is_running(): boolean {
    return this.#job.isActive;
  }

  get has_started(): boolean {
    return this.#done.has("start");
  }

  players(): Client[] {
    return this.impact_area === null ? $entity_list.GetClientList() : quest._players_in(this.impact_area);
  }

  kill(): void {
    if (!this.false_alarm) this.#once("end");
    this.#job.end();
  }

  #setUp(): void {
    this.#spec.setup?.call(this, this);
    for (const name of ["start_when", "announce_when", "end_when"] as const)
      check.amount(`start_event: "${name}"`, this[name]);
    if (this.no_auto_end || this.end_when >= this.start_when) return;
    throw new Error(
      `start_event: "end_when" (${this.end_when}) is before "start_when" (${this.start_when}). Both count from the event's first tick.`,
    );
  }

  #call(name: HookName): unknown {
    const hook = this.#spec[name];
    return hook && this.#job.run(() => hook.call(this, this));
  }

  #once(name: HookName): void {
    if (this.#done.has(name) || !this.is_running) return;
    this.#done.add(name);
    this.#call(name);
  }

  #advance(): void {
    if (this.false_alarm) this.#bluff();
    else this.#unfold();
    if (this.is_running) this.active_for++;
  }

  #bluff(): void {
    if (this.active_for < this.announce_when) return;
    if (this.#call("fake_announce") !== true) this.#once("announce");
    this.#job.end();
  }

  // Hooks may change the times, so each is read afresh, and one that has passed counts as reached.
  #unfold(): void {
    const now = this.active_for;
    const isOver = (): boolean => !this.no_auto_end && now >= this.end_when;
    if (now >= this.start_when) this.#once("start");
    if (now >= this.announce_when) this.#once("announce");
    if (this.has_started && !this.#done.has("end") && !isOver()) this.#call("tick");
    if (!isOver() || !this.has_started) return;
    this.#once("end");
    if (this.#done.has("announce")) this.#job.end();
  }
}
Object.freeze(RunningEvent.prototype);
