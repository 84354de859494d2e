import { whatRepeats } from "../../protocol/advice.ts";
import { formatSize, type Limits } from "../../protocol/config/limits.ts";
import { LimitError, NeighbourLimitError, outOfFuel } from "../../protocol/limit-error.ts";
import type { GuestRef, HostValue, Outcome } from "../../sandbox/index.ts";
import type { Keep } from "../../sandbox/journal.ts";
import type { Zone } from "../world/zone.ts";
import { countEvent, countWork, isToBlame, repeatedHandlers } from "./cascades.ts";
import { Failures } from "./failures.ts";
import type { Frame } from "./frame.ts";
import { Guest } from "./guest.ts";
import { HostCalls } from "./host-calls.ts";
import { JobQueue } from "./job-queue.ts";
import { bookLoad, warnNearBudget } from "./load.ts";
import { relieveMemory, restartSandbox } from "./recovery.ts";
import type { Resumption } from "./resumption.ts";
import type { Script } from "./script.ts";
import type { ScriptObject } from "./script-object.ts";
import { NEVER, Suspensions } from "./suspensions.ts";

/** The host's own work for one `await`. */
const AWAIT_FUEL = 150;
/** Effects and their text pile up until the line is over, so they weigh on the cascade as fuel does. */
const EFFECT_WEIGHT = 200;

/** Runs a zone's scripts, each under its own limits, and tidies up when the outermost event is over. */
export class Runner {
  /** The frame whose code is running. */
  frame: Frame | undefined = undefined;
  /** Set when the running code is to be stopped as its host call returns. */
  mustStop: boolean = false;
  /** Set while scripts start again after an upgrade. */
  resumption: Resumption | undefined = undefined;
  readonly failures: Failures;
  readonly suspensions: Suspensions = new Suspensions();
  private readonly jobs: JobQueue = new JobQueue(this);
  /** The sandbox, unless no script has needed it yet. */
  started: Guest | undefined = undefined;
  private breached: LimitError | undefined = undefined;
  private effectCount: number = 0;
  private textCount: number = 0;
  private depth: number = 0;
  private scopes: number = 0;
  /** Heap growth that nested runs have already answered for. */
  private accounted: number = 0;
  private ranOutOfMemory: Script | undefined = undefined;
  private fatal: Error | undefined = undefined;
  private readonly deferred: (() => void)[] = [];
  private readonly afterEvent: (() => void)[] = [];

  constructor(readonly zone: Zone) {
    this.failures = new Failures(zone, this);
  }

  /** The sandbox starts when the first script does. */
  get guest(): Guest {
    this.started ??= new Guest(this.zone.world.api, new HostCalls(this.zone, this), this.limits.memory);
    return this.started;
  }

  get limits(): Limits {
    return this.zone.world.config.limits;
  }

  get isNestedTooDeep(): boolean {
    return this.depth >= this.limits.nesting;
  }

  get budgetLeft(): number {
    return Math.max(0, this.guest.sandbox.fuelLeft - this.jobs.spentBy(this.frame!)) / this.limits.fuel;
  }

  private get isCascadeSpent(): boolean {
    const { limits } = this;
    return this.zone.world.scheduler.cascade.fuel > limits.fuel * limits.cascade_budgets;
  }

  /** An API function whose work grows with the world bills it here: about one fuel for each thing looked at. */
  charge(fuel: number): void {
    this.started?.sandbox.charge(fuel);
  }

  retain(ref: GuestRef): void {
    this.guest.sandbox.retain(ref);
  }

  releaseAfterEvent(ref: GuestRef): void {
    const { sandbox } = this.guest;
    this.whenEventIsOver(() => sandbox.release(ref));
  }

  /** Makes any further use of an object that has left an error, once the running event is over. */
  retire(object: ScriptObject): void {
    this.whenEventIsOver(() => {
      object.isRetired = true;
    });
  }

  /** Runs `action` when the handlers of the innermost event, or the running callback, have ended. */
  defer(action: () => void): void {
    if (this.scopes === 0) action();
    else this.deferred.push(action);
  }

  /** Brackets an event. A sequence such as a death opens one scope around all of its events. */
  openScope(): number {
    this.scopes++;
    return this.deferred.length;
  }

  closeScope(scope: number): void {
    while (this.deferred.length > scope) for (const action of this.deferred.splice(scope)) action();
    if (this.scopes === 1 && this.started) this.keepHealthy(this.started);
    if (--this.scopes === 0) this.finishEvent();
  }

