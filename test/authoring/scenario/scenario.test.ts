import { expect, test } from "vitest";
import { formatScenario, readScenarios, runScenario, scenarioOf } from "../../../engine/authoring/scenario/index.ts";

const files = {
  "zones/harbor/Ferryman.js": `export function EVENT_SAY({ text, client }) {
    if (text === "fail") null.oar;
    quest.say(text);
    quest.set_data("fares.paid", 2);
    client.SetBucket("seen", "yes");
    quest.setglobal("tide", "high", 5, "F");
  }`,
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
