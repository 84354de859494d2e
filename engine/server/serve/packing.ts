import { promisify } from "node:util";
import { constants, gunzipSync, gzip } from "node:zlib";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";

const compress = promisify(gzip);
const LARGE_STEPS = 1024 * 1024;

/** Compresses on another thread, with a checksum. */
export function pack(bytes: Buffer): Promise<Buffer> {
  return compress(bytes, { level: constants.Z_BEST_SPEED, chunkSize: LARGE_STEPS });
}

/** As much of the beginning as can be read, and with no checksum to vouch for it. */
export function unpackPartly(bytes: Buffer): Buffer {
  let unpacked: Buffer = Buffer.alloc(0);
  // Finds the longest beginning that has no fault.
  for (let [good, bad, length] = [0, bytes.length + 1, bytes.length]; length > good; length = (good + bad) >>> 1) {
    try {
      unpacked = gunzipSync(bytes.subarray(0, length), { chunkSize: LARGE_STEPS, finishFlush: constants.Z_SYNC_FLUSH });
      good = length;
    } catch {
      bad = length;
    }
  }
  return unpacked;
}

export function unpack(bytes: Uint8Array): Buffer {
  try {
    return gunzipSync(bytes, { chunkSize: LARGE_STEPS });
  } catch {
    throw new UnreadableSnapshot("it is damaged");
  }
}
