import { expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

const says = (text) => `export function EVENT_SAY() { quest.say("${text}"); }`;

function withFerryman(source, files = {}) {
  const world = testWorld({ "Ferryman.js": source, ...files });
  world.spawn("Ferryman", { npc_id: 1 });
  return world;
}

test("a named timer and a queued signal keep their time and reach the new handlers; EVENT_SPAWN does not run again", () => {
  const version = (word) => `
    export function EVENT_SPAWN() { print("spawn"); quest.settimer("depart", 60); quest.signal(1, 50000); }
    export function EVENT_TIMER() { quest.say("${word} timer"); }
    export function EVENT_SIGNAL() { quest.say("${word} signal"); }`;
  const world = withFerryman(version("old"));
  world.advance(45_000);
  world.reload("Ferryman.js", version("new"));
  world.advance(14_999);
  expect(world.take()).toEqual(["spawn", "new signal"]);
  world.advance(1);
  expect(world.take()).toEqual(["new timer"]);
});

test("module variables start again; kept data and entity variables stay", () => {
  const source = `let plain = 0; const kept = quest.keep("k", { n: 0 });
    export function EVENT_SAY({ npc }) {
      npc.SetEntityVariable("v", npc.GetEntityVariable("v") + "x");
      print(++plain, ++kept.n, npc.GetEntityVariable("v"));
    }`;
  const world = withFerryman(source);
  world.say("Ferryman");
  world.reload("Ferryman.js", source);
  world.say("Ferryman");
  expect(world.take()).toEqual(["1 1 x", "1 2 xx"]);
});

test("keep refuses code, which would outlive its version", () => {
  const world = withFerryman('export function EVENT_SPAWN() { quest.keep("k", { run() {} }); }');
  expect(world.take()).toEqual([expect.stringContaining("plain data")]);
});

const BUSY = `export async function EVENT_SPAWN({ npc }) {
  quest.start_loop(1, -1, () => quest.say("old loop"));
  quest.register_signal(npc, "EVENT_SAY", () => quest.say("old listener"));
  await quest.wait(1);
  quest.say("old wait");
}`;

test("callbacks are cancelled, and a notice says which", () => {
  const world = withFerryman(BUSY);
  world.reload("Ferryman.js", says("new"));
  world.say("Ferryman");
  world.advance(5000);
  expect(world.take()).toEqual([expect.stringMatching(/1 loop and 1 listener and 1 wait of Ferryman/), "new"]);
});

test("each living owner gets EVENT_RELOAD in place of the notice", () => {
  const world = withFerryman(BUSY);
  world.spawn("Ferryman", { npc_id: 1 });
  world.reload(
    "Ferryman.js",
    "export function EVENT_RELOAD({ mobid }) { quest.start_loop(1, 1, () => print(mobid)); }",
  );
  world.advance(5000);
  expect(world.take()).toEqual(["1", "2"]);
});

test.each([
  ["does not compile", "export function EVENT_SAY( {", "syntax"],
  ["throws as it loads", `${says("new")} quest.start_loop(1, -1, () => print("leak")); null.x;`, "runtime"],
  ["never finishes loading", `${says("new")} for (;;);`, "limit"],
  ["imports nothing", `import { x } from "scripts/nowhere"; print(x); ${says("new")}`, "runtime"],
])("a version that %s leaves the old one running, with its waits", (_what, source, kind) => {
  const world = withFerryman(
    `${says("old")} export async function EVENT_SPAWN() { await quest.wait(1); print("waited"); }`,
  );
  world.reload("Ferryman.js", source);
  world.say("Ferryman");
  world.advance(2000);
  expect(world.errors()).toMatchObject([{ kind, file: "zones/harbor/Ferryman.js" }]);
  expect(world.take().slice(1)).toEqual(["old", "waited"]);
});

test("a changed module reloads its importers, direct or not, and no others", () => {
  const importer = (from) =>
    `import { word } from "${from}"; let n = 0; export function EVENT_SAY() { print(word, ++n); }`;
  const world = withFerryman(importer("scripts/outer"), {
    "scripts/outer.js": 'export * from "./inner.js";',
    "scripts/inner.js": 'export const word = "old";',
    "scripts/apart.js": 'export const word = "apart";',
    "Other.js": importer("scripts/apart"),
  });
  world.spawn("Other");
  const both = () => ["Ferryman", "Other"].map((npc) => world.say(npc).effects[0].text);
  both();
  world.reload("scripts/inner.js", 'export const word = "new";');
  expect(both()).toEqual(["new 1", "apart 2"]);
});

test("a new or deleted file changes lookup at once", () => {
  const world = withFerryman(says("by name"), { "default.js": says("default") });
  for (const [file, source] of [
    ["1.js", says("by id")],
    ["1.js", null],
    ["Ferryman.js", null],
  ]) {
    world.reload(file, source);
    world.say("Ferryman");
  }
  expect(world.take()).toEqual(["by id", "by name", "default"]);
});

test("a script that was broken from the start works once mended, or once its module appears", () => {
  const world = withFerryman("export function (");
  world.reload("Ferryman.js", says("mended"));
  world.say("Ferryman");
  world.reload("Lost.js", 'import { word } from "scripts/late"; export function EVENT_SAY() { quest.say(word); }');
  world.spawn("Lost");
  world.reload("scripts/late.js", 'export const word = "found";');
  world.say("Lost");
  expect(world.of("say").map(({ text }) => text)).toEqual(["mended", "found"]);
});

test("a global script swaps in every zone", () => {
  const world = testWorld({ "global/Gull.js": says("old") });
  for (const zone of ["harbor", "moor"]) world.spawn("Gull", { zone });
  world.reload("global/Gull.js", says("new"));
  for (const zone of ["harbor", "moor"]) world.play({ event: "EVENT_SAY", zone, npc: "Gull", text: "" });
  expect(world.take()).toEqual(["new", "new"]);
});

test("old versions are freed", () => {
  const source = (n) =>
    `const ballast = "x".repeat(50000) + ${n}; ${BUSY} export function EVENT_RELOAD() { quest.wait(9).then(() => ballast); }`;
  const world = withFerryman(source(0));
  const used = () => {
    const { sandbox } = world.engine.world.zones.get("harbor").runner.guest;
    sandbox.collectGarbage();
    return sandbox.bytesUsed;
  };
  world.reload("Ferryman.js", source(1));
  const before = used();
  for (let n = 0; n < 100; n++) world.reload("Ferryman.js", source(n));
  expect(used() - before).toBeLessThan(1000);
});
