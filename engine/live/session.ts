import { EventEmitter } from "node:events";
import { worldFile } from "../api/lines/control.ts";
import { isMapping } from "../base/fields/index.ts";
import { InputError, parseDuration } from "../base/input/index.ts";
import { type Dispatched, Engine, type EngineOptions, loadTranslatorsFor, openLibrary } from "../host/index.ts";
import type { LogLine } from "../protocol/log/index.ts";
import { type Assumption, playOf, startAssuming } from "./assumptions.ts";
import { RealClock } from "./clock.ts";
import { HotReload, type Reloaded } from "./hot-reload.ts";
import { PinnedFiles } from "./pinned-files.ts";
import { isTick, type Play, Recording } from "./recording.ts";

export interface LiveOptions extends Omit<EngineOptions, "library" | "coverage"> {
  /** Start with the clock stopped. Time then passes only by `skip` and by the lines' own `t`. */
  readonly paused?: boolean | undefined;
  /** Reload files as they are saved. */
  readonly watch?: boolean | undefined;
  /** A file to record the log in. */
  readonly record?: string | undefined;
  /** Keep every play in memory, for `rerun` and `rewind`. */
  readonly history?: boolean | undefined;
  /** Assume plain answers to what only the game knows, and record them. */
  readonly assumes?: boolean | undefined;
  /** What `Date.now()` is in scripts at time 0. */
  readonly epoch?: number | undefined;
}

export interface LiveEvents {
  /** Every line that was played, and as a `wait` all time that passed with effects. */
  play: [play: Play];
  /** After the `play` of a file that was saved. */
  reload: [reloaded: Reloaded];
  /** After the `play` in which these were first assumed. */
  assume: [assumptions: readonly Assumption[]];
  /** The clock was paused, resumed or given another speed. */
  clock: [];
  /** `engine` is a new one, and the history is shorter. */
  rewind: [];
  /** Something outside the scripts failed: watching, recording, the database. */
  problem: [message: string];
}

/** After this much real time the clock slips rather than keep everything else waiting. */
const LONGEST_CATCH_UP_MS = 50;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const FASTEST = 10_000;

/** A world on a real clock, which records what it plays and reloads what is saved. */
export class LiveSession extends EventEmitter<LiveEvents> {
  engine: Engine;
  files: PinnedFiles;
  readonly recording: Recording;
  private readonly clock: RealClock;
  private readonly originals: Map<string, string | null> = new Map();
  private readonly hotReload: HotReload = new HotReload(this);
  /** Those that are not recorded yet. */
  private assumptions: Assumption[];
  private timeout: NodeJS.Timeout | undefined;

  private constructor(readonly options: LiveOptions) {
    super();
    this.files = this.openFiles();
    this.engine = this.openEngine();
    this.assumptions = options.assumes ? startAssuming(this.engine) : [];
    const { world } = this.engine;
    // A database's calendar never goes back.
    if (options.epoch !== undefined) world.epoch = options.db ? Math.max(world.epoch, options.epoch) : options.epoch;
    this.recording = new Recording(world, this.originals, {
      path: options.record,
      keepsHistory: options.history === true,
      onProblem: (message: string): void => void this.emit("problem", message),
    });
    this.clock = new RealClock(true);
  }

  static async open(options: LiveOptions = {}): Promise<LiveSession> {
    await loadTranslatorsFor(options.world ?? ".");
    const session = new LiveSession(options);
    if (options.watch) await session.hotReload.start();
    session.isPaused = options.paused === true;
    return session;
  }

  get now(): number {
    return Math.max(this.clock.now, this.engine.now);
  }

  get isPaused(): boolean {
    return this.clock.isPaused;
  }

  set isPaused(paused: boolean) {
    this.clock.isPaused = paused;
    this.catchUp();
    this.emit("clock");
  }

  get isTracing(): boolean {
    return this.engine.world.instruments.trace;
  }

  set isTracing(isOn: boolean) {
    this.engine.world.instruments.trace = isOn;
  }

  get speed(): number {
    return this.clock.speed;
  }

  set speed(speed: number) {
    if (!(speed > 0 && speed <= FASTEST)) throw new InputError(`The speed must be above 0 and at most ${FASTEST}.`);
    this.clock.speed = speed;
    this.catchUp();
    this.emit("clock");
  }

  /**
   * Plays a line now, or at its own `t`, and returns what the line itself caused.
   * One that cannot be used throws an `InputError`, and the session goes on.
   */
  dispatch(given: unknown): Dispatched {
    try {
      if (!isMapping(given)) return this.engine.dispatch(given);
      const t = typeof given.t === "string" ? parseDuration(given.t) : given.t;
      if (given.t === undefined) this.catchUp();
      else if (typeof t === "number" && t > this.engine.now && !isTick(given)) this.play({ t, event: "wait" });
      const isReload = typeof given.event === "string" && given.event.toLowerCase() === "reload";
      return this.play(isReload ? this.withSource(given) : given);
    } finally {
      this.schedule();
    }
  }

  skip(milliseconds: number): Dispatched {
    this.catchUp();
    return this.dispatch({ t: this.engine.now + milliseconds, event: "wait" });
  }

