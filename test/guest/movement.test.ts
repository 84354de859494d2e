import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { touches } from "../../engine/core/modules/geometry.ts";
import { listJobs } from "../../engine/core/modules/index.ts";
import { findPath } from "../../engine/core/modules/path.ts";
import { boxOf } from "../../engine/core/modules/terrain.ts";
import { testWorld } from "../support/world.ts";
import { printed, script, spawnScript, zoneOf } from "./support.ts";

const MOVEMENT = `import * as m from "questhost/movement";
  const at = (mob) => [mob.GetX(), mob.GetY()].map((n) => Math.round(n * 100) / 100 + 0).join();
  const on_step = ({ mover }, moved) => log(moved ? at(mover) : "stays");
  const on_end = (_, reason) => log(reason);
  const spawn = (x, y) => $entity_list.GetMobByID(quest.spawn2(7, 0, 0, x, y, 0, 0));`;
const run = (body, seconds = 20, files = {}) => printed(MOVEMENT, body, seconds, files);
const WALL = { "zone.yaml": "obstacles: [{ min_x: 4, max_x: 6, min_y: -3, max_y: 10 }]" };

describe("timing", () => {
  test("a lifetime of 10 with a delay of 3 gives three steps, the first after one delay", () => {
    expect(run(`m.move_in_direction(npc, "east", { delay: 3, lifetime: 10, on_step, on_end });`)).toEqual([
      ...["3: 1,0", "6: 2,0", "9: 3,0", "9: expired"],
    ]);
  });

  test("start_fast steps at once", () => {
    expect(
      run(`m.move_in_direction(npc, { x: 3, y: 4 }, { delay: 1, step: 5, lifetime: 2, start_fast: true, on_step });`),
    ).toEqual([...["0: 3,4", "1: 6,8"]]);
  });

  test("a blocked step costs lifetime, and a vetoed one does not", () => {
    const body = `let n = 0; m.move_in_direction(npc, "east", { delay: 1, step: 3, lifetime: 2, on_step, before_step: () => ++n !== 1 });`;
    expect(run(body, 9, WALL)).toEqual(["2: 3,0", "3: stays"]);
  });

  test("a paused loop keeps its priority and its lifetime, and resumes at once", () => {
    const body = `m.move_in_direction(npc, "north", { priority: 1, delay: 1, lifetime: 1, on_step });
      const loop = m.move_in_direction(npc, "east", { delay: 1, lifetime: 3, on_step });
      await quest.wait(1.5); loop.pause(); print(loop.status); await quest.wait(4); loop.resume();
      await quest.wait(0.5); loop.pause_for(3);`;
    expect(run(body)).toEqual(["1: 1,0", "paused", "5.5: 2,0", "9: 3,0", "10: 3,1"]);
  });

  test("the delay can be changed", () => {
    const body = `const loop = m.move_in_direction(npc, "south", { delay: 1, on_step }); await quest.wait(1.5); loop.delay = 2;`;
    expect(run(body, 6)).toEqual(["1: 0,-1", "3.5: 0,-2", "5.5: 0,-3"]);
  });
});

describe("priority", () => {
  const go = (direction, options = "") =>
    `m.move_in_direction(npc, "${direction}", { delay: 1, on_step, on_end, ${options} })`;

  test("the highest runs, and the next resumes when it ends", () => {
    const body = `const low = ${go("north", "lifetime: 1")}; ${go("east", "priority: 20, lifetime: 2")}; print(low.status);`;
    expect(run(body)).toEqual(["waiting", "1: 1,0", "2: 2,0", "2: expired", "3: 2,1", "3: expired"]);
  });

  test("across channels the newcomer wins a tie", () => {
    expect(run(`${go("north", 'channel: "a"')}; ${go("east", 'channel: "b", lifetime: 1')};`, 2)).toEqual([
      "1: 1,0",
      "1: expired",
      "2: 1,1",
    ]);
  });

  test("on one channel a lower priority is refused, and any other replaces", () => {
    const body = `${go("north", 'channel: "a"')}; print(${go("west", 'channel: "a", priority: 9')}.status); ${go("east", 'channel: "a"')};`;
    expect(run(body, 1)).toEqual(["refused", "0: replaced", "1: 1,0"]);
  });

  test("an identical request keeps the loop and its rhythm", () => {
    expect(run(`const first = ${go("east")}; await quest.wait(0.5); print(${go("east")} === first);`, 1)).toEqual([
      "true",
      "1: 1,0",
    ]);
  });

  test("a loop that ignores priority runs alongside, and a freeze holds the others", () => {
    const body = `${go("north")}; ${go("east", "ignore_priority: true, lifetime: 1")}; m.freeze(npc, { lifetime: 2 });`;
    expect(run(body, 3)).toEqual(["1: 1,0", "1: expired", "3: 1,1"]);
  });
});

