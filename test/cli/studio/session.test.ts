import { expect, test } from "vitest";
import { MOST_ENTRIES } from "../../../cli/studio/protocol.ts";
import { diskWorld, eventually, parseJsonLines } from "../../support/cli.ts";
import { connect, sampleWorld, startStudio } from "./support.ts";

const ticker = (seconds) =>
  diskWorld({
    "zones/pier/zone.yaml": "spawns: [{ npc: Clock }]",
    "zones/pier/Clock.js": `let count = 0;
      export function EVENT_SPAWN() { quest.settimer("tick", ${seconds}); }
      export function EVENT_TIMER() { quest.say("tick " + ++count); quest.set_data("count", count); }`,
  });

async function open(world, args, options) {
  const { url, command } = await startStudio(world, args, options);
  return { url, command, client: await connect(url) };
}

test("every moment looks the same when it is scrubbed to, in any order, as when it was played", async () => {
  const world = sampleWorld();
  const { client } = await open(world, ["--zone", "customs"]);
  await client.tell("inspect", { listing: "timers", filter: "" });
  const seen = () => {
    const { scene, ground, belongings, table, windows } = client.view;
    const said = client.entries.filter(({ zone, kind }) => zone !== undefined || kind === "action");
    return { scene, ground, belongings, table, windows, said: said.map(({ id, ...entry }) => entry) };
  };
  const moments = [];
  const note = () => moments.push({ moment: client.view.clock.present, was: seen() });
  const commands = [
    "skip 0.7",
    "say weather witch candle",
    "say call a storm",
    "skip 12",
    "move 10 22",
    "skip 3",
    "zone grotto",
    "attack brine 600",
    "skip 20",
    "kill brine",
    "loot brine",
    "zone customs",
    "skip 9m",
  ];
  for (const text of commands) {
    await client.tell("command", { text });
    expect(client.entries.filter(({ kind }) => kind === "refusal")).toEqual([]);
    note();
    if (text !== "move 10 22") continue;
    const file = "zones/customs/Watchman.ts";
    world.write(file, world.read(file).replace("Halt", "Stop").replace("x: 50, y: 10", "x: 20, y: 35"));
    await eventually(() => expect(client.view.lastSave).not.toBeNull());
  }
  expect(new Set(moments.map(({ was }) => JSON.stringify(was))).size).toBe(commands.length);

  const log = world.read("play.jsonl");
  for (const { moment, was } of [...moments.toReversed(), ...moments]) {
    await client.tell("scrub", moment);
    expect(client.view.clock.past).toMatchObject(moment);
    expect(seen()).toEqual(was);
  }
  await client.tell("scrub", {});
  expect(seen()).toEqual(moments.at(-1).was);
  expect(world.read("play.jsonl")).toBe(log);
});

test("the past cannot be acted in, the present waits meanwhile, and a later scrub ends an earlier one", async () => {
  const { client } = await open(ticker(1), [], { running: true });
  await client.tell("skip", { milliseconds: 7_200_000 });
  await Promise.all([client.tell("scrub", { t: 7_000_000 }), client.tell("scrub", { t: 2500 })]);
  expect(client.chat().at(-1)).toBe("tick 2");
  expect(client.view.clock).toMatchObject({ isPaused: true, past: { t: 2500 } });
  for (const [name, fields] of [
    ["play", { line: { event: "say", text: "Hi" } }],
    ["command", { text: "skip" }],
    ["clock", { paused: false }],
  ]) {
    expect((await client.ask(name, fields)).refusal).toContain("This is the past");
  }
  await Promise.all([client.tell("scrub", { t: 7_000_000 }), client.tell("scrub", {})]);
  expect(client.view.clock).toMatchObject({ isPaused: false, past: null });
});

test("a play on a database can be looked back on, which stores nothing, and not taken back", async () => {
  const world = ticker(1);
  const { client } = await open(world, ["--db", "data.db"]);
  await client.tell("inspect", { listing: "data", filter: "count" });
  await client.tell("skip", { milliseconds: 5000 });
  await client.tell("scrub", { t: 2000 });
  expect(client.view.table.rows[0][2]).toBe("2");
  expect((await client.ask("branch")).refusal).toContain("--db");
  await client.tell("scrub", {});
  expect(client.view.table.rows[0][2]).toBe("5");
});

