import { worldFile } from "../../api/lines/control.ts";
import { InputError, messageOf } from "../../base/input/index.ts";
import { type Bundle, BundledFiles } from "../../compiler/index.ts";
import { type Effect, Engine, openLibrary } from "../../host/index.ts";
import { type Outside, restoreSnapshot, takeSnapshot, UnreadableSnapshot } from "../../host/snapshot/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { Backlog, type SavedBacklog } from "./backlog.ts";
import type { Metrics } from "./metrics.ts";
import { fingerprintOf, Receipts, type SavedReceipts, type Seq } from "./receipts.ts";
import { type Reads, RecordedReads, type Source } from "./recorded-reads.ts";

/** Of a ledger's snapshot and of the journal that follows it. */
export const LEDGER_VERSION = 1;
const LINE_END = 0x0a;

export interface LedgerOptions {
  readonly bundle: Bundle;
  readonly metrics: Metrics;
  /** With it, stored data is outside the world, and a journal is kept. */
  readonly source: Source | undefined;
  /** How many `seq`s of a client, and how many letters of the latest effects, are kept. */
  readonly memory: { readonly seqs: number; readonly letters: number };
  /** For a `reload` line without a `source`. Null if there is no such file. */
  readonly readFile: (file: string) => string | null;
  /** Further objects that the engine will refer to. */
  readonly outside?: Outside;
}

/** What a line took from outside the world. */
interface Inputs extends Reads {
  file?: string | null;
  /** Why the file could not be read. */
  problem?: string;
}

/** One line of the journal. Without `t` the line's own counts, and without `client` its `seq` is not remembered. */
export type Entry = [t: number | null, client: string | null, line: LogLine, inputs?: Inputs];

export interface Played {
  /** As JSON Lines. */
  readonly effects: string;
  readonly result: number;
  /** Why the line could not be used. */
  readonly refusal: string | undefined;
}

interface Saved {
  readonly version: number;
  readonly receipts: SavedReceipts;
  readonly backlog: SavedBacklog;
  readonly changedFiles: [string, string | null][];
}

/** A world, and all else that a snapshot and a journal must bring back for its clients to notice nothing. */
export class Ledger {
  readonly engine: Engine;
  readonly receipts: Receipts;
  readonly backlog: Backlog;
  /** The snapshot was another release's, so every script has started again. */
  readonly isUpgraded: boolean = false;
  /** Told of each line, with its time, that a log needs for this run to be repeated. */
  onLine: ((line: LogLine) => void) | undefined = undefined;
  /** Entries as JSON, until their keeper takes them. */
  journal: string[] = [];
  /** The files whose text was last taken from the disk after the bundle was made. */
  readonly changedFiles: Map<string, string | null>;
  private readonly reads: RecordedReads | undefined;
  private readonly outside: Outside;

  /** Starts a world, or carries on from a snapshot. */
  constructor(
    readonly options: LedgerOptions,
    snapshot?: Buffer,
  ) {
    const { bundle, source, memory, outside = [] } = options;
    const headEnd = snapshot?.indexOf(LINE_END);
    const saved: Saved | undefined = snapshot && JSON.parse(snapshot.toString("utf8", 0, headEnd));
    if (saved && saved.version !== LEDGER_VERSION) {
      throw new UnreadableSnapshot(`it has format ${saved.version}, and this questhost reads ${LEDGER_VERSION}`);
    }
    this.reads = source && new RecordedReads(source);
    this.outside = [["bundle", bundle], ["stored data", this.reads], ...outside];
    this.receipts = new Receipts(memory.seqs, saved?.receipts);
    this.backlog = new Backlog(memory.letters, saved?.backlog);
    this.changedFiles = new Map(saved?.changedFiles);
    if (snapshot) {
      ({ engine: this.engine, isUpgraded: this.isUpgraded } = restoreSnapshot(
        snapshot.subarray(headEnd! + 1),
        this.outside,
      ));
    } else this.engine = new Engine({ library: openLibrary(new BundledFiles(bundle)), backend: this.reads });
  }

