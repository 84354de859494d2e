import { appendFileSync, renameSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { Engine } from "../../engine/host/index.ts";
import { engineAfter, LiveSession, linesUpTo, listenersOf, rerun, timersOf } from "../../engine/live/index.ts";
import { diskWorld, eventually, parseJsonLines } from "../support/cli.ts";

const FILE = "zones/harbor/Ferryman.js";
const ferryman = (word) => `
export function EVENT_SPAWN() { quest.settimer("bell", 60); }
export function EVENT_TIMER() { quest.shout("${word} bell"); }
export function EVENT_SAY() { quest.say("${word}"); }`;

async function live(files = { [FILE]: ferryman("old") }, options = {}) {
  const world = diskWorld(files);
  const record = world.path("log.jsonl");
  const defaults = { world: world.root, paused: true, watch: true, history: true, record };
  const session = await LiveSession.open({ ...defaults, ...options });
  onTestFinished(() => session.close());
  const [effects, reloads] = [[], []];
  session.on("play", (play) => effects.push(...play.effects));
  session.on("reload", ({ file, outcome }) => reloads.push(`${outcome} ${file}`));
  session.dispatch({ event: "spawn", zone: "harbor", npc: "Ferryman" });
  session.dispatch({ event: "join", player: "Aria" });
  return {
    world,
    session,
    effects,
    reloads,
    hail: (npc = "Ferryman") =>
      session.dispatch({ event: "say", player: "Aria", npc, text: "Hail" }).effects.map(({ text }) => text),
    /** Makes a change on disk, and waits for the reloads that it should cause. */
    async after(change, ...expected) {
      reloads.length = 0;
      change();
      await eventually(() => expect(reloads).toEqual(expected));
    },
    async replayed() {
      await session.close();
      const engine = new Engine({ world: world.root });
      onTestFinished(() => engine.close());
      return parseJsonLines(world.read("log.jsonl")).flatMap((line) => engine.dispatch(line).effects);
    },
  };
}

test("the real clock fires timers by itself, and a pause holds them", async () => {
  const { session, effects } = await live(undefined, { paused: false });
  session.speed = 5000;
  await eventually(() => expect(effects.filter(({ effect }) => effect === "shout").length).toBeGreaterThan(1));
  expect(effects.filter(({ effect }) => effect === "shout").slice(0, 2)).toMatchObject([
    { t: effects[0].t + 60_000 },
    { t: effects[0].t + 120_000 },
  ]);
  session.isPaused = true;
  const { now } = session;
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(session.now).toBe(now);
});

test("the log replays exactly after edits, a broken save, a new file, a deletion and a refused line", async () => {
  const dice = "export function EVENT_SAY() { quest.say(Math.random()); }";
  const { world, session, effects, hail, after, replayed } = await live(undefined, { seed: 9 });
  session.dispatch({ event: "spawn", npc: "Gull" });
  expect([hail(), hail("Gull")]).toEqual([["old"], []]);
  session.skip(45_000);
  await after(() => world.write(FILE, ferryman("new")), `reloaded ${FILE}`);
  await after(() => world.write(FILE, "export function ("), `rejected ${FILE}`);
  expect(session.skip(15_000).effects).toMatchObject([{ t: 60_000, text: "new bell" }]);
  await after(() => world.write("zones/harbor/Gull.js", dice), "added zones/harbor/Gull.js");
  expect(hail("Gull")).toEqual([expect.stringMatching(/^0\./)]);
  await after(() => world.remove("zones/harbor/Gull.js"), "removed zones/harbor/Gull.js");
  expect(hail("Gull")).toEqual([]);
  expect(() => session.dispatch({ event: "EVENT_SPAWN", zone: "marsh", npc: "Nobody" })).toThrow(/no NPC/);
  session.dispatch({ event: "spawn", npc: "Heron" });
  session.skip(61_000);
  expect(effects).toContainEqual(expect.objectContaining({ zone: "marsh", npc: "Heron" }));
  expect(await replayed()).toEqual(effects);
});

test("a save by rename, or in two writes, is one reload of the whole text", async () => {
  const { world, hail, after } = await live();
  await after(() => {
    world.write(`${FILE}.tmp`, ferryman("renamed"));
    renameSync(world.path(`${FILE}.tmp`), world.path(FILE));
  }, `reloaded ${FILE}`);
  expect(hail()).toEqual(["renamed"]);
  await after(() => {
    world.write(FILE, ferryman("halves").slice(0, 50));
    setTimeout(() => appendFileSync(world.path(FILE), ferryman("halves").slice(50)), 5);
  }, `reloaded ${FILE}`);
  expect(hail()).toEqual(["halves"]);
});

test("a script that was refused for a missing module is taken once the module is saved", async () => {
  const { world, effects, hail, after, replayed } = await live();
  const importer = 'import { word } from "scripts/words"; export function EVENT_SAY() { quest.say(word); }';
  await after(() => world.write(FILE, importer), `rejected ${FILE}`);
  const addModule = () => world.write("scripts/words.js", 'export const word = "shared";');
  await after(addModule, "added scripts/words.js", `reloaded ${FILE}`);
  expect(hail()).toEqual(["shared"]);
  expect(await replayed()).toEqual(effects);
});

test("a reload line without a source is recorded with the disk's text", async () => {
  const { world, session, effects, hail, replayed } = await live(undefined, { watch: false });
  hail();
  world.write(FILE, ferryman("second"));
  session.dispatch({ event: "reload", file: FILE });
  expect(hail()).toEqual(["second"]);
  world.write(FILE, ferryman("third"));
  expect(await replayed()).toEqual(effects);
});

test("rerun plays the past on today's scripts, engineAfter on its own, and rewind goes back there", async () => {
  const { world, session, hail, after } = await live();
  hail();
  session.skip(70_000);
  await after(() => world.write(FILE, ferryman("new")), `reloaded ${FILE}`);
  const texts = (plays) => plays.flatMap(({ effects }) => effects.flatMap(({ text }) => text ?? []));
  const again = rerun(session);
  expect([texts(again.before), texts(again.after)]).toEqual([
    ["old", "old bell"],
    ["new", "new bell"],
  ]);

  const lines = linesUpTo(session.recording.plays, 20_000);
  const past = engineAfter(session, lines);
  expect(timersOf(past)).toMatchObject([{ owner: "Ferryman", name: "bell", remaining: 40_000, period: 60_000 }]);
  past.close();

  session.rewind(lines);
  expect([session.now, hail()]).toEqual([20_000, ["new"]]);
  expect(texts(session.recording.plays)).toEqual(["old", "new"]);
});

test("inspection lists loops, waits, queued signals and listeners", async () => {
  const { session } = await live({
    [FILE]: `export async function EVENT_SPAWN({ npc }) {
      quest.start_loop(3, -1, () => {});
      quest.signalwith(7, 42, 2000);
      quest.register_signal(npc, "moored", () => {});
      await quest.wait(1);
    }`,
  });
  expect(timersOf(session.engine).map(({ kind, remaining }) => [kind, remaining])).toEqual([
    ["wait", 1000],
    ["signal", 2000],
    ["loop", 3000],
  ]);
  expect(listenersOf(session.engine)).toMatchObject([{ owner: "Ferryman", signal: "moored", file: FILE }]);
});

test("YAML reloads too: a new spawn appears, a broken file is refused, and a new zone's folder is watched", async () => {
  const { world, session, effects, hail, after, replayed } = await live();
  const addGull = () => {
    world.write("zones/harbor/zone.yaml", "spawns: [{ npc_id: 7 }]");
    world.write("world.yaml", "npc_types: { 7: { name: Gull } }");
  };
  await after(addGull, "added world.yaml", "added zones/harbor/zone.yaml");
  expect(effects.at(-1)).toMatchObject({ effect: "spawn", npc: "Gull" });
  await after(() => world.write("zones/harbor/zone.yaml", "spwans: []"), "rejected zones/harbor/zone.yaml");
  expect(effects.at(-1)).toMatchObject({ effect: "error", line: 1, text: expect.stringContaining('"spawns"') });
  await after(() => world.write("zones/marsh/Heron.js", ferryman("marsh")), "added zones/marsh/Heron.js");
  session.dispatch({ event: "travel", player: "Aria", to: "marsh" });
  session.dispatch({ event: "spawn", npc: "Heron" });
  expect(hail("Heron")).toEqual(["marsh"]);
  await after(() => world.remove("zones/marsh"), "removed zones/marsh/Heron.js");
  expect(await replayed()).toEqual(effects);
});
