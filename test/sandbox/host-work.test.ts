// Scripts that keep to their own fuel, and would have the host do the endless work.

import { expect, test } from "vitest";
import { testWorld } from "../support/world.ts";

function play(source, file = "1.js", limits = "{ fuel: 2000000 }") {
  const world = testWorld({ "world.yaml": `limits: ${limits}`, [file]: source });
  world.spawn("Rogue", { npc_id: 1 });
  return world;
}

const nested = (opening, closing) => `const f = ${opening.repeat(40)}1${closing.repeat(40)};`;
const forEver = (code) =>
  `export function EVENT_SPAWN() { quest.signal(1); } export function EVENT_SIGNAL() { quest.signal(1); ${code} }`;

test.each([
  ["arrows in parameters", nested("(a = ", ") => 1"), "nested too deeply"],
  ["type arguments", nested("<T>(", ")"), "nested too deeply"],
  ["a crowd of names", Array.from({ length: 6000 }, (_, n) => `let v${n};`).join("\n"), "more than 5000 names"],
])("a script that no parser could finish is refused: %s", (_what, source, text) => {
  expect(play(source, "1.ts").errors()).toMatchObject([{ kind: "syntax", text: expect.stringContaining(text) }]);
});

test.each([
  ["errors in a long script", `${"// padding\n".repeat(50_000)}${forEver("null.x;")}`, 100],
  ["long texts", `const text = "x".repeat(1e6); ${forEver("for (let n = 0; n < 10; n++) quest.say(text);")}`, 40],
  ["many effects", forEver("for (let n = 0; n < 5000; n++) quest.say('a');"), 120_000],
])("what one event leaves to the host is bounded: %s", (_what, source, mostEffects) => {
  const world = play(source);
  expect(world.errors().at(-1).text).toContain("limits.cascade_budgets");
  expect(world.effects.length).toBeLessThan(mostEffects);
});

test("an error is explained on a very long line, and with a stack of the script's making", () => {
  expect(play(`let ${"a".repeat(300_000)} = 1; quest.nope();`).texts()).toEqual([expect.stringContaining('"nope"')]);
  const forged = "throw Object.defineProperty(new Error('x'), 'stack', { value: 'at ' + ' ('.repeat(1990) });";
  expect(play(forged).texts()).toEqual(["error: x"]);
});

const HEAVY = "while (quest.budget() > 0.1);";
const SMALL = "{ fuel: 20000, load: 600000 }";

test("timers that each keep to their budget cannot take all of a zone's time", () => {
  const world = play(
    `export function EVENT_SPAWN() { quest.start_loop(0.001, -1, () => { ${HEAVY} }); }`,
    "1.js",
    SMALL,
  );
  world.advance(60_000);
  expect(world.errors()).toMatchObject([{ kind: "limit", text: expect.stringContaining("limits.load") }]);
  expect(world.engine.nextDue).toBeUndefined();
});

test("but long work may use a budget at every tick, and lines do not count", () => {
  const source = `export async function EVENT_SPAWN() { for (;;) { ${HEAVY} await quest.sleep(); } }
    export function EVENT_SAY() { ${HEAVY} }`;
  const world = play(source, "1.js", SMALL);
  for (let n = 0; n < 100; n++) world.say("Rogue");
  world.advance(10_000);
  expect(world.errors()).toEqual([]);
});
