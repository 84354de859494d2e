import { describe, expect, test } from "vitest";
import { restoreSnapshot, takeSnapshot } from "../../../engine/host/snapshot/index.ts";
import { testWorld } from "../../support/world.ts";

const OFF = "simulate: { movement: false, respawning: false, death: false }";
const GUARD = `
import * as movement from "questhost/movement";
function EVENT_SPAWN() { print("spawn"); }
function EVENT_DESPAWN() { print("despawn"); }
function EVENT_DEATH() { print("death"); }
function EVENT_WAYPOINT_ARRIVE({ wp }) { print("at", wp, $npc.GetX()); }
function EVENT_SAY({ text, npc }) { const mover = movement; eval(text); }`;

const calls = (world) => world.of("call").map(({ name, args, entity }) => [name, entity, ...args]);
const npcOf = (world, id) => world.engine.world.zones.get("harbor").entities.mobs.get(id);

function inCharge(zone = "") {
  const world = testWorld({ "world.yaml": OFF, "Guard.js": GUARD, "zone.yaml": zone });
  if (zone) world.play({ event: "boot" });
  else world.spawn("Guard");
  return world;
}

describe("where the game moves NPCs", () => {
  test("an NPC stays until the game reports, and arrives when it is near enough", () => {
    const world = inCharge();
    world.say("Guard", "npc.MoveTo(50, 0, 0)");
    world.advance(60_000);
    expect([calls(world), npcOf(world, 1).position.x]).toEqual([[["MoveTo", 1, 50, 0, 0]], 0]);
    world.play({ event: "move", entity: 1, x: 20 });
    expect(world.take()).toEqual(["spawn"]);
    world.play({ event: "update", entity: 1, x: 49.5 });
    world.play({ event: "move", entity: 1, x: 50 });
    expect(world.take()).toEqual(["at -2 49.5"]);
  });

  test("each leg of a grid is a command, also after a snapshot", () => {
    const world = inCharge(`
      spawns: [{ npc: Guard, grid: 1 }]
      grids: { 1: { waypoints: [{ x: 10, pause: 2s }, { x: 30 }] } }`);
    expect(calls(world)).toEqual([["MoveTo", 1, 10, 0, 0, 0]]);
    const { engine } = restoreSnapshot(takeSnapshot(world.engine));
    expect(engine.dispatch({ event: "arrive", entity: 1, x: 7 }).effects).toMatchObject([{ text: "at 0 7" }]);
    expect(engine.dispatch({ event: "wait", t: "9s" }).effects).toMatchObject([{ t: 2000, args: [30, 0, 0, 0] }]);
    engine.close();
  });

  test("a teleport is only a command", () => {
    const world = inCharge();
    world.say("Guard", "npc.GMMove(5, 6, 7)");
    expect([calls(world), npcOf(world, 1).position.x]).toEqual([[["GMMove", 1, 5, 6, 7]], 0]);
  });

  test("a move loop sends its goal until the game reports the NPC there", () => {
    const world = inCharge();
    world.say("Guard", "mover.approach(npc, { x: 40, y: 0, z: 0 })");
    world.advance(1200);
    expect(world.errors()).toEqual([]);
    expect(calls(world)[0].slice(0, 5)).toEqual(["MoveTo", 1, 40, 0, 0]);
    expect([world.of("moved"), npcOf(world, 1).position.x]).toEqual([[], 0]);
    world.play({ event: "move", entity: 1, x: 40 });
    world.advance(1000);
    world.take();
    world.advance(5000);
    expect(calls(world)).toEqual([]);
  });
});

test("where the game kills, damage never does, and a script's blow is only a command", () => {
  const world = inCharge();
  world.say("Guard", "npc.Damage(null, 30); npc.Kill()");
  expect([calls(world).map(([name]) => name), npcOf(world, 1).hp]).toEqual([["Damage", "Kill"], 100]);
  world.play({ event: "damage", entity: 1, amount: 500 });
  expect([world.take(), npcOf(world, 1).hp]).toEqual([["spawn"], 0]);
  world.play({ event: "kill", entity: 1 });
  expect(world.take()).toEqual(["death"]);
});

test("where the game respawns, it is told when, and the point keeps its time for the next death", () => {
  const world = inCharge("spawns: [{ id: 4, npc: Guard, respawn: 10s }]");
  world.play({ event: "kill", npc: "Guard" });
  world.advance(60_000);
  expect(world.of("spawn")).toHaveLength(1);
  const { entity } = world.spawn("Guard", { spawn_id: 4 }).effects[0];
  world.play({ event: "kill", entity });
  expect(calls(world)).toEqual([
    ["Respawn", 1, 4, 10_000],
    ["Respawn", entity, 4, 10_000],
  ]);
});

describe("a population line", () => {
  const population = (world, more) => world.play({ event: "population", ...more }).effects.at(-1).entities;

  test("keeps the NPCs that the host has, adds the new and removes the rest", () => {
    const world = inCharge();
    world.spawn("Guard", { x: 100 });
    world.spawn("Guard", { x: 200, as: "east" });
    world.take();
    const npcs = [
      { npc: "Guard", x: 90, hp: 40 },
      { npc: "Guard", as: "east" },
      { npc: "Guard", as: "west", entity: 3 },
    ];
    // "west" takes the unlabelled guard that is left.
    expect(population(world, { npcs })).toEqual([2, 3, 1]);
    expect([world.take(), npcOf(world, 2).hp, npcOf(world, 3).position.x]).toEqual([[], 40, 200]);
    expect(population(world, { npcs: [{ entity: 2 }, { npc: "Guard", as: "south" }] })).toEqual([2, 4]);
    expect(world.take()).toEqual(["despawn", "despawn", "spawn"]);
  });

  test("changes nothing the second time", () => {
    const world = inCharge();
    const line = {
      npcs: [
        { npc: "Guard", x: 5 },
        { npc: "Guard", x: 9 },
      ],
      players: [{ player: "Aria", level: 3 }],
    };
    const first = population(world, line);
    expect(world.play({ event: "population", ...line }).effects).toMatchObject([{ entities: first }]);
  });

  test("brings in the listed players and logs out the others", () => {
    const world = inCharge();
    world.join("Aria");
    world.join("Bran", { zone: "forest" });
    population(world, { zone: "harbor", players: [{ player: "Bran", items: { "farm:hoe": 1 } }] });
    const { players } = world.engine.world;
    expect([...players.values()].map(({ name, zone }) => [name, zone.name])).toEqual([["Bran", "harbor"]]);
    expect([players.get("Bran").inventory.count("farm:hoe"), npcOf(world, 1).isAlive]).toEqual([1, true]);
  });

  test.each([
    [[{ entity: 9 }], 'needs an "npc" or an "npc_id"'],
    [
      [
        { npc: "Rat", as: "a" },
        { npc: "Rat", as: "a" },
      ],
      "listed twice",
    ],
  ])("that cannot be used changes nothing: %j", (npcs, message) => {
    const world = inCharge();
    expect(() => population(world, { npcs })).toThrow(message);
    expect(npcOf(world, 1).isAlive).toBe(true);
  });
});

test("an update says so when it leaves someone alive without health, or has fields that an NPC lacks", () => {
  const world = testWorld();
  world.spawn("Rat", { level: 4, x: 3 });
  world.play({ event: "update", npc: "Rat", hp: 0, gold: 2 });
  expect(world.texts()).toEqual([
    expect.stringContaining("only a player has: gold"),
    expect.stringContaining('"kill" line'),
  ]);
  expect(npcOf(world, 1)).toMatchObject({ level: 4, maxHp: 100, position: { x: 3 } });
});
