import { createHash, type Hash } from "node:crypto";
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type Libsql from "libsql";
import { InputError, messageOf } from "../../base/input/errors.ts";
import {
  type Cell,
  GAME_DATA_ID,
  GAME_DATA_VERSION,
  type Key,
  TABLES,
  type TableName,
  type TableSpec,
} from "./format.ts";

// Nothing reads the file before it is whole, so it needs no journal.
const SCHEMA = `
  PRAGMA page_size = 16384; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -16384;
  PRAGMA application_id = ${GAME_DATA_ID}; PRAGMA user_version = ${GAME_DATA_VERSION};
  BEGIN;
  CREATE TABLE meta (name TEXT PRIMARY KEY, value) WITHOUT ROWID;
  CREATE TABLE tables (name TEXT PRIMARY KEY, count INTEGER NOT NULL, columns TEXT NOT NULL, defaults TEXT NOT NULL);`;
const RUNS_IN_A_BATCH = 200;
const VALUES_IN_A_RUN = 3;
const LONGEST_RUN = 1000;
const FINGERPRINT_LENGTH = 16;

/** Takes one table's rows. Neighbours with the same key are stored together, as a run. */
export class TableWriter {
  /** In lower case. More may be added at the end; earlier rows then lack them. */
  readonly columns: string[] = [];
  readonly defaults: Cell[] = [];
  count: number = 0;
  private readonly hash: Hash = createHash("sha1");
  private readonly isRunAllowed: boolean;
  private readonly insertBatch: Libsql.Statement;
  private batch: Cell[] = [];
  private run: string[] = [];
  private key: Key = "";
  private name: string | null = null;

  constructor(
    private readonly database: Libsql.Database,
    readonly table: TableName,
  ) {
    const spec: TableSpec = TABLES[table];
    this.isRunAllowed = spec.within !== undefined;
    database.exec(`CREATE TABLE IF NOT EXISTS "${table}" (key NUMERIC NOT NULL, name TEXT, rows TEXT NOT NULL)`);
    database.exec(`DELETE FROM "${table}"`);
    this.insertBatch = this.insert(RUNS_IN_A_BATCH);
  }

  /** `cells` is a JSON array, in the order of `columns`. */
  add(key: Key, name: string | null, cells: string): void {
    if (key !== this.key || !this.isRunAllowed || this.run.length >= LONGEST_RUN) this.endRun();
    this.key = key;
    this.name = name;
    this.run.push(cells);
    this.count++;
  }

  /** Returns a digest of its rows. */
  finish(): string {
    const { database, table, columns, defaults } = this;
    this.endRun();
    if (this.batch.length > 0) this.insert(this.batch.length / VALUES_IN_A_RUN).run(this.batch);
    database.exec(`CREATE INDEX "${table} by key" ON "${table}" (key)`);
    if ("name" in TABLES[table]) database.exec(`CREATE INDEX "${table} by name" ON "${table}" (name, key)`);
    const description = [table, this.count, JSON.stringify(columns), JSON.stringify(defaults)];
    database.prepare("INSERT INTO tables VALUES (?, ?, ?, ?)").run(description);
    return this.hash.update(description.join()).digest("hex");
  }

  private endRun(): void {
    if (this.run.length === 0) return;
    const rows = `[${this.run.join()}]`;
    this.hash.update(rows);
    this.batch.push(this.key, this.name, rows);
    this.run = [];
    if (this.batch.length < RUNS_IN_A_BATCH * VALUES_IN_A_RUN) return;
    this.insertBatch.run(this.batch);
    this.batch = [];
  }

  private insert(runs: number): Libsql.Statement {
    return this.database.prepare(`INSERT INTO "${this.table}" VALUES ${Array(runs).fill("(?, ?, ?)").join()}`);
  }
}

/** Builds a game-data.db beside its place, and puts it there only when it is whole. */
export class GameDataWriter {
  readonly tables: Map<TableName, TableWriter> = new Map();
  private readonly database: Libsql.Database;
  private readonly draft: string;

  constructor(readonly path: string) {
    this.draft = resolve(`${path}.${process.pid}.partial`);
    const Database = createRequire(import.meta.url)("libsql") as typeof Libsql;
    this.guarded(() => closeSync(openSync(this.draft, "w")));
    this.database = new Database(this.draft);
    this.guarded(() => this.database.exec(SCHEMA));
  }

  /** Starts a table, without any rows that it had. */
  start(table: TableName): TableWriter {
    const writer = new TableWriter(this.database, table);
    this.tables.set(table, writer);
    return writer;
  }

  /** Returns the fingerprint. */
  commit(): string {
    return this.guarded(() => {
      const digests = [...this.tables.values()].map((table) => table.finish()).sort();
      const fingerprint = createHash("sha1").update(digests.join()).digest("hex").slice(0, FINGERPRINT_LENGTH);
      this.database.prepare("INSERT INTO meta VALUES ('fingerprint', ?)").run([fingerprint]);
      this.database.exec("COMMIT");
      this.database.close();
      const descriptor = openSync(this.draft, "r+");
      fsyncSync(descriptor);
      closeSync(descriptor);
      renameSync(this.draft, this.path);
      return fingerprint;
    });
  }

  discard(): void {
    if (this.database.open) this.database.close();
    rmSync(this.draft, { force: true });
  }

  /** What an error of the driver or the disk means to the user. Other errors are returned as they are. */
  explain(error: unknown): unknown {
    if (error instanceof InputError || !/^(SQLITE_|E[A-Z]+$)/.test((error as { code?: string }).code ?? ""))
      return error;
    return new InputError(`The game data cannot be written (${messageOf(error)}).`, { file: this.path });
  }

  private guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw this.explain(error);
    }
  }
}
