import type { Memory } from "./instance.ts";
import { ATOM, BIG_INT, FLOAT_OFFSET, LIST, MAP, OBJECT, PROPERTY, SHAPE, STRING, TAG, VALUE_SIZE } from "./layout.ts";
import { readString } from "./strings.ts";

const FLOAT = new Float64Array(1);
const FLOAT_WORDS = new Int32Array(FLOAT.buffer);
const LIMB = { bytes: 4, bits: 32, hexDigits: 8 } as const;

/** Reads QuickJS's own structures. No guest code runs and nothing is written, so a run is the same if it is looked at. */
export class HeapView {
  constructor(
    readonly memory: Memory,
    private readonly runtime: number,
  ) {}

  word(address: number): number {
    return this.memory.words[address >> 2]!;
  }

  tagAt(slot: number): number {
    return this.word(slot + VALUE_SIZE / 2);
  }

  textAt(slot: number): string {
    return readString(this.memory, this.tagAt(slot), this.word(slot));
  }

  text(string: number): string {
    return readString(this.memory, TAG.string, string);
  }

  floatAt(slot: number): number {
    FLOAT_WORDS[0] = this.word(slot);
    FLOAT_WORDS[1] = this.tagAt(slot) + FLOAT_OFFSET;
    return FLOAT[0]!;
  }

  bigInt(pointer: number): bigint {
    const length = this.word(pointer + BIG_INT.length);
    const limb = (index: number): number => this.word(pointer + BIG_INT.limbs + LIMB.bytes * index) >>> 0;
    const hex = Array.from({ length }, (_, index) => limb(index).toString(16).padStart(LIMB.hexDigits, "0"));
    return BigInt.asIntN(LIMB.bits * length, BigInt(`0x${hex.reverse().join("")}`));
  }

  classOf(object: number): number {
    return this.memory.bytes[object + OBJECT.classId]!;
  }

  hasFlag(object: number, flag: number): boolean {
    return (this.memory.bytes[object + OBJECT.flags]! & flag) !== 0;
  }

  /** 0 for none. */
  prototypeOf(object: number): number {
    return this.word(this.word(object + OBJECT.shape) + SHAPE.prototype);
  }

  /** The string or symbol that names a property. An atom below zero is an array index instead. */
  atomPointer(atom: number): number {
    return this.word(this.word(this.runtime + ATOM.table) + atom * Int32Array.BYTES_PER_ELEMENT);
  }

  atomType(pointer: number): number {
    return this.word(pointer + STRING.hash) >>> ATOM.typeShift;
  }

  /** In their order. `slot` is undefined for an accessor. */
  eachProperty(object: number, visit: (atom: number, slot: number | undefined, attributes: number) => void): void {
    const shape = this.word(object + OBJECT.shape);
    const values = this.word(object + OBJECT.values);
    for (let index = 0, count = this.word(shape + SHAPE.count); index < count; index++) {
      const property = shape + SHAPE.properties + index * SHAPE.propertySize;
      const atom = this.word(property + SHAPE.atom);
      const flags = this.word(property) >>> SHAPE.flagsShift;
      const slot = (flags & PROPERTY.kindMask) === 0 ? values + index * VALUE_SIZE : undefined;
      // A deleted property has no atom.
      if (atom !== 0) visit(atom, slot, flags & PROPERTY.attributesMask);
    }
  }

  /** The slots of a map's or set's keys and values, in their order. */
  eachEntry(map: number, visit: (key: number, value: number) => void): void {
    const head = this.word(map + OBJECT.data) + MAP.records;
    for (let link = this.word(head + LIST.next); link !== head; link = this.word(link + LIST.next)) {
      const record = link - MAP.link;
      if (this.memory.bytes[record + MAP.isDeleted] === 0) visit(record + MAP.key, record + MAP.value);
    }
  }
}
