// Reads the world that was running on a database.

import type { Bundle } from "../../compiler/index.ts";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import { parseBatch } from "../journal/format.ts";
import { JournalReplay } from "../journal/replay.ts";
import { readAccounts, splitSnapshot } from "./accounts.ts";
import type { Database, Part } from "./database.ts";
import { Ledger, type LedgerOptions } from "./ledger.ts";
import { unpack } from "./packing.ts";
import type { Source } from "./recorded-reads.ts";
import { inherit, type Salvaged, salvage } from "./salvage.ts";
import type { SnapshotSchedule } from "./snapshot-schedule.ts";
import { decodeBundle } from "./world-folder.ts";

type Options = Omit<LedgerOptions, "bundle"> & Pick<Bundle, "dataFolder">;

export interface Recovered {
  readonly ledger: Ledger;
  /** Whether a snapshot should replace the journal before anything is added to it. */
  readonly isInexact: boolean;
  /** For the operator. */
  readonly notices: readonly string[];
}

function read(database: Database, name: Part): Buffer {
  const bytes = database.part(name);
  if (!bytes) throw new UnreadableSnapshot(`it has no ${name}`);
  return unpack(bytes);
}

function rebuild(database: Database, options: Options, apart: () => Buffer, schedule?: SnapshotSchedule): Recovered {
  const snapshot = read(database, "snapshot");
  const accounts = readAccounts(splitSnapshot(snapshot)[0], apart);
  const ledger = new Ledger(
    { ...options, bundle: decodeBundle(read(database, "bundle"), options.dataFolder) },
    snapshot,
    accounts,
  );
  const replay = new JournalReplay(ledger);
  for (const text of database.batches()) {
    const [start, batch] = [performance.now(), parseBatch(text)];
    replay.play(batch);
    schedule?.add(batch.filter(Array.isArray).length, text.length, performance.now() - start);
  }
  return { ledger, notices: replay.finish(), isInexact: replay.isInexact };
}

/** The world as it was at the last commit. */
export function recover(database: Database, options: Options, schedule: SnapshotSchedule): Recovered {
  try {
    return rebuild(database, options, () => read(database, "accounts"), schedule);
  } catch (error) {
    throw error instanceof UnreadableSnapshot ? database.unusable(error.message) : error;
  }
}

/** The stored data, for a world whose writes do not count. */
function readOnly(database: Database): Source {
  const { rows, size } = database;
  return {
    size,
    standing: (writer) => rows.standing(writer),
    get: (scope, key) => database.get(scope, key),
    in: (scope) => rows.in(scope),
    write: () => {},
  };
}

/** Gives a new ledger the receipts of the world on the database, and returns its characters. */
export function giveUp(database: Database, into: Ledger): Salvaged {
  const options = { ...into.options, dataFolder: into.options.bundle.dataFolder, source: readOnly(database) };
  let lacksAccounts = false;
  const accountsOrNone = (): Buffer => {
    try {
      return read(database, "accounts");
    } catch {
      lacksAccounts = true;
      return into.save()[0];
    }
  };
  try {
    const { ledger, notices } = rebuild(database, options, accountsOrNone);
    const salvaged = inherit(ledger, into, lacksAccounts, notices);
    ledger.engine.close();
    return salvaged;
  } catch {
    // Whatever is wrong with the old world is the reason for giving it up.
    const [accounts, snapshot] = [database.part("accounts"), database.part("snapshot")];
    return salvage({ accounts, snapshot, batches: database.batches() }, into);
  }
}
