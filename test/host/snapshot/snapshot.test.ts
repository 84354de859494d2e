import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { Engine } from "../../../engine/host/index.ts";
import { restoreSnapshot, takeSnapshot } from "../../../engine/host/snapshot/index.ts";
import { testWorld } from "../../support/world.ts";

/** Plays the lines twice, once with the engine rebuilt from a snapshot after each, and returns the effects. */
function playBothWays(options, lines) {
  const steady = new Engine(options);
  let restored = new Engine(options);
  onTestFinished(() => [steady, restored].forEach((engine) => void engine.close()));
  return lines.flatMap((line) => {
    const expected = steady.dispatch(line);
    expect(restored.dispatch(line), JSON.stringify(line)).toEqual(expected);
    const snapshot = takeSnapshot(restored);
    restored.close();
    restored = restoreSnapshot(snapshot).engine;
    return expected.effects;
  });
}

const KEEPER = `
  import { next } from "scripts/counter";
  const heard = new Map();
  export function EVENT_SPAWN() {
    quest.settimer("bell", 7);
    let laps = 0;
    quest.start_loop(3, -1, () => quest.say("lap " + ++laps));
    quest.register_signal($npc, "poke", (_, force) => quest.say("poked " + force));
  }
  export function EVENT_TIMER({ timer }) { quest.say(timer + " " + next() + " " + Math.random()); }
  export function EVENT_SIGNAL({ signal }) { quest.say("signal " + signal); }
  export async function EVENT_SAY({ text, client, npc }) {
    if (text === "spin") for (;;) heard.set(text, 0);
    if (text === "hoard") return void heard.set(text, new Uint8Array(2e7));
    heard.set(text, client);
    quest.signalwith(1, heard.size, 4000);
    quest.send_signal(npc, "poke", text);
    await quest.wait(5);
    quest.say($text + " from " + client.GetName() + ", the same: " + (heard.get(text) === $client) + ", " + quest.budget());
  }`;
const FILES = { "zones/harbor/Keeper.js": KEEPER, "scripts/counter.js": "let n = 0; export const next = () => ++n;" };
const START = [
  { event: "spawn", zone: "harbor", npc: "Keeper", npc_id: 1 },
  { event: "join", player: "Aria" },
];
const say = (t, text) => ({ t, event: "say", player: "Aria", npc: "Keeper", text });

describe("an engine that is restored after every line", () => {
  test("keeps variables, waits, loops, listeners, timers, signals and its random stream", () => {
    const lines = [
      ...START,
      say(1000, "one"),
      say(4000, "two"),
      { t: 8000, event: "wait" },
      { t: 15000, event: "wait" },
    ];
    const texts = playBothWays({ files: FILES }, lines).map(({ text }) => text);
    for (const text of ["lap 5", "poked two", "signal 2"]) expect(texts).toContain(text);
    expect(texts.join("\n")).toMatch(/two from Aria, the same: true.*bell 2 0\./s);
  });

  test("goes through runaways, a grown memory and reloads in the same way", () => {
    const reload = (source) => ({ event: "reload", file: "scripts/counter.js", source });
    const lines = [
      ...START,
      say(1, "hoard"),
      say(2, "one"),
      say(3, "spin"),
      reload("export const next = ("),
      say(6000, "two"),
    ];
    const effects = playBothWays({ files: FILES }, [
      ...lines,
      reload("export const next = () => 'new';"),
      say(9000, ""),
    ]);
    expect(effects.filter(({ effect }) => effect === "error").map(({ kind }) => kind)).toEqual(["limit", "syntax"]);
    expect(effects.some(({ text }) => text?.startsWith("bell new"))).toBe(true);
  });

  test.each(readdirSync(join(PACKAGE_ROOT, "logs")).filter((name) => name.endsWith(".jsonl")))(
    "plays logs/%s the same",
    (name) => {
      const texts = readFileSync(join(PACKAGE_ROOT, "logs", name), "utf8").split("\n");
      const lines = texts.filter((text) => text.startsWith("{")).map((text) => JSON.parse(text));
      expect(playBothWays({ world: PACKAGE_ROOT }, lines).length).toBeGreaterThan(0);
    },
  );
});

test.each([
  ["a function", (world) => world.zones.set("x", () => {}), "world.zones[], which is a function"],
  [
    "an object of an unknown class",
    (world) => world.zones.set("x", new (class Mount {})()),
    "a Mount. Declare its class",
  ],
  ["an undeclared field", (world) => Object.assign(world, { extra: 1 }), "world.extra, which is not declared"],
  ["an undeclared plain object", (world) => world.zones.set("x", { a: 1 }), "world.zones[], which is a plain object"],
  ["an undeclared key", (world) => world.unloaded.set("x", { a: 1 }), "world.unloaded[].a, which is not declared"],
])("%s is named, not skipped", (_, spoil, message) => {
  const engine = new Engine({ files: {} });
  spoil(engine.world);
  expect(() => takeSnapshot(engine)).toThrow(message);
});

test("a snapshot of an unknown format is refused", () => {
  const snapshot = takeSnapshot(testWorld().engine);
  snapshot[4]++;
  expect(() => restoreSnapshot(snapshot)).toThrow("it has format 3, and this version of questhost reads up to 2");
});
