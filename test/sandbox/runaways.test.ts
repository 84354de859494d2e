import { describe, expect, test } from "vitest";
import { testWorld } from "../support/world.ts";
import { RUNAWAYS } from "./runaways.ts";

const NEIGHBOUR = `
let count = 0;
export function EVENT_SPAWN({ npc }) {
  quest.start_loop(4, 2, (n) => quest.say("loop " + n));
  quest.register_signal(npc, "EVENT_SIGNAL", () => quest.say("heard"));
}
export async function EVENT_SAY({ text }) {
  quest.say("count " + ++count);
  if (text !== "wait") return;
  await quest.wait(5);
  quest.say("waited for " + $name + " " + count);
}`;

const rogue = (code, event = "EVENT_SAY") => `// A handler that never ends.
export async function ${event}() {
  quest.emote("begins");
  ${code};
  ${code.includes("f()") ? "" : 'quest.say("survived");'}
}`;

function playBeside(files, disturb) {
  const world = testWorld({ "Neighbour.js": NEIGHBOUR, ...files });
  world.spawn("Neighbour");
  world.say("Neighbour", "wait");
  disturb(world);
  world.say("Neighbour");
  world.play({ event: "EVENT_SIGNAL", npc: "Neighbour", signal: 1 });
  world.advance(10_000);
  return world;
}

const UNDISTURBED = ["count 1", "count 2", "heard", "loop 1", "waited for Aria 2", "loop 2"];
const spokenBy = (world, from) =>
  world
    .of("say")
    .filter((effect) => effect.from === from)
    .map(({ text }) => text);

describe.each(Object.entries(RUNAWAYS))("%s", (_name, code) => {
  const play = () =>
    playBeside({ "Rogue.js": rogue(code) }, (world) => {
      world.spawn("Rogue");
      world.say("Rogue");
    });

  test("ends with one located error, spares its neighbour, and does so the same way twice", () => {
    const world = play();
    expect(world.errors()).toMatchObject([
      { kind: "limit", file: "zones/harbor/Rogue.js", line: code.includes("resolve(this)") ? 2 : 4 },
    ]);
    expect(world.of("emote")).toHaveLength(1);
    expect(spokenBy(world, "Rogue")).toEqual([]);
    expect(spokenBy(world, "Neighbour")).toEqual(UNDISTURBED);
    expect(JSON.stringify(play().effects)).toBe(JSON.stringify(world.effects));
  });

  test("nested in another handler, it costs that handler nothing", () => {
    const summoner = `
      let before = 0;
      export async function EVENT_SAY() {
        const local = [++before];
        quest.spawn2(7, 0, 0, 0, 0, 0, 0);
        quest.say("after " + local + " " + $text);
        await null;
        quest.say("later " + $text);
      }`;
    const world = playBeside({ "7.js": rogue(code, "EVENT_SPAWN"), "Summoner.js": summoner }, (each) => {
      each.spawn("Summoner");
      each.say("Summoner", "come");
    });
    expect(world.errors()).toMatchObject([{ kind: "limit", file: "zones/harbor/7.js" }]);
    expect(spokenBy(world, "Summoner")).toEqual(["after 1 come", "later come"]);
    expect(spokenBy(world, "Neighbour")).toEqual(UNDISTURBED);
  });
});

const HANG = RUNAWAYS["indexOf on a huge length"];

test("what a hard-stopped handler started in other scripts goes on", () => {
  const world = testWorld({
    "Rogue.js": `export function EVENT_SAY() { quest.spawn2(7, 0, 0, 0, 0, 0, 0); ${HANG}; }`,
    "7.js": `let born = 0;
      export async function EVENT_SPAWN() { born++; await quest.wait(1); quest.say("born " + born); }`,
  });
  world.spawn("Rogue");
  world.say("Rogue");
  world.say("Rogue");
  world.advance(1000);
  expect(spokenBy(world, "7")).toEqual(["born 2", "born 2"]);
});

