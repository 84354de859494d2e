import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Checker, checkWorld, fold } from "../../../engine/authoring/check/index.ts";
import { SCRIPT_RULES } from "../../../engine/authoring/check/rules/index.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";
import { diskWorld } from "../../support/cli.ts";
import { codesOf, findingsOf } from "./support.ts";

const SENDER = "zones/harbor/Gull.js";
const WORLD = {
  "scripts/crew.js": "export const GO = 1;",
  [SENDER]: 'import { GO } from "scripts/crew";\nexport function EVENT_SAY() { quest.signalwith(7, GO); }',
  "zones/harbor/7.js": "export function EVENT_SIGNAL({ signal }) { if (signal === 1) print(1); }",
  "zones/marsh/Heron.js": "export function EVENT_SAY() { print(1); }",
};
const codes = (findings) => findings.map(({ code }) => code);

/** The files that the rules look at during `job`. */
function readDuring(job) {
  const spy = vi.fn();
  SCRIPT_RULES.push(spy);
  try {
    job();
  } finally {
    SCRIPT_RULES.pop();
  }
  return spy.mock.calls.map(([{ source }]) => source.file).sort();
}

test("a change to a module is seen in its importers, and nothing else is read again", () => {
  const checker = new Checker(new WorldFiles(undefined, WORLD));
  expect(checker.findingsOf(SENDER)).toEqual([]);
  checker.update("scripts/crew.js", "export const GO = 2;");
  expect(readDuring(() => checker.report())).toEqual(["scripts/crew.js", SENDER]);
  expect(codes(checker.findingsOf(SENDER))).toEqual(["unhandled-signal"]);
  checker.update("scripts/crew.js", null);
  expect(codes(checker.findingsOf(SENDER))).toEqual(["broken-import"]);
  checker.update("scripts/crew.js", WORLD["scripts/crew.js"]);
  expect(checker.report().findings).toEqual([]);
});

test("a new plugin mends the Perl that calls it", () => {
  const checker = new Checker(new WorldFiles(undefined, { "harbor/Gull.pl": "sub EVENT_SAY { plugin::greet(); }" }));
  expect(codes(checker.findingsOf("harbor/Gull.pl"))).toEqual(["undefined-function"]);
  checker.update("plugins/greet.pl", 'sub greet { quest::say("Ahoy"); }');
  expect(checker.findingsOf("harbor/Gull.pl")).toEqual([]);
});

test("the cache saves reading, and never changes the findings", () => {
  const { root } = diskWorld(WORLD);
  const check = () => checkWorld(new WorldFiles(root), { isCached: true }).findings;
  check();
  expect(readDuring(check)).toEqual([]);
  writeFileSync(join(root, "scripts/crew.js"), "export const GO = 2;");
  expect(readDuring(check)).toEqual(["scripts/crew.js", SENDER]);
  expect(check()).toEqual(checkWorld(new WorldFiles(root)).findings);
  const folder = join(root, ".questhost/summaries");
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), "damaged");
  expect(codes(check())).toContain("unhandled-signal");
});

test("a plugin that the world lacks is one finding", () => {
  const calls = "sub EVENT_SAY {\n plugin::greet();\n plugin::greet();\n}";
  const folded = fold(findingsOf({ "a/A.pl": calls, "a/B.pl": calls, "b/C.pl": calls }));
  expect(folded.map(({ code, also }) => [code, also.length])).toEqual([["undefined-function", 5]]);
});

test("a registered callback is checked as a handler of its event", () => {
  const boss = `export function EVENT_ENCOUNTER_LOAD() {
    quest.register_npc_event("EVENT_SAY", 1, ({ client, txet }) => { client.Mesage(15, txet); });
    quest.register_npc_event("EVENT_TIMER", 1, (e) => { quest.summonitem(5); e.npc.Shuot("x"); });
    quest.register_npc_event("EVENT_SPWAN", 1, () => {});
    quest.register_player_event(Event.say, greet);
  }
  function greet({ self }) { self.SummonItem(5); self.Sya(); }`;
  expect(codesOf({ "zones/z/encounters/boss.js": boss })).toEqual([
    "error unknown-method",
    "warning unexported-variable",
    "error nobody-to-act-on",
    "error unknown-method",
    "error unknown-event",
    "error unknown-method",
  ]);
});

test.each([
  ["z/A.lua", 'function event_say(e)\n if a != 1 then\n  e.self:Say("x"))\n end\nend\n', [2, 3]],
  ["z/A.lua", "function event_say(e)\n if a then\n end\n end\nend\nfunction event_hp(e)\n a == 1\nend\n", [5, 7]],
  ["z/A.lua", "function event_say(e)\n f(1,,\n 2,\n 3)\nend\n", [2]],
  ["z/A.pl", 'sub EVENT_SAY {\n quest::say("a")\n quest::say("b");\n if ($a == 1)) {\n  f();\n }\n}\n', [3, 4]],
  ["z/A.pl", 'sub EVENT_SAY {\n quest::say("a);\n quest::say("b c");\n}\nsub EVENT_HP {\n f("d e");\n}\n', [3]],
  ["zones/z/A.js", "export function EVENT_SAY() {\n f(1;\n g();\n if (a)) {\n }\n}\n", [2, 4]],
])("each syntax error is reported, and no echo of one: %s %j", (file, text, lines) => {
  expect(findingsOf({ [file]: text }).map(({ code, line }) => [code, line])).toEqual(lines.map((at) => ["syntax", at]));
});
