import { describe, expect, test } from "vitest";
import { listJobs } from "../../engine/core/modules/index.ts";
import { testWorld } from "../support/world.ts";
import { printed, script, spawnScript, zoneOf } from "./support.ts";

const AI = `import { AI_STATUS, FINISH_PLANNING, define_behavior, get_ai, start_ai, wander } from "questhost/ai";
  import { distance_between, move_in_direction } from "questhost/movement";
  const awake = (options) => start_ai($npc, { can_sleep: false, ...options });
  const noisy = (name, more) => define_behavior({ name, perform: (_, ...args) => log(name, ...args), finish: (_, ok) => log(name, ok), ...more });
  const spawn = (x, y) => $entity_list.GetMobByID(quest.spawn2(7, 0, 0, x, y, 0, 0));`;
const run = (body, seconds, files) => printed(AI, body, seconds, files);

describe("planning", () => {
  test("asks the subtrees in order, until one finishes it", () => {
    const body = `awake({ subtrees: [() => log("a"), () => { log("b"); return FINISH_PLANNING; }, () => log("c")] });`;
    expect(run(body, 1)).toEqual(["0.1: a", "0.1: b"]);
  });

  test("backs off for 1.5 s after an empty plan, while the idle behaviour runs", () => {
    expect(run(`awake({ subtrees: [() => log("plan")], idle: () => log("idle") });`, 3)).toEqual([
      ...["0.1: plan", "0.1: idle", "1.1: idle", "1.6: plan", "2.1: idle"],
    ]);
  });

  test("waits for a running behaviour", () => {
    const body = `let n = 0; const work = noisy("work", { cooldown: 1, perform: () => (++n % 2 ? undefined : "succeeded") });
      awake({ subtrees: [(ai) => { log("plan"); ai.queue(work); }], idle: () => log("idle") });`;
    expect(run(body, 1.6)).toEqual(["0.1: plan", "1.1: work true", "1.2: idle", "1.6: plan"]);
  });

  test("goes on beside one that allows it, which keeps its old arguments and fails when it is left out", () => {
    const body = `let n = 0; const hum = noisy("hum", { allow_planning: true, cooldown: 0.5 });
      awake({ subtrees: [(ai) => { if (++n < 3) ai.queue(hum, n); }] });`;
    expect(run(body, 2)).toEqual(["0.1: hum 1", "0.6: hum 1", "1.1: hum false"]);
  });

  test("is declined by a setup that returns false", () => {
    expect(
      run(`const shy = noisy("shy", { setup: () => false }); awake({ subtrees: [(ai) => print(ai.queue(shy))] });`, 1),
    ).toEqual(["false"]);
  });
});

