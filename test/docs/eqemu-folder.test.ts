import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { diskWorld } from "../support/cli.ts";

const PAGE = readFileSync(join(PACKAGE_ROOT, "docs/guides/eqemu-folder.md"), "utf8");

test("the guide to an EQEmu folder goes from its mistake to a passing test", async () => {
  const files = Array.from(PAGE.matchAll(/```(?:perl|yaml)\n(# (\S+)\n[^`]*)```/g), ([, text, file]) => [file, text]);
  const [found, passed] = Array.from(PAGE.matchAll(/```console\n\$ .*\n([^`]*)```/g), ([, output]) => output);
  const world = diskWorld(Object.fromEntries(files));
  expect(await world.run(["check"])).toMatchObject({ status: 1, stdout: expect.stringContaining(found) });
  expect(await world.run(["test"])).toMatchObject({ status: 1 });

  world.write(files[0][0], files[0][1].replace("sumonitem", "summonitem"));
  expect(await world.run(["check"])).toMatchObject({ status: 0 });
  expect(await world.run(["test"])).toMatchObject({ status: 0, stdout: expect.stringContaining(passed) });
});
