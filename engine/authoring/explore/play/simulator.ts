import { InputError } from "../../../base/input/index.ts";
import type { ScriptLibrary } from "../../../compiler/index.ts";
import { answerType, hasOwnAnswer, type Question, sampleAnswers } from "../../../core/answers/index.ts";
import { Frame } from "../../../core/runtime/frame.ts";
import type { ApiCall } from "../../../core/runtime/instruments.ts";
import type { Player } from "../../../core/world/player.ts";
import type { Zone } from "../../../core/world/zone.ts";
import { type Effect, Engine } from "../../../host/index.ts";
import { Checkpoint } from "../../../host/snapshot/index.ts";
import type { Change } from "../../../storage/backend.ts";
import { ANY_ZONE } from "../roles.ts";
import type { Site } from "../types.ts";
import { bootLine, History, type Line, type Move, type Opening, PLAYER } from "./history.ts";
import { Tracer } from "./tracer.ts";

/** A line and what followed it. */
export interface Play {
  readonly line: Line;
  readonly effects: readonly Effect[];
}

export interface Call extends ApiCall {
  readonly site: Site;
}

/** A move that was made, and all that was seen of it. */
export interface Step {
  readonly history: History;
  readonly move: Move;
  readonly effects: readonly Effect[];
  /** The call behind each effect that a script had. */
  readonly causes: ReadonlyMap<Effect, Call>;
  readonly calls: readonly Call[];
  readonly probes: readonly number[];
  readonly writes: readonly Change[];
  readonly drewRandom: boolean;
}

/** A zone that has started, with the player in it. */
interface Start {
  readonly checkpoint: Checkpoint;
  readonly step: Step;
  readonly askedAtBoot: readonly string[];
  readonly asked: readonly string[];
}

/** A start with more scripts loaded. */
interface Prepared {
  readonly opening: Opening;
  checkpoint: Checkpoint;
  readonly files: Set<string>;
}

/** What work costs, in steps. A line is one. */
const COST = { restore: 10, start: 200, statement: 1 / 30, fuel: 1 / 100_000, limit: 100 } as const;
export const JOIN: Line = { event: "join", player: PLAYER };
const STAFF = { gm: true, status: 255, guild: 1 } as const;
const MOST_CALLS = 2000;
/** A wait is cut short after this many deadlines, or once this many NPCs have appeared. */
const LONGEST_WAIT = { deadlines: 2000, newcomers: 100 } as const;

/** What a question that only the game can answer gets at first. */
export function usualAnswer(name: string): unknown {
  const returns = answerType(name);
  return returns && sampleAnswers(returns)[0];
}

/** An engine under observation, which can go back to any history. */
export class Simulator {
  readonly tracer: Tracer = new Tracer();
  /** The questions that have had their usual answer since the opening. */
  asked: Set<string> = new Set();
  /** Where the engine stands, if that is known. */
  at: History | undefined = undefined;
  engine!: Engine;
  zoneName: string = "";
  private readonly starts: Map<string, Start> = new Map();
  private readonly prepared: Map<string, Prepared> = new Map();
  /** What the engine was last opened from. */
  private opened: Prepared | undefined = undefined;
  private spent: number = 0;
  private isWatching: boolean = false;
  private calls: Call[] = [];
  private causes: Map<Effect, Call> = new Map();
  private writes: Change[] = [];

  constructor(
    readonly library: ScriptLibrary,
    readonly seed: number,
  ) {}

  get steps(): number {
    return this.spent;
  }

  /** Undefined once the zone has stopped. */
  get zone(): Zone | undefined {
    return this.engine.world.zones.get(this.zoneName);
  }

  get player(): Player | undefined {
    return this.engine.world.players.get(PLAYER);
  }

  /** Forgets which scripts the histories so far have needed. */
  startAfresh(): void {
    this.prepared.clear();
    this.at = this.opened = undefined;
  }

  startOf(opening: Opening): Start {
    const key = JSON.stringify(opening);
    const start = this.starts.get(key) ?? this.start(opening);
    this.starts.set(key, start);
    return start;
  }

  /** Goes back to just after the player has joined. */
  reopen(opening: Opening): void {
    this.prepare();
    const key = JSON.stringify(opening);
    const { checkpoint, asked } = this.startOf(opening);
    const prepared = this.prepared.get(key) ?? { opening, checkpoint, files: new Set() };
    this.prepared.set(key, prepared);
    this.adopt(prepared.checkpoint.open(), opening);
    for (const file of this.zone!.loaded.byFile.keys()) prepared.files.add(file);
    this.opened = prepared;
    this.asked = new Set(asked);
    this.tracer.trace = [];
    this.spent += COST.restore;
  }

