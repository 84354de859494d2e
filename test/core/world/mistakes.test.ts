import { expect, test } from "vitest";
import { aria, both, guard, scene } from "./support.ts";

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test.each([
  ["world.yaml", "npc_types:\n  1:\n    name: Guard\n    levle: 3", 4, 'Did you mean "level"?'],
  ["world.yaml", "npc_types:\n  1:\n    name: Guard\n    class: Wizzard", 4, 'Did you mean "Wizard"?'],
  ["world.yaml", "items:\n  7: { name: Cork }\n  a net: { name: Net }", 3, "must be a number"],
  ["world.yaml", "npc_types:\n  1:\n    name: Guard\n    loot:\n      - { item: 7, chance: 150 }", 5, "at most 100"],
  ["world.yaml", "tasks:\n  1:\n    activities: []", 3, "at least one activity"],
  ["zone.yaml", "spawns:\n  - npc: Rat\n  - x: 3", 3, 'needs an "npc_id"'],
  ["zone.yaml", "spawns:\n  - npc: Rat\n    grid: 2", 3, "There is no grid 2"],
  ["zone.yaml", "spawns:\n  - { id: 1, npc: Rat }\n  - { id: 1, npc: Cat }", 3, "Two spawns have the id 1"],
  ["zone.yaml", "spawns:\n  - npc: Rat\n    respawn: soon", 3, "a duration"],
  ["zone.yaml", "grids:\n  1:\n    type: patrole\n    waypoints: [{}]", 3, 'Did you mean "patrol"?'],
  ["zone.yaml", "areas:\n  1:\n    min_x: 5\n    max_x: 0\n    min_y: 0\n    max_y: 0", 3, "Swap them"],
  ["zone.yaml", "id: 3\nencounters:\n  - siege", 3, 'no encounter "siege"'],
])("a mistake in %s is shown at its line: %j", (file, source, line, advice) => {
  expect(errorOf(() => scene({ [file]: source }))).toMatchObject({
    name: "InputError",
    file: expect.stringContaining(file),
    line,
    message: expect.stringContaining(advice),
  });
});

test.each([
  [{ event: "spawn" }, 'needs an "npc"'],
  [{ event: "spawn", npc: "Gull", owner: "Ariel" }, "no NPC called"],
  [{ event: "join", player: "ARIA" }, "already joined harbor"],
  [{ event: "join", player: "Bram", race: "Elf" }, "a number or a name"],
  [{ event: "trade", ...both, items: { 7: -1 } }, "at least 0"],
  [{ event: "trade", ...both, items: { "a net": 1 } }, "must be a number"],
  [{ event: "trade", ...aria, npc: "Gaurd", items: { 7: 1 } }, 'Did you mean "Guard"?'],
  [{ event: "move", x: 1 }, 'needs an "npc" or a "player"'],
  [{ event: "damage", ...both }, '"amount" is missing'],
  [{ event: "loot", ...both }, "It has not died"],
  [{ event: "popup", ...aria }, "no popup open"],
  [{ event: "equip", ...aria, item: 7, slot: "haed" }, 'Did you mean "head"?'],
  [{ event: "task", ...aria, task: 4, activity: 0 }, "does not have task 4"],
  [{ event: "group", players: ["Aria", "Bram"] }, 'no player called "Bram"'],
  [{ event: "travel", ...aria, to: "../isle" }, "cannot be a zone's name"],
  [{ event: "boot", zone: "harbor", version: 2 }, "already running"],
  [{ event: "EVENT_TIMER", encounter: "siege" }, "No encounter"],
  [{ event: "EVENT_SPAWN_ZONE", ...guard, spawned: "Aria" }, "must be an NPC"],
])("%j is refused, and changes nothing", (line, advice) => {
  const world = scene({}, { aria: { items: { 7: 1 } } });
  const before = structuredClone(world.character());
  expect(errorOf(() => world.play(line))).toMatchObject({
    name: "InputError",
    message: expect.stringContaining(advice),
  });
  expect([world.character(), world.engine.takeEffects()]).toEqual([before, []]);
});

test("two zones with one id are named when a script first needs the id", () => {
  const world = scene({ "zones/cove/zone.yaml": "id: 77", "zones/isle/zone.yaml": "\nid: 77" });
  expect(errorOf(() => world.run("quest.movepc(77, 0, 0, 0)"))).toMatchObject({
    file: "zones/isle/zone.yaml",
    line: 2,
    message: expect.stringContaining("cove has the id 77"),
  });
});
