import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build, type Metafile } from "esbuild";
import manifest from "../../package.json" with { type: "json" };

const COMMAND = "dist/questhost.js";
const EXECUTABLE = 0o755;
const LINE_LENGTH = 500;
/** These go into the bundle. Other dependencies load as they are, and only for the commands that use them. */
const NEEDED_TO_START = [
  "@jridgewell/trace-mapping",
  "acorn",
  "acorn-walk",
  "commander",
  "diff",
  "fastest-levenshtein",
  "picocolors",
  "sucrase",
  "yaml",
];
/** sucrase's ES modules load faster than its CommonJS, as what is unused drops out. All imports must meet one copy. */
const ES_MODULES = { "sucrase/dist": "sucrase/dist/esm", sucrase: "sucrase/dist/esm/index.js" };
/** For the CommonJS packages among them. */
const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** Bundled, because start-up is mostly the opening of files. */
export async function buildBundles(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: {
      index: "engine/index.ts",
      questhost: "cli/main.ts",
      "explore-worker": "engine/authoring/explore/worker.ts",
      "serve-worker": "engine/server/serve/thread/worker.ts",
    },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(manifest.dependencies).filter((name) => !NEEDED_TO_START.includes(name)),
    alias: ES_MODULES,
    banner: { js: REQUIRE },
    minifyWhitespace: true,
    lineLimit: LINE_LENGTH,
    metafile: true,
    logLevel: "warning",
  });
  writeFileSync(COMMAND, `#!/usr/bin/env node\n${readFileSync(COMMAND, "utf8")}`);
  chmodSync(COMMAND, EXECUTABLE);
  return metafile;
}

export function buildDeclarations(project: string): void {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  execFileSync(process.execPath, [join(typescript, "bin", "tsc"), "-p", project], {
    stdio: "inherit",
  });
}

/** Ships the declarations that the public exports lead to, and none of the engine's insides. */
export function buildPublicTypes(): void {
  const [all, shipped] = ["dist/all-types", "dist/types"];
  rmSync(shipped, { recursive: true, force: true });
  buildDeclarations("tools/tsconfig.declarations.json");
  const reached = new Set([join("engine", "index.d.ts")]);
  for (const file of reached) {
    for (const [, path] of readFileSync(join(all, file), "utf8").matchAll(/"(\.[^"]*)\.ts"/g)) {
      reached.add(join(dirname(file), `${path}.d.ts`));
    }
    mkdirSync(dirname(join(shipped, file)), { recursive: true });
    renameSync(join(all, file), join(shipped, file));
  }
  rmSync(all, { recursive: true });
}
