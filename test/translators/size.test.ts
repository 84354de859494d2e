import { expect, test } from "vitest";
import { checkScript } from "../../engine/authoring/check/index.ts";
import { CompiledScript } from "../../engine/compiler/compile.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { testWorld } from "../support/world.ts";
import { luaWorld, perlWorld } from "./support.ts";

const FILE = "zones/harbor/Guard.js";
const chain = (length, link, between) => Array.from({ length }, (_, n) => link(n)).join(between);
const handler = (body) => `export function EVENT_SPAWN() {\n${body}\n}`;
const elseIfs = (length) => chain(length, (n) => `if (n === ${n}) quest.say("${n}");`, "\nelse ");
const findings = (body) => checkScript(new WorldFiles(undefined, { [FILE]: handler(body) }), FILE);

function said(body) {
  const world = testWorld({ [FILE]: handler(body) });
  world.spawn("Guard");
  return world.texts();
}

test("a long elsif chain takes exactly one branch", () => {
  const perl = chain(1000, (n) => `if ($n <= ${n}) { quest::say(${n}); }`, " els");
  const lua = chain(1000, (n) => `if n <= ${n} then e.self:Say("${n}")`, " else");
  const expected = ["0", "200", "999", "none"];
  expect(
    perlWorld(`sub EVENT_SPAWN { for my $n (0, 200, 999, 1000) { ${perl} else { quest::say("none"); } } }`).texts(),
  ).toEqual(expected);
  expect(
    luaWorld(
      `function event_spawn(e) for _, n in ipairs({0, 200, 999, 1000}) do ${lua} else e.self:Say("none") end end end`,
    ).texts(),
  ).toEqual(expected);
  expect(said(`for (const n of [0, 200, 999, 1000]) ${elseIfs(1000)} else quest.say("none")`)).toEqual(expected);
});

test("coverage counts each branch of a chain, and nests it no deeper", () => {
  const { code, probeLines } = new CompiledScript(FILE, handler(elseIfs(60)), true);
  expect(probeLines).toHaveLength(120);
  expect(code).not.toMatch(/else \{/);
});

test("a long chain of one operator keeps its value", () => {
  const perl = `my @a = ("0") x 2000; $a[1500] = "found"; quest::say(${chain(2000, (n) => `$a[${n}]`, " || ")});`;
  const joined = `my $x = 1; quest::say(length(${chain(2000, () => "$x", " . ")}));`;
  expect(perlWorld(`sub EVENT_SPAWN { ${perl} ${joined} }`).texts()).toEqual(["found", "2000"]);
  const lua = `local t = {[1500] = 0, [1] = false}; e.self:Say(${chain(2000, (n) => `t[${n}]`, " or ")})`;
  expect(luaWorld(`function event_spawn(e) ${lua} end`).texts()).toEqual(["0"]);
  const sum = `quest.say(${chain(4000, () => "1", " + ")});`;
  expect([said(sum), findings(sum)]).toEqual([["4000"], []]);
});

test.each([
  ["else if", `const n = 0; ${elseIfs(4200)}`],
  ["parentheses", `print(${"(".repeat(100)}1${")".repeat(100)});`],
  ["blocks", "{".repeat(20_000) + "}".repeat(20_000)],
  ["groups of a pattern", `print(/${"(".repeat(5000)}a${")".repeat(5000)}/);`],
])("check reports too many %s at their line", (_, body) => {
  expect(findings(body)).toMatchObject([{ code: "syntax", severity: "error", text: "The code is nested too deeply." }]);
  expect(findings(body)[0].line).toBeGreaterThan(1);
});
