import { chmodSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkWorld } from "../../engine/authoring/check/index.ts";
import { importQuests } from "../../engine/authoring/import/index.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { Engine } from "../../engine/host/index.ts";
import { restoreSnapshot, takeSnapshot } from "../../engine/host/snapshot/index.ts";
import { LiveSession } from "../../engine/live/index.ts";
import { diskWorld, eventually, jsonLines, parseJsonLines } from "../support/cli.ts";

const perl = (body) => `sub EVENT_SAY {\n  ${body}\n}\n`;
const lua = (body) => `function event_say(e)\n  ${body}\nend\n`;
const ARRIVAL = [
  { event: "spawn", zone: "quay", npc: "Tolla" },
  { event: "join", player: "Wren" },
];
const HAIL = { event: "say", player: "Wren", npc: "Tolla", text: "hail" };
const GREETING = {
  "plugins/greet.pl": 'sub greeting { return "Hello"; }',
  "quay/Tolla.pl": perl("quest::say(plugin::greeting());"),
};

function open(options) {
  const engine = new Engine(options);
  onTestFinished(() => engine.close());
  const effects = ARRIVAL.flatMap((line) => engine.dispatch(line).effects);
  return { engine, arrival: effects, hail: () => hail(engine) };
}

const hail = (engine) => engine.dispatch(HAIL).effects.map(({ text }) => text);
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

describe("finding the scripts", () => {
  test.each([
    ["a quests folder", GREETING, "."],
    ["a server's folder", under("quests", GREETING), "."],
    [
      "plugins beside the quests",
      { "plugins/greet.pl": GREETING["plugins/greet.pl"], "quests/quay/Tolla.pl": GREETING["quay/Tolla.pl"] },
      "quests",
    ],
    [
      "the plugins beside, where there are both",
      {
        ...under("quests", GREETING),
        "quests/plugins/greet.pl": 'sub greeting { "Old" }',
        "plugins/greet.pl": GREETING["plugins/greet.pl"],
      },
      ".",
    ],
    [
      "modules beside the quests",
      {
        "lua_modules/words.lua": 'return { hello = "Hello" }',
        "quests/quay/Tolla.lua": lua('e.self:Say(require("words").hello)'),
      },
      ".",
    ],
    [
      "a module in a zone's folder",
      {
        "quay/lib/words.lua": 'return { hello = "Hello" }',
        "quay/Tolla.lua": lua('e.self:Say(require("quests.quay.lib.words").hello)'),
      },
      ".",
    ],
    [
      "Lua before Perl",
      { "quay/Tolla.pl": perl('quest::say("Perl");'), "quay/Tolla.lua": lua('e.self:Say("Hello")') },
      ".",
    ],
    [
      "JavaScript before both",
      {
        ...GREETING,
        "quay/Tolla.lua": lua(""),
        "quay/Tolla.js":
          'import { greeting } from "scripts/plugins/greet";\nexport function EVENT_SAY() { quest.say(greeting()); }',
      },
      ".",
    ],
    ["other letter case", { "Quay/TOLLA.PL": perl('quest::say("Hello");') }, "."],
    [
      "a variable that another plugin sets",
      { ...GREETING, "plugins/greet.pl": "sub greeting { $word }", "plugins/word.pl": '$word = "Hello";' },
      ".",
    ],
    [
      "a plugin's variable",
      { "plugins/a.pl": '$word = "Hello";', "quay/Tolla.pl": perl("quest::say($plugin::word);") },
      ".",
    ],
  ])("%s runs in place and imports alike", (_, files, folder) => {
    const world = diskWorld(files);
    expect(open({ world: world.path(folder) }).hail()).toEqual(["Hello"]);
    if (Object.keys(files).some((file) => file.endsWith(".js"))) return;
    const imported = diskWorld();
    importQuests(world.path(folder), imported.root);
    expect(open({ world: imported.root }).hail()).toEqual(["Hello"]);
  });

  test("helpers that are linked in from beside go by their shorter path", () => {
    const world = diskWorld(under("quests", GREETING));
    symlinkSync(world.path("quests/plugins"), world.path("plugins"));
    expect(new WorldFiles(world.root).scripts()).toEqual(["plugins/greet.pl", "quay/Tolla.pl"]);
  });

  test("a world of questhost's own layout runs no Perl", () => {
    const files = { "zones/quay/Tolla.pl": perl('quest::say("Perl");'), "quay/Tolla.pl": perl('quest::say("Perl");') };
    expect(open({ files }).hail()).toEqual([]);
  });

  test("the settings that an import writes are the defaults, under world.yaml", () => {
    const { config } = open({ files: { ...GREETING, "world.yaml": "Signal_Interval: 1s" } }).engine.world;
    expect(config).toMatchObject({ signal_interval: 1000, gifts_are_returns: true, hand_in_rules: "eqemu_legacy" });
  });
});

