import { describe, expect, test } from "vitest";
import { printed, script, spawnScript, zoneOf } from "./support.ts";

const EVENTS = `import { running_events, schedule_events, start_event } from "questhost/events";
  const hooks = Object.fromEntries(["setup", "announce", "start", "tick", "end"].map((name) => [name, (event) => log(name, event.active_for)]));`;
const run = (body, seconds = 30) => printed(EVENTS, body, seconds);

describe("a staged event", () => {
  test("follows the worked table: announced at 1, started at 2, ticking up to 5", () => {
    expect(run("start_event({ ...hooks, start_when: 2, announce_when: 1, end_when: 5 }); log('made');")).toEqual([
      "0: setup 0",
      "0: made",
      "2: announce 1",
      "4: start 2",
      "4: tick 2",
      "6: tick 3",
      "8: tick 4",
      "10: end 5",
    ]);
  });

  test("with no times starts, is announced and ends on tick 0, without a tick", () => {
    expect(run("start_event(hooks); log('made');")).toEqual([
      "0: setup 0",
      "0: made",
      "0: start 0",
      "0: announce 0",
      "0: end 0",
    ]);
  });

  test("can be announced after its end, and is over only then", () => {
    const body = `const event = start_event({ ...hooks, announce_when: 3, end_when: 1 });
      await quest.wait(5); log(event.is_running); await quest.wait(2); log(event.is_running, event.ended_at - event.started_at);`;
    expect(run(body).slice(2)).toEqual(["0: tick 0", "2: end 1", "5: true", "6: announce 3", "7: false 6000"]);
  });

  test("takes the times that setup gives it", () => {
    expect(
      run("start_event({ setup() { this.start_when = 3; this.end_when = 4; }, start: hooks.start, end: hooks.end });"),
    ).toEqual(["6: start 3", "8: end 4"]);
  });

  test("without an auto end ticks until it is killed, and ends once", () => {
    const body = `const event = start_event({ tick: hooks.tick, end: hooks.end, start_when: 1, end_when: 2, no_auto_end: true });
      await quest.wait(7); event.kill(); event.kill(); log(running_events().length);`;
    expect(run(body)).toEqual(["2: tick 1", "4: tick 2", "6: tick 3", "7: end 4", "7: 0"]);
  });

  test("killed from its own start, ends and does no more", () => {
    expect(run("start_event({ ...hooks, end_when: 9, start: (event) => event.kill() });")).toEqual([
      "0: setup 0",
      "0: end 0",
    ]);
  });

  test.each([
    ["", ["2: announce 1"]],
    ["fake_announce() { log('fake'); }", ["2: fake", "2: announce 1"]],
    ["fake_announce() { log('fake'); return true; }", ["2: fake"]],
  ])("as a false alarm is only announced: %s", (fake, expected) => {
    expect(
      run(`start_event({ ...hooks, announce_when: 1, end_when: 4, false_alarm: true, ${fake} });`).slice(1),
    ).toEqual(expected);
  });

  test("has a severity, an impact area and a state of its own", () => {
    const body = `const spec = { name: "fog", severity: "major", impact_area: ["pier"], state: { n: 0 }, end_when: 2,
        tick: ({ state }) => state.n++, end: (e) => log(e.name, e.severity, e.impact_area, e.state.n) };
      start_event(spec); start_event(spec); print(running_events("fog").length, running_events("rain").length);`;
    expect(run(body)).toEqual(["2 0", "4: fog major pier 2", "4: fog major pier 2"]);
  });

  test("knows who is in its impact area", () => {
    const world = spawnScript(
      EVENTS,
      `for (const impact_area of ["Pier", 1, undefined, "peir"]) start_event({ impact_area, start_when: 1, start: (event) => print(event.players().join()) });`,
      {
        "zone.yaml": "areas: { 1: { name: pier, min_x: 0, max_x: 5, min_y: 0, max_y: 5 } }",
      },
    );
    world.join("Aria");
    world.join("Bo", { x: 9 });
    world.advance(2000);
    expect(world.texts()).toEqual(["Aria", "Aria", "Aria,Bo", expect.stringContaining('Did you mean "pier"?')]);
  });

  test("goes on to its end when a hook fails", () => {
    expect(run("start_event({ ...hooks, end_when: 1, start() { throw new Error('oops'); } });").slice(1)).toEqual([
      "error: oops",
      "0: announce 0",
      "0: tick 0",
      "2: end 1",
    ]);
  });

  test.each([
    ["its owner leaves", (world) => world.say("Ferryman", "leave")],
    ["its script is reloaded", (world) => world.reload("Ferryman.ts", "export function EVENT_RELOAD() {}")],
  ])("is dropped without another hook when %s", (_name, act) => {
    const world = spawnScript(EVENTS, "start_event({ ...hooks, end_when: 9 });", {
      "Cook.ts": script(EVENTS, "print(running_events().length);"),
    });
    world.take();
    act(world);
    world.advance(60_000);
    world.spawn("Cook");
    expect(world.texts()).toEqual(["0"]);
    expect(zoneOf(world).jobs.byId.size).toBe(0);
  });

  test.each([
    ["{ startWhen: 1 }", 'Did you mean "start_when"?'],
    ["{ start_when: 1.5 }", '"start_when" must be a whole number'],
    ["{ start_when: 3, end_when: 1, start: log }", '"end_when" (1) is before "start_when" (3)'],
    ['{ severity: "mayor" }', 'Did you mean "major"?'],
  ])("refuses %s", (spec, text) => {
    expect(run(`start_event(${spec})`)).toEqual([expect.stringContaining(text)]);
  });
});

