import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Engine } from "../../../engine/host/engine.ts";
import { restoreSnapshot, takeSnapshot } from "../../../engine/host/snapshot/index.ts";
import { diskWorld } from "../../support/cli.ts";
import { open, point } from "./support.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

describe("look-ups", () => {
  test("find a row by id, name, prefix and part", () => {
    const { lookup, zone } = open();
    expect(lookup.npcType(7001)).toMatchObject({
      level: 20,
      hp: 900,
      faction: 200,
      faction_hits: new Map([[200, -10]]),
    });
    expect(lookup.items.get(14)).toMatchObject({ name: "Rat Crown", stackable: false, no_drop: true });
    expect(lookup.items.named("rat_CROWN")).toEqual([14]);
    expect(lookup.items.startingWith("rat ")).toEqual([14, 13]);
    expect(lookup.items.containing("whisk")).toEqual([13]);
    expect(lookup.resolveNpcType("guard ren", undefined, zone).id).toBe(7001);
    expect([lookup.items.isComplete, lookup.spells.isComplete]).toEqual([true, false]);
    expect([lookup.zoneName(7), zone.longName, zone.config.safe_point.x]).toEqual(["harbor", "The Harbor", 5]);
  });

  test("prefer world.yaml", () => {
    const { lookup, names } = open({}, { "world.yaml": "items: {14: {name: Tiara}}\nnpc_types: {7001: {name: Ren}}" });
    expect([lookup.items.get(14).name, lookup.items.named("Rat Crown"), names()]).toEqual(["Tiara", [], ["Ren"]]);
  });

  test("a file that is no game data is refused by name", () => {
    const world = diskWorld().root;
    writeFileSync(join(world, "game-data.db"), "not a database, but long enough to have a header".repeat(20));
    expect(() => new Engine({ world })).toThrow(/game data cannot be read.*Run import-data again/);
  });
});

describe("spawn points", () => {
  test("fill as the zone starts, and again after their time", () => {
    const { play, names, zone } = open();
    expect(zone.entities.findNpc("Guard_Ren").position).toMatchObject({ x: 10, y: 20 });
    play({ event: "kill", npc: "Guard_Ren", player: "Aria" });
    play({ event: "wait", t: 59_000 });
    expect(names()).toEqual([]);
    play({ event: "wait", t: 60_000 });
    expect(names()).toEqual(["Guard_Ren"]);
  });

  test("pick from their group by chance", () => {
    const rats = open({ spawn2: times(400, (id) => point(id, 2)) })
      .names()
      .filter((name) => name === "a_rat");
    expect(Math.abs(rats.length - 300)).toBeLessThan(35);
  });

  test("keep to the limits of a type and of a group", () => {
    const spawn2 = times(8, (id) => point(id, id <= 4 ? 3 : 1));
    const { names } = open({ spawn2, spawngroup: [{ id: 1, spawn_limit: 2 }] });
    expect(names()).toEqual(["#Rat_King", "Guard_Ren", "Guard_Ren"]);
  });

  test.each([
    [{ version: 1 }, "", 0],
    [{ version: -1 }, "", 1],
    [{ enabled: 0 }, "", 0],
    [{ content_flags: "winter" }, "", 0],
    [{ content_flags: "winter,summer" }, "content_flags: [summer, winter]", 1],
    [{ content_flags: "fair" }, "", 1],
    [{ content_flags_disabled: "fair" }, "", 0],
    [{ min_expansion: 2, max_expansion: -1 }, "expansion: classic", 0],
    [{ min_expansion: 2, max_expansion: -1 }, "", 1],
    [{ min_expansion: -1, max_expansion: 0 }, "", 0],
    [{ min_expansion: -1, max_expansion: 0 }, "expansion: classic", 1],
  ])("with %o and %j, %i appear", (columns, yaml, count) => {
    const tables = { spawn2: [point(1, 1, columns)], content_flags: [{ flag_name: "fair", enabled: 1 }] };
    expect(open(tables, { "world.yaml": yaml }).names()).toHaveLength(count);
  });

  test.each([
    [0, ["Guard_Ren"]],
    [1, []],
    [2, []],
  ])("when a condition with onchange %i goes off, %j stay", (onchange, left) => {
    const spawn_conditions = [{ zone: "harbor", id: 3, value: 1, onchange }];
    const { zone, names } = open({ spawn2: [point(1, 1, { _condition: 3, cond_value: 1 })], spawn_conditions });
    expect(names()).toEqual(["Guard_Ren"]);
    zone.spawnPoints.setCondition(3, 0);
    expect(names()).toEqual(left);
  });

  test("zone.yaml replaces the point with its id, and may walk a stored grid", () => {
    const grid_entries = [2, 1].map((number) => ({ zoneid: 7, gridid: 5, number, x: number * 20, pause: 10 }));
    const yaml = "spawns: [{id: 1, npc_id: 7002, grid: 5}]";
    const { zone, play, names } = open({ grid_entries }, { "zones/harbor/zone.yaml": yaml });
    play({ event: "wait", t: 5000 });
    expect([names(), zone.entities.findNpc("a_rat").position.x]).toEqual([["a_rat"], 20]);
  });
});

