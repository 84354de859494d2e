import { InputError } from "../../base/input/index.ts";
import type { Standing } from "../../protocol/shares.ts";
import { type Change, type Report, SqliteBackend, type StoredValue } from "../../storage/index.ts";
import type { Source } from "./recorded-reads.ts";
import { Rows } from "./rows.ts";

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS serve_parts (name TEXT PRIMARY KEY, bytes BLOB NOT NULL);
  CREATE TABLE IF NOT EXISTS serve_journal (
    batch INTEGER PRIMARY KEY AUTOINCREMENT, entries BLOB NOT NULL, recorded INTEGER
  );
  PRAGMA synchronous = FULL;
  -- Without it, macOS leaves a commit in the drive's cache. Elsewhere it does nothing.
  PRAGMA fullfsync = ON;`;

export type Part = "bundle" | "snapshot" | "accounts";

/** The `--db` file of a served world: its stored data, a snapshot, and the journal since. */
export class Database implements Source {
  readonly rows: Rows = new Rows();
  /** The calendar at the last commit, if there was one. */
  clock: number | undefined;
  private readonly backend: SqliteBackend;
  private readonly uncommitted: Map<string, Change> = new Map();

  constructor(
    readonly file: string,
    report: Report,
  ) {
    this.backend = new SqliteBackend(file, report);
    try {
      const { rows, clock } = this.backend.load();
      for (const { scope, key, ...stored } of rows) this.rows.put({ scope, key, stored });
      this.clock = clock ?? undefined;
      this.backend.guarded(() => this.backend.database.exec(SCHEMA));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get size(): number {
    return this.rows.size;
  }

  standing(writer: string): Standing {
    return this.rows.standing(writer);
  }

  /** Whether a world has run on it. */
  get hasWorld(): boolean {
    const journal = "SELECT 1 FROM serve_journal WHERE length(entries) > length('[]')";
    return this.select(`SELECT 1 FROM serve_parts UNION ALL ${journal} LIMIT 1`).length > 0;
  }

  /** The last batch of the journal. */
  get position(): number {
    return (this.select("SELECT max(batch) FROM serve_journal")[0]?.[0] as number | null) ?? 0;
  }

  /** The length of the recording at the last commit, if one was being made. */
  get recorded(): number | undefined {
    const [[length] = []] = this.select("SELECT recorded FROM serve_journal ORDER BY batch DESC LIMIT 1");
    return (length as number | null) ?? undefined;
  }

  get(scope: string, key: string): StoredValue | undefined {
    return this.rows.in(scope).get(key);
  }

  in(scope: string): ReadonlyMap<string, StoredValue> {
    return this.rows.in(scope);
  }

  write(changes: readonly Change[], isReplay: boolean): void {
    // They were committed together with the journal.
    if (isReplay) return;
    for (const change of changes) {
      this.rows.put(change);
      this.uncommitted.set(`${change.scope.length}:${change.scope}${change.key}`, change);
    }
  }

  part(name: Part): Buffer | undefined {
    const [[bytes] = []] = this.select(`SELECT CAST(bytes AS BLOB) FROM serve_parts WHERE name = '${name}'`);
    return bytes === undefined ? undefined : Buffer.from(bytes as ArrayBuffer);
  }

  /** Each is a JSON list of entries. */
  batches(): string[] {
    const rows = this.select("SELECT CAST(entries AS BLOB) FROM serve_journal ORDER BY batch");
    return rows.map(([bytes]) => Buffer.from(bytes as ArrayBuffer).toString());
  }

  /** One transaction, and one wait for the disk, for a batch and all that it wrote. */
  commit(batch: string, clock: number, recorded: number | undefined): void {
    const insert = "INSERT INTO serve_journal (entries, recorded) VALUES (?, ?)";
    this.clock = clock;
    this.transact(() => this.backend.statement(insert).run([Buffer.from(batch), recorded ?? null]));
  }

  /** Puts a snapshot in place of the journal up to `position`. That batch stays, emptied, for its `recorded`. */
  replace(parts: Partial<Record<Part, Buffer>>, position: number): void {
    const { backend } = this;
    this.transact(() => {
      for (const part of Object.entries(parts)) backend.statement("REPLACE INTO serve_parts VALUES (?, ?)").run(part);
      backend.statement("DELETE FROM serve_journal WHERE batch < ?").run([position]);
      backend.statement("UPDATE serve_journal SET entries = CAST('[]' AS BLOB) WHERE batch = ?").run([position]);
    });
  }

  /** Writes the whole database, as it was last committed, to a new file beside it. Returns that file's name. */
  keepCopy(suffix: string): string {
    return this.backend.keepCopy(suffix);
  }

  unusable(reason: string): InputError {
    return new InputError(
      `The world that was running on this database cannot be brought back: ${reason}. ` +
        "With --fresh it starts again: it loses its entities, timers and scripts' variables and kept data, and keeps " +
        'its stored data and the characters and receipts that can be read. Or use "questhost restore".',
      { file: this.file },
    );
  }

  close(): void {
    this.backend.close();
  }

  private transact(action: () => void): void {
    this.backend.alsoCommit = action;
    this.backend.commit([...this.uncommitted.values()], this.clock ?? 0);
    this.uncommitted.clear();
  }

  private select(sql: string): unknown[][] {
    return this.backend.guarded(() => this.backend.statement(sql).raw().all() as unknown[][]);
  }
}