  /** False if the history cannot be played. */
  goTo(history: History): boolean {
    if (this.at?.equal === history.equal) return true;
    this.reopen(history.opening);
    this.tracer.isAssuming = history.isAssumed;
    if (!this.playAll(history.lines)) return false;
    this.at = history;
    return true;
  }

  /** Undefined if a line is refused, as when it names an NPC that has left. */
  playAll(lines: readonly Line[]): Play[] | undefined {
    this.at = undefined;
    try {
      return lines.map((line) => ({ line, effects: this.dispatch(line) }));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Makes a move whose setup has been played, after `from`. */
  watch(from: History, move: Move): Step | undefined {
    this.tracer.isAssuming = from.isAssumed || move.isAssumed;
    const randomState = this.zone?.random.state.join();
    this.beginWatching();
    const [first] = move.lines;
    const plays = first?.event === "wait" ? [this.wait(first)] : this.playAll(move.lines);
    this.isWatching = false;
    if (!plays) return undefined;
    const made = { ...move, lines: plays.map(({ line }) => line) };
    this.at = from.and(made);
    return this.stepOf(this.at, made, plays, randomState !== this.zone?.random.state.join());
  }

  /** The value of an expression among a loaded script's top-level names, as far as JSON can hold it. */
  peek(file: string, expression: string): unknown {
    const { zone } = this;
    const script = zone?.loaded.get(file);
    if (!zone || !script?.scope) return undefined;
    const { runner } = zone;
    const code = `try { JSON.stringify((${expression}), (_, v) => v instanceof Set || v instanceof Map ? [...v] : v) } catch {}`;
    const scope = runner.openScope();
    const frame = new Frame(script, undefined, zone, undefined, {});
    const { failed, text } = runner.run(frame, runner.guest.services.evaluate, [script.scope, code, ""], "text", true);
    runner.closeScope(scope);
    this.engine.takeEffects();
    this.spent++;
    // The service shows a text in quotes.
    return failed || !text.startsWith('"') ? undefined : JSON.parse(JSON.parse(text));
  }

  /** Loads a script only to see its handlers. What goes wrong is left for a history to find. */
  load(file: string): void {
    const { runner, loaded } = this.zone!;
    const scope = runner.openScope();
    loaded.load(file);
    runner.closeScope(scope);
    this.at = undefined;
  }

  close(): void {
    this.engine?.close();
  }

  private adopt(engine: Engine, { zone }: Opening): void {
    this.engine?.close();
    this.engine = engine;
    this.zoneName = zone;
    this.at = this.opened = undefined;
  }

  /** Where a zone's scripts send a newcomer away, the player tries walking in, and then coming in as staff. */
  private start(opening: Opening): Start {
    const entries = [
      [
        { ...JOIN, zone: ANY_ZONE },
        { event: "travel", player: PLAYER, to: opening.zone },
      ],
      [
        { ...JOIN, ...STAFF },
        { event: "update", player: PLAYER, gm: false, status: 0 },
      ],
    ];
    const plain = this.enter(opening, [JOIN]);
    if (this.player?.zone === this.zone) return plain;
    for (const entry of opening.zone === ANY_ZONE ? [] : entries) {
      const start = this.enter(opening, entry);
      if (this.player?.zone === this.zone) return start;
    }
    return plain;
  }

  private enter(opening: Opening, entry: readonly Line[]): Start {
    const { library, seed, tracer } = this;
    const answer = (question: Question): unknown => this.answer(question);
    this.adopt(new Engine({ library, seed, coverage: tracer, answer }), opening);
    const { instruments, store } = this.engine.world;
    instruments.onCall = this.noteCall.bind(this);
    store.onWrite = (change: Change): void => void (this.isWatching && this.writes.push(change));
    this.asked = new Set();
    this.spent += COST.start;
    tracer.isAssuming = false;
    this.beginWatching();
    const plays = [{ line: bootLine(opening), effects: this.dispatch(bootLine(opening)) }];
    const askedAtBoot = [...this.asked];
    for (const line of entry) plays.push({ line, effects: this.dispatch(line) });
    this.isWatching = false;
    const step = this.stepOf(new History(opening), { setup: [], lines: entry, isAssumed: false }, plays, false);
    return { checkpoint: new Checkpoint(this.engine), step, askedAtBoot, asked: [...this.asked] };
  }

  /** Has the scripts that the last history loaded ready at its opening: compiling them costs more than all the rest. */
  private prepare(): void {
    const { opened } = this;
    const scripts = [...(this.zone?.loaded.byFile.values() ?? [])];
    const fresh = scripts.filter(({ file, state }) => state === "running" && !opened?.files.has(file));
    if (!opened || fresh.length === 0) return;
    this.adopt(opened.checkpoint.open(), opened.opening);
    const { random, runner, loaded } = this.zone!;
    const randomState = random.state.join();
    const scope = runner.openScope();
    for (const { file } of fresh) opened.files.add(loaded.load(file).file);
    runner.closeScope(scope);
    // Scripts that do anything as they load must load in their own time.
    const isQuiet = this.engine.takeEffects().length === 0 && randomState === random.state.join();
    if (isQuiet) opened.checkpoint = new Checkpoint(this.engine);
  }

  private answer({ name }: Question): unknown {
    if (this.engine.world.config.answers.some((answer) => answer.name === name) || hasOwnAnswer(name)) return undefined;
    this.asked.add(name);
    return usualAnswer(name);
  }

  private dispatch(line: Line, cost: number = 1): Effect[] {
    const { engine, tracer } = this;
    const { total } = tracer;
    const timed = line.event === "wait" ? { event: "wait", t: engine.now + Number(line.after) } : line;
    const { effects } = engine.dispatch(timed);
    // One endless loop should not use up the search for the rest of its script.
    const wasStopped = effects.some((effect) => effect.effect === "error" && effect.kind === "limit");
    const work = Math.max((tracer.total - total) * COST.statement, engine.world.scheduler.cascade.fuel * COST.fuel);
    this.spent += cost + (wasStopped ? COST.limit : work);
    return effects;
  }

  private wait(line: Line): Play {
    const { engine } = this;
    const [start, end] = [engine.now, engine.now + Number(line.after)];
    const crowd = (this.zone?.entities.npcs.size ?? 0) + LONGEST_WAIT.newcomers;
    const effects: Effect[] = [];
    for (let count = 0; count < LONGEST_WAIT.deadlines && engine.now < end; count++) {
      const { failures } = engine.world;
      const after = Math.min(end, engine.nextDue ?? end) - engine.now;
      for (const effect of this.dispatch({ event: "wait", after }, COST.statement)) effects.push(effect);
      if ((this.zone?.entities.npcs.size ?? 0) > crowd || engine.world.failures > failures) break;
    }
    this.spent++;
    return { line: { event: "wait", after: engine.now - start }, effects };
  }

  private beginWatching(): void {
    this.isWatching = true;
    this.tracer.trace = [];
    this.calls = [];
    this.writes = [];
    this.causes = new Map();
  }

  private stepOf(history: History, move: Move, plays: readonly Play[], drewRandom: boolean): Step {
    const { calls, causes, writes, tracer } = this;
    const probes = tracer.trace;
    tracer.trace = [];
    return {
      history,
      move,
      effects: plays.flatMap(({ effects }) => effects),
      calls,
      causes,
      writes,
      probes,
      drewRandom,
    };
  }

  /** A call is placed at the latest statement of the script whose event it is, not inside a shared helper. */
  private siteOf({ script: { file } }: Frame): Site {
    const { tracer } = this;
    const own = tracer.trace.findLast((probe) => tracer.fileOf(probe) === file);
    const probe = own ?? tracer.trace.at(-1);
    return probe === undefined ? { file, line: 1 } : { file: tracer.fileOf(probe), line: tracer.lineOf(probe) };
  }

  /** A call is placed as it begins, since it may run other handlers of the same script. */
  private noteCall(frame: Frame): ((made: ApiCall) => void) | undefined {
    if (!this.isWatching || this.calls.length >= MOST_CALLS) return undefined;
    const site = this.siteOf(frame);
    const { effects } = this.engine.world;
    const firstEffect = effects.length;
    return (made: ApiCall): void => {
      const call = { ...made, site };
      this.calls.push(call);
      for (const effect of effects.slice(firstEffect)) if (!this.causes.has(effect)) this.causes.set(effect, call);
    };
  }
}