describe("mistakes", () => {
  test.each([
    [
      "quay/Tolla.pl",
      perl('if (0) { }\n  elsif ($text &&\n    quest::stoptimr("a")) { }'),
      4,
      'no quest::stoptimr. Did you mean "quest::stoptimer"?',
    ],
    ["quay/Tolla.lua", lua('local a = 1\n  eq.stop_timr("a")'), 3, 'no eq.stop_timr. Did you mean "eq.stop_timer"?'],
    [
      "quay/Tolla.lua",
      `${lua('eq.set_timer("a", "soon")')}function event_timer() eq.depop() end`,
      2,
      "or eq.set_timer(",
    ],
    ["quay/Tolla.pl", "\n\nsub EVENT_SAY {", 3, "never closed"],
  ])("%s is run and checked at its own line and in its own words", (file, source, line, words) => {
    const { engine, arrival } = open({ files: { [file]: source } });
    const found = { file, line, text: expect.stringContaining(words) };
    const [error] = [...arrival, ...engine.dispatch(HAIL).effects].filter(({ effect }) => effect === "error");
    expect(error).toMatchObject({ ...found, frame: expect.stringContaining(source.split("\n")[line - 1]) });
    expect(checkWorld(new WorldFiles(undefined, { [file]: source })).findings).toMatchObject([found]);
  });

  test("an error inside a plugin is at the plugin's line", () => {
    const files = { ...GREETING, "plugins/greet.pl": "sub greeting {\n  my $nobody;\n  $nobody->GetID();\n}" };
    expect(open({ files }).engine.dispatch(HAIL).effects).toMatchObject([
      { file: "plugins/greet.pl", line: 3, text: 'Can\'t call method "GetID" on an undefined value' },
    ]);
  });

  test.each([
    ["quay/Tolla.pl", perl("quest::stoptimr(1); # questhost-ignore unknown-function")],
    ["quay/Tolla.lua", lua("-- questhost-ignore\n  eq.stop_timr(1)")],
  ])("a comment of %s suppresses a finding", (file, source) => {
    expect(checkWorld(new WorldFiles(undefined, { [file]: source })).findings).toEqual([]);
  });

  test("a method that a missing module may add is only a warning, in place and imported", () => {
    const files = { "global/script_init.lua": 'require("extras")', "quay/Tolla.lua": lua("e.other:Chime()") };
    const severity = (world) =>
      checkWorld(new WorldFiles(world.root)).findings.find(({ code }) => code === "unknown-method")?.severity;
    const [bare, imported] = [diskWorld(files), diskWorld()];
    importQuests(bare.root, imported.root);
    expect([severity(bare), severity(imported)]).toEqual(["warning", "warning"]);
    expect(severity(diskWorld({ ...files, "lua_modules/extras.lua": "" }))).toBe("error");
    expect(severity(diskWorld({ ...files, "lua_modules/extras.lua": "function Client:Chime() end" }))).toBeUndefined();
  });

  test("old copies get one note, and a folder with no script is an error", async () => {
    const { status, stdout } = await diskWorld({ ...GREETING, "quay/old/A.pl": "{", "archive/quay/B.pl": "{" }).run([
      "check",
      "--strict",
    ]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(
        /^Left out 2 scripts that EQEmu never loads, in archive\/quay\/, quay\/old\/.\nHand-ins.*\n.*\nNo problems in 2 files.\n$/,
      ),
    ]);
    expect(await diskWorld({ "world.yaml": "" }).run(["check"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(".pl and .lua"),
    });
  });
});

describe("the cache", () => {
  test("ignores itself in git, follows the helpers, and survives damage", () => {
    const world = diskWorld(GREETING);
    const again = () => open({ world: world.root }).hail();
    expect(again()).toEqual(["Hello"]);
    expect(world.read(".questhost/.gitignore")).toBe("*\n");
    world.write("plugins/greet.pl", "");
    world.write("plugins/other.pl", 'sub greeting { return "Ahoy"; }');
    expect(again()).toEqual(["Ahoy"]);
    for (const name of readdirSync(world.path(".questhost/translations"))) {
      const entry = `.questhost/translations/${name}`;
      world.write(entry, world.read(entry).replace("Ahoy", "Oops"));
    }
    expect(again()).toEqual(["Ahoy"]);
  });

  test("is done without where it cannot be written", () => {
    const world = diskWorld(GREETING);
    writeFileSync(world.path(".questhost"), "");
    chmodSync(world.path(".questhost"), 0o444);
    expect(open({ world: world.root }).hail()).toEqual(["Hello"]);
  });
});

