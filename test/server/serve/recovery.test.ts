import Database from "libsql";
import { expect, test } from "vitest";
import { Backlog } from "../../../engine/server/serve/backlog.ts";
import { Receipts } from "../../../engine/server/serve/receipts.ts";
import { eventually, jsonLines } from "../../support/cli.ts";
import { CLERK, CLERK_FILE, OPENING, office, overStdio, say, texts } from "./support.ts";

const start = (world, ...args) => overStdio(world, "--db", "world.db", "--clock", "game", ...args);

test.each([
  ["a kill, from the journal", "SIGKILL", []],
  ["a kill, from a snapshot", "SIGKILL", ["--snapshot-every", "1"]],
  ["a clean stop", "SIGTERM", []],
])("after %s, data, variables, entities, timers, waits and signals are back", async (_, signal, args) => {
  const world = office();
  const before = start(world, ...args);
  await before.ask(...OPENING, say("ring 3000"), say("signal 2000"), say("later 4"), say("count"));
  await before.ask(say("store", { t: 1000 }), say("store", { seq: 1 }));
  await before.stop(signal);
  const after = start(world, ...args);
  expect(await after.ask(say("store", { seq: 1 }))).toMatchObject([
    { duplicate: true, effects: [{ text: "total 2" }] },
  ]);
  const effects = await after.ask(say("count", { t: 5000 }), say("store"));
  expect(effects.filter(({ text }) => text).map(({ t, text }) => `${t} ${text}`)).toEqual([
    "2000 signal 7",
    "3000 ding",
    "4000 at last, Aria",
    "5000 visit 2",
    "5000 total 3",
  ]);
});

test("the journal is played with the scripts and the data of its time, and then the changed ones take over", async () => {
  const remembering = CLERK.replace(
    'quest.say("total "',
    'visits += Number(quest.get_data("total")), quest.say("total "',
  );
  const world = office({
    [CLERK_FILE]: remembering,
    "zones/office/Porter.js": "function EVENT_SAY() { quest.say('old'); }",
  });
  const before = start(world, "--record", "run.jsonl");
  await before.ask(
    ...OPENING,
    { event: "spawn", npc: "Porter" },
    say("store"),
    say("store"),
    say("", { npc: "Porter" }),
  );
  await before.stop("SIGKILL");
  world.write("zones/office/Porter.js", "function EVENT_SAY() { quest.say('new'); }");
  const after = start(world, "--record", "run.jsonl");
  expect(await after.hear(say("count"), say("", { npc: "Porter" }))).toEqual(["visit 4", "new"]);
  await after.stop("SIGKILL");
  const replayed = await world.run(["replay", "run.jsonl", "--json"]);
  expect(texts(replayed.json())).toEqual(["total 1", "total 2", "old", "visit 4", "new"]);
  world.remove("run.jsonl");
  expect((await start(world, "--record", "run.jsonl").running.exited).stderr).toContain("not the whole recording");
});

test("an acknowledged write is in the database for any reader, and --fresh keeps only such data", async () => {
  const world = office();
  const killed = start(world);
  await killed.ask(...OPENING, say("store"), say("count"));
  await killed.stop("SIGKILL");
  const input = jsonLines([...OPENING, say("read")]);
  expect(texts((await world.run(["replay", "-", "--json", "--db", "world.db"], { input })).json())).toEqual([
    "total 1",
  ]);
  const fresh = start(world, "--fresh", "--record", "run.jsonl");
  expect(await fresh.hear(...OPENING, say("count"), say("store"))).toEqual(["visit 1", "total 2"]);
  expect((await start(world).running.exited).stderr).toContain("is locked");
  await fresh.stop("SIGTERM");
  expect(texts((await world.run(["replay", "run.jsonl", "--json"])).json())).toEqual(["visit 1", "total 2"]);
});

