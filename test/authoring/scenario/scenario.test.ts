import { expect, test } from "vitest";
import { formatScenario, readScenarios, runScenario, scenarioOf } from "../../../engine/authoring/scenario/index.ts";

const files = {
  "zones/harbor/Ferryman.js": `export function EVENT_SAY({ text, client }) {
    if (text === "fail") null.oar;
    quest.say(text);
    quest.set_data("fares.paid", 2);
    client.SetBucket("seen", "yes");
    quest.setglobal("tide", "high", 5, "F");
    if (text === "boo") quest.say("Ghost");
    quest.assigntask(4);
    quest.faction(1, 120);
    client.AddExpeditionLockout("Sunken Vault", "Warden", 7200);
  }`,
  "zones/marsh/a_heron.js": "",
  "world.yaml": "tasks: { 4: { time_limit: 1h, activities: [{ speak: Ferryman }, {}] } }",
};
const source = (text, ...steps) => `steps:
  - { event: spawn, zone: harbor, npc: Ferryman }
  - { event: join, player: Aria, items: { 7: 2 }, gold: 3 }
  - { event: say, player: Aria, npc: Ferryman, text: ${text} }
${steps.map((step) => `  - ${step}\n`).join("")}`;
const failureOf = (text) => runScenario(readScenarios(text, "a.test.yaml")[0], { files });

test.each([
  "expect: { effect: say, from: Ferryman, text: Hail, t: 0s }",
  "expect: { text: /^hAIL$/i }",
  "Expect: { Effect: SAY }",
  "expect_no: { effect: spawn }",
  "expect: { from: ferryman, zone: Harbor }",
  "expect_no: { effect: give, player: aria }",
  "expect_no: { effect: spawn, npc: Ghost }",
  "expect_no: { effect: say, from: a heron }",
  "expect_no: { effect: call, name: DoAnim }",
  "expect_task: { task: 4, done: { 0: 1, 1: 0 }, open: [1], time_left: 60m }",
  "expect_task: { task: 5, state: none, wait: 0 }",
  "expect_faction: { faction: 1, points: 120, standing: Amiable }",
  "expect_lockout: { expedition: sunken vault, remaining: 2h }",
  "expect_lockout: { expedition: Sunken Vault, event: Ghost, remaining: 0 }",
  "expect_inventory: { player: aria, items: { 7: 2, 8: 0 }, gold: 3 }",
  "expect_data: { key: fares.paid, value: 2 }",
  "expect_data: { key: seen, value: null }",
  "expect_data: { player: Aria, key: seen, value: /^y/ }",
  "expect_data: { global: true, player: Aria, key: tide, value: high }",
])("%s passes", (step) => expect(failureOf(source("Hail", step))).toBeUndefined());

test.each([
  ["expect: { text: Hai }", 'Expected { text: "Hai" }, but there was none.'],
  ["expect: { effect: spawn }", 'Expected { effect: "spawn" }, but there was none.'],
  ["expect_no: { text: /ail/ }", "Expected no { text: /ail/ }, but there was one."],
  ["expect_inventory: { items: { 7: 1 } }", "Aria's count of item 7 is 2, not 1."],
  ["expect_no: { from: ferryman }", 'Expected no { from: "ferryman" }, but there was one.'],
  ["expect_task: { task: 4, state: completed }", `Aria's task 4 is "active", not "completed".`],
  ["expect_task: { task: 5 }", `Aria's task 5 is "none", not "active".`],
  ["expect_faction: { faction: 1, points: 0 }", "Aria's count of points with faction 1 is 120, not 0."],
  ["expect_lockout: { expedition: Vault }", `Aria's lockout from "Vault" is "missing", not "held".`],
  ["expect_inventory: { gold: 0 }", "Aria's gold is 3, not 0."],
  ["expect_data: { key: seen, value: yes }", 'The global data "seen" is nothing, not "yes".'],
  ["expect_data: { global: true, key: moon, value: high }", 'The quest global "moon" is nothing, not "high".'],
])("%s fails", (step, text) => expect(failureOf(source("Hail", step))).toMatchObject({ line: 5, text }));

test("a script's error fails the scenario unless a step expects an error", () => {
  expect(failureOf(source("fail"))).toMatchObject({ line: 4, text: "A script failed." });
  expect(failureOf(source("fail", "expect: { text: /oar/ }", "{ event: wait }"))).toMatchObject({ line: 4 });
  expect(failureOf(source("fail", "expect: { effect: error, text: /oar/ }"))).toBeUndefined();
});

test.each([
  ["expect_no: { effect: sya }", 'Did you mean "say"?'],
  ["expect_no: { effect: speech }", 'There is no effect called "speech"'],
  ["expect_no: { effect: say, txt: Hail }", 'Did you mean "text"?'],
  ["expect_no: { speaker: Ferryman }", 'No effect has the field "speaker"'],
  ["expect: {}", "needs fields"],
  ["expect: { text: /(/ }", "Invalid regular expression"],
  ["expect_inventory: { player: Aria }", "items or coins"],
  ["expect_inventory: { player: Arai, gold: 1 }", 'Did you mean "Aria"?'],
  ["expect_data: { key: seen }", '"value" is missing'],
  ["{ event: say, player: Aria, npc: Feryman, text: Hail }", 'Did you mean "Ferryman"?'],
])("%s is refused with its line", (step, advice) => {
  const located = expect.objectContaining({ file: "a.test.yaml", line: 5, message: expect.stringContaining(advice) });
  expect(() => failureOf(source("Hail", step))).toThrow(located);
});

test("a written scenario takes text that looks like a pattern literally", () => {
  const say = (text) => ({ event: "say", player: "Aria", npc: "Ferryman", text });
  const written = (said) =>
    formatScenario(
      scenarioOf("echo", [
        { line: { event: "spawn", zone: "harbor", npc: "Ferryman" }, effects: [] },
        { line: { event: "join", player: "Aria" }, effects: [] },
        { line: say(said), effects: [{ t: 0, zone: "harbor", effect: "say", from: "Ferryman", text: "/a.c/" }] },
      ]),
    );
  expect(failureOf(written("/a.c/"))).toBeUndefined();
  expect(failureOf(written("abc"))).toBeDefined();
});

test.each([
  ["expect_no: { effect: say, from: Feryman }", 'Did you mean "Ferryman"?'],
  ["expect_no: { effect: give, player: Bram }", 'is called "Bram"'],
  ["expect_no: { effect: travel, to: marhs }", 'Did you mean "marsh"?'],
  ["expect_no: { effect: call, name: DoAnmi }", 'is called "DoAnmi"'],
  ["expect_no: { effect: task, state: complete }", 'Did you mean "completed"?'],
  ["expect_lockout: { expedition: Sunken Valt, remaining: 0 }", 'is called "Sunken Valt"'],
  ["expect_task: { task: 4, done: { 2: 0 } }", "has no activity 2"],
])("%s could never fail, and is refused", (step, text) => expect(() => failureOf(source("Hail", step))).toThrow(text));

test("an expect_no may name someone who comes later", () =>
  expect(failureOf(source("Hail", "expect_no: { player: bram }", "{ event: join, player: Bram }"))).toBeUndefined());
