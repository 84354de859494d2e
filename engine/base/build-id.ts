import { readFileSync } from "node:fs";
import { assetPath } from "./assets.ts";

export const BUILD_ID_ASSET = "build-id.txt";

let id: string | undefined;

/** A digest of all the code in this build, the host's and the guest's. */
export function buildId(): string {
  id ??= readFileSync(assetPath(BUILD_ID_ASSET), "utf8");
  return id;
}