  /** Runs what has fallen due. Call it before looking at the engine. */
  catchUp(): void {
    const target = this.clock.now;
    const deadline = performance.now() + LONGEST_CATCH_UP_MS;
    while (this.engine.now < target) {
      this.play({ t: Math.min(target, this.engine.nextDue ?? target), event: "wait" });
      if (performance.now() < deadline) continue;
      this.clock.set(this.engine.now);
      break;
    }
    this.schedule();
  }

  /** As `catchUp`, for a timer: a failure is a `problem`. */
  tick(): void {
    try {
      this.catchUp();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.emit("problem", error.message);
      this.schedule();
    }
  }

  /** Reloads at once what has been saved and is still settling. */
  flushSaves(): void {
    this.hotReload.flush();
  }

  /** Has the recording note how files began, before their first reloads. The log is rewritten once for them all. */
  pin(files: readonly string[], created?: ReadonlySet<string>): void {
    const { script_size } = this.engine.world.config.limits;
    const first = files.filter((file) => this.files.pin(file, created?.has(file) ?? false, script_size));
    for (const file of first) this.originals.set(file, this.files.originals.get(file)!);
    if (first.length > 0) this.recording.rewriteHead();
  }

  /** Starts again, plays only `lines`, and then brings the scripts up to date with the disk. */
  rewind(lines: readonly LogLine[]): void {
    if (this.options.db !== undefined) throw new InputError("What is stored in a --db file cannot be taken back.");
    const files = this.openFiles();
    for (const [file, source] of this.originals) files.restore(file, source);
    const previous = this.engine;
    this.engine = this.openEngine(files);
    this.files = files;
    this.isTracing = previous.world.instruments.trace;
    previous.close();
    for (const line of this.recording.start) this.engine.dispatch(line);
    const replayed = (line: LogLine): Play => {
      const { effects } = this.engine.dispatch(line);
      return { line: { ...line, t: this.engine.now }, effects };
    };
    // What falls due before a line is kept apart from it, as it was when it was first played.
    const withItsWait = (line: LogLine): Play[] =>
      [...(Number(line.t) > this.engine.now && !isTick(line) ? [{ t: line.t, event: "wait" }] : []), line].map(
        replayed,
      );
    this.recording.reset(lines.flatMap(withItsWait));
    if (this.options.assumes) this.assumptions = startAssuming(this.engine);
    this.clock.set(this.engine.now);
    this.emit("rewind");
    this.hotReload.revisit([...this.originals.keys()]);
    this.schedule();
  }

  async close(): Promise<void> {
    this.clock.isPaused = true;
    clearTimeout(this.timeout);
    await this.hotReload.close();
    this.recording.flush(this.engine.now);
    this.recording.close();
    this.engine.close();
  }

  private openFiles(): PinnedFiles {
    const { world, files } = this.options;
    return new PinnedFiles(world ?? (files ? undefined : "."), files);
  }

  private openEngine(files: PinnedFiles = this.files): Engine {
    return new Engine({ ...this.options, library: openLibrary(files) });
  }

  /** A recorded reload holds its text, as the disk will have changed by the time it is replayed. */
  private withSource(line: LogLine): LogLine {
    if (typeof line.file !== "string") return line;
    const { world } = this.engine;
    const file = worldFile(world, line.file);
    const source = line.source === undefined ? this.files.saved(file, world.config.limits.script_size) : line.source;
    // The engine refuses a name that it has never heard of.
    if (line.source === undefined && source === null && !this.files.inUse(file)) return line;
    this.pin([file]);
    return { ...line, file, source };
  }

  private play(line: LogLine): Dispatched {
    const { engine } = this;
    const [{ lastZone }, { size }, before] = [engine.resolver, engine.world.zones, engine.now];
    try {
      const dispatched = engine.dispatch(line);
      for (const answer of dispatched.answers ?? [])
        this.recording.add({ line: { ...answer, t: before }, effects: [] });
      const { t: _, seq: __, ...fields } = line;
      this.announce({ line: { t: engine.now, ...fields }, effects: dispatched.effects }, before);
      return dispatched;
    } catch (error) {
      // Before it was refused, the line may have moved the clock or started its zone.
      const zone = engine.resolver.lastZone;
      const isElsewhere = zone !== lastZone || engine.world.zones.size !== size;
      const wait = { t: engine.now, event: "wait", ...(isElsewhere && { zone }) };
      if (isElsewhere || engine.now > before || this.assumptions.length > 0)
        this.announce({ line: wait, effects: engine.takeEffects() }, before);
      throw error;
    }
  }

  private announce(play: Play, began: number): void {
    const assumptions = this.assumptions.splice(0);
    for (const each of assumptions) this.announce(playOf(each, began), began);
    if (play.line.t > this.clock.now) this.clock.set(play.line.t);
    this.recording.add(play);
    if (play.effects.length > 0 || !isTick(play.line)) this.emit("play", play);
    if (assumptions.length > 0) this.emit("assume", assumptions);
  }

  private schedule(): void {
    clearTimeout(this.timeout);
    const due = this.engine.nextDue;
    if (due === undefined || this.clock.isPaused) return;
    this.timeout = setTimeout(() => this.tick(), Math.min(this.clock.until(due), LONGEST_TIMEOUT_MS));
  }
}
