import { expect, test } from "vitest";
import { API } from "../../../engine/api/index.ts";
import { runsAgain } from "../../../engine/core/runtime/resumption.ts";
import { restoreSnapshot, takeSnapshot } from "../../../engine/host/snapshot/index.ts";
import { testWorld } from "../../support/world.ts";
import { texts, upgrade } from "./support.ts";

const SPAWN = "0, 0, 0, 0, 0, 0";

function started(files, milliseconds = 0) {
  const world = testWorld(files);
  world.spawn("N", { npc_id: 1 });
  world.join();
  world.advance(milliseconds);
  expect(world.errors()).toEqual([]);
  return world;
}

/** Plays on with and without two upgrades, and returns the effects, which must be the same. */
function goesOnAlike(world, lines) {
  const first = upgrade(world);
  const later = upgrade(first);
  expect([...first.restart, ...later.restart]).toEqual([]);
  return lines.flatMap((line) => {
    const { effects } = world.play(line);
    expect(later.play(line)).toEqual(effects);
    return texts(effects);
  });
}

const HAIL = { event: "say", player: "Aria", npc: "N", text: "Hail" };

test("a prize that kept data guards is given once", () => {
  const world = started({
    "N.js": `const s = quest.keep("s", { n: 0 });
      export function EVENT_SAY() { if (++s.n === 1) quest.summonitem(200); quest.say("visit " + s.n); }`,
  });
  world.say("N");
  expect(goesOnAlike(world, [HAIL])).toEqual(["visit 2"]);
});

test("a top level spawns, stores, draws and starts nothing a second time", () => {
  const world = started(
    {
      "script_init.js": `quest.spawn2(7, ${SPAWN}); quest.set_data("n", "0"); quest.creategroundobject(1, 0, 0, 0, 0, 0);
        quest.settimer("bell", 10); quest.load_encounter("raid"); Math.random(); quest.ze(0, "Dawn.");`,
      "encounters/raid.js": "",
      "zone.js": "export const EVENT_TIMER = () => quest.print('bell');",
      "N.js": `export function EVENT_SAY() {
        quest.set_data("n", String(Number(quest.get_data("n")) + 1));
        quest.say([quest.get_data("n"), $entity_list.GetNPCList().length, Math.random() < 2].join());
        quest.say(Math.random());
      }`,
    },
    4000,
  );
  world.say("N");
  const heard = goesOnAlike(world, [HAIL, { event: "wait", t: 10_000 }]);
  expect(heard).toEqual(["2,2,true", expect.stringMatching(/^0\./), "bell"]);
});

test("an encounter gets its registrations back, finds its boss, and does not revive a dead one", () => {
  const world = started({
    "zone.yaml": "encounters: [raid]",
    "encounters/raid.js": `const s = quest.keep("s", { wave: 0 });
      const summon = (type) => $entity_list.GetMobByID(quest.spawn2(type, ${SPAWN}));
      export function EVENT_ENCOUNTER_LOAD() {
        const [boss, imp] = [summon(7), summon(8)];
        imp.Shout("Grr!");
        s.wave = 1;
        quest.register_npc_event("EVENT_SAY", 1, () => boss.Say([s.wave++, boss.GetID(), imp.valid, summon(9).GetID()].join()));
        quest.register_npc_event("EVENT_DEATH", 8, () => quest.unregister_npc_event("EVENT_DEATH", 8));
      }`,
  });
  world.play({ event: "kill", npc: "8", player: "Aria" });
  world.say("N");
  expect(goesOnAlike(world, [HAIL])).toEqual(["spawn", expect.stringMatching(/^2,\d+,false,/)]);
});

test("what EVENT_SPAWN started goes on in step, and what had ended stays ended", () => {
  const world = started(
    {
      "N.js": `import { add_timer } from "questhost/timers";
      const s = quest.keep("s", { spawns: 0 });
      export async function EVENT_SPAWN({ npc }) {
        s.spawns++;
        quest.say("Here.");
        quest.start_loop(1, 2, () => quest.say("early"));
        quest.start_loop(4, 3, (lap) => quest.say("lap " + lap));
        s.endless = quest.start_loop(9, -1, () => quest.say("endless"));
        quest.set_timeout(3, () => quest.spawn2(7, ${SPAWN}));
        add_timer(() => quest.spawn2(8, ${SPAWN}), 4);
        add_timer(() => quest.say("module"), 7);
        quest.register_signal(npc, "EVENT_SAY", () => { quest.end_loop(s.endless); quest.say("heard " + s.spawns); });
        await quest.wait(6);
        quest.say("waited");
      }`,
    },
    5000,
  );
  const lines = [
    { ...HAIL, t: 10_000 },
    { event: "wait", t: 60_000 },
  ];
  expect(goesOnAlike(world, lines)).toEqual(["waited", "module", "lap 2", "endless", "heard 1", "lap 3"]);
});

