import { MIB } from "../../protocol/config/limits.ts";

/** The most that a recovery has to read and play again. `work` is in milliseconds. */
export type Allowance = Readonly<Record<"work" | "lines" | "letters" | "batches", number>>;

export const WORLD_ALLOWANCE: Allowance = { work: 1000, lines: 100_000, letters: 32 * MIB, batches: 100_000 };
/** A worker may have to take over many zones at once, and each batch is a request. */
export const ZONE_ALLOWANCE: Allowance = { work: 100, lines: 5000, letters: 4 * MIB, batches: 300 };
/** The allowance is passed if snapshots would otherwise take more than a tenth of the time. */
const WORK_PER_SNAPSHOT = 10;
/** But never more than this many times over. */
const MOST_OVERDRAFT = 10;

/** Decides when the journal has grown enough for a snapshot to replace it. */
export class SnapshotSchedule {
  lines: number = 0;
  private letters: number = 0;
  private batches: number = 0;
  private work: number = 0;
  private lastCost: number = 0;

  /** `every` is a number of lines that overrules the allowance. */
  constructor(
    private readonly every: number | undefined,
    private readonly allowance: Allowance = WORLD_ALLOWANCE,
  ) {}

  get isDue(): boolean {
    if (this.every !== undefined) return this.lines >= this.every;
    const { work, lines, letters, batches } = this.allowance;
    const used = Math.max(this.work / work, this.lines / lines, this.letters / letters, this.batches / batches);
    return used >= (this.work < this.lastCost * WORK_PER_SNAPSHOT ? MOST_OVERDRAFT : 1);
  }

  /** Books a batch of the journal, and the milliseconds that it took to play. */
  add(lines: number, letters: number, work: number): void {
    this.lines += lines;
    this.letters += letters;
    this.work += work;
    this.batches++;
  }

  restart(cost: number): void {
    this.lines = this.letters = this.work = this.batches = 0;
    this.lastCost = cost;
  }
}
