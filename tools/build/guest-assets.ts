import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { API_CATALOG } from "../../engine/api/index.ts";
import { globalDeclarations } from "../../engine/api/typings/index.ts";
import { assetPath } from "../../engine/base/assets.ts";
import { encodedGuestImage, IMAGE_ASSET } from "../../engine/core/runtime/guest-image.ts";
import { meter } from "../wasm/meter.ts";

function quickJsPackage(): string {
  const fromHere = createRequire(import.meta.url);
  const fromQuickJs = createRequire(fromHere.resolve("quickjs-emscripten"));
  return dirname(fromQuickJs.resolve("@jitl/quickjs-wasmfile-release-sync/package.json"));
}

/** The metered QuickJS, the code that prepares it, and the types of what scripts then see. */
export async function buildGuestAssets(): Promise<void> {
  mkdirSync(assetPath(""), { recursive: true });
  const original = readFileSync(join(quickJsPackage(), "dist", "emscripten-module.wasm"));
  writeFileSync(assetPath("quickjs.wasm"), meter(original));
  copyFileSync(join(quickJsPackage(), "LICENSE"), assetPath("quickjs.LICENSE"));
  writeFileSync(assetPath("quest.d.ts"), globalDeclarations(true));
  await build({
    entryPoints: ["engine/guest/prelude/index.ts"],
    outfile: assetPath("prelude.js"),
    bundle: true,
    format: "iife",
    globalName: "prelude",
    target: "es2023",
    logLevel: "warning",
  });
  writeFileSync(assetPath(IMAGE_ASSET), encodedGuestImage(API_CATALOG));
}
