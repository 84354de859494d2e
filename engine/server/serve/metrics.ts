const PREFIX = "questhost_";
const BUCKET_SECONDS = [0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10];
const MILLISECONDS = 1000;
const MICROSECONDS = 1e6;

const COUNTERS = {
  lines: "Lines that were played, refused ones included.",
  refused_lines: "Lines that were answered with an error.",
  duplicate_lines: "Lines that were sent again, and not applied again.",
  effects: "Effects of the world.",
  script_errors: "Effects of the kind error.",
  questions: "Questions that scripts had for the game, with --ask.",
  unanswered_questions: "Those of them that failed for want of an answer.",
  replayed_lines: "Lines of the journal that were played again to recover.",
  slow_readers: "Connections that were closed for not reading.",
  snapshot_failures: "Snapshots that could not be taken or written.",
  zones_taken: "Zones that this worker has taken.",
  zones_lost: "Zones that this worker has lost with their leases.",
  cpu_seconds: "The process's time on the CPU.",
} as const;

const HISTOGRAMS = {
  batch: "Time from a batch's first line to its answers.",
  commit: "Time to make a batch durable.",
  question: "Time for which a question held the world still.",
  snapshot: "Time for which a snapshot held the world still.",
} as const;

const GAUGES = {
  zones: "Running zones.",
  players: "Players in the zones.",
  entities: "NPCs and players in the zones.",
  timers: "Timers, waits and signals on the clock.",
  connections: "Open connections.",
  journal_lines: "Lines that a recovery would have to play again.",
  stored_bytes: "Stored data, as limits.stored_size counts it.",
  resident_bytes: "The process's resident memory.",
} as const;

export type Gauges = Partial<Record<keyof typeof GAUGES, number | undefined>>;

class Histogram {
  private readonly counts: number[] = BUCKET_SECONDS.map(() => 0);
  private count: number = 0;
  private sum: number = 0;

  /** `start` is from `performance.now()`. */
  since(start: number): void {
    const seconds = (performance.now() - start) / MILLISECONDS;
    this.count++;
    this.sum += seconds;
    for (const [index, bound] of BUCKET_SECONDS.entries()) if (seconds <= bound) this.counts[index]!++;
  }

  samples(): string[] {
    const buckets = BUCKET_SECONDS.map((bound, index) => `_bucket{le="${bound}"} ${this.counts[index]}`);
    return [...buckets, `_bucket{le="+Inf"} ${this.count}`, `_sum ${this.sum}`, `_count ${this.count}`];
  }
}

function each<Name extends string, T>(table: Record<Name, string>, make: () => T): Record<Name, T> {
  return Object.fromEntries(Object.keys(table).map((name) => [name, make()])) as Record<Name, T>;
}

function family(name: string, type: string, help: string, samples: readonly string[]): string {
  const full = PREFIX + name;
  return `# HELP ${full} ${help}\n# TYPE ${full} ${type}\n${samples.map((sample) => `${full}${sample}\n`).join("")}`;
}

export class Metrics {
  readonly count: Record<keyof typeof COUNTERS, number> = each(COUNTERS, () => 0);
  readonly time: Record<keyof typeof HISTOGRAMS, Histogram> = each(HISTOGRAMS, () => new Histogram());

  /** Prometheus's text format. */
  format(given: Gauges): string {
    const { user, system } = process.cpuUsage();
    this.count.cpu_seconds = (user + system) / MICROSECONDS;
    const gauges: Gauges = { ...given, resident_bytes: process.memoryUsage.rss() };
    const entries = <Name extends string, T>(table: Partial<Record<Name, T>>): [Name, T][] =>
      Object.entries(table).filter(([, value]) => value !== undefined) as [Name, T][];
    return [
      ...entries(this.count).map(([name, count]) => family(`${name}_total`, "counter", COUNTERS[name], [` ${count}`])),
      ...entries(gauges).map(([name, value]) => family(name, "gauge", GAUGES[name], [` ${value}`])),
      ...entries(this.time).map(([name, time]) =>
        family(`${name}_seconds`, "histogram", HISTOGRAMS[name], time.samples()),
      ),
    ].join("");
  }
}
