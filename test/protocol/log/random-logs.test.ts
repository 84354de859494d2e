// Lines of every kind, made from their definitions, played on the sample world.

import fc from "fast-check";
import { expect, test } from "vitest";
import { LINES } from "../../../engine/api/lines/index.ts";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { InputError } from "../../../engine/base/input/index.ts";
import { HOST_FAULT } from "../../../engine/core/runtime/host-calls.ts";
import { Engine } from "../../../engine/host/index.ts";
import { diskWorld } from "../../support/cli.ts";

const PLAYERS = ["Aria", "Bram"];
const NPCS = ["Ferryman", "Dockhand", "Netmender", "Keeper", "Watchman", "Weather_Witch", "Brine_Mother", "Dice"];
const ZONES = ["harbor", "lighthouse", "customs", "grotto"];
const DICE = `export async function EVENT_SAY() {
  quest.start_loop(Math.random(), 3, () => quest.say(Math.random() + " " + Date.now() + " " + quest.budget()));
  await quest.wait(Math.random());
  if (Math.random() < 0.05) for (let n = 0; ; n++) if (n % 50000 === 0) print(n);
}`;

const one = (values) => fc.constantFrom(...values);
const BY_NAME = {
  player: one(PLAYERS),
  players: fc.subarray(PLAYERS),
  npc: one(NPCS),
  by: one(NPCS),
  zone: one(ZONES),
  to: one(ZONES),
  text: one(["Hail", "crossing", "passage", "light", "net", "floats", "storm", "#help"]),
  items: one([{ 5001: 3 }, { 5001: 1, 5003: 1 }, { 5203: 2 }]),
  item: one([5001, 5002, 5201]),
  file: one(["zones/harbor/Ferryman.js", "scripts/tides.ts", "zones/customs/zone.yaml", "world.yaml"]),
  source: fc.constant(undefined),
  code: one(["Math.random()", "quest.depop()", "null.x"]),
};
const BY_KIND = { number: one([0, 1, 2, 30, 600, -20]), boolean: fc.boolean(), text: one(["1", "primary", "Aria"]) };

function lineOf({ event, shape }) {
  const members = Object.entries(shape.members).filter(([name]) => !["event", "t", "seq"].includes(name));
  const fields = members.map(([name, { kind, isOptional }]) => {
    const value = BY_NAME[name] ?? BY_KIND[kind] ?? fc.constant(undefined);
    const isUsual = !isOptional || name === "npc" || name === "player" || name === "items";
    return [name, isUsual ? value : fc.oneof({ weight: 7, arbitrary: fc.constant(undefined) }, value)];
  });
  return fc.record({ event: fc.constant(event), ...Object.fromEntries(fields) });
}

const USUAL = ["say", "spawn", "trade", "damage", "move"];
const anyLine = fc.oneof(
  ...LINES.map((line) => ({ weight: USUAL.includes(line.event) ? 8 : 1, arbitrary: lineOf(line) })),
);
const steps = fc.array(fc.tuple(one([0, 0, 150, 4000]), anyLine), { minLength: 250, maxLength: 250 });

const OPENING = [
  { event: "reload", zone: "harbor", file: "global/Dice.js", source: DICE },
  ...ZONES.map((zone) => ({ event: "spawn", zone, npc: "Dice" })),
  ...PLAYERS.map((player, n) => ({ event: "join", zone: ZONES[2 * n], player, items: { 5001: 9 } })),
];

/** The lines that the host took, with what it gave. A refused line has still moved the clock. */
function play(lines) {
  const engine = new Engine({ world: PACKAGE_ROOT, seed: 5 });
  const [taken, effects] = [[], []];
  for (const line of lines) {
    try {
      effects.push(...engine.dispatch(line).effects);
      taken.push(line);
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(JSON.stringify(line), { cause: error });
      effects.push(...engine.takeEffects());
    }
  }
  engine.close();
  return { taken, bytes: effects.map((effect) => `${JSON.stringify(effect)}\n`).join("") };
}

function logOf(pausesAndLines) {
  let t = 0;
  const timed = pausesAndLines.map(([pause, line]) => {
    t += pause;
    return { ...line, t };
  });
  return JSON.parse(JSON.stringify([...OPENING, ...timed]));
}

test("a random log gives the same bytes twice, and no line makes the host fail", () => {
  const repeats = (random) => {
    const log = logOf(random);
    const { bytes, taken } = play(log);
    expect(taken.length).toBeGreaterThan(log.length / 10);
    expect(bytes).not.toContain(HOST_FAULT);
    expect(play(log).bytes).toBe(bytes);
  };
  fc.assert(fc.property(steps, repeats), { seed: 3, numRuns: 15, endOnFailure: true });
});

test("and the same in another process, whose heap has another history", async () => {
  let [log] = fc.sample(steps, { seed: 8, numRuns: 1 }).map(logOf);
  // A refused line may have started a zone, so leaving it out can make another one wrong.
  for (let { taken } = play(log); taken.length < log.length; { taken } = play(log)) log = taken;
  const input = log.map((line) => JSON.stringify(line)).join("\n");
  const { stdout } = await diskWorld({}).run(["replay", "-", "--json", "--seed", "5", "--world", PACKAGE_ROOT], {
    input,
  });
  expect(stdout.split("\n").length).toBeGreaterThan(50);
  expect(stdout).toBe(play(log).bytes);
});
