// Finds the dumps in a file, an archive or a folder, and gives each as a stream of bytes in UTF-8 or latin1.

import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError, messageOf } from "../../base/input/errors.ts";
import { sniffEncoding, unreadable } from "../../base/input/text.ts";
import { MIB } from "../../protocol/config/limits.ts";

const DUMP_FILE = /\.(sql|txt)(\.gz)?$/i;
const HIDDEN = /(^|\/)(\.[^./]|__MACOSX\/|node_modules$)/;
/** Enough to tell a file's kind. */
const HEAD_LENGTH = 512;
const GZIP = "\x1f\x8b";
const UTF8_MARK = "\xef\xbb\xbf";
const OTHER_KINDS: readonly (readonly [offset: number, mark: string, kind: string])[] = [
  [257, "ustar", "a tar archive. Unpack it, and give the folder"],
  [0, "PK\x03\x04", "a zip archive. End its name with .zip, or unpack it"],
  [0, "7z\xbc\xaf", "a 7-Zip archive. Unpack it first"],
  [0, "Rar!", "a RAR archive. Unpack it first"],
  [0, "BZh", "packed with bzip2. Unpack it first"],
  [0, "\xfd7zXZ", "packed with xz. Unpack it first"],
  [0, "\x28\xb5\x2f\xfd", "packed with zstd. Unpack it first"],
  [0, "SQLite format 3", "an SQLite file. Give a dump of the MySQL database"],
];

export interface DumpFile {
  /** For messages. One in an archive is `archive.zip/inner.sql`. */
  readonly name: string;
  open(): Promise<AsyncIterable<Buffer>> | AsyncIterable<Buffer>;
}

export function isDumpFile(path: string): boolean {
  return DUMP_FILE.test(path) && !HIDDEN.test(path);
}

async function filesAt(path: string, isGiven: boolean, seen: Set<string>): Promise<DumpFile[]> {
  const stats = isGiven ? statSync(path) : statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) {
    if (stats && /\.zip$/i.test(path)) return (await import("./zip.ts")).filesInZip(path);
    const isDump = isGiven || (stats?.isFile() && DUMP_FILE.test(path));
    return isDump ? [{ name: path, open: () => createReadStream(path, { highWaterMark: MIB / 4 }) }] : [];
  }
  // A link may lead back up.
  if (seen.has(realpathSync(path))) return [];
  seen.add(realpathSync(path));
  const files: DumpFile[] = [];
  for (const name of readdirSync(path).sort()) {
    if (!HIDDEN.test(name)) files.push(...(await filesAt(join(path, name), false, seen)));
  }
  return files;
}

/** `shown` is what an error may call the source. */
export async function findDumps(source: string, shown: string): Promise<DumpFile[]> {
  try {
    return await filesAt(source, true, new Set());
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(error, shown);
  }
}

/** A stream's first bytes, a letter each, and the whole stream again. */
async function peek(stream: AsyncIterable<Buffer>): Promise<[head: string, whole: AsyncIterable<Buffer>]> {
  const rest = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_LENGTH) {
    const { done, value } = await rest.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return [head.toString("latin1", 0, HEAD_LENGTH), whole()];
}

async function* plainBytes({ name, open }: DumpFile): AsyncGenerator<Buffer> {
  let [head, stream] = await peek(await open());
  if (head.startsWith(GZIP))
    [head, stream] = await peek(pipeline(Readable.from(stream), createGunzip({ chunkSize: MIB / 4 }), () => {}));
  const other = OTHER_KINDS.find(([offset, mark]) => head.startsWith(mark, offset));
  if (other) throw new InputError(`This is ${other[2]}.`, { file: name });
  const encoding = sniffEncoding(Buffer.from(head, "latin1"));
  const decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding);
  let mark = head.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
  for await (const chunk of stream) {
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk.subarray(mark);
    mark = 0;
  }
}

/** Throws an `InputError` without a line where the bytes cannot be had. */
export async function* bytesOf(file: DumpFile): AsyncGenerator<Buffer> {
  try {
    yield* plainBytes(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if ((error as NodeJS.ErrnoException).syscall) throw unreadable(error, file.name);
    throw new InputError(`The packed file is cut short or damaged (${messageOf(error)}). Copy or dump it again.`);
  }
}
