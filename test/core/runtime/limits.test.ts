import { describe, expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

const WITNESS = 'export function EVENT_SAY() { quest.say("still here"); }';

/** Plays the script under the limits, and checks that the zone goes on. */
function overstep(source, limits = "{}", files = {}) {
  const world = testWorld({ "world.yaml": `limits: ${limits}`, "1.js": source, "Witness.js": WITNESS, ...files });
  world.spawn("Witness");
  world.spawn("Rogue", { npc_id: 1 });
  world.say("Rogue");
  expect(world.say("Witness").effects).toMatchObject([{ text: "still here" }]);
  return world;
}

const onSay = (code) => `export function EVENT_SAY({ npc }) { ${code} }`;
const naming = (limit) => ({
  kind: "limit",
  file: "zones/harbor/1.js",
  text: expect.stringContaining(`limits.${limit}`),
});

describe("passing a limit is an error that names it", () => {
  test.each([
    ["fuel", "{ fuel: 5000 }", onSay("for (let n = 0; n < 1e4; n++);")],
    ["effects", "{}", onSay("for (;;) quest.say('a');")],
    [
      "effects",
      "{ effects: 5 }",
      onSay("try { for (let n = 0; n < 6; n++) print(n); } catch { quest.shout('caught'); }"),
    ],
    ["nesting", "{}", onSay("const f = () => quest.send_signal(npc, 's'); quest.register_signal(npc, 's', f); f();")],
    ["cascade", "{ cascade: 500 }", `${onSay("quest.signal(1);")} export function EVENT_SIGNAL() { quest.signal(1); }`],
    ["cascade", "{ cascade: 500 }", onSay("const f = () => quest.set_timeout(0, f); f();")],
    ["cascade", "{ cascade: 500 }", "export async function EVENT_SAY() { for (;;) await quest.wait(0); }"],
    [
      "cascade",
      "{ cascade: 500 }",
      `${onSay("quest.signal(1);")} export function EVENT_SIGNAL() { quest.signal(1); quest.signal(1); }`,
    ],
    [
      "cascade_budgets",
      "{ fuel: 50000 }",
      "export async function EVENT_SAY() { for (;;) { while (quest.budget() > 0.2); await quest.wait(0); } }",
    ],
    ["timers", "{ timers: 50 }", onSay("for (let n = 0; ; n++) quest.settimer('t' + n, 9);")],
    ["timers", "{ timers: 50 }", onSay("for (;;) quest.register_signal(npc, 's', () => {});")],
    ["timers", "{ timers: 50 }", onSay("for (;;) quest.signal(9, 1000);")],
    ["entities", "{ entities: 10 }", onSay("for (;;) quest.spawn2(2, 0, 0, 0, 0, 0, 0);")],
    ["value_size", "{}", onSay("quest.say('a'.repeat(2 ** 21));")],
    ["text_size", "{ text_size: 1KiB }", onSay("for (;;) quest.say('a'.repeat(100));")],
    ["script_size", "{ script_size: 200 }", `// ${"long ".repeat(50)}`],
  ])("%s with %s", (limit, limits, source) => {
    const world = overstep(source, limits);
    expect(world.errors()).toMatchObject([naming(limit)]);
    expect(world.of("shout")).toEqual([]);
  });

  test("a handler may have exactly its effects", () => {
    const world = overstep(onSay("for (let n = 0; n < 10000; n++) print(n);"));
    expect(world.errors()).toEqual([]);
    expect(world.of("print")).toHaveLength(10_000);
  });

  test("NPCs that spawn each other stop at the nesting limit", () => {
    const spawner = "export function EVENT_SPAWN() { quest.spawn2(2, 0, 0, 0, 0, 0, 0); }";
    const world = overstep(onSay("quest.spawn2(2, 0, 0, 0, 0, 0, 0);"), "{}", { "2.js": spawner });
    expect(world.errors()).toMatchObject([{ text: expect.stringContaining("limits.nesting") }]);
  });

  test("two NPCs that signal each other for ever stop at the default limit", () => {
    const echo = (to) => `export function EVENT_SIGNAL() { quest.signal(${to}); }`;
    const world = testWorld({ "1.js": echo(2), "2.js": echo(1) });
    world.spawn("Ping", { npc_id: 1 });
    world.spawn("Pong", { npc_id: 2 });
    world.play({ event: "EVENT_SIGNAL", npc: "Ping", signal: 0 });
    expect(world.errors()).toMatchObject([{ kind: "limit", text: expect.stringContaining("100000") }]);
  });
});

describe("three in a row", () => {
  const MOODY = 'export function EVENT_SAY({ text }) { while (text === "spin"); quest.say("fine"); }';
  const talk = (world, ...texts) =>
    texts.map((text) =>
      world
        .say("A", text)
        .effects.map(({ effect }) => effect)
        .join(),
    );

  test("switch a script off until it is reloaded", () => {
    const world = testWorld({ "world.yaml": "limits: { fuel: 5000 }", "A.js": MOODY });
    world.spawn("A");
    expect(talk(world, "spin", "spin", "spin", "Hail")).toEqual(["error", "error", "error,notice", ""]);
    world.reload("A.js", MOODY);
    expect(talk(world, "Hail")).toEqual(["say"]);
  });

  test("but not with a good run in between", () => {
    const world = testWorld({ "world.yaml": "limits: { fuel: 5000 }", "A.js": MOODY });
    world.spawn("A");
    expect(talk(world, "spin", "spin", "Hail", "spin", "spin", "Hail").at(-1)).toBe("say");
  });
});

test("recursion that real quests need is allowed, and deeper recursion can be caught", () => {
  const world = overstep(
    onSay(
      "const depth = (n) => (n ? depth(n - 1) + 1 : 0); print(depth(500)); try { depth(1e6); } catch { print('deep'); }",
    ),
  );
  expect(world.texts()).toEqual(["500", "deep", "still here"]);
});
