import { InputError } from "../../base/input/index.ts";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import { backUp, restore } from "../../storage/backups.ts";
import type { Report, SqliteBackend } from "../../storage/index.ts";
import { parseBatch } from "../journal/format.ts";
import { unpack } from "./packing.ts";

/** Why the served world in a database could not be brought back, as far as checksums and syntax tell. */
function faultOf(backend: SqliteBackend): string | undefined {
  const column = (sql: string): Buffer[] => {
    const rows = backend.guarded(() => backend.statement(sql).raw().all() as [ArrayBuffer][]);
    return rows.map(([bytes]) => Buffer.from(bytes));
  };
  if (column("SELECT CAST(name AS BLOB) FROM sqlite_master WHERE name = 'serve_parts'").length === 0) return undefined;
  try {
    for (const part of column("SELECT CAST(bytes AS BLOB) FROM serve_parts")) unpack(part);
    for (const batch of column("SELECT CAST(entries AS BLOB) FROM serve_journal")) parseBatch(batch.toString());
    return undefined;
  } catch (error) {
    if (error instanceof UnreadableSnapshot) return `The world in "${backend.file}" cannot be read: ${error.message}.`;
    throw error;
  }
}

/** A database whose world is damaged is still copied, for its stored data. */
export function backUpDatabase(db: string, copy: string, report: Report): Promise<void> {
  return backUp(db, copy, report, (backend) => {
    const fault = faultOf(backend);
    if (fault) report(`${fault} The copy has the same damage.`, true);
  });
}

/** Returns where the database that it replaced now is. */
export function restoreDatabase(copy: string, db: string, report: Report): Promise<string | undefined> {
  return restore(copy, db, report, (backend) => {
    const fault = faultOf(backend);
    if (fault) throw new InputError(`${fault} Nothing was replaced. Try another backup.`, { file: copy });
  });
}
