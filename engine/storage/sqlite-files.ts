// What the bytes of a database and of its write-ahead log say, before SQLite joins them without asking.

import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";

/** The offsets are those of SQLite's file format. */
const HEADER = { pageSize: 16, writeVersion: 18, pageCount: 28, size: 100 } as const;
const LOG_HEADER = { pageSize: 8, salt: 16, size: 32 } as const;
const FRAME = { salt: 8, saltEnd: 16, size: 24 } as const;
const MAGIC = "SQLite format 3\0";
const WAL_MODE = 2;
const LARGEST_PAGE = 65_536;
/** The table `meta`, which is made second. */
const META_PAGE = 3;

const STAMP = /log ([0-9a-f]{16}) after ([0-9a-f]{16})/;
export const NO_STAMP = "0".repeat(16);

/** A row of `meta` that chains each log to the file that it continues. Its length never changes. */
export function formatStamp(stamp: string, previous: string): string {
  return `log ${stamp} after ${previous}`;
}

/** The stamp and the one before it. */
export function stampsIn(text: string): string[] {
  return STAMP.exec(text)?.slice(1) ?? [];
}

/** SQLite keeps the log beside the file that a link leads to. Resolved, the driver never takes it for a URL. */
export function realPath(file: string): string {
  return existsSync(file) ? realpathSync(file) : resolve(file);
}

export function sizeOfFile(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

/** `quests.db.replaced`, or with a number if that is taken. */
export function freeName(file: string, suffix: string): string {
  for (let count = 1; ; count++) {
    const name = `${file}.${suffix}${count > 1 ? `-${count}` : ""}`;
    if (!existsSync(name) && !existsSync(`${name}-wal`)) return name;
  }
}

type Read = (position: number, length: number) => Buffer;

function reading<T>(path: string, action: (read: Read) => T): T {
  const descriptor = openSync(path, "r");
  try {
    return action((position, length) => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
    });
  } finally {
    closeSync(descriptor);
  }
}

/** It changes whenever the log starts over. Empty if there is no log. */
export function logHeader(path: string): string {
  try {
    return reading(`${path}-wal`, (read) => read(0, LOG_HEADER.size).toString("hex"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return "";
    throw error;
  }
}

function readLog(read: Read): { pages: Set<number>; stamps: string[] } {
  const log = { pages: new Set<number>(), stamps: [] as string[] };
  const header = read(0, LOG_HEADER.size);
  const pageSize = Math.min(LARGEST_PAGE, header.readUInt32BE(LOG_HEADER.pageSize));
  const salt = header.subarray(LOG_HEADER.salt, LOG_HEADER.salt + FRAME.saltEnd - FRAME.salt);
  for (let at: number = LOG_HEADER.size; ; at += FRAME.size + pageSize) {
    const frame = read(at, FRAME.size);
    // Frames with another salt are left over from before the log started over.
    if (!frame.subarray(FRAME.salt, FRAME.saltEnd).equals(salt)) return log;
    const page = frame.readUInt32BE(0);
    log.pages.add(page);
    if (page === META_PAGE) log.stamps.push(...stampsIn(read(at + FRAME.size, pageSize).toString("latin1")));
  }
}

export type Condition = "new" | "empty" | "sound" | "not SQLite" | "cut short" | "log is stale" | "log is missing";

export function hasLog(path: string): boolean {
  return sizeOfFile(`${path}-wal`) > LOG_HEADER.size;
}

/** Closing a file drops all of a process's locks on it, so never call this for one that this process holds. */
export function conditionOf(path: string): Condition {
  if (!existsSync(path)) return "new";
  const size = sizeOfFile(path);
  if (size === 0) return "empty";
  return reading(path, (read) => {
    const header = read(0, HEADER.size);
    if (!MAGIC.startsWith(header.toString("latin1", 0, MAGIC.length))) return "not SQLite";
    if (size < HEADER.size) return "cut short";
    // SQLite undoes the transaction that was under way, whatever the header says for now.
    if (sizeOfFile(`${path}-journal`) > 0 && !hasLog(path)) return "sound";
    const isLogged = header[HEADER.writeVersion] === WAL_MODE;
    // A clean stop removes the log first, and then says so in the header.
    if (!isLogged && hasLog(path)) return "log is stale";
    const given = header.readUInt16BE(HEADER.pageSize);
    const pageSize = given <= 1 ? LARGEST_PAGE : given;
    const log = hasLog(path) ? reading(`${path}-wal`, readLog) : undefined;
    const [stamp = NO_STAMP] = stampsIn(read((META_PAGE - 1) * pageSize, pageSize).toString("latin1"));
    if (log?.stamps.length && !log.stamps.includes(stamp)) return "log is stale";
    for (let page = Math.floor(size / pageSize) + 1; page <= header.readUInt32BE(HEADER.pageCount); page++) {
      if (!log?.pages.has(page)) return "cut short";
    }
    return isLogged && !existsSync(`${path}-wal`) ? "log is missing" : "sound";
  });
}
