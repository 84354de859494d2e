import fc from "fast-check";
import { expect, test } from "vitest";
import { testWorld } from "../support/world.ts";

const RUNS_WHAT_IT_HEARS = "export function EVENT_SAY({ text, qglobals }) { print(eval(text)); }";

function scribes(files = {}) {
  const world = testWorld({ "global/default.js": RUNS_WHAT_IT_HEARS, ...files });
  for (const zone of ["hills", "harbor"]) {
    world.spawn("Scribe", { npc_id: 1, zone });
    world.spawn("Clerk", { npc_id: 2, zone });
  }
  const run = (code, npc = "Scribe", player = "Aria") => {
    world.take();
    world.say(npc, code, { player });
    return world.take().at(-1);
  };
  return { world, run };
}

test.each([
  ["90", 90],
  ["s90", 90],
  ["2M", 120],
  ["H1", 3600],
  ["1d", 86_400],
  ["Y1", 31_556_926],
])("a value stored for %s lasts exactly %i seconds", (span, seconds) => {
  const { world, run } = scribes();
  expect(run(`quest.set_data("k", "v", "${span}"), quest.get_data_remaining("k")`)).toBe(`${seconds}`);
  world.advance(seconds * 1000 - 1);
  expect(run('quest.get_data("k")')).toBe("v");
  world.advance(1);
  expect(run('quest.get_data("k") === ""')).toBe("true");
});

test("storing again without an expiry is for ever, and a span that is none is an error", () => {
  const { world, run } = scribes();
  run('quest.set_data("k", 1, 5), quest.set_data("k", 2)');
  world.advance(10_000);
  expect(run('quest.get_data("k")')).toBe("2");
  expect(run('quest.set_data("k", 3, "1h30m")')).toMatch(/"1h30m" is not a duration/);
  expect(run('quest.get_data("k")')).toBe("2");
});

test("dots nest keys", () => {
  const { run } = scribes();
  run('quest.set_data("a.b.c", 1), quest.set_data("a.__proto__", 2)');
  expect(run('quest.get_data("a")')).toBe('{"b":{"c":"1"},"__proto__":"2"}');
  expect(run('[quest.get_data("a.b.c"), quest.get_data("a.constructor")].join()')).toBe("1,");
  expect(run('quest.set_data("a.b", 3)')).toMatch(/has other keys under it/);
  expect(run('quest.delete_data("a.b"), quest.get_data("a")')).toBe('{"__proto__":"2"}');
});

test("buckets of the world, a character, an NPC type and a zone are apart", () => {
  const { run } = scribes();
  run('quest.set_data("k", "w"), $client.SetBucket("k", "c"), $npc.SetBucket("k", "n"), $zone.SetBucket("k", "z")');
  const all = '[quest.get_data("k"), $client.GetBucket("k"), $npc.GetBucket("k"), $zone.GetBucket("k")].join()';
  expect(run(all)).toBe("w,c,n,z");
  expect(run(all, "Clerk", "Bram")).toBe("w,,,z");
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])("a quest global with options %i is seen by those that its bits name", (options) => {
  const { world, run } = scribes();
  run(`quest.setglobal("g", "v", ${options}, "F")`);
  const sees = (...who) => run("qglobals.g", ...who) === "v";
  expect([sees(), sees("Clerk"), sees("Scribe", "Bram")]).toEqual([true, (options & 1) > 0, (options & 2) > 0]);
  world.play({ event: "leave", player: "Aria" });
  world.join("Aria", { zone: "hills" });
  expect(sees()).toBe((options & 4) > 0);
});

test("a narrow quest global hides a wide one, and delglobal deletes both", () => {
  const { run } = scribes();
  run('quest.setglobal("g", "narrow", 0, "F"), quest.setglobal("g", "wide", 7, "F")');
  expect([run("$qglobals.g"), run("$qglobals.g", "Clerk")]).toEqual(["narrow", "wide"]);
  expect(run('quest.delglobal("g"), $client.GetGlobal("g")')).toBe("Undefined");
});

test("past stored_size a write is a limit error, and what was stored stays", () => {
  const { world, run } = scribes({ "world.yaml": "limits: { stored_size: 4 KiB }" });
  expect(run('for (let i = 0; ; i++) quest.set_data(i, "x".repeat(500))')).toMatch(/limits\.stored_size/);
  expect(world.engine.world.store.list("global").length).toBeGreaterThan(3);
});

test("a rollback restores exactly what there was at its savepoint", () => {
  const { store } = testWorld().engine.world;
  const writes = fc.array(fc.tuple(fc.constantFrom("a", "b", "c"), fc.option(fc.string())));
  const write = (all) => {
    for (const [key, value] of all) value === null ? store.delete("s", key) : store.set("s", key, value);
  };
  fc.assert(
    fc.property(writes, writes, writes, (kept, outer, inner) => {
      write(kept);
      const before = store.list();
      const savepoint = store.savepoint();
      write(outer);
      store.savepoint();
      write(inner);
      store.release();
      store.rollback(savepoint);
      expect(store.list()).toEqual(before);
    }),
    { seed: 1 },
  );
});

test("a quest global called __proto__ is one like any other", () => {
  const { run } = scribes();
  expect(run('quest.setglobal("__proto__", "v", 0, "F"), JSON.stringify($qglobals)')).toBe('{"__proto__":"v"}');
});

test("targlobal reaches a character, NPC type and zone by their ids", () => {
  const { run } = scribes({ "zone.yaml": "id: 900" });
  run('quest.targlobal("g", "v", "F", 2, $charid, 900), quest.targlobal("far", "v", "F", 0, 0, 901)');
  const seen = (...who) => run("Object.keys(qglobals).join() || 'none'", ...who);
  expect([seen("Clerk"), seen("Scribe"), seen("Clerk", "Bram")]).toEqual(["g", "none", "none"]);
});