  /** Whether the running handler may still have an effect. */
  countEffect(): boolean {
    this.zone.world.scheduler.cascade.fuel += EFFECT_WEIGHT;
    if (this.frame === undefined || ++this.effectCount <= this.limits.effects) return true;
    this.breach(new LimitError("effects", `${this.frame.label} had more than ${this.limits.effects} effects`));
    return false;
  }

  countText(letters: number): void {
    this.textCount += letters;
    this.zone.world.scheduler.cascade.fuel += letters;
    if (this.textCount <= this.limits.text_size) return;
    throw new LimitError(
      "text_size",
      `One handler gave the host more than ${formatSize(this.limits.text_size)} of text`,
    );
  }

  /** Ends the running handler as its host call returns; with no reason, silently. */
  breach(reason?: LimitError): void {
    this.mustStop = true;
    this.breached ??= reason;
  }

  /** For a failure outside the scripts, such as the database's: it is thrown once the guest has unwound. */
  abort(error: Error): void {
    this.fatal ??= error;
    this.breach();
  }

  /** The guest goes on after an `await`. */
  resume(token: number): void {
    const frame = this.suspensions.resume(token);
    if (frame && this.jobs.allows(frame)) this.frame = frame;
    else this.breach();
  }

  /** The guest is about to wait for a promise. Returns the token to `resume` with. */
  suspend(frame: Frame): number {
    const { fuel } = this.limits;
    this.charge(AWAIT_FUEL);
    if (this.jobs.allows(frame) && !this.jobs.isOverBudget(frame)) return this.suspensions.suspend(frame);
    this.breach(this.jobs.allows(frame) ? outOfFuel(frame, fuel) : undefined);
    return NEVER;
  }

  /** Whether one more handler may start. If not, the one that asked for it is stopped. */
  admit(frame: Frame): boolean {
    const { limits } = this;
    if (this.isNestedTooDeep) {
      this.breach(this.tooDeep());
      return false;
    }
    const { cascade } = this.zone.world.scheduler;
    const { file } = frame.script;
    const cause = this.frame?.script.file ?? (cascade.sender || file);
    cascade.events++;
    countEvent(cascade, frame, cause, limits);
    if (cascade.events <= limits.cascade && !this.isCascadeSpent) return true;
    const isCausesFault = isToBlame(cascade, cause, limits);
    const isOwnFault = isToBlame(cascade, file, limits);
    if (!isCausesFault && !isOwnFault) return true;
    this.cutCascade(frame, isCausesFault && this.frame !== undefined, isOwnFault ? undefined : cause);
    // What is dropped must not use up the others' reserve.
    cascade.events--;
    return false;
  }

  /** Whether the cascade has run out of fuel, through this frame's script. */
  hasSpentCascade({ script }: Frame): boolean {
    return this.isCascadeSpent && isToBlame(this.zone.world.scheduler.cascade, script.file, this.limits);
  }

  /** Reports, once, that an event has caused too much: by stopping the running handler, or else at `sender` or `frame`. */
  cutCascade(frame: Frame, isInHandler: boolean, sender?: string): void {
    const { cascade } = this.zone.world.scheduler;
    if (cascade.isCut) {
      if (isInHandler) this.breach();
      return;
    }
    cascade.isCut = true;
    const { cascade: events, cascade_budgets: budgets } = this.limits;
    const reason = this.isCascadeSpent
      ? new LimitError("cascade_budgets", `One event caused more than ${budgets} budgets of work without time passing`)
      : new LimitError("cascade", `One event caused more than ${events} others without time passing`);
    reason.message += whatRepeats(repeatedHandlers(cascade));
    if (isInHandler) this.breach(reason);
    else if (sender !== undefined) this.failures.strike(sender, reason.message);
    else this.failures.reportLimit(frame.script, this.failures.locate(frame), reason.message);
  }

  callBack(frame: Frame, fn: GuestRef, args: readonly unknown[]): number {
    if (!this.admit(frame)) return 0;
    const scope = this.openScope();
    const { guest } = this;
    const encoded = args.map((arg) => guest.encode(arg));
    const { number } = this.run(frame, fn, encoded, "number", true);
    this.closeScope(scope);
    return number;
  }

