import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, plural } from "../../base/input/index.ts";
import { WorldFiles, worldRoot } from "../../compiler/index.ts";
import { GAME_DATA_FILE } from "../../storage/game-data/index.ts";
import { GameDataWriter } from "../../storage/game-data/writer.ts";
import { looksLikeAddress, parseAddress, withoutPassword } from "./address.ts";
import { readDumps } from "./dumps.ts";
import { summarize, type TableSummary } from "./summary.ts";
import { Tables } from "./tables.ts";

export type { TableSummary } from "./summary.ts";

export interface ImportDataOptions {
  /** Called often, with the file or table that is being read. */
  readonly onProgress?: (what: string) => void;
  /** Removes the unfinished file at once, for a process that is about to end. */
  readonly signal?: AbortSignal;
}

export interface ImportedData {
  readonly file: string;
  readonly fingerprint: string;
  readonly tables: readonly TableSummary[];
  readonly notes: readonly string[];
}

function notesOf({ repeated, passedOver: { count, first } }: Tables): string[] {
  const notes = Array.from(repeated, (table) => `The source fills ${table} more than once. The last was kept.`);
  if (count === 0) return notes;
  const repair = "Load the dump into a database, and import from that.";
  return [
    ...notes,
    `${plural(count, "statement")} that would change the tables had no effect, first at ${first}. ${repair}`,
  ];
}

/** Replaces the world's game data with a source's. If that fails, the old data stays as it is. */
export async function importData(
  source: string,
  world: string,
  options: ImportDataOptions = {},
): Promise<ImportedData> {
  const { onProgress = (): void => {}, signal } = options;
  const address = looksLikeAddress(source) ? parseAddress(source) : undefined;
  const shown = existsSync(source) ? source : withoutPassword(source);
  // Refuses a folder that is not there.
  new WorldFiles(world);
  const writer = new GameDataWriter(join(worldRoot(world), GAME_DATA_FILE));
  signal?.addEventListener("abort", () => writer.discard());
  try {
    const tables = new Tables(writer);
    if (address) await (await import("./live-database.ts")).readDatabase(address, shown, tables, onProgress);
    else await readDumps(source, shown, tables, onProgress);
    const summary = summarize(tables, writer);
    if (!summary.some(({ rows }) => rows > 0)) {
      const sought = "It has no rows of EQEmu's content tables, such as npc_types, spawn2 and items.";
      throw new InputError(`${sought} Give a .sql, .sql.gz or .zip dump, a folder of dumps, or a mysql:// URL.`, {
        file: shown,
      });
    }
    return { file: writer.path, fingerprint: writer.commit(), tables: summary, notes: notesOf(tables) };
  } catch (error) {
    writer.discard();
    throw writer.explain(error);
  }
}
