// A script fills a limit that it shares. Its neighbour must get what it gets in a run without that script's work.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { testWorld } from "../support/world.ts";

const HOG = "zones/harbor/Hog.js";
const TIMERS = "timers: 60";
const ENTITIES = "entities: 60";
const STORED = "stored_size: 16KiB";
const TEXT = "memory: 4MiB";
const BOX = "0, 1, 0, 1, 0, 1";
const IMPORTS = `import { add_timer } from "questhost/timers"; import { hoard } from "scripts/hoard";`;
const MODULE = "export function hoard(n) { quest.settimer('m' + n, 9000); }";

/** What takes one more of a limit. `n` is a number of its own, and `big` a long text. */
const TAKERS = {
  "named timers": [TIMERS, "quest.settimer('t' + n, 9000)"],
  loops: [TIMERS, "quest.start_loop(9000, 1, () => {})"],
  waits: [TIMERS, "quest.wait(9000)"],
  listeners: [TIMERS, "quest.register_signal(npc, 's' + n, () => {})"],
  "queued signals": [TIMERS, "quest.signalwith(99, n, 9000000)"],
  "jobs of a built-in module": [TIMERS, "add_timer(() => {}, 9000)"],
  "timers of a shared module": [TIMERS, "hoard(n)"],
  awaits: [TIMERS, "(async () => { await new Promise(() => {}); })()"],
  NPCs: [ENTITIES, "quest.spawn2(99, 0, 0, 0, 0, 0, 0)"],
  "ground objects": [ENTITIES, "quest.creategroundobject(5, 0, 0, 0, 0, 0)"],
  doors: [ENTITIES, "quest.createdoor('gate', 0, 0, 0, 0)"],
  areas: [ENTITIES, `quest.add_area(n, 1, ${BOX})`],
  spells: [ENTITIES, "npc.SpellFinished(n, npc)", "spells: {SPELLS}"],
  buckets: [STORED, "quest.set_data('k' + n, 'v')"],
  "quest globals": [STORED, "quest.setglobal('k' + n, 'v', 7, 'F')"],
  instances: [STORED, "quest.CreateInstance('dunes', 0, 9000)"],
  "entity variables": [TEXT, "npc.SetEntityVariable('k' + n, big)"],
  "timers' names": [TEXT, "quest.settimer(big + n, 9000)"],
  "signals' names": [TEXT, "quest.register_signal(npc, big + n, () => {})"],
};

function script(first, body) {
  return `${IMPORTS} let n = ${first}; const big = "x".repeat(50000);
    export function EVENT_SAY({ npc, text }) { for (let i = 0; i < Number(text); i++) { n++; ${body}; } quest.say("done"); }`;
}

function worldOf([limits, take, yaml = ""], options = {}) {
  const spells = [0, 1000, 2000, 3000].flatMap((base) => Array.from({ length: 90 }, (_, n) => `${base + n + 1}: {}`));
  const files = {
    "world.yaml": `limits: { ${limits} }\n${yaml.replace("SPELLS", spells.join(", "))}`,
    "scripts/hoard.js": MODULE,
    "N.js": script(0, take),
    "Hog.js": script(1000, take),
    "Hog2.js": script(2000, take),
    "Hog3.js": script(3000, take),
    "zones/dunes/Far.js": script(1000, take),
  };
  const world = testWorld(files, options);
  for (const npc of ["N", "Hog", "Hog2", "Hog3"]) world.spawn(npc);
  world.join();
  return world;
}

/** Four turns are one more than would switch it off. New ids are left out, as the hog has taken some. */
function visitNeighbour(world) {
  const effects = [1, 2, 3, 4].flatMap(() => world.say("N", "1").effects);
  effects.push(...world.join("Bram").effects, ...world.spawn("Late").effects);
  return effects
    .filter(({ file }) => !/Hog|Far/.test(file ?? ""))
    .map(({ object, ...rest }) => (rest.effect === "spawn" ? { ...rest, entity: undefined } : rest))
    .map((effect) => (effect.name === "CreateInstance" ? effect.name : effect));
}

