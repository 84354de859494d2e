import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diskWorld } from "../support/cli.ts";

const harbor = () =>
  diskWorld({
    "zones/harbor/Ferryman.js": 'export function EVENT_SPAWN() {\n  quest.settimre("depart", 60);\n}\n',
    "zones/marsh/Heron.js": "export function EVENT_SPAWN() {\n  quest.wait(1);\n}\n",
  });

test("an error has a code frame and a suggestion, and exits 1", async () => {
  const { status, stdout } = await harbor().run(["check"]);
  expect(status).toBe(1);
  expect(stdout).toContain(`zones/harbor/Ferryman.js:2:9 error unknown-function
There is no quest function called "settimre". Did you mean "settimer"?

  1 | export function EVENT_SPAWN() {
> 2 |   quest.settimre("depart", 60);
    |         ^^^^^^^^
  3 | }
`);
  expect(stdout).toContain("1 error and 1 warning in 2 files.");
});

test("warnings alone exit 0, unless --strict", async () => {
  const world = harbor();
  const [plain, strict] = await Promise.all([
    world.run(["check", "zones/marsh", "--json"]),
    world.run(["check", "--ignore", "unknown-function", "--strict"]),
  ]);
  expect([plain.status, strict.status]).toEqual([0, 1]);
  expect(plain.json()).toEqual([
    {
      file: "zones/marsh/Heron.js",
      line: 2,
      column: 9,
      code: "missing-await",
      severity: "warning",
      text: expect.any(String),
    },
  ]);
});

test("a path or a folder with nothing to check exits 2 rather than pass", async () => {
  const results = await Promise.all([harbor().run(["check", "zones/mars"]), diskWorld().run(["check"])]);
  expect(results.map(({ status }) => status)).toEqual([2, 2]);
});

test("a baseline hides old findings wherever their lines move, and a copy of one is new", async () => {
  const world = harbor();
  const [baseline, file] = [join(world.root, "known.json"), join(world.root, "zones/harbor/Ferryman.js")];
  expect((await world.run(["check", "--write-baseline", baseline])).status).toBe(0);
  const moved = `// The ferry.\n\n${readFileSync(file, "utf8").replace("  quest", "\tquest")}`;
  writeFileSync(file, moved);
  expect(await world.run(["check", "--strict", "--baseline", baseline])).toMatchObject({ status: 0 });
  writeFileSync(file, `${moved}quest.settimre("depart", 60);\n`);
  const result = await world.run(["check", "--json", "--baseline", baseline]);
  expect([result.status, result.json()]).toMatchObject([1, [{ line: 6 }]]);
  expect(await world.run(["check", "--write-baseline", file])).toMatchObject({ status: 2 });
});

test("findings come as SARIF and as GitHub's annotations", async () => {
  const world = diskWorld({ "zones/harbor/#Gull, Old.js": 'quest.Say("100%");\n' });
  const [sarif, github] = await Promise.all(["sarif", "github"].map((each) => world.run(["check", "--format", each])));
  const [result] = JSON.parse(sarif.stdout).runs[0].results;
  expect(result).toMatchObject({ ruleId: "unknown-function", level: "error", fixes: [{}] });
  expect(result.locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: expect.stringMatching(/zones\/harbor\/%23Gull%2C%20Old\.js$/) },
    region: { startLine: 1, startColumn: 7, endColumn: 10 },
  });
  expect(github.stdout).toMatch(/^::error file=.*#Gull%2C Old\.js,line=1,col=7,endColumn=10,title=unknown-function::T/);
  expect([sarif.status, github.status]).toEqual([1, 1]);
});

test("--fix makes certain repairs, and keeps each file's encoding and line ends", async () => {
  const perl = (test, name) =>
    `sub EVENT_SAY {\r\n  quest::say("café"); if ($class${test}"Bard") { $client->${name}(5); }\r\n}\n`;
  const lua = (mark) => `function event_say(e)\r\n  e.self:Say("é") e.self${mark}Say("Ahoy")\r\nend`;
  const encodings = {
    latin: (text) => Buffer.from(text, "latin1"),
    marked: (text) => Buffer.from(`\ufeff${text}`),
    little: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    big: (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  };
  const world = diskWorld({ "harbor/Gull.lua": lua(".") });
  const pathOf = (name) => join(world.root, `harbor/${name}.pl`);
  for (const [name, encode] of Object.entries(encodings)) writeFileSync(pathOf(name), encode(perl("==", "AddExp")));
  expect(await world.run(["check", "--fix", "--strict"])).toMatchObject({ status: 0 });
  for (const [name, encode] of Object.entries(encodings))
    expect(readFileSync(pathOf(name))).toEqual(encode(perl(" eq ", "AddEXP")));
  expect(readFileSync(join(world.root, "harbor/Gull.lua"), "utf8")).toBe(lua(":"));
});
