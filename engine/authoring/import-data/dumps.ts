import { basename } from "node:path";
import { InputError } from "../../base/input/errors.ts";
import { bytesOf, type DumpFile, findDumps } from "./dump-files.ts";
import type { Scanner } from "./scanner.ts";
import { SqlDump } from "./sql-dump.ts";
import { TabDump } from "./tab-dump.ts";
import type { Tables } from "./tables.ts";

const TAB_FILE = /\.txt(\.gz)?$/i;
/** Where definitions and rows are in separate files, the definitions must come first. */
const DEFINITIONS_FILE = /schema|structure/i;

function stemOf({ name }: DumpFile): string {
  return name.replace(/\.\w+(\.gz)?$/i, "").toLowerCase();
}

async function scan(scanner: Scanner, file: DumpFile, onProgress: (what: string) => void): Promise<void> {
  async function* reported(): AsyncGenerator<Buffer> {
    for await (const chunk of bytesOf(file)) {
      onProgress(file.name);
      yield chunk;
    }
  }
  await scanner.read(reported()).catch((error: unknown) => {
    const lacksPlace = error instanceof InputError && error.file === undefined;
    throw lacksPlace ? scanner.error(error.message, scanner.text.length) : error;
  });
}

function tabDump(file: DumpFile, tables: Tables): TabDump {
  const table = basename(stemOf(file));
  const sink = tables.open(table, undefined);
  if (sink) return new TabDump(file.name, sink);
  throw new InputError(`Nothing names its columns. Put ${table}.sql beside it, and give their folder.`, {
    file: file.name,
  });
}

/** Reads a dump, an archive or a folder of them, in the order of their names. */
export async function readDumps(
  source: string,
  shown: string,
  tables: Tables,
  onProgress: (what: string) => void,
): Promise<void> {
  const files = await findDumps(source, shown);
  const isWanted = (file: DumpFile): boolean => tables.wants(basename(stemOf(file)));
  const isTab = (file: DumpFile): boolean => TAB_FILE.test(file.name) && (file.name !== source || isWanted(file));
  const tabStems = new Set(files.filter(isTab).map(stemOf));
  // The two files of a table that is not copied are never opened.
  const needed = files.filter((file) => isWanted(file) || !tabStems.has(stemOf(file)));
  const rank = (file: DumpFile): number => (isTab(file) ? 2 : Number(!DEFINITIONS_FILE.test(basename(file.name))));
  for (const file of needed.sort((a, b) => rank(a) - rank(b))) {
    await scan(isTab(file) ? tabDump(file, tables) : new SqlDump(file.name, tables), file, onProgress);
  }
}
