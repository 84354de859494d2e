import { withNames } from "../core/game/index.ts";
import "../api/catalog.ts";
import { lineDefinition } from "../api/lines/index.ts";
import { NameResolver } from "../api/lines/name-resolver.ts";
import { FieldError, isMapping } from "../base/fields/index.ts";
import { formatDuration } from "../base/input/duration.ts";
import { InputError } from "../base/input/errors.ts";
import { Cascade } from "../base/scheduler.ts";
import { type ScriptLibrary, WorldFiles } from "../compiler/index.ts";
import { Coverage, Instruments, Profile, type ProfileRow } from "../core/runtime/instruments.ts";
import { World } from "../core/world/world.ts";
import type { Effect } from "../protocol/effects.ts";
import { LimitError } from "../protocol/limit-error.ts";
import { type Backend, type Report, SqliteBackend } from "../storage/index.ts";
import type { Dispatched, HostOptions } from "./host.ts";
import { openLibrary } from "./library.ts";

export interface EngineOptions extends HostOptions {
  /** Scripts and YAML by their paths, in place of the disk's. Without `world`, they are the whole world. */
  readonly files?: Readonly<Record<string, string>> | undefined;
  /** Compiled scripts to share with other engines, in place of `world` and `files`. */
  readonly library?: ScriptLibrary | undefined;
  /** Where stored data is kept, in place of `db`. The engine closes it. */
  readonly backend?: Backend | undefined;
  /** Told what is unusual about `db`. */
  readonly report?: Report | undefined;
  readonly profile?: boolean | undefined;
  /** Pass a `Coverage` to add to the counts of other engines on the same library. */
  readonly coverage?: boolean | Coverage | undefined;
}

export const DEFAULT_SEED = 1;

export function eventOf(line: Record<string, unknown>): unknown {
  return line.event ?? Object.entries(line).find(([key]) => key.toLowerCase() === "event")?.[1];
}

/** A running world, for the package's own tools. Users get the narrower `Host`. */
export class Engine {
  readonly world: World;
  readonly resolver: NameResolver;
  private isClosed: boolean = false;
  private isDispatching: boolean = false;

  constructor(options: EngineOptions = {}) {
    const { files, coverage, seed = DEFAULT_SEED } = options;
    if (!Number.isSafeInteger(seed)) throw new InputError(`The seed must be a whole number, not ${seed}.`);
    const root = options.world ?? (files ? undefined : ".");
    const instruments = new Instruments();
    instruments.trace = options.trace === true;
    instruments.profile = options.profile ? new Profile() : undefined;
    instruments.coverage = coverage === true ? new Coverage() : coverage || undefined;
    const library = options.library ?? openLibrary(new WorldFiles(root, files), Boolean(coverage));
    this.world = new World(library, seed, instruments);
    this.resolver = new NameResolver(this.world);
    this.world.answers.answerer = options.answer;
    const backend =
      options.backend ?? (options.db === undefined ? undefined : new SqliteBackend(options.db, options.report));
    if (backend) this.world.store.attach(backend);
  }

  get now(): number {
    return this.world.now;
  }

  /** When the next timer, wait or signal falls due. */
  get nextDue(): number | undefined {
    return this.world.scheduler.nextDue;
  }

  dispatch(line: unknown): Dispatched {
    if (this.isClosed) throw new Error("The host is closed.");
    if (this.isDispatching) throw new Error("dispatch cannot be called while another dispatch is running.");
    this.isDispatching = true;
    try {
      const result = withNames(this.world.names, () => this.play(line));
      const { store } = this.world;
      if (!store.holdsCommits) store.commit();
      const answers = this.world.answers.takeRecorded();
      return answers ? { effects: this.takeEffects(), result, answers } : { effects: this.takeEffects(), result };
    } catch (error) {
      if (error instanceof FieldError) throw new InputError(error.sentence("The line"));
      throw error instanceof LimitError ? new InputError(error.message) : error;
    } finally {
      this.isDispatching = false;
    }
  }

  /** A line that names someone who is not there fails only after the clock has moved. These are that time's effects. */
  takeEffects(): Effect[] {
    const { effects } = this.world;
    this.world.effects = [];
    return effects;
  }

  profile(): { rows: ProfileRow[]; budget: number } {
    return { rows: this.world.instruments.profile?.rows ?? [], budget: this.world.config.limits.fuel };
  }

  /** File to line to hits, for the scripts that were loaded. */
  coverage(): Map<string, Map<number, number>> {
    return this.world.instruments.coverage?.byLine() ?? new Map();
  }

  close(): void {
    this.isClosed = true;
    this.world.close();
  }

  private play(given: unknown): number {
    if (!isMapping(given)) throw new InputError('A line must be an object, as in {"event":"wait"}.');
    const { shape, run } = lineDefinition(eventOf(given));
    const line = shape.convert(given);
    const { scheduler } = this.world;
    const time = line.t ?? scheduler.now;
    if (time < scheduler.now) {
      const [from, to] = [formatDuration(scheduler.now), formatDuration(time)];
      throw new InputError(
        `Time goes backwards, from ${from} to ${to}. "t" counts from the start, not from the line before.`,
      );
    }
    scheduler.advance(time);
    scheduler.cascade = new Cascade();
    const result = run(this.resolver, line as never) ?? 0;
    scheduler.advance(time);
    return result;
  }
}
