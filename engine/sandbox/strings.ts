// Strings are copied straight between the two heaps: exact for NUL and lone surrogates, and no guest code runs.

import type { Instance, Memory } from "./instance.ts";
import { ROPE, STRING, TAG } from "./layout.ts";

/** Up to here a loop beats a call into Node's native code. */
const SHORT = 48;
const LAST_NARROW = 0xff;
const WIDE_LETTER = /[^\0-\xff]/;

interface Latin1Buffer extends Buffer {
  latin1Slice(start: number, end: number): string;
}

export function stringLength({ words }: Instance, tag: number, pointer: number): number {
  return words[(pointer + (tag === TAG.rope ? ROPE.length : STRING.length)) >> 2]! & STRING.lengthMask;
}

export function readString(instance: Memory, tag: number, pointer: number): string {
  const { words, bytes } = instance;
  if (tag === TAG.rope) {
    const left = (pointer + ROPE.left) >> 2;
    const right = (pointer + ROPE.right) >> 2;
    return (
      readString(instance, words[left + 1]!, words[left]!) + readString(instance, words[right + 1]!, words[right]!)
    );
  }
  const header = words[(pointer + STRING.length) >> 2]!;
  const start = pointer + STRING.letters;
  if (header >= 0) return (bytes as Latin1Buffer).latin1Slice(start, start + header);
  return bytes.toString("utf16le", start, start + 2 * (header & STRING.lengthMask));
}

function isWide(text: string): boolean {
  if (text.length > SHORT) return WIDE_LETTER.test(text);
  let all = 0;
  for (let index = 0; index < text.length; index++) all |= text.charCodeAt(index);
  return all > LAST_NARROW;
}

/** Returns a guest string with one reference. */
export function newString(instance: Instance, allocator: number, text: string): number {
  const { length } = text;
  const wide = isWide(text);
  const pointer = instance.quickjs.countedMalloc(allocator, STRING.letters + (wide ? 2 * length : length + 1));
  const { words, bytes } = instance;
  const start = pointer + STRING.letters;
  words[pointer >> 2] = 1;
  words[(pointer + STRING.length) >> 2] = wide ? length | STRING.wideBit : length;
  words[(pointer + STRING.hash) >> 2] = 0;
  words[(pointer + STRING.next) >> 2] = 0;
  if (wide || length > SHORT) bytes.write(text, start, wide ? "utf16le" : "latin1");
  else for (let index = 0; index < length; index++) bytes[start + index] = text.charCodeAt(index);
  if (!wide) bytes[start + length] = 0;
  return pointer;
}

const UPPER_A = 65;
const LETTER_COUNT = 26;
const LOWER_CASE_BIT = 32;

/** Whether a narrow string has an ASCII word, given in lower case, in either case. */
export function hasWord({ words, bytes }: Instance, text: number, word: number): boolean {
  const length = words[(word + STRING.length) >> 2]!;
  const first = word + STRING.letters;
  const last = text + STRING.letters + words[(text + STRING.length) >> 2]! - length;
  for (let start = text + STRING.letters; start <= last; start++) {
    let matched = 0;
    for (; matched < length; matched++) {
      const letter = bytes[start + matched]!;
      const lower = (letter - UPPER_A) >>> 0 < LETTER_COUNT ? letter | LOWER_CASE_BIT : letter;
      if (lower !== bytes[first + matched]) break;
    }
    if (matched === length) return true;
  }
  return false;
}
