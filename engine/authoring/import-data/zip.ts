import { once } from "node:events";
import type { Readable } from "node:stream";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { InputError, messageOf } from "../../base/input/errors.ts";
import { type DumpFile, isDumpFile } from "./dump-files.ts";

function openZip(path: string): Promise<ZipFile> {
  return promisify<string, Options, ZipFile>(yauzl.open)(path, { autoClose: false, lazyEntries: true });
}

async function entriesOf(path: string): Promise<Entry[]> {
  const zip = await openZip(path);
  const entries: Entry[] = [];
  zip.on("entry", (entry: Entry) => {
    entries.push(entry);
    zip.readEntry();
  });
  const ended = once(zip, "end");
  zip.readEntry();
  await ended.finally(() => zip.close());
  return entries;
}

async function* contentOf(path: string, entry: Entry): AsyncGenerator<Buffer> {
  const file = `${path}/${entry.fileName}`;
  if (entry.isEncrypted()) throw new InputError("The archive has a password. Unpack it first.", { file });
  const zip = await openZip(path);
  try {
    let checksum = 0;
    for await (const chunk of await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error("its checksum is wrong");
  } finally {
    zip.close();
  }
}

export async function filesInZip(path: string): Promise<DumpFile[]> {
  const entries = await entriesOf(path).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall) throw error;
    throw new InputError(`The archive is cut short or damaged. Copy it again. (${messageOf(error)})`, { file: path });
  });
  return entries
    .filter(({ fileName }) => isDumpFile(fileName))
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1))
    .map((entry) => ({ name: `${path}/${entry.fileName}`, open: () => contentOf(path, entry) }));
}
