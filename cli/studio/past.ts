import { setImmediate } from "node:timers/promises";
import type { Engine } from "../../engine/host/index.ts";
import { engineAfter, type LiveSession, type Play } from "../../engine/live/index.ts";
import { itemNamesOf } from "../transcript/index.ts";
import { Chronicle } from "./chronicle.ts";
import type { Moment } from "./protocol.ts";

/** A long replay lets the server answer this often, in milliseconds. */
const SLICE_MS = 30;

/** A second world, which replays the session's lines on the scripts of their time. It can only go forward. */
export class Past {
  readonly engine: Engine;
  readonly chronicle: Chronicle;

  constructor(session: LiveSession) {
    this.engine = engineAfter(session, []);
    this.chronicle = new Chronicle(itemNamesOf(this));
  }

  get moment(): Moment {
    return { t: this.engine.now, step: this.chronicle.step };
  }

  canReach({ t, step }: Moment): boolean {
    return t >= this.engine.now && step >= this.chronicle.step;
  }

  /** Stops short, and returns false, once it is no longer wanted. */
  async advance(lines: readonly Play["line"][], goal: Moment, isWanted: () => boolean): Promise<boolean> {
    let deadline = performance.now() + SLICE_MS;
    while (this.playNext(lines, goal)) {
      if (performance.now() < deadline) continue;
      await setImmediate();
      if (!isWanted()) return false;
      deadline = performance.now() + SLICE_MS;
    }
    return true;
  }

  private playNext(lines: readonly Play["line"][], goal: Moment): boolean {
    const { engine, chronicle } = this;
    const next = chronicle.step < goal.step ? lines[chronicle.step] : undefined;
    const until = next?.t ?? goal.t;
    const line = engine.now < until ? { t: Math.min(until, engine.nextDue ?? until), event: "wait" } : next;
    if (line) chronicle.record({ line, effects: engine.dispatch(line).effects });
    return line !== undefined;
  }
}
