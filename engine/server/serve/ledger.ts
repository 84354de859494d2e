import { worldFile } from "../../api/lines/control.ts";
import { InputError, messageOf } from "../../base/input/index.ts";
import { type Bundle, BundledFiles } from "../../compiler/index.ts";
import { type Effect, Engine, openLibrary } from "../../host/index.ts";
import { type Outside, restoreSnapshot, takeSnapshot } from "../../host/snapshot/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import type { AnswerLine } from "../../protocol/question.ts";
import { Changes } from "../journal/changes.ts";
import type { Entry, Inputs } from "../journal/format.ts";
import { type Accounts, LEDGER_VERSION, readAccounts, splitSnapshot } from "./accounts.ts";
import { Backlog, type SavedBacklog, UNKNOWN_EFFECTS } from "./backlog.ts";
import type { Metrics } from "./metrics.ts";
import { fingerprintOf, Receipts, type SavedReceipts, type Seq } from "./receipts.ts";
import { RecordedAnswers } from "./recorded-answers.ts";
import { RecordedReads, type Source } from "./recorded-reads.ts";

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

export interface Played {
  /** As JSON Lines. */
  readonly effects: string;
  readonly result: number;
  /** Why the line could not be used. */
  readonly refusal: string | undefined;
}

/** As `Played`, with each effect as JSON. */
interface Outcome extends Omit<Played, "effects"> {
  readonly effects: readonly string[];
  readonly answers?: AnswerLine[] | undefined;
}

/** A world, and all else that a snapshot and a journal must bring back for its clients to notice nothing. */
export class Ledger {
  readonly engine: Engine;
  readonly answers: RecordedAnswers = new RecordedAnswers();
  receipts!: Receipts;
  backlog!: Backlog;
  /** Of the snapshot that it came from. */
  readonly version: number;
  /** There where a journal is kept. */
  readonly changes: Changes | undefined;
  /** The snapshot was another release's, so every script has started again. */
  readonly isUpgraded: boolean = false;
  /** What that has cost, for the operator. */
  readonly losses: readonly string[] = [];
  /** Told of each line, with its time, that a log needs for this run to be repeated. */
  onLine: ((line: LogLine) => void) | undefined = undefined;
  /** Entries as JSON, until `takeBatch`. */
  journal: string[] = [];
  /** The files whose text was last taken from the disk after the bundle was made. */
  readonly changedFiles: Map<string, string | null>;
  private readonly reads: RecordedReads | undefined;
  private readonly outside: Outside;
  /** How many of the world's waiting effects were already waiting in the snapshot. */
  private readonly savedEffects: number;

  /** Starts a world, or carries on from a snapshot. `accounts` are in place of its first line. */
  constructor(
    readonly options: LedgerOptions,
    snapshot?: Buffer,
    accounts?: Accounts,
  ) {
    const { bundle, source, outside = [] } = options;
    const [head, world] = snapshot ? splitSnapshot(snapshot) : [];
    const saved = accounts ?? (head && readAccounts(head));
    this.version = saved?.version ?? LEDGER_VERSION;
    this.savedEffects = saved?.pending ?? 0;
    this.reads = source && new RecordedReads(source);
    this.outside = [["bundle", bundle], ["stored data", this.reads], ...outside];
    this.adopt(saved?.receipts, saved?.backlog);
    this.changedFiles = new Map(saved?.changedFiles);
    if (world)
      ({
        engine: this.engine,
        isUpgraded: this.isUpgraded,
        losses: this.losses,
      } = restoreSnapshot(world, this.outside));
    else this.engine = new Engine({ library: openLibrary(new BundledFiles(bundle)), backend: this.reads });
    this.engine.world.answers.askGame = (question, returns) => this.answers.reply(question, returns);
    this.changes = source && new Changes(this.engine.world);
  }

  /** Takes over what clients have been told. */
  adopt(receipts: SavedReceipts | undefined, backlog: SavedBacklog | undefined): void {
    const { seqs, letters } = this.options.memory;
    this.receipts = new Receipts(seqs, receipts);
    this.backlog = new Backlog(letters, backlog);
  }

  /** `text` is the line as JSON. A line that cannot be used is refused, and may still have moved the clock. */
  play(line: LogLine, text: string, t: number | null, client: string | null): Played {
    const { reads } = this;
    const fromDisk = line.source === undefined && isReload(line) ? this.readDisk(line) : undefined;
    const fingerprint = client === null ? 0 : fingerprintOf(line);
    if (reads) reads.capacity = this.engine.world.config.limits.stored_size;
    this.answers.begin();
    const outcome = this.run(t, line, fromDisk);
    const { effects, result, refusal, answers } = outcome;
    this.book(client, line, fingerprint, outcome);
    if (reads) {
      const read = reads.takeReads();
      const inputs = read || fromDisk || answers ? JSON.stringify({ ...read, ...fromDisk, answers }) : null;
      const told = this.options.memory.letters > 0 ? `[${joined(effects, ",")}]` : effects.length;
      const why = refusal === undefined ? "" : `,${JSON.stringify(refusal)}`;
      const answer = `${Number.isFinite(result) ? result : 0},${told}${why}`;
      this.journal.push(`[${t},${JSON.stringify(client)},${text},${inputs},${answer}]`);
    }
    return { effects: effects.length === 0 ? "" : `${joined(effects, "\n")}\n`, result, refusal };
  }

