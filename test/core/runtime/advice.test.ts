import { expect, test } from "vitest";
import { withoutAdvice } from "../../../engine/protocol/advice.ts";
import { testWorld } from "../../support/world.ts";

function hail(body, files = {}) {
  const world = testWorld({
    "Tolla.js": `const acts = {};\nexport async function EVENT_SAY({ npc, text }) { ${body} }`,
    ...files,
  });
  world.spawn("Tolla", { npc_id: 1001 });
  world.say("Tolla");
  return world;
}

const SMALL = { "world.yaml": "limits: { fuel: 100000 }" };

test.each(["", "await null;", "await quest.wait(0);"])("a handler near its budget gets one notice: %s", (before) => {
  const world = hail(`${before} while (quest.budget() > 0.03); quest.say("done");`, SMALL);
  world.say("Tolla");
  expect(world.of("say")).toHaveLength(2);
  const text = expect.stringMatching(/^EVENT_SAY has used 9[78]% of its 100000 fuel/);
  expect(world.of("notice")).toMatchObject([{ file: "zones/harbor/Tolla.js", text }]);
  expect(withoutAdvice(JSON.stringify(world.of("notice")[0]))).toBe("");
});

test("a handler that is well within its budget, or past it, gets none", () => {
  expect(hail("while (quest.budget() > 0.3);", SMALL).effects.filter(({ file }) => file)).toEqual([]);
  expect(hail("for (;;);", SMALL).of("notice")).toEqual([]);
});

test("timers that take much of a core get one notice, and go on", () => {
  const world = hail(
    "const a = new Uint8Array(4e6); quest.start_loop(0.1, 6, () => { while (quest.budget() > 0.2) a.copyWithin(0, 1); });",
  );
  world.advance(1000);
  expect(world.texts()).toEqual([expect.stringContaining("of its 240000000 fuel in one second (limits.load)")]);
  expect(world.errors()).toEqual([]);
});

test.each(["cascade: 100", "fuel: 20000"])("a cut cascade names what repeats: %s", (limit) => {
  const relay = (to) =>
    `export function EVENT_SIGNAL() { quest.signal(${to}); } export const EVENT_SAY = EVENT_SIGNAL;`;
  const world = testWorld({ "world.yaml": `limits: { ${limit} }`, "Tolla.js": relay(2), "Bram.js": relay(1) });
  world.spawn("Tolla", { npc_id: 1 });
  world.spawn("Bram", { npc_id: 2 });
  world.say("Tolla");
  const [text, ...others] = world.texts();
  expect(others).toEqual([]);
  for (const name of ["Tolla", "Bram"]) expect(text).toContain(`EVENT_SIGNAL of zones/harbor/${name}.js`);
  expect(withoutAdvice(text)).toMatch(/without time passing \(limits\.\w+\)\.$/);
});

test.each([
  ["acts[text](npc.GetID())", "TypeError: not a function"],
  ["acts[text](text); npc.GetID()", "TypeError: not a function"],
  ["(acts.a || acts.b)(npc.GetID())", "TypeError: not a function"],
  ["[1].map(acts.none)", "TypeError: not a function"],
  ["npc.Nope(npc.GetID())", expect.stringMatching(/^"Nope" is not a function\./)],
])("a call that worked is not blamed: %s", (code, text) => {
  expect(hail(code).errors()).toMatchObject([{ text }]);
});

test.each([
  ["re-exported twice", 'export { EVENT_ITEM } from "scripts/all";', "e.itemcount"],
  [
    "called two modules away",
    'import { pass } from "scripts/all"; export const EVENT_ITEM = (e) => pass(e);',
    "e.trade",
  ],
  ["named by a number", 'export { EVENT_ITEM } from "scripts/all";', 'e["item" + 1 + "_inst"]'],
])("a costly variable reaches code that is %s", (_how, source, read) => {
  const world = testWorld({
    "Tolla.js": source,
    "scripts/all.js": 'export { EVENT_ITEM, EVENT_ITEM as pass } from "scripts/tally";',
    "scripts/tally.js": `export function EVENT_ITEM(e) { quest.say(typeof ${read}); }`,
  });
  world.spawn("Tolla");
  world.join();
  world.play({ event: "trade", player: "Aria", npc: "Tolla", items: { 7001: 1 } });
  expect(world.of("say")).toMatchObject([{ text: "object" }]);
});
