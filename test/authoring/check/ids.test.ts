import { expect, test } from "vitest";
import { checkWorld } from "../../../engine/authoring/check/index.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";
import { diskWorld } from "../../support/cli.ts";
import { writeGameData } from "../../support/game-data.ts";
import { findingsOf } from "./support.ts";

const DATA = { items: [{ id: 1 }], npc_types: [{ id: 1, name: "Gull" }], faction_list: [{ id: 1 }] };
const unknownIn = (findings) =>
  findings
    .filter(({ code }) => code === "unknown-id")
    .map(({ line, text }) => `${line}: ${/has no (.*?)\./.exec(text)[1]}`);

test("unknown ids are found in Perl, at their lines, where the data has the table", () => {
  const script = `sub EVENT_ITEM {
    if (plugin::check_handin(\\%itemcount, 1 => 1, 2 => 9)) {
      quest::summonitem(quest::ChooseRandom(1, 3), 20);
      quest::spawn2(4, 0, 0, 7, 7, 7, 7);
      quest::faction(5, 10);
      quest::selfcast(6);
    } elsif ($itemcount{7}) { quest::depop(0); }
  }`;
  const found = unknownIn(findingsOf({ "harbor/Gull.pl": script }, DATA));
  expect(found).toEqual(["2: item 2", "3: item 3", "4: NPC type 4", "5: faction 5", "7: item 7"]);
});

test("and in Lua, unless the YAML has them", () => {
  const script =
    "function event_say(e)\n  e.other:QuestReward(e.self, 0, 0, 0, 0, 2, 100)\n  e.other:SummonItem(3)\nend";
  const files = { "harbor/Gull.lua": script, "world.yaml": "items: {3: {name: Oar}}" };
  expect(unknownIn(findingsOf(files, DATA))).toEqual(["2: item 2"]);
  expect(unknownIn(findingsOf(files))).toEqual([]);
});

test("a cached script is judged by the data as it is now", () => {
  const { root } = diskWorld({ "zones/harbor/Gull.js": "export function EVENT_SAY() { quest.summonitem(2); }" });
  const check = () => unknownIn(checkWorld(new WorldFiles(root), { isCached: true }).findings);
  expect(check()).toEqual([]);
  writeGameData(root, DATA);
  expect(check()).toEqual(["1: item 2"]);
});

test("a signal's receiver is found by its name in the data", () => {
  const files = {
    "zones/harbor/Cook.js": "export function EVENT_SPAWN() { quest.signalwith(1, 2); }",
    "zones/harbor/Gull.js": 'export function EVENT_SIGNAL({ signal }) { if (signal === 1) quest.say("Aye"); }',
  };
  expect(findingsOf(files, DATA).map(({ code }) => code)).toContain("unhandled-signal");
});
