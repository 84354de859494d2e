import { Abandoned, Arrived, Executor, type Host, NO_SAFE_POINT } from "./executor.ts";
import { differenceFrom } from "./heap-difference.ts";
import type { Image } from "./image.ts";
import { type Instance, OutOfMemory } from "./instance.ts";
import { Entry, Journal, type Keep, STOP } from "./journal.ts";
import { type KeptData, readKept } from "./kept-data.ts";
import { MEMORY, RUNTIME } from "./layout.ts";
import { ANSWER_SLOT, FIRST_CALL_SLOT, Machine } from "./machine.ts";
import { Outcome, type StopCause } from "./outcome.ts";
import { returnInstance, takeInstance } from "./pool.ts";
import type { GuestRef, HostValue } from "./values.ts";

/** For entries that run only the host's own guest code, or free memory. */
export const SERVICE_FUEL = 500_000_000;
const PROBE_FUEL = 5_000_000;
const NO_ARGS: readonly HostValue[] = [];
const NO_CEILING = -1;
/** In a zone that is nearly full, a handler may still borrow this share: the hoarder pays afterwards. */
const HEADROOM = 0.25;
/** The instance's real maximum, over the limit: the headroom, and room for fragmentation. */
const RESERVE = 1.5;

/** One zone's guest. Every entry is metered and journalled, and one that traps is rewound. */
export class Sandbox {
  private readonly instance: Instance;
  private readonly machine: Machine;
  private readonly journal: Journal;
  private readonly executor: Executor;
  private depth: number = 0;

  constructor(
    private readonly image: Image,
    readonly host: Host,
    readonly memoryLimit: number,
  ) {
    const pages = Math.ceil((MEMORY.heapStart + memoryLimit * RESERVE) / MEMORY.pageSize);
    this.instance = takeInstance(Math.max(MEMORY.initialPages, pages));
    this.instance.restore(image.snapshot);
    this.machine = new Machine(this.instance, image.roots);
    this.journal = new Journal(this.instance, image.snapshot);
    this.executor = new Executor(this.machine, this.journal, host);
    this.instance.outside = this.executor;
  }

  get bytesUsed(): number {
    return this.machine.bytesUsed;
  }

  get hasJobs(): boolean {
    return !this.isLost && this.machine.hasJobs;
  }

  /** A job is known by its address for as long as it is queued. */
  get nextJob(): number {
    return this.machine.nextJob;
  }

  jobsFromLast(): Iterable<number> {
    return this.isLost ? [] : this.machine.jobsFromLast();
  }

  get isLost(): boolean {
    return this.executor.isLost;
  }

  /** Fuel that the running entry has left before its soft stop. */
  get fuelLeft(): number {
    return Math.max(0, this.machine.quickjs.getFuel() - this.executor.floor);
  }

  /** Bills the running entry for work that the host does for it. */
  charge(fuel: number): void {
    if (this.depth > 0) this.executor.charge(fuel);
  }

  call(callee: GuestRef, args: readonly HostValue[], fuel: number, keep: Keep): Outcome {
    return this.enter(new Entry("call", callee, args, fuel, keep, this.host.now()));
  }

  evaluate(code: string, file: string, fuel: number): Outcome {
    return this.enter(new Entry("evaluate", undefined, [code, file], fuel, "ref", this.host.now()));
  }

  /** Runs one promise job. A doomed job is stopped at its first step, which is how jobs are thrown away. */
  runJob(fuel: number, isDoomed: boolean): Outcome {
    const entry = new Entry("job", undefined, NO_ARGS, fuel, "number", this.host.now());
    entry.doomed = isDoomed;
    return this.enter(entry);
  }

  collectGarbage(): void {
    this.enter(this.housekeeping("collect", undefined));
  }

  /** Keeps a value that a host call was passed, until `release`. */
  retain(ref: GuestRef): GuestRef {
    const entry = this.housekeeping("retain", ref);
    entry.kept = ref;
    this.keepBooks(entry);
    return ref;
  }

  release(ref: GuestRef): void {
    if (!ref.lost) this.keepBooks(this.housekeeping("release", ref));
  }

  /** Whether the guest holds the value too, besides the host's one reference. */
  isShared(ref: GuestRef): boolean {
    return this.machine.references(ref) > 1;
  }

  /** Measures something destructive and then undoes it. Only between entries. */
  tryOut<T>(experiment: () => T): T {
    this.journal.takeCheckpoint();
    this.depth++;
    const result = experiment();
    this.depth--;
    this.journal.truncate(0);
    this.journal.restoreCheckpoint();
    return result;
  }

  /** All that the guest holds. Only between entries. */
  save(): Int32Array {
    return differenceFrom(this.image.snapshot, this.instance);
  }

  /** The data in a map of maps, without running any guest code or changing the heap. Only between entries. */
  readKept({ pointer }: GuestRef, isHandle: (pointer: number) => boolean, onlyFile?: string): KeptData | undefined {
    return readKept(this.instance, this.machine.roots.runtime, pointer, isHandle, onlyFile);
  }

