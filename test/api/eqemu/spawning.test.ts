import { expect, test } from "vitest";
import { harbor, js, perl } from "./support.ts";

const GULL = { "zone.yaml": "spawns: [{ id: 4, npc: Gull, npc_id: 1002, respawn: 10m }]" };
const kinds = (world) => world.of("spawn", "depop").map(({ effect, npc }) => `${effect} ${npc}`);

test("GetSp2 is the spawn group, and GetSpawnPointID the point", () => {
  const code = 'quest::say($npc->GetSp2() . " " . $npc->GetSpawnPointID());';
  expect(perl(code, {}, { tolla: { spawn_id: 7 } }).hail()).toEqual(["0 7"]);
  expect(perl(code, {}, { tolla: { spawn_id: 7, spawn_group: 30 } }).hail()).toEqual(["30 7"]);
});

test("depopall without a type removes nobody, and says so", () => {
  const world = perl("quest::depopall();");
  world.hail();
  expect(world.effects.map(({ effect }) => effect)).toEqual(["notice"]);
});

test.each([
  ["", []],
  ["1", ["spawn Gull"]],
])("repopzone(%s) waits out respawn times unless it is forced", (force, atOnce) => {
  const world = perl(`quest::repopzone(${force});`, GULL);
  world.play({ event: "kill", player: "Wren", npc: "Gull" });
  world.hail();
  expect(kinds(world)).toEqual(["depop Tolla", ...atOnce]);
  world.advance(600_000);
  expect(kinds(world)).toEqual(["depop Tolla", "spawn Gull"]);
});

test("repopzone spares players' pets, and stops players' timers", () => {
  const world = js('client.SetTimer("t", 5); quest.repopzone(); print(client.HasTimer("t"));');
  world.spawn("Pup", { owner: "Wren" });
  expect(world.hail()).toEqual(["false"]);
  expect(kinds(world)).toEqual(["depop Tolla"]);
});

test.each(["entity_list.GetSpawnByID(4).Repop();", "quest.spawn_from_spawn2(4);"])(
  "%s spawns beside the NPC that is there",
  (code) => {
    const world = js(code, GULL);
    world.hail();
    expect(kinds(world)).toEqual(["spawn Gull"]);
  },
);

test("ForceDespawn spares an NPC in a fight", () => {
  const world = js(
    "entity_list.GetNPCBySpawnID(4).AddToHateList(client, 1); entity_list.GetSpawnByID(4).ForceDespawn();",
    GULL,
  );
  world.hail();
  expect(kinds(world)).toEqual([]);
});

test("a spawn condition without an instance is that of the running one", () => {
  const world = harbor({
    "dunes/Gull.pl": `sub EVENT_SPAWN { quest::spawn_condition("dunes", 2, 5);
      quest::say(quest::get_spawn_condition("dunes", 3, 2) . quest::get_spawn_condition("dunes", 2)); }`,
  });
  world.spawn("Gull", { zone: "dunes:3" });
  expect(world.texts()).toEqual(["55"]);
});

test("toggledoorstate leaves a locked door alone", () => {
  const world = perl("quest::toggledoorstate($_) for (1, 2);", { "zone.yaml": "doors: { 1: { key: 9 }, 2: {} }" });
  world.hail();
  expect(world.of("door").map(({ door }) => door)).toEqual([2]);
});
