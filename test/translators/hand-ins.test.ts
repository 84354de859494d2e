import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Explorer } from "../../engine/authoring/explore/job.ts";
import { describeHandInRules, importQuests } from "../../engine/authoring/import/index.ts";
import { handInRulesFor } from "../../engine/compiler/eqemu-settings.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { Engine } from "../../engine/host/index.ts";
import { told } from "../core/world/support.ts";
import { compareHandIns, isRewarded } from "../differential/hand-ins/compare.ts";
import { diskWorld, runCli } from "../support/cli.ts";
import { describeWith } from "../support/programs.ts";

const fixture = (era) => join(import.meta.dirname, "../fixtures/hand-ins", era);

function imported(quests, files = {}) {
  const world = diskWorld(files);
  importQuests(quests, world.root);
  return world;
}

function trades(world, npc, ...offers) {
  const engine = new Engine({ world: world.root });
  onTestFinished(() => engine.close());
  engine.dispatch({ event: "spawn", zone: "quay", npc });
  engine.dispatch({ event: "join", player: "Wren" });
  const play = (offer) => engine.dispatch({ event: "trade", player: "Wren", npc, ...offer }).effects;
  return offers.map((offer) => play(offer).map(told).join(" ").replaceAll("Wren ", ""));
}

describe("the rules for a folder", () => {
  const [marked, plain] = ["# CheckHandin", "# check_handin"];
  test.each([
    [
      { "plugins/a.pl": marked, "lua_modules/b.lua": marked },
      "eqemu",
      "CheckHandin is used in plugins/ and lua_modules/",
    ],
    [{ "plugins/a.pl": marked, "lua_modules/b.lua": plain }, "eqemu_legacy", "no file of lua_modules/ mentions"],
    [{ "plugins/a.pl": plain, "plugins/old/b.pl": marked }, "eqemu_legacy", "no file of plugins/ mentions"],
    [{ "plugins/a.pl": Buffer.from(`\ufeff${marked}`, "utf16le") }, "eqemu", "there is no lua_modules/"],
    [{ "../plugins/a.pl": plain }, "eqemu_legacy", "no file of plugins/ mentions"],
    [{}, "eqemu", "there is no plugins/ or lua_modules/"],
  ])("with %j are %s", (files, value, why) => {
    const all = Object.entries({ ...files, "quay/Tolla.pl": "" }).map(([file, text]) => [`quests/${file}`, text]);
    const setting = handInRulesFor(new WorldFiles(diskWorld(Object.fromEntries(all)).path("quests")));
    expect(setting).toMatchObject({ value, why: expect.stringContaining(why) });
  });

  test("are told, and world.yaml's own are kept", () => {
    const said = (files) => describeHandInRules(fixture("legacy"), imported(fixture("legacy"), files).root).join("\n");
    expect(said({})).toMatch(/follow the rules "eqemu_legacy".*Reason: no file of plugins/s);
    expect(said({ "world.yaml": "hand_in_rules: eqemu" })).toMatch(/keeps its own.*call for "eqemu_legacy"/);
  });
});

test("check says which rules a folder has in place", async () => {
  const { root } = diskWorld({
    "plugins/a.pl": "sub take { 1 }",
    "quay/Tolla.pl": "sub EVENT_ITEM { plugin::take() }",
  });
  expect((await runCli(["check", "--world", root])).stdout).toMatch(/rules "eqemu_legacy".*Reason: no file/s);
});

test("old Perl plugins and their script share the offer, afresh in each trade", () => {
  const offers = [{ items: { 7001: 3 } }, { items: { 7001: 1 } }, { items: { 7003: 1 }, gold: 5 }, { silver: 5 }];
  expect(trades(imported(fixture("legacy")), "Tolla", ...offers)).toEqual([
    "receives item 7002. gets back item 7001. gives up 2 × item 7001.",
    "gets back item 7001.",
    expect.stringMatching(
      /^receives item 7004.*That leaves 3.* gets back 3 gold. gives up item 7003. gives up 2 gold.$/,
    ),
    expect.stringMatching(/10 experience.* gives up 5 silver.$/),
  ]);
});

