import { plural } from "../../base/input/index.ts";
import type { Ledger } from "../serve/ledger.ts";
import { buildId } from "./build.ts";
import { Corrections } from "./corrections.ts";
import type { Batch, Summary } from "./format.ts";

const EXAMPLES = 3;

function someOf(items: readonly string[]): string {
  return items.slice(0, EXAMPLES).join("; ") + (items.length > EXAMPLES ? "; ..." : "");
}

/**
 * Plays a journal on the ledger of its snapshot. The game keeps the answers that it was given. Once the world cannot
 * be trusted to play as it did, each batch ends with putting it where the journal says that it was.
 */
export class JournalReplay {
  private corrections: Corrections | undefined = undefined;
  private isOtherBuild: boolean = false;
  /** Lines that had other effects this time, and lines of version 1, whose effects nobody knows. */
  private differing: number = 0;
  private unrecorded: number = 0;
  private restartEffects: Ledger["engine"]["world"]["effects"] = [];

  constructor(private readonly ledger: Ledger) {}

  /** Whether the same journal would now lead elsewhere than it did, so that a snapshot should replace it. */
  get isInexact(): boolean {
    const { isUpgraded, losses } = this.ledger;
    return this.isOtherBuild || this.differing > 0 || this.unrecorded > 0 || isUpgraded || losses.length > 0;
  }

  play(batch: Batch): void {
    if (batch.length === 0) return;
    if (!this.corrections) {
      this.restartEffects = this.ledger.setRestartAside();
      this.corrections = new Corrections(this.ledger.engine.world);
    }
    const { corrections, ledger } = this;
    const summary = batch.at(-1);
    if (this.isInexact && !Array.isArray(summary)) ledger.quietly(() => corrections.applyKept(summary));
    for (const item of batch) {
      if (!Array.isArray(item)) this.conclude(item, corrections);
      else if (!ledger.replay(item)) this[item[4] === undefined ? "unrecorded" : "differing"]++;
    }
  }

  /** Returns what the operator should know. What starting the scripts again has caused goes to the game after this. */
  finish(): string[] {
    const { world } = this.ledger.engine;
    for (const effect of this.restartEffects) world.effects.push({ ...effect, t: world.now });
    this.corrections?.applyKept();
    world.store.commit();
    this.ledger.changes!.take();
    const { faults = [], losses = [], waitsStillLost = [] } = this.corrections ?? {};
    const { differing, unrecorded, isOtherBuild } = this;
    return [
      ...this.ledger.losses,
      unrecorded > 0 &&
        `The journal has version 1, which does not say what the game was told. Its ${plural(unrecorded, "line")} ` +
          "were played again by this release, and none of their effects is sent: a duplicate's done has no effects, " +
          "and resume leaves them out. Stored data is as it was. Inventories, tasks, kept data, timers, entities and " +
          "the count of effects may differ from what the game saw, where a script's variable or a changed rule " +
          "decided something in those lines.",
      (isOtherBuild || differing > 0) &&
        `${isOtherBuild ? "Another build of questhost wrote the journal" : "The journal did not play as it first did"}: ` +
          `${plural(differing, "line")} came out differently. The game keeps the answers that it was given, and ` +
          "characters, kept data, entities, timers and signals are as the journal recorded them.",
      waitsStillLost.length > 0 &&
        `${plural(waitsStillLost.length, "waiting handler")} could not be started again: ${someOf(waitsStillLost)}.`,
      ...losses,
      faults.length > 0 && `${plural(faults.length, "thing")} could not be put back: ${someOf(faults)}`,
    ].filter((notice) => notice !== false);
  }

  private conclude(summary: Summary, corrections: Corrections): void {
    const { ledger } = this;
    const changes = ledger.changes!;
    this.isOtherBuild ||= summary.build !== buildId();
    corrections.follow(summary);
    if (this.isInexact) {
      ledger.quietly(() => {
        // A line that is refused now has not moved the clock.
        if (ledger.engine.now < summary.now) ledger.engine.dispatch({ event: "wait", t: summary.now });
        corrections.apply(summary, changes.take());
      });
    }
    changes.take();
  }
}
