import { messageOf } from "../../base/input/index.ts";
import { VERSION_LINE } from "./accounts.ts";
import type { Database, Part } from "./database.ts";
import type { Ledger } from "./ledger.ts";
import { pack } from "./packing.ts";
import type { SnapshotSchedule } from "./snapshot-schedule.ts";
import { encodeBundle } from "./world-folder.ts";

/** Keeps a ledger in a database: its journal at every commit, and a snapshot when the journal has grown. */
export class Durability {
  private saving: Promise<void> | undefined = undefined;

  constructor(
    readonly database: Database,
    private readonly ledger: Ledger,
    readonly schedule: SnapshotSchedule,
    private readonly onProblem: (message: string) => void,
  ) {}

  /** `work` is the milliseconds that the lines took. A failure throws, and nothing may be acknowledged after it. */
  commit(work: number, recorded: number | undefined, isMidLine: boolean = false): void {
    const { ledger } = this;
    const start = performance.now();
    const lines = ledger.journal.length;
    const batch = `[${ledger.takeBatch(isMidLine).join()}]`;
    this.database.commit(batch, ledger.engine.world.store.clock, recorded);
    this.schedule.add(lines, batch.length, work);
    ledger.options.metrics.time.commit.since(start);
  }

  /** Call it right after a commit. */
  saveIfDue(): void {
    if (this.saving || !this.schedule.isDue) return;
    this.saving = this.trySaving().finally(() => {
      this.saving = undefined;
    });
  }

  /** The first snapshot of a new world brings its files along. */
  async save(isFirst: boolean): Promise<void> {
    const { ledger, database } = this;
    const start = performance.now();
    const { position } = database;
    this.schedule.restart(0);
    const [accounts, world] = ledger.save();
    database.write(database.rows.expiredBy(ledger.engine.world.store.clock), false);
    this.schedule.restart(performance.now() - start);
    ledger.options.metrics.time.snapshot.since(start);
    const parts: Partial<Record<Part, Buffer>> = {
      accounts: await pack(accounts),
      snapshot: await pack(Buffer.concat([VERSION_LINE, world])),
    };
    if (isFirst) parts.bundle = await pack(encodeBundle(ledger.options.bundle));
    database.replace(parts, position);
  }

  /** With `saves`, the next start has no journal to play. */
  async close(saves: boolean): Promise<void> {
    await this.saving;
    if (saves && this.schedule.lines > 0) await this.trySaving();
    this.database.close();
  }

  async trySaving(): Promise<void> {
    try {
      await this.save(false);
    } catch (error) {
      this.ledger.options.metrics.count.snapshot_failures++;
      this.onProblem(`A snapshot failed, so the journal grows on; nothing is lost. ${messageOf(error)}`);
    }
  }
}