test("plugin::var gives the NPC itself for mob, however the name is written", () => {
  const script = `sub EVENT_ITEM { my $n = "mob"; quest::say(plugin::var('$mob')->GetLevel() + plugin::var($n)->GetLevel()); }`;
  expect(trades(imported(diskWorld({ "quay/Tolla.pl": script }).root), "Tolla", { gold: 1 })[0]).toMatch(/says\W+2/);
});

test("an old Lua module empties the slots that it takes", () => {
  const offers = [{ items: { 7001: 2, 8: 1 }, gold: 3 }, { items: { 7001: 2 } }];
  expect(trades(imported(fixture("legacy")), "Bram", ...offers)).toEqual([
    "receives item 7002. gets back item 8. gets back 1 gold. gives up 2 × item 7001. gives up 2 gold.",
    "gets back item 7001. gets back item 7001.",
  ]);
});

test("today's helpers keep their local changes", () => {
  const world = imported(fixture("current"));
  expect(trades(world, "Tolla", { items: { 7999: 1 } })).toEqual(["gives up item 7999. receives item 7002."]);
  expect(trades(world, "Bram", { items: { 7001: 2 }, gold: 2 })[0]).toContain("receives item 7998");
});

describe("explore", () => {
  function explored(world, ...files) {
    const explorer = new Explorer({ world: world.root, seed: 1, steps: 2000, detectors: true });
    const { findings, lines } = explorer.run({ zone: "quay", files }, () => {});
    const missed = files.flatMap((file) => lines.get(file).all.filter((at) => !lines.get(file).reached.includes(at)));
    return { findings: findings.map(({ finding, text }) => `${finding}: ${text}`), missed };
  }
  const scripts = ["zones/quay/Tolla.js", "zones/quay/Bram.js"];

  test("learns what old helpers want from their arguments", () => {
    expect(explored(imported(fixture("legacy")), ...scripts)).toEqual({ findings: [], missed: [] });
  });

  test("notices old helpers under the wrong rules", () => {
    const world = imported(fixture("legacy"), { "world.yaml": "hand_in_rules: eqemu" });
    expect(explored(world, scripts[0]).findings).toContainEqual(expect.stringMatching(/^free-reward.*item 7002/));
  });

  test("notices a reward that is given once for a hand-in that goes back", () => {
    const world = diskWorld({
      [scripts[0]]: `export function EVENT_ITEM({ item1 }) {
        if (item1 !== 7001 || quest.get_data("done")) return;
        quest.set_data("done", "1");
        quest.summonitem(7002);
      }`,
    });
    expect(explored(world, scripts[0]).findings).toEqual([
      "free-reward: Tolla gives item 7002 for a hand-in, and hands all of it back too.",
    ]);
  });

  test("notices an old script that gives nothing back", () => {
    const script = "export function EVENT_ITEM({ item1 }) {\n  if (item1 === 7001) quest.say('Thanks');\n}";
    const world = diskWorld({ [scripts[0]]: script, "world.yaml": "hand_in_rules: eqemu_legacy" });
    expect(explored(world, scripts[0]).findings).toEqual([expect.stringMatching(/^eaten-item/)]);
  });
});

for (const [language, program] of [
  ["perl", "perl"],
  ["lua", "lua5.1"],
]) {
  describeWith(program, `hand-ins in real ${language} against the host`, () => {
    test.each(["legacy", "current"])("%s helpers agree on every kind of offer", async (era) => {
      const all = await compareHandIns(fixture(era), { languages: [language] });
      expect(all.filter(({ verdict }) => verdict !== "agrees")).toEqual([]);
      expect(new Set(all.map(({ offer }) => offer.kind)).size).toBe(6);
      expect(all.some(({ hosted }) => isRewarded(hosted))).toBe(true);
    });

    test("the wrong rules are noticed", async () => {
      const alter = (world) => {
        const path = join(world, "world.yaml");
        writeFileSync(path, readFileSync(path, "utf8").replace("eqemu_legacy", "eqemu"));
      };
      const all = await compareHandIns(fixture("legacy"), { languages: [language], alter });
      expect(
        all.some(({ verdict, hosted }) => verdict === "differs" && isRewarded(hosted) && hosted.returned[7001]),
      ).toBe(true);
    });
  });
}
