import { describe, expect, test } from "vitest";
import { Engine } from "../../../engine/host/index.ts";
import { restoreSnapshot, takeSnapshot } from "../../../engine/host/snapshot/index.ts";
import { upgraded } from "../../support/snapshots.ts";
import { testWorld } from "../../support/world.ts";
import { GAME } from "./sample.ts";

const HARVEST = { event: "EVENT_HARVEST", player: "Aria", crop: "wheat" };
const PLAYER = `
async function EVENT_HARVEST({ crop, client }) {
  quest.ring("2");
  print(crop, { $crop }.$crop, client.Nickname(), quest.weather_at(5));
  await quest.wait(1);
  print("later", $crop);
  return 0;
}`;

function farm(files = {}) {
  const world = testWorld({ "world.yaml": GAME, "player.js": PLAYER, ...files });
  world.join();
  return world;
}

const texts = ({ effects }) => effects.flatMap(({ text }) => text ?? []);

test("a declared event reaches its handler, which can call declared functions and aliases", () => {
  const world = farm();
  world.play(HARVEST);
  world.advance(1000);
  expect(world.texts()).toEqual(["wheat wheat Aria rain", "later wheat"]);
  expect(world.of("call")).toMatchObject([{ name: "ring", on: "Aria", args: [2] }]);
});

test("lines, answers and arguments are checked against the declarations", () => {
  const world = farm({ "Bell.js": 'function EVENT_SAY() { quest.ring("often"); }' });
  expect(() => world.play({ ...HARVEST, crpo: "rye" })).toThrow('Did you mean "crop"?');
  expect(() => world.play({ event: "answer", name: "weather_at", value: [] })).toThrow("must be text");
  world.play({ event: "answer", name: "quest.weather_at", value: "sun" });
  world.play(HARVEST);
  world.spawn("Bell");
  world.say("Bell");
  expect(world.texts()).toEqual(["wheat wheat Aria sun", expect.stringContaining("Call it as ring(times)")]);
});

test("a script's own $crop is left alone, and listeners and encounters hear a declared event", () => {
  const world = farm({
    "player.js": 'function EVENT_HARVEST() { const $crop = "mine"; print($crop); }',
    "script_init.js": 'quest.register_player_event("EVENT_HARVEST", (e) => print("heard", e.crop));',
  });
  world.play(HARVEST);
  expect(world.texts()).toEqual(["mine", "heard wheat"]);
});

test("another world in the process has none of the names, and is told how to declare them", () => {
  farm().play(HARVEST);
  const other = testWorld({ "Bell.js": "function EVENT_SAY() { quest.weather_at(1); }" });
  other.spawn("Bell");
  other.say("Bell");
  expect(other.errors()[0].text).toContain('game: { functions: { "quest.weather_at": {} } }');
  expect(() => other.play(HARVEST)).toThrow("There is no event called");
  expect(() => other.play({ event: "answer", name: "weather_at", value: "sun" })).toThrow("not an asked function");
});

test("a handler that is waiting outlasts a snapshot, and the names outlast an upgrade", () => {
  const world = farm();
  world.play(HARVEST);
  const { engine } = restoreSnapshot(takeSnapshot(world.engine));
  expect(texts(engine.dispatch({ ...HARVEST, crop: "rye", t: 1000 }))).toEqual(["later wheat", "rye rye Aria rain"]);
  const next = upgraded(engine).engine;
  next.takeEffects();
  expect(texts(next.dispatch(HARVEST))).toEqual(["wheat wheat Aria rain"]);
  for (const each of [engine, next]) each.close();
});

describe("a reload of world.yaml", () => {
  test("brings a new event to a script that was already loaded", () => {
    const world = farm({ "world.yaml": "" });
    world.reload("world.yaml", GAME);
    world.play(HARVEST);
    expect(world.texts()).toEqual(["wheat wheat Aria rain"]);
  });

  test("that puts an event before another leaves each with its own handler", () => {
    const world = farm();
    world.reload("world.yaml", GAME.replace("events:", "events:\n    EVENT_SOW: {}"));
    world.play({ event: "EVENT_SOW", player: "Aria" });
    expect(world.texts()).toEqual([]);
    world.play(HARVEST);
    expect(world.texts()).toEqual(["wheat wheat Aria rain"]);
  });

  test("that removes a function makes calling it an error", () => {
    const world = farm();
    world.play(HARVEST);
    world.reload("world.yaml", GAME.replace(/.*quest.ring.*/, ""));
    world.play(HARVEST);
    expect(world.errors()[0].text).toContain("quest.ring is no longer declared");
  });

  test("that turns a parameter into a list is refused", () => {
    const world = farm();
    world.reload("world.yaml", GAME.replace("times: number", 'times: "number[]"'));
    expect(world.take()).toEqual([expect.stringContaining("under another name")]);
    world.play(HARVEST);
    expect(world.of("call")).toHaveLength(1);
  });
});

test.each([
  ["events: { harvest: {} }", 'such as "EVENT_HARVEST"'],
  ["events: { EVENT_SAY: {} }", "is built in"],
  ["events: { EVENT_A: { exports: { zone: text } } }", "a name other than"],
  ["events: { EVENT_A: { exports: { a: txet } } }", 'Did you mean "text"?'],
  ["functions: { quest.say: {} }", "is built in"],
  ["functions: { Clinet.Wave: {} }", 'Did you mean "Client"?'],
  ["functions: { ring: {} }", "a class and a name"],
  ["functions: { quest.a: { returns: NPC } }", "must be one of"],
  ["functions: { Client.Nick: { alias: GetNmae } }", 'Did you mean "GetName"?'],
  ["functions: { quest.nap: { alias: wait } }", "cannot have another name"],
  ["functions: { Client.Nick: { alias: GetName, returns: text } }", "is an alias"],
])("a mistake is shown at its line: %s", (declared, message) => {
  const open = () => new Engine({ files: { "world.yaml": `max_level: 5\ngame:\n  ${declared}` } });
  expect(open).toThrow(expect.objectContaining({ line: 3, message: expect.stringContaining(message) }));
});
