import { describe, expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

const RUNS = "export function EVENT_SAY({ text, npc, client, entity_list }) { eval(text); }";
const HEARS = "export function EVENT_SIGNAL({ signal, mobid }) { quest.say(`${mobid} got ${signal}`); }";

function cast(files = {}) {
  const world = testWorld({ "Sender.js": RUNS, "Bell.js": `${HEARS}\n${RUNS}`, ...files });
  world.spawn("Bell", { npc_id: 2, as: "first" });
  world.spawn("Bell", { npc_id: 2, as: "second" });
  world.spawn("Sender", { npc_id: 1 });
  return { ...world, run: (code) => world.say("Sender", code) };
}

describe("signalwith", () => {
  test("reaches every NPC of the type after the sender's handler, at the same time", () => {
    const world = cast();
    const { effects } = world.run('quest.signalwith(2, 7); quest.say("sent")');
    expect(effects).toMatchObject([{ text: "sent" }, { text: "1 got 7", t: 0 }, { text: "2 got 7", t: 0 }]);
  });

  test("waits for its delay; signal's second argument is that delay", () => {
    const world = cast();
    world.run("quest.signalwith(2, 7, 300); quest.signal(2, 200)");
    world.advance(1000);
    expect(world.of("say").map(({ t, text }) => `${text}@${t}`)).toEqual([
      "1 got 0@200",
      "2 got 0@200",
      "1 got 7@300",
      "2 got 7@300",
    ]);
  });

  test("still arrives when its sender has left, and is harmless when nobody is of that type", () => {
    const world = cast();
    world.run("quest.signalwith(2, 1, 50); quest.signalwith(999, 1); quest.depop()");
    world.advance(50);
    expect(world.texts()).toEqual(["1 got 1", "2 got 1"]);
  });

  test("is spaced for each NPC by signal_interval", () => {
    const world = cast({ "world.yaml": "signal_interval: 500" });
    world.run("for (const n of [1, 2, 3]) quest.signalwith(2, n)");
    world.advance(5000);
    const ofFirst = world.of("say").filter(({ text }) => text.startsWith("1 "));
    expect(ofFirst.map(({ t, text }) => `${text}@${t}`)).toEqual(["1 got 1@0", "1 got 2@500", "1 got 3@1000"]);
  });

  test("stays in its zone", () => {
    const world = cast({ "global/Bell.js": HEARS });
    world.join();
    world.spawn("Bell", { npc_id: 2, zone: "moor" });
    world.run("quest.signalwith(2, 1)");
    expect(world.of("say").map(({ zone }) => zone)).toEqual(["harbor", "harbor"]);
  });

  test("lets a controller count its signals, wake on a timer and swap itself for another NPC", () => {
    const world = cast({
      "Statue.js": `let cracks = 0;
        export function EVENT_SIGNAL({ signal }) {
          if (signal === 1 && ++cracks === 1) quest.settimer("wake", 180);
          if (signal === 2) { cracks = 0; quest.stoptimer("wake"); }
        }
        export function EVENT_TIMER({ x, y, z }) {
          if (cracks < 3) return;
          quest.spawn2(9, 0, 0, x, y, z, 0);
          quest.depop();
        }`,
      "9.js": "export function EVENT_SPAWN({ x }) { quest.shout(`Awake at ${x}`); }",
    });
    world.spawn("Statue", { npc_id: 8, x: 12 });
    world.run("for (const n of [1, 1, 1, 2]) quest.signalwith(8, n)");
    world.advance(200_000);
    expect(world.take()).toEqual([]);
    world.run("for (const n of [1, 1, 1]) quest.signalwith(8, n)");
    world.advance(180_000);
    expect(world.effects).toMatchObject([{ npc_id: 9 }, { text: "Awake at 12" }, { effect: "depop", npc_id: 8 }]);
  });
});

describe("listeners", () => {
  const BELL = "entity_list.GetNPCByNPCTypeID(2)";

  test("run inside send_signal, oldest first, with the entity and the arguments; results are OR-ed", () => {
    const world = cast();
    world.run(`
      print(quest.register_signal(${BELL}, "rung", (bell, n, note) => { print(bell.GetID(), n, note); return 1; }));
      quest.register_signal(${BELL}, "rung", () => "not a number");
      quest.register_signal(${BELL}, "rung", (bell, n, note) => { note.pitch++; return 4; });`);
    world.say("first", 'const note = { pitch: 1 }; print(quest.send_signal(npc, "rung", 3, note), note.pitch)');
    expect(world.take()).toEqual(["true", "1 3 { pitch: 1 }", "5 2"]);
  });

  test("act for the entity that registered them", () => {
    const world = cast();
    world.run(`quest.register_signal(${BELL}, "rung", () => quest.say("I heard"))`);
    world.say("first", 'quest.send_signal(npc, "rung"); quest.say("me again")');
    expect(world.of("say")).toMatchObject([{ from: "Sender" }, { from: "Bell" }]);
  });

  test("are registered once, and can be removed, also during a send", () => {
    const world = cast();
    world.run(`
      const later = () => print("later");
      const once = () => { print("once"); quest.unregister_signal(npc, "s", once); };
      for (const fn of [once, once, later]) quest.register_signal(npc, "s", fn);
      quest.send_signal(npc, "s");
      quest.send_signal(npc, "s");
      quest.unregister_signal(npc, "s", later);
      print(quest.send_signal(npc, "s"));`);
    expect(world.take()).toEqual(["once", "later", "later", "0"]);
  });

  test("hear every event of the entity, with its variables, and can give its result", () => {
    const world = cast();
    world.run(
      `quest.register_signal(${BELL}, "EVENT_SAY", (bell, { text, name }) => { print(name, text); return 2; })`,
    );
    expect(world.say("first", "0").result).toBe(2);
    expect(world.take()).toEqual(["Aria 0"]);
  });

  test("end with their owner", () => {
    const world = cast();
    world.run(`quest.register_signal(${BELL}, "rung", () => print("heard")); quest.depop()`);
    world.say("first", 'quest.send_signal(npc, "rung")');
    expect(world.take()).toEqual([]);
  });

  test("fail alone", () => {
    const world = cast();
    world.run(`
      quest.register_signal(npc, "s", () => { throw new Error("first"); });
      quest.register_signal(npc, "s", () => 8);
      print(quest.send_signal(npc, "s"));`);
    expect(world.take()).toEqual(["error: first", "8"]);
  });
});
