import { describe, expect, test } from "vitest";
import { testWorld } from "../support/world.ts";

function run(code) {
  const world = testWorld({ "A.js": `export async function EVENT_SPAWN({ npc }) { ${code} }` });
  world.spawn("A");
  return world.take();
}

test.each([
  "Array.prototype.push = () => 0",
  "Object.prototype.polluted = 1",
  "Object.prototype.toString = () => ''",
  "String.prototype.findi = () => true",
  "Math.random = () => 4",
  "JSON.parse = null",
  "Promise.prototype.then = null",
  "Date.now = () => 0",
  "globalThis.shared = 1",
  "undeclared = 1",
  "quest.say = () => {}",
  "delete quest.say",
  "console.log = null",
  "npc.mine = 1",
  "Object.getPrototypeOf(npc).GetNPCTypeID = null",
  "Object.setPrototypeOf(quest, null)",
  "Object.getPrototypeOf([].values()).next = null",
  "Object.getPrototypeOf(async () => {}).shared = 1",
  "Object.getPrototypeOf(Uint8Array.prototype).shared = 1",
  "quest.say.shared = 1",
  "$text = 'mine'",
])("a script cannot change what others see: %s", (code) => {
  expect(run(`${code}; print("done");`)).toEqual([expect.stringMatching(/^error: /)]);
});

test("all that a script can reach from the globals is frozen", () => {
  const code = `
    const seen = new Set(), open = [], pending = [["globalThis", globalThis], ["npc", npc]];
    while (pending.length) {
      if (quest.budget() < 0.2) await quest.sleep();
      const [path, value] = pending.pop();
      if (Object(value) !== value || seen.has(value)) continue;
      seen.add(value);
      if (!Object.isFrozen(value)) open.push(path);
      pending.push([path + ".__proto__", Object.getPrototypeOf(value)]);
      for (const key of Reflect.ownKeys(value)) {
        const { value: inner, get, set } = Object.getOwnPropertyDescriptor(value, key);
        for (const part of [inner, get, set]) pending.push([path + "." + String(key), part]);
        if (get && value === globalThis && !key.startsWith("$")) pending.push([key, value[key]]);
      }
    }
    print(seen.size > 500, open);`;
  const world = testWorld({ "A.js": `export async function EVENT_SPAWN({ npc }) { ${code} }` });
  world.spawn("A");
  world.advance(10_000);
  expect(world.take()).toEqual(["true []"]);
});

test("ordinary code works among frozen built-ins", () => {
  const code = `
    class Refused extends Error { constructor() { super("no"); this.name = "Refused"; } }
    const plain = {}; plain.toString = () => "own"; plain.constructor = 1; plain.valueOf = null;
    function Old() {} Old.prototype.toString = () => "old";
    const error = new TypeError("a"); error.message += "b";
    print(String(new Refused()), String(plain), String(new Old()), error.message);`;
  expect(run(code)).toEqual(["Refused: no own old ab"]);
});

describe("nothing outside can be reached", () => {
  test("by a global", () => {
    const names = ["process", "fetch", "std", "os", "Buffer", "setTimeout", "WebAssembly", "Atomics", "scriptArgs"];
    expect(run(`print(${JSON.stringify(names)}.filter((name) => name in globalThis));`)).toEqual(["[]"]);
  });

  test("by a constructor", () => {
    expect(run('print(quest.say.constructor("return typeof process")());')).toEqual(["undefined"]);
  });

  test.each([
    "node:fs",
    "fs",
    "../../../package.json",
    "/etc/hostname",
    "questhost/prelude",
    "questhost/../host/index",
  ])("by importing %s", (specifier) => {
    const world = testWorld({ "A.js": `import * as it from "${specifier}";\nprint(it);` });
    world.spawn("A");
    expect(world.errors()).toMatchObject([{ line: 1, text: expect.stringContaining(specifier) }]);
    expect(world.of("print")).toEqual([]);
  });

  test("by a dynamic import", () => {
    expect(run('await import("node:fs"); print("in");')).toEqual([expect.stringMatching(/^error: /)]);
    expect(run(`await eval('import("os")'); print("in");`)).toEqual([expect.stringMatching(/^error: /)]);
  });
});

test("a script's variables are its own, and a zone's too", () => {
  const counter = "var count = 0; function EVENT_SPAWN() { print(++count, typeof secret); }";
  const world = testWorld({ "global/A.js": counter, "B.js": `var secret = 1; ${counter}` });
  world.spawn("B");
  world.spawn("A");
  world.spawn("A");
  world.spawn("A", { zone: "moor" });
  expect(world.take()).toEqual(["1 number", "1 undefined", "2 undefined", "1 undefined"]);
});
