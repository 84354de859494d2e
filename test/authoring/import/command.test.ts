import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { importQuests } from "../../../engine/authoring/import/index.ts";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { diskWorld, parseJsonLines } from "../../support/cli.ts";
import { convertLua, convertPerl } from "../../translators/support.ts";

const perl = (line) => `sub EVENT_SAY {\n  quest::say("${line}");\n}\n`;
const lua = (line) => `function event_say(e)\n  e.self:Say("${line}")\nend\n`;
const converted = (line) => `// @ts-nocheck\nexport function EVENT_SAY() {\n  quest.say("${line}");\n}\n`;

/** A folder with these files in `quests`, which `run` imports into `world`. */
function server(files) {
  const disk = diskWorld(Object.fromEntries(Object.entries(files).map(([file, text]) => [`quests/${file}`, text])));
  return {
    ...disk,
    run: (...more) => disk.run(["import", "quests", "--out", "world", ...more]),
    report: () => parseJsonLines(disk.read("world/import-report.jsonl")),
    async hail(npc, npc_id = 1001) {
      disk.write("log.jsonl", [
        { event: "spawn", zone: "harbor", npc, npc_id },
        { event: "join", player: "Aria" },
        { event: "say", player: "Aria", npc, text: "Hail" },
      ]);
      const { json } = await disk.run(["replay", "log.jsonl", "--world", "world", "--json"]);
      return json().flatMap(({ text }) => text ?? []);
    },
  };
}

test("each kind of script goes to its place in the world", async () => {
  const places = {
    "global/global_player.lua": "global/global_player.js",
    "global/items/script_7.pl": "global/items/script_7.js",
    "global/spells/116.pl": "global/spells/116.js",
    "harbor/1001.pl": "zones/harbor/1001.js",
    "harbor/encounters/storm.lua": "zones/harbor/encounters/storm.js",
    "harbor/v2/Guard.lua": "zones/harbor/v2/Guard.js",
    "lua_modules/shapes/box.lua": "scripts/shapes/box.js",
    "plugins/talk.pl": "scripts/plugins/talk.js",
  };
  const ignored = { "README.md": "", ".git/hook.pl": "" };
  const folder = server({ ...Object.fromEntries(Object.keys(places).map((file) => [file, ""])), ...ignored });
  const { status, stdout } = await folder.run();
  expect([status, stdout]).toEqual([0, expect.stringContaining("Imported 8 scripts into world")]);
  expect(folder.report()).toEqual(
    Object.entries(places).map(([source, output]) => ({ source, output, status: "converted", notes: [] })),
  );
  for (const output of Object.values(places)) expect(existsSync(folder.path(`world/${output}`))).toBe(true);
  expect(folder.read("world/world.yaml")).toContain("signal_interval: 500");
});

test("Lua shadows Perl of the same name, and Perl by id still beats Lua by name", async () => {
  const folder = server({ "harbor/Guard.lua": lua("Lua"), "harbor/Guard.pl": perl("Perl"), "harbor/7.pl": perl("Id") });
  await folder.run();
  expect(folder.report().at(-1)).toMatchObject({
    source: "harbor/Guard.pl",
    output: null,
    status: "shadowed",
    notes: [{ text: "EQEmu loads harbor/Guard.lua instead." }],
  });
  expect(await folder.hail("Guard")).toEqual(["Lua"]);
  expect(await folder.hail("Guard", 7)).toEqual(["Id"]);
});

test("a broken file and a partial one are reported where they are, and the others convert", async () => {
  const folder = server({
    "harbor/Broken.lua": "function event_say(e)\n  if a != b then end\nend",
    "harbor/Clerk.pl": 'sub EVENT_SAY {\n\n  unlink("x");\n}',
    "harbor/Guard.pl": perl("Halt"),
  });
  const { status, stdout } = await folder.run();
  expect(status).toBe(1);
  expect(stdout).toMatch(/^harbor\/Broken.lua:2:8 failed .*\nharbor\/Clerk.pl:3:3 partial Not converted: file access/);
  expect(folder.report()).toMatchObject([
    { status: "failed", notes: [{ line: 2, column: 8, code: "syntax" }] },
    { status: "partial", notes: [{ line: 3, column: 3, code: "unconverted" }] },
    { status: "converted", notes: [] },
  ]);
  expect(folder.read("world/zones/harbor/Broken.js")).toContain("if a != b then end");
  expect(await folder.hail("Broken")).toEqual([]);
  expect((await folder.run("--force", "--json")).json()).toEqual(folder.report());
});

