// Copies `quest.keep` data out of a heap, into a form that any later sandbox can be given.

import { type Cell, type KeptNode, ODD_VALUES, PROPERTY_SIZE } from "../guest/prelude/kept-format.ts";
import { HeapView } from "./heap-view.ts";
import type { Memory } from "./instance.ts";
import { ARRAY, ARRAY_BUFFER, ATOM, CLASS_ID, OBJECT, REGEXP, ROPE, STRING, TAG, VALUE_SIZE, VIEW } from "./layout.ts";

export interface KeptData {
  readonly nodes: KeptNode[];
  readonly entries: [file: string, key: string, value: Cell][];
  /** What a script put into its kept data afterwards, and is not data: "a function". */
  readonly losses: [file: string, key: string, what: string][];
}

/** A longer text is a node, so that it is stored once however many places hold it. */
const LONGEST_INLINE = 40;
const NO_CELLS: Cell[] = [];
const PLAIN_OBJECT: KeptNode = ["Object", NO_CELLS];
const BYTES_PER_ITEM = 256;
/** From `CLASS_ID.firstView` on. */
const VIEWS = [
  ...["Uint8Clamped", "Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32", "BigInt64", "BigUint64"],
  ...["Float16", "Float32", "Float64"],
]
  .map((element) => `${element}Array`)
  .concat("DataView");

function numberCell(value: number | null): Cell {
  if (Number.isFinite(value) && !Object.is(value, -0)) return value;
  return [-1 - ODD_VALUES.findIndex((odd) => Object.is(odd, value))];
}

class KeptReader {
  readonly data: KeptData = { nodes: [], entries: [], losses: [] };
  private readonly cells: Map<number, Cell> = new Map();
  private readonly keys: Map<number, Cell> = new Map();
  /** An object's address and then its node's index, for each that is still empty. */
  private readonly unfilled: number[] = [];
  private readonly lost: Set<string> = new Set();

  constructor(
    private readonly heap: HeapView,
    private readonly objectPrototype: number,
    private readonly isHandle: (pointer: number) => boolean,
  ) {}

  add(file: string, key: string, slot: number): void {
    const value = this.cell(slot);
    while (this.unfilled.length > 0) this.fill(this.unfilled.pop()!, this.unfilled.pop()!);
    if (value !== undefined) this.data.entries.push([file, key, value]);
    for (const what of this.lost) this.data.losses.push([file, key, what]);
    this.lost.clear();
  }

  /** Undefined for what cannot be stored. */
  private cell(slot: number): Cell | undefined {
    const tag = this.heap.tagAt(slot);
    const low = this.heap.word(slot);
    if (tag === TAG.int) return low;
    if (tag < 0 && tag >= TAG.first) return this.shared(tag, low);
    if (tag === TAG.boolean) return low !== 0;
    if (tag === TAG.undefined) return null;
    if (tag === TAG.shortBigInt) return this.node("BigInt", [String(low)]);
    return numberCell(tag === TAG.null ? null : this.heap.floatAt(slot));
  }

  private shared(tag: number, pointer: number): Cell | undefined {
    const { heap, cells } = this;
    if (tag === TAG.string && (heap.word(pointer + STRING.length) & STRING.lengthMask) <= LONGEST_INLINE) {
      const known = heap.word(pointer) > 1 ? cells.get(pointer) : heap.text(pointer);
      if (known !== undefined) return known;
      return cells.set(pointer, heap.text(pointer)).get(pointer);
    }
    // With one reference, it is met only once.
    if (tag === TAG.object && heap.word(pointer) === 1) return this.make(tag, pointer);
    const cell = cells.get(pointer) ?? this.make(tag, pointer);
    if (cell !== undefined) cells.set(pointer, cell);
    return cell;
  }

  private make(tag: number, pointer: number): Cell | undefined {
    const { heap } = this;
    if (tag === TAG.string) return this.node("Text", [heap.text(pointer)]);
    // Left in pieces: joined, it may be far larger than the heap.
    if (tag === TAG.rope) return this.node("Join", [this.cell(pointer + ROPE.left)!, this.cell(pointer + ROPE.right)!]);
    if (tag === TAG.bigInt) return this.node("BigInt", [String(heap.bigInt(pointer))]);
    if (tag === TAG.symbol) {
      return this.node("Symbol", [heap.text(pointer), heap.atomType(pointer) === ATOM.globalSymbol]);
    }
    if (this.isHandle(pointer)) return this.node("Handle", [pointer]);
    const node = this.describe(pointer);
    if (!node) return void this.lost.add("a function, promise or other value that is not data");
    this.unfilled.push(pointer, this.data.nodes.length);
    return [this.data.nodes.push(node) - 1];
  }

  private node(type: string, from: Cell[]): Cell {
    return [this.data.nodes.push([type, from]) - 1];
  }

