import { copyFileSync, existsSync, readdirSync, readFileSync, truncateSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import Database from "libsql";
import { expect, test } from "vitest";
import { Random } from "../../../engine/core/world/random.ts";
import { diskWorld, jsonLines } from "../../support/cli.ts";
import { OPENING, office, overStdio, say } from "./support.ts";

const ROUNDS = 5;
const LONGEST_LIFE_MS = 600;
const TRADES_AT_ONCE = 5;

// The copper tells the trades apart. The padding has the log start over while backups are taken.
const BANKER = `
  let paid = 0;
  export function EVENT_ITEM({ copper }) {
    if (!quest.handin({ 1: 1, copper })) return;
    quest.summonitem(2);
    quest.set_data("paid-" + copper, String(Number(quest.get_data("paid-" + copper)) + 1));
    quest.set_data("padding-" + (copper % 8), String(copper).padEnd(40000));
    paid++;
  }
  export function EVENT_SAY({ text, client }) {
    const rows = Array.from({ length: Number(text) }, (_, index) => quest.get_data("paid-" + (index + 1)) || "0");
    quest.say(JSON.stringify({ items: client.CountItem(2), paid, rows: rows.join("") }));
  }`;

const trade = (seq) => ({ seq, event: "trade", player: "Aria", npc: "Banker", items: { 1: 1 }, copper: seq });
const start = (world, db = "world.db", ...args) => overStdio(world, "--db", db, "--clock", "game", ...args);
const FINE = { status: 0, stderr: "" };

test("backups taken during trades and kills each have every acknowledged trade once", async () => {
  const world = diskWorld({ "zones/bank/Banker.js": BANKER });
  const random = new Random(1, "backups");
  const backups = [];
  let [sent, acknowledged] = [0, 0];
  const lastAnswered = (host) => host.received().findLast(({ seq }) => typeof seq === "number")?.seq ?? acknowledged;
  async function backUp(host) {
    const backup = { file: `${backups.length}.backup`, acknowledged: lastAnswered(host) };
    backups.push(backup);
    expect(await world.run(["backup", "world.db", backup.file])).toMatchObject(FINE);
  }
  const opening = [
    { event: "spawn", zone: "bank", npc: "Banker" },
    { event: "join", player: "Aria", items: { 1: 1e6 } },
  ];
  const tradesUpTo = (last, after) => Array.from({ length: last - after }, (_, index) => trade(after + index + 1));

  for (let round = 0; round < ROUNDS; round++) {
    const host = start(world, "world.db", "--snapshot-every", "100");
    await host.ask(...(round === 0 ? opening : [{ event: "wait" }]), ...tradesUpTo(sent, acknowledged));
    const sendMore = () => Array.from({ length: TRADES_AT_ONCE }, () => host.send(trade(++sent)));
    const sending = setInterval(sendMore, 10);
    await backUp(host);
    const duringKill = backUp(host);
    await sleep(random.next() * LONGEST_LIFE_MS);
    clearInterval(sending);
    await host.stop("SIGKILL");
    acknowledged = lastAnswered(host);
    await duringKill;
    if (round === ROUNDS - 1) await backUp(host);
  }

  expect(acknowledged).toBeGreaterThan(ROUNDS * TRADES_AT_ONCE);
  for (const backup of backups) {
    expect(await world.run(["restore", backup.file, "world.db"])).toMatchObject(FINE);
    const host = start(world);
    const audit = async (...lines) =>
      JSON.parse((await host.hear(...lines, { event: "say", player: "Aria", npc: "Banker", text: `${sent}` }))[0]);
    const found = await audit();
    expect(found.paid).toBeGreaterThanOrEqual(backup.acknowledged);
    expect(found).toEqual({ paid: found.paid, items: found.paid, rows: "1".repeat(found.paid).padEnd(sent, "0") });
    const again = tradesUpTo(found.paid + 1, Math.max(0, found.paid - TRADES_AT_ONCE));
    expect(await audit(...again)).toMatchObject({ paid: found.paid + 1, items: found.paid + 1 });
    await host.stop("SIGKILL");
  }
}, 300_000);

async function stored(world, signal, ...lines) {
  const host = start(world);
  await host.ask(...lines, say("store"));
  await host.stop(signal);
}

test("a backup is one file that opens as it is, and replaces only another backup", async () => {
  const world = office();
  const host = start(world);
  await host.ask(...OPENING, say("store"));
  const backUp = (to) => world.run(["backup", "world.db", to]);
  expect([await backUp("copy.db"), await backUp("copy.db")]).toMatchObject([FINE, FINE]);
  expect(readdirSync(world.root).filter((name) => name.startsWith("copy"))).toEqual(["copy.db"]);
  const copy = start(world, "copy.db");
  expect(await copy.hear(say("read"))).toEqual(["total 1"]);
  expect((await copy.stop("SIGTERM")).stderr).not.toContain("Warning");
  for (const file of ["copy.db", "world.db", "world.db-wal", "zones/office/Clerk.js", "zones", "no/copy.db"]) {
    expect(await backUp(file)).toMatchObject({ status: 2, stderr: expect.stringContaining(`"${file}"`) });
  }
  expect(await host.hear(say("store"))).toEqual(["total 2"]);
});

test("a database that replay holds is backed up too", async () => {
  const world = office();
  const replay = world.start(["replay", "-", "--db", "world.db"]);
  replay.child.stdin.write(jsonLines([...OPENING, say("store")]));
  await replay.waitFor("total 1");
  expect(await world.run(["backup", "world.db", "copy.db"])).toMatchObject(FINE);
  expect(await start(world, "copy.db").hear(...OPENING, say("read"))).toEqual(["total 1"]);
});

test("restore refuses a held database and a bad copy, and keeps what it replaces with its log", async () => {
  const world = office();
  await stored(world, "SIGTERM", ...OPENING);
  for (const file of ["good.db", "short.db", "spoilt.db"]) await world.run(["backup", "world.db", file]);
  truncateSync(world.path("short.db"), 5000);
  new Database(world.path("spoilt.db")).exec("UPDATE serve_parts SET bytes = substr(bytes, 1, 100)");
  world.write("empty.db", "");
  const refusal = async (copy) => {
    const { status, stderr } = await world.run(["restore", copy, "world.db"]);
    return status === 2 && stderr;
  };
  const host = start(world);
  await host.ask(say("store"));
  expect(await refusal("good.db")).toContain("is locked");
  await host.stop("SIGKILL");
  expect(await refusal("short.db")).toContain("cut short");
  expect(await refusal("spoilt.db")).toContain("it is damaged");
  expect(await refusal("empty.db")).toContain("is empty");
  expect((await world.run(["restore", "good.db", "world.db"])).stdout).toContain("kept as world.db.replaced.");
  expect(await start(world).hear(say("read"))).toEqual(["total 1"]);
  expect(await start(world, "world.db.replaced").hear(say("read"))).toEqual(["total 2"]);
});

test.each(["SIGTERM", "SIGKILL"])("a copy from after %s is refused beside a later crash's log", async (signal) => {
  const world = office();
  await stored(world, signal, ...OPENING);
  copyFileSync(world.path("world.db"), world.path("good.db"));
  await stored(world, "SIGTERM");
  await stored(world, "SIGKILL");
  copyFileSync(world.path("good.db"), world.path("world.db"));
  const { status, stderr } = await start(world).running.exited;
  expect([status, stderr]).toEqual([2, expect.stringContaining('does not belong with "world.db-wal"')]);
  expect(readFileSync(world.path("world.db")).equals(readFileSync(world.path("good.db")))).toBe(true);
});

test("a copy from earlier in the same run is refused beside a log that has started over", async () => {
  const world = office({
    "zones/office/Scribe.js": "function EVENT_SAY({ text }) { quest.set_data('a', text.repeat(9e5)); }",
  });
  const host = start(world);
  await host.ask(...OPENING, { event: "spawn", npc: "Scribe" });
  copyFileSync(world.path("world.db"), world.path("early.db"));
  for (const letter of "abcdefghijkl") await host.ask(say(letter, { npc: "Scribe" }));
  await host.stop("SIGKILL");
  copyFileSync(world.path("early.db"), world.path("world.db"));
  expect((await start(world).running.exited).stderr).toContain("does not belong");
});

test("a copy without its log, an empty file and a new file each get a word, and are served", async () => {
  const world = office({ "empty.db": "" });
  await stored(world, "SIGKILL", ...OPENING);
  copyFileSync(world.path("world.db"), world.path("copy.db"));
  world.remove("world.db");
  for (const [db, words] of [
    ["copy.db", '"copy.db-wal" is missing'],
    ["empty.db", "was empty"],
    ["new.db", "Made the new database"],
    ["world.db", "is the log of an earlier one"],
  ]) {
    const run = await world.run(["serve", "--stdio", "--db", db]);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining(words) });
  }
  expect(existsSync(world.path("world.db.lost-wal"))).toBe(true);
});

test.each([1, 99, 4096, -1, -4096])("a database that is cut short at byte %d is refused", async (at) => {
  const world = office();
  await stored(world, "SIGTERM", ...OPENING);
  world.write("world.db", readFileSync(world.path("world.db")).subarray(0, at));
  expect(await start(world).running.exited).toMatchObject({ status: 2, stderr: expect.stringContaining("cut short") });
});
