import { readFileSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMANDS, usageOf } from "../../cli/dev/commands/index.ts";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { diskWorld } from "../support/cli.ts";

const FILE = "zones/harbor/Ferryman.js";
const ferryman = (word) => `import { FARE } from "scripts/fares";
let visitors = 0;
export function EVENT_SPAWN() { quest.settimer("bell", 600); }
export function EVENT_TIMER() { quest.shout("The ${word} bell!"); }
export function EVENT_SAY({ text }) {
  quest.set_data("last", text);
  quest.say("The ${word} fare is " + FARE + ", visitor " + ++visitors);
}
`;
const harbor = () => diskWorld({ [FILE]: ferryman("old"), "scripts/fares.js": "export const FARE = 3;" });
const transcriptLines = (text) => text.split("\n").filter((line) => /^[\d:.]+ {2}harbor /.test(line));

test("saves reach the running prompt, a timer survives them, a broken one is refused, and the log replays it all", async () => {
  const world = harbor();
  const dev = world.start(["dev", "--record", "play.jsonl"]);
  dev.send("hail ferryman");
  await dev.waitFor("The old fare is 3, visitor 1");
  dev.send("skip 5m");

  world.write(`${FILE}~`, ferryman("new"));
  renameSync(world.path(`${FILE}~`), world.path(FILE));
  await dev.waitFor(`Reloaded ${FILE}`);
  world.write("scripts/fares.js", "export const FARE = 4;");
  await dev.waitFor("Reloaded scripts/fares.js");
  dev.send("hail");
  await dev.waitFor("The new fare is 4, visitor 1");

  world.write(FILE, ferryman("broken").replace("let visitors = 0", "let visitors = = 0"));
  const refusal = await dev.waitFor(`Kept the old version of ${FILE}`);
  expect(refusal).toContain(`${FILE}:2:16 syntax error`);
  expect(refusal).toContain("> 2 | let visitors = = 0;");

  dev.send("skip 5m");
  expect(await dev.waitFor("The new bell!")).toMatch(/^10:0\d\.\d+ {2}harbor {2}Ferryman shouts/m);
  const played = await dev.finish();
  expect(played.status).toBe(0);

  const replayed = await world.run(["replay", "play.jsonl"]);
  expect(transcriptLines(played.stdout)).toHaveLength(5);
  expect(transcriptLines(replayed.stdout)).toEqual(transcriptLines(played.stdout));
});

test("a save is checked, rerun shows what it changed, and save writes a test that passes until the next change", async () => {
  const world = harbor();
  const dev = world.start(["dev", "--paused"]);
  dev.send("hail ferry");
  dev.send("skip");
  await dev.waitFor("The old bell!");
  world.write(FILE, `${ferryman("new")}export function EVENT_DEATH() { quest.sya("Alas"); }`);
  await dev.waitFor('Did you mean "say"?');
  dev.send("rerun");
  expect(await dev.waitFor('+ 10:00.000  harbor  Ferryman shouts, "The new bell!"')).toContain(
    '- 00:00.000  harbor  Ferryman says, "The old fare',
  );
  await dev.finish("save The evening bell\n");
  expect(world.read("tests/the-evening-bell.test.yaml")).toContain(
    "- expect: { effect: shout, from: Ferryman, text: The new bell! }",
  );
  expect((await world.run(["test"])).status).toBe(0);
  world.write(FILE, ferryman("newer"));
  expect((await world.run(["test"])).status).toBe(1);
});

