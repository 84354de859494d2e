import { describe, expect, test } from "vitest";
import { convertLua as convert, handlerBody } from "../support.ts";

const inSay = (lua, others) => convert(`function event_say(e)\n${lua}\nend`, others);

test("a quest reads as if it had been written in JavaScript", () => {
  const lua = `-- The gate's guard.
local visitors = 0

function event_say(e)
	if(e.message:findi("hail")) then -- greeting
		visitors = visitors + 1;
		e.self:Say("Halt, " .. e.other:GetName() .. ".");
	elseif(e.message:findi("pass") and e.other:GetLevel() >= 10) then
		eq.set_timer("gate", 5000); -- opens
	else
	end
end

function event_trade(e)
	local item_lib = require("items");
	if(item_lib.check_turn_in(e.trade, {item1 = 1001, item2 = 1001, gold = 3})) then
		for _, id in ipairs({1002, 1003}) do e.other:SummonItem(id) end
	end
	item_lib.return_items(e.self, e.other, e.trade)
end
`;
  expect(convert(lua)).toEqual({
    notes: [],
    code: `// The gate's guard.
let visitors = 0;

export function EVENT_SAY({ other, text }) {
  if (/hail/i.test(text)) {
    // greeting
    visitors += 1;
    quest.say(\`Halt, \${other.GetName()}.\`);
  } else if (/pass/i.test(text) && other.GetLevel() >= 10) {
    quest.settimerMS("gate", 5000); // opens
  }
}

export function EVENT_ITEM({ other }) {
  if (quest.handin({ 1001: 2, gold: 3 })) {
    for (const id of [1002, 1003]) {
      other.SummonItem(id);
    }
  }
  quest.return_items();
}
`,
  });
});

describe("a helper is used only where plain JavaScript would differ", () => {
  test.each([
    ['eq.debug("level " .. e.other:GetLevel())', "`level ${other.GetLevel()}`"],
    ['eq.debug("at " .. e.self:GetX())', "`at ${str(self.GetX())}`"],
    ["local ids = {7, 8}; eq.depop(ids[#ids])", "ids[ids.length - 1]"],
    ["local ids = {7, 8}; ids[5] = 1", "oneBased([7, 8])"],
    ["if e.language % 2 == 0 then eq.depop() end", "langid % 2 === 0"],
    ["eq.depop(e.language % 2)", "mod(langid, 2)"],
    ["roll = math.random(9); if roll > 3 then eq.depop() end", "if (roll > 3)"],
    ["if tonumber(e.message) > 3 then eq.depop() end", "num(tonumber(text)) > 3"],
    ['if e.message:find("^%d+ gold") then eq.depop() end', "/^\\d+ gold/.test(text)"],
    ['eq.debug(string.format("%s!", e.message))', "`${text}!`"],
    ['local line = ""; line = line .. e.message', "line += text;"],
    ["e.self:GetTarget():Kill()", "self.GetTarget()?.Kill();"],
    ["local who = e.self:GetTarget(); if who.valid then who:Kill() end", "  who.Kill();"],
    ['local row = {"Rat", {1}}; row[2][4] = 1; e.self:TempName(row[1])', "TempName(row[0])"],
  ])("%s", (lua, expected) => {
    expect(handlerBody(inSay(lua))).toContain(expected);
  });
});

test("a long call is filled, and a method of its result goes on the next line", () => {
  const place = "e.self:GetX() + 100, e.self:GetY() + 100, e.self:GetZ() + 100, e.self:GetHeading()";
  expect(handlerBody(inSay(`eq.spawn2(eq.ChooseRandom(101001, 101002), 0, 0, ${place})`))).toBe(`quest.spawn2(
  quest.ChooseRandom(101001, 101002), 0, 0, self.GetX() + 100, self.GetY() + 100, self.GetZ() + 100,
  self.GetHeading(),
);`);
  expect(handlerBody(inSay(`eq.spawn2(1, 0, 0, ${place}):AddToHateList(e.other, 1)`))).toMatch(
    /\)\)\)\n {2}\?\.AddToHateList\(other, 1\);$/,
  );
});

test("what a module adds to a class is imported as a function", () => {
  const { code } = inSay("e.other:Cheer(2)", { "lua_modules/people.lua": "function Client:Cheer(times) end" });
  expect(code).toContain('import { Cheer } from "scripts/people";');
  expect(code).toContain("Cheer(other, 2);");
});

test("a server's own version of a usual function is kept", () => {
  const own = 'local items = {}\nfunction items.check_turn_in() eq.debug("ours") return true end\nreturn items';
  const { code } = inSay('if require("items").check_turn_in(1, {}) then eq.depop() end', {
    "lua_modules/items.lua": own,
  });
  expect(code).toContain("items.check_turn_in(1, ");
});

describe("a mistake in the source is reported at its line, and marked", () => {
  test.each([
    ['eq.set_timr("a", 1)', "unknown-function", 'Did you mean "set_timer"?'],
    ["e.self:Shuot(1)", "unknown-function", 'Did you mean "Shout"?'],
    ["local reward = 1; eq.depop(rewrd)", "undefined-variable", 'Did you mean "reward"?'],
    ["eq.debug(e.timer)", "undefined-variable", 'event_say has no field "timer"'],
    ["if e.message == 5 then eq.depop() end", "source-bug", "never equal"],
    ["if e.other:GetLevel() then eq.depop() end", "source-bug", "always true"],
    ["local function f() end if f() then eq.depop() end", "source-bug", "never true"],
    ["if e.self:GetTarget() then eq.depop() end", "source-bug", "Test its `valid`"],
    ['if e.message:findi("half-elf") then eq.depop() end', "source-bug", '"-" repeats'],
    ["local ids = {[1] = 7}; eq.depop(ids[e.message])", "source-bug", "keys are numbers"],
    ['require("items").check_turn_in(nil, {1001})', "source-bug", "without a key"],
  ])("%s", (lua, kind, text) => {
    const { code, notes } = inSay(lua);
    expect(notes).toMatchObject([{ line: 2, code: kind, text: expect.stringContaining(text) }]);
    expect(code).toContain(`// FIXME: ${notes[0].text}`);
  });
});

describe("what has no counterpart is marked, with the original beside it", () => {
  test.each([
    ['io.open("x")', "file access"],
    ['os.execute("ls")', "process access"],
    ['loadstring("x = 1")', "code made at run time"],
    ["require(e.message)", "a module chosen at run time"],
    ['require("socket")', "the missing module socket"],
  ])("%s", (lua, what) => {
    const { code, notes } = inSay(lua);
    expect(notes).toMatchObject([{ line: 2, code: "unconverted", unconverted: true }]);
    expect(code).toContain(`// NOT CONVERTED (${what}): ${lua}`);
  });
});

test.each([
  ["function event_say(e)\n  if e.message != 1 then end\nend", 2, "~="],
  ["function event_say(e)\n  eq.debug('a)\nend", 2, "no closing"],
  ["\nend", 2, "closes nothing"],
  [`\nx = ${"(".repeat(5000)}`, 2, "nested more deeply"],
  [`\nx = 1${" - 1".repeat(5000)}`, 2, "in a row"],
])("syntax error %# has its line", (lua, line, message) => {
  expect(() => convert(lua)).toThrow(expect.objectContaining({ line, message: expect.stringContaining(message) }));
});