test("what a recovery plays again does not grow with uptime", async () => {
  const world = office();
  const before = start(world, "--snapshot-every", "100");
  await before.ask(...OPENING);
  for (let round = 0; round < 30; round++) await before.ask(...Array(100).fill(say("count")));
  expect((await before.stop("SIGKILL")).stderr).toBe('Made the new database "world.db".\n');
  const after = start(world);
  expect(await after.hear(say("count"))).toEqual(["visit 3001"]);
  // A snapshot that was still being written leaves a few batches more.
  expect(Number(/and (\d+) lines/.exec(after.running.stderr)[1])).toBeLessThan(1000);
});

test("under the real clock a timer keeps its remaining time across a stop, and the calendar moves on", async () => {
  const world = office();
  const before = overStdio(world, "--db", "world.db");
  const [date] = await before
    .hear(...OPENING, say("store 1"), say("ring 600000"), say("date"))
    .then((all) => all.slice(1));
  await before.stop("SIGTERM");
  await eventually(() => expect(Date.now()).toBeGreaterThan(Number(date) + 2500));
  const after = overStdio(world, "--db", "world.db");
  expect(await after.hear(say("read"))).toEqual(["total "]);
});

test("limits.stored_size holds across restarts", async () => {
  const hoarder = "function EVENT_SAY({ text }) { quest.set_data(text, 'x'.repeat(7e5)); }";
  const world = office({ [CLERK_FILE]: hoarder, "world.yaml": "limits: { stored_size: 1 MiB }" });
  const before = start(world);
  await before.ask(...OPENING, say("a"), say("b"));
  await before.stop("SIGKILL");
  expect(await start(world).hear(say("a"), say("c"))).toEqual([expect.stringContaining("limits.stored_size")]);
});

test.each(["SIGKILL", "SIGTERM"])(
  "after %s, full stored data still refuses only the script that filled it",
  async (signal) => {
    const world = office({
      [CLERK_FILE]: "function EVENT_SAY({ text }) { if (text !== 'rest') quest.set_data(text, 'x'.repeat(3000)); }",
      "global/global_player.js":
        "function EVENT_SAY({ client }) { client.SetBucket('n', client.GetBucket('n') + 'i'); client.Message(0, client.GetBucket('n')); }",
      "world.yaml": "limits: { stored_size: 4KiB }",
    });
    const before = start(world);
    await before.ask(...OPENING, say("a"), say("b"), say("rest"));
    await before.stop(signal);
    const heard = await start(world).hear(say("rest"), say("c"));
    expect(heard.sort()).toEqual([expect.stringContaining("stored data would be larger"), "iiii", "iiiii"]);
  },
);

test("a damaged snapshot is refused with the way out, and the stored data is kept", async () => {
  const world = office();
  const before = start(world);
  await before.ask(...OPENING, say("store"));
  await before.stop("SIGTERM");
  const database = new Database(world.path("world.db"));
  database.exec("UPDATE serve_parts SET bytes = substr(bytes, 1, 500) WHERE name = 'snapshot'");
  database.close();
  const { status, stderr } = await start(world).running.exited;
  expect([status, stderr]).toEqual([2, expect.stringMatching(/it is damaged\. With --fresh/)]);
  expect(await start(world, "--fresh").hear(...OPENING, say("read"))).toEqual(["total 1"]);
});

test("a numeric seq that is too old to be remembered is still never taken for new", () => {
  const live = new Receipts(2);
  for (const seq of [1, 2, 3, 4, 5]) live.add("game", seq, [0, seq, 0, 0]);
  const receipts = new Receipts(2, JSON.parse(JSON.stringify(live.save())));
  expect([1, 2, 3, 6].map((seq) => receipts.find("game", seq))).toEqual([
    "forgotten",
    "forgotten",
    [0, 3, 0, 0],
    undefined,
  ]);
  expect(receipts.find("another", 1)).toBeUndefined();
});

test("the backlog keeps the latest effects, and says when one is gone", () => {
  const live = new Backlog(3);
  for (let effect = 0; effect < 9; effect++) live.add(String(effect));
  const backlog = new Backlog(3, live.save());
  expect([backlog.position, backlog.between(6, 8), backlog.between(5, 9)]).toEqual([9, "[6,7]", undefined]);
});
