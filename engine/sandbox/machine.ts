import type { Instance, QuickJs } from "./instance.ts";
import {
  ALLOCATOR,
  CONTEXT,
  FLOAT_OFFSET,
  LIST,
  MEMORY,
  NAN_HIGH_WORD,
  OBJECT,
  RUNTIME,
  STRING,
  TAG,
  VALUE_SIZE,
} from "./layout.ts";
import { newString, readString, stringLength } from "./strings.ts";
import { GuestRecord, GuestRef, type GuestValue, type HostValue } from "./values.ts";

/** Guest functions that the machine itself needs. */
export interface Helpers {
  readonly list: GuestRef;
  readonly record: GuestRef;
  readonly fail: GuestRef;
  readonly where: GuestRef;
}

export interface Roots {
  readonly runtime: number;
  readonly context: number;
  /** QuickJS's class ids of things that can be called. */
  readonly functionClasses: Set<number>;
  helpers: Helpers;
}

// The far end of the stack's area is never reached, so the host keeps its value slots there.
export const ANSWER_SLOT: number = MEMORY.staticEnd;
const LAST_REFERENCE_SLOT = ANSWER_SLOT + VALUE_SIZE;
export const TRACKER_SLOTS: number = LAST_REFERENCE_SLOT + VALUE_SIZE;
export const FIRST_CALL_SLOT: number = TRACKER_SLOTS + 3 * VALUE_SIZE;

const EVAL_STRICT = 1 << 3;
const FLOAT = new Float64Array(1);
const FLOAT_WORDS = new Int32Array(FLOAT.buffer);

/** Values and calls on one QuickJS heap, with no limits and no history. `Sandbox` adds both. */
export class Machine {
  readonly quickjs: QuickJs;
  /** The first free value slot; calls nest. */
  top: number = FIRST_CALL_SLOT;
  /** While the host's own helpers run, a stop has to wait. */
  inHelper: boolean = false;
  private readonly allocator: number;

  constructor(
    readonly instance: Instance,
    readonly roots: Roots,
  ) {
    this.quickjs = instance.quickjs;
    this.allocator = roots.runtime + RUNTIME.allocator;
  }

  get bytesUsed(): number {
    return this.instance.words[(this.allocator + ALLOCATOR.used) >> 2]!;
  }

  get hasJobs(): boolean {
    const head = this.roots.runtime + RUNTIME.jobs;
    return this.instance.words[head >> 2] !== head;
  }

  /** The address of the oldest job. */
  get nextJob(): number {
    return this.instance.words[(this.roots.runtime + RUNTIME.jobs + LIST.next) >> 2]!;
  }

  *jobsFromLast(): Generator<number> {
    const head = this.roots.runtime + RUNTIME.jobs;
    const before = (link: number): number => this.instance.words[(link + LIST.previous) >> 2]!;
    for (let job = before(head); job !== head; job = before(job)) yield job;
  }

  setCeiling(bytes: number): void {
    this.instance.words[(this.allocator + ALLOCATOR.ceiling) >> 2] = bytes;
  }

  /** QuickJS asks whether to stop after this many calls and backward jumps. */
  pollAfter(steps: number): void {
    this.instance.words[(this.roots.context + CONTEXT.pollCountdown) >> 2] = steps;
  }

  tagAt(slot: number): number {
    return this.instance.words[(slot >> 2) + 1]!;
  }

  references({ pointer }: GuestRef): number {
    return this.instance.words[pointer >> 2]!;
  }

  classOf(pointer: number): number {
    return this.instance.bytes[pointer + OBJECT.classId]!;
  }

  /** The length of the string in a slot; 0 for other values. */
  lengthAt(slot: number): number {
    const tag = this.tagAt(slot);
    if (tag !== TAG.string && tag !== TAG.rope) return 0;
    return stringLength(this.instance, tag, this.instance.words[slot >> 2]!);
  }

  /** The length of a string in one piece with a byte a letter; below 0 for any other value. */
  narrowLengthAt(slot: number): number {
    const { words } = this.instance;
    return this.tagAt(slot) === TAG.string ? words[(words[slot >> 2]! + STRING.length) >> 2]! : -1;
  }

  read(slot: number): GuestValue {
    const { words } = this.instance;
    const low = words[slot >> 2]!;
    const tag = words[(slot >> 2) + 1]!;
    if (tag === TAG.int) return low;
    if (tag === TAG.string || tag === TAG.rope) return readString(this.instance, tag, low);
    if (tag === TAG.object) return new GuestRef(tag, low, this.roots.functionClasses.has(this.classOf(low)));
    if (tag === TAG.undefined) return undefined;
    if (tag === TAG.boolean) return low !== 0;
    if (tag === TAG.null) return null;
    if (tag >= TAG.first && tag < TAG.float) return new GuestRef(tag, low);
    FLOAT_WORDS[0] = low;
    FLOAT_WORDS[1] = tag + FLOAT_OFFSET;
    return FLOAT[0];
  }

  /** The value in a slot, unread. */
  refAt(slot: number): GuestRef {
    return new GuestRef(this.tagAt(slot), this.instance.words[slot >> 2]!);
  }