  private describe(object: number): KeptNode | undefined {
    const { heap, objectPrototype } = this;
    const classId = heap.classOf(object);
    const prototype = heap.prototypeOf(object);
    const data = object + OBJECT.data;
    const isPlain = classId === CLASS_ID.object;
    if (isPlain && prototype === 0) return ["Dictionary", []];
    const isCollection = classId === CLASS_ID.array || classId === CLASS_ID.map || classId === CLASS_ID.set;
    const base = isCollection && prototype !== 0 ? heap.prototypeOf(prototype) : prototype;
    if ((isPlain || isCollection) && base !== objectPrototype) this.lost.add("the class of an object");
    if (isPlain) return PLAIN_OBJECT;
    if (classId === CLASS_ID.array) return ["Array", []];
    if (classId === CLASS_ID.map) return ["Map", []];
    if (classId === CLASS_ID.set) return ["Set", []];
    if (classId === CLASS_ID.date) return ["Date", [this.cell(data)!]];
    if (classId === CLASS_ID.error) return ["Error", []];
    if (classId === CLASS_ID.regExp) return ["RegExp", this.regExp(object)];
    if (classId === CLASS_ID.arrayBuffer) return ["ArrayBuffer", [heap.word(heap.word(data) + ARRAY_BUFFER.length)]];
    const view = VIEWS[classId - CLASS_ID.firstView];
    if (!view) return undefined;
    const part = (offset: number): number => heap.word(heap.word(data) + offset);
    return ["View", [view, this.shared(TAG.object, part(VIEW.buffer))!, part(VIEW.offset), part(VIEW.length)]];
  }

  private regExp(object: number): Cell[] {
    const { heap } = this;
    const flags = heap.memory.bytes.readUInt16LE(heap.word(object + REGEXP.bytecode) + STRING.letters);
    const letters = [...REGEXP.flagLetters].filter((letter, bit) => letter !== "-" && flags & (1 << bit));
    return [this.shared(TAG.string, heap.word(object + REGEXP.pattern))!, letters.join("")];
  }

  private fill(id: number, object: number): void {
    const { heap } = this;
    const node = this.data.nodes[id]!;
    const items = node[0] === "Object" ? NO_CELLS : this.items(object, node[0]);
    const properties: Cell[] = [];
    heap.eachProperty(object, (atom, slot, attributes) => {
      const value = slot === undefined ? void this.lost.add("a getter or setter") : this.cell(slot);
      if (value !== undefined) properties.push(this.key(atom), value, attributes);
    });
    // An array's length is its first property, and must be set last: it may be read-only.
    if (node[0] === "Array") properties.push(...properties.splice(0, PROPERTY_SIZE));
    const isClosed = !heap.hasFlag(object, OBJECT.extensible);
    if (node[0] === "Array" && !isClosed && properties.at(-2) === items.length) properties.length -= PROPERTY_SIZE;
    this.data.nodes[id] = isClosed
      ? [node[0], node[1], items, properties, true]
      : [node[0], node[1], items, properties];
  }

  private items(object: number, type: string): Cell[] {
    const { heap } = this;
    const items: Cell[] = [];
    if (type === "Map" || type === "Set") {
      heap.eachEntry(object, (keySlot, valueSlot) => {
        const key = this.cell(keySlot);
        const value = type === "Map" ? this.cell(valueSlot) : null;
        if (key === undefined || value === undefined) return;
        items.push(key);
        if (type === "Map") items.push(value);
      });
    } else if (type === "Array" && heap.hasFlag(object, OBJECT.fastArray)) {
      const first = heap.word(object + ARRAY.elements);
      const count = heap.word(object + ARRAY.count);
      for (let index = 0; index < count; index++) items.push(this.cell(first + index * VALUE_SIZE) ?? null);
    } else if (type === "ArrayBuffer") {
      const buffer = heap.word(object + OBJECT.data);
      const start = heap.word(buffer + ARRAY_BUFFER.bytes);
      const bytes = heap.memory.bytes.subarray(start, start + heap.word(buffer + ARRAY_BUFFER.length));
      for (let at = 0; at < bytes.length; at += BYTES_PER_ITEM) {
        items.push(at, bytes.toString("latin1", at, at + BYTES_PER_ITEM));
      }
    }
    return items;
  }

  private key(atom: number): Cell {
    if (atom < 0) return atom & ATOM.integerMask;
    const known = this.keys.get(atom);
    if (known !== undefined) return known;
    const pointer = this.heap.atomPointer(atom);
    const key = this.shared(this.heap.atomType(pointer) === ATOM.string ? TAG.string : TAG.symbol, pointer)!;
    this.keys.set(atom, key);
    return key;
  }
}

/** `byFile` is the address of the prelude's map: file to key to value. Undefined if nothing is kept. */
export function readKept(
  memory: Memory,
  runtime: number,
  byFile: number,
  isHandle: (pointer: number) => boolean,
  onlyFile?: string,
): KeptData | undefined {
  const heap = new HeapView(memory, runtime);
  let reader: KeptReader | undefined;
  heap.eachEntry(byFile, (file, byKey) => {
    if (onlyFile !== undefined && heap.textAt(file) !== onlyFile) return;
    reader ??= new KeptReader(heap, heap.prototypeOf(heap.prototypeOf(byFile)), isHandle);
    heap.eachEntry(heap.word(byKey), (key, value) => reader!.add(heap.textAt(file), heap.textAt(key), value));
  });
  return reader?.data;
}
