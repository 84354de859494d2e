import type { Outside, QuickJs } from "./instance.ts";
import { type Answer, Entry, type Journal, Refusal, STOP } from "./journal.ts";
import { COVERAGE_CALL, PROMISE_FULFILLED, REJECTION_CALL, TAG, VALUE_SIZE, WORD_CALL } from "./layout.ts";
import { ANSWER_SLOT, type Machine } from "./machine.ts";
import { Outcome } from "./outcome.ts";
import { hasWord } from "./strings.ts";
import type { GuestRef, GuestValue } from "./values.ts";

/** The host, as the guest reaches it. None of these may throw. */
export interface Host {
  /** `self` is the address of the object that the function was called on, or 0; `letters` is the length of all text. */
  call(id: number, self: number, args: GuestValue[], letters: number): Answer;
  /** A promise was rejected with no handler, or has got one since. */
  rejected(promise: GuestRef, reason: GuestRef, isHandled: boolean): void;
  covered(probe: number): void;
  /** Ends the entry, for an argument too long to read. */
  tooLong(): Answer;
  readonly longestText: number;
  now(): number;
}

/** Thrown through the frames of a replay once it has reached the moment that it was after. */
export class Arrived {
  constructor(readonly outcome: Outcome) {}
}

/** Thrown through the frames of a sandbox that cannot go on. */
export class Abandoned {}

export const NO_SAFE_POINT = -1;
const POLL_INTERVAL = 2000;
/** Enough steps for an async function to reject with the stop, whose stack says where it was. */
const STEPS_AFTER_STOP = 3;
/** A search can take the square of its length, and is charged only the length. */
const LONGEST_SEARCHED = 128;
const CALL_FUEL = 8;
const ENTRY_FUEL = 16;
const LETTERS_PER_FUEL_LOG2 = 4;

/** Runs entries and serves their host calls: live, writing the journal, or again from the journal. */
export class Executor implements Outside {
  clock: number = 0;
  /** Below this much fuel the running entry gets the soft stop. At zero it gets the hard one. */
  floor: number = 0;
  stop: "fuel" | "host" | undefined = undefined;
  /** The last place in the journal at which the running entry was inside a host call. */
  safePoint: number = NO_SAFE_POINT;
  /** While replaying: the next item to read, the end of the record, and the entry to stop after. */
  cursor: number = 0;
  replayEnd: number = 0;
  target: Entry | undefined = undefined;
  isLost: boolean = false;
  private hasPolledStop: boolean = false;
  private readonly quickjs: QuickJs;

  constructor(
    private readonly machine: Machine,
    private readonly journal: Journal,
    private readonly host: Host,
  ) {
    this.quickjs = machine.quickjs;
  }

  perform(entry: Entry): Outcome {
    const { quickjs, machine, floor, stop, hasPolledStop } = this;
    const outerFuel = quickjs.getFuel();
    const tank = 2 * entry.fuel;
    this.clock = entry.clock;
    this.floor = entry.fuel;
    this.stop = entry.doomed ? "host" : undefined;
    this.hasPolledStop = entry.doomed;
    quickjs.setFuel(tank);
    machine.pollAfter(entry.doomed ? 1 : POLL_INTERVAL);
    const outcome = new Outcome();
    this.act(entry, outcome);
    outcome.fuel = tank - quickjs.getFuel() + ENTRY_FUEL;
    outcome.stop = this.stop ?? (outcome.fuel > entry.fuel ? "fuel" : undefined);
    this.journal.work += outcome.fuel;
    this.floor = floor;
    this.stop = stop;
    this.hasPolledStop = hasPolledStop;
    quickjs.setFuel(outerFuel);
    machine.pollAfter(stop ? 1 : POLL_INTERVAL);
    return outcome;
  }

  /** Performs the journal's entries up to the next answer, or its end. */
  replayEntries(): void {
    while (this.cursor < this.replayEnd) {
      const entry = this.journal.items[this.cursor];
      if (!(entry instanceof Entry)) return;
      this.cursor++;
      const outcome = this.perform(entry);
      if (entry === this.target) throw new Arrived(outcome);
    }
  }

  shouldStop(): boolean {
    if (this.machine.inHelper || !this.hasToStop()) {
      this.machine.pollAfter(this.stop ? 1 : POLL_INTERVAL);
      return false;
    }
    // A promise swallows the stop. Repeating it at every step leaves nothing to carry on with.
    this.machine.pollAfter(this.hasPolledStop ? 1 : STEPS_AFTER_STOP);
    this.hasPolledStop = true;
    return true;
  }

  hostCall(id: number, self: number, argc: number, argv: number): number {
    if (id === WORD_CALL) return argc === 2 ? this.searchWord(argv, argv + VALUE_SIZE) : 0;
    const isReplay = this.cursor < this.replayEnd;
    if (id === COVERAGE_CALL) {
      if (!isReplay) this.host.covered(this.machine.read(argv) as number);
      return 0;
    }
    if (id !== REJECTION_CALL && this.hasToStop()) return this.deliver(STOP);
    if (isReplay) return this.deliver(this.recordedAnswer());
    const answer = id === REJECTION_CALL ? this.trackRejection(argv) : this.liveAnswer(id, self, argc, argv);
    this.journal.add(this.quickjs.getFuel());
    this.journal.add(answer);
    return this.deliver(answer);
  }