  /** Runs guest code in a frame, inside a scope. A failure has been reported by the time it returns. */
  run(frame: Frame, fn: GuestRef, args: readonly HostValue[], keep: Keep, isCallback: boolean): Outcome {
    const { frame: outer, effectCount, textCount, mustStop, breached, accounted } = this;
    const { sandbox } = this.guest;
    const { script } = frame;
    const { strikes } = script;
    const { lastToken } = this.suspensions;
    const { world } = this.zone;
    const { runningIn } = world;
    const { cascade } = world.scheduler;
    const bytes = sandbox.bytesUsed;
    const work = cascade.fuel;
    if (outer && sandbox.hasJobs) this.jobs.attribute(outer);
    this.frame = frame;
    world.runningIn = this.zone;
    this.effectCount = this.textCount = this.accounted = 0;
    this.mustStop = false;
    this.breached = undefined;
    this.depth++;
    script.running++;
    this.zone.world.watcher?.ran(frame);
    const outcome = sandbox.call(fn, args, this.limits.fuel, keep);
    this.conclude(frame, outcome);
    if (!outcome.failed) warnNearBudget(frame, outcome.fuel, this.limits.fuel);
    const hasMore = sandbox.hasJobs || this.failures.hasRejections;
    if (hasMore) this.jobs.book(frame, outcome.fuel, outcome.stop !== undefined);
    const fuel = outcome.fuel + (hasMore && this.depth === 1 ? this.jobs.drain(frame) : 0);
    world.instruments.profile?.record(frame, isCallback, fuel);
    // A handler that is still waiting, or still running further out, has not shown that it behaves.
    if (--script.running === 0 && script.strikes === strikes && this.suspensions.lastToken === lastToken)
      script.strikes = 0;
    if (cascade.isTimed && this.depth === 1) bookLoad(frame, cascade.fuel - work);
    script.growth += sandbox.bytesUsed - bytes - this.accounted;
    this.accounted = accounted + sandbox.bytesUsed - bytes;
    this.depth--;
    this.frame = outer;
    world.runningIn = runningIn;
    this.effectCount = effectCount;
    this.textCount = textCount;
    this.mustStop = mustStop || this.fatal !== undefined;
    this.breached = breached;
    return outcome;
  }

  /** Books an entry that has ended, and returns whether it passed a limit. */
  conclude(frame: Frame, outcome: Outcome): boolean {
    const { cascade } = this.zone.world.scheduler;
    cascade.fuel += outcome.fuel;
    countWork(cascade, frame, this.limits);
    if (!outcome.failed) return false;
    const { breached } = this;
    this.mustStop = false;
    this.breached = undefined;
    outcome.number = 0;
    if (outcome.stop === "memory") this.ranOutOfMemory = frame.script;
    this.failures.report(frame, outcome, breached);
    return outcome.stop !== undefined && (outcome.stop !== "host" || breached !== undefined);
  }

  /** Drops the sandbox. The next script to run starts a new one. */
  close(): void {
    this.started?.close();
    this.started = undefined;
  }

  /** The innermost handler may be a bystander, called in by a script that recurses. */
  private tooDeep(): LimitError {
    const what = `Events were nested more than ${this.limits.nesting} deep`;
    const recursing = [...this.zone.loaded.byFile.values()].find(({ running }) => running > 1);
    if (!recursing || (this.frame?.script.running ?? 0) > 1) return new LimitError("nesting", what);
    return new NeighbourLimitError("nesting", what, `It is ${recursing.file} that recurses.`);
  }

  private whenEventIsOver(action: () => void): void {
    if (this.scopes === 0) action();
    else this.afterEvent.push(action);
  }

  private keepHealthy({ sandbox }: Guest): void {
    const { ranOutOfMemory } = this;
    this.ranOutOfMemory = undefined;
    if (sandbox.isLost) restartSandbox(this.zone);
    else if (ranOutOfMemory || sandbox.bytesUsed > this.limits.memory) {
      this.runAfterEvent();
      relieveMemory(this.zone, ranOutOfMemory);
    }
  }

  private runAfterEvent(): void {
    for (const action of this.afterEvent.splice(0)) action();
  }

  private finishEvent(): void {
    if (this.afterEvent.length > 0) this.runAfterEvent();
    this.started?.sweepIfDue();
    const { fatal } = this;
    if (!fatal) return;
    this.fatal = undefined;
    this.mustStop = false;
    throw fatal;
  }
}
