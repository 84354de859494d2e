import { expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

const BUSY = `let born = 0;
  export function EVENT_SPAWN({ mobid }) {
    quest.settimer("t", 1);
    quest.start_loop(1, -1, () => {});
    quest.signal(1, 1e9);
    print(++born, mobid, Math.random());
  }`;
const ZONE_YAML = "spawns: [{ npc: Gull, respawn: 1m }]";

test("an empty zone unloads with all its timers, and starts afresh without repeating an id or a random number", () => {
  const world = testWorld({ "global/Gull.js": BUSY, "zone.yaml": ZONE_YAML });
  world.join();
  expect(() => world.play({ event: "unload", zone: "harbor" })).toThrow("Aria is still in harbor");
  world.play({ event: "leave", player: "Aria" });
  expect(world.play({ event: "unload", zone: "harbor" }).effects).toEqual([{ t: 0, zone: "harbor", effect: "unload" }]);
  expect(world.engine.nextDue).toBeUndefined();
  expect(world.engine.world.zones.size).toBe(0);
  world.join();
  const [first, second] = world.take().map((text) => text.split(" "));
  expect([first[0], second[0]]).toEqual(["1", "1"]);
  expect([first[1], second[1]]).toEqual(["1", "3"]);
  expect(second[2]).not.toBe(first[2]);
});

test("unload_after counts from the last player's leaving, and spares other zones", () => {
  const world = testWorld({ "global/Gull.js": BUSY, "world.yaml": "unload_after: 5m" });
  world.join();
  world.join("Bram", { zone: "moor" });
  world.spawn("Gull", { zone: "moor" });
  world.play({ event: "leave", player: "Aria", t: "10m" });
  world.advance(3_600_000);
  expect(world.of("unload")).toEqual([{ t: 900_000, zone: "harbor", effect: "unload" }]);
  expect(world.engine.nextDue).toBeDefined();
});
