import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BoxIndex, contains } from "../../../engine/core/world/places/box-index.ts";
import { aria, guard, hit, kill, move, say, scene, spy, told, wait } from "./support.ts";

describe("boxes", () => {
  const BOX = "function EVENT_SPAWN() { quest.set_proximity(10, 20, -5, 5); }";

  test("a proximity includes its faces, and stays where it was set", () => {
    const world = scene({ "Guard.js": `${BOX} ${spy("ENTER name", "EXIT name")}` });
    const lines = [
      move(9.9),
      move(10),
      move(20, 5),
      { event: "move", ...guard, x: 500 },
      move(20.1),
      move(15),
      { event: "leave", ...aria },
    ];
    expect(lines.map((line) => world.tell(line).join())).toEqual([
      "",
      "ENTER Aria",
      "",
      "",
      "EXIT Aria",
      "ENTER Aria",
      "EXIT Aria",
    ]);
  });

  test("joining inside one enters it; one that appears around a player, or goes, raises nothing", () => {
    const world = scene({
      "Guard.js": `function EVENT_SAY() { $text === "on" ? quest.set_proximity_range(5, 5) : quest.clear_proximity(); } ${spy("ENTER name", "EXIT name")}`,
    });
    expect(world.tell(say("on"), move(1), { event: "join", player: "Bram" }, say("off"), move(50))).toEqual([
      "ENTER Bram",
    ]);
  });

  test("areas tell the one who moves, player or NPC, leavings first", () => {
    const events = spy("ENTER_AREA self.GetName() area_id area_type", "LEAVE_AREA self.GetName() area_id");
    const world = scene({
      "zone.yaml": "areas: { 1: { type: 4, min_x: 10, max_x: 20, min_y: 0, max_y: 0 } }",
      "Guard.js": events,
      "player.js": events,
    });
    world.run("quest.add_area(2, 0, 30, 40, 0, 0, 0, 0)");
    expect(world.tell(move(15), move(35), { event: "move", ...guard, x: 12 })).toEqual([
      "ENTER_AREA Aria 1 4",
      "LEAVE_AREA Aria 1",
      "ENTER_AREA Aria 2 0",
      "ENTER_AREA Guard 1 4",
    ]);
  });

  test("the index finds what a search of all boxes finds", () => {
    const coordinate = fc.oneof(fc.integer({ min: -70, max: 70 }), fc.double({ min: -1e15, max: 1e15, noNaN: true }));
    const boxes = fc.array(fc.record({ min_x: coordinate, max_x: coordinate, min_y: coordinate, max_y: coordinate }), {
      maxLength: 40,
    });
    const agrees = (all, points) => {
      const entries = all.map((box, age) => ({ box: { ...box, min_z: 0, max_z: 0 }, age }));
      const index = new BoxIndex();
      for (const entry of entries) index.add(entry);
      for (const entry of entries) if (entry.age % 3 === 0) index.remove(entry);
      for (const [x, y] of [...points, ...all.map((box) => [box.max_x, box.min_y])]) {
        const point = { x, y, z: 0 };
        expect(index.around(point)).toEqual(entries.filter(({ box, age }) => age % 3 !== 0 && contains(box, point)));
      }
    };
    fc.assert(fc.property(boxes, fc.array(fc.tuple(coordinate, coordinate)), agrees), { seed: 1, numRuns: 200 });
  });
});

describe("speech", () => {
  const files = {
    "player.js": spy("SAY text"),
    "Guard.js": spy("SAY mname"),
    "Spy.js": `function EVENT_SPAWN() { quest.set_proximity_range(9, 9, 9, true); } ${spy("PROXIMITY_SAY mname")}`,
  };

  test("goes to the speaker's script, to listening proximities, then to the target", () => {
    expect(scene(files).tell({ event: "spawn", npc: "Spy" }, say("Hail")).slice(1)).toEqual([
      "SAY Hail",
      "PROXIMITY_SAY Spy",
      "SAY Guard",
    ]);
  });

  test("a command never reaches an NPC, and is the player's EVENT_SAY if nothing handles commands", () => {
    expect(scene(files).tell(say("#who"), say("^who"))).toEqual(["SAY #who", "SAY ^who"]);
    const world = scene({
      ...files,
      "player.js": "function EVENT_COMMAND({ command, args, words }) { print(command, args, words.length); return 1; }",
    });
    expect(world.play(say("#warp  far away"))).toMatchObject({ result: 1, effects: [{ text: "warp far away 2" }] });
  });

  test("a link says its phrase to the NPC last spoken to", () => {
    const world = scene({
      "Guard.js":
        'function EVENT_SAY() { $text === "Hail" ? quest.say(`[a] or [${quest.saylink("buy 7", true, "this")}]?`) : print($text); }',
    });
    expect(world.play(say("Hail")).effects).toMatchObject([{ text: "[a] or [this]?", links: { this: "buy 7" } }]);
    expect(world.tell(...["[a]", "this"].map((text) => ({ event: "link", ...aria, text })))).toEqual(["a", "buy 7"]);
  });
});

