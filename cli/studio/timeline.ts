import { InputError } from "../../engine/input/index.ts";
import type { Desk } from "../dev/desk.ts";
import { shortened } from "../dev/listings.ts";
import { printable } from "../terminal/index.ts";
import { describeEvent, itemNamesOf } from "../transcript/index.ts";
import { Past } from "./past.ts";
import type { Moment } from "./protocol.ts";

const LONGEST_CAPTION = 200;

/** Which moment is shown. While it is an earlier one, the present stands still. */
export class Timeline {
  /** Undefined while the present is shown. */
  past: Past | undefined;
  /** The last line before that moment, in words. */
  caption: string = "";
  /** Whether the clock was running when the present was left; undefined until then. */
  private wasRunning: boolean | undefined;
  /** Counts requests, so that a later one ends an earlier one's replay. */
  private journeys: number = 0;
  /** A replay that has not met a file yet would read its new text. */
  private isStale: boolean = false;

  constructor(private readonly desk: Desk) {
    desk.session.on("reload", () => {
      this.isStale = true;
    });
  }

  get isAway(): boolean {
    return this.wasRunning !== undefined;
  }

  /** With a time, after all the lines of that time. With a step, just after that line. */
  async goTo(asked: { readonly t?: number | undefined; readonly step?: number | undefined }): Promise<void> {
    const { session } = this.desk;
    this.wasRunning ??= !session.isPaused;
    session.isPaused = true;
    const lines = this.desk.lines();
    const t = Math.min(asked.t ?? Infinity, session.engine.now);
    const step = Math.min(asked.step ?? lines.findLastIndex((line) => line.t <= t) + 1, lines.length);
    const earliest = lines[step - 1]?.t ?? 0;
    const latest = lines[step]?.t ?? t;
    const goal: Moment = { step, t: asked.t === undefined ? earliest : Math.max(earliest, Math.min(t, latest)) };
    const journey = ++this.journeys;
    const past = this.past?.canReach(goal) && !this.isStale ? this.past : new Past(session);
    if (past !== this.past) this.isStale = false;
    try {
      if (await past.advance(lines, goal, () => journey === this.journeys)) this.show(past, lines[step - 1]);
    } catch (error) {
      this.comeBack();
      throw error;
    } finally {
      if (past !== this.past) past.engine.close();
    }
  }

  comeBack(): void {
    this.journeys++;
    this.past?.engine.close();
    if (this.wasRunning) this.desk.session.isPaused = false;
    this.past = this.wasRunning = undefined;
  }

  /** Makes the moment that is shown the present. */
  branch(): void {
    if (!this.past) throw new InputError("Go back on the timeline first.");
    const { step, t } = this.past.moment;
    this.desk.goBack(step, t);
    this.comeBack();
  }

  private show(past: Past, line: Record<string, unknown> | undefined): void {
    if (past !== this.past) this.past?.engine.close();
    this.past = past;
    const caption = line && (describeEvent(line, itemNamesOf(past)) ?? `${line.event} ${line.npc ?? ""}`);
    this.caption = printable(shortened(caption ?? "The start.", LONGEST_CAPTION));
  }
}
