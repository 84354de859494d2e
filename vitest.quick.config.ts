// `npm run test:quick`: the tests that run in this process. Those that start commands, servers or a browser take the time.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mergeConfig } from "vitest/config";
import all from "./vitest.config.ts";

const STARTS_PROGRAMS = /support\/(programs|nats)\.ts|\b(runCli|startCli)\b|\.(run|start)\(\[/;
const SLOW_SUITES = [
  "test/server/**",
  "test/cli/studio/**",
  "test/authoring/explore/**",
  "test/**/hostile-*",
  "test/sandbox/runaways*",
  "test/**/{browser,recipes,package,tutorial,format-1,bindings}.test.ts",
];

const tests = readdirSync("test", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".test.ts"));
const startingPrograms = tests
  .map((name) => join("test", name).replaceAll("\\", "/"))
  .filter((file) => STARTS_PROGRAMS.test(readFileSync(file, "utf8")));

export default mergeConfig(all, { test: { maxWorkers: "100%", exclude: [...SLOW_SUITES, ...startingPrograms] } });