describe("grids", () => {
  const walker = (type, more = "", respawn = undefined) =>
    scene(
      {
        "zone.yaml": `grids: { 1: { type: ${type}, waypoints: [{ x: 20, pause: 2s }, { x: 60 }, { x: 80 }] } }`,
        "Guard.js": `function EVENT_WAYPOINT_ARRIVE() { print("at", $wp); ${more} } function EVENT_WAYPOINT_DEPART() { print("from", $wp); }`,
      },
      { guard: { grid: 1, respawn } },
    );
  const timed = (world, t) =>
    world
      .play(wait(t))
      .effects.map((effect) => `${effect.t / 1000} ${told(effect)}`)
      .join(", ");

  test.each([
    ["circular", "6 from 2, 9 at 0"],
    ["patrol", "6 from 2, 7 at 1, 7 from 1, 9 at 0"],
    ["one_way_depop", "6 Guard vanishes."],
    ["one_way_repop", "6 Guard vanishes., 9 Guard appears."],
  ])("a %s one is walked on the clock", (type, ending) => {
    expect(timed(walker(type, "", "3s"), "9s")).toBe(`1 at 0, 3 from 0, 5 at 1, 5 from 1, 6 at 2, ${ending}`);
  });

  test("a random one never stays at its waypoint", () => {
    const stops = walker("random")
      .tell(wait("5m"))
      .filter((text) => text.startsWith("at"));
    expect(new Set(stops).size).toBe(3);
    expect(stops.filter((stop, index) => stop === stops[index + 1])).toEqual([]);
  });

  test("the position between waypoints is known, and a fight holds it", () => {
    const world = walker("circular");
    world.tell(wait("4s"), hit(1));
    expect(timed(world, "1m")).toBe("");
    expect(world.run("$npc.GetX()")).toEqual(["40"]);
    world.tell({ event: "calm", ...guard });
    expect(timed(world, "61s")).toBe("61 at 1, 61 from 1");
  });

  test("being spoken to holds it for five seconds, and a pause until it is resumed", () => {
    const world = walker("circular", "if ($wp === 1) quest.pause(0);");
    world.tell(say("Wait!", { t: "4s" }));
    expect(timed(world, "1m")).toBe("10 at 1, 10 Guard: pause(0)");
    expect(world.run("void quest.resume()").at(-1)).toBe("from 1");
  });

  test("an errand comes first, at running speed if asked, and then the grid goes on", () => {
    const world = walker("circular");
    world.run("$npc.SetRunning(true), quest.moveto(-30, 0, 0)");
    expect(timed(world, "2s")).toBe("0.6 at -1, 1.6 at 0");
  });

  test("equal waypoints let time pass", () => {
    const world = scene(
      { "zone.yaml": "grids: { 1: { waypoints: [{}, {}] } }", "Guard.js": spy("WAYPOINT_ARRIVE") },
      { guard: { grid: 1 } },
    );
    expect(world.tell(wait("1s"))).toHaveLength(10);
  });
});

