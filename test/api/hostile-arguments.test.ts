import fc from "fast-check";
import { expect, test } from "vitest";
import { API, API_CATALOG, API_CLASSES, qualifiedName } from "../../engine/api/index.ts";
import { ScriptLibrary, WorldFiles } from "../../engine/compiler/index.ts";
import { HOST_FAULT } from "../../engine/core/runtime/host-calls.ts";
import { Engine } from "../../engine/host/index.ts";
import { callsOf, edgeCallsOf } from "./hostile.ts";
import { FILES, OPENING, SETTINGS } from "./hostile-world.ts";

// For a longer hunt: FUZZ_SEED=7 FUZZ_CALLS=100 npx vitest run hostile
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const CALLS = Number(process.env.FUZZ_CALLS ?? 4);

const ROWS_A_SAMPLE = 20;
const INSTALLED = new Set(API_CATALOG.installed.flat());

const library = new ScriptLibrary(new WorldFiles(undefined, FILES));

function isSound(value) {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null) return typeof value !== "function";
  return (
    [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value)) && Object.values(value).every(isSound)
  );
}

/** What is wrong with the host's state, if anything. */
function corruption({ world }) {
  if ("polluted" in {}) return "Object.prototype was changed";
  if (world.trade || !Number.isSafeInteger(world.now)) return "the clock or a trade is broken";
  if (!world.scheduler.pending.every(({ due }) => due >= world.now && Number.isFinite(due)))
    return "a task has no time";
  if (!isSound([...world.characters.values()])) return "a character is no longer plain data";
  for (const { entities, runner } of world.zones.values()) {
    if (runner.frame || runner.scopes !== 0) return "an event never ended";
    const broken = [...entities.mobs.values()].find(
      (mob) => mob.leftAt !== undefined || !isSound([mob.hp, mob.maxHp, mob.hpRatio, mob.level, { ...mob.position }]),
    );
    if (broken) return `${broken.name} is broken`;
  }
  return undefined;
}

/** Plays calls in one world, and returns the first fault. */
function faultIn(calls) {
  const engine = new Engine({ library, answer: () => 1 });
  let running = "the opening";
  const play = (line) => {
    const { effects } = engine.dispatch(line);
    const fault = effects.find((effect) => effect.text?.includes(HOST_FAULT) || !isSound(effect));
    const problem = fault ? JSON.stringify(fault).slice(0, 300) : corruption(engine);
    if (problem) throw new Error(problem);
    return effects;
  };
  try {
    for (const line of OPENING) play(line);
    for (const [setting, code] of calls) {
      running = `${code} (${setting})`;
      for (const line of SETTINGS[setting](code, engine)) play(line);
    }
    running = `what was left by ${calls.map(([, code]) => code).join("; ")}`;
    play({ event: "wait", t: engine.now + 1500 });
    play({ event: "spawn", zone: "harbor", npc: "Canary", x: 9e5 });
    const heard = play({ event: "eval", npc: "Canary", code: "[Math.max(1, 2), {}.polluted].join()" });
    if (!heard.some(({ text }) => text?.includes("2,"))) throw new Error(`the zone stopped: ${JSON.stringify(heard)}`);
    return undefined;
  } catch (error) {
    return `${running.slice(0, 600)}: ${error.message}`;
  } finally {
    engine.close();
  }
}

/** By name, so that a new function leaves the calls of the others as they were. */
function seedOf(definition) {
  return [...qualifiedName(definition)].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, SEED);
}

/** Rows with no code of their own all run the same few lines, so a few of them stand for the rest. */
function isHunted(definition) {
  const hasCode = definition.kind === "modelled" || definition.reader || INSTALLED.has(definition);
  return hasCode || seedOf(definition) % ROWS_A_SAMPLE === 0;
}

function sampleCalls(definition) {
  const seed = seedOf(definition);
  const hostile = fc.tuple(fc.constantFrom(...Object.keys(SETTINGS)), callsOf(definition));
  const [edges] = fc.sample(edgeCallsOf(definition), { seed, numRuns: 1 });
  return [
    ...edges.map((code) => ["speech", code]),
    ...fc.sample(hostile, { seed, numRuns: definition.params.length === 0 ? 2 : CALLS }),
  ];
}

test.each(API_CLASSES.map((owner) => [owner.name, owner]))(
  "any arguments to a function of %s give a result or a script error",
  (_, owner) => {
    const faults = API.filter((each) => each.owner === owner && isHunted(each)).flatMap((definition) => {
      const { run } = definition;
      let wasReached = false;
      definition.run = (...args) => {
        wasReached = true;
        return run(...args);
      };
      const fault = faultIn(sampleCalls(definition));
      definition.run = run;
      return fault ?? (wasReached ? [] : `${qualifiedName(definition)} was never reached: see hostile-world.ts`);
    });
    expect(faults).toEqual([]);
  },
  600_000,
);

test.each([
  ["throws an error of its own", () => null.x, /questhost itself failed/],
  ["spoils an entity", (frame) => void Object.assign(frame.npc, { hp: NaN }), /Caller is broken/],
])("the hunt notices a function that %s", (_, fault, report) => {
  const definition = API.find(({ name }) => name === "budget");
  const { run } = definition;
  definition.run = fault;
  const found = faultIn([["speech", "quest.budget()"]]);
  definition.run = run;
  expect(found).toMatch(report);
});
