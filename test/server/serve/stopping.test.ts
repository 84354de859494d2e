import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { OPENING, office, overStdio, say } from "./support.ts";

test.each([
  ["SIGHUP", ({ child }) => child.kill("SIGHUP")],
  [
    "a closed standard output",
    ({ child, send }) => {
      child.stdout.destroy();
      child.stderr.destroy();
      send(say("read"));
    },
  ],
])("%s is a clean stop", async (_, stop) => {
  const world = office();
  const before = overStdio(world, "--db", "world.db");
  await before.ask(...OPENING, say("count"));
  stop(before.running);
  expect((await before.running.exited).status).toBe(0);
  expect(existsSync(world.path("world.db-wal"))).toBe(false);
  const after = overStdio(world, "--db", "world.db");
  expect(await after.hear(say("count"))).toEqual(["visit 2"]);
  expect(after.running.stderr).toContain("and 0 lines of the journal");
});
