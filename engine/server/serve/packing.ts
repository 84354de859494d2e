import { promisify } from "node:util";
import { constants, gunzipSync, gzip } from "node:zlib";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";

const compress = promisify(gzip);
const LARGE_STEPS = 1024 * 1024;

/** Compresses on another thread, with a checksum. */
export function pack(bytes: Buffer): Promise<Buffer> {
  return compress(bytes, { level: constants.Z_BEST_SPEED, chunkSize: LARGE_STEPS });
}

export function unpack(bytes: Uint8Array): Buffer {
  try {
    return gunzipSync(bytes, { chunkSize: LARGE_STEPS });
  } catch {
    throw new UnreadableSnapshot("it is damaged");
  }
}
