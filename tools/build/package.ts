import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const COMMAND = "dist/questhost.js";
const EXECUTABLE = 0o755;

/** Bundled, because start-up is mostly the opening of files. */
export async function buildBundles(): Promise<void> {
  await build({
    entryPoints: { index: "engine/index.ts", questhost: "cli/main.ts" },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    logLevel: "warning",
  });
  writeFileSync(COMMAND, `#!/usr/bin/env node\n${readFileSync(COMMAND, "utf8")}`);
  chmodSync(COMMAND, EXECUTABLE);
}

export function buildDeclarations(): void {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  execFileSync(process.execPath, [join(typescript, "bin", "tsc"), "-p", "tools/tsconfig.declarations.json"], {
    stdio: "inherit",
  });
}
