// Copies a database as files, with no lock, so that no host is held up and none needs to be running.

import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../base/input/errors.ts";
import { COPYING_SUFFIX, openSqlite, type Report, SqliteBackend } from "./sqlite.ts";
import { conditionOf, freeName, logHeader, realPath, sizeOfFile } from "./sqlite-files.ts";

const LOGS = ["-wal", "-journal"] as const;
const MOST_TRIES = 100;
const PAUSE_MS = 20;
const BACKUP_MARK = "SELECT 1 FROM meta WHERE name = 'backup'";

/** Looks at what a checked copy holds, and throws an `InputError` if that makes it useless. */
export type Inspection = (copy: SqliteBackend) => void;

function removeLogs(path: string): void {
  for (const suffix of [...LOGS, "-shm"]) fs.rmSync(path + suffix, { force: true });
}

function remove(path: string): void {
  fs.rmSync(path, { force: true });
  removeLogs(path);
}

function flush(path: string, flags: "r" | "r+"): void {
  const descriptor = fs.openSync(path, flags);
  fs.fsyncSync(descriptor);
  fs.closeSync(descriptor);
}

function moveInPlace(from: string, to: string): void {
  flush(from, "r+");
  fs.renameSync(from, to);
  // Windows cannot open a folder.
  if (process.platform !== "win32") flush(dirname(to), "r");
}

/** The log goes last, so that it has every page that was moved into the file during the copy. */
function copyFiles(from: string, to: string): void {
  remove(to);
  for (const suffix of ["", ...LOGS]) {
    try {
      fs.copyFileSync(from + suffix, to + suffix, fs.constants.COPYFILE_FICLONE);
    } catch (error) {
      if (suffix !== "" && (error as NodeJS.ErrnoException).code === "ENOENT") continue;
      throw error;
    }
    // A backup may have been made read-only.
    fs.chmodSync(to + suffix, fs.statSync(to + suffix).mode | fs.constants.S_IWUSR);
  }
}

/** While this stays the same, the file changes only by pages that its log holds too. */
function generationOf(path: string): string {
  const { ino, size, mtimeNs } = fs.statSync(path, { bigint: true });
  return `${ino} ${logHeader(path) || `${size} ${mtimeNs} ${fs.existsSync(`${path}-wal`)}`}`;
}

async function copyAtOneMoment(file: string, to: string): Promise<void> {
  const path = realPath(file);
  const notice = path + COPYING_SUFFIX;
  try {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const before = generationOf(path);
      copyFiles(path, to);
      if (generationOf(path) === before) return;
      // A busy host then lets its log grow, and does not start it over.
      if (tries > 0) fs.writeFileSync(notice, "");
      await sleep(PAUSE_MS);
    }
  } finally {
    if (fs.existsSync(notice)) fs.rmSync(notice, { force: true });
  }
  throw new InputError(`The database "${file}" kept changing while it was copied. Try again.`, { file });
}

/** Makes one checked file of a database and its log, beside `target`, and has `use` put it in place. */
async function withCopy<T>(
  source: string,
  target: string,
  report: Report,
  inspect: Inspection,
  use: (copy: string) => T,
): Promise<T> {
  const refusal = (file: string, cause: string): InputError => new InputError(`"${file}" ${cause}`, { file });
  const [from, to] = [source, target].map((file) => fs.statSync(file, { throwIfNoEntry: false }));
  if (!from?.isFile()) throw refusal(source, from ? "is not a file." : "does not exist.");
  if (from.size === 0) throw refusal(source, "is empty, so there is nothing to copy.");
  if (to && !to.isFile()) throw refusal(target, "is not a file. Name one.");
  if (to?.ino === from.ino && to.dev === from.dev) throw refusal(target, "is the file to be copied. Name another.");
  if (/-(wal|shm|journal)$/.test(target)) throw refusal(target, "is a name that SQLite uses itself. Name another.");
  if (!fs.existsSync(dirname(target))) throw refusal(target, "cannot be created: its folder does not exist.");
  const copy = `${realPath(target)}.${randomUUID()}.partial`;
  try {
    await copyAtOneMoment(source, copy);
    const backend = new SqliteBackend(source, report, copy);
    try {
      backend.checkThoroughly();
      inspect(backend);
    } finally {
      backend.close();
    }
    if (conditionOf(copy) !== "sound" || sizeOfFile(`${copy}-wal`) > 0) throw new Error("the copy stayed incomplete");
    return use(copy);
  } catch (error) {
    throw error instanceof InputError ? error : refusal(source, `cannot be copied to "${target}": ${messageOf(error)}`);
  } finally {
    remove(copy);
  }
}

/** A host that opens a backup takes the mark off. */
function isUnusedBackup(path: string): boolean {
  if (conditionOf(path) !== "sound" || fs.existsSync(`${path}-wal`)) return false;
  const database = openSqlite(path);
  try {
    return database.prepare(BACKUP_MARK).all().length > 0;
  } catch {
    return false;
  } finally {
    database.close();
  }
}

/** Writes one file that holds all that was committed to `db` before the call. It replaces only an earlier backup. */
export function backUp(db: string, target: string, report: Report, inspect: Inspection): Promise<void> {
  const inspectAndMark = (copy: SqliteBackend): void => {
    inspect(copy);
    copy.guarded(() => copy.database.exec("REPLACE INTO meta VALUES ('backup', 1)"));
  };
  return withCopy(db, target, report, inspectAndMark, (copy) => {
    const path = realPath(target);
    const taken = fs.existsSync(`${path}-wal`) ? `${target}-wal` : target;
    if (taken !== target || (sizeOfFile(path) > 0 && !isUnusedBackup(path))) {
      throw new InputError(`"${taken}" exists, and is not a backup. Name another file, or remove it.`, {
        file: target,
      });
    }
    moveInPlace(copy, path);
  });
}

/** Runs `action` while no host can open the file. One too damaged to lock is one that no host can open either. */
function whileLocked(file: string, action: () => void): void {
  const database = openSqlite(realPath(file));
  try {
    try {
      database.exec("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT; PRAGMA journal_mode = MEMORY");
    } catch (error) {
      if (/is locked/.test(messageOf(error))) {
        throw new InputError(`The database "${file}" is locked: a host has it open. Stop that one first.`, { file });
      }
      database.close();
    }
    // Windows cannot replace a file that is open.
    if (process.platform === "win32" && database.open) database.close();
    action();
  } finally {
    if (database.open) database.close();
  }
}

/** Puts a checked copy of `backup` in place of `db`. Returns where what it replaced now is, if there was anything. */
export function restore(backup: string, db: string, report: Report, inspect: Inspection): Promise<string | undefined> {
  return withCopy(backup, db, report, inspect, (copy) => {
    const path = realPath(db);
    const kept = fs.existsSync(path) || fs.existsSync(`${path}-wal`) ? freeName(db, "replaced") : undefined;
    if (!fs.existsSync(path)) fs.writeFileSync(path, "");
    // Before the lock, because taking that joins the log to the file, even a stale one.
    if (kept) copyFiles(path, kept);
    try {
      whileLocked(db, () => {
        for (const suffix of kept ? ["", ...LOGS] : []) if (fs.existsSync(kept + suffix)) flush(kept + suffix, "r+");
        removeLogs(path);
        moveInPlace(copy, path);
      });
    } catch (error) {
      if (kept && error instanceof InputError) remove(kept);
      throw error;
    }
    return kept;
  });
}