function blamed(world) {
  return [
    ...new Set(
      world.errors().map(({ file, text }) => /(\S+)(, which called it| has had its share)/.exec(text)?.[1] ?? file),
    ),
  ];
}

describe.each(Object.entries(TAKERS))("%s", (_name, taker) => {
  const FILLINGS = {
    "at once": (world) => world.say("Hog", "500"),
    slowly: (world) => {
      for (let turn = 0; turn < 300 && world.errors().length === 0; turn++) world.say("Hog", "2");
    },
    "before a reload": (world) => {
      world.say("Hog", "500");
      world.reload("Hog.js", "export function EVENT_RELOAD() {}");
    },
  };

  test.each(Object.entries(FILLINGS))("filled %s, they cost the neighbour nothing", (_how, fill) => {
    const calm = visitNeighbour(worldOf(taker));
    expect(calm.filter(({ text }) => text === "done")).toHaveLength(4);
    const world = worldOf(taker);
    fill(world);
    expect(visitNeighbour(world)).toEqual(calm);
    expect(blamed(world)).toEqual([HOG]);
  });

  test("three hogs are each refused, and leave the neighbour room", () => {
    const world = worldOf(taker);
    for (const hog of ["Hog", "Hog2", "Hog3"]) world.say(hog, "500");
    expect(visitNeighbour(world)).toEqual(visitNeighbour(worldOf(taker)));
    expect(blamed(world)).toEqual([HOG, "zones/harbor/Hog2.js", "zones/harbor/Hog3.js"]);
  });
});

test("a lone script can use a whole limit, and is named once when a neighbour then needs more", () => {
  const world = worldOf(TAKERS["named timers"]);
  world.say("Hog", "60");
  expect(world.take()).toEqual(["done"]);
  visitNeighbour(world);
  expect(world.errors()).toMatchObject([{ file: HOG, text: expect.stringContaining("Hog.js holds 60 of the zone's") }]);
});

test("a script that has had its share of the reserve is refused, but takes no strike", () => {
  const world = worldOf(TAKERS["named timers"]);
  world.say("Hog", "60");
  for (let turn = 0; turn < 5; turn++) world.say("N", "100");
  expect(world.of("notice")).toEqual([]);
  expect(world.errors().at(-1).text).toContain("Hog.js holds 60");
  expect(world.engine.world.zones.get("harbor").timerCount).toBe(90);
});

test("what a script gives back is no longer held against it", () => {
  const world = worldOf([TIMERS, "quest.set_timeout(1, () => {})"]);
  world.say("N", "60");
  world.advance(2000);
  world.say("Hog", "60");
  world.say("N", "5");
  expect(blamed(world)).toEqual([HOG]);
});

