import type { World } from "../../core/world/world.ts";
import type { Gauges } from "./metrics.ts";
import type { ClockKind } from "./session.ts";

/** What one process and a worker of a cluster are both told. */
export interface ServiceOptions {
  readonly world: string;
  readonly seed?: number | undefined;
  readonly clock: ClockKind;
  readonly watch?: boolean | undefined;
  readonly trace?: boolean | undefined;
  /** Lines between snapshots, in place of the measured schedule. */
  readonly snapshotEvery?: number | undefined;
  /** Starts again what was running, and keeps the stored data. In a cluster: only what cannot be brought back. */
  readonly fresh?: boolean | undefined;
  /** For the operator; `facts` are the same for programs. */
  report(message: string, facts?: object): void;
}

export interface Service {
  /** Rejects if it cannot go on. Nothing is acknowledged after that. */
  readonly failure: Promise<never>;
  /** Undefined while all is well. */
  readonly trouble: string | undefined;
  /** In Prometheus's text format. */
  formatMetrics(): string;
  close(): Promise<void>;
}

export function gaugesOf(worlds: readonly World[]): Gauges {
  const sum = <T>(items: readonly T[], count: (item: T) => number): number =>
    items.reduce((total, item) => total + count(item), 0);
  const zones = worlds.flatMap((world) => [...world.zones.values()]);
  return {
    zones: zones.length,
    players: sum(worlds, ({ players }) => players.size),
    entities: sum(zones, ({ entities }) => entities.mobs.size),
    timers: sum(worlds, ({ scheduler }) => scheduler.pending.length),
  };
}

/** A promise that only ever rejects, and the way to reject it. */
export function pendingFailure(): { failure: Promise<never>; fail: (error: unknown) => void } {
  let fail!: (error: unknown) => void;
  const failure = new Promise<never>((_, reject) => {
    fail = reject;
  });
  // Its owner may not be listening yet.
  failure.catch(() => {});
  return { failure, fail };
}