describe("spawn points", () => {
  const zone = (spawn, more = "") =>
    scene({ "zone.yaml": `spawns: [{ id: 4, npc: Rat, npc_id: 5, x: 3, ${spawn} }]\n${more}` });

  test("fill as the zone starts, and again after a death or a depop with timer, but not after a plain depop", () => {
    const world = zone("respawn: 10s");
    expect(world.effects[0]).toMatchObject({ effect: "spawn", npc: "Rat", npc_id: 5, x: 3 });
    expect(world.tell(kill({ npc: "Rat" }), wait(9999))).toEqual(["Rat dies."]);
    expect(world.after(1)).toEqual(["Rat appears."]);
    world.run("quest.depop_withtimer(5)");
    expect(world.after(10_000)).toEqual(["Rat appears."]);
    world.run("quest.depop(5)");
    expect(world.after(1e6)).toEqual([]);
    world.run("quest.updatespawntimer(4, 500)");
    expect(world.after(500)).toEqual(["Rat appears."]);
  });

  test("follow their condition", () => {
    const world = zone("condition: 2");
    expect(world.opening).toEqual(["Guard appears."]);
    expect(world.run('quest.spawn_condition("harbor", 2, 1)')).toContain("Rat appears.");
    expect(world.run('quest.spawn_condition("harbor", 0, 2, 0), quest.get_spawn_condition("harbor", 2)')).toEqual([
      "Rat vanishes.",
      expect.anything(),
      "0",
    ]);
  });

  test("follow a reload of zone.yaml, leaving alone those that did not change", () => {
    const world = zone("");
    const reload = (spawns) => world.reload("zone.yaml", `spawns: [${spawns}]`).effects.map(told);
    expect(reload("{ id: 4, npc: Rat, npc_id: 5, x: 3 }, { npc: Cat }")).toEqual(["Cat appears."]);
    expect(reload("{ npc: Cat, grid: 9 }")).toEqual([expect.stringContaining("There is no grid 9")]);
    expect(reload("{ npc: Cat }")).toEqual(["Rat vanishes."]);
  });

  test("a type that nothing describes is spawned by its id, and runs the script of that name", () => {
    const world = scene({ "4711.js": spy("SPAWN mname") });
    expect(world.run("quest.unique_spawn(4711, 0, 0, 0, 0, 0) === quest.unique_spawn(4711, 0, 0, 0, 0, 0)")).toEqual([
      "4711 appears.",
      "SPAWN 4711",
      "true",
    ]);
  });

  test("scripts spawn a type as the log first described it, while each line has its own defaults", () => {
    const world = scene({}, { guard: { hp: 500 } });
    world.tell({ event: "spawn", npc: "Guard", npc_id: 1 });
    expect(
      world.run("quest.spawn2(1, 0, 0, 0, 0, 0), print(...$entity_list.GetNPCList().map((each) => each.GetHP()))")[1],
    ).toBe("500 100 500");
  });

  test("EVENT_TICK starts for a listener too", () => {
    const world = scene();
    world.run('quest.register_signal($npc, "EVENT_TICK", () => print("tick"))');
    expect(world.tell(wait("6s"))).toEqual(["tick"]);
  });

  test("EVENT_TICK comes every six seconds, from when a script handles it", () => {
    const world = scene();
    expect(world.engine.nextDue).toBeUndefined();
    world.reload("Guard.js", spy("TICK"));
    expect(world.tell(wait("13s"))).toEqual(["TICK", "TICK"]);
  });
});

describe("doors and objects", () => {
  const click = (door) => ({ event: "door", ...aria, door });
  const YAML = `
doors: { 1: {}, 2: { key: 7 }, 3: { to: { zone: isle, x: 4 } } }
objects: { 1: { item: 7, respawn: 1m } }`;

  test("a door opens and closes by itself, needs its key, or leads somewhere", () => {
    const world = scene({ "zone.yaml": YAML });
    expect(world.tell(click(1), wait("5s"), click(2))).toEqual([
      "Door 1 opens.",
      "Door 1 closes.",
      "to Aria: It is locked.",
    ]);
    expect(world.tell({ event: "update", ...aria, items: { 7: 1 } }, click(2), click(3))).toEqual([
      "Door 2 opens.",
      "Door 3 opens.",
      "Aria is taken to isle (4, 0, 0).",
    ]);
  });

  test("any handler's result keeps a door shut", () => {
    const world = scene({ "zone.js": "function EVENT_CLICKDOOR() { return Number($doorid === 1); }" });
    world.run('quest.register_signal($entity_list.FindDoor(2), "EVENT_CLICKDOOR", () => 1)');
    expect(world.tell(click(1), click(2), click(3))).toEqual(["Door 3 opens."]);
  });

  test("an item on the ground is picked up once, and comes back", () => {
    const world = scene({ "zone.yaml": YAML });
    const pick = { event: "object", ...aria, object: 1 };
    expect(world.tell(pick)).toEqual(["Item 7 is gone from the ground.", "Aria receives item 7."]);
    expect(() => world.tell(pick)).toThrow("It has been picked up.");
    expect(world.after(60_000)).toEqual(["Item 7 lies on the ground."]);
  });

  test("what is dropped can be picked up again, until it decays", () => {
    const world = scene({ "items/7.js": spy("DROP_ITEM quantity") }, { aria: { items: { 7: 3 } } });
    const drop = { event: "drop", ...aria, item: 7 };
    expect(world.tell(drop, { event: "pickup", ...aria, item: 7 }).at(-1)).toBe("Aria receives 3 × item 7.");
    expect(world.tell(drop, wait("5m"))).toEqual([
      "DROP_ITEM 3",
      "Item 7 lies on the ground.",
      "Item 7 is gone from the ground.",
    ]);
  });
});