describe("the scheduler", () => {
  const entry = (name, more = "") => `{ event: { start: () => print("${name}") }, ${more} }`;
  const count = (texts, name) => texts.filter((text) => text === name).length;

  test("draws by weight, the same way for the same seed", () => {
    const body = `schedule_events([${entry("a", "weight: 1")}, ${entry("b", "weight: 3")}, ${entry("never", "weight: 0")},
      { event: null, weight: 4 }], { delay: 1, recovery: 0 });`;
    const texts = run(body, 800);
    expect(Math.abs(count(texts, "a") - 100)).toBeLessThan(35);
    expect(Math.abs(count(texts, "b") - 300)).toBeLessThan(50);
    expect(count(texts, "a") + count(texts, "b")).toBe(texts.length);
    expect(run(body, 800)).toEqual(texts);
  });

  test("leaves out an event while it runs, and a one-shot for good", () => {
    const long = `schedule_events([{ event: { end_when: 5, start: () => log("start") } }], { delay: 4 });`;
    expect(run(long, 20)).toEqual(["4: start", "16: start"]);
    expect(run(`schedule_events([${entry("once", "one_shot: true")}], { delay: 1 });`)).toEqual(["once"]);
  });

  test("halves a drawn weight, which recovers over 45 minutes", () => {
    const body = `const scheduler = schedule_events([{ event: {}, weight: 100 }], { delay: 99999 });
      scheduler.draw(); await quest.wait(0);
      for (const seconds of [0, 1350, 1350, 1350]) { await quest.wait(seconds); print(scheduler.weights()); }`;
    expect(run(body, 5000)).toEqual(["[50]", "[75]", "[100]", "[100]"]);
  });

  test("weighs the players, within bounds", () => {
    const world = spawnScript(
      EVENTS,
      `await quest.wait(1); print(schedule_events([{ event: {}, weight: 1, weight_per_player: 10 },
        { event: {}, weight_per_player: 10, max_weight: 15 }, { event: {}, weight: () => 0, min_weight: 2 }]).weights());`,
    );
    world.join("Aria");
    world.join("Bo");
    world.advance(1000);
    expect(world.texts()).toEqual(["[21, 15, 2]"]);
  });

  test.each([
    ["mundane", 3, 5.5],
    ["moderate", 5, 10],
    ["major", 8, 15],
  ])("waits longer between %s events, a tenth more in an empty zone", (severity, least, most) => {
    const body = `for (let n = 0; n < 100; n++) print(schedule_events([], { severity: "${severity}" }).time_left / 60 / 1.1);`;
    const minutes = run(body, 0).map(Number);
    expect(Math.min(...minutes)).toBeCloseTo(least + 0.2, 0);
    expect(Math.max(...minutes)).toBeCloseTo(most - 0.2, 0);
    expect(minutes.every((each) => each >= least && each <= most)).toBe(true);
  });

  test("raises false alarms, gives its severity, and stops", () => {
    const body = `const scheduler = schedule_events([{ event: { announce: (e) => log(e.severity), start: hooks.start } }],
      { delay: 2, false_alarms: 1, severity: "major" }); await quest.wait(5); scheduler.stop(); log(scheduler.time_left);`;
    expect(run(body)).toEqual(["2: major", "4: major", "5: null"]);
  });
});
