import type { Engine } from "../../engine/host/index.ts";
import { type Outside, restoreSnapshot, takeSnapshot } from "../../engine/host/snapshot/index.ts";
import type { EffectHistory } from "./effect-history.ts";
import type { Moment } from "./protocol.ts";

export interface Checkpoint extends Moment {
  readonly snapshot: Buffer;
  readonly outside: Outside;
  readonly effectHistory: EffectHistory;
}

const LEAST_WORK_MS = 150;
/** Replaying takes at least this many times as long as saving does. */
const WORK_PER_SAVE = 5;
const MOST_BYTES = 128 * 1024 * 1024;

export function isBy(moment: Moment, goal: Moment): boolean {
  return moment.t <= goal.t && moment.step <= goal.step;
}

export function engineAt({ snapshot, outside }: Checkpoint): Engine {
  return restoreSnapshot(snapshot, outside).engine;
}

/**
 * Snapshots that replays leave along their way, so that going back need not start from the beginning.
 * Each holds its own scripts, as the replay that goes on from it may reload them.
 */
export class Checkpoints {
  /** In order. */
  private all: Checkpoint[] = [];
  /** The milliseconds of replaying between two. */
  private spacing: number = LEAST_WORK_MS;

  lastBy(goal: Moment): Checkpoint | undefined {
    return this.all.findLast((checkpoint) => isBy(checkpoint, goal));
  }

  /** Saves a replay that has done enough `work` on new ground. Returns whether the work is to be counted afresh. */
  offer(engine: Engine, effectHistory: EffectHistory, work: number): boolean {
    const moment = { t: engine.now, step: effectHistory.step };
    const last = this.all.at(-1);
    if (last && isBy(moment, last)) return true;
    if (work < this.spacing) return false;
    const start = performance.now();
    // Named from outside, scripts are not compiled again on restoring.
    const scripts = [...engine.world.zones.values()].flatMap(({ loaded }) => [...loaded.byFile.values()]);
    const outside = [
      ...new Map(scripts.flatMap(({ file, compiled }) => (compiled ? [[file, compiled] as const] : []))),
    ];
    this.all.push({ ...moment, snapshot: takeSnapshot(engine, outside), outside, effectHistory: effectHistory.copy() });
    this.spacing = Math.max(this.spacing, WORK_PER_SAVE * (performance.now() - start));
    if (this.all.reduce((bytes, { snapshot }) => bytes + snapshot.length, 0) > MOST_BYTES) {
      this.all = this.all.filter((_, index) => index % 2 === 1);
      this.spacing *= 2;
    }
    return true;
  }
}
