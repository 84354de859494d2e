import fc from "fast-check";
import { expect, test } from "vitest";
import { takeSnapshot } from "../../../engine/host/snapshot/index.ts";
import { testWorld } from "../../support/world.ts";
import { texts, upgrade } from "./support.ts";

/** `fill` runs once with the kept object `s`. Returns what `show` gives before and after an upgrade. */
function keepThrough(fill, show, files = {}, topLevel = "") {
  const world = testWorld({
    ...files,
    "N.js": `const s = quest.keep("s", {}); ${topLevel}
      export function EVENT_SAY({ text, client, npc }) {
        if (text === "fill") { ${fill} } else quest.say(JSON.stringify(${show}));
      }`,
  });
  world.spawn("N");
  world.say("N", "fill");
  expect(world.errors()).toEqual([]);
  const later = upgrade(world);
  return { before: texts(world.say("N").effects), after: texts(later.say("N")), later };
}

test.each([
  [
    "odd numbers",
    "s.v = [NaN, -0, 1.5, -Infinity, 2 ** 31, -7]",
    "s.v.map((n) => (Object.is(n, -0) ? '-0' : String(n)))",
  ],
  ["null and undefined", "s.a = null; s.b = undefined; s.c = true", "Object.entries(s).map(String)"],
  ["big integers", "s.v = [0n, -5n, 2n ** 31n, -(2n ** 100n) + 1n]", "s.v.map((n) => typeof n + n)"],
  ["any text", "s.v = ['', 'é€\\0\\ud800', 'x'.repeat(99) + '€']; s['€'.repeat(50)] = 1", "s"],
  [
    "text that was joined",
    "s.v = 'ab'.repeat(9000); for (let i = 0; i < 9; i++) s.v += s.v + i",
    "[s.v.length, s.v.slice(-20)]",
  ],
  ["the order of keys", "Object.assign(s, { b: 1, 7: 2, a: 3, 2: 4 }); delete s.b; s.b = 5", "s"],
  ["a key called __proto__", `s.v = JSON.parse('{"__proto__":{"a":1}}')`, "[Object.keys(s.v), s.v.a]"],
  ["an object with no prototype", "s.v = Object.create(null); s.v.a = 1", "[s.v, Object.getPrototypeOf(s.v)]"],
  [
    "arrays with holes",
    "s.v = [1, , 3]; s.v[900] = 4; s.v.tag = 'x'; s.w = new Array(5)",
    "[Object.entries(s.v), s.v.length, s.w.length, 0 in s.w]",
  ],
  [
    "maps and sets",
    "s.m = new Map([[1, 'a'], [s, 'b'], [3, 'c']]); s.m.delete(1); s.t = new Set([3, s.m])",
    "[[...s.m.values()], s.m.get(s), s.t.has(s.m), s.t.size]",
  ],
  ["dates", "s.v = [new Date(), new Date(NaN), new Date(-1e13)]", "s.v.map((date) => String(date.getTime()))"],
  ["cycles and shared references", "s.self = s; s.a = [[]]; s.b = s.a[0]", "[s.self === s, s.a[0] === s.b]"],
  [
    "frozen and sealed data",
    "s.v = [Object.freeze([1, 2]), Object.seal({ a: 1 }), Object.freeze({ b: 2 })]",
    "[s.v, s.v.map(Object.isFrozen), s.v.map(Object.isSealed)]",
  ],
  [
    "symbols",
    "const own = Symbol('own'); s.v = [own, { [own]: 1 }, Symbol.for('all')]",
    "[String(s.v[0]), s.v[1][s.v[0]], s.v[2] === Symbol.for('all')]",
  ],
  ["regular expressions", "s.v = /a(?<b>.)/gis; s.v.lastIndex = 2", "[String(s.v), s.v.lastIndex]"],
  ["errors", "s.v = new Error('no')", "[s.v instanceof Error, s.v.message]"],
  [
    "typed arrays",
    "s.v = new Int16Array(400).fill(-3); s.w = new DataView(s.v.buffer, 2, 4); s.f = Float64Array.of(0.5)",
    "[s.v[399], s.v.length, s.w.getInt16(0, true), s.w.byteLength, s.w.buffer === s.v.buffer, s.f[0]]",
  ],
  [
    "handles",
    "s.who = new Map([[client, npc]]); s.bag = client.GetInventory()",
    "[s.who.get(client) === npc, s.bag === client.GetInventory(), s.who.get(client).GetID()]",
  ],
  [
    "the handle of one who has left",
    "s.v = $entity_list.GetMobByID(quest.spawn2(9, 0, 0, 0, 0, 0, 0)); s.v.Depop()",
    "[s.v.valid, String(s.v)]",
  ],
  [
    "a chain of any depth",
    "s.v = {}; for (let i = 0; i < 5000; i++) s.v = { next: s.v }",
    "(() => { let n = 0; for (let at = s.v; at.next; at = at.next) n++; return n; })()",
  ],
])("an upgrade keeps %s", (_, fill, show) => {
  const { before, after, later } = keepThrough(fill, show);
  expect(before[0]).toMatch(/^[[{\d]/);
  expect(after).toEqual(before);
  expect(later.losses).toEqual([]);
});

test("an upgrade keeps any JSON", () => {
  const values = fc.sample(fc.jsonValue({ stringUnit: "binary" }), { seed: 1, numRuns: 150 });
  const { after } = keepThrough(`s.v = JSON.parse(${JSON.stringify(JSON.stringify(values))})`, "s.v");
  expect(after).toEqual([JSON.stringify(values)]);
});

test("an upgrade keeps data that fills most of the zone's memory", () => {
  const files = { "world.yaml": "limits: { memory: 4MiB, fuel: 50000000 }" };
  const fill = "s.v = []; for (let i = 0; i < 15000; i++) s.v.push({ i, name: 'n' + i })";
  const { after, later } = keepThrough(fill, "[s.v.length, s.v.at(-1)]", files, "s.loads = (s.loads ?? 0) + 1;");
  expect([after, later.losses]).toEqual([['[15000,{"i":14999,"name":"n14999"}]'], []]);
});

test("one long text in many places, or a text far longer than the heap, is stored once", () => {
  const fill =
    "const long = 'x'.repeat(1e5); s.v = Array(2000).fill(long); s.w = long; for (let i = 0; i < 12; i++) s.w += s.w";
  const { after, later } = keepThrough(fill, "[s.v[1999].length, s.w.length]");
  expect(after).toEqual(["[100000,409600000]"]);
  expect(takeSnapshot(later.engine).length).toBeLessThan(2_000_000);
});

test("what is not data is left out and named, and none of its code runs", () => {
  const fill = `s.n = 1; s.f = () => 1; s.p = new Proxy({}, { ownKeys() { for (;;); } });
    s.pet = new (class { legs = 4; })(); Object.defineProperty(s, "g", { enumerable: false, get() { for (;;); } })`;
  const { after, later } = keepThrough(fill, "[s.n, typeof s.f, typeof s.p, s.pet]");
  expect(after).toEqual(['[1,"undefined","undefined",{"legs":4}]']);
  expect(later.losses).toEqual(
    ["a function, promise or other value that is not data", "the class of an object", "a getter or setter"].map(
      (what) => `harbor, zones/harbor/N.js: The upgrade left ${what} out of the kept data "s".`,
    ),
  );
});

test("taking a snapshot leaves the heap as it was", () => {
  const { engine } = keepThrough("s.v = new Map([[1, { a: 'b' }]])", "1").later;
  expect(takeSnapshot(engine).equals(takeSnapshot(engine))).toBe(true);
});