test("a zone has its doors, fixtures and ground spawns", () => {
  const { zone } = open({
    doors: [{ id: 90, doorid: 2, zone: "Harbor", name: "GATE", keyitem: 14, dest_zone: "NONE" }],
    object: [{ id: 3, zoneid: 7, objectname: "FORGE", itemid: 0 }],
    ground_spawns: [{ id: 3, zoneid: 7, item: 13, max_allowed: 2, min_x: 4, max_x: 4, respawn_timer: 30 }],
  });
  expect(zone.doors.get(2).state).toMatchObject({ name: "GATE", key: 14, to: undefined });
  const objects = [...zone.ground.objects.values()].map(({ name, position }) => `${name} ${position.x}`);
  expect(objects).toEqual(["FORGE 0", "Rat Whiskers 4", "Rat Whiskers 4"]);
});

test("loot tables drop coins, and items within their limits", () => {
  const { zone } = open({
    spawn2: times(200, (id) => point(id, 1)),
    loottable: [{ id: 9, mincash: 1234, maxcash: 1234 }],
    loottable_entries: [{ loottable_id: 9, lootdrop_id: 1, multiplier: 1, droplimit: 1, mindrop: 1, probability: 100 }],
    lootdrop_entries: [
      { lootdrop_id: 1, item_id: 13, item_charges: 3, chance: 30 },
      { lootdrop_id: 1, item_id: 14, item_charges: 3, chance: 10 },
    ],
  });
  const loots = [...zone.entities.npcs].map(({ loot }) => loot);
  expect(loots[0]).toMatchObject({ platinum: 1, gold: 2, silver: 3, copper: 4 });
  expect(new Set(loots.map(({ items }) => [...items].join()))).toEqual(new Set(["13,3", "14,1"]));
  expect(Math.abs(loots.filter(({ items }) => items.has(13)).length - 150)).toBeLessThan(25);
});

test("a restored snapshot goes on as the world itself does", () => {
  const { engine, play } = open({ spawn2: times(20, (id) => point(id, 2, { variance: 20 })) });
  play({ event: "kill", npc: "a_rat", player: "Aria" });
  const copy = restoreSnapshot(takeSnapshot(engine)).engine;
  onTestFinished(() => copy.close());
  const effects = play({ event: "wait", t: 100_000 });
  expect(effects).toMatchObject([{ effect: "spawn" }]);
  expect(copy.dispatch({ event: "wait", t: 100_000 }).effects).toEqual(effects);
});

test("a name means the NPC that the log has spawned, before the data's", () => {
  const { play, zone } = open();
  play({ event: "spawn", npc: "Guard_Ren", x: 99 });
  expect(zone.entities.findNpc("guard ren")).toMatchObject({ typeId: 7001, position: { x: 99 } });
});

test("look-ups are paid for in fuel, alike whether or not their rows are at hand", () => {
  const script = `let count = 0;
    export function EVENT_SAY() { for (count = 0; ; count++) quest.getitemname(count + 1); }
    export function EVENT_SIGNAL() { print(count); }`;
  const { play } = open({}, { "world.yaml": "limits: {fuel: 100000}", "zones/harbor/Guard_Ren.js": script });
  const count = () => {
    play({ event: "say", player: "Aria", npc: "Guard_Ren", text: "Hail" });
    return Number(play({ event: "EVENT_SIGNAL", npc: "Guard_Ren", signal: 1 })[0].text);
  };
  const [first, second] = [count(), count()];
  expect([first > 100 && first < 500, second]).toEqual([true, first]);
});
