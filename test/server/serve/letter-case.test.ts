import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually } from "../../support/cli.ts";
import { CLERK, OPENING, office, overStdio, say } from "./support.ts";

const PORTER = "function EVENT_SAY() { quest.say('porter'); }";
const RENAMES = [
  ["a zone's folder", "zones/office", "zones/Office", "zones/Office/Clerk.js", "zones/Office/Porter.js"],
  ["a script", "zones/office/Clerk.js", "zones/office/clerk.js", "zones/office/clerk.js", "zones/office/Porter.js"],
];

test.each(RENAMES)("a served world goes on when %s changes its letter case", async (_, from, to, clerk, porter) => {
  const world = office();
  const start = () => overStdio(world, "--db", "world.db", "--clock", "game", "--watch");
  const before = start();
  await before.ask(...OPENING, say("count"));
  await before.stop("SIGTERM");
  renameSync(world.path(from), world.path(to));
  const after = start();
  expect(await after.hear(say("count"))).toEqual(["visit 2"]);
  expect(after.running.stderr).not.toMatch(/reloaded/i);
  world.write(porter, PORTER);
  world.write(clerk, CLERK.replace('"visit "', '"call "'));
  await eventually(() => expect(after.running.stderr.match(/Reloaded/g)).toHaveLength(2));
  const lines = [say("count"), { event: "spawn", npc: "Porter" }, say("", { npc: "Porter" })];
  expect(await after.hear(...lines)).toEqual(["call 1", "porter"]);
});

test.each(RENAMES)("dev goes on when %s changes its letter case", async (_, from, to, clerk) => {
  const zone = "spawns: [{ npc: Clerk }, { npc: Porter }]";
  const world = office({ "zones/office/zone.yaml": zone, "zones/office/Porter.js": PORTER });
  const dev = world.start(["dev", "--paused"]);
  dev.send("hail porter");
  await dev.waitFor('"porter"');
  renameSync(world.path(from), world.path(to));
  world.write(clerk, "function EVENT_SAY() { quest.say('moved'); }");
  await dev.waitFor("Reloaded zones/office/Clerk.js");
  dev.send("hail clerk");
  await dev.waitFor('"moved"');
  dev.send("hail porter");
  await dev.waitFor('"porter"');
  expect((await dev.finish()).stdout).not.toMatch(/Added|Removed/);
});
