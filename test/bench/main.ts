// `npm run bench [-- name ...]`. Each name is a file of this folder that exports `run`.

import { spawnSync } from "node:child_process";
import { cpus } from "node:os";

const BENCHMARKS: string[] = [
  "ai",
  "hosts",
  "scaling",
  "replay",
  "memory",
  "storage",
  "reload",
  "in-place",
  "import",
  "check",
  "game-data",
  "world",
  "serve",
  "serve-ask",
  "serve-http",
  "windows",
  "studio",
  // One a line.
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !BENCHMARKS.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${BENCHMARKS.join(", ")}.`);

if (asked.length === 1) {
  await (await import(`./${asked[0]}.ts`)).run();
} else {
  console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`);
  // A process each, so that one's heap and compiled code do not colour the next.
  for (const name of asked.length ? asked : BENCHMARKS) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
}