test("undo, after playing on from the past, takes back only what is left", async () => {
  const { client } = await open(ticker(100));
  for (const text of ["say one", "skip 5", "say two", "skip 5", "say three"]) await client.tell("command", { text });
  await client.tell("scrub", { t: 7000 });
  await client.tell("branch");
  const undone = [];
  while (client.view.clock.undoable !== null) {
    undone.push([client.view.clock.undoable, client.view.clock.present.t]);
    await client.tell("command", { text: "undo" });
  }
  expect(undone).toEqual([
    ["skip 5", 7000],
    ["say two", 5000],
    ["skip 5", 5000],
    ["say one", 0],
  ]);
});

test("steps that are asked for at once add up, and end at the first line and at the present", async () => {
  const { client } = await open(ticker(100));
  for (const text of ["say one", "say two", "say three"]) await client.tell("command", { text });
  const step = (...steps) => Promise.all(steps.map((by) => client.tell("step", { by })));
  await step(-1, -1);
  expect(client.view.clock.past).toMatchObject({ step: 2, caption: 'Aria says, "one"', isReached: true });
  await step(-1, -1, -1);
  expect(client.view.clock.past.step).toBe(1);
  await step(1, 1, 1, 1);
  expect(client.view.clock.past).toBeNull();
  expect(client.chat().at(-1)).toBe('Aria says, "three"');
});

test("a target that has died is no longer the one that commands mean", async () => {
  const { client } = await open(ticker(100));
  for (const text of ["kill clock", "eval 6 * 7"]) await client.tell("command", { text });
  expect(client.view.target).toBeNull();
  expect(client.chat().at(-1)).toMatch(/42$/);
});

test("what a page is sent does not grow with the world or with the play", async () => {
  const world = ticker(1);
  world.write(
    "crowd.jsonl",
    Array.from({ length: 3000 }, (_, x) => ({ event: "spawn", zone: "pier", npc: "Rat", x })),
  );
  world.write("zones/pier/Rat.js", 'export function EVENT_SPAWN() { quest.settimer("nap", 1e6); }');
  const { client } = await open(world, ["--from", "crowd.jsonl"]);
  await client.tell("inspect", { listing: "timers", filter: "" });
  await client.tell("skip", { milliseconds: 20_000_000 });
  const { scene, table } = client.view;
  expect(scene.things.length + scene.unshown).toBe(3002);
  expect(table.rows.length + table.unshown).toBe(3001);
  expect(client.chat().at(-1)).toBe("tick 20000");
  expect(client.entries.length).toBeLessThanOrEqual(2 * MOST_ENTRIES);
  expect(client.bytes).toBeLessThan(400_000);

  const { bytes } = client;
  await client.tell("clock", { speed: 2 });
  expect(client.bytes - bytes).toBeLessThan(400);
});

test("all pages share one play, and with --json the terminal gets its address and effects", async () => {
  const { url, command, client } = await open(ticker(1), ["--json"]);
  const other = await connect(url);
  await client.tell("skip", { milliseconds: 1000 });
  await eventually(() => expect(other.chat()).toContain("tick 1"));
  await command.waitFor('tick 1","entity":1}\n');
  expect(parseJsonLines(command.stdout)).toMatchObject([
    { url: url.href },
    { effect: "spawn" },
    { effect: "say", text: "tick 1" },
  ]);
});

test("a log line names one of several NPCs by its entity id", async () => {
  const world = diskWorld({
    "zones/pier/Gull.js": "export function EVENT_SAY({ x }) { quest.say(x); }",
    "log.jsonl": [
      ...[1, 2].map((x) => ({ event: "spawn", npc: "Gull", x })),
      { event: "join", player: "Aria" },
      ...["Gull", "gull@2", "Gull@1", "Gull@3"].map((npc) => ({ event: "say", player: "Aria", npc, text: "Hi" })),
    ],
  });
  const { json, stderr } = await world.run(["replay", "log.jsonl", "--json"]);
  expect(json().flatMap(({ text }) => text ?? [])).toEqual(["1", "2", "1"]);
  expect(stderr).toContain('There is no NPC "Gull@3" in pier. That entity is the player Aria.');
});