describe("stored data", () => {
  test("a hog in another zone is the one that is named", () => {
    const world = worldOf(TAKERS.buckets);
    world.spawn("Far", { zone: "dunes" });
    world.join("Cleo", { zone: "dunes" });
    world.say("Far", "500", { player: "Cleo" });
    world.play({ event: "spawn", npc: "Other", zone: "harbor" });
    expect(visitNeighbour(world)).toEqual(visitNeighbour(worldOf(TAKERS.buckets)));
    expect(blamed(world)).toEqual(["zones/dunes/Far.js"]);
  });

  test("a hog is still known after a restart", () => {
    const folder = mkdtempSync(join(tmpdir(), "questhost-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const db = join(folder, "quests.db");
    const before = worldOf(TAKERS.buckets, { db });
    before.say("Hog", "500");
    before.engine.close();
    const world = worldOf(TAKERS.buckets, { db });
    expect(visitNeighbour(world)).toEqual(visitNeighbour(worldOf(TAKERS.buckets)));
    world.reload("Hog.js", script(5000, TAKERS.buckets[1]));
    expect(world.say("Hog", "1").effects).toMatchObject([{ effect: "error", file: HOG }]);
    expect(blamed(world)).toEqual([HOG]);
  });

  test("data whose writer is not known blames nobody", () => {
    const world = worldOf(TAKERS.buckets);
    world.play({ event: "stored", key: "old", value: "x".repeat(15_900) });
    expect(visitNeighbour(world)).toEqual(visitNeighbour(worldOf(TAKERS.buckets)));
    expect(world.errors()).toEqual([]);
  });
});

test("a hog's corpses make room for each other, and not at the cost of the neighbour's", () => {
  const world = worldOf([ENTITIES, "$entity_list.GetMobID(quest.spawn2(n > 1000 ? 99 : 98, 0, 0, 0, 0, 0, 0)).Kill()"]);
  world.say("N", "1");
  world.say("Hog", "200");
  const { corpses } = world.engine.world.zones.get("harbor").entities;
  expect(world.errors()).toEqual([]);
  expect([corpses.size, corpses.values().next().value.typeId]).toEqual([60, 98]);
});

test("a hog's windows leave the neighbour's room to open", () => {
  const opener = `import { define_window, Window } from "questhost/ui";
    const window = define_window($NAME, { ui_state: "always", view: () => <Window title="w" /> });
    export function EVENT_SAY({ client, text }) { for (let n = 0; n < Number(text); n++) window.open(client, { key: "k" + n }); }`;
  const play = (windows) => {
    const files = { "N.tsx": opener.replace("$NAME", '"n"'), "Hog.tsx": opener.replace("$NAME", '"hog"') };
    const world = testWorld({ "world.yaml": "limits: { windows: 8 }", ...files });
    for (const npc of ["N", "Hog"]) world.spawn(npc);
    world.say("Hog", windows);
    return [world.of("window_refused").length, world.say("N", "1").effects.map(({ id, ...rest }) => rest)];
  };
  const [, calm] = play("0");
  expect(calm).toMatchObject([{ effect: "window_open" }]);
  expect(play("10")).toEqual([2, calm]);
});

test("a hog's say links do not push out the neighbour's", () => {
  const world = testWorld({
    "N.js": `export function EVENT_SAY({ text }) { quest.say(text === "Hail" ? quest.saylink("open sesame", false, "door") : text); }`,
    "Hog.js":
      "let n = 0; export function EVENT_SAY() { for (let i = 0; i < 1000; i++) quest.saylink('x', false, 'l' + n++); }",
  });
  for (const npc of ["N", "Hog"]) world.spawn(npc);
  world.say("N");
  for (let turn = 0; turn < 5; turn++) world.say("Hog");
  world.play({ event: "link", player: "Aria", npc: "N", text: "door" });
  expect(world.texts()).toEqual(["door", "open sesame"]);
});

describe("work", () => {
  const BURN = "while (quest.budget() > 0.2);";
  function play(limits, hog, neighbour, turns = 4) {
    const world = testWorld({ "world.yaml": `limits: { ${limits} }`, "Hog.js": hog, "N.js": neighbour });
    world.spawn("Hog", { npc_id: 1 });
    world.spawn("N", { npc_id: 2 });
    for (let turn = 0; turn < turns; turn++) world.say("N");
    return world;
  }

  test.each([
    ["events", "cascade: 40", ""],
    ["fuel", "fuel: 200000, cascade_budgets: 5", BURN],
  ])("a cascade that a hog fills with %s still carries the neighbour's signals", (_what, limits, work) => {
    const neighbour = `export function EVENT_SAY() { quest.signal(1); quest.signalwith(2, 1); }
      export async function EVENT_SIGNAL({ signal }) { await null; await null; quest.say(signal); if (signal < 8) quest.signalwith(2, signal + 1); }`;
    const hog = `export function EVENT_SIGNAL() { ${work} for (let n = 0; n < 3; n++) quest.signal(1); }`;
    const world = play(limits, hog, neighbour);
    expect(world.of("say")).toEqual(play(limits, "", neighbour).of("say"));
    expect(blamed(world)).toEqual([HOG]);
  });

  test("a flood of signals is its sender's fault", () => {
    const hog = "export function EVENT_SIGNAL() { for (let n = 0; n < 100; n++) quest.signal(2); }";
    const neighbour =
      "export function EVENT_SAY() { quest.say('here'); quest.signal(1); } export function EVENT_SIGNAL() {}";
    const world = play("cascade: 40", hog, neighbour, 5);
    expect(world.of("say")).toHaveLength(5);
    expect(blamed(world)).toEqual([HOG]);
  });

  test("the load of a flood of signals switches off the sender", () => {
    const hog = "export function EVENT_SPAWN() { quest.start_loop(0.01, -1, () => quest.signal(2)); }";
    const neighbour = `export function EVENT_SAY() { quest.say('here'); } export function EVENT_SIGNAL() { ${BURN} }`;
    const world = play("fuel: 20000, load: 600000", hog, neighbour, 0);
    world.advance(5000);
    expect(world.say("N").effects).toMatchObject([{ text: "here" }]);
    expect(world.errors()).toMatchObject([{ file: HOG, text: expect.stringContaining("limits.load") }]);
  });

  test("load can be set below twelve budgets", () => {
    const hog =
      "export function EVENT_SPAWN() { quest.start_loop(0.01, -1, () => { for (let n = 0; n < 9000; n++); }); }";
    const world = play("load: 100000, load_budgets: 0", hog, "", 0);
    world.advance(2000);
    expect(world.texts()).toEqual([expect.stringContaining("more than 100000 fuel in one second")]);
  });

  test("a bystander at the bottom of a hog's recursion takes no strike", () => {
    const hog = `export function EVENT_SAY({ npc }) { npc.SetEntityVariable("a", "" + Math.random()); }
      export const EVENT_ENTITY_VARIABLE_SET = EVENT_ENTITY_VARIABLE_UPDATE; let depth = 0;
      export function EVENT_ENTITY_VARIABLE_UPDATE({ npc, entity_list }) {
        (++depth % 3 ? npc : entity_list.GetNPCByNPCTypeID(2)).SetEntityVariable("a", "" + depth); }`;
    const neighbour = `export function EVENT_SAY() { quest.say("here"); } export const EVENT_ENTITY_VARIABLE_SET = EVENT_ENTITY_VARIABLE_UPDATE;
      export function EVENT_ENTITY_VARIABLE_UPDATE({ npc }) { npc.SetEntityVariable("b", "1"); }`;
    const world = play("nesting: 5", hog, neighbour, 0);
    for (let turn = 0; turn < 4; turn++) world.say("Hog");
    expect(world.errors()[0].text).toContain(`It is ${HOG} that recurses.`);
    expect(world.say("N").effects).toMatchObject([{ text: "here" }]);
  });

  test.each([
    ["its own variable", "const kept = [];"],
    ["quest.keep", "const kept = quest.keep('kept', []);"],
  ])("sandbox memory that is slowly filled through %s costs the neighbour nothing", (_where, declaration) => {
    const neighbour =
      "let n = 0; export function EVENT_SAY() { quest.say(++n + ' ' + new Uint8Array(400000).length); }";
    const run = (bytes) => {
      const hog = `${declaration} export function EVENT_SAY() { kept.push(new Uint8Array(${bytes})); }`;
      const world = play("memory: 4MiB", hog, neighbour, 0);
      for (let turn = 0; turn < 40; turn++) for (const npc of ["Hog", "N"]) world.say(npc);
      return world;
    };
    const world = run(200_000);
    expect(world.of("say")).toEqual(run(0).of("say"));
    expect(blamed(world)).toEqual([HOG]);
  });
});

test("conditions in made-up zones start only so many, and a real zone still gets a neighbour's", () => {
  const world = testWorld({
    "Hog.js":
      'export function EVENT_SAY() { for (let n = 0; n < 700; n++) quest.spawn_condition("nowhere" + n, 0, 1, 1); }',
    "N.js": 'export function EVENT_SAY() { quest.spawn_condition("dunes", 0, 1, 1); }',
    "zones/dunes/zone.yaml": "spawns: [{ npc: Gull, condition: 1 }]",
  });
  for (const npc of ["Hog", "N"]) world.spawn(npc);
  world.say("Hog");
  expect(world.engine.world.zones.size).toBe(500);
  expect(world.say("N").effects).toContainEqual(expect.objectContaining({ effect: "spawn", zone: "dunes" }));
});
