import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assetPath } from "../../engine/base/assets.ts";
import { BUILD_ID_ASSET } from "../../engine/base/build-id.ts";

function filesIn(folder: string, extension: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.flatMap((name) => (extension.test(name) ? [join(folder, name)] : [])).sort();
}

/** Call it once the bundles and the guest's assets are built. */
export function writeBuildId(): void {
  const hash = createHash("sha256");
  const files = [...filesIn("dist/chunks", /\.js$/), ...filesIn("engine/guest", /\.tsx?$/), assetPath("quickjs.wasm")];
  for (const file of files) hash.update(readFileSync(file));
  writeFileSync(assetPath(BUILD_ID_ASSET), hash.digest("hex"));
}
