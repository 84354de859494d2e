// The first release answered lines.jsonl with answers.jsonl. It stopped cleanly after seq 5, and was killed after seq 8.

import { cpSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { expect, test } from "vitest";
import { diskWorld, parseJsonLines } from "../../support/cli.ts";
import { overStdio, texts } from "./support.ts";

const say = (text, more) => ({ event: "say", player: "Aria", npc: "Barker", text, ...more });
const start = (world, ...args) => overStdio(world, "--db", "served.db", "--clock", "game", ...args);
const speech = (all) => texts(all.filter(({ effect }) => effect === "say"));

function crashed() {
  const world = diskWorld();
  cpSync(join(import.meta.dirname, "../../fixtures/formats/1/crash"), world.root, { recursive: true });
  const [lines, answers] = ["lines.jsonl", "answers.jsonl"].map((file) => parseJsonLines(world.read(file)));
  return { world, lines, count: answers.filter(({ effect }) => effect !== "done").length };
}

test("a crash's journal is played, the game gets none of it as new, and the old file is kept", async () => {
  const { world, lines, count } = crashed();
  const host = start(world);
  const answers = (await host.ask(...lines, { event: "resume", after: count })).filter(
    (each) => each.effect !== "notice",
  );
  const resumed = answers.pop();
  expect(answers.map(({ seq, duplicate }) => duplicate && seq)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  // The hand-in before the snapshot has its recorded effects, and the journal's lines have none.
  expect(answers.slice(4).map(({ effects }) => effects?.length)).toEqual([2, undefined, undefined, undefined]);
  expect(resumed.effects.filter(({ effect }) => effect !== "notice")).toEqual([]);
  expect(host.running.stderr).toMatch(/version 1.*3 lines.*may differ/);
  expect(host.running.stderr).toContain("served.db.version-1");
  await host.stop("SIGKILL");

  const again = start(world);
  expect(await again.ask(lines[4])).toMatchObject([{ duplicate: true }]);
  expect(speech(await again.ask(say("count", { t: 61_000 })))).toEqual(["bell", "3 2 2 20"]);
  expect(await again.ask(say("visit"))).toMatchObject([{ text: "visit 3" }, { effect: "done" }]);
  expect(again.running.stderr).not.toContain("version");
  const old = overStdio(world, "--db", "served.db.version-1", "--clock", "game");
  expect(speech(await old.ask(say("count")))).toEqual(["3 2 2 20"]);
  expect(old.running.stderr).toContain("The journal has version 1");
});

test.each([
  ["whole", "bytes", "3 2 2 20"],
  ["cut short", "substr(bytes, 1, length(bytes) - 200)", "4 1 2 20"],
])("--fresh keeps the characters and receipts of a snapshot that is %s", async (_, bytes, inventory) => {
  const { world, lines } = crashed();
  new Database(world.path("served.db")).exec(
    `UPDATE serve_parts SET bytes = ${bytes} WHERE name = 'snapshot'; PRAGMA journal_mode = DELETE`,
  );
  const host = start(world, "--fresh");
  await host.ask({ event: "spawn", zone: "fair", npc: "Barker" }, { event: "join", player: "Aria" });
  expect(await host.ask(lines[4], lines[7])).toMatchObject([{ duplicate: true }, { duplicate: true }]);
  expect(speech(await host.ask(say("count")))).toEqual([inventory]);
});
