import { expect, test } from "vitest";
import { eventually, jsonLines } from "../../support/cli.ts";
import { CLERK_FILE, listening, OPENING, office, overStdio, say, texts } from "./support.ts";

const SURVEYOR = `
  let sum = 0;
  const height = (x) => $npc.FindGroundZ(x, 0);
  export function EVENT_SAY({ text }) {
    const [command, argument] = text.split(" ");
    if (command === "height") quest.say("height " + (sum += height(Number(argument))));
    if (command === "twice") quest.say("both " + height(1) + " " + height(2));
    if (command === "insist") for (let x = 0; x < 1000; x++) try { height(x); } catch { sum++; }
    if (command === "sum") quest.say("sum " + sum);
    if (command === "budget") { height(0); quest.say("budget " + quest.budget()); }
    if (command === "tick") quest.settimerMS("survey", 10);
    if (command === "long") quest.say("!".repeat(900000));
  }
  export function EVENT_TIMER() { quest.say("timer " + height(0)); }`;

// Nothing that is meant to be answered may run out of time on a busy machine.
const PATIENT = ["--ask-timeout", "60s"];
const HASTY = ["--ask-timeout", "50ms"];

const survey = (files = {}) => office({ [CLERK_FILE]: SURVEYOR, ...files });
const isQuestion = ({ effect }) => effect === "ask";
const question = async (client) => (await client.until(isQuestion)).at(-1);
const answer = ({ id }, value, more = {}) => ({ event: "answer", id, value, ...more });
const upTo = (client, last) => client.until(({ effect, seq }) => effect === "done" && seq === last);

async function opened(world, ...args) {
  const client = overStdio(world, ...args);
  await client.ask(...OPENING);
  return client;
}

test("a question follows the replies to earlier lines, and the lines behind it keep their order", async () => {
  const client = await opened(survey(), "--clock", "game", ...PATIENT);
  const behind = Array.from({ length: 5000 }, (_, n) => say("sum", { seq: n + 3 }));
  client.send(jsonLines([say("long", { seq: 1 }), say("height 7", { seq: 2 }), ...behind]).trim());
  const before = await client.until(isQuestion);
  expect(before).toMatchObject([
    { effect: "say" },
    { effect: "done", seq: 1 },
    { t: 0, zone: "office", name: "FindGroundZ", on: "Clerk", args: [7, 0] },
  ]);
  client.send(answer(before[2], 12, { seq: "answer" }));
  const after = await upTo(client, "answer");
  expect(texts(after)).toEqual(["height 12", ...behind.map(() => "sum 12")]);
  expect(after.flatMap(({ seq }) => seq ?? [])).toEqual([2, ...behind.map(({ seq }) => seq), "answer"]);
});

test("a wrong type, no value, an error or a second answer costs only that handler", async () => {
  const client = await opened(survey(), ...PATIENT);
  const outcome = async (...replies) => {
    client.send(say("height 1"));
    const asked = await question(client);
    for (const reply of replies) client.send({ ...asked, effect: undefined, event: "answer", ...reply });
    return client.hear(say("sum"));
  };
  expect(await outcome({ value: "high" })).toEqual([expect.stringContaining("the game's answer must be"), "sum 0"]);
  expect(await outcome({ value: null })).toEqual([expect.stringContaining("the game has no answer"), "sum 0"]);
  expect(await outcome({ error: "not loaded" })).toEqual([expect.stringContaining("not loaded"), "sum 0"]);
  const unwanted = expect.stringContaining('No question with this "id" is open');
  expect(await outcome({ value: 1 }, { value: 100 })).toEqual(["height 1", unwanted, "sum 1"]);
  expect(await outcome({ id: 0, value: 100 }, { value: 2 })).toEqual(["height 3", unwanted, "sum 3"]);
});

test("silence is that call's error, and a script that insists does not wait again", async () => {
  const client = await opened(survey(), ...HASTY);
  const [asked, error] = await client.ask(say("height 1"));
  expect(error).toMatchObject({ kind: "runtime", file: CLERK_FILE, text: expect.stringContaining("within 0.05s") });
  expect(await client.ask(answer(asked, 1))).toMatchObject([{ kind: "input", line: 4 }, { effect: "done" }]);
  const effects = await client.ask(say("insist"), say("sum"));
  expect([effects.filter(isQuestion).length, texts(effects)]).toEqual([1, ["sum 1000"]]);
});

test("a timer stops asking a game that keeps ignoring it", async () => {
  const client = await opened(survey(), ...HASTY);
  await client.ask(say("tick"));
  const effects = await client.until(({ text }) => text?.includes("not asked again"));
  expect(effects.filter(isQuestion).length).toBeLessThanOrEqual(3);
});

