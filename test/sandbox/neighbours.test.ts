import fc from "fast-check";
import { expect, test } from "vitest";
import { testWorld } from "../support/world.ts";
import { RUNAWAYS } from "./runaways.ts";

const NEIGHBOUR = `
  let count = 0;
  const heard = new Map();
  export async function EVENT_SAY({ text, npc, entity_list }) {
    heard.set(text, (heard.get(text) ?? 0) + 1);
    const report = (what) => quest.say([what, $name, ++count, heard.size, Math.random()].join());
    if (text === "loop") quest.start_loop(1, 3, report);
    if (text === "timer") quest.settimer("t", 2);
    if (text === "signal") quest.signalwith(1, count, 700);
    if (text === "listen") quest.register_signal(npc, "EVENT_SIGNAL", () => report("heard"));
    if (text === "wait") await quest.wait(2);
    if (text === "jobs") for (let n = 0; n < 5; n++) await null;
    report(text);
  }
  export function EVENT_TIMER() { quest.say("timer " + ++count); }
  export function EVENT_SIGNAL({ signal }) { quest.say("signal " + signal + " " + ++count); }`;

const CODES = Object.values(RUNAWAYS);
const ROGUE = `const RUNAWAYS = [${CODES.map((code) => `async () => { ${code} }`)}];
  export function EVENT_SAY({ text }) {
    const [index, delay] = JSON.parse(text);
    if (delay) quest.set_timeout(delay, RUNAWAYS[index]);
    else return RUNAWAYS[index]();
  }`;

// Small limits keep this quick. The rogue is never switched off.
const LIMITS = "limits: { fuel: 100000, memory: 4MiB, strikes: 1000 }";

const step = fc.record({
  pause: fc.constantFrom(0, 300, 1000),
  who: fc.constantFrom("Ann", "Bea"),
  text: fc.constantFrom("loop", "timer", "signal", "listen", "wait", "jobs", "Hail"),
  runaway: fc.option(fc.tuple(fc.nat(CODES.length - 1), fc.constantFrom(0, 0.5)), { freq: 2 }),
});

function play(steps, withRunaways) {
  const world = testWorld({ "world.yaml": LIMITS, "Ann.js": NEIGHBOUR, "Bea.js": NEIGHBOUR, "Rogue.js": ROGUE });
  for (const npc of ["Ann", "Bea"]) world.spawn(npc, { npc_id: 1 });
  world.spawn("Rogue");
  for (const { pause, who, text, runaway } of steps) {
    world.say(who, text);
    if (runaway && withRunaways) world.say("Rogue", JSON.stringify(runaway));
    world.advance(pause);
  }
  world.advance(5000);
  world.engine.close();
  return world;
}

test("a run with runaways gives the neighbours the same effects as a run without", () => {
  const isUnharmed = (steps) => {
    const [calm, disturbed] = [play(steps, false), play(steps, true)];
    expect(disturbed.errors()).toHaveLength(steps.filter(({ runaway }) => runaway).length);
    expect(disturbed.effects.filter(({ file }) => file !== "zones/harbor/Rogue.js")).toEqual(calm.effects);
  };
  fc.assert(fc.property(fc.array(step, { minLength: 5, maxLength: 20 }), isUnharmed), { seed: 2, numRuns: 30 });
});
