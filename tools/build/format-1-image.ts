import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { assetPath } from "../../engine/base/assets.ts";
import { FORMAT_1_IMAGE_ASSET } from "../../engine/sandbox/format-1.ts";
import { buildFormat1Image, IMAGE_SHA256 } from "../format-1/image.ts";

/** What reading `quest.keep` data out of a snapshot of format 1 needs. One wrong byte could corrupt that data. */
export function writeFormat1Image(): void {
  const image = buildFormat1Image();
  const digest = createHash("sha256").update(image).digest("hex");
  if (digest !== IMAGE_SHA256) {
    throw new Error(
      `tools/format-1/ built an image with the SHA-256 ${digest}, not ${IMAGE_SHA256}. Undo its changes.`,
    );
  }
  writeFileSync(assetPath(FORMAT_1_IMAGE_ASSET), gzipSync(image));
}
