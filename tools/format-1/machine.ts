import { ALLOCATOR, MEMORY, OBJECT, RUNTIME, STRING, TAG, VALUE_SIZE } from "./layout.ts";

export interface Ref {
  readonly tag: number;
  readonly pointer: number;
}

type Value = string | Ref | readonly Ref[];
type Exports = Record<string, (...args: number[]) => number>;

const LAST_REFERENCE_SLOT = MEMORY.staticEnd + VALUE_SIZE;
const TRACKER_SLOTS = LAST_REFERENCE_SLOT + VALUE_SIZE;
const FIRST_CALL_SLOT = TRACKER_SLOTS + 3 * VALUE_SIZE;
const UNLIMITED_FUEL = 2 ** 31 - 1;
const STACK_SIZE = 192 * 1024;
const EVAL_STRICT = 1 << 3;
const NOT_SUPPORTED = 52;
const ALLOCATOR_EXPORTS = ["countedMalloc", "countedFree", "countedRealloc", "usableSize"];

/** Just enough of a sandbox to set up the image. Each allocation, and its order, shows in the result. */
export class Machine {
  readonly runtime: number;
  readonly context: number;
  /** The guest function that makes an array of its arguments. */
  list!: Ref;
  private readonly quickjs: Exports;
  private readonly bytes: Buffer;
  private readonly words: Int32Array;
  private top: number = FIRST_CALL_SLOT;

  constructor(wasm: Uint8Array) {
    const memory = new WebAssembly.Memory({ initial: MEMORY.pages, maximum: MEMORY.pages });
    const imports = Object.fromEntries(
      Array.from("bcdefghijklmnopqrst", (name) => [name, (): number => ("defo".includes(name) ? NOT_SUPPORTED : 0)]),
    );
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(wasm), { a: { ...imports, a: memory } });
    const table = exports.table as WebAssembly.Table;
    for (const [index, name] of ALLOCATOR_EXPORTS.entries()) table.set(ALLOCATOR.firstTableSlot + index, exports[name]);
    const trackerSlot = table.grow(1, exports.trackRejection);
    const quickjs = exports as Exports;
    this.quickjs = quickjs;
    this.bytes = Buffer.from(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    quickjs.setFuel!(UNLIMITED_FUEL);
    quickjs.initialize!();
    this.runtime = quickjs.newRuntime!();
    quickjs.setMaxStackSize!(this.runtime, STACK_SIZE);
    quickjs.enableInterrupts!(this.runtime);
    this.words[(this.runtime + RUNTIME.rejectionTracker) >> 2] = trackerSlot;
    this.words[(this.runtime + RUNTIME.rejectionTrackerData) >> 2] = TRACKER_SLOTS;
    this.context = quickjs.newContext!(this.runtime, 0);
  }

  classOf({ pointer }: Ref): number {
    return this.bytes[pointer + OBJECT.classId]!;
  }

  call(callee: Ref, args: readonly Value[]): Ref {
    const slots = this.top;
    const first = slots + 2 * VALUE_SIZE;
    this.top = first + args.length * VALUE_SIZE;
    this.put(slots, callee);
    this.put(slots + VALUE_SIZE, { tag: TAG.undefined, pointer: 0 });
    for (const [index, arg] of args.entries()) this.put(first + index * VALUE_SIZE, this.own(arg));
    this.own(callee);
    this.quickjs.call!(this.context, slots, args.length);
    for (let slot = first; slot < this.top; slot += VALUE_SIZE) this.release(this.refAt(slot));
    this.release(callee);
    this.top = slots;
    return this.refAt(slots);
  }

  evaluate(code: string, file: string): Ref {
    const text = this.cString(`${file}\0${code}`);
    const start = text + Buffer.byteLength(file) + 1;
    return this.unbox(this.quickjs.evaluate!(this.context, start, Buffer.byteLength(code), text, 0, EVAL_STRICT), text);
  }

  newFunction(name: string, id: number): Ref {
    const text = this.cString(name);
    const made = this.unbox(this.quickjs.newFunction!(this.context, text, 0, 0, id));
    this.quickjs.free!(text);
    return made;
  }

  /** The static data, and then the heap. */
  finish(): Buffer[] {
    this.quickjs.collectGarbage!(this.runtime);
    const heapEnd = this.words[MEMORY.heapEndPointer >> 2];
    return [this.bytes.subarray(0, MEMORY.staticEnd), this.bytes.subarray(MEMORY.heapStart, heapEnd)];
  }

  private own(value: Value): Ref {
    if (typeof value === "string") return this.newString(value);
    if (!("tag" in value)) return this.call(this.list, value);
    this.words[value.pointer >> 2]!++;
    return value;
  }

  private release(ref: Ref): void {
    if (this.words[ref.pointer >> 2]! > 1) {
      this.words[ref.pointer >> 2]!--;
      return;
    }
    this.put(LAST_REFERENCE_SLOT, ref);
    this.quickjs.freeValue!(this.context, LAST_REFERENCE_SLOT);
  }

  private newString(ascii: string): Ref {
    const pointer = this.quickjs.countedMalloc!(this.runtime + RUNTIME.allocator, STRING.letters + ascii.length + 1);
    this.words.set([1, ascii.length, 0, 0], pointer >> 2);
    this.bytes.write(`${ascii}\0`, pointer + STRING.letters, "latin1");
    return { tag: TAG.string, pointer };
  }

  private cString(text: string): number {
    const pointer = this.quickjs.malloc!(Buffer.byteLength(text) + 1);
    this.bytes.write(`${text}\0`, pointer);
    return pointer;
  }

  private unbox(box: number, text?: number): Ref {
    if (text !== undefined) this.quickjs.free!(text);
    const ref = this.refAt(box);
    this.quickjs.free!(box);
    return ref;
  }

  private refAt(slot: number): Ref {
    return { tag: this.words[(slot >> 2) + 1]!, pointer: this.words[slot >> 2]! };
  }

  private put(slot: number, { tag, pointer }: Ref): void {
    this.words.set([pointer, tag], slot >> 2);
  }
}