describe("changes", () => {
  test("a plugin is learnt again when another that it calls has moved", () => {
    const world = diskWorld({
      ...GREETING,
      "plugins/greet.pl": "sub greeting { my @words = plugin::words(); return $words[-1]; }",
      "plugins/words.pl": 'sub words { return "Hello"; }',
    });
    expect(open({ world: world.root }).hail()).toEqual(["Hello"]);
    world.write("plugins/words.pl", "");
    world.write("plugins/more.pl", 'sub words { return ("Oh", "Ahoy"); }');
    expect(open({ world: world.root }).hail()).toEqual(["Ahoy"]);
  });

  test("a script is translated again when a plugin that it lacked appears", () => {
    const { engine } = open({ files: { "quay/Tolla.pl": GREETING["quay/Tolla.pl"] } });
    expect(hail(engine)).not.toEqual(["Hello"]);
    engine.dispatch({ event: "reload", file: "plugins/greet.pl", source: GREETING["plugins/greet.pl"] });
    expect(hail(engine)).toEqual(["Hello"]);
    engine.dispatch({ event: "reload", file: "plugins/greet.pl", source: "sub greeting {" });
    expect(hail(engine)).toEqual(["Hello"]);
  });

  test("saves of a script and of a module beside the folder are live, and replay exactly", async () => {
    const script = (end) => `local words = require("words")\n${lua(`e.self:Say(words.hello .. "${end}")`)}`;
    const world = diskWorld({
      "lua_modules/words.lua": 'return { hello = "Hello" }',
      "quests/quay/Tolla.lua": script("."),
    });
    const record = world.path("log.jsonl");
    const session = await LiveSession.open({ world: world.path("quests"), paused: true, watch: true, record });
    onTestFinished(() => session.close());
    const [effects, reloads] = [[], []];
    session.on("play", (play) => effects.push(...play.effects));
    session.on("reload", ({ file }) => reloads.push(file));
    for (const line of ARRIVAL) session.dispatch(line);
    expect(hail(session)).toEqual(["Hello."]);
    world.write("quests/quay/Tolla.lua", script("!"));
    await eventually(() => expect(reloads).toEqual(["quay/Tolla.lua"]));
    expect(hail(session)).toEqual(["Hello!"]);
    world.write("lua_modules/words.lua", "return { hello = 7 }");
    await eventually(() => expect(reloads).toContain("../lua_modules/words.lua"));
    expect(hail(session)).toEqual(["7!"]);
    await session.close();

    const engine = new Engine({ world: world.root });
    onTestFinished(() => engine.close());
    expect(parseJsonLines(world.read("log.jsonl")).flatMap((line) => engine.dispatch(line).effects)).toEqual(effects);
  });

  test("a snapshot keeps a script's variables and its lines", () => {
    const { engine } = open({
      files: { "quay/Tolla.pl": perl('quest::say(++$count);\n  die "enough\\n" if $count > 1;') },
    });
    expect(hail(engine)).toEqual(["1"]);
    const restored = restoreSnapshot(takeSnapshot(engine)).engine;
    onTestFinished(() => restored.close());
    expect(restored.dispatch(HAIL).effects).toMatchObject([{ text: "2" }, { file: "quay/Tolla.pl", line: 3 }]);
  });
});

describe("the commands", () => {
  const SERVER = {
    "plugins/greet.pl": GREETING["plugins/greet.pl"],
    "quests/quay/Tolla.pl": perl(
      'quest::say(plugin::greeting() . ++$count);\n  if ($text eq "pay") {\n    $client->Mesage(1, "x");\n  }',
    ),
  };

  test("test gives coverage, and explore its findings, by the original's lines", async () => {
    const steps = jsonLines([...ARRIVAL, HAIL, { expect: { effect: "say", text: "Hello1" } }]).replace(
      /^(?=.)/gm,
      "      - ",
    );
    const world = diskWorld({
      ...SERVER,
      "quests/tests/a.test.yaml": `scenarios:\n  - name: greets\n    steps:\n${steps}`,
    });
    const tested = await world.run(["test", "--coverage"]);
    expect(tested).toMatchObject({ status: 0, stdout: expect.stringMatching(/quay\/Tolla\.pl .* 4\n/) });
    const explored = await world.run(["explore", "quay/Tolla.pl", "--json"]);
    expect(explored.json()[0]).toMatchObject({ finding: "error", file: "quay/Tolla.pl", line: 4 });
  });

  test("serve carries on after a restart, with a plugin that has changed meanwhile", async () => {
    const world = diskWorld(SERVER);
    const serve = async (lines) => {
      const served = await world.run(["serve", "--stdio", "--db", "q.db"], { input: jsonLines(lines) });
      return served.json().flatMap(({ effect, text }) => (effect === "say" || effect === "error" ? [text] : []));
    };
    expect(await serve([...ARRIVAL, HAIL])).toEqual(["Hello1"]);
    expect(await serve([HAIL])).toEqual(["Hello2"]);
    world.write("plugins/greet.pl", 'sub greeting { return "Ahoy"; }');
    expect(await serve([HAIL])).toEqual(["Ahoy1"]);
  });

  test("init adds no sample to a quests folder", async () => {
    const world = diskWorld(SERVER);
    expect(await world.run(["init"])).toMatchObject({ status: 0 });
    expect(["quests/zones", "zones", "quests/types"].map((path) => existsSync(world.path(path)))).toEqual([
      false,
      false,
      true,
    ]);
    expect(open({ world: world.root }).hail()).toEqual(["Hello1"]);
  });
});
