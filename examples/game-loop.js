// questhost inside a Node game's own loop: `node examples/game-loop.js`.

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, openHost } from "questhost";

const FRAME_MS = 50;
const WALL_X = 10;

const aria = { x: 0, hp: 100, items: [100] };
let isGateOpen = false;

const host = await openHost({
  world: join(import.meta.dirname, "world"),
  // Scripts ask what only the game knows, and get the answer at once.
  answer: ({ name }) => (name === "CheckLoS" ? aria.x > WALL_X : undefined),
});

function apply(effect) {
  if (effect.effect === "say" || effect.effect === "shout") console.log(`${effect.t} ${effect.from}: ${effect.text}`);
  if (effect.effect === "shout") isGateOpen = true;
  if (effect.effect === "give") aria.items.push(effect.item);
  if (effect.effect === "error") throw new Error(`${effect.file}:${effect.line}: ${effect.text}`);
}

function play(line) {
  try {
    for (const effect of host.dispatch(line).effects) apply(effect);
  } catch (error) {
    // A line that cannot be used changes nothing, and the host goes on.
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
  }
}

/** What the player does, by frame. */
const input = new Map([
  [1, { event: "say", text: "Hail" }],
  [12, { event: "say", text: "Hail" }],
  [14, { event: "trade", items: { 100: 1 } }],
]);

play({ event: "spawn", zone: "gate", npc: "Guard", x: 20 });
play({ event: "join", player: "Aria", items: { 100: 1 } });

for (let frame = 1; !isGateOpen; frame++) {
  // The game owns the clock: this runs the timers and waits that have fallen due.
  play({ event: "wait", t: frame * FRAME_MS });
  aria.x = Math.min(aria.x + 1, 18);
  play({ event: "update", player: "Aria", x: aria.x, hp: aria.hp });
  if (input.has(frame)) play({ player: "Aria", npc: "Guard", ...input.get(frame) });
  await sleep(FRAME_MS);
}

console.log(`Aria holds ${aria.items.at(-1)}, and walks in.`);
await host.close();
