import { MIB } from "../config/limits.ts";

/** A recovery plays again about this much work at most, or this much journal. */
const MOST_WORK_MS = 1000;
const MOST_LETTERS = 32 * MIB;
const MOST_LINES = 100_000;
/** Unless snapshots are so slow that they would take more than a tenth of the time. */
const WORK_PER_SNAPSHOT = 10;

/** Decides when the journal has grown enough for a snapshot to replace it. */
export class SnapshotSchedule {
  lines: number = 0;
  private letters: number = 0;
  private work: number = 0;
  private lastCost: number = 0;

  /** `every` is a number of lines that overrules the measures. */
  constructor(private readonly every: number | undefined) {}

  get isDue(): boolean {
    if (this.every !== undefined) return this.lines >= this.every;
    if (this.work < this.lastCost * WORK_PER_SNAPSHOT) return false;
    return this.work >= MOST_WORK_MS || this.letters >= MOST_LETTERS || this.lines >= MOST_LINES;
  }

  /** Books a batch of the journal, and the milliseconds that it took to play. */
  add(lines: number, letters: number, work: number): void {
    this.lines += lines;
    this.letters += letters;
    this.work += work;
  }

  restart(cost: number): void {
    this.lines = this.letters = this.work = 0;
    this.lastCost = cost;
  }
}