  charge(fuel: number): void {
    // Host work never causes the hard stop: the soft one follows at the next step.
    const left = this.quickjs.getFuel();
    this.quickjs.setFuel(Math.max(left - fuel, Math.min(left, this.floor - 1)));
  }

  private hasToStop(): boolean {
    if (this.stop === undefined && this.quickjs.getFuel() < this.floor) this.stop = "fuel";
    return this.stop !== undefined;
  }

  private liveAnswer(id: number, self: number, argc: number, argv: number): Answer {
    const { machine } = this;
    let letters = 0;
    for (let index = 0; index < argc; index++) letters += machine.lengthAt(argv + index * VALUE_SIZE);
    this.charge(CALL_FUEL + argc + (letters >>> LETTERS_PER_FUEL_LOG2));
    let answer: Answer;
    if (letters > this.host.longestText) answer = this.host.tooLong();
    else {
      const args: GuestValue[] = new Array(argc);
      for (let index = 0; index < argc; index++) args[index] = machine.read(argv + index * VALUE_SIZE);
      answer = this.host.call(
        id,
        machine.tagAt(self) === TAG.object ? machine.instance.words[self >> 2]! : 0,
        args,
        letters,
      );
    }
    if (this.isLost) throw new Abandoned();
    this.safePoint = this.journal.length;
    return answer;
  }

  /** It depends on the heap alone, so the journal need not know of it. */
  private searchWord(text: number, word: number): number {
    const { machine } = this;
    const textLength = machine.narrowLengthAt(text);
    const wordLength = machine.narrowLengthAt(word);
    if (textLength < 0 || textLength > LONGEST_SEARCHED || wordLength < 0) return 0;
    this.charge(textLength);
    const { instance } = machine;
    const isFound = hasWord(instance, instance.words[text >> 2]!, instance.words[word >> 2]!);
    machine.put(ANSWER_SLOT, TAG.boolean, isFound ? 1 : 0);
    return ANSWER_SLOT;
  }

  private trackRejection(argv: number): undefined {
    const { machine } = this;
    this.host.rejected(
      machine.refAt(argv),
      machine.refAt(argv + VALUE_SIZE),
      machine.read(argv + 2 * VALUE_SIZE) !== 0,
    );
  }

  private recordedAnswer(): Answer {
    this.replayEntries();
    this.quickjs.setFuel(this.journal.items[this.cursor++] as number);
    return this.journal.items[this.cursor++] as Answer;
  }

  private deliver(answer: Answer): number {
    if (answer === undefined) return 0;
    const { machine } = this;
    if (answer === STOP) {
      // Only QuickJS can make an error that nothing catches, and it does so at the next call.
      this.stop ??= "host";
      machine.pollAfter(1);
      machine.call(machine.roots.helpers.where, []);
      machine.put(ANSWER_SLOT, TAG.exception, 0);
    } else if (answer instanceof Refusal) machine.callHelper(ANSWER_SLOT, machine.roots.helpers.fail, [answer.message]);
    else machine.write(ANSWER_SLOT, answer);
    return ANSWER_SLOT;
  }

  private act(entry: Entry, outcome: Outcome): void {
    const { machine } = this;
    const { action, subject, args } = entry;
    if (action === "call") this.collect(machine.call(subject!, args), entry, outcome);
    else if (action === "retain") machine.retain(subject!);
    else if (action === "release") machine.release(subject!);
    else if (action === "job") this.collect(machine.runJob(), entry, outcome);
    else if (action === "evaluate")
      this.collect(machine.evaluate(args[0] as string, args[1] as string), entry, outcome);
    else this.quickjs.collectGarbage(machine.roots.runtime);
  }

  private collect(slot: number, entry: Entry, outcome: Outcome): void {
    const { machine } = this;
    const tag = machine.tagAt(slot);
    if (tag === TAG.exception) outcome.error = machine.takeException();
    else if (entry.keep === "ref") outcome.ref = machine.refAt(slot);
    else if (tag !== TAG.undefined) {
      if (entry.keep === "number") outcome.number = this.verdict(slot);
      else if (machine.lengthAt(slot) <= this.host.longestText) outcome.text = String(machine.read(slot));
      machine.free(slot);
    }
    entry.kept ??= outcome.error ?? outcome.ref;
  }

  /** A handler's numeric result. An async handler has one if it finished without waiting. */
  private verdict(slot: number): number {
    const { machine, quickjs } = this;
    const tag = machine.tagAt(slot);
    if (tag === TAG.string || tag === TAG.rope) return 0;
    if (tag !== TAG.object) {
      const value = machine.read(slot);
      return typeof value === "number" && Number.isFinite(value) ? Math.floor(value) : value === true ? 1 : 0;
    }
    const { context } = machine.roots;
    if (quickjs.promiseState(context, slot) !== PROMISE_FULFILLED) return 0;
    const box = quickjs.promiseResult(context, slot);
    const result = machine.tagAt(box) === TAG.object ? 0 : this.verdict(box);
    machine.free(box);
    quickjs.free(box);
    return result;
  }
}
