import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Checkpoints } from "../../../cli/studio/checkpoints.ts";
import { EntryFormatter } from "../../../cli/studio/entries.ts";
import { Marks } from "../../../cli/studio/marks.ts";
import { fitting, isInSight, toScreen, toWorld, zoomed } from "../../../cli/studio/page/map/camera.ts";
import { around } from "../../../cli/studio/page/quests/layout.ts";
import { ReplayedWorld } from "../../../cli/studio/replayed-world.ts";
import { isTick, LiveSession } from "../../../engine/live/index.ts";
import { sampleWorld } from "./support.ts";

test("a replay from a checkpoint arrives where one from the start does, however often it is used", async () => {
  const world = sampleWorld();
  const session = await LiveSession.open({ world: world.root, paused: true, history: true, profile: true });
  onTestFinished(() => session.close());
  const file = "zones/customs/Watchman.ts";
  for (const line of [
    { event: "join", zone: "customs", player: "Bram", x: -25, y: 20 },
    { event: "join", zone: "market", player: "Aria", silver: 9 },
    { event: "say", player: "Aria", npc: "Chandler", text: "Hail" },
    { t: "5s", event: "reload", file, source: world.read(file).replace("All's well", "Quiet night") },
    { event: "window_action", player: "Aria", window: "shop", action: "buy", params: { item: 5001 } },
    { t: "20s", event: "modal_answer", player: "Aria", answer: true },
    { t: "1m", event: "wait" },
  ]) {
    session.dispatch(line);
  }
  const lines = session.recording.plays.map(({ line }) => line).filter((line) => !isTick(line));
  async function replayed(from, goal) {
    const past = new ReplayedWorld(session, new Checkpoints(), from);
    onTestFinished(() => past.engine.close());
    await past.advance(lines, goal, () => true);
    return past;
  }
  const outcome = ({ engine, effectHistory }) => [
    effectHistory.entriesAfter(0),
    effectHistory.windows,
    engine.profile(),
  ];

  const end = { t: 60_000, step: lines.length };
  const whole = outcome(await replayed(undefined, end));
  expect(JSON.stringify(whole)).toMatch(/receives Cork float.*Quiet night/);
  for (const middle of [
    { t: 2000, step: 3 },
    { t: 9000, step: 5 },
  ]) {
    const checkpoints = new Checkpoints();
    const past = await replayed(undefined, middle);
    checkpoints.offer(past.engine, past.effectHistory, Infinity);
    await past.advance(lines, end, () => true);
    expect(checkpoints.lastBy({ ...middle, step: middle.step - 1 })).toBeUndefined();
    expect(checkpoints.lastBy(end)).toMatchObject(middle);
    for (const _ of [1, 2]) expect(outcome(await replayed(checkpoints.lastBy(end), end))).toEqual(whole);
  }
});

test("speech is cut into links without losing a letter, whatever the labels hold", () => {
  const wordsOf = (text, links) =>
    new EntryFormatter(() => undefined).effect({ effect: "say", from: "A", text, links }).words;
  expect(wordsOf("Go [north], [ not ] a.b or a.b.c", { "a.b": "x", "a.b.c": "y", "": "z" })).toEqual([
    { text: "Go " },
    { text: "[north]", link: "north" },
    { text: ", [ not ] " },
    { text: "a.b", link: "a.b" },
    { text: " or " },
    { text: "a.b.c", link: "a.b.c" },
  ]);
  fc.assert(
    fc.property(fc.string(), fc.string({ minLength: 1 }), (before, label) => {
      const words = wordsOf(before + label, { [label]: "phrase" });
      expect(words.map(({ text }) => text).join("")).toBe(before + label);
      expect(words.some(({ link }) => link !== undefined)).toBe(true);
    }),
    { seed: 1 },
  );
});

test("a long play's ticks are thinned out, and a lone error stays", () => {
  const marks = new Marks();
  marks.add({ t: 12_345, kind: "error" });
  for (let t = 0; t < 100_000; t++) marks.add({ t: t * 100, kind: "action" });
  expect(marks.all.length).toBeLessThanOrEqual(900);
  expect(marks.all.length).toBeGreaterThan(400);
  expect(marks.all).toContainEqual({ t: 12_345, kind: "error" });
});

test("the map's camera takes in all that it is fitted to, and zooms about the pointer", () => {
  const size = { width: 600, height: 400 };
  const coordinate = fc.integer({ min: -100_000, max: 100_000 });
  fc.assert(
    fc.property(fc.array(fc.record({ x: coordinate, y: coordinate }), { minLength: 1 }), (points) => {
      const camera = fitting(points, size);
      expect(points.every((point) => isInSight(camera, size, point))).toBe(true);
      const { x, y } = toWorld(zoomed(camera, 3, points[0]), size, toScreen(camera, size, points[0]));
      expect([x - points[0].x, y - points[0].y]).toEqual([expect.closeTo(0), expect.closeTo(0)]);
    }),
    { seed: 1 },
  );
});

test("of a large quest graph, the part around one NPC is drawn", () => {
  const nodes = Array.from({ length: 1000 }, (_, index) => ({ id: `${index}` }));
  const edges = nodes.slice(1).map(({ id }) => ({ from: `${id - 1}`, to: id }));
  const part = around({ nodes, edges }, "500");
  expect([part.nodes[0].id, part.nodes.length, part.edges.length]).toEqual(["425", 150, 149]);
});
