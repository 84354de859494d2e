import { expect, test } from "vitest";
import { field } from "../../engine/base/fields/index.ts";
import { quest } from "../../engine/core/definitions/classes.ts";
import { chooseForm, formsOf, readForm, readsOtherwise } from "../../engine/core/definitions/overloads.ts";
import { convertPerl, handlerBody, luaWorld, perlWorld } from "../translators/support.ts";
import { sageWorld } from "./console.ts";

const { integer, text } = field;
const ring = (doc, params, more) => quest.forwarded("ring", { doc, params, ...more });
const RINGS = [
  ring("by number", [integer("bell"), integer("times").optional(1)], { order: { perl: "times bell" } }),
  ring("by name", [text("name")]),
  ring("by place", [integer("x"), integer("y"), integer("z")]),
  ring("Lua's", [text("name")], { only: "lua" }),
];

test.each([
  [undefined, [7], "by number", [7, 1]],
  [undefined, ["7"], "by name", ["7"]],
  [undefined, ["7", 2], "by number", [7, 2]],
  [undefined, [7, 2, undefined], "by number", [7, 2]],
  [undefined, [1, 2, 3, 4], "by place", [1, 2, 3]],
  ["perl", [2, 7], "by number", [7, 2]],
  ["lua", ["noon"], "Lua's", ["noon"]],
])("in %s, the arguments %j mean the overload %s", (language, values, doc, args) => {
  const form = chooseForm(formsOf(RINGS, language), values);
  expect([form.definition.doc, readForm(form, values)]).toEqual([doc, args]);
});

test("a language needs its own name only for the calls that JavaScript would read otherwise", () => {
  expect([2, 3, undefined].map((count) => readsOtherwise(RINGS, "perl", count))).toEqual([true, false, true]);
  const body = (call) => handlerBody(convertPerl(`sub EVENT_SAY { ${call}; return; }`));
  expect(body("$npc->CastSpell(12, 2)")).toContain("npc.CastSpell(12, 2)");
  expect(body("$npc->CastSpell(12, 2, 0, 0, 0, 5)")).toContain("npc.CastSpell_perl(12, 2, 0, 0, 0, 5)");
});

test("an order that leaves out a required parameter is refused", () => {
  expect(() => formsOf([ring("", [integer("bell"), integer("times")], { order: { lua: "bell" } })], "lua")).toThrow();
});

test("Perl puts the receiver of a cross-zone message first, Lua the color, and JavaScript keeps its orders", () => {
  const worlds = [
    perlWorld('sub EVENT_SAY { my @all = ("Aria", 15, "psst"); quest::crosszonemessageplayerbyname(@all); }'),
    luaWorld('function event_say(e) eq.cross_zone_message_player_by_char_id(15, e.other:CharacterID(), "psst") end'),
  ];
  for (const world of worlds) {
    world.say("Guard");
    expect(world.of("message", "error")).toMatchObject([{ to: "Aria", color: 15, text: "psst" }]);
  }
  expect(sageWorld().run('quest.crosszonemessageplayerbyname(15, "Aria", "psst")')).toContain("psst");
});

test("Perl's CastSpell and SpellFinished reach the game in the reference's places", () => {
  const world = perlWorld(
    "sub EVENT_SAY { $npc->CastSpell(12, 0, 0, 0, 0, -200); $npc->SpellFinished(12, $client, 40, 100); }",
  );
  world.say("Guard");
  expect(world.of("call").map(({ args }) => args)).toEqual([
    [12, 0, 0, 0, 0, null, null, null, -200],
    [12, "Aria", null, 40, null, 100],
  ]);
});

test("a function of a lazy table is called like any other, and a name that nothing has stays undefined", () => {
  const world = sageWorld();
  expect(world.run("[quest.createguild === quest.createguild, typeof quest.nothing, typeof $npc.createguild]")).toBe(
    '[true, "undefined", "undefined"]',
  );
  world.run('quest.createguild("Ferrymen", "Aria")');
  expect(world.calls()).toEqual([["createguild", "Sage", "Ferrymen", "Aria"]]);
  expect(world.run("quest.createguild()")).toContain("Call it as createguild(name, leader).");
});
