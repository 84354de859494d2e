// Each page has one example: files that name themselves on their first line, a log, and its transcript.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { diskWorld } from "../support/cli.ts";

const FOLDER = join(PACKAGE_ROOT, "docs", "modules");
const PAGES = readdirSync(FOLDER).filter((page) => page !== "README.md");

function exampleOf(page) {
  const blocks = [...readFileSync(join(FOLDER, page), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)];
  const block = (language) => blocks.find(([, each]) => each === language)[2];
  const named = blocks.map(([, , text]) => [/^(?:\/\/|#) (\S+\.\w+)\n/.exec(text)?.[1], text]).filter(([file]) => file);
  return { files: { ...Object.fromEntries(named), "log.jsonl": block("jsonl") }, transcript: block("text") };
}

test("every module has a page", () => {
  const modules = ["access", "ai", "components", "events", "movement", "operations", "timers", "traits"];
  expect(PAGES).toEqual(modules.map((name) => `${name}.md`));
});

test.each(PAGES)("the example of %s checks clean and gives its transcript", async (page) => {
  const { files, transcript } = exampleOf(page);
  const world = diskWorld(files);
  const [replay, check] = await Promise.all([world.run(["replay", "log.jsonl"]), world.run(["check", "--strict"])]);
  expect(replay).toMatchObject({ status: 0, stdout: transcript });
  expect(check).toMatchObject({ status: 0 });
});
