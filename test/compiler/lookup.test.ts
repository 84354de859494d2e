import { describe, expect, test } from "vitest";
import { testWorld } from "../support/world.ts";

const naming = (files, event = "EVENT_SPAWN") =>
  Object.fromEntries(files.map((file) => [file, `function ${event}() { print("${file}"); }`]));

const NPC_ORDER = [
  "zones/harbor/v0/7.js",
  "zones/harbor/v0/Old_Salt.js",
  "zones/harbor/7.js",
  "zones/harbor/Old_Salt.js",
  "global/7.js",
  "global/Old_Salt.js",
  "zones/harbor/default.js",
  "global/default.js",
];

test.each(NPC_ORDER.map((file, index) => [file, NPC_ORDER.slice(index)]))(
  "%s comes before the rest",
  (first, files) => {
    const world = testWorld(naming([...files, "global/global_npc.js"]));
    world.spawn("Old_Salt", { npc_id: 7 });
    expect(world.take()).toEqual([first, "global/global_npc.js"]);
  },
);

test.each([
  ["#Old_Salt", "#Old_Salt.js"],
  ["Vrinn_T`Lar", "Vrinn_T-Lar.js"],
  ["Old Salt", "Old_Salt.ts"],
  ["Old_Salt", "old_salt.JS"],
])("the NPC %s finds %s", (npc, file) => {
  const world = testWorld(naming([file]));
  world.spawn(npc);
  expect(world.take()).toEqual([file]);
});

test("a name cannot lead out of the zone's folder", () => {
  const world = testWorld(naming(["scripts/secret.js"]));
  world.spawn("../../scripts/secret");
  expect(world.take()).toEqual([]);
});

test("players and zones have their own script and a global one", () => {
  const files = ["player.js", "global/global_player.js", "zone.js", "global/global_zone.js"];
  const world = testWorld(naming(files, "EVENT_ENTERZONE"));
  world.join();
  expect(world.take()).toEqual(files);
});

test("a script is not read until it is needed", () => {
  const world = testWorld({ "Broken.js": "(", ...naming(["A.js"]) });
  world.spawn("A");
  expect(world.take()).toEqual(["A.js"]);
});

describe("modules", () => {
  const run = (source, files) => {
    const world = testWorld({ "A.ts": source, ...files });
    world.spawn("A");
    return world.take();
  };

  test("are imported by name, as a whole, by default and relatively", () => {
    const source = `import whole, { one } from "scripts/a"; import * as b from "../../scripts/b/index.js";
      import type { T } from "scripts/types-only";
      enum Mood { Calm = 4 }
      print(whole, one, b.two, Mood.Calm as T);`;
    const files = {
      "scripts/a.ts": "export default 0; export const one: number = 1;",
      "scripts/b/index.ts": "export let two = 2;",
    };
    expect(run(source, files)).toEqual(["0 1 2 4"]);
  });

  test("have one instance a zone, and act for whoever calls them", () => {
    const user = 'import { count } from "scripts/count"; export function EVENT_SPAWN() { count(); }';
    const module = "let n = 0; export function count() { quest.say($mname + ++n); }";
    const world = testWorld({ "A.js": user, "B.js": user, "scripts/count.js": module });
    world.spawn("A");
    world.spawn("B");
    expect(world.of("say")).toMatchObject([
      { from: "A", text: "A1" },
      { from: "B", text: "B2" },
    ]);
  });

  test("may import each other", () => {
    const files = {
      "scripts/even.js": 'import { odd } from "./odd"; export function even(n) { return n === 0 || odd(n - 1); }',
      "scripts/odd.js": 'import { even } from "./even"; export function odd(n) { return n !== 0 && even(n - 1); }',
    };
    expect(run('import { even } from "scripts/even"; print(even(10));', files)).toEqual(["true"]);
  });

  test("can give a script its handlers", () => {
    const files = { "scripts/guard.js": 'export function EVENT_SPAWN({ mname }) { print("guard " + mname); }' };
    expect(run('export * from "scripts/guard";', files)).toEqual(["guard A"]);
  });

  test("misspelt, get a suggestion", () => {
    const texts = run('import { x } from "scripts/tids"; print(x);', { "scripts/tides.js": "" });
    expect(texts).toEqual([expect.stringContaining('Did you mean "scripts/tides"?')]);
  });
});
