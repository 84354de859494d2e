import fc from "fast-check";
import { expect, test } from "vitest";
import { testWorld } from "../support/world.ts";

const SCRIPT = `
  export function EVENT_SAY({ text }) { eval(text); }
  export function EVENT_TIMER({ timer }) { print(timer); }
  export function EVENT_SIGNAL({ signal }) { print(signal); }`;

/** The contract, as plainly as it can be written: a list that is searched for the earliest, then the oldest. */
class Model {
  now = 0;
  age = 0;
  waiting = [];
  fired = [];

  set(name, period) {
    this.stop(name);
    this.waiting.push({ name, period, due: this.now + period, age: this.age++ });
  }
  once(name, delay) {
    this.waiting.push({ name: String(name), due: this.now + delay, age: this.age++ });
  }
  stop(name) {
    this.waiting = this.waiting.filter((each) => each.name !== name);
  }
  pause(name) {
    const timer = this.waiting.find((each) => each.name === name && each.due < Infinity);
    if (timer) Object.assign(timer, { left: timer.due - this.now, due: Infinity });
  }
  resume(name) {
    const timer = this.waiting.find((each) => each.name === name && each.due === Infinity);
    if (timer) timer.due = this.now + timer.left;
  }
  advance(to) {
    for (;;) {
      const [next] = this.waiting.filter(({ due }) => due <= to).sort((a, b) => a.due - b.due || a.age - b.age);
      if (!next) break;
      this.fired.push({ t: next.due, text: next.name });
      if (next.period) next.due += next.period;
      else this.waiting.splice(this.waiting.indexOf(next), 1);
    }
    this.now = to;
  }
}

const name = fc.integer({ min: 0, max: 30 }).map((n) => `timer${n}`);
const delay = fc.integer({ min: 0, max: 12 }).map((n) => n * 50);
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(name, delay).map(([n, ms]) => [`quest.settimerMS("${n}", ${ms + 50})`, "set", n, ms + 50]),
  },
  name.map((n) => [`quest.stoptimer("${n}")`, "stop", n]),
  name.map((n) => [`quest.pausetimer("${n}")`, "pause", n]),
  name.map((n) => [`quest.resumetimer("${n}")`, "resume", n]),
  fc.tuple(fc.nat(99), delay).map(([n, ms]) => [`quest.signalwith(1, ${n}, ${ms})`, "once", n, ms]),
  fc.tuple(fc.nat(99), delay).map(([n, ms]) => [`quest.set_timeout(${ms / 1000}, () => print(${n}))`, "once", n, ms]),
);

test("timers, timeouts and signals fire as a simple model says", () => {
  const agrees = (steps) => {
    const world = testWorld({ "1.js": SCRIPT });
    const model = new Model();
    world.spawn("Clock", { npc_id: 1 });
    for (const [[code, action, ...args], pause] of steps) {
      world.say("Clock", code);
      model[action](...args);
      world.advance(pause);
      model.advance(model.now + pause);
    }
    expect(world.of("print", "error").map(({ t, text }) => ({ t, text }))).toEqual(model.fired);
    world.engine.close();
  };
  const steps = fc.array(fc.tuple(step, fc.constantFrom(0, 0, 25, 50, 400)), { maxLength: 120, size: "max" });
  fc.assert(fc.property(steps, agrees), { seed: 4, numRuns: 60 });
});
