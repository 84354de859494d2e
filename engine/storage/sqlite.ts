import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type Libsql from "libsql";
import { InputError, messageOf } from "../base/input/errors.ts";
import type { Backend, Change, Row, Snapshot } from "./backend.ts";

export const SCHEMA_VERSION = 1;
/** "Qhst", in the file's header: tells our databases from other programs'. */
const APPLICATION_ID = 0x51687374;

const SCHEMA = `
  CREATE TABLE data (
    scope TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, expires INTEGER, PRIMARY KEY (scope, key)
  ) WITHOUT ROWID;
  CREATE TABLE meta (name TEXT PRIMARY KEY, value) WITHOUT ROWID;
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${SCHEMA_VERSION};`;

// Text is read as bytes, because the driver ends it at a NUL and aborts the process at bad UTF-8.
const SELECT = "SELECT CAST(scope AS BLOB), CAST(key AS BLOB), CAST(value AS BLOB), CAST(expires AS REAL) FROM data";

// A table apart, made when first needed: `data` keeps its four columns, and a file without it is whole.
const WRITERS = `CREATE TABLE IF NOT EXISTS writers (
    scope TEXT NOT NULL, key TEXT NOT NULL, file TEXT NOT NULL, PRIMARY KEY (scope, key)
  ) WITHOUT ROWID`;
const SELECT_WITH_WRITERS = SELECT.replace(
  " FROM data",
  ", CAST(file AS BLOB) FROM data LEFT JOIN writers USING (scope, key)",
);

type Columns = [scope: ArrayBuffer, key: ArrayBuffer, value: ArrayBuffer, expires: number | null, file?: ArrayBuffer];

const DAMAGED = "is damaged. Restore it from a backup, or name another file.";
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/BUSY|LOCKED|is locked/, "is locked: another program or host has it open. Stop that one, or name another file."],
  [/NOTADB|not a database/, "is not an SQLite file, or its header is damaged. Name another file."],
  [/CORRUPT|malformed|no such (table|column)/, DAMAGED],
  [/READONLY|readonly/, "is read-only. Allow writing to it and to its folder."],
  [/FULL/, "cannot grow: the disk is full."],
];

function text(bytes: ArrayBuffer): string {
  return Buffer.from(bytes).toString();
}

/** An SQLite file, held exclusively from `open` to `close`. */
export class SqliteBackend implements Backend {
  readonly database: Libsql.Database;
  /** Runs inside each commit's transaction, so that other tables change together with the stored data. */
  alsoCommit: (() => void) | undefined = undefined;
  private readonly statements: Map<string, Libsql.Statement> = new Map();
  private committedClock: number | undefined = undefined;
  private hasWriters: boolean = false;
  private isOurs: boolean = false;

