import { once } from "node:events";
import { expect, test } from "vitest";
import { eventually, jsonLines } from "../../support/cli.ts";
import { listening, OPENING, office, say, TOKEN, texts } from "./support.ts";

test("it listens on loopback, and lets in only those with the token", async () => {
  const world = office({ "token.txt": "\uFEFFfrom-a-file\r\n" });
  const server = await listening(world, ["--token-file", "token.txt"]);
  expect(server.url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+\/$/);
  await expect(server.connect("", {})).rejects.toThrow("401");
  await expect(server.connect(`?token=${TOKEN}`, {})).rejects.toThrow("401");
  await expect(server.connect("?token=from-a-file&client=a%20b", {})).rejects.toThrow("400");
  const client = await server.connect("?token=from-a-file", {});
  expect(await client.hear(...OPENING, say("count"))).toEqual(["visit 1"]);
  const second = await world.run(["serve", "--listen", new URL(server.url).port]);
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining("another program is using that port")]);
});

test("with no token given it makes one, and a signal ends it with a goodbye", async () => {
  const server = await listening(office(), [], { QUESTHOST_TOKEN: "" });
  expect(server.url).toMatch(/\?token=[\w-]{32}$/);
  const client = await server.connect("", {});
  const closed = once(client.socket, "close");
  server.running.child.kill("SIGTERM");
  expect((await closed)[0]).toBe(1001);
  expect((await server.running.exited).status).toBe(0);
});

test("every client gets the effects, only the sender its answers, and the metrics count them", async () => {
  const server = await listening(office({ "world.yaml": "limits: { line_size: 200 }" }));
  const [sender, other] = [await server.connect(), await server.connect("?batch")];
  sender.send(jsonLines([...OPENING, say("x".repeat(300))]));
  await sender.ask(say("count", { seq: 1 }));
  expect(sender.messages.map((message) => JSON.parse(message).effect)).toEqual(["spawn", "error", "say", "done"]);
  expect((await other.ask(say("count", { seq: 1 }))).map(({ effect }) => effect)).toEqual([
    "spawn",
    "say",
    "say",
    "done",
  ]);
  expect(other.messages.at(-1)).toMatch(/"visit 2","entity":1\}\n\{"effect":"done".*\n$/);
  expect(await (await server.get("/health")).json()).toEqual({ status: "ok" });
  const names = ["lines_total", "refused_lines_total", "effects_total", "connections", "players", "entities"];
  expect(await Promise.all(names.map(server.metric))).toEqual([4, 1, 3, 2, 1, 2]);
});

test("a named client that comes back learns what it missed, and a line sent again is not applied again", async () => {
  const server = await listening(office(), ["--clock", "game"]);
  const first = await server.connect("?client=game");
  await first.ask(...OPENING, say("ring 1000"), say("count", { seq: 1 }));
  first.socket.close();
  await (await server.connect()).ask({ event: "wait", t: 1000 });
  const again = await server.connect("?client=game");
  expect(await again.ask({ event: "resume", after: 2 })).toMatchObject([
    { t: 1000, position: 3, last_seq: 1, effects: [{ text: "ding" }] },
  ]);
  expect(await again.ask(say("count", { seq: 1 }))).toMatchObject([
    { duplicate: true, effects: [{ text: "visit 1" }] },
  ]);
  expect(await again.hear(say("read", { seq: 1 }))).toEqual(["The seq 1 was used for another line. Go on after 1."]);
  expect(await again.hear({ event: "resume", after: 9 })).toEqual([expect.stringContaining("from 0 to 3")]);
  expect(await again.hear(say("count", { seq: 2 }))).toEqual(["visit 2"]);
});

test("a client that does not read is dropped, and the others go on", async () => {
  const server = await listening(office(), ["--queue", "1"]);
  const [idle, busy] = [await server.connect(), await server.connect()];
  idle.socket.pause();
  await busy.ask(...OPENING);
  await eventually(async () => {
    await busy.ask(...Array(4).fill(say("shout 500000")));
    expect(await server.metric("slow_readers_total")).toBe(1);
  });
  expect(texts(await busy.ask(say("count")))).toEqual(["visit 1"]);
  expect(await server.metric("connections")).toBe(1);
});
