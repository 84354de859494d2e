import { Shares } from "../../protocol/shares.ts";
import { Activity } from "./activity.ts";
import type { Frame } from "./frame.ts";
import { requireShare } from "./quotas.ts";

/** One wait may stand behind a chain of several `await`s. */
const AWAITS_PER_TIMER = 4;
export const NEVER = 0;

export class Suspension extends Activity {
  constructor(
    frame: Frame,
    private readonly token: number,
    private readonly open: Map<number, Suspension>,
  ) {
    super(frame);
    this.enrol();
  }

  protected release(): void {
    this.open.delete(this.token);
  }
}

/** The frames of code that is waiting on a promise, so that it goes on in the event that it belongs to. */
export class Suspensions {
  /** Also tells whether a run has left anything waiting. */
  lastToken: number = NEVER;
  private readonly open: Map<number, Suspension> = new Map();

  suspend(frame: Frame): number {
    if (frame.owner.leftAt !== undefined || !frame.script.isLive) return NEVER;
    const limit = AWAITS_PER_TIMER * frame.zone.world.config.limits.timers;
    if (this.open.size >= limit) this.requireShare(frame, limit);
    this.open.set(++this.lastToken, new Suspension(frame, this.lastToken, this.open));
    return this.lastToken;
  }

  /** For a frame whose jobs were thrown away, and so will never resume. */
  abandon(frame: Frame): void {
    for (const activity of frame.owner.activities ?? []) {
      if (activity instanceof Suspension && activity.frame === frame) activity.end();
    }
  }

  /** Undefined if the code is not to go on: its owner has left, or its script was replaced. */
  resume(token: number): Frame | undefined {
    const suspension = this.open.get(token);
    suspension?.end();
    return suspension?.frame;
  }

  /** A script's activities are its awaits and the few callbacks behind them, so no `await` has to keep books. */
  private requireShare({ zone, script }: Frame, limit: number): void {
    const shares = new Shares();
    for (const { file, activities } of zone.loaded.byFile.values()) shares.add(file, activities.size);
    const holder = script.file;
    requireShare(zone, "awaits", { holder, amount: 1, limit }, shares.standing(holder, this.open.size));
  }
}