describe("behaviours", () => {
  test("perform one a tick, each on its own cooldown of 0.8 s", () => {
    expect(run(`const ai = awake({}); ai.queue(noisy("a")); ai.queue(noisy("b"));`, 1)).toEqual([
      "0.1: a",
      "0.2: b",
      "0.9: a",
      "1: b",
    ]);
  });

  test("keep their cooldown after they end", () => {
    const body = `const bite = noisy("bite", { cooldown: 2, perform: () => "failed" }); awake({ subtrees: [(ai) => ai.queue(bite)] });`;
    expect(run(body, 3)).toEqual(["0.1: bite false", "2.1: bite false"]);
  });

  test("go on at once after an instant turn", () => {
    expect(
      run(`let n = 0; awake({}).queue(noisy("a", { perform: () => (++n < 3 ? "instant" : "succeeded") }));`, 2),
    ).toEqual(["0.3: a true"]);
  });

  test("may be async, and stop waiting with their controller", () => {
    const body = `const slow = noisy("slow", { cooldown: 0, async perform() { log("begin"); await quest.wait(1); return "succeeded"; } });
      const ai = awake({ subtrees: [(ai) => ai.queue(slow)] }); await quest.wait(2); ai.stop(); print(get_ai(npc));`;
    expect(run(body, 5)).toEqual(["0.1: begin", "1.1: slow true", "1.6: begin", "2: slow false", "null"]);
  });

  test("first walk to their distance, around obstacles", () => {
    const body = `const rat = spawn(10, 0);
      awake({}).queue(noisy("bite", { target: () => rat, distance: 2, perform() { print(distance_between(npc, rat).toFixed(3)); return "succeeded"; } }));`;
    const texts = run(body, 5, { "zone.yaml": "obstacles: [{ min_x: 4, max_x: 6, min_y: -3, max_y: 3 }]" });
    expect(texts).toEqual(["2.000", "1.2: bite true"]);
  });

  test("can perform on the way", () => {
    const body = `awake({}).queue(noisy("shout", { target: () => ({ x: 99, y: 0 }), move_and_perform: true, perform: () => print(npc.GetX() > 0) }));`;
    expect(run(body, 1)).toEqual(["false", "true"]);
  });

  test("follow a point that shifts on every tick", () => {
    const body = `let y = 0; awake({ movement_delay: 0.3 }).queue(noisy("go", { target: () => ({ x: 5, y: (y += 0.01) }), perform: undefined }));`;
    expect(run(body, 3)).toEqual([expect.stringMatching(/go true/)]);
  });

  test("are all cancelled by a target beyond 14", () => {
    const body = `const rat = spawn(14, 0); const ai = awake({}); ai.queue(noisy("chase", { target: () => rat })); ai.queue(noisy("hum", { perform() {} }));
      await quest.wait(0.55); rat.GMMove(20, 0, 0); await quest.wait(1); print(npc.GetX());`;
    expect(run(body, 2)).toEqual(["0.6: chase false", "0.6: hum false", "4"]);
  });

  test("are cancelled when there is no way", () => {
    const walls = [
      [8, 8, -2, 2],
      [12, 12, -2, 2],
      [8, 12, 2, 2],
      [8, 12, -2, -2],
    ].map(([min_x, max_x, min_y, max_y]) => ({ min_x, max_x, min_y, max_y }));
    const files = { "zone.yaml": JSON.stringify({ obstacles: walls }) };
    expect(run(`awake({}).queue(noisy("go", { target: () => ({ x: 10, y: 0 }) }));`, 5, files)).toEqual([
      "2.1: go false",
    ]);
  });

  test("give way to a move loop of a higher priority", () => {
    const body = `awake({}).queue(noisy("go", { target: () => ({ x: 3, y: 0 }), distance: 0, perform: undefined }));
      move_in_direction(npc, "west", { priority: 20, lifetime: 1, on_end: () => log(npc.GetX()) });`;
    expect(run(body, 5)).toEqual(["1: -10", expect.stringMatching(/^2\.[34]: go true$/)]);
  });

  test("wander when idle, within a radius", () => {
    const body = `awake({ idle: wander({ radius: 2 }) }); await quest.wait(50); const far = distance_between(npc, { x: 0, y: 0 }); print(far > 0 && far <= 2);`;
    expect(run(body, 50)).toEqual(["true"]);
  });
});

describe("the blackboard", () => {
  test("forgets an entity that has left, at any depth", () => {
    const body = `const rat = spawn(0, 0); const ai = awake({ blackboard: { foe: rat, foes: [rat, npc], deep: { set: new Set([rat]), map: new Map([[rat, 1], [2, rat], [3, [rat]]]) } } });
      ai.blackboard.loop = [ai.blackboard]; rat.Depop(); const { foe, foes, deep } = ai.blackboard; print(foe, foes, deep);`;
    expect(run(body)).toEqual(["null [[NPC Ferryman]] { set: Set {}, map: Map { 3 => [] } }"]);
  });

  test("is each controller's own, and tells listeners what is set", () => {
    const body = `const options = { blackboard: { seen: [] } }; start_ai(spawn(0, 0), options).blackboard.seen.push(1);
      quest.register_signal(npc, "blackboard:mood", (_, mood) => print(mood)); const ai = start_ai(npc, options); ai.set("mood", "sour"); print(ai.blackboard);`;
    expect(run(body)).toEqual(["sour", '{ seen: [], mood: "sour" }']);
  });

  test("a behaviour fails once its argument has left", () => {
    expect(
      run(`const rat = spawn(0, 0); awake({}).queue(noisy("stare"), rat); await quest.wait(0.2); rat.Depop();`, 3),
    ).toEqual([...["0.1: stare [NPC 7]", "0.6: stare false"]]);
  });

  test("is shown to the tools without running a getter", () => {
    const world = spawnScript(
      AI,
      `const ai = awake({ blackboard: { foe: npc } }); ai.queue(noisy("hum"));
      Object.defineProperty(ai.blackboard, "dice", { get: () => print("rolled"), enumerable: true });`,
    );
    expect(listJobs(zoneOf(world))).toMatchObject([
      {
        kind: "AI controller",
        owner: "Ferryman",
        details: { status: "on", behaviors: ["hum"], blackboard: { foe: "[Ferryman]", dice: "…" } },
      },
    ]);
    expect(world.play({ event: "wait" }).effects).toEqual([]);
  });
});

