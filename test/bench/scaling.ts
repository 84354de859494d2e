// Whether an event costs more in a larger world.

import { openHost } from "../../dist/index.js";
import { printTable, sideBySide, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const EVENTS_A_ROUND = 100_000;
const TIMERS_AN_NPC = 100;
const SHORTEST_PERIOD = 30_000;
/** Large and odd, so that neighbouring indices give scattered values. */
const STRIDE = 7919;

const WORLD = scratchWorld({
  "zones/harbor/Clock.js": `
    let rung = 0;
    export function EVENT_SPAWN({ mobid }) {
      for (let n = 0; n < ${TIMERS_AN_NPC}; n++) {
        quest.settimerMS("bell" + n, ${SHORTEST_PERIOD} + ((mobid * ${TIMERS_AN_NPC} + n) * ${STRIDE}) % ${SHORTEST_PERIOD});
      }
    }
    export function EVENT_TIMER({ timer }) { quest.say(\`\${timer} rings, for the \${++rung}th time.\`); }`,
  "zones/harbor/Sailor.js": `
    export function EVENT_SAY({ text, name, npc }) {
      if (/hail/i.test(text)) quest.say(\`Ahoy, \${name}, from berth \${npc.GetX()}.\`);
      quest.settimer("bored", 60);
    }`,
});

/** A round fires the same number of timers, however many are live. */
async function withTimers(count: number): Promise<() => void> {
  const host = await openHost({ world: WORLD });
  for (let n = 0; n < count / TIMERS_AN_NPC; n++) host.dispatch({ event: "spawn", npc: "Clock" });
  const step = (SHORTEST_PERIOD * 100) / count;
  let t = 0;
  return (): void => {
    for (let fired = 0; fired < EVENTS_A_ROUND; ) {
      t += step;
      fired += host.dispatch({ event: "wait", t }).effects.length;
    }
  };
}

/** Every NPC is spoken to in turn, in a scattered order. */
async function withNpcs(count: number): Promise<() => void> {
  const host = await openHost({ world: WORLD });
  for (let n = 0; n < count; n++) host.dispatch({ event: "spawn", npc: "Sailor", as: `sailor${n}`, x: n });
  host.dispatch({ event: "join", player: "Aria" });
  const line = (n: number) => ({ event: "say", player: "Aria", npc: `sailor${(n * STRIDE) % count}`, text: "Hail" });
  const lines = JSON.parse(JSON.stringify(Array.from({ length: EVENTS_A_ROUND }, (_, n) => line(n))));
  return (): void => {
    for (const each of lines) host.dispatch(each);
  };
}

export async function run(): Promise<void> {
  const rows = [["World", "Small", "Large", "Large / small"]];
  const cases = [
    ["100,000 live timers against 1,000", withTimers, 1000, 100_000],
    ["10,000 NPCs against 100", withNpcs, 100, 10_000],
  ] as const;
  for (const [title, prepare, few, many] of cases) {
    const { small, large } = sideBySide({ small: await prepare(few), large: await prepare(many) });
    const each = (milliseconds: number): string => ((1000 * milliseconds) / EVENTS_A_ROUND).toFixed(2);
    rows.push([title, each(small), each(large), times(large / small)]);
  }
  printTable("Microseconds an event", rows);
}