test("a handler that runs on even when stopped at its last call is undone whole", () => {
  const stubborn = "const n = 7n ** 30000n, m = n * n * n * n; (async () => quest.say('last call'))(); m * m * m";
  const world = playBeside({ "Rogue.js": `export function EVENT_SAY() { ${stubborn}; }` }, (each) => {
    each.spawn("Rogue");
    each.say("Rogue");
  });
  expect(world.errors()).toMatchObject([{ kind: "limit" }]);
  expect(spokenBy(world, "Neighbour")).toEqual(UNDISTURBED);
});

test("a rewind is exact long after the first checkpoint", () => {
  const world = testWorld({
    "Counter.js": `const seen = new Map();
      export function EVENT_SAY({ text }) { seen.set(text, Math.random()); quest.say(seen.size + " " + seen.get("0")); }`,
    "Rogue.js": `export function EVENT_SAY() { ${HANG}; }`,
  });
  world.spawn("Counter");
  world.spawn("Rogue");
  for (let n = 0; n < 5000; n++) world.say("Counter", String(n));
  const first = world.take()[0].split(" ")[1];
  world.say("Rogue");
  world.say("Counter", "last");
  expect(world.take().at(-1)).toBe(`5001 ${first}`);
});

test("a top level that never ends fails to load, and the zone goes on", () => {
  const world = playBeside({ "Rogue.js": `\n${HANG};\nexport function EVENT_SPAWN() { quest.say("no"); }` }, (each) =>
    each.spawn("Rogue"),
  );
  expect(world.errors()).toMatchObject([{ kind: "limit", line: 2 }]);
  expect(world.of("say").map(({ text }) => text)).toEqual(UNDISTURBED);
});

describe("memory", () => {
  const SMALL = { "world.yaml": "limits: { memory: 8MiB }" };
  const ALLOCATES = `export function EVENT_SAY() { globalThis.Uint8Array && (last = new Uint8Array(1500000)); quest.say("fine"); } let last;`;

  test.each([
    [
      "in its own variable",
      { "Hoarder.js": "const all = []; export function EVENT_SAY() { all.push(new Uint8Array(1000000)); }" },
    ],
    [
      "in kept data",
      { "Hoarder.js": "export function EVENT_SAY() { quest.keep('all', []).push('x'.repeat(1000000)); }" },
    ],
    [
      "in pending waits",
      {
        "Hoarder.js":
          "export async function EVENT_SAY() { const a = new Uint8Array(1000000); await quest.wait(999); print(a); }",
      },
    ],
    [
      "in a shared module",
      {
        "scripts/sack.js": "export const all = [];",
        "Hoarder.js":
          "import { all } from 'scripts/sack'; export function EVENT_SAY() { all.push(new Uint8Array(1000000)); }",
      },
    ],
  ])("a script that hoards %s is named and restarted, though another made the last allocation", (_where, files) => {
    const world = playBeside({ ...SMALL, ...files, "Innocent.js": ALLOCATES }, (each) => {
      each.spawn("Hoarder");
      each.spawn("Innocent");
      for (let n = 0; n < 7; n++) each.say("Hoarder");
      expect(each.errors()).toEqual([]);
      each.say("Innocent");
      each.say("Hoarder");
    });
    expect(world.errors()).toMatchObject([
      { kind: "limit", file: "zones/harbor/Hoarder.js", text: expect.stringContaining("limits.memory") },
    ]);
    expect(spokenBy(world, "Innocent")).toEqual(["fine"]);
    expect(spokenBy(world, "Neighbour")).toEqual(UNDISTURBED);
    expect(world.engine.world.zones.get("harbor").runner.guest.sandbox.bytesUsed).toBeLessThan(4_000_000);
  });

  test("cyclic garbage is collected by its real size", () => {
    const world = testWorld({
      ...SMALL,
      "Churn.js": "export function EVENT_SAY() { const a = { big: new Uint8Array(500000) }; a.a = a; }",
    });
    world.spawn("Churn");
    for (let n = 0; n < 100; n++) world.say("Churn");
    expect(world.errors()).toEqual([]);
  });

  test("running out cannot be caught", () => {
    const world = testWorld({
      ...SMALL,
      "Big.js": "export function EVENT_SAY() { try { new ArrayBuffer(20e6); } catch { quest.say('caught'); } }",
    });
    world.spawn("Big");
    world.say("Big");
    expect(world.texts()).toEqual(["error: EVENT_SAY ran out of the zone's 8 MiB of memory (limits.memory)."]);
  });
});