describe("kinds", () => {
  test("approach stops short of an entity, follows it on, and ends when it leaves", () => {
    const body = `const rat = spawn(3, 0); m.approach(npc, rat, { delay: 1, on_end, on_arrive: () => log(at(npc)) });
      await quest.wait(4.5); rat.GMMove(2, 4, 0); await quest.wait(5); rat.Depop();`;
    expect(run(body)).toEqual(["2: 2,0", "7: 2,3", "9.5: target_left"]);
  });

  test("flee keeps its distance", () => {
    expect(run(`m.flee(npc, spawn(1, 0), { distance: 4 }); await quest.wait(5); print(at(npc));`)).toEqual(["-3,0"]);
  });

  test.each([
    [false, "10,0"],
    [true, "0,9"],
  ])("a line with homing %s", (homing, place) => {
    const body = `const rat = spawn(10, 0); const loop = m.move_in_line(npc, rat, { homing: ${homing} }); rat.GMMove(0, 10, 0);
      print(await loop.arrival(), at(npc)); rat.Depop(); print(loop.status);`;
    expect(run(body)).toEqual([`true ${place}`, homing ? "ended" : "running"]);
  });

  test("a random walk stays within its radius", () => {
    const body = `const seen = new Set(); let farthest = 0;
      m.move_randomly(npc, { radius: 3, on_step() { seen.add(at(npc)); farthest = Math.max(farthest, m.distance_between(npc, { x: 0, y: 0 })); } });
      await quest.wait(19); print(seen.size > 30, farthest > 2 && farthest <= 3);`;
    expect(run(body)).toEqual(["true true"]);
  });

  test.each([
    ["move_in_line", "", "3,0"],
    ["approach", "", "3,0"],
    ["move_in_line", "forced: true", "10,0"],
    ["path_to", "", "10,0"],
  ])("%s { %s } at a wall", (kind, options, place) => {
    expect(
      run(`m.${kind}(npc, { x: 10, y: 0 }, { ${options} }); await quest.wait(5); print(at(npc));`, 5, WALL),
    ).toEqual([place]);
  });

  test("a path takes the shorter side and never enters the wall", () => {
    const places = run(
      `m.path_to(npc, { x: 10, y: 0 }, { on_step: () => print(at(npc)), end_on_arrival: true });`,
      5,
      WALL,
    ).map((text) => text.split(",").map(Number));
    expect(Math.min(...places.map(([, y]) => y))).toBe(-3.25);
    expect(places.filter(([x, y]) => x >= 4 && x <= 6 && y >= -3)).toEqual([]);
    expect(places).toHaveLength(13);
  });

  test("a path waits while there is no way, and goes on when a script's obstacle is removed", () => {
    const body = `const walls = [[8, 8, -2, 2], [12, 12, -2, 2], [8, 12, 2, 2], [8, 12, -2, -2]].map(([a, b, c, d]) => m.add_obstacle({ x: [a, b], y: [c, d] }));
      const goal = { x: 10, y: 0 }; const loop = m.path_to(npc, goal); await quest.wait(3); print(m.find_path(npc, goal), at(npc));
      walls[1].remove(); print(await loop.arrival(), at(npc));`;
    expect(run(body)).toEqual(["null 0,0", "true 10,0"]);
  });

  test("a path follows a target that goes behind a wall", () => {
    const body = `const rat = spawn(0, 20); const loop = m.path_to(npc, rat); await quest.wait(0.5); rat.GMMove(10, 0, 0);
      print(await loop.arrival(), m.distance_between(npc, rat).toFixed(3));`;
    expect(run(body, 20, WALL)).toEqual(["true 1.000"]);
  });

  test("every path that is found is free, and within 1% of what trying all corners gives", () => {
    const span = fc
      .tuple(fc.integer({ min: 1, max: 25 }), fc.integer({ min: 0, max: 12 }))
      .map(([low, size]) => [low, low + size]);
    const [start, goal] = [0, 40].map((n) => ({ x: n, y: n, z: 0 }));
    const length = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    const check = (spans) => {
      const boxes = spans.map(([x, y]) => boxOf([...x, ...y]));
      const isFree = (a, b) => !boxes.some((box) => touches(box, a, b));
      const corners = boxes.flatMap((b) =>
        [b.min_x - 0.25, b.max_x + 0.25].flatMap((x) => [b.min_y - 0.25, b.max_y + 0.25].map((y) => ({ x, y, z: 0 }))),
      );
      const best = new Map([[start, 0]]);
      for (const _ of [goal, ...corners]) {
        for (const [from, cost] of [...best]) {
          for (const to of [goal, ...corners])
            if (cost + length(from, to) < (best.get(to) ?? Infinity) && isFree(from, to))
              best.set(to, cost + length(from, to));
        }
      }
      const way = [start, ...findPath(start, goal, boxes, Infinity).path];
      const legs = way.slice(1).map((to, index) => [way[index], to]);
      expect(legs.every(([a, b]) => isFree(a, b))).toBe(true);
      expect(legs.reduce((sum, [a, b]) => sum + length(a, b), 0)).toBeLessThan(best.get(goal) * 1.01);
    };
    fc.assert(fc.property(fc.array(fc.tuple(span, span), { maxLength: 8 }), check), { seed: 1, numRuns: 150 });
  });
});

