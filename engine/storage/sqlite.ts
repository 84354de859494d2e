import { existsSync, renameSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type Libsql from "libsql";
import { InputError, messageOf } from "../base/input/errors.ts";
import type { Backend, Change, Row, Snapshot } from "./backend.ts";
import {
  conditionOf,
  formatStamp,
  freeName,
  hasLog,
  NO_STAMP,
  realPath,
  sizeOfFile,
  stampsIn,
} from "./sqlite-files.ts";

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
const LOCKED = "is locked: another program or host has it open. Stop that one, or name another file.";
const NOT_SQLITE = "is not an SQLite file, or its header is damaged. Name another file.";
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/BUSY|LOCKED|is locked/, LOCKED],
  [/NOTADB|not a database/, NOT_SQLITE],
  [/CORRUPT|malformed|no such (table|column)/, DAMAGED],
  [/READONLY|readonly/, "is read-only. Allow writing to it and to its folder."],
  [/FULL/, "cannot grow: the disk is full."],
];

/** Past this size the log is moved into the file, and starts over. */
const LOG_BYTES = 4 * 1024 * 1024;
const LOG_CHECK_MS = 10;
/** A file with this suffix asks the host to leave its log alone for a backup. An old one was left by a crash. */
export const COPYING_SUFFIX = "-copying";
const LONGEST_COPY_MS = 120_000;
const STAMP_BYTES = 8;

/** Tells the operator something about a database that is used all the same. */
export type Report = (message: string, isWarning: boolean) => void;

/** The native module is loaded here, as it is slow to load and most runs need no database. */
export function openSqlite(path: string): Libsql.Database {
  const Database = createRequire(import.meta.url)("libsql") as typeof Libsql;
  return new Database(path);
}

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
  private stamp: string = NO_STAMP;
  private logCheckedAt: number = 0;
  /** The paths that this process holds. */
  private static readonly held: Set<string> = new Set();

  /**
   * Opens or creates the file. One that cannot be used is refused with an `InputError`, and not written to.
   * With a `path`, it opens that copy, and speaks of it as `file`.
   */
  constructor(
    readonly file: string,
    report: Report = () => {},
    private path: string = realPath(file),
  ) {
    if (!existsSync(dirname(path))) throw this.refusal("cannot be created: its folder does not exist.");
    if (existsSync(path) && !statSync(path).isFile()) throw this.refusal("is not a file. Name one, such as quests.db.");
    if (SqliteBackend.held.has(path)) throw this.refusal(LOCKED);
    const remark = this.guarded(() => this.examine());
    this.database = this.guarded(() => openSqlite(path));
    try {
      this.guarded(() => this.claim());
    } catch (error) {
      this.close();
      throw error;
    }
    if (remark) report(...remark);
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
    if (this.isLogDue()) this.tryCheckpoint();
  }

  /** Reads every page and index, where opening checks only the structure. */
  checkThoroughly(): void {
    if (this.guarded(() => this.single("PRAGMA integrity_check(1)")) !== "ok") throw this.refusal(DAMAGED);
  }

  /** Writes all that is committed to a new file beside this one, and returns its name. */
  keepCopy(suffix: string): string {
    const name = freeName(this.file, suffix);
    this.guarded(() => this.database.prepare("VACUUM INTO ?").run([realPath(name)]));
    return name;
  }

  /** The driver keeps a connection until its statements are collected, so the lock is given up by hand. */
  close(): void {
    if (!this.database.open) return;
    if (this.isOurs) SqliteBackend.held.delete(this.path);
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

  /** Refuses files that SQLite would make a wrong world of. Returns what there is to say of others. */
  private examine(): Parameters<Report> | undefined {
    const { file, path } = this;
    const condition = conditionOf(path);
    if (condition === "sound") return undefined;
    if (condition === "not SQLite") throw this.refusal(NOT_SQLITE);
    if (condition === "cut short") throw this.refusal(DAMAGED.replace(".", ": it is cut short."));
    if (condition === "log is stale") {
      throw this.refusal(
        `does not belong with "${file}-wal", the log of another state of it, as when a copy is put back after a crash. ` +
          `Move the log away to use the database as it is, or use "questhost restore".`,
      );
    }
    if (condition === "log is missing") {
      const cause = `Warning: the database "${file}" was not closed cleanly, and its log "${file}-wal" is missing.`;
      return [`${cause} If it is a copy, it may lack the latest changes. "questhost backup" makes whole copies.`, true];
    }
    // SQLite would delete it.
    const orphan = hasLog(path) ? `${freeName(path, "lost")}-wal` : undefined;
    if (orphan) renameSync(`${path}-wal`, orphan);
    const ofLog = orphan ? ` Warning: "${file}-wal" is the log of an earlier one, and is now "${orphan}".` : "";
    if (condition === "new") return [`Made the new database "${file}".${ofLog}`, orphan !== undefined];
    return [`Warning: the file "${file}" was empty, so it starts as a new database.${ofLog}`, true];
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
    this.path = realPath(this.path);
    SqliteBackend.held.add(this.path);
    // With these, a commit survives the process being killed without waiting for the disk.
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
    database.exec(`PRAGMA wal_autocheckpoint = 0; PRAGMA journal_size_limit = ${LOG_BYTES}`);
    const stored = this.single("SELECT CAST(value AS BLOB) FROM meta WHERE name = 'log'") as ArrayBuffer | undefined;
    this.stamp = stampsIn(stored ? text(stored) : "")[0] ?? NO_STAMP;
    this.restamp();
    database.exec("DELETE FROM meta WHERE name = 'backup'");
  }

  private isLogDue(): boolean {
    const now = performance.now();
    if (now - this.logCheckedAt < LOG_CHECK_MS) return false;
    this.logCheckedAt = now;
    if (sizeOfFile(`${this.path}-wal`) <= LOG_BYTES) return false;
    const copying = statSync(this.path + COPYING_SUFFIX, { throwIfNoEntry: false });
    return !copying || Date.now() - copying.mtimeMs > LONGEST_COPY_MS;
  }

  /** With a stamp at each end of a log, the file's own stamp is in no log but the one that belongs with it. */
  private tryCheckpoint(): void {
    try {
      this.restamp();
      this.database.exec("PRAGMA wal_checkpoint");
      this.restamp();
    } catch {
      // The commit before it stands. The log grows on, and a fault that lasts fails the next commit.
    }
  }

  private restamp(): void {
    const stamp = Buffer.from(crypto.getRandomValues(new Uint8Array(STAMP_BYTES))).toString("hex");
    const sql = "INSERT INTO meta VALUES ('log', ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value";
    this.statement(sql).run([formatStamp(stamp, this.stamp)]);
    this.stamp = stamp;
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
