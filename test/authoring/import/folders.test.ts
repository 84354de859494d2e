import { expect, test } from "vitest";
import { checkWorld } from "../../../engine/authoring/check/index.ts";
import { importQuests } from "../../../engine/authoring/import/index.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";
import { diskWorld } from "../../support/cli.ts";

const HELLO = 'sub EVENT_SAY { quest::say("Hello"); }';

function imported(files) {
  const [quests, world] = [diskWorld(), diskWorld()];
  for (const [file, text] of Object.entries(files)) quests.write(file, text);
  const report = importQuests(quests.root, world.root);
  return { world, report, findings: checkWorld(new WorldFiles(world.root)).findings };
}

test("old copies in folders that EQEmu never reads are left out, and the world checks clean", () => {
  const copies = ["archive/quay/Tolla.pl", "plugins/old/greet.pl", "quay/backup/Tolla.pl", "quay/items/old/7.pl"];
  const { report, findings } = imported(
    Object.fromEntries([...copies, "quay/Tolla.pl", "quay/v1/Tolla.pl"].map((file) => [file, HELLO])),
  );
  const leftOut = report.filter(({ output }) => output === null);
  expect(leftOut.map(({ source, notes }) => [source, notes[0].code])).toEqual(
    copies.map((file) => [file, "never-loaded"]),
  );
  expect(findings).toEqual([]);
});

test("a module in such a folder is converted if a script requires it", () => {
  const { report } = imported({
    "quay/Tolla.lua": 'local tides = require("quests.quay.shared.tides")',
    "quay/shared/tides.lua": "return {}",
  });
  expect(report.map(({ status }) => status)).toEqual(["converted", "converted"]);
});

test("a conversion that would not load counts as failed", () => {
  const names = Array.from({ length: 5100 }, (_, index) => `my $v${index} = ${index};`).join("\n");
  expect(imported({ "quay/Tolla.pl": names }).report).toMatchObject([{ status: "failed", notes: [{ code: "limit" }] }]);
});

test("converted files are kept out of the type check", () => {
  expect(imported({ "quay/Tolla.pl": HELLO }).world.read("zones/quay/Tolla.js")).toMatch(/^\/\/ @ts-nocheck\n/);
});

test("check reports a file that failed to import, and a statement that was not converted", () => {
  const { findings } = imported({
    "quay/Osk.lua": 'function event_say(e) io.open("x") end',
    "quay/Tolla.pl": "sub EVENT_SAY {",
  });
  expect(findings.map(({ file, code, severity }) => [file, code, severity])).toEqual([
    ["zones/quay/Osk.js", "not-converted", "warning"],
    ["zones/quay/Tolla.js", "not-converted", "error"],
  ]);
});
