import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { describeWith } from "../../support/programs.ts";
import { convertLua, luaWorld } from "../support.ts";

const SETUP = 'local t = {n = 1, word = "x"}; if t.word == "" then t.gone, t.lost, late = 1, "x", 1 end';
const STOPS = [
  "t.gone > 3",
  't.lost >= "3"',
  "t.gone * 2",
  "-t.gone",
  "t.gone % 2 == 0",
  '"at " .. t.lost',
  "late + 1",
  "t.word - 1",
  "math.floor(t.gone)",
  'not t.lost:find("a")',
  '(function(a) return a < 3 end)(unpack({"2", 1}))',
  'table.sort({1, "2"})',
  "math:random(5)",
  "t.word:trim()",
  "t.n.x",
  "t.word[1] .. 1",
  "math.log(t.word)",
  "table.insert({})",
  "(function() local seen = {}; seen[t.gone] = 1 end)()",
  't.word.match("x")',
  "t.word.length + 1",
];
const GOES_ON = ["t.n > 3", 't.word >= "3"', '"2" * t.n', 't.word.upper("y")'];
const CASES = [...STOPS.map((lua) => [lua, false]), ...GOES_ON.map((lua) => [lua, true])];
const tried = (lua) => `tostring((pcall(function() ${SETUP}; return ${lua} end)))`;

test.each(CASES)("the conversion of %s goes on: %s", (lua, goesOn) => {
  expect(luaWorld(`function event_spawn(e) e.self:Say(${tried(lua)}) end`).texts()).toEqual([String(goesOn)]);
});

describeWith("lua5.1", "real Lua", (lua) => {
  test("stops where the conversion does", () => {
    const input = CASES.map(([each]) => `print(${tried(each)})`).join("\n");
    expect(execFileSync(lua, ["-"], { input, encoding: "utf8" })).toBe(
      CASES.map(([, goesOn]) => `${goesOn}\n`).join(""),
    );
  });
});

test.each([
  ['e.self.Say("hi")', "Write :Say"],
  ['eq:set_timer("bell", 1)', "Write eq.set_timer"],
])("%s is reported, and stops the handler as in Lua", (lua, advice) => {
  const script = `function event_spawn(e) e.self:Say(tostring((pcall(function() ${lua} end)))) end`;
  expect(convertLua(script).notes).toMatchObject([{ code: "source-bug", text: expect.stringContaining(advice) }]);
  expect(luaWorld(script).texts()).toEqual(["false"]);
});

test("a dot for a colon also stops a module that cannot know what it is given", () => {
  const world = luaWorld('function event_spawn(e) e.self:Say(tostring((pcall(require("talk").greet, e.self)))) end', {
    "lua_modules/talk.lua": 'return { greet = function(npc) npc.Say("hi") end }',
  });
  expect(world.texts()).toEqual(["false"]);
});

test("a local may be another name for eq, a library or one of their functions", () => {
  const script = `local eq, Event, io, math = eq, Event, io, math
    local api, entities = eq, eq.get_entity_list
    function event_spawn(e) api.set_timer("bell", math.floor(1.5)) end
    function event_timer(e) eq.stop_timer("bell") entities():GetNPCByNPCTypeID(1001):Say(e.timer) end`;
  expect(convertLua(script).notes).toEqual([]);
  const world = luaWorld(script);
  world.advance(1);
  expect(world.texts()).toEqual(["bell"]);
});

test("eq can be handed to a module", () => {
  const world = luaWorld(
    'function event_spawn(e) require("bell").ring(eq) end function event_timer(e) e.self:Say(e.timer) end',
    {
      "lua_modules/bell.lua": 'return { ring = function(api) api.set_timer("bell", 5) end }',
    },
  );
  world.advance(5);
  expect(world.texts()).toEqual(["bell"]);
});

test("a method of nil stops the handler, though one of an invalid entity does not", () => {
  const world = luaWorld(`local target
    local function ask() return tostring((pcall(function() return target:GetID() end))) end
    function event_spawn(e) e.self:Say(ask()); target = e.self:GetTarget(); e.self:Say(ask()) end`);
  expect(world.texts()).toEqual(["false", "true"]);
});