  /** Plays a line of the host's own, such as a tick. */
  playOwn(line: LogLine, t: number | null = null): Played {
    return this.play(line, JSON.stringify(line), t, null);
  }

  /**
   * The items of a batch of the journal, as JSON: the lines since the last one, and what they have changed. In the
   * middle of a line the world is not as they left it, so their changes go into the next batch's summary.
   */
  takeBatch(isMidLine: boolean = false): string[] {
    const { journal } = this;
    this.journal = [];
    if (journal.length > 0 && !isMidLine) journal.push(this.changes!.summarize());
    return journal;
  }

  /** Plays an entry again, and returns whether it is known to have come out as it did. The game's answer stands. */
  replay(entry: Entry): boolean {
    const [t, client, line, inputs, result, told, refusal] = entry;
    const fingerprint = client === null ? 0 : fingerprintOf(line);
    this.options.metrics.count.replayed_lines++;
    this.answers.begin(inputs?.answers ?? []);
    const now = this.reads!.replay(inputs ?? undefined, () => this.run(t, line, inputs ?? undefined));
    const then = this.enter(entry, fingerprint, now);
    const isSame = (effect: string, index: number): boolean => typeof told === "number" || effect === then[index];
    const hasSameEffects = now.effects.length === then.length && now.effects.every(isSame);
    return hasSameEffects && now.result === result && now.refusal === refusal;
  }

  /** Books an entry's answer without playing it, and returns its effects. For version 1 there is only a `guess`. */
  enter(entry: Entry, fingerprint: number = fingerprintOf(entry[2]), guess?: Outcome): readonly string[] {
    const [, client, line, , result, told = [], refusal] = entry;
    const effects = typeof told === "number" ? Array(told).fill("") : told.map((effect) => JSON.stringify(effect));
    if (result !== undefined) this.book(client, line, fingerprint, { effects, result, refusal });
    else {
      this.backlog.withhold(guess?.effects.length ?? 0);
      const receipt = [fingerprint, guess?.result ?? 0, ...UNKNOWN_EFFECTS] as const;
      const why = guess?.refusal;
      if (client !== null) this.receipts.add(client, line.seq as Seq, why === undefined ? receipt : [...receipt, why]);
    }
    return effects;
  }

  /** Changes the world without the game or the stored data hearing of it. */
  quietly(action: () => void): void {
    this.reads!.replay(undefined, () => {
      action();
      this.engine.world.store.commit();
    });
    this.engine.takeEffects();
  }

  /** Before a replay: commits what scripts wrote as an upgrade started them again, and takes away their effects. */
  setRestartAside(): Effect[] {
    const { world } = this.engine;
    world.store.commit();
    // They have read the data as it is after the journal.
    this.reads!.forget();
    return world.effects.splice(this.savedEffects);
  }

  /** Stands for the journal so far, whose last batch must have been taken. */
  save(): [accounts: Buffer, world: Buffer] {
    const world = takeSnapshot(this.engine, this.outside);
    const accounts: Accounts = {
      version: LEDGER_VERSION,
      receipts: this.receipts.save(),
      backlog: this.backlog.save(),
      changedFiles: [...this.changedFiles],
      characters: [...this.engine.world.characters.values()],
      pending: this.engine.world.effects.length,
    };
    this.reads?.forget();
    return [Buffer.from(`${JSON.stringify(accounts)}\n`), world];
  }

  snapshot(): Buffer {
    return Buffer.concat(this.save());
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

  private run(t: number | null, line: LogLine, inputs: Inputs | undefined): Outcome {
    const { engine } = this;
    const { lastZone } = engine.resolver;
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
    const answers = this.answers.end();
    if (this.onLine) {
      for (const answer of answers ?? []) this.onLine(answer);
      // Before it was refused, a line may have started its zone.
      const zone = engine.resolver.lastZone === lastZone ? undefined : engine.resolver.lastZone;
      const { t: _, seq: __, ...fields } = refusal === undefined ? line : { event: "wait", zone };
      this.onLine({ t: engine.now, ...fields });
    }
    this.changes?.noteLine(line);
    return { effects: this.format(effects), result, refusal, answers };
  }

  private book(client: string | null, line: LogLine, fingerprint: number, { effects, result, refusal }: Outcome): void {
    const { backlog } = this;
    const from = backlog.position;
    for (const effect of effects) backlog.add(effect);
    if (client === null) return;
    const receipt = [fingerprint, result, from, backlog.position] as const;
    this.receipts.add(client, line.seq as Seq, refusal === undefined ? receipt : [...receipt, refusal]);
  }

  private noteReload(given: string, source: string | null): void {
    const { world } = this.engine;
    const { files } = world.library;
    const file = worldFile(world, given);
    const inUse = files.find(file, [""]) === file ? files.read(file) : null;
    if (inUse === source) this.changedFiles.set(file, source);
  }

  private format(effects: readonly Effect[]): string[] {
    const { count } = this.options.metrics;
    const texts: string[] = [];
    for (const effect of effects) {
      texts.push(JSON.stringify(effect));
      this.changes?.noteEffect(effect);
      if (effect.effect === "error") count.script_errors++;
    }
    count.effects += effects.length;
    return texts;
  }
}

/** Most lines have one effect, and `join` is slow to find that out. */
function joined(texts: readonly string[], separator: string): string {
  return texts.length === 1 ? texts[0]! : texts.join(separator);
}

function isReload({ event, file }: LogLine): boolean {
  return typeof file === "string" && typeof event === "string" && event.toLowerCase() === "reload";
}
