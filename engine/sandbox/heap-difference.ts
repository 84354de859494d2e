// A sandbox's memory as its difference from the image, which is most of any zone's heap.

import type { Instance, Snapshot } from "./instance.ts";
import { MEMORY } from "./layout.ts";

const WORD = 4;
/** A run costs two words of its own, so a shorter gap is cheaper to keep. */
const LONGEST_GAP = 3;
/** Most blocks are untouched, and Node compares one far faster than a loop can. */
const BLOCK = 4096;
/** From this many words on, one copy beats a loop. */
const LONG_RUN = 64;

/** Adds the start and end of each run of words in which `size` bytes of memory, from `address` on, differ from `base`. */
function findRuns({ bytes, words }: Instance, address: number, base: Buffer, size: number, runs: number[]): void {
  const baseWords = new Int32Array(base.buffer, base.byteOffset, size / WORD);
  const first = address / WORD;
  for (let block = 0; block < size; block += BLOCK) {
    const end = Math.min(size, block + BLOCK);
    if (base.compare(bytes, address + block, address + end, block, end) === 0) continue;
    for (let at = block / WORD; at < end / WORD; at++) {
      if (words[first + at] === baseWords[at]) continue;
      if (runs.length > 0 && first + at - runs.at(-1)! <= LONGEST_GAP) runs[runs.length - 1] = first + at + 1;
      else runs.push(first + at, first + at + 1);
    }
  }
}

/** The memory's size in pages, then runs of words: where, how many, and the words. */
export function differenceFrom(image: Snapshot, instance: Instance): Int32Array {
  const { words, heapSize } = instance;
  const runs: number[] = [];
  const heap = MEMORY.heapStart / WORD;
  const shared = Math.min(heapSize, image.heapSize);
  findRuns(instance, 0, image.statics, MEMORY.staticEnd, runs);
  findRuns(instance, MEMORY.heapStart, image.heap, shared, runs);
  runs.push(heap + shared / WORD, heap + heapSize / WORD);
  let length = 1 + runs.length;
  for (let run = 0; run < runs.length; run += 2) length += runs[run + 1]! - runs[run]!;
  const difference = new Int32Array(length);
  difference[0] = words.byteLength / MEMORY.pageSize;
  for (let run = 0, at = 1; run < runs.length; run += 2) {
    const [start, end] = [runs[run]!, runs[run + 1]!];
    difference[at++] = start;
    difference[at++] = end - start;
    if (end - start < LONG_RUN) for (let word = start; word < end; word++) difference[at++] = words[word]!;
    else {
      difference.set(words.subarray(start, end), at);
      at += end - start;
    }
  }
  return difference;
}

/** The instance must hold the image, untouched. */
export function applyDifference(difference: Int32Array, instance: Instance): void {
  if (difference[0]! * MEMORY.pageSize > instance.bytes.length) instance.growTo(difference[0]!);
  writeRuns(difference, instance.words);
}

export function writeRuns(difference: Int32Array, words: Int32Array): void {
  for (let at = 1; at < difference.length; ) {
    const start = difference[at++]!;
    const end = start + difference[at++]!;
    if (end - start < LONG_RUN) for (let word = start; word < end; word++) words[word] = difference[at++]!;
    else {
      words.set(difference.subarray(at, at + end - start), start);
      at += end - start;
    }
  }
}