test("a chain of waits is cancelled and named, rather than played again from its start", () => {
  const source = `export async function EVENT_SPAWN() {
    await quest.wait(5); quest.spawn2(7, ${SPAWN}); await quest.wait(5); quest.say("Done.");
  }`;
  const later = upgrade(started({ "N.js": source }, 7000));
  const text = "The upgrade cancelled 1 wait of N. An EVENT_RELOAD handler can start them again.";
  expect(later.losses).toEqual([`harbor, zones/harbor/N.js: ${text}`]);
  expect(texts([...later.restart, ...later.advance(60_000)])).toEqual([text]);
});

test("EVENT_RELOAD runs in earnest, in place of EVENT_SPAWN", () => {
  const source = `const patrol = () => void quest.start_loop(5, 1, () => quest.say("lap"));
    export const EVENT_SPAWN = patrol;
    export function EVENT_RELOAD() { quest.say("again"); patrol(); }`;
  const later = upgrade(started({ "N.js": source }, 1000));
  expect(texts([...later.restart, ...later.advance(60_000)])).toEqual(["again", "lap"]);
});

test("a script that the new release cannot compile is reported, and the rest of the world opens", () => {
  const world = started({ "N.js": "export const EVENT_SAY = () => 'FINE';", "Other.js": "quest.print('x');" });
  const later = upgrade(world, (engine) => {
    const snapshot = takeSnapshot(engine);
    snapshot.write("other", snapshot.indexOf('"image":"') + '"image":"'.length);
    for (let at = snapshot.indexOf("'FINE'"); at >= 0; at = snapshot.indexOf("'FINE'")) snapshot.write("((((((", at);
    return restoreSnapshot(snapshot);
  });
  expect(later.restart).toMatchObject([{ effect: "error", kind: "syntax", file: "zones/harbor/N.js" }]);
  expect(texts(later.play({ event: "spawn", npc: "Other" }))).toContain("x");
});

test("an NPC whose move loop an upgrade ends goes back to its grid", () => {
  const world = started({
    "zone.yaml": "grids: { 1: { waypoints: [{ x: 0, y: 0, pause: 5s }, { x: 9, y: 0, pause: 5s }] } }",
    "N.js": `import { approach } from "questhost/movement";
      export const EVENT_SPAWN = () => quest.start(1);
      export const EVENT_SAY = ({ npc }) => void approach(npc, { x: 9000, y: 0 });
      export const EVENT_WAYPOINT_ARRIVE = () => quest.say("arrived");`,
  });
  world.say("N");
  expect(texts(upgrade(world).advance(60_000))).toContain("arrived");
});

test("a changed built-in module alone restarts its importers, and no other script", () => {
  const counter = "let n = 0; export const EVENT_SAY = () => quest.say(`${++n} ${++quest.keep('s', { n: 0 }).n}`);";
  const world = started({
    "N.js": `import { add_timer } from "questhost/timers"; void add_timer; quest.spawn2(7, ${SPAWN}); ${counter}`,
    "Other.js": counter,
  });
  world.spawn("Other");
  for (const npc of ["N", "Other"]) world.say(npc);
  expect(upgrade(world, (engine) => restoreSnapshot(takeSnapshot(engine))).isUpgraded).toBe(false);
  const later = upgrade(world, (engine) => {
    const snapshot = takeSnapshot(engine);
    snapshot.write("TIMERS", snapshot.indexOf("timers that call a function"));
    return restoreSnapshot(snapshot);
  });
  expect([later.isUpgraded, later.restart]).toEqual([true, []]);
  expect(texts([...later.say("N"), ...later.say("Other")])).toEqual(["1 2", "2 2"]);
  expect(takeSnapshot(later.engine).includes("TIMERS that call")).toBe(false);
});

test("set-up may ask and register again, and may not give, store or command", () => {
  const verdict = (name) => runsAgain(API.find((each) => each.name === name));
  const allowed = ["GetX", "CastToNPC", "get_data", "keep", "start_loop", "register_npc_event", "end_loop"];
  allowed.push("VariableExists", "popuptable", "secondstotime", "prepare", "fetchrow_array", "WriteInt8");
  const muted = [
    "CheckHandin",
    "CreateExpeditionFromTemplate",
    "SendToAll",
    "commit",
    "summonitem",
    "set_data",
    "delete_data",
    "CastSpell",
    "CreateExpedition",
    "TakeMoneyFromPP",
    "depop",
    "PushItemOnCursor",
    "CompleteTask",
    "send_signal",
  ];
  expect([...allowed, ...muted].filter(verdict)).toEqual(allowed);
});
