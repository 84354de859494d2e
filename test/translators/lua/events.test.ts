import { expect, test } from "vitest";
import { luaWorld } from "../support.ts";

test("set_timer counts milliseconds and SetTimer seconds, and signal's second argument is its value", () => {
  const world = luaWorld(`
    function event_spawn(e) eq.set_timer("short", 2) e.self:SetTimer("long", 2) end
    function event_timer(e) eq.stop_timer(e.timer) eq.signal(1001, #e.timer) end
    function event_signal(e) e.self:Say("signal " .. e.signal) end`);
  world.advance(1999);
  expect(world.take()).toEqual(["signal 5"]);
  world.advance(1);
  expect(world.take()).toEqual(["signal 4"]);
});

test("a missing entity is true, is not valid, and answers with nothing", () => {
  const world = luaWorld(`function event_spawn(e)
    local target = e.self:GetTarget()
    target:Say("Nobody says this.")
    e.self:Say(tostring(target ~= nil) .. " " .. tostring(target.valid) .. " " .. target:GetID() .. target:GetName())
  end`);
  expect(world.texts()).toEqual(["true false 0"]);
});

test.each([
  ["1", 1],
  ["true", 0],
  ['"2"', 2],
])("a handler that returns %s gives %d", (value, result) => {
  const world = luaWorld(`function event_death(e) return ${value} end`);
  expect(world.play({ event: "EVENT_DEATH", npc: "Guard" }).result).toBe(result);
});

test("a hand-in takes its items, and the rest comes back", () => {
  const world = luaWorld(`function event_trade(e)
    local item_lib = require("items")
    if item_lib.check_turn_in(e.trade, {item1 = 1001, item2 = 1001}) then e.other:SummonItem(1003) end
    item_lib.return_items(e.self, e.other, e.trade)
    e.self:Say(e.other:CountItem(1001) .. e.other:CountItem(1002) .. e.other:CountItem(1003))
  end`);
  world.join("Aria", { items: { 1001: 2, 1002: 1 } });
  world.play({ event: "trade", player: "Aria", npc: "Guard", items: { 1001: 2, 1002: 1 } });
  expect(world.texts()).toEqual(["011"]);
});

test("a start-up script loads an encounter, whose handlers run", () => {
  const world = luaWorld("", {
    "harbor/script_init.lua": 'eq.load_encounter("watch")',
    "harbor/encounters/watch.lua": `function event_encounter_load(e)
      eq.register_npc_event("watch", Event.say, 1001, function(e) e.self:Say("Heard " .. e.message) end)
    end`,
  });
  world.say("Guard", "this");
  expect(world.texts()).toEqual(["Heard this"]);
});

test("a coroutine goes on from one event to the next", () => {
  const world = luaWorld(`
    local tale = coroutine.wrap(function() for _, word in ipairs({"Once", "twice"}) do coroutine.yield(word) end end)
    function event_say(e) e.self:Say(tale() or "The end") end`);
  for (let turn = 0; turn < 3; turn++) world.say("Guard");
  expect(world.texts()).toEqual(["Once", "twice", "The end"]);
});

test("what was not converted throws when it is reached, and the rest of the file works", () => {
  const world = luaWorld(`function event_say(e)
    e.self:Say("Hello.")
    if e.message == "delete" then os.remove("x") end
  end`);
  world.say("Guard");
  world.say("Guard", "delete");
  expect(world.texts()).toEqual(["Hello.", "Hello.", expect.stringMatching(/^error: .*\(file access\)/)]);
});

test("so does a file whose top level has something that was not converted", () => {
  const world = luaWorld(`
    local driver = require("luasql.mysql")
    connection = driver.mysql():connect("peq")
    local function read() return io.read() end
    local first, second = read()
    local greeting
    do
      local compile = loadstring or load
      greeting = compile and "Hello."
    end
    function event_say(e) e.self:Say(greeting) end`);
  expect(world.take()).toEqual([
    expect.stringContaining("not converted from Lua (the missing module luasql.mysql)"),
    expect.stringContaining("mysql"),
    expect.stringContaining("not converted from Lua (file access)"),
  ]);
  world.say("Guard");
  expect(world.texts()).toEqual(["Hello."]);
});
