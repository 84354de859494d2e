// A sandbox's memory as its difference from the image, which is most of any zone's heap.

import type { Instance, Snapshot } from "./instance.ts";
import { MEMORY } from "./layout.ts";

const WORD = 4;
/** A run costs two words of its own, so a shorter gap is cheaper to keep. */
const LONGEST_GAP = 3;

function wordsOf({ buffer, byteOffset }: Buffer, bytes: number): Int32Array {
  return new Int32Array(buffer, byteOffset, bytes / WORD);
}

/** Adds the start and end of each run in which `words`, from `first` on, differ from `base`. */
function findRuns(words: Int32Array, first: number, base: Int32Array, runs: number[]): void {
  for (let at = 0; at < base.length; at++) {
    if (words[first + at] === base[at]) continue;
    const start = at;
    let end = at + 1;
    for (at++; at < base.length && at <= end + LONGEST_GAP; at++) if (words[first + at] !== base[at]) end = at + 1;
    runs.push(first + start, first + end);
    at--;
  }
}

/** The memory's size in pages, then runs of words: where, how many, and the words. */
export function differenceFrom(image: Snapshot, { words, heapSize }: Instance): Int32Array {
  const runs: number[] = [];
  const heap = MEMORY.heapStart / WORD;
  const shared = Math.min(heapSize, image.heapSize);
  findRuns(words, 0, wordsOf(image.statics, MEMORY.staticEnd), runs);
  findRuns(words, heap, wordsOf(image.heap, shared), runs);
  runs.push(heap + shared / WORD, heap + heapSize / WORD);
  let length = 1 + runs.length;
  for (let run = 0; run < runs.length; run += 2) length += runs[run + 1]! - runs[run]!;
  const difference = new Int32Array(length);
  difference[0] = words.byteLength / MEMORY.pageSize;
  for (let run = 0, at = 1; run < runs.length; run += 2) {
    const [start, end] = [runs[run]!, runs[run + 1]!];
    difference[at++] = start;
    difference[at++] = end - start;
    for (let word = start; word < end; word++) difference[at++] = words[word]!;
  }
  return difference;
}

/** The instance must hold the image, untouched. */
export function applyDifference(difference: Int32Array, instance: Instance): void {
  instance.growTo(difference[0]!);
  const { words } = instance;
  for (let at = 1; at < difference.length; ) {
    const start = difference[at++]!;
    const end = start + difference[at++]!;
    for (let word = start; word < end; word++) words[word] = difference[at++]!;
  }
}