  /** Makes a new sandbox the same as one that was saved from the same image: references into that one are valid here. */
  load(saved: Int32Array): void {
    this.journal.load(saved);
  }

  close(): void {
    this.executor.isLost = true;
    returnInstance(this.instance);
  }

  private housekeeping(action: Entry["action"], subject: GuestRef | undefined): Entry {
    return new Entry(action, subject, NO_ARGS, SERVICE_FUEL, "number", this.executor.clock);
  }

  /** Counting references runs no script and cannot trap. It also happens where no stop can be injected. */
  private keepBooks(entry: Entry): void {
    if (this.isLost) return;
    this.journal.add(entry);
    this.executor.perform(entry);
  }

  private enter(entry: Entry): Outcome {
    const { executor, journal, machine } = this;
    if (executor.isLost) return stopped("lost");
    if (this.depth === 0) journal.checkpointIfDue();
    const { floor, stop } = executor;
    const fuel = machine.quickjs.getFuel();
    const start = journal.length;
    journal.add(entry);
    executor.safePoint = NO_SAFE_POINT;
    this.setCeiling();
    this.depth++;
    let outcome: Outcome;
    try {
      outcome = executor.perform(entry);
    } catch (trap) {
      outcome = this.recover(entry, start, trap);
      executor.floor = floor;
      executor.stop = stop;
      machine.quickjs.setFuel(fuel);
    }
    this.depth--;
    executor.safePoint = journal.length;
    return outcome;
  }

  private setCeiling(): void {
    const borrowed = Math.min(this.machine.bytesUsed, this.memoryLimit) + this.memoryLimit * HEADROOM;
    this.machine.setCeiling(Math.max(this.memoryLimit, borrowed));
  }

  /**
   * A trap leaves the heap in no usable state. This rebuilds it as it was at the entry's last host call and stops
   * the entry there, so that guest and host agree on what happened; failing that, before the entry's first step.
   */
  private recover(entry: Entry, start: number, trap: unknown): Outcome {
    if (trap instanceof Abandoned) return stopped("lost");
    const { executor, journal } = this;
    const cause = this.causeOf(trap);
    const stack = this.probeStack();
    let outcome: Outcome | undefined;
    if (executor.safePoint !== NO_SAFE_POINT) {
      journal.truncate(executor.safePoint);
      journal.add(entry.fuel);
      journal.add(STOP);
      outcome = this.replayThrough(entry);
    }
    if (!outcome && entry.action !== "evaluate" && !entry.doomed) {
      journal.truncate(start + 1);
      entry.doomed = true;
      outcome = this.replayThrough(entry);
    }
    if (!outcome && entry.action === "evaluate") outcome = this.replayWithout(start);
    executor.isLost = outcome === undefined;
    outcome ??= new Outcome();
    outcome.stop = cause;
    outcome.stack = stack;
    outcome.fuel = 2 * entry.fuel;
    return outcome;
  }

  /** Compiling cannot be stopped at a first step, so its place in the journal goes to an entry that does nothing. */
  private replayWithout(start: number): Outcome | undefined {
    const blank = this.housekeeping("retain", this.machine.roots.helpers.list);
    this.journal.truncate(start);
    this.journal.add(blank);
    return this.replayThrough(blank);
  }

  /**
   * Entries around the target are replayed up to it and then dropped: their original native frames
   * are still waiting below, and find memory as they left it.
   */
  private replayThrough(target: Entry): Outcome | undefined {
    const { executor, machine } = this;
    this.journal.restoreCheckpoint();
    machine.top = FIRST_CALL_SLOT;
    machine.inHelper = false;
    machine.setCeiling(NO_CEILING);
    executor.cursor = 0;
    executor.replayEnd = this.journal.length;
    executor.target = target;
    let outcome: Outcome | undefined;
    try {
      executor.replayEntries();
    } catch (signal) {
      if (signal instanceof Arrived) outcome = signal.outcome;
    }
    executor.replayEnd = 0;
    if (outcome) this.setCeiling();
    return outcome;
  }

  private causeOf(trap: unknown): StopCause {
    if (trap instanceof OutOfMemory) return "memory";
    if (trap instanceof RangeError) return "stack";
    return this.machine.quickjs.getFuel() < 0 ? "fuel" : "lost";
  }

  /** The trapped frames are still linked, and the heap is about to be replaced, so asking it does no harm. */
  private probeStack(): string | undefined {
    const { machine } = this;
    machine.quickjs.setFuel(PROBE_FUEL);
    machine.setCeiling(NO_CEILING);
    this.instance.words[(machine.roots.runtime + RUNTIME.stackLimit) >> 2] = 0;
    try {
      machine.callHelper(ANSWER_SLOT, machine.roots.helpers.where, NO_ARGS);
      const stack = machine.read(ANSWER_SLOT);
      return typeof stack === "string" ? stack : undefined;
    } catch {
      return undefined;
    }
  }
}

function stopped(cause: StopCause): Outcome {
  const outcome = new Outcome();
  outcome.stop = cause;
  return outcome;
}
