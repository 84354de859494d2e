import { messageOf } from "../../base/input/index.ts";
import { sendSignal } from "../../core/world/signals.ts";
import type { World } from "../../core/world/world.ts";
import type { KeptData } from "../../sandbox/index.ts";
import { describeSignal, describeWait, type Touched } from "./changes.ts";
import { splitKey } from "./entities.ts";
import { type Signal, STATE_KINDS, type State, type StateKind, type Summary, UNKNOWN } from "./format.ts";
import { replaceKept } from "./kept.ts";
import { STATES } from "./states.ts";

/** Pairs off what a replay made with what was recorded, and returns what is left of each. */
function unmatched<Made, Recorded>(
  made: readonly Made[],
  describe: (made: Made) => Recorded,
  recorded: readonly Recorded[],
): { invented: Made[]; missing: Recorded[] } {
  const open = new Map<string, Recorded[]>();
  for (const each of recorded) {
    const key = JSON.stringify(each);
    if (!open.get(key)?.push(each)) open.set(key, [each]);
  }
  const invented = made.filter((each) => open.get(JSON.stringify(describe(each)))?.pop() === undefined);
  return { invented, missing: [...open.values()].flat() };
}

/** Follows a journal's summaries, and can bring a world that has played its lines differently back to them. */
export class Corrections {
  /** What could not be put right, for the operator. */
  readonly faults: string[] = [];
  /** As JSON, by kind and key: everything as the game last knew it. */
  private readonly expected: Map<string, string | undefined> = new Map();
  /** What starting scripts again for their kept data has cost. */
  readonly losses: string[] = [];
  /** The keys of kept data that may differ from what is expected. */
  private readonly doubtful: Set<string> = new Set();
  private readonly lostWaits: string[] = [];

  /** Make it before the first line is played. */
  constructor(private readonly world: World) {
    for (const kind of STATE_KINDS) {
      for (const key of STATES[kind].keys(world)) this.expected.set(`${kind} ${key}`, this.actual(kind, key));
    }
  }

  /** Waits that began in the journal, did not begin again, and are not over yet. */
  get waitsStillLost(): string[] {
    return this.lostWaits.filter((wait) => Number(wait.slice(wait.lastIndexOf(" "))) > this.world.now);
  }

  follow({ states = [] }: Summary): void {
    for (const [kind, key, value] of states) {
      this.expected.set(`${kind} ${key}`, value === UNKNOWN ? undefined : JSON.stringify(value));
    }
  }

  /** After `follow`. It covers what the batch changed when first played, and what its replay has `touched`. */
  apply(summary: Summary, touched: Touched): void {
    const { world } = this;
    for (const kind of STATE_KINDS) {
      const current = new Set(summary.states?.flatMap(([each, key]) => (each === kind ? [key] : [])));
      for (const key of new Set([...touched.keys[kind], ...current])) {
        if (kind === "kept") this.doubtful.add(key);
        const stored = kind === "kept" ? undefined : this.difference(kind, key);
        if (stored === undefined) continue;
        this.attempt(`${kind} ${key}`, () => STATES[kind].correct!(world, key, stored as never, current.has(key)));
      }
    }
    const signals = unmatched(touched.signals, describeSignal, summary.signals ?? []);
    for (const signal of signals.invented.filter(({ isScheduled }) => isScheduled)) signal.cancel();
    for (const signal of signals.missing) this.attempt(`a signal in ${signal[0]}`, () => this.send(signal));
    const waits = unmatched(touched.waits, describeWait, summary.waits ?? []);
    for (const wait of waits.invented) wait.end();
    for (const wait of waits.missing) this.lostWaits.push(wait);
  }

  /** At the journal's end; and with `next`, before a batch that will leave some kept data to its replay alone. */
  applyKept(next?: Summary): void {
    const isDue = ([kind, key, value]: State): boolean =>
      kind === "kept" && value === UNKNOWN && this.doubtful.has(key) && this.expected.get(`kept ${key}`) !== undefined;
    if (next && !next.states?.some(isDue)) return;
    const byZone = new Map<string, Map<string, KeptData | null>>();
    for (const key of this.doubtful) {
      const [[zone, file], stored] = [splitKey(key), this.difference("kept", key) as KeptData | null | undefined];
      if (stored !== undefined) byZone.set(zone, (byZone.get(zone) ?? new Map()).set(file, stored));
    }
    this.doubtful.clear();
    for (const [name, byFile] of byZone) {
      const zone = this.world.zones.get(name);
      if (zone) this.attempt(`the kept data of ${name}`, () => this.losses.push(...replaceKept(zone, byFile)));
    }
  }

  /** What it should be, or undefined if it is that already or nobody knows. */
  private difference(kind: StateKind, key: string): unknown {
    const expected = this.expected.has(`${kind} ${key}`) ? this.expected.get(`${kind} ${key}`) : "null";
    return expected === undefined || expected === this.actual(kind, key) ? undefined : JSON.parse(expected);
  }

  private actual(kind: StateKind, key: string): string | undefined {
    return JSON.stringify(STATES[kind].describe(this.world, key));
  }

  private send([name, to, value, due]: Signal): void {
    const zone = this.world.zones.get(name);
    const receiver = typeof to === "number" ? to : zone?.entities.mobs.get(to.entity)?.asNpc;
    if (zone && receiver !== undefined) sendSignal(zone, receiver, value, due - this.world.now);
  }

  private attempt(what: string, correct: () => void): void {
    try {
      correct();
    } catch (error) {
      this.faults.push(`${what}: ${messageOf(error)}`);
    }
  }
}
