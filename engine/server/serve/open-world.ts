import { RECORDING_VERSION, recordedData } from "../../api/lines/recording.ts";
import { formatDuration, InputError } from "../../base/input/index.ts";
import type { Bundle } from "../../compiler/index.ts";
import { MIB } from "../../protocol/config/limits.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { LEDGER_VERSION } from "./accounts.ts";
import { Database } from "./database.ts";
import { changedFiles } from "./deployment.ts";
import { Durability } from "./durability.ts";
import { Ledger } from "./ledger.ts";
import type { Metrics } from "./metrics.ts";
import { type Beginning, continuation, Recorder } from "./recorder.ts";
import { giveUp, type Recovered, recover } from "./recovery.ts";
import type { ServiceOptions } from "./service.ts";
import { SnapshotSchedule } from "./snapshot-schedule.ts";
import type { WorldFolder } from "./world-folder.ts";

export interface WorldOptions extends ServiceOptions {
  readonly db?: string | undefined;
  readonly record?: string | undefined;
  /** Whether a client can lose its connection and come back while the process lives. */
  readonly expectsReturns: boolean;
}

export interface OpenWorld {
  readonly ledger: Ledger;
  readonly durability: Durability | undefined;
  readonly recorder: Recorder | undefined;
  /** Those that have changed since a recovered world last read them. */
  readonly staleFiles: readonly string[];
}

const SEQS_KEPT = 20_000;
const LETTERS_KEPT = 4 * MIB;

export const UPGRADE_NOTICE =
  "Another release of questhost saved this world, so its scripts have started again, with their kept data.";

/** Returns the lines that bring back the characters of the world that was running. */
function startOver(ledger: Ledger, { report }: WorldOptions, database: Database): LogLine[] {
  const copy = database.keepCopy("before-fresh");
  const { lines, notice } = giveUp(database, ledger);
  for (const line of lines) ledger.engine.dispatch(line);
  report(`${notice} The old database is kept as ${copy}.`, { kept: copy });
  return lines;
}

function begin(ledger: Ledger, options: WorldOptions, database: Database | undefined): Beginning {
  const { world } = ledger.engine;
  const characters = database?.hasWorld ? startOver(ledger, options, database) : [];
  world.seed = options.seed ?? world.seed;
  world.epoch = options.clock === "real" ? Date.now() : Math.max(world.epoch, database?.clock ?? 0);
  const rows = options.record === undefined ? [] : [...(database?.rows.all() ?? [])];
  return {
    head: [
      { event: "start", version: RECORDING_VERSION, seed: world.seed, epoch: world.epoch, ...recordedData(world) },
    ],
    body: [...rows.map(({ scope, key, stored }) => ({ event: "stored", scope, key, ...stored })), ...characters],
  };
}

async function carryOn(
  { ledger, notices }: Recovered,
  options: WorldOptions,
  database: Database,
): Promise<Beginning | undefined> {
  const { seed, record, report } = options;
  const { world, now } = ledger.engine;
  const { recorded } = database;
  if (record !== undefined && recorded === undefined) {
    throw new InputError(
      "A recording must start with its world, and the one on this database has run without. Leave out --record, or add --fresh.",
      { file: database.file },
    );
  }
  const { replayed_lines } = ledger.options.metrics.count;
  report(`Carrying on at ${formatDuration(now)}, from a snapshot and ${replayed_lines} lines of the journal.`);
  if (seed !== undefined && seed !== world.seed) report(`The world keeps the seed ${world.seed} that it began with.`);
  if (ledger.isUpgraded) report(UPGRADE_NOTICE);
  for (const notice of notices) report(notice);
  const beginning = record === undefined ? undefined : await continuation(record, recorded!);
  if (ledger.version < LEDGER_VERSION) {
    const copy = database.keepCopy(`version-${ledger.version}`);
    report(`The database is now of a newer format. The release that wrote it can still open ${copy}.`, { kept: copy });
  }
  return beginning;
}

async function open(
  options: WorldOptions,
  folder: WorldFolder,
  bundle: Bundle,
  metrics: Metrics,
  database?: Database,
): Promise<OpenWorld> {
  const { record, report } = options;
  const memory = { seqs: SEQS_KEPT, letters: database || options.expectsReturns ? LETTERS_KEPT : 0 };
  const common = { metrics, memory, source: database, readFile: (file: string): string | null => folder.read(file) };
  const schedule = new SnapshotSchedule(options.snapshotEvery);
  const recovered =
    database?.hasWorld && !options.fresh
      ? recover(database, { ...common, dataFolder: bundle.dataFolder }, schedule)
      : undefined;
  const ledger = recovered?.ledger ?? new Ledger({ ...common, bundle });
  const start = recovered ? await carryOn(recovered, options, database!) : begin(ledger, options, database);
  const recorder = record === undefined ? undefined : new Recorder(ledger, record, start!, report);
  const durability = database && new Durability(database, ledger, schedule, report);
  const { instruments } = ledger.engine.world;
  // The journal is best replayed on a world just like the one that wrote it.
  const hasChanged =
    recovered?.isInexact || ledger.version < LEDGER_VERSION || instruments.trace !== (options.trace === true);
  instruments.trace = options.trace === true;
  // First, so that an old world is replaced in one transaction, with what a restart of its scripts has stored.
  if (!recovered) await durability?.save(true);
  else if (hasChanged) await durability?.trySaving();
  durability?.commit(0, recorder?.flush());
  return { ledger, durability, recorder, staleFiles: recovered ? changedFiles(ledger, bundle) : [] };
}

/** Brings back the world that was running on the database, or else starts one. */
export async function openWorld(options: WorldOptions, folder: WorldFolder, metrics: Metrics): Promise<OpenWorld> {
  const bundle = folder.bundle();
  const database =
    options.db === undefined ? undefined : new Database(options.db, (message) => options.report(message));
  try {
    return await open(options, folder, bundle, metrics, database);
  } catch (error) {
    database?.close();
    throw error;
  }
}
