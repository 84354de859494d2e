import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { hasStaleTypes } from "../../engine/api/typings/index.ts";
import { builtInModules } from "../../engine/compiler/index.ts";
import { diskWorld } from "../support/cli.ts";

const TSC = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
const tsc = (world, ...flags) =>
  spawnSync(process.execPath, [TSC, "-p", ".", ...flags], { cwd: world.root, encoding: "utf8" });

async function fresh() {
  const world = diskWorld();
  expect((await world.run(["init"])).status).toBe(0);
  return world;
}

test("a fresh world checks clean, passes its tests and replays its log", async () => {
  const world = await fresh();
  const commands = [["check", "--strict"], ["test"], ["replay", "logs/first-visit.jsonl"]];
  expect(await Promise.all(commands.map((args) => world.run(args)))).toMatchObject([
    { status: 0, stdout: expect.stringContaining("No problems") },
    { status: 0, stdout: expect.stringContaining("2 scenarios passed") },
    { status: 0, stdout: expect.stringContaining("Cat jumps onto the clean counter.") },
  ]);
});

test("tsc accepts a fresh world with every module's types, and rejects misspelt names in both languages", async () => {
  const world = await fresh();
  world.write(
    "scripts/all.ts",
    builtInModules()
      .map((name, index) => `export * as m${index} from "${name}";\n`)
      .join(""),
  );
  world.write("zones/village/Dog.js", "export function EVENT_SAY({ text }) { quest.say(`${text} ${$name}`); }");
  expect(tsc(world, "--skipLibCheck", "false")).toMatchObject({ status: 0, stdout: "" });

  const misspell = (file, right, wrong) => world.write(file, world.read(file).replace(right, wrong));
  misspell("zones/village/Innkeeper.js", "quest.settimer", "quest.settimre");
  misspell("zones/village/Innkeeper.js", "{ timer }", "{ timer, text }");
  misspell(
    "zones/village/Cat.ts",
    "{ name }: SayEvent): Promise<void> {",
    "{ name, npc }: SayEvent): Promise<void> { npc.GetLevle();",
  );
  world.write("scripts/late.ts", 'export { nmu } from "questhost/perl";');
  const { status, stdout } = tsc(world);
  expect(status).not.toBe(0);
  expect(stdout).toMatch(/Innkeeper\.js.*'settimre' does not exist on type 'Quest'/);
  expect(stdout).toMatch(/Innkeeper\.js.*'text' does not exist on type 'TimerEvent'/);
  expect(stdout).toMatch(/Cat\.ts.*'GetLevle'/);
  expect(stdout).not.toContain("possibly 'undefined'");
  expect(stdout).toMatch(/late\.ts.*'nmu'/);
});

test("in an existing world it refreshes the types and touches nothing else", async () => {
  const world = diskWorld({
    "old/zones/marsh/Heron.js": "",
    "old/tsconfig.json": "{}",
    "old/types/quest.d.ts": "// stale",
    "old/types/mine.d.ts": "// mine",
  });
  expect(hasStaleTypes(world.path("old"))).toBe(true);
  const { stderr } = await world.run(["init", "old"]);
  expect(hasStaleTypes(world.path("old"))).toBe(false);
  expect([world.read("old/tsconfig.json"), world.read("old/types/mine.d.ts")]).toEqual(["{}", "// mine"]);
  expect(existsSync(world.path("old/zones/village"))).toBe(false);
  expect(stderr).toContain("Your tsconfig.json does not use the types.");
});
