import { InputError } from "../../engine/base/input/index.ts";
import type { Play } from "../../engine/live/index.ts";
import { shortened } from "../dev/listings.ts";
import type { PromptState } from "../dev/prompt-state.ts";
import { printable } from "../terminal/index.ts";
import { describeEvent, itemNamesOf } from "../transcript/index.ts";
import { Checkpoints, isBy } from "./checkpoints.ts";
import type { Clock, Moment, Requests } from "./protocol.ts";
import { ReplayedWorld } from "./replayed-world.ts";

const LONGEST_CAPTION = 200;

/** With a time, after all the lines of that time. With a step, just after that line. */
function momentOf(asked: Requests["scrub"][0], lines: readonly Play["line"][], now: number): Moment {
  const t = Math.min(asked.t ?? Infinity, now);
  const step = Math.min(asked.step ?? lines.findLastIndex((line) => line.t <= t) + 1, lines.length);
  const earliest = lines[step - 1]?.t ?? 0;
  const latest = lines[step]?.t ?? now;
  return { step, t: asked.t === undefined ? earliest : Math.max(earliest, Math.min(t, latest)) };
}

/** Which moment is shown. While it is an earlier one, the present stands still. */
export class Timeline {
  /** The moment that was last asked for; null in the present. A new one ends the replay to the one before. */
  goal: Clock["past"] = null;
  /** The last replay to arrive. */
  past: ReplayedWorld | undefined;
  private wasRunning: boolean = false;
  private checkpoints: Checkpoints = new Checkpoints();

  constructor(private readonly promptState: PromptState) {
    // After a save, a replay that has not met the file yet would read its new text.
    for (const event of ["reload", "rewind"] as const) {
      promptState.session.on(event, () => {
        this.checkpoints = new Checkpoints();
      });
    }
  }

  async goTo(asked: Requests["scrub"][0]): Promise<void> {
    const { promptState } = this;
    const { session } = promptState;
    if (!this.goal) this.wasRunning = !session.isPaused;
    session.isPaused = true;
    const lines = promptState.lines();
    const moment = momentOf(asked, lines, session.engine.now);
    const line = lines[moment.step - 1];
    const words = line
      ? (describeEvent(line, itemNamesOf(promptState)) ?? `${line.event} ${line.npc ?? ""}`)
      : "The start.";
    const goal = { ...moment, caption: printable(shortened(words, LONGEST_CAPTION)), isReached: false };
    const past = this.startFor(goal);
    this.goal = goal;
    try {
      if (!(await past.advance(lines, goal, () => this.goal === goal)) || this.goal !== goal) return;
      if (past !== this.past) this.past?.engine.close();
      this.past = past;
      goal.isReached = true;
    } catch (error) {
      this.comeBack();
      throw error;
    } finally {
      if (past !== this.past) past.engine.close();
    }
  }

  /** Past the last line lies the present. */
  async stepBy(lines: number): Promise<void> {
    const { length } = this.promptState.lines();
    const step = (this.goal?.step ?? length) + lines;
    if (step > length) this.comeBack();
    else await this.goTo({ step: Math.max(1, step) });
  }

  comeBack(): void {
    this.past?.engine.close();
    if (this.goal && this.wasRunning) this.promptState.session.isPaused = false;
    this.past = undefined;
    this.goal = null;
  }

  /** Makes the moment that was asked for the present. */
  branch(): void {
    if (!this.goal) throw new InputError("Go back on the timeline first.");
    this.promptState.goBack(this.goal.step, this.goal.t);
    this.comeBack();
  }

  /** The replay that has the least left to do. */
  private startFor(goal: Moment): ReplayedWorld {
    const { past, checkpoints } = this;
    const checkpoint = checkpoints.lastBy(goal);
    const canGoOn = past?.checkpoints === checkpoints && isBy(past.moment, goal);
    if (canGoOn && (!checkpoint || isBy(checkpoint, past.moment))) return past;
    return new ReplayedWorld(this.promptState.session, checkpoints, checkpoint);
  }
}
