// A snapshot of format 1 has kept data only inside its heaps, each stored as a difference from that release's image.

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { assetPath } from "../base/assets.ts";
import { writeRuns } from "./heap-difference.ts";
import { type KeptData, readKept } from "./kept-data.ts";
import { MEMORY } from "./layout.ts";

/** tools/format-1/ builds it. */
export const FORMAT_1_IMAGE_ASSET = "heap-format-1.bin.gz";
/** As the snapshots that grew from that image name it. */
export const FORMAT_1_FINGERPRINT = "8474d48f8d0dc7afe865b2f3e7fbf5a8e54e08f5b7f4d597d68ed8e09f746f83";
/** Addresses in that image: QuickJS's runtime, and the prelude's map of kept data. */
const ADDRESS = { runtime: 5_333_096, kept: 5_336_264 } as const;

/** Returns a reader of the kept data in one heap. They all use one piece of memory in turn. */
export function format1Reader(): (heap: Int32Array, isHandle: (pointer: number) => boolean) => KeptData | undefined {
  const file = gunzipSync(readFileSync(assetPath(FORMAT_1_IMAGE_ASSET)));
  const image = file.subarray(file.indexOf("\n") + 1);
  let bytes = Buffer.alloc(0);
  return (heap, isHandle) => {
    if (bytes.length < heap[0]! * MEMORY.pageSize) bytes = Buffer.alloc(heap[0]! * MEMORY.pageSize);
    const words = new Int32Array(bytes.buffer);
    image.copy(bytes, 0, 0, MEMORY.staticEnd);
    image.copy(bytes, MEMORY.heapStart, MEMORY.staticEnd);
    writeRuns(heap, words);
    return readKept({ bytes, words }, ADDRESS.runtime, ADDRESS.kept, isHandle);
  };
}
