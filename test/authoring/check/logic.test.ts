// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the inputs are scripts

import { expect, test } from "vitest";
import { applyEdits } from "../../../engine/authoring/findings/index.ts";
import { findingsOf } from "./support.ts";

const js = (body, event = "SAY") => ({ "zones/z/N.js": `export function EVENT_${event}(e) { ${body} }` });
const lua = (body, event = "say") => ({ "z/N.lua": `function event_${event}(e)\n${body}\nend` });
const perl = (body, event = "SAY") => ({ "z/N.pl": `sub EVENT_${event} {\n${body}\n}` });
const GLOBALS = 'local qglobals = eq.get_qglobals(e.other)\neq.set_global("step", "3", 5, "F")\n';
const ITEMS = {
  "lua_modules/goods.lua":
    "local goods = {}\nfunction goods.take(trade, wanted) return trade.gold == wanted.gold end\nreturn goods",
};
const codes = (files) =>
  findingsOf(files)
    .map(({ code }) => code)
    .join();

test.each([
  ["uninterpolated,uninterpolated", js('const { name } = e; quest.say("Hello ${name}, hello $name");')],
  ["uninterpolated", perl("quest::say('Hello $name');")],
  ["uninterpolated", perl('quest::say("I am $npc->GetName()");')],
  ["uninterpolated", lua('e.self:Say("Hello e.other:GetName()")')],
  ["bad-phrase", perl('if ($text =~ /hail/) { quest::say("a"); }')],
  ["bad-phrase", lua('if e.message:findi("") then e.self:Say("a") end')],
  ["unreachable-branch", perl("if ($ulevel > 5) { quest::exp(1); } elsif ($ulevel > 10) { quest::exp(2); }")],
  ["constant-condition", perl("if ($ulevel == 1 || 2) { quest::exp(1); }")],
  ["constant-condition", perl("if ($faction == 10) { quest::exp(1); }")],
  ["constant-condition", lua('if math.random(3) == 0 then e.self:Say("a") end')],
  ["unset-value", lua(`${GLOBALS}if qglobals.step >= "3" then e.self:Say("a") end`)],
  ["unset-value", lua('e.other:SetBucket("n", tostring(tonumber(e.other:GetBucket("n")) + 1))')],
  ["never-assigned", perl("if ($levle < 26) { quest::exp(1); }")],
  ["call-mismatch", { ...ITEMS, ...lua('require("goods").take(e.self, e.trade, { gold = 1 })', "trade") }],
  ["repeated-coordinate", perl("quest::set_proximity($x - 5, $x + 5, $x - 5, $y + 5);", "SPAWN")],
  ["wrong-unit", perl('quest::settimer("a", 30000) unless quest::hastimer("a");')],
  ["wrong-unit", lua('if not eq.has_timer("a") then\neq.set_timer("a", 60 * 1000) -- 10 minutes\nend')],
  ["not-in-eqemu", lua('eq.say("a")')],
  ["unreachable-handler", perl('quest::say("a");', "ENTER")],
  [
    "unanswered-link",
    perl('if ($text =~ /hail/i) { quest::say("[gauntlets]?"); } if ($text =~ /guantlets/i) { quest::exp(1); }'),
  ],
  ["unknown-id", { "world.yaml": "items: { 5001: { name: Ticket } }", ...js("quest.summonitem(5010);") }],
])("it reports %s in %j", (expected, files) => expect(codes(files)).toBe(expected));

test.each([
  ["a price in dollars", js('quest.say("That is $five, or 100%sure.");')],
  [
    "a global that is tested first",
    lua(`${GLOBALS}if qglobals.step ~= nil and qglobals.step >= "3" then e.self:Say("a") end`),
  ],
  ["a global behind a guard", lua(`${GLOBALS}if not qglobals.step then return end\ne.self:Say("a" .. qglobals.step)`)],
  ["a bucket with a default", lua('e.other:SetBucket("n", tostring((tonumber(e.other:GetBucket("n")) or 0) + 1))')],
  ["two rolls of a die", js("if (Math.random() < 0.5) print(1); else if (Math.random() < 0.5) print(2);")],
  [
    "a quest global that another zone sets",
    { ...perl("if ($step == 3) { quest::exp(1); }"), "y/M.lua": lua(GLOBALS)["z/N.lua"] },
  ],
  [
    "a key that is worked out",
    js('e.client.SetBucket(`ferry_${e.name}`, "1"); print(e.client.GetBucket("ferry_Aria"));'),
  ],
  ["brackets for emphasis", perl('if ($text =~ /hail/i) { quest::say("Bring me [silk thread]."); }')],
  ["a hand-in that only thanks", js('if (quest.handin({ 5001: 1 })) quest.say("Thanks.");', "ITEM")],
])("it accepts %s", (_, files) => expect(codes(files)).toBe(""));

test.each([
  [js('const { name } = e; quest.say("Hello ${name}");'), "quest.say(`Hello ${name}`)"],
  [js('e.client.SetBucket("n", e.client.GetBucket("n") + 1);'), 'Number(e.client.GetBucket("n")) + 1'],
  [perl('if ($class eq "bard") { quest::exp(1); }'), '$class eq "Bard"'],
  [perl("if (plugin::check_handin(%itemcount, 5001 => 1)) { quest::exp(1); }", "ITEM"), "(\\%itemcount"],
])("the edits of %j mend it", (files, expected) => {
  const [[file, text]] = Object.entries(files);
  const mended = applyEdits(
    text,
    findingsOf(files).flatMap(({ edits }) => edits),
  );
  expect(mended).toContain(expected);
  expect(codes({ [file]: mended })).toBe("");
});
