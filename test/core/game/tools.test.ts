import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { diskWorld } from "../../support/cli.ts";
import { GAME } from "./sample.ts";

const PLAYER = `/** @param {HarvestEvent} event */
export function EVENT_HARVEST({ crop, client }) {
  quest.ring(2);
  if (crop === "rye" && quest.weather_at(1) === "hail") throw new Error($crop + client.Nickname());
}`;
const farm = (player = PLAYER) => diskWorld({ "world.yaml": GAME, "zones/farm/player.js": player });

test("check knows the names for as long as they are declared", async () => {
  const world = farm();
  expect((await world.run(["check"])).status).toBe(0);
  world.write("world.yaml", "");
  const { stdout } = await world.run(["check"]);
  for (const part of ['no event called "EVENT_HARVEST"', '"quest.weather_at": {}']) expect(stdout).toContain(part);
});

test("check holds calls and variables to their declarations", async () => {
  const { stdout } = await farm('function EVENT_HARVEST({ crpo }) { quest.ring("often", crpo); }').run(["check"]);
  expect(stdout).toContain('Did you mean "crop"?');
  expect(stdout).toContain("ring(times)");
});

test("explore raises a declared event, and varies its variables and the answers", async () => {
  expect((await farm().run(["explore"])).stdout).toMatch(/rye\w+/);
});

test("init writes their types and their reference", async () => {
  const world = farm(`${PLAYER}\nquest.ring("often");`);
  await world.run(["init"]);
  const tsc = join(PACKAGE_ROOT, "node_modules", ".bin", "tsc");
  const { stdout } = spawnSync(tsc, ["-p", "."], { cwd: world.root, encoding: "utf8" });
  expect(stdout.trim().split("\n")).toEqual([expect.stringMatching(/player\.js\(6,.*'number'/)]);
  expect(world.read("types/quest-game.md")).toContain("### Client.Nickname");
});
