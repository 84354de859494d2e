import { describe, expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

/** An NPC that runs what it is told, and names each timer that fires. */
function clockmaker(more = "") {
  const world = testWorld({
    "Clock.js": `
      export function EVENT_SAY({ text }) { const result = eval(text); if (result !== undefined) print(result); }
      export function EVENT_TIMER({ timer }) { quest.say(timer + "@" + (Date.now() - start)); ${more} }
      const start = Date.now();`,
  });
  world.spawn("Clock");
  return { ...world, run: (code) => world.say("Clock", code) };
}

describe("a named timer", () => {
  test("fires at exactly its period, and repeats until stopped", () => {
    const world = clockmaker();
    world.run('quest.settimer("bell", 2)');
    world.advance(1999);
    expect(world.take()).toEqual([]);
    world.advance(4001);
    world.run('quest.stoptimer("bell")');
    world.advance(60_000);
    expect(world.take()).toEqual(["bell@2000", "bell@4000", "bell@6000"]);
  });

  test("set again, starts over with the new period", () => {
    const world = clockmaker();
    world.run('quest.settimer("bell", 10)');
    world.advance(9000);
    world.run('quest.settimerMS("bell", 1500)');
    world.advance(3000);
    expect(world.take()).toEqual(["bell@10500", "bell@12000"]);
  });

  test("fires oldest first among equal deadlines, every time", () => {
    const world = clockmaker();
    world.run('quest.settimer("z", 2); quest.settimer("a", 1); quest.settimer("m", 2)');
    world.advance(4000);
    expect(world.take().filter((text) => /[24]000/.test(text))).toEqual([
      "z@2000",
      "a@2000",
      "m@2000",
      "z@4000",
      "a@4000",
      "m@4000",
    ]);
  });

  test("can stop itself, and another that is due at the same moment", () => {
    const world = clockmaker("quest.stopalltimers();");
    world.run('quest.settimer("first", 1); quest.settimer("second", 1)');
    world.advance(5000);
    expect(world.take()).toEqual(["first@1000"]);
  });

  test("keeps its remaining time while paused, and its period afterwards", () => {
    const world = clockmaker();
    world.run('quest.settimer("bell", 10)');
    world.advance(4000);
    world.run('quest.pausetimer("bell")');
    world.advance(100_000);
    world.run('[quest.getremainingtimeMS("bell"), quest.ispausedtimer("bell"), quest.hastimer("bell")]');
    world.run('quest.resumetimer("bell")');
    world.advance(16_000);
    expect(world.take()).toEqual(["[6000, true, false]", "bell@110000", "bell@120000"]);
  });

  test("may have a number for a name", () => {
    const world = clockmaker();
    world.run("quest.settimer(7, 1)");
    world.advance(1000);
    expect(world.take()).toEqual(["7@1000"]);
  });

  test("belongs to one spawn, and ends with it", () => {
    const world = testWorld({
      "Moth.js": `
        export function EVENT_SPAWN() { quest.settimer("flutter", 10); }
        export function EVENT_TIMER({ mobid }) { quest.say("moth " + mobid); }
        export function EVENT_SAY() { quest.depop(); }`,
    });
    world.spawn("Moth", { as: "old" });
    world.advance(3000);
    world.spawn("Moth");
    world.say("old");
    world.advance(10_000);
    expect(world.of("say")).toMatchObject([{ t: 13_000, text: "moth 2" }]);
  });

  test("falls due before a line at the same time", () => {
    const world = clockmaker();
    world.run('quest.settimer("bell", 1)');
    world.say("Clock", '"line"', { t: 1000 });
    expect(world.take()).toEqual(["bell@1000", "line"]);
  });

  test("is set for players and zones as for NPCs", () => {
    const script = (who) => `
      export function EVENT_ENTERZONE() { quest.settimer("t", 1); }
      export function EVENT_TIMER({ timer }) { print("${who} " + timer); }`;
    const world = testWorld({ "player.js": script("player"), "zone.js": script("zone") });
    world.join();
    world.advance(1000);
    world.play({ event: "leave", player: "Aria" });
    world.advance(1000);
    expect(world.take()).toEqual(["player t", "zone t", "zone t"]);
  });
});

describe("callbacks", () => {
  const stamp = "quest.say(n + '@' + (Date.now() - start))";

  test("set_timeout calls once", () => {
    const world = clockmaker();
    world.run(`quest.set_timeout(1.5, (n = "once") => ${stamp})`);
    world.advance(10_000);
    expect(world.take()).toEqual(["once@1500"]);
  });

  test("start_loop counts from 1 to its amount", () => {
    const world = clockmaker();
    world.run(`void quest.start_loop(5, 3, (n) => ${stamp}); void quest.start_loop(1, 0, (n) => ${stamp})`);
    world.advance(60_000);
    expect(world.take()).toEqual(["1@5000", "2@10000", "3@15000"]);
  });

  test("an endless loop runs until end_loop, also from inside", () => {
    const world = clockmaker();
    world.run(
      `{ const id = quest.start_loop(1, -1, (n) => { if (n === 200) { ${stamp}; quest.end_loop(id); } if (n > 200) print("on"); }); }`,
    );
    world.advance(500_000);
    expect(world.take()).toEqual(["200@200000"]);
  });

  test("stop_all_loops ends this entity's loops, and neither its timeouts nor another's loops", () => {
    const world = clockmaker();
    world.spawn("Clock", { as: "other" });
    world.say("other", "void quest.start_loop(1, 1, () => print('other'))");
    world.run(
      "quest.start_loop(1, -1, () => print('a')); quest.start_loop(2, 5, () => print('b')); quest.set_timeout(3, () => print('timeout')); quest.stop_all_loops()",
    );
    world.advance(10_000);
    expect(world.take()).toEqual(["other", "timeout"]);
  });

  test("a loop goes on after one of its turns throws", () => {
    const world = clockmaker();
    world.run("void quest.start_loop(1, 2, (n) => { if (n === 1) throw new Error('oops'); print(n); })");
    world.advance(2000);
    expect(world.take()).toEqual(["error: oops", "2"]);
  });

  test("wait goes on after its seconds, and sleep at the next tick", () => {
    const world = clockmaker();
    world.advance(30);
    world.run(
      `void (async (n) => { await quest.sleep(); n = "slept"; ${stamp}; await quest.sleep(); ${stamp}; await quest.wait(2); n = "waited"; ${stamp}; })()`,
    );
    world.advance(5000);
    expect(world.take()).toEqual(["slept@100", "slept@200", "waited@2200"]);
  });

  test("all end with their owner", () => {
    const world = clockmaker();
    world.run(
      "quest.set_timeout(1, () => print(1)); quest.start_loop(1, -1, () => print(2)); quest.wait(1).then(() => print(3)); quest.depop()",
    );
    world.advance(5000);
    expect(world.take()).toEqual([]);
    expect(world.engine.nextDue).toBeUndefined();
  });

  test("budget falls from 1 as work is done, and sleep renews it", () => {
    const world = clockmaker();
    world.run(`void (async () => {
      const first = quest.budget();
      while (quest.budget() > 0.3);
      await quest.sleep();
      print(first > 0.99 && first <= 1, quest.budget() > 0.99);
    })()`);
    world.advance(100);
    expect(world.take()).toEqual(["true true"]);
  });
});