describe("in the world", () => {
  test("steps raise area and proximity events", () => {
    const world = testWorld({
      "zone.yaml": "areas: { 1: { min_x: 2, max_x: 3, min_y: -1, max_y: 1 } }",
      "Cook.ts": `export function EVENT_SPAWN() { quest.set_proximity(5, 6, -1, 1); }
        export function EVENT_ENTER() { print("near"); } export function EVENT_EXIT() { print("far"); }`,
      "player.ts": `${MOVEMENT} export function EVENT_ENTERZONE({ client }) { m.move_in_direction(client, "east", { lifetime: 1 }); }
        export function EVENT_ENTER_AREA({ client }) { print("in", at(client)); } export function EVENT_LEAVE_AREA({ client }) { print("out", at(client)); }`,
    });
    world.spawn("Cook");
    world.join();
    world.advance(5000);
    expect(world.texts()).toEqual(["in 2,0", "out 4,0", "near", "far"]);
  });

  test("the game hears of the way twice a second, and of where it ended", () => {
    const world = spawnScript(MOVEMENT, `m.move_in_direction(npc, "east", { lifetime: 0.8 });`);
    world.advance(5000);
    expect(world.of("moved")).toMatchObject([
      { t: 600, name: "Ferryman", x: 6, y: 0, h: 128 },
      { t: 1200, x: 8 },
    ]);
  });

  test("when a script is reloaded, another script's waiting loop takes over", () => {
    const world = spawnScript(MOVEMENT, `m.move_in_direction(npc, "east", { priority: 20, on_end });`, {
      "Cook.ts": script(
        MOVEMENT,
        `m.move_in_direction($entity_list.GetMobByID(1), "north", { lifetime: 0.1, on_step: ({ mover }) => print(at(mover)) });`,
      ),
    });
    world.spawn("Cook");
    world.advance(300);
    world.reload("Ferryman.ts", "export function EVENT_RELOAD() {}");
    world.advance(1000);
    expect(world.texts()).toEqual(["3,1"]);
    expect(zoneOf(world).jobs.byId.size).toBe(0);
  });

  test("code that awaits an arrival does not go on once its owner has left", () => {
    const world = spawnScript(MOVEMENT, "print(await m.path_to(npc, { x: 99, y: 0 }).arrival());");
    world.play({ event: "kill", npc: "Ferryman" });
    world.advance(20_000);
    expect(world.texts()).toEqual([]);
  });

  test("an NPC leaves its grid alone while it has a loop", () => {
    const body = `quest.start(1); await quest.wait(1); m.freeze(npc, { lifetime: 2 });
      for (let n = 0; n < 3; n++) { await quest.wait(1); print(at(npc)); }`;
    expect(run(body, 5, { "zone.yaml": "grids: { 1: { waypoints: [{ x: 1000 }] } }" })).toEqual([
      "20,0",
      "20,0",
      "40,0",
    ]);
  });

  test("a changed zone.yaml moves the walls", () => {
    const world = spawnScript(
      MOVEMENT,
      "m.move_in_line(npc, { x: 10, y: 0 }, { on_arrive: () => log(at(npc)) });",
      WALL,
    );
    world.advance(2000);
    world.reload("zone.yaml", "obstacles: []");
    world.advance(2000);
    expect(world.texts()).toEqual(["2.7: 10,0"]);
  });

  test("the tools see a loop's path", () => {
    const world = spawnScript(MOVEMENT, "m.path_to(npc, { x: 10, y: 0 });", WALL);
    world.advance(100);
    const path = [
      [3.75, -3.25, 0],
      [6.25, -3.25, 0],
      [10, 0, 0],
    ];
    expect(listJobs(zoneOf(world))).toMatchObject([
      { kind: "move loop", line: 7, details: { status: "running", path } },
    ]);
  });

  test.each([
    ['m.move_in_direction(npc, "nort")', 'Did you mean "north"?'],
    ["m.move_in_direction(npc, { x: 0, y: 0 })", "points nowhere"],
    ["m.approach(npc, null)", '"target" must be an NPC, a player or a point'],
    ["m.path_to(npc, { x: 1, y: 2 }, { speed: 3 })", 'has no option "speed"'],
  ])("%s is an error", (call, text) => {
    expect(run(call, 0)).toEqual([expect.stringContaining(text)]);
  });
});
