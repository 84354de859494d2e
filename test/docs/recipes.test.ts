// A recipe has files that name themselves on their first line, then a command, then what it prints.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkWorld } from "../../engine/authoring/check/index.ts";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { diskWorld } from "../support/cli.ts";

const FOLDER = join(PACKAGE_ROOT, "docs", "recipes");
const PAGES = readdirSync(FOLDER).filter((page) => page !== "README.md");

function recipeOf(page) {
  const blocks = Array.from(
    readFileSync(join(FOLDER, page), "utf8").matchAll(/^```\w+\n(.*?)^```/gms),
    ([, text]) => text,
  );
  const [command, output] = blocks.splice(-2);
  const files = Object.fromEntries(blocks.map((text) => [/^(?:\/\/|#) (\S+)\n/.exec(text)[1], text]));
  return { files, args: command.trim().split(" ").slice(1), output };
}

test.each(PAGES)("the recipe %s checks clean and prints what it shows", async (page) => {
  const { files, args, output } = recipeOf(page);
  const world = diskWorld(files);
  expect(checkWorld(new WorldFiles(world.root)).findings).toEqual([]);
  expect(await world.run(args)).toMatchObject({ status: 0, stdout: output, stderr: "" });
});
