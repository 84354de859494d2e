import { expect, test } from "vitest";
import { timersOf } from "../../engine/live/index.ts";
import { testWorld } from "../support/world.ts";
import { printed, script, spawnScript, zoneOf } from "./support.ts";

const TIMERS = 'import { add_timer, stop_timer, time_left } from "questhost/timers";';
const run = (body, seconds = 10) => printed(TIMERS, body, seconds);

test("a timer fires once with its arguments, and equal deadlines fire oldest first", () => {
  expect(
    run(`add_timer(log, 2, { args: ["a", 1] }); add_timer(() => log("b"), 2); add_timer(() => log("c"), 0);`),
  ).toEqual(["0.1: c", "2: a 1", "2: b"]);
});

test("a unique timer is ignored while one with the same function, arguments and wait is pending", () => {
  const body = `
    const first = add_timer(log, 3, { unique: true, args: ["a"] });
    await quest.wait(1);
    print(add_timer(log, 3, { unique: true, args: ["a"] }) === first);
    add_timer(log, 3, { unique: true, args: ["b"] });
    add_timer(log, 4, { unique: true, args: ["a"] });
    await quest.wait(5);
    add_timer(log, 3, { unique: true, args: ["a"] });`;
  expect(run(body)).toEqual(["true", "3: a", "4: b", "5: a", "9: a"]);
});

test("an inline function is the same function each time, and a key joins different ones", () => {
  const body = `
    for (let n = 0; n < 3; n++) add_timer(() => log("inline"), 1, { unique: true });
    add_timer(() => log("other"), 1, { unique: true });
    add_timer(() => log("keyed"), 2, { unique: "bell" });
    add_timer(() => log("twin"), 2, { unique: "bell" });`;
  expect(run(body)).toEqual(["1: inline", "1: other", "2: keyed"]);
});

test.each([
  ["unique: true, override: true", 3, ["4: a"]],
  ["unique: true, no_hash_wait: true", 5, ["3: a"]],
  ["unique: true, override: true", 5, ["3: a", "6: a"]],
  ["unique: true, override: true, no_hash_wait: true", 5, ["6: a"]],
])("%s, added again a second later with a wait of %i", (flags, wait, expected) => {
  const add = (seconds) => `add_timer(log, ${seconds}, { ${flags}, args: ["a"] });`;
  expect(run(`${add(3)} await quest.wait(1); ${add(wait)}`)).toEqual(expected);
});

test("each spawn has its own unique timer", () => {
  const world = spawnScript(TIMERS, `add_timer(() => quest.say("ding"), 1, { unique: true });`);
  world.spawn("Ferryman");
  world.advance(1000);
  expect(world.texts()).toEqual(["ding", "ding"]);
});

test("only a stoppable timer can be stopped, and it tells its time left", () => {
  const body = `
    const timer = add_timer(() => log("never"), 5, { stoppable: true });
    await quest.wait(1.5);
    print(time_left(timer), stop_timer(timer), stop_timer(timer), time_left(timer));
    stop_timer(add_timer(() => log("fires"), 1));`;
  expect(run(body)).toEqual([
    "3.5 true false null",
    "error: This timer cannot be stopped. Add it with `{ stoppable: true }`.",
    "2.5: fires",
  ]);
});

test("a loop goes on after an error, whatever it returns, and can stop itself", () => {
  const body = `let n = 0;
    const timer = add_timer(() => { if (++n === 2) throw new Error("oops"); log(n); if (n === 3) timer.stop(); return 7; },
      2, { loop: true, stoppable: true });`;
  expect(run(body)).toEqual(["2: 1", "error: oops", "6: 3"]);
});

test("a timer ends with its owner and with its target", () => {
  const world = spawnScript(
    TIMERS,
    `const rat = $entity_list.GetMobByID(quest.spawn2(7, 0, 0, 0, 0, 0, 0));
     add_timer(() => log("rat"), 1, { loop: true, target: rat });
     add_timer(() => log("own"), 2, { loop: true });
     add_timer(() => rat.Depop(), 1.5);`,
  );
  world.advance(3000);
  world.say("Ferryman", "leave");
  world.advance(9000);
  expect(world.texts()).toEqual(["1: rat", "2: own"]);
  expect(zoneOf(world).jobs.byId.size).toBe(0);
});

test("a reload cancels its own script's timers and says so", () => {
  const body = `add_timer(() => print(npc.GetName()), 2, { loop: true });`;
  const world = spawnScript(TIMERS, body, { "Cook.ts": script(TIMERS, body) });
  world.spawn("Cook");
  world.reload("Ferryman.ts", script(TIMERS, body));
  world.advance(2000);
  expect(world.texts()).toEqual([expect.stringContaining("cancelled 1 callback timer of Ferryman"), "Cook"]);
});

test("a unique timer of a top level is started again by the reloaded top level", () => {
  const source = (word) => `${TIMERS} add_timer(() => print("${word}"), 2, { unique: "bell" });`;
  const world = testWorld({ "Ferryman.ts": source("old") });
  world.spawn("Ferryman");
  world.reload("Ferryman.ts", source("new"));
  world.advance(5000);
  expect(world.texts()).toEqual(["new"]);
});

test("a runaway callback stops neither its neighbours nor the zone", () => {
  const world = spawnScript(TIMERS, `add_timer(() => { for (;;); }, 1); add_timer(() => log("fine"), 1);`, {
    "world.yaml": "limits: { fuel: 200000 }",
  });
  world.advance(1000);
  expect(world.errors()).toMatchObject([{ kind: "limit", file: "zones/harbor/Ferryman.ts", line: 3 }]);
  expect(world.texts().at(-1)).toBe("1: fine");
});

test("timers count against the zone's limit", () => {
  const world = spawnScript(TIMERS, "for (;;) add_timer(log, 60);", { "world.yaml": "limits: { timers: 50 }" });
  expect(world.errors()).toMatchObject([{ kind: "limit", text: expect.stringContaining("50 timers") }]);
});

test("the list of timers gives the line that added each", () => {
  const world = spawnScript(TIMERS, "\n\nadd_timer(log, 5, { loop: true });");
  world.advance(1000);
  expect(timersOf(world.engine)).toMatchObject([
    { owner: "Ferryman", kind: "callback timer", name: "zones/harbor/Ferryman.ts:5", remaining: 4000, period: 5000 },
  ]);
});

test.each([
  ["add_timer(5, log)", '"fn" must be a function, not 5. Call it as add_timer(fn, seconds, options?).'],
  ["add_timer(log, -1)", '"seconds" must be a number, 0 or more, not -1.'],
  ["add_timer(log, 1, { stopable: true })", 'has no option "stopable". Did you mean "stoppable"?'],
  ["add_timer(log, 1, { no_hash_wait: true })", '"no_hash_wait" needs "unique" or "override".'],
])("%s is an error at the author's line", (call, text) => {
  expect(spawnScript(TIMERS, call).errors()).toMatchObject([
    { file: "zones/harbor/Ferryman.ts", line: 3, text: expect.stringContaining(text) },
  ]);
});
