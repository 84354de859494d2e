import { readFileSync } from "node:fs";
import { assetPath } from "../base/assets.ts";
import { ALLOCATOR, MEMORY, OVER_CEILING } from "./layout.ts";

/** The metered module's exports: tools/wasm/pinned.ts and tools/wasm/bridge.ts. */
export interface QuickJs {
  initialize(): void;
  malloc(size: number): number;
  free(pointer: number): void;
  countedMalloc(allocator: number, size: number): number;
  setMaxStackSize(runtime: number, size: number): void;
  setStackPointer(address: number): void;
  newRuntime(): number;
  newContext(runtime: number, intrinsics: number): number;
  newFunction(context: number, name: number, length: number, isConstructor: number, id: number): number;
  enableInterrupts(runtime: number): void;
  evaluate(context: number, code: number, size: number, file: number, detectModule: number, flags: number): number;
  runJobs(runtime: number, count: number, contextOut: number): number;
  promiseState(context: number, slot: number): number;
  promiseResult(context: number, slot: number): number;
  call(context: number, slots: number, argc: number): void;
  freeValue(context: number, slot: number): void;
  collectGarbage(runtime: number): void;
  getFuel(): number;
  setFuel(fuel: number): void;
}

/** Everything that the guest can ask of the outside. */
export interface Outside {
  /** Returns the address of the answer. */
  hostCall(id: number, self: number, argc: number, argv: number): number;
  shouldStop(): boolean;
  readonly clock: number;
}

export class OutOfMemory extends Error {}

export interface Memory {
  readonly bytes: Buffer;
  readonly words: Int32Array;
}

export interface Snapshot {
  readonly statics: Buffer;
  readonly heap: Buffer;
  readonly heapSize: number;
}

const TIME_FIELDS_SIZE = 40;
const GROWTH = 1.25;
const NOT_SUPPORTED = 52;
const ALLOCATOR_EXPORTS = ["countedMalloc", "countedFree", "countedRealloc", "usableSize"];

let compiled: WebAssembly.Module | undefined;

/** One instance of the metered module, with a memory of its own. */
export class Instance {
  readonly quickjs: QuickJs;
  readonly trackerSlot: number;
  outside!: Outside;
  bytes: Buffer;
  words: Int32Array;
  private readonly memory: WebAssembly.Memory;

  constructor(readonly maxPages: number) {
    compiled ??= new WebAssembly.Module(readFileSync(assetPath("quickjs.wasm")));
    this.memory = new WebAssembly.Memory({ initial: MEMORY.initialPages, maximum: maxPages });
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    const { exports } = new WebAssembly.Instance(compiled, { a: this.imports() });
    const table = exports.table as WebAssembly.Table;
    for (const [index, name] of ALLOCATOR_EXPORTS.entries()) table.set(ALLOCATOR.firstTableSlot + index, exports[name]);
    this.trackerSlot = table.grow(1, exports.trackRejection);
    // Copied because the exports object is a slow dictionary.
    this.quickjs = { ...exports } as unknown as QuickJs;
  }

  get heapSize(): number {
    return this.words[MEMORY.heapEndPointer >> 2]! - MEMORY.heapStart;
  }

  /** Copies all state, into the buffers of `spare` if they fit. Valid only while no guest code is running. */
  snapshot(spare?: Snapshot): Snapshot {
    const { heapSize } = this;
    const fits = spare !== undefined && spare.heap.length >= heapSize;
    const statics = spare?.statics ?? Buffer.allocUnsafeSlow(MEMORY.staticEnd);
    const heap = fits ? spare.heap : Buffer.allocUnsafeSlow(Math.ceil(heapSize * GROWTH));
    this.bytes.copy(statics, 0, 0, MEMORY.staticEnd);
    this.bytes.copy(heap, 0, MEMORY.heapStart, MEMORY.heapStart + heapSize);
    return { statics, heap, heapSize };
  }

  restore({ statics, heap, heapSize }: Snapshot): void {
    statics.copy(this.bytes);
    heap.copy(this.bytes, MEMORY.heapStart, 0, heapSize);
    this.quickjs.setStackPointer(MEMORY.heapStart);
  }

  growTo(pages: number): void {
    this.memory.grow(pages - this.bytes.length / MEMORY.pageSize);
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }

  /** Throws rather than fails, so that a script cannot catch running out of memory and carry on. */
  private grow(wanted: number): number {
    const pages = Math.ceil((wanted >>> 0) / MEMORY.pageSize);
    if (wanted === OVER_CEILING || pages > this.maxPages) throw new OutOfMemory();
    this.growTo(Math.min(this.maxPages, Math.ceil(pages * GROWTH)));
    return 1;
  }

  /** Emscripten's imports, by their minified names. None of them reaches the machine. */
  private imports(): WebAssembly.ModuleImports {
    const abort = (): never => {
      throw new WebAssembly.RuntimeError("QuickJS aborted");
    };
    const nothing = (): number => 0;
    const unsupported = (): number => NOT_SUPPORTED;
    return {
      ...{ b: abort, q: abort, r: abort, c: abort },
      ...{ d: unsupported, o: unsupported, e: unsupported, f: unsupported },
      ...{ g: nothing, h: nothing, j: nothing, l: nothing, n: nothing, t: nothing },
      a: this.memory,
      i: (): number => (this.outside.shouldStop() ? 1 : 0),
      k: (wanted: number): number => this.grow(wanted),
      // localtime: QuickJS reads only the offset, and the guest lives in UTC.
      m: (_time: bigint, fields: number): void => void this.bytes.fill(0, fields, fields + TIME_FIELDS_SIZE),
      p: (): number => this.outside.clock,
      s: (_context: number, self: number, argc: number, argv: number, id: number): number =>
        this.outside.hostCall(id, self, argc, argv),
    };
  }
}
