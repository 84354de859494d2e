import { describe, expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";
import { aria, both, kill, say, scene, spy, told, wait } from "./support.ts";

describe("progress", () => {
  test("experience brings levels on EQEmu's curve, up to the highest", () => {
    const world = scene(
      { "world.yaml": "max_level: 6", "player.js": spy("LEVEL_UP levels_gained", "LEVEL_DOWN levels_lost") },
      { aria: { level: 2 } },
    );
    const gain = (amount) => world.tell({ event: "exp", ...aria, amount }).slice(1);
    expect([gain(6999), gain(1), gain(1e9), gain(-1e9)]).toEqual([
      [],
      ["Aria is now level 3.", "LEVEL_UP 1"],
      ["Aria is now level 6.", "LEVEL_UP 3"],
      ["Aria is now level 3.", "LEVEL_DOWN 3"],
    ]);
  });

  test.each([
    [1100, 1],
    [1099, 2],
    [100, 4],
    [0, 5],
    [-1, 6],
    [-750, 8],
    [-751, 9],
    [-9000, 9],
  ])("%i points of faction are standing %i", (points, standing) => {
    const world = scene({ "world.yaml": "factions: { 3: { base: 50 } }" }, { guard: { faction: 3 } });
    expect(
      world.run(`quest.faction(3, ${points - 50}), $client.GetFaction($npc) * 10 + quest.factionvalue()`).at(-1),
    ).toBe(`${standing}${10 - standing}`);
  });

  test("a character is the same after a logout, but for what the line says", () => {
    const world = scene(
      { "player.js": spy("CONNECT is_first_login seconds_since_last_login") },
      { aria: { level: 9, class: "bard", items: { 7: 2, 8: 1 }, gold: 4 } },
    );
    expect(
      world.tell({ event: "leave", ...aria }, { event: "join", t: "1m", player: "aria", items: { 8: 0 } }),
    ).toEqual(["CONNECT false 60"]);
    expect(
      world.run("print($ulevel, $class, $client.CountItem(7), $client.HasItem(8), $client.GetCarriedMoney())")[0],
    ).toBe("9 Bard 2 false 400");
  });
});

describe("tasks", () => {
  const YAML = `
tasks:
  4:
    time_limit: 1h
    activities: [{ kill: 1, count: 2 }, { step: 1 }, { step: 1, loot: 7 }]
    reward: { items: { 9: 1 }, gold: 1 }`;
  const task = (more = {}) => ({ event: "task", ...aria, task: 4, ...more });
  const events = (world, ...lines) => world.tell(...lines).filter((text) => /^[A-Z_]{4}|receives/.test(text));

  test("go step by step to their reward", () => {
    const world = scene({
      "world.yaml": YAML,
      "Guard.js": spy("TASKACCEPTED name"),
      "player.js": spy("TASK_UPDATE activity_id donecount", "TASK_STAGE_COMPLETE activity_id", "TASK_COMPLETE task_id"),
    });
    expect(events(world, task(both), task({ activity: 1 }), kill())).toEqual(["TASKACCEPTED Aria", "TASK_UPDATE 0 1"]);
    expect(events(world, { event: "spawn", npc_id: 1 }, kill())).toEqual(["TASK_UPDATE 0 2", "TASK_STAGE_COMPLETE 0"]);
    world.tell({ event: "loot", ...both, item: 7 });
    expect(events(world, task({ activity: 1, count: 5 }))).toEqual([
      "TASK_UPDATE 1 1",
      "TASK_STAGE_COMPLETE 1",
      "TASK_COMPLETE 4",
      "Aria receives item 9.",
      "Aria receives 1 gold.",
    ]);
    expect(world.character()).toMatchObject({ tasks: {}, completedTasks: [4] });
  });

  test("results skip an update and withhold the reward", () => {
    const world = scene({
      "world.yaml": YAML,
      "player.js": "function EVENT_TASK_BEFORE_UPDATE() { return 1; } function EVENT_TASK_COMPLETE() { return 1; }",
    });
    expect(world.tell(task(), task({ activity: 0 }), task({ action: "complete" }))).toEqual([
      "Aria has accepted task 4.",
      "Aria has completed task 4.",
    ]);
  });

  test("fail at their time limit, in whatever zone the player then is", () => {
    const world = scene({ "world.yaml": YAML });
    world.tell(task(), { event: "travel", t: "10m", ...aria, to: "isle" });
    expect(world.play(wait("2h")).effects).toMatchObject([{ t: 3_600_000, zone: "isle", state: "failed" }]);
  });
});

describe("groups", () => {
  test("each member hears of a change, and scripts see those in their zone", () => {
    const world = scene({ "global/global_player.js": spy("GROUP_CHANGE name grouped") });
    world.tell({ event: "join", player: "Bram" }, { event: "join", player: "Cleo", zone: "isle" });
    expect(world.tell({ event: "group", players: ["Bram", "Aria", "Cleo"] })).toHaveLength(3);
    expect(
      world.run(
        "print(...[0, 1, 2].map((index) => String($client.GetGroup().GetMember(index))), $client.GetGroup().GroupCount(), $client.GetRaid())",
      )[0],
    ).toBe("Bram Aria null 3 null");
    world.tell({ event: "leave", player: "Bram" });
    expect(world.tell({ event: "group", players: ["Cleo"] })).toEqual([
      "GROUP_CHANGE Cleo false",
      "GROUP_CHANGE Aria false",
    ]);
  });
});

describe("zones", () => {
  const ISLE = { "zones/isle/zone.yaml": "{ id: 77, safe_point: { x: 9 } }" };

  test("a script's order to travel waits for its handler, and the character goes along", () => {
    const world = scene({
      ...ISLE,
      "Guard.js": 'function EVENT_SAY() { quest.zone("isle"); quest.summonitem(7); }',
      "global/global_player.js": spy(
        "ZONE target_zone_id",
        "ENTERZONE zonesn client.GetX() client.HasItem(7)",
        "DISCONNECT",
      ),
      "global/items/7.js": spy("ITEM_ENTER_ZONE zonesn"),
    });
    expect(world.tell(say("Go"))).toEqual([
      "Aria receives item 7.",
      "ZONE 77",
      "Aria is taken to isle.",
      "ENTERZONE isle 9 true",
      "ITEM_ENTER_ZONE isle",
    ]);
  });

  test("EVENT_ZONE can refuse", () => {
    const world = scene({ "player.js": "function EVENT_ZONE() { return 1; }" });
    expect(world.play({ event: "travel", ...aria, to: "isle" })).toEqual({ effects: [], result: 1 });
    expect(world.engine.world.players.get("Aria").zone.name).toBe("harbor");
  });

  test("two zones that send a player back and forth are stopped", () => {
    const world = scene({
      "world.yaml": "limits: { cascade: 50 }",
      "global/global_player.js": 'function EVENT_ENTERZONE() { quest.zone($zonesn === "a" ? "b" : "a"); }',
    });
    expect(world.errors()).toMatchObject([{ kind: "limit" }]);
  });

  test("signals and messages cross zones after the handler, as plain data", () => {
    const world = scene({
      "zones/isle/Hermit.js": spy("SIGNAL signal"),
      "global/global_player.js": spy("SIGNAL name signal"),
    });
    world.tell({ event: "spawn", zone: "isle", npc: "Hermit", npc_id: 5 }, { event: "join", player: "Bram" });
    const code =
      'quest.crosszonesignalnpcbynpctypeid(5, 1), quest.crosszonesignalclientbyname("bram", 2), quest.we(0, "Hear ye"), 0';
    expect(world.run(code)).toEqual(["0", "SIGNAL 1", "SIGNAL Bram 2", "to Aria: Hear ye", "to Bram: Hear ye"]);
  });

  test("a player can travel between two engines through their routers", () => {
    const [here, there] = [
      scene({}, { aria: { level: 7, items: { 7: 2 } } }),
      testWorld({ "zones/isle/player.js": spy("ENTERZONE ulevel client.CountItem(7)") }),
    ];
    const sent = [];
    const { router } = here.engine.world;
    here.engine.world.router = { send: (mail) => sent.push(JSON.stringify(mail)) };
    here.tell({ event: "travel", ...aria, to: "isle" });
    here.engine.world.router = router;
    expect(sent.flatMap((mail) => there.play({ event: "mail", mail: JSON.parse(mail) }).effects.map(told))).toEqual([
      "ENTERZONE 7 2",
    ]);
    expect(() =>
      there.play({ event: "mail", mail: { kind: "arrive", zone: "isle", character: { name: "X", format: 2 } } }),
    ).toThrow("format 2");
  });

  test("an instance runs its version's scripts and spawns, with variables of its own", () => {
    const counting = (label) =>
      `let hails = 0; function EVENT_SAY() { print("${label}", ++hails, $zonesn, $instanceid, $instanceversion); }`;
    const world = scene({
      "Guard.js": counting("plain"),
      "v2/Guard.js": counting("hard"),
      "zone.yaml": "spawns: [{ npc: Guard, version: 2 }]",
    });
    expect(
      world.tell(
        say("Hail"),
        { event: "boot", zone: "harbor", instance: 7, version: 2 },
        { event: "travel", ...aria, to: "harbor:7" },
        say("Hail"),
      ),
    ).toEqual(["plain 1 harbor 0 0", "Guard appears.", "Aria is taken to harbor:7.", "hard 1 harbor 7 2"]);
  });
});