  /** Opens or creates the file. One that cannot be used is refused with an `InputError`, and not written to. */
  constructor(readonly file: string) {
    // Resolved, so that the driver never takes it for a URL.
    const path = resolve(file);
    if (!existsSync(dirname(path))) throw this.refusal("cannot be created: its folder does not exist.");
    if (existsSync(path) && !statSync(path).isFile()) throw this.refusal("is not a file. Name one, such as quests.db.");
    // Loaded here, as most runs need no database and the native module is slow to load.
    const Database = createRequire(import.meta.url)("libsql") as typeof Libsql;
    this.database = this.guarded(() => new Database(path));
    try {
      this.guarded(() => this.claim());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** A prepared statement, made once. */
  statement(sql: string): Libsql.Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  load(): Snapshot {
    return this.guarded(() => {
      this.hasWriters = this.single("SELECT count(*) FROM sqlite_master WHERE name = 'writers'") === 1;
      const table = this.statement(this.hasWriters ? SELECT_WITH_WRITERS : SELECT)
        .raw()
        .all() as Columns[];
      const rows = table.map(
        ([scope, key, value, expires, file]): Row => ({
          scope: text(scope),
          key: text(key),
          value: text(value),
          expires: expires ?? undefined,
          ...(file && { writer: text(file) }),
        }),
      );
      return { rows, clock: this.single("SELECT CAST(value AS REAL) FROM meta WHERE name = 'clock'") as number };
    });
  }

  commit(changes: readonly Change[], clock: number): void {
    this.guarded(() => {
      this.database.exec("BEGIN");
      try {
        const put = this.statement("REPLACE INTO data VALUES (?, ?, ?, ?)");
        const remove = this.statement("DELETE FROM data WHERE scope = ? AND key = ?");
        for (const { scope, key, stored } of changes) {
          if (stored) put.run([scope, key, stored.value, stored.expires ?? null]);
          else remove.run([scope, key]);
        }
        this.commitWriters(changes);
        if (clock !== this.committedClock) this.statement("REPLACE INTO meta VALUES ('clock', ?)").run([clock]);
        this.alsoCommit?.();
        this.database.exec("COMMIT");
        this.committedClock = clock;
      } catch (error) {
        this.rollBack();
        throw error;
      }
    });
  }

  /** The driver keeps a connection until its statements are collected, so the lock is given up by hand. */
  close(): void {
    if (!this.database.open) return;
    try {
      this.rollBack();
      if (this.isOurs) this.database.exec("PRAGMA journal_mode = DELETE");
      this.database.exec("PRAGMA locking_mode = NORMAL; PRAGMA user_version");
    } catch {
      // A file that cannot be read holds no lock, and what was committed is in the write-ahead log.
    }
    this.database.close();
  }

  private commitWriters(changes: readonly Change[]): void {
    this.hasWriters ||= changes.some(({ stored }) => stored?.writer !== undefined);
    if (!this.hasWriters || changes.length === 0) return;
    // Each time, as a commit that fails takes a new table with it.
    this.statement(WRITERS).run([]);
    for (const { scope, key, stored } of changes) {
      if (stored?.writer) this.statement("REPLACE INTO writers VALUES (?, ?, ?)").run([scope, key, stored.writer]);
      else this.statement("DELETE FROM writers WHERE scope = ? AND key = ?").run([scope, key]);
    }
  }

  private claim(): void {
    const { database } = this;
    database.exec("BEGIN IMMEDIATE");
    const isEmpty = this.single("SELECT count(*) FROM sqlite_master") === 0;
    const version = Number(this.single("PRAGMA user_version"));
    const application = this.single("PRAGMA application_id");
    if (isEmpty && version === 0 && application === 0) database.exec(SCHEMA);
    else this.verify(application, version);
    database.exec("PRAGMA locking_mode = EXCLUSIVE; COMMIT");
    database.exec("BEGIN EXCLUSIVE; COMMIT");
    this.isOurs = true;
    // With these, a commit survives the process being killed without waiting for the disk.
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
  }

  private verify(application: unknown, version: number): void {
    if (application !== APPLICATION_ID) throw this.refusal("belongs to another program. Name another file.");
    if (version > SCHEMA_VERSION) {
      throw this.refusal(
        `was written by a newer questhost (schema ${version}; this one reads ${SCHEMA_VERSION}). Upgrade questhost.`,
      );
    }
    if (this.single("PRAGMA quick_check(1)") !== "ok") throw this.refusal(DAMAGED);
    this.database.exec(`${SELECT} LIMIT 0; SELECT name, value FROM meta LIMIT 0`);
  }

  private rollBack(): void {
    if (this.database.inTransaction) this.database.exec("ROLLBACK");
  }

  private single(sql: string): unknown {
    return (this.statement(sql).raw().all() as unknown[][])[0]?.[0];
  }

  guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const report = `${(error as { code?: string }).code} ${messageOf(error)}`;
      const cause = CAUSES.find(([pattern]) => pattern.test(report))?.[1];
      throw this.refusal(cause ?? `cannot be used: ${messageOf(error)}`);
    }
  }

  private refusal(cause: string): InputError {
    return new InputError(`The database "${this.file}" ${cause}`, { file: this.file });
  }
}
