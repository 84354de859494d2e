import { messageOf } from "../../base/input/index.ts";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import type { Database, Part } from "./database.ts";
import { type Entry, Ledger, type LedgerOptions } from "./ledger.ts";
import { pack, unpack } from "./packing.ts";
import type { SnapshotSchedule } from "./snapshot-schedule.ts";
import { decodeBundle, encodeBundle } from "./world-folder.ts";

function parseBatch(batch: string): Entry[] {
  try {
    return JSON.parse(batch);
  } catch {
    throw new UnreadableSnapshot("its journal is damaged");
  }
}

/** The world that was running on a database, as it was at its last commit; undefined if none was. */
export function recover(
  database: Database,
  options: Omit<LedgerOptions, "bundle">,
  schedule: SnapshotSchedule,
): Ledger | undefined {
  const [bundle, snapshot] = [database.part("bundle"), database.part("snapshot")];
  if (!bundle || !snapshot) return undefined;
  try {
    const ledger = new Ledger({ ...options, bundle: decodeBundle(unpack(bundle)) }, unpack(snapshot));
    for (const batch of database.batches()) {
      const [start, entries] = [performance.now(), parseBatch(batch)];
      for (const entry of entries) ledger.replay(entry);
      schedule.add(entries.length, batch.length, performance.now() - start);
    }
    return ledger;
  } catch (error) {
    throw error instanceof UnreadableSnapshot ? database.unusable(error.message) : error;
  }
}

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
  commit(work: number, recorded: number | undefined): void {
    const { ledger } = this;
    const start = performance.now();
    const batch = `[${ledger.journal.join()}]`;
    this.database.commit(batch, ledger.engine.world.store.clock, recorded);
    this.schedule.add(ledger.journal.length, batch.length, work);
    ledger.journal = [];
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
    const snapshot = ledger.snapshot();
    database.write(database.rows.expiredBy(ledger.engine.world.store.clock), false);
    this.schedule.restart(performance.now() - start);
    ledger.options.metrics.time.snapshot.since(start);
    const parts: Partial<Record<Part, Buffer>> = { snapshot: await pack(snapshot) };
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