test("each way to play becomes its log line", async () => {
  const world = harbor();
  world.write("world.yaml", "items:\n  7: { name: Lamp Oil }\n  8: { name: Bread and Cheese }\n");
  world.write("zones/marsh/Old_Heron.js", "");
  const commands = [
    ["say ferryman: two fares", { event: "say", npc: "Ferryman", text: "two fares" }],
    [
      "give 2 lamp oil, bread and cheese, 13005x3 and 5 gold",
      { event: "trade", items: { 7: 2, 8: 1, 13005: 3 }, gold: 5 },
    ],
    ["give 7 8 2pp to ferry", { event: "trade", npc: "Ferryman", items: { 7: 1, 8: 1 }, platinum: 2 }],
    ["spawn a rat 4 -5 level=3", { event: "spawn", npc: "a_rat", x: 4, y: -5, level: 3 }],
    ["attack 25", { event: "damage", npc: "a_rat", amount: 25 }],
    ["move to rat", { event: "move", player: "Aria", x: 4, y: -5 }],
    ["kill", { event: "kill", player: "Aria", npc: "a_rat" }],
    ["EVENT_SIGNAL ferryman signal=2", { event: "EVENT_SIGNAL", npc: "Ferryman", signal: 2 }],
    ["level 12", { event: "level", player: "Aria", level: "12" }],
    ["player Bram level=9", { event: "join", player: "Bram", level: 9 }],
    ["zone marsh", { event: "travel", player: "Bram", to: "marsh" }],
    ["target old heron", { event: "spawn", zone: "marsh", npc: "Old_Heron" }],
    ['{"event":"leave","player":"Aria"}', { event: "leave", player: "Aria" }],
  ];
  const input = commands.map(([typed]) => typed).join("\n");
  const { status, stderr } = await world.run(["dev", "--paused", "--record", "log"], { input });
  expect([status, stderr]).toEqual([0, ""]);
  const [, , , ...lines] = world.read("log").trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject(commands.map(([, line]) => line));
});

test("it shows timers, data and values, undoes, and goes on after a bad command", async () => {
  const input = `hail ferryman
skip 90
timers
data
hial
eval [visitors, FARE, npc.GetLevel()]
say again
undo
eval visitors
eval quest.sya()
look`;
  const { status, stderr, json } = await harbor().run(["dev", "--paused", "--json"], { input });
  expect(status).toBe(2);
  expect(stderr).toContain('<stdin>:5: error: There is no command "hial". Did you mean "hail"?');
  expect(json().slice(2)).toMatchObject([
    { timers: [{ owner: "Ferryman", name: "bell", remaining: 510_000 }] },
    { data: [{ scope: "global", key: "last", value: "Hail" }] },
    { effect: "print", text: "[1, 3, 1]" },
    { effect: "say", text: expect.stringContaining("visitor 2") },
    { effect: "print", text: "1" },
    { effect: "error", file: "eval", line: 1, text: expect.stringContaining('Did you mean "say"?') },
    { entities: [{ name: "Aria" }, { name: "Ferryman", script: FILE }] },
  ]);
});

test("a log recorded on a database replays without it", async () => {
  const world = diskWorld({
    [FILE]:
      'export function EVENT_SAY() { quest.set_data("n", +quest.get_data("n") + 1); quest.say(quest.get_data("n") + " " + Date.now()); }',
  });
  const play = () =>
    world.run(["dev", "--paused", "--json", "--db", "data.db", "--record", "log"], { input: "skip 1h\nhail ferryman" });
  await play();
  const second = await play();
  expect(second.json().at(-1).text).toMatch(/^2 /);
  expect((await world.run(["replay", "log", "--json"])).stdout).toBe(second.stdout);
});

test("replay --watch shows what a save changed", async () => {
  const world = harbor();
  await world.run(["dev", "--paused", "--record", "log.jsonl"], { input: "hail ferryman" });
  const watching = world.start(["replay", "log.jsonl", "--watch"]);
  await watching.waitFor("The old fare is 3");
  world.write("scripts/fares.js", "export const FARE = 5;");
  expect(await watching.waitFor("The old fare is 5")).toMatch(/^- .*fare is 3.*\n\+ .*fare is 5/m);
});

test("the manual lists every command", () => {
  const manual = readFileSync(`${PACKAGE_ROOT}/docs/guides/dev.md`, "utf8").replace(/ +/g, " ");
  for (const command of COMMANDS) expect(manual).toContain(`| \`${usageOf(command)}\` | ${command.doc} |`);
});