test("handlers that one event wakes have a budget each, and the event has a bound", () => {
  const play = (sleepers) => {
    const world = testWorld({
      "world.yaml": "limits: { fuel: 100000 }",
      "Choir.js": `const cue = Promise.withResolvers();
        export async function EVENT_SPAWN() { await cue.promise; while (quest.budget() > 0.2); quest.say("la"); }
        export function EVENT_SAY() { cue.resolve(); }`,
    });
    for (let n = 0; n < sleepers; n++) world.spawn("Choir");
    world.say("Choir");
    return world;
  };
  expect(play(5).texts()).toEqual(Array(5).fill("la"));
  expect(play(100).errors()).toMatchObject([{ text: expect.stringContaining("limits.cascade_budgets") }]);
});

// Where Node's own stack ends depends on the machine, and reaching it is a hard stop that no script can catch.
test.each([
  "const f = () => f() + 1; f()",
  "let f = () => 1; for (let i = 0; i < 2000; i++) f = f.bind(); f()",
  "function* g() { yield* g(); } [...g()]",
  "const o = { get x() { return this.x; } }; o.x",
  "const f = () => [1, 2].sort(f); f()",
  "const f = () => 'a'.replace(/a/, f); f()",
  "let a = []; for (let i = 0; i < 20000; i++) a = [a]; JSON.stringify(a)",
  "let p = {}; for (let i = 0; i < 20000; i++) p = new Proxy(p, {}); p.x",
  "eval('('.repeat(50000))",
  "new RegExp('(?:'.repeat(50000))",
])("recursion meets the sandbox's own guard first: %s", (code) => {
  const world = testWorld({
    "A.js": `export function EVENT_SPAWN() { try { ${code} } catch (e) { print(e.message); } }`,
  });
  world.spawn("A");
  expect(world.texts()).toEqual(["stack overflow"]);
});

test("an endless promise chain is located, wherever in a link its fuel runs out", () => {
  const lines = Array.from({ length: 12 }, (_, step) => {
    const world = testWorld({
      "world.yaml": `limits: { fuel: ${200_000 + 150 * step} }`,
      "Rogue.js": rogue(RUNAWAYS["an endless promise chain"]),
    });
    world.spawn("Rogue");
    world.say("Rogue");
    return world.errors().map(({ line }) => line);
  });
  expect(lines).toEqual(Array(12).fill([4]));
});

test.each([
  ["const a = [];", "for (;;) a.push({ x: 1 });", ""],
  ['quest.say(String("go"));', "while (true) Math.abs(1);", "quest.say(1);"],
  ["const f = () => 1;", "do f(); while (true);", "for (const n of [1]) f();"],
  ["", '/^(a+)+$/.test("a".repeat(40) + "!");', "for (let n = 0; n < 3; n++);"],
])("%s %s %s is located, wherever its fuel runs out", (...statements) => {
  const lines = Array.from({ length: 8 }, (_, step) => {
    const world = testWorld({
      "world.yaml": `limits: { fuel: ${300_000 + 7001 * step} }`,
      "Rogue.js": `export async function EVENT_SAY() {\n${statements.join("\n")}\n}`,
    });
    world.spawn("Rogue");
    world.say("Rogue");
    return world.errors().map(({ line }) => line);
  });
  expect(lines).toEqual(Array(8).fill([3]));
});
