import { setImmediate } from "node:timers/promises";
import type { Engine } from "../../engine/host/index.ts";
import { engineAfter, type LiveSession, type Play } from "../../engine/live/index.ts";
import { itemNamesOf } from "../transcript/index.ts";
import { type Checkpoint, type Checkpoints, engineAt } from "./checkpoints.ts";
import { EffectHistory } from "./effect-history.ts";
import type { Moment } from "./protocol.ts";

/** A long replay lets the server answer this often, in milliseconds. */
const SLICE_MS = 30;

/** A second world, which replays the session's lines on the scripts of their time. It can only go forward. */
export class ReplayedWorld {
  readonly engine: Engine;
  readonly effectHistory: EffectHistory;
  /** Milliseconds of replaying since the last checkpoint. */
  private work: number = 0;

  constructor(
    session: LiveSession,
    readonly checkpoints: Checkpoints,
    from: Checkpoint | undefined,
  ) {
    this.engine = from ? engineAt(from) : engineAfter(session, []);
    this.effectHistory = from?.effectHistory.copy(itemNamesOf(this)) ?? new EffectHistory(itemNamesOf(this));
  }

  get moment(): Moment {
    return { t: this.engine.now, step: this.effectHistory.step };
  }

  /** Stops short, and returns false, once it is no longer wanted. */
  async advance(lines: readonly Play["line"][], goal: Moment, isWanted: () => boolean): Promise<boolean> {
    while (isWanted()) {
      const start = performance.now();
      let isThere = false;
      while (!isThere && performance.now() - start < SLICE_MS) isThere = !this.playNext(lines, goal);
      this.work += performance.now() - start;
      if (this.checkpoints.offer(this.engine, this.effectHistory, this.work)) this.work = 0;
      if (isThere) return true;
      await setImmediate();
    }
    return false;
  }

  private playNext(lines: readonly Play["line"][], goal: Moment): boolean {
    const { engine, effectHistory } = this;
    const next = effectHistory.step < goal.step ? lines[effectHistory.step] : undefined;
    const until = next?.t ?? goal.t;
    const line = engine.now < until ? { t: Math.min(until, engine.nextDue ?? until), event: "wait" } : next;
    if (line) effectHistory.record({ line, effects: engine.dispatch(line).effects });
    return line !== undefined;
  }
}
