import { once } from "node:events";
import { connect } from "node:net";
import { describe, expect, test } from "vitest";
import { eventually, jsonLines } from "../../support/cli.ts";
import { listening, OPENING, office, say, TOKEN, texts } from "./support.ts";

const kinds = ({ lines }) => lines.map(({ effect }) => effect);

// With --ask, the transport is on a thread of its own.
describe.each([[[]], [["--ask"]]])("serve --listen %j", (flags) => {
  test("POST /lines replies with its own lines' effects and dones, to those with the token", async () => {
    const server = await listening(office({ "world.yaml": "limits: { line_size: 200 }" }), flags);
    const socket = await server.connect();
    expect((await server.get("/effects?after=0")).status).toBe(401);
    expect((await server.post(OPENING, "", { authorization: "Bearer other" })).status).toBe(401);
    expect((await server.post(OPENING, "?client=a%20b")).status).toBe(400);
    expect((await server.get(`/lines?token=${TOKEN}`)).status).toBe(405);
    const reply = await server.post([...OPENING, say("x".repeat(300)), say("count", { seq: 1 })]);
    expect(kinds(reply)).toEqual(["spawn", "error", "say", "done"]);
    expect(reply.lines[1]).toMatchObject({ kind: "input", line: 3 });
    expect(texts(await socket.ask(say("count")))).toEqual(["visit 1", "visit 2"]);
    expect(texts((await server.post(`\uFEFF\r\n${JSON.stringify(say("count"))}`)).lines)).toEqual(["visit 3"]);
    expect(await server.post("")).toMatchObject({ status: 200, lines: [] });
    const huge = await server.post(jsonLines([say("count")]) + "\n".repeat(8 * 1024 * 1024));
    expect(huge).toMatchObject({ status: 413, text: expect.stringContaining("None of its lines was played") });
    expect(texts((await server.post([say("count")])).lines)).toEqual(["visit 4"]);
    expect(await server.metric("connections")).toBe(1);
  });

  test("GET /effects gives what came after a position, and waits for a timer", async () => {
    const server = await listening(office(), ["--clock", "game", ...flags]);
    await server.post([...OPENING, say("count"), say("ring 1000")]);
    expect(await server.poll("after=1")).toMatchObject({ position: "2", lines: [{ text: "visit 1" }] });
    expect(await server.poll("after=2&wait=0.01")).toMatchObject({ status: 200, position: "2", text: "" });
    const waiting = server.poll("after=2&wait=60");
    await server.post([{ event: "wait", t: 1000 }]);
    expect(texts((await waiting).lines)).toEqual(["ding"]);
    for (const query of ["after=4", "after=-1", "after=1&wait=soon"])
      expect((await server.poll(query)).status).toBe(400);
    await server.post(Array(10).fill(say("shout 900000")));
    expect(await server.poll("after=0")).toMatchObject({ status: 410, position: "13" });
    const last = server.poll("after=13&wait=60").catch(() => "cut off");
    server.running.child.kill("SIGTERM");
    expect((await server.running.exited).status).toBe(0);
    await last;
  });

  test("a line is applied once, whichever way it comes again and across a kill", async () => {
    const world = office();
    const first = await listening(world, ["--db", "q.db", ...flags]);
    await first.post([...OPENING, say("store", { seq: 1 })], "?client=game");
    first.running.child.kill("SIGKILL");
    await first.running.exited;
    const second = await listening(world, ["--db", "q.db", ...flags]);
    const duplicate = [{ duplicate: true, effects: [{ text: "total 1" }] }];
    expect((await second.post([say("store", { seq: 1 })], "?client=game")).lines).toMatchObject(duplicate);
    expect(await (await second.connect("?client=game")).ask(say("store", { seq: 1 }))).toMatchObject(duplicate);
    expect(texts((await second.post([say("store", { seq: 1 })], "?client=other")).lines)).toEqual(["total 2"]);
    expect(texts((await second.poll("after=0")).lines)).toEqual(["total 1", "total 2"]);
    const hello = async (more) => (await second.post([{ event: "hello", ...more }], "?client=game")).lines;
    expect(await hello()).toMatchObject([{ protocol: 2, ask: flags.length > 0, position: 3, last_seq: 1 }]);
    expect(texts(await hello({ protocol: 3 }))).toEqual([expect.stringContaining("speaks protocols 1 to 2")]);
  });

  test("a client's requests share its rate and keep their order, and others do not wait for them", async () => {
    const server = await listening(office(), ["--rate", "1", ...flags]);
    for (const [index, line] of OPENING.entries()) await server.post([line], `?client=c${index}`);
    const stop = new AbortController();
    server.post(Array(1000).fill({ event: "wait" }), "?client=slow", undefined, stop.signal).catch(() => {});
    await eventually(async () => expect(await server.metric("connections")).toBe(1));
    const behind = server.post([say("count")], "?client=slow");
    await eventually(async () => expect(await server.metric("connections")).toBe(2));
    expect(texts((await server.post([say("count")], "?client=quick")).lines)).toEqual(["visit 1"]);
    stop.abort();
    expect(texts((await behind).lines)).toEqual(["visit 2"]);
  });

  test("a body that is cut short plays nothing, and requests that break off free their places", async () => {
    const server = await listening(office(), flags);
    await server.post(OPENING);
    const open = async (text) => {
      const socket = connect(Number(new URL(server.url).port), "127.0.0.1").on("error", () => {});
      await new Promise((resolve) => socket.write(text, resolve));
      return socket;
    };
    const head = (request) => `${request} HTTP/1.1\r\nHost: q\r\nAuthorization: Bearer ${TOKEN}\r\n`;
    const cut = await open(`${head("POST /lines")}Content-Length: 9999\r\n\r\n${jsonLines([say("count")])}`);
    await once(cut.end().resume(), "close");
    const polls = `${head("GET /effects?wait=300")}\r\n`.repeat(256);
    const many = await open(`${head("GET /health")}\r\n${polls}`);
    // Until they have been read, another poll could take a place from them.
    await once(many, "data");
    await eventually(async () => expect((await server.poll("wait=0")).status).toBe(503));
    many.destroy();
    await eventually(async () => expect((await server.poll("wait=0")).status).toBe(200));
    expect(texts((await server.post([say("count")])).lines)).toEqual(["visit 1"]);
  });
});