  /** `text` is the line as JSON. A line that cannot be used is refused, and may still have moved the clock. */
  play(line: LogLine, text: string, t: number | null, client: string | null): Played {
    const { reads } = this;
    const fromDisk = line.source === undefined && isReload(line) ? this.readDisk(line) : undefined;
    if (!reads) return this.run(t, client, line, fromDisk);
    reads.capacity = this.engine.world.config.limits.stored_size;
    const played = this.run(t, client, line, fromDisk);
    const read = reads.takeReads();
    const inputs = read || fromDisk ? `,${JSON.stringify({ ...read, ...fromDisk })}` : "";
    this.journal.push(`[${t},${JSON.stringify(client)},${text}${inputs}]`);
    return played;
  }

  /** Plays a line of the host's own, such as a tick. */
  playOwn(line: LogLine, t: number | null = null): Played {
    return this.play(line, JSON.stringify(line), t, null);
  }

  replay([t, client, line, inputs]: Entry): Played {
    this.options.metrics.count.replayed_lines++;
    return this.reads!.replay(inputs, () => this.run(t, client, line, inputs));
  }

  /** Stands for the journal so far, whose last entries must have been taken. */
  snapshot(): Buffer {
    const world = takeSnapshot(this.engine, this.outside);
    const saved: Saved = {
      version: LEDGER_VERSION,
      receipts: this.receipts.save(),
      backlog: this.backlog.save(),
      changedFiles: [...this.changedFiles],
    };
    this.reads?.forget();
    return Buffer.concat([Buffer.from(`${JSON.stringify(saved)}\n`), world]);
  }

  private readDisk({ file }: LogLine): Inputs | undefined {
    try {
      const path = worldFile(this.engine.world, String(file));
      const source = this.options.readFile(path);
      // The engine refuses a name that it has never heard of, with a suggestion.
      const isKnown = source !== null || this.options.bundle.texts.has(path) || this.changedFiles.has(path);
      return isKnown ? { file: source } : undefined;
    } catch (error) {
      if (error instanceof InputError) return { problem: error.message };
      throw error;
    }
  }

  private run(t: number | null, client: string | null, line: LogLine, inputs: Inputs | undefined): Played {
    const { engine, backlog } = this;
    const { lastZone } = engine.resolver;
    const from = backlog.position;
    const fingerprint = client === null ? 0 : fingerprintOf(line);
    if (t !== null) line.t = t;
    if (inputs?.file !== undefined) line.source = inputs.file;
    let effects: Effect[];
    let result = 0;
    let refusal: string | undefined;
    try {
      if (inputs?.problem) throw new InputError(inputs.problem);
      ({ effects, result } = engine.dispatch(line));
      if (inputs?.file !== undefined) this.noteReload(String(line.file), inputs.file);
    } catch (error) {
      refusal = error instanceof InputError ? error.message : `questhost itself failed: ${messageOf(error)}`;
      engine.world.store.commit();
      effects = engine.takeEffects();
    }
    if (this.onLine) {
      // Before it was refused, a line may have started its zone.
      const zone = engine.resolver.lastZone === lastZone ? undefined : engine.resolver.lastZone;
      const { t: _, seq: __, ...fields } = refusal === undefined ? line : { event: "wait", zone };
      this.onLine({ t: engine.now, ...fields });
    }
    const played = { effects: this.format(effects), result, refusal };
    if (client !== null) {
      const receipt = [fingerprint, result, from, backlog.position] as const;
      this.receipts.add(client, line.seq as Seq, refusal === undefined ? receipt : [...receipt, refusal]);
    }
    return played;
  }

  private noteReload(given: string, source: string | null): void {
    const { world } = this.engine;
    const { files } = world.library;
    const file = worldFile(world, given);
    const inUse = files.find(file, [""]) === file ? files.read(file) : null;
    if (inUse === source) this.changedFiles.set(file, source);
  }

  private format(effects: readonly Effect[]): string {
    const { count } = this.options.metrics;
    let lines = "";
    for (const effect of effects) {
      const text = JSON.stringify(effect);
      this.backlog.add(text);
      lines += `${text}\n`;
      if (effect.effect === "error") count.script_errors++;
    }
    count.effects += effects.length;
    return lines;
  }
}

function isReload({ event, file }: LogLine): boolean {
  return typeof file === "string" && typeof event === "string" && event.toLowerCase() === "reload";
}
