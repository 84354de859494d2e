import Database from "libsql";
import { expect, test } from "vitest";
import { fingerprintOf } from "../../../engine/server/serve/receipts.ts";
import { CLERK_FILE, OPENING, office, overStdio, say, texts } from "./support.ts";

const GIVER = `export function EVENT_SAY({ text, client }) {
  if (text === "give") { quest.summonitem(200); quest.set_data("n", String(Number(quest.get_data("n")) + 1)); }
  else quest.say([client.GetLevel(), client.CountItem(200), quest.get_data("n")].join());
}`;
const start = (world, ...args) => overStdio(world, "--db", "world.db", "--clock", "game", ...args);
const cut = (part) => `UPDATE serve_parts SET bytes = substr(bytes, 1, 20) WHERE name = '${part}'`;

async function damagedBy(sql) {
  const world = office({ [CLERK_FILE]: GIVER });
  const first = start(world);
  await first.ask(OPENING[0], { ...OPENING[1], level: 20 }, say("give", { seq: 1 }));
  await first.stop("SIGTERM");
  const second = start(world);
  await second.ask(say("give", { seq: 2 }));
  await second.stop("SIGKILL");
  new Database(world.path("world.db")).exec(`${sql}; PRAGMA journal_mode = DELETE`);
  return world;
}

test.each([
  ["a damaged snapshot", cut("snapshot")],
  ["damaged files", cut("bundle")],
  ["a missing snapshot", "DELETE FROM serve_parts WHERE name = 'snapshot'"],
])("after %s, --fresh keeps characters and receipts, and the old database", async (_, sql) => {
  const world = await damagedBy(sql);
  expect(await start(world).running.exited).toMatchObject({ status: 2, stderr: expect.stringContaining("--fresh") });
  const fresh = start(world, "--fresh", "--record", "run.jsonl");
  expect(await fresh.ask({ event: "resume" })).toMatchObject([{ last_seq: 2, position: 3 }]);
  const given = { duplicate: true, effects: [{ effect: "give" }] };
  expect(await fresh.ask(say("give", { seq: 1 }), say("give", { seq: 2 }))).toMatchObject([given, given]);
  expect(await fresh.hear(...OPENING, say("look"))).toEqual(["20,2,2"]);
  expect(fresh.running.stderr).toMatch(/Lost: entities.*1 character.*kept as world\.db\.before-fresh/);
  await fresh.stop("SIGKILL");
  expect(texts((await world.run(["replay", "run.jsonl", "--json"])).json())).toEqual(["20,2,2"]);
  const old = await world.run(["serve", "--stdio", "--db", "world.db.before-fresh"]);
  expect(old.stderr).toContain("cannot be brought back");
});

test("with damaged receipts, --fresh takes the characters from the snapshot and says what is lost", async () => {
  const fresh = start(await damagedBy(cut("accounts")), "--fresh");
  expect(await fresh.hear(...OPENING, say("look"))).toEqual(["20,2,2"]);
  expect(await fresh.ask(say("give", { seq: 2 }))).toMatchObject([{ duplicate: true }]);
  expect(fresh.running.stderr).toContain("receipts from before the last snapshot are lost");
});

test("a seq that returns with other items is an error", async () => {
  const host = start(office());
  const trade = (items) => ({ seq: 3, event: "trade", player: "Aria", npc: "Clerk", items });
  await host.ask(...OPENING, trade({ 100: 1 }));
  expect((await host.ask(trade({ 555: 2 }))).at(-1).error).toContain("The seq 3 was used for another line");
  expect(await host.ask(trade({ 100: 1 }))).toMatchObject([{ duplicate: true }]);
});

test("a line's fingerprint counts every nested value and its place, and not the order of fields", () => {
  const values = [
    undefined,
    null,
    [],
    [1, 2],
    [2, 1],
    [[1], 2],
    [1, [2]],
    { a: 1, b: 2 },
    { a: 2, b: 1 },
    { a: { b: 1 } },
  ];
  const fingerprints = values.map((value) => fingerprintOf(JSON.parse(JSON.stringify({ event: "x", value }))));
  expect(new Set(fingerprints).size).toBe(values.length);
  expect(fingerprintOf({ value: { b: 2, a: 1 }, t: 5, event: "x" })).toBe(fingerprints[7]);
  expect(fingerprintOf({ value: JSON.parse("[".repeat(100_000) + "]".repeat(100_000)) })).toBeTypeOf("number");
});