describe("a controller", () => {
  const STATUS = "quest.register_signal(npc, AI_STATUS, (_, status) => log(status));";

  test("sleeps while no player is near, and in an empty zone leaves the clock empty", () => {
    const world = spawnScript(
      AI,
      `${STATUS} const hum = noisy("hum", { cooldown: 99 }); start_ai(npc, { wake_distance: 10, subtrees: [(ai) => ai.queue(hum)] });`,
    );
    world.advance(1000);
    expect(world.engine.nextDue).toBeUndefined();
    world.join("Aria", { x: 11 });
    world.play({ t: 2000, event: "move", player: "Aria", x: 10 });
    world.play({ t: 3000, event: "move", player: "Aria", x: 11 });
    world.advance(5000);
    expect(world.texts()).toEqual(["0.1: asleep", "2.1: on", "2.1: hum", "3.1: hum false", "3.1: asleep"]);
  });

  test("can be paused, and turned off and on", () => {
    const body = `${STATUS} const ai = awake({ idle: () => log("idle") }); ai.pause(2);
      await quest.wait(2.5); ai.turn_off(); await quest.wait(5); ai.turn_on();`;
    expect(run(body, 8)).toEqual(["2: idle", "2.5: off", "7.5: on", "7.6: idle"]);
  });

  test("replaces the one before, and acts as its pawn whoever started it", () => {
    const world = spawnScript(
      AI,
      `const rat = spawn(0, 0);
      for (const word of ["old", "new"]) start_ai(rat, { can_sleep: false, idle: () => quest.say(word) }); quest.depop();`,
    );
    world.advance(500);
    expect(world.of("say", "error")).toMatchObject([{ from: "7", text: "new" }]);
  });

  test.each([
    ["its pawn dies", (world) => world.play({ event: "kill", npc: "Ferryman" })],
    ["its script is reloaded", (world) => world.reload("Ferryman.ts", "export function EVENT_RELOAD() {}")],
  ])("ends with its movement when %s", (_name, act) => {
    const world = spawnScript(AI, `awake({}).queue(noisy("go", { target: () => ({ x: 999, y: 0 }) }));`);
    world.advance(1000);
    expect(zoneOf(world).jobs.byId.size).toBe(2);
    act(world);
    world.advance(1000);
    expect(zoneOf(world).jobs.byId.size).toBe(0);
    expect(world.texts()).toEqual([]);
  });

  test("drops a behaviour that throws and backs off, while its neighbour works on", () => {
    const world = spawnScript(
      AI,
      `const bad = noisy("bad", { perform() { throw new Error("oops"); } }); awake({ subtrees: [(ai) => ai.queue(bad)] });`,
      {
        "Cook.ts": script(AI, 'awake({ idle: () => log("stir") });'),
      },
    );
    world.spawn("Cook");
    world.advance(2000);
    expect(world.texts()).toEqual(["error: oops", "0.1: stir", "0.6: bad false", "1.1: stir"]);
  });

  test("has a budget of its own, however many there are", () => {
    const world = testWorld({
      "world.yaml": "limits: { fuel: 300000 }",
      "Ant.ts": `${AI} let done = 0;
        export function EVENT_SPAWN() { awake({ idle() { while (quest.budget() > 0.5); if (++done === 50) print("all"); } }); }`,
    });
    for (let n = 0; n < 50; n++) world.spawn("Ant");
    world.advance(100);
    expect(world.texts()).toEqual(["all"]);
  });
});
