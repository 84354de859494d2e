import { describe, expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

describe("EVENT_SAY", () => {
  test("reaches only the NPC that is spoken to, with its variables as properties and as globals", () => {
    const world = testWorld({
      "Sage.ts": `function EVENT_SAY(e: SayEvent): void {
        print(e.text, e.name, e.ulevel, e.mname, e.mlevel, e.x, e.langid, e.zonesn, e.client.GetName());
        print($text === e.text, $npc === e.npc, $client === e.client, $entity_list === e.entity_list, $userid === e.client.GetID());
      }`,
      "Deaf.js": 'function EVENT_SAY() { print("overheard"); }',
    });
    world.spawn("Sage", { level: 40, x: 1.5 });
    world.spawn("Deaf");
    world.join("Aria", { level: 5 });
    world.say("Sage", "Héllo \u0000 🙂", { langid: 3 });
    expect(world.take()).toEqual(["Héllo \u0000 🙂 Aria 5 Sage 40 1.5 3 harbor Aria", "true true true true true"]);
  });

  test("gives each kind of speech its effect", () => {
    const world = testWorld({
      "Sage.js": `export function EVENT_SAY({ client }) {
        quest.say("a [b]"); quest.shout("c"); quest.emote("d"); client.Message(15, "e"); console.log("f", [1]);
      }`,
    });
    world.spawn("Sage");
    const at = { t: 0, zone: "harbor" };
    expect(world.say("Sage").effects).toMatchObject([
      { ...at, effect: "say", from: "Sage", text: "a [b]" },
      { ...at, effect: "shout", from: "Sage", text: "c" },
      { ...at, effect: "emote", from: "Sage", text: "d" },
      { ...at, effect: "message", to: "Aria", color: 15, text: "e" },
      { ...at, effect: "print", file: "zones/harbor/Sage.js", text: "f [1]" },
    ]);
  });
});

describe("variables belong to their event", () => {
  test("after an await, while another event has run", () => {
    const world = testWorld({
      "Echo.js": `export async function EVENT_SAY({ text }) {
        await quest.wait(Number(text));
        quest.say($name + " " + $text);
        await Promise.all([quest.wait(5), quest.wait(1).then(() => quest.say("then " + $name))]);
        for await (const n of [quest.wait(1)]) quest.say("for " + $name);
      }`,
    });
    world.spawn("Echo");
    world.say("Echo", "2");
    world.say("Echo", "1", { player: "Bram" });
    world.advance(60_000);
    expect(world.take()).toEqual(["Bram 1", "Aria 2", "then Bram", "then Aria", "for Bram", "for Aria"]);
  });

  test("when another event settles the promise", () => {
    const world = testWorld({
      "Gate.js": `const gate = Promise.withResolvers();
        export async function EVENT_SAY({ text }) {
          if (text === "open") { gate.resolve(); await null; } else await gate.promise;
          quest.say($name + " " + $text);
        }`,
    });
    world.spawn("Gate");
    world.say("Gate", "waiting");
    world.say("Gate", "open", { player: "Bram" });
    expect(world.take().sort()).toEqual(["Aria waiting", "Bram open"]);
  });

  test("in an async generator, and in catch and finally", () => {
    const world = testWorld({
      "Gen.js": `async function* names() { await quest.wait(1); yield $name; await quest.wait(1); yield $name; }
        export async function EVENT_SAY() {
          for await (const name of names()) print(name, $name);
          try { await quest.wait(1).then(() => { throw 1; }); } catch { print("catch", $name); } finally { print("finally", $name); }
        }`,
    });
    world.spawn("Gen");
    world.say("Gen");
    world.say("Gen", "Hail", { player: "Bram" });
    world.advance(3000);
    expect(world.take()).toEqual([
      "Aria Aria",
      "Bram Bram",
      "Aria Aria",
      "Bram Bram",
      "catch Aria",
      "finally Aria",
      "catch Bram",
      "finally Bram",
    ]);
  });

  test("around a nested event, and never left over", () => {
    const world = testWorld({
      "Mage.js": `export function EVENT_SAY() { quest.spawn2(7, 0, 0, 0, 0, 0, 0); print($text, $mname); quest.settimer("t", 1); }
        export function EVENT_TIMER({ client }) { print($text, $name, $client, client, $timer); }`,
      "7.js": "export function EVENT_SPAWN() { print($text, $client, $mname); }",
    });
    world.spawn("Mage");
    world.say("Mage");
    world.advance(1000);
    expect(world.take()).toEqual(["undefined undefined 7", "Hail Mage", "undefined undefined undefined undefined t"]);
  });

  test.each([
    ["a rest pattern", "({ ...all }) => print(all.text)"],
    ["a helper", "(e) => ((given) => print(given.text))(e)"],
    ["a computed key", '(e) => print(e["te" + "xt"])'],
    ["arguments", "function () { print(arguments[0].text); }"],
    ["rest parameters", "(...args) => print(args[0].text)"],
    ["a wrapper", "((fn) => (e) => fn(e))(({ text }) => print(text))"],
  ])("however the argument is read: %s", (_how, handler) => {
    const world = testWorld({ "A.js": `export const EVENT_SAY = ${handler};` });
    world.spawn("A");
    world.say("A");
    expect(world.take()).toEqual(["Hail"]);
  });
});

describe("spawning", () => {
  test("EVENT_SPAWN runs inside the call, and depop waits for the handler's end", () => {
    const world = testWorld({
      "Egg.js":
        'export function EVENT_SAY() { quest.depop(); quest.spawn2(7, 0, 0, 1, 2, 3, 4); quest.say("last words"); }',
      "7.js":
        "export function EVENT_SPAWN({ npc }) { quest.say([npc.GetX(), npc.GetY(), npc.GetZ(), npc.GetHeading()].join()); }",
    });
    world.spawn("Egg");
    expect(world.say("Egg").effects).toMatchObject([
      { effect: "spawn", npc_id: 7 },
      { text: "1,2,3,4" },
      { text: "last words" },
      { effect: "depop", npc: "Egg" },
    ]);
  });

  test("a missing entity is null; one that has left is not valid, and using it says which and when", () => {
    const world = testWorld({
      "Widow.js": `let kept;
        export function EVENT_SAY({ entity_list }) {
          kept ??= entity_list.GetNPCByNPCTypeID(7);
          print(kept.valid, entity_list.GetNPCByNPCTypeID(7));
          kept.Depop();
        }`,
    });
    world.spawn("Sailor", { npc_id: 7 });
    world.spawn("Widow");
    world.say("Widow", "Hail", { t: 1500 });
    world.say("Widow", "Hail", { t: 9000 });
    expect(world.take()).toEqual([
      "true [NPC Sailor]",
      "false null",
      expect.stringMatching(/^error: .*Sailor.* left .*1\.5s/),
    ]);
  });

  test("ids are never reused; module variables are shared by a type, entity variables are not", () => {
    const world = testWorld({
      "Rat.js": `let born = 0;
        export function EVENT_SPAWN({ npc }) {
          print(npc.GetID(), ++born, npc.EntityVariableExists("tail"));
          npc.SetEntityVariable("tail", "long");
          quest.depop();
        }`,
    });
    world.spawn("Rat");
    world.spawn("Rat");
    expect(world.take()).toEqual(["1 1 false", "2 2 false"]);
  });
});

test("the own and the global handler both run, and the first result that is not zero counts", () => {
  const handler = (who, result) => `export function EVENT_SAY({ text }) { print("${who}"); return ${result}; }`;
  const world = testWorld({ "A.js": handler("own", "Number(text)"), "global/global_npc.js": handler("global", 9) });
  world.spawn("A");
  expect([world.say("A", "3").result, world.say("A", "0").result]).toEqual([3, 9]);
  expect(world.take()).toEqual(["own", "global", "own", "global"]);
});

test("Date is the virtual clock, and each zone has a random stream of its own from the seed", () => {
  const rolls = (seed, disturb) => {
    const files = {
      "global/Die.js": "export function EVENT_SPAWN() { print(Math.random(), new Date().toISOString()); }",
    };
    const world = testWorld(files, { seed });
    if (disturb) world.spawn("Die", { zone: "moor" });
    world.take();
    world.spawn("Die", { zone: "harbor", t: 1500 });
    return world.take()[0];
  };
  expect(rolls(1, true)).toBe(rolls(1, false));
  expect(rolls(2, false)).not.toBe(rolls(1, false));
  expect(rolls(1, false)).toMatch(/^0\.\d+ 2020-01-01T00:00:01\.500Z$/);
});