test("nothing is overwritten without --force, which keeps the world's other files and settings", async () => {
  const folder = server({ "harbor/Clerk.pl": perl("Next"), "harbor/Guard.pl": perl("Halt") });
  const mine = { "zones/harbor/Guard.js": "// mine", "zones/harbor/Cook.js": "// mine" };
  for (const [file, text] of Object.entries(mine)) folder.write(`world/${file}`, text);
  folder.write("world/world.yaml", "# ours\nsignal_interval: 0\n");

  const { status, stderr } = await folder.run();
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Guard\.js[\s\S]*--force/)]);
  expect(readdirSync(folder.path("world/zones/harbor"))).toEqual(["Cook.js", "Guard.js"]);
  expect(folder.read("world/zones/harbor/Guard.js")).toBe("// mine");

  expect((await folder.run("--force")).status).toBe(0);
  expect(folder.read("world/zones/harbor/Guard.js")).toBe(converted("Halt"));
  expect(folder.read("world/zones/harbor/Cook.js")).toBe("// mine");
  expect(folder.read("world/world.yaml")).toMatch(/^# ours\nsignal_interval: 0\ngifts_are_returns: true/);
});

test("the source is neither run nor changed", async () => {
  const files = {
    "harbor/Clerk.lua": 'io.open("ran", "w")',
    "harbor/Guard.pl": 'BEGIN { mkdir "ran"; }\nmkdir "ran";',
  };
  const folder = server(files);
  await folder.run();
  expect(readdirSync(folder.root)).toEqual(["quests", "world"]);
  expect(readdirSync(folder.path("quests"), { recursive: true }).sort()).toEqual(["harbor", ...Object.keys(files)]);
  for (const [file, text] of Object.entries(files)) expect(folder.read(`quests/${file}`)).toBe(text);
});

test.each([
  ["a missing folder", "nowhere", "world", "no such folder"],
  ["a folder without scripts", "quests/notes", "world", "no .lua or .pl file"],
  ["a world inside the source", "quests", "quests/world", "inside the quests folder"],
  ["a world that is a link to the source", "quests", "link", "inside the quests folder"],
  ["a world that is a file", "quests", "taken", "cannot be written"],
])("%s is refused", (_title, from, to, message) => {
  const folder = server({ "harbor/Guard.pl": perl("Halt"), "notes/todo.txt": "" });
  folder.write("taken", "");
  symlinkSync(folder.path("quests"), folder.path("link"));
  expect(() => importQuests(folder.path(from), folder.path(to), { force: true })).toThrow(message);
  expect(readdirSync(folder.path("quests"))).toEqual(["harbor", "notes"]);
});

describe.each([
  ["pl", perl],
  ["lua", lua],
])("a .%s file converts alike", (extension, script) => {
  const text = script("Café’s open");
  test.each([
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    ["with a byte-order mark", `\ufeff${text}`],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["in Windows-1252", Buffer.from(text.replace("’", "\x92"), "latin1")],
  ])("%s", (_title, content) => {
    const folder = server({ [`harbor/Guard.${extension}`]: content });
    importQuests(folder.path("quests"), folder.path("world"));
    expect(folder.read("world/zones/harbor/Guard.js")).toBe(converted("Café’s open"));
  });
});

test("names with #, backticks and spaces are kept, and their NPCs find them", async () => {
  const names = ["#Lord_N-Tan.pl", "Felok_N`Tan.lua", "old copy (2).PL"];
  const folder = server(
    Object.fromEntries(names.map((name) => [`harbor/${name}`, /lua/.test(name) ? lua("Hi") : perl("Hi")])),
  );
  await folder.run();
  expect(readdirSync(folder.path("world/zones/harbor"))).toEqual([
    "#Lord_N-Tan.js",
    "Felok_N`Tan.js",
    "old copy (2).js",
  ]);
  expect(await folder.hail("#Lord_N`Tan")).toEqual(["Hi"]);
});

test("links are followed but not in a circle, and a file that cannot be read fails alone", () => {
  const folder = server({ "harbor/Guard.pl": perl("Halt"), "harbor/Huge.pl": "#".repeat(2 ** 20 + 1) });
  symlinkSync(folder.path("quests"), folder.path("quests/harbor/up"));
  symlinkSync("harbor/Guard.pl", folder.path("quests/port.pl"));
  symlinkSync("gone.pl", folder.path("quests/harbor/Lost.pl"));
  const progress = [];
  const onFile = ({ source, status }, done, total) => progress.push(`${done}/${total} ${source} ${status}`);
  importQuests(folder.path("quests"), folder.path("world"), { onFile });
  expect(progress).toEqual([
    "1/4 harbor/Guard.pl converted",
    "2/4 harbor/Huge.pl failed",
    "3/4 harbor/Lost.pl failed",
    "4/4 port.pl converted",
  ]);
});

test("the manual's examples are what the importer writes", () => {
  const page = readFileSync(join(PACKAGE_ROOT, "docs/guides/import.md"), "utf8");
  const examples = [...page.matchAll(/```(perl|lua)\n([^`]*)```\n\n```js\n([\s\S]*?)```/g)];
  expect(examples).toHaveLength(2);
  for (const [, language, original, code] of examples) {
    expect({ perl: convertPerl, lua: convertLua }[language](original).code).toBe(code);
  }
});