  put(slot: number, tag: number, low: number): void {
    const { words } = this.instance;
    words[slot >> 2] = low;
    words[(slot >> 2) + 1] = tag;
  }

  /** The slot then owns a reference. */
  write(slot: number, value: HostValue): void {
    if (typeof value === "string") this.put(slot, TAG.string, newString(this.instance, this.allocator, value));
    else if (typeof value === "number") this.writeNumber(slot, value);
    else if (value === undefined) this.put(slot, TAG.undefined, 0);
    else if (value instanceof GuestRef) this.writeRef(slot, value);
    else if (typeof value === "boolean") this.put(slot, TAG.boolean, value ? 1 : 0);
    else if (value === null) this.put(slot, TAG.null, 0);
    else if (value instanceof GuestRecord) this.callHelper(slot, this.roots.helpers.record, value.entries);
    else this.callHelper(slot, this.roots.helpers.list, value);
  }

  retain({ tag, pointer }: GuestRef): void {
    if (tag < 0 && tag >= TAG.first) this.instance.words[pointer >> 2]!++;
  }

  release({ tag, pointer }: GuestRef): void {
    this.drop(tag, pointer);
  }

  free(slot: number): void {
    this.drop(this.tagAt(slot), this.instance.words[slot >> 2]!);
  }

  /** Returns the slot that owns the result, which the next call overwrites. */
  call(callee: GuestRef, args: readonly HostValue[]): number {
    const slots = this.top;
    const first = slots + 2 * VALUE_SIZE;
    const end = first + args.length * VALUE_SIZE;
    this.top = end;
    this.put(slots, callee.tag, callee.pointer);
    this.put(slots + VALUE_SIZE, TAG.undefined, 0);
    for (let index = 0; index < args.length; index++) this.write(first + index * VALUE_SIZE, args[index]);
    // A callback may cancel itself, and with that the host's reference.
    this.retain(callee);
    this.quickjs.call(this.roots.context, slots, args.length);
    for (let slot = first; slot < end; slot += VALUE_SIZE) this.free(slot);
    this.release(callee);
    this.top = slots;
    return slots;
  }

  callHelper(slot: number, helper: GuestRef, args: readonly HostValue[]): void {
    const wasInHelper = this.inHelper;
    this.inHelper = true;
    this.move(this.call(helper, args), slot);
    this.inHelper = wasInHelper;
  }

  evaluate(code: string, file: string): number {
    const text = this.cString(`${file}\0${code}`);
    const skip = Buffer.byteLength(file) + 1;
    const box = this.quickjs.evaluate(this.roots.context, text + skip, Buffer.byteLength(code), text, 0, EVAL_STRICT);
    this.quickjs.free(text);
    return this.unbox(box);
  }

  newFunction(name: string, id: number): GuestRef {
    const text = this.cString(name);
    const slot = this.unbox(this.quickjs.newFunction(this.roots.context, text, 0, 0, id));
    this.quickjs.free(text);
    return this.refAt(slot);
  }

  /** A job's failure comes back as the error itself, not as an exception. */
  runJob(): number {
    return this.unbox(this.quickjs.runJobs(this.roots.runtime, 1, ANSWER_SLOT));
  }

  /** Moves the pending exception to the caller. */
  takeException(): GuestRef | undefined {
    const slot = this.roots.runtime + RUNTIME.exception;
    if (this.tagAt(slot) === TAG.uninitialized) return undefined;
    const exception = this.refAt(slot);
    this.put(slot, TAG.uninitialized, 0);
    return exception;
  }

  unbox(box: number): number {
    this.move(box, this.top);
    this.quickjs.free(box);
    return this.top;
  }

  private drop(tag: number, pointer: number): void {
    if (tag >= 0 || tag < TAG.first) return;
    const { words } = this.instance;
    if (words[pointer >> 2]! > 1) words[pointer >> 2]!--;
    else {
      this.put(LAST_REFERENCE_SLOT, tag, pointer);
      this.quickjs.freeValue(this.roots.context, LAST_REFERENCE_SLOT);
    }
  }

  private move(from: number, to: number): void {
    this.put(to, this.tagAt(from), this.instance.words[from >> 2]!);
  }

  private writeRef(slot: number, value: GuestRef): void {
    this.retain(value);
    this.put(slot, value.tag, value.pointer);
  }

  private writeNumber(slot: number, value: number): void {
    if ((value | 0) === value && (value !== 0 || 1 / value > 0)) {
      this.put(slot, TAG.int, value);
      return;
    }
    FLOAT[0] = value;
    if (Number.isNaN(value)) this.put(slot, NAN_HIGH_WORD - FLOAT_OFFSET, 0);
    else this.put(slot, FLOAT_WORDS[1]! - FLOAT_OFFSET, FLOAT_WORDS[0]!);
  }

  private cString(text: string): number {
    const size = Buffer.byteLength(text);
    const pointer = this.quickjs.malloc(size + 1);
    this.instance.bytes.write(text, pointer);
    this.instance.bytes[pointer + size] = 0;
    return pointer;
  }
}
