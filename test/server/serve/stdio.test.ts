import { expect, test } from "vitest";
import { eventually, jsonLines } from "../../support/cli.ts";
import { announced, CLERK, CLERK_FILE, metricIn, OPENING, office, overStdio, say, texts } from "./support.ts";

const GAME = ["serve", "--stdio", "--clock", "game"];

test("with the game's clock, the effects are replay's, and each seq is answered after its own", async () => {
  const world = office();
  const lines = [...OPENING, say("later 2", { t: "1s" }), say("roll"), say("veto", { t: 5000 })];
  const replayed = await world.run(["replay", "-", "--json", "--seed", "7"], { input: jsonLines(lines) });
  const input = jsonLines(lines.map((line, seq) => (seq === 1 ? line : { ...line, seq })));
  const served = await world.run([...GAME, "--seed", "7"], { input });
  const [spawn, roll, later] = replayed.json();
  const done = (seq, result = 0) => ({ effect: "done", seq, result });
  expect(served.json()).toEqual([spawn, done(0), done(2), roll, done(3), later, done(4, 1)]);
  expect([served.status, served.stderr]).toEqual([0, ""]);
});

test("a bad line gets an error with its number, and the next is served", async () => {
  const world = office({ "world.yaml": "limits: { line_size: 200 }" });
  const bad = [
    "{nonsense",
    "[1]",
    JSON.stringify(say("x".repeat(300))),
    JSON.stringify({ event: "sya", seq: 1 }),
    JSON.stringify(say("count", { seq: { a: 1 } })),
    JSON.stringify(say("count", { npc: "Clerc", seq: "b" })),
  ];
  const input = `\uFEFF${jsonLines(OPENING)}\r\n# a comment\n${bad.join("\r\n")}\n${JSON.stringify(say("count"))}`;
  const replies = (await world.run(GAME, { input })).json();
  expect(replies.filter(({ kind }) => kind === "input").map(({ line, text }) => `${line} ${text}`)).toEqual([
    expect.stringMatching(/^5 This is not valid JSON/),
    expect.stringMatching(/^6 An event must be an object/),
    expect.stringMatching(/^7 The line is longer than the limit of 200 bytes/),
    expect.stringMatching(/^8 .*Did you mean "say"/),
    expect.stringMatching(/^9 "seq" must be a number/),
    expect.stringMatching(/^10 .*Did you mean "Clerk"/),
  ]);
  expect(replies.filter(({ effect }) => effect === "done")).toEqual([
    { effect: "done", seq: 1, result: 0, error: expect.stringContaining("sya") },
    { effect: "done", seq: "b", result: 0, error: expect.stringContaining("Clerc") },
  ]);
  expect(replies.at(-1).text).toBe("visit 1");
});

test("with the real clock, timers fire by themselves at their exact period, and Date is today's", async () => {
  const client = overStdio(office());
  const before = Date.now();
  const [date] = await client.hear(...OPENING, say("date"));
  expect(Math.abs(Number(date) - before)).toBeLessThan(Date.now() - before + 1000);
  const [{ t }] = await client.ask(say("count"), say("ring 150"));
  const ding = (await client.until(({ text }) => text === "ding")).at(-1);
  expect(ding.t).toBeGreaterThanOrEqual(t + 150);
});

test("a recording with real time, a hot reload and refused lines replays to the same effects", async () => {
  const world = office();
  const client = overStdio(world, "--watch", "--record", "run.jsonl", "--seed", "3");
  await client.ask(...OPENING, say("roll"), say("date"), say("ring 30"), say("count", { zone: "cellar" }));
  await eventually(() => expect(texts(client.received())).toContain("ding"));
  world.write(CLERK_FILE, "export function EVENT_SAY( {");
  await client.until(({ kind }) => kind === "syntax");
  expect(await client.hear(say("count"))).toEqual(["visit 1"]);
  world.write(CLERK_FILE, CLERK.replace("visit ", "call "));
  await eventually(() => expect(client.running.stderr).toContain(`Reloaded ${CLERK_FILE}.`));
  expect(await client.hear(say("count"))).toEqual(["call 1"]);
  expect((await client.stop("SIGTERM")).status).toBe(0);
  const effects = client.received().filter(({ effect, kind }) => effect !== "done" && kind !== "input");
  expect((await world.run(["replay", "run.jsonl", "--json"])).json()).toEqual(effects);
});

test("without --watch, a changed file waits for a reload line", async () => {
  const world = office();
  const client = overStdio(world);
  await client.ask({ event: "wait" });
  world.write(CLERK_FILE, CLERK.replace("visit ", "call "));
  expect(await client.hear(...OPENING, say("count"))).toEqual(["visit 1"]);
  expect(await client.hear({ event: "reload", file: CLERK_FILE }, say("count"))).toEqual(["call 1"]);
  expect(await client.hear({ event: "reload", file: "zones/office/Clerc.js" })).toEqual([
    expect.stringContaining(`Did you mean "${CLERK_FILE}"`),
  ]);
});

test("lines over the rate wait, and none is dropped", async () => {
  const client = overStdio(office(), "--rate", "100");
  await client.ask(...OPENING);
  const visits = (await client.ask(...Array(50).fill(say("count")))).filter(({ text }) => text);
  expect(visits.at(-1).text).toBe("visit 50");
  // A burst is 10 lines; the other 40 take 400 ms, and longer on a slow machine.
  expect(visits.at(-1).t - visits[0].t).toBeGreaterThan(350);
});

test("a reader that does not read holds the world still, and then gets everything", async () => {
  const client = overStdio(office(), "--queue", "1", "--metrics", "0", "--json");
  const metrics = await announced(client.running, "metrics");
  client.running.child.stdout.pause();
  for (const line of [...OPENING, ...Array(100).fill(say("shout 50000"))]) client.send(line);
  await eventually(async () => expect((await fetch(new URL("/health", metrics))).status).toBe(503));
  expect(metricIn(await (await fetch(metrics)).text(), "lines_total")).toBeLessThan(40);
  client.running.child.stdout.resume();
  expect(texts((await client.running.finish()).json())).toHaveLength(100);
});

test.each([
  [[], "--stdio, --listen or --nats"],
  [["--stdio", "--listen"], "cannot be used with"],
  [["--listen", "70000"], "It must be a port"],
  [["--stdio", "--fresh"], "--fresh needs --db"],
  [["--stdio", "--world", "nowhere"], "There is no such folder"],
  [["--stdio", "--db", CLERK_FILE], "is not an SQLite file"],
])("serve %j is refused", async (args, message) => {
  const { status, stderr } = await office().run(["serve", ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
