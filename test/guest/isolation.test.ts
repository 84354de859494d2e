import { expect, test } from "vitest";
import { testWorld } from "../support/world.ts";
import { printed, script, spawnScript, zoneOf } from "./support.ts";

test("a module costs nothing until it is imported", () => {
  const world = spawnScript('import { add_timer } from "questhost/timers";', "add_timer(log, 1);");
  const modules = [...zoneOf(world).loaded.byFile.keys()].flatMap((file) => /^questhost\/(\w+)/.exec(file)?.[1] ?? []);
  expect(new Set(modules)).toEqual(new Set(["timers", "shared"]));
});

test.each([
  "traits.has_trait = () => true",
  "components.Component.prototype.attach = log",
  "components.Component.dupe_mode = 1",
])("a script cannot alter a module for the others: %s", (attempt) => {
  const imports = 'import * as traits from "questhost/traits"; import * as components from "questhost/components";';
  expect(printed(imports, attempt)).toEqual([expect.stringMatching(/^error: TypeError/)]);
});

test("a module's inner files cannot be imported", () => {
  expect(printed('import { Job } from "questhost/shared/job";', "new Job();")).toEqual([
    expect.stringContaining('There is no module "questhost/shared/job"'),
  ]);
});

test("a script that hoards through a module is restarted, and its neighbour's timer goes on", () => {
  const imports = 'import { add_timer } from "questhost/timers";';
  const world = testWorld({
    "world.yaml": "limits: { memory: 8MiB }",
    "Cook.ts": script(imports, 'add_timer(() => print("stir"), 100);'),
    "Miser.ts": `${imports} export function EVENT_SAY() { const gold = new Array(60000).fill(1); add_timer(() => gold, 999, { unique: true, args: [gold], stoppable: true }); }`,
  });
  world.spawn("Cook");
  world.spawn("Miser");
  for (let n = 0; n < 20; n++) world.say("Miser");
  world.advance(100_000);
  expect(world.errors().length).toBeGreaterThan(0);
  expect(new Set(world.errors().map(({ file }) => file))).toEqual(new Set(["zones/harbor/Miser.ts"]));
  expect(world.texts().at(-1)).toBe("stir");
});
