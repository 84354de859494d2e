// An image as the build stores it, so that starting costs a read. It never outlives its build, so it has no version.

import type { Image } from "./image.ts";
import { MEMORY } from "./layout.ts";
import type { Helpers } from "./machine.ts";
import { GuestRef } from "./values.ts";

type Refs = Readonly<Record<string, GuestRef>>;

interface Header {
  readonly recipe: string;
  readonly runtime: number;
  readonly context: number;
  readonly functionClasses: number[];
  readonly helpers: Refs;
  readonly installed: Refs;
}

const NEWLINE = 10;
const ALIGNMENT = 8;

function revive(refs: Refs): Refs {
  return Object.fromEntries(Object.entries(refs).map(([name, { tag, pointer }]) => [name, new GuestRef(tag, pointer)]));
}

/** `recipe` is all that the image was made from. */
export function encodeImage({ snapshot, roots, installed }: Image<Refs>, recipe: string): Buffer {
  const header = { ...roots, functionClasses: [...roots.functionClasses], installed, recipe };
  const { statics, heap, heapSize } = snapshot;
  const text = JSON.stringify(header);
  // Snapshots read the memory as words, which must be aligned.
  const padding = " ".repeat(ALIGNMENT - 1 - (Buffer.byteLength(text) % ALIGNMENT));
  return Buffer.concat([Buffer.from(`${text}${padding}\n`), statics, heap.subarray(0, heapSize)]);
}

/** Undefined if it was made from another recipe. */
export function decodeImage<T extends Refs>(file: Buffer, recipe: string): Image<T> | undefined {
  const start = file.indexOf(NEWLINE) + 1;
  const header: Header = JSON.parse(file.toString("utf8", 0, start));
  if (header.recipe !== recipe) return undefined;
  const heap = file.subarray(start + MEMORY.staticEnd);
  return {
    snapshot: { statics: file.subarray(start, start + MEMORY.staticEnd), heap, heapSize: heap.length },
    roots: {
      runtime: header.runtime,
      context: header.context,
      functionClasses: new Set(header.functionClasses),
      helpers: revive(header.helpers) as unknown as Helpers,
    },
    installed: revive(header.installed) as T,
  };
}