test("a question that has an answer does not go out, and waiting costs no fuel", async () => {
  const world = survey({ "world.yaml": "answers: [{ name: FindGroundZ, args: [1], value: 5 }]" });
  const client = await opened(world, ...PATIENT);
  const standing = { event: "answer", name: "FindGroundZ", args: [2], value: 6 };
  expect(await client.hear(standing, say("twice"))).toEqual(["both 5 6"]);
  const budgetAfter = async (milliseconds) => {
    client.send(say("budget", { seq: milliseconds }));
    const asked = await question(client);
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    client.send(answer(asked, 0));
    return texts(await upTo(client, milliseconds));
  };
  await budgetAfter(1);
  expect(await budgetAfter(300)).toEqual(await budgetAfter(0));
});

test("once the input has ended, a question fails at once", async () => {
  const input = jsonLines([...OPENING, say("height 1"), say("sum")]);
  const { status, json } = await survey().run(["serve", "--stdio", "--ask-timeout", "600s"], { input });
  expect([status, ...texts(json())]).toEqual([0, expect.stringContaining("closed its connection"), "sum 0"]);
});

test("recovery and a recording repeat the answers, and a line that was killed in its question is asked again", async () => {
  const world = survey();
  const common = ["--db", "q.db", "--record", "run.jsonl", "--clock", "game", "--snapshot-every", "1000"];
  const first = await opened(world, ...common, ...PATIENT);
  for (const [seq, value] of [3, "high", 4].entries()) {
    first.send(say("height 1", { seq }));
    first.send(answer(await question(first), value));
  }
  first.send(jsonLines([say("sum", { seq: 3 }), say("height 1", { seq: 4 })]).trim());
  const stale = await question(first);
  await first.stop("SIGKILL");

  const second = overStdio(world, ...common, ...PATIENT);
  expect(await second.ask(say("sum", { seq: 3 }))).toMatchObject([{ duplicate: true, effects: [{ text: "sum 7" }] }]);
  second.send(say("height 1", { seq: 4 }));
  const asked = await question(second);
  for (const line of [answer(stale, 100), answer(asked, 5)]) second.send(line);
  expect(texts(await upTo(second, 4))).toEqual(["height 12"]);
  expect((await second.stop("SIGKILL")).stderr).not.toContain("differently");

  const third = overStdio(world, ...common);
  expect(await third.hear(say("sum"))).toEqual(["sum 12"]);
  const [{ effects }] = await third.ask({ event: "resume", after: 0 });
  expect((await third.stop("SIGTERM")).stderr).not.toContain("differently");
  expect((await world.run(["replay", "run.jsonl", "--json"])).json()).toEqual(effects);
});

test("on a WebSocket any client may answer, also for a timer", async () => {
  const server = await listening(survey(), ["--clock", "game", ...PATIENT]);
  const [sender, other] = [await server.connect(), await server.connect("?batch")];
  await sender.ask(...OPENING, say("tick"));
  sender.send({ event: "wait", t: 10, seq: 1 });
  other.send(answer(await question(other), 9));
  expect(await upTo(sender, 1)).toMatchObject([{ effect: "ask", t: 10 }, { text: "timer 9" }, { effect: "done" }]);
  expect(await server.metric("questions_total")).toBe(1);
});

test("over HTTP a poll gets each question once, and another request answers it", async () => {
  const server = await listening(survey(), ["--db", "q.db", ...PATIENT]);
  await server.post(OPENING, "?client=game");
  const reply = server.post([say("twice", { seq: 1 })], "?client=game");
  for (const value of [3, 4]) {
    const { lines, position } = await server.poll("after=1&wait=60&client=game");
    expect([lines, position]).toMatchObject([[{ effect: "ask" }], "1"]);
    expect((await server.poll("after=1&wait=0&client=game")).lines).toEqual([]);
    expect(await server.post([answer(lines[0], value)], "?client=game")).toMatchObject({ status: 200, text: "" });
  }
  expect((await reply).lines).toMatchObject([{ effect: "ask" }, { effect: "ask" }, { text: "both 3 4" }, { seq: 1 }]);
  await eventually(async () => expect(await server.metric("connections")).toBe(0));
});

test("a cluster, a taken port and a time without a unit are refused clearly", async () => {
  const world = survey();
  const { port } = new URL((await listening(world)).url);
  for (const [args, message] of [
    [["--nats", `nats://127.0.0.1:${port}`, "--ask"], "--ask needs --stdio or --listen"],
    [["--listen", port, "--ask"], "another program is using that port"],
    [["--stdio", "--ask-timeout", "5"], "such as 500ms or 5s"],
  ]) {
    expect(await world.run(["serve", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
});

test("with --ask, a closed output still saves the world", async () => {
  const world = survey();
  const client = await opened(world, "--db", "q.db", "--ask");
  client.running.child.stdout.destroy();
  client.send(say("sum"));
  expect(await client.running.exited).toMatchObject({ status: 0, stderr: expect.stringContaining("saves and stops") });
});
