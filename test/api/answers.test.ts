import fc from "fast-check";
import { expect, test } from "vitest";
import { API } from "../../engine/api/index.ts";
import { checkAnswer, sampleAnswers } from "../../engine/core/answers/answer.ts";
import { unansweredIn } from "../../engine/core/answers/index.ts";
import { testWorld } from "../support/world.ts";

const SCOUT =
  "export function EVENT_SAY({ npc, text }) { for (const x of text.split(' ')) try { print(npc.FindGroundZ(x, 0)); } catch (error) { print(error.message); } }";

function scout(files = {}, options = {}) {
  const world = testWorld({ "Scout.js": SCOUT, ...files }, options);
  world.spawn("Scout");
  world.join();
  const ground = (xs = "1") => {
    world.say("Scout", xs);
    return world.take().join(" ");
  };
  return { world, ground, answer: (more) => world.play({ event: "answer", name: "FindGroundZ", ...more }) };
}

test("an unanswered question is an error whose suggested log line answers it", () => {
  const { world, ground } = scout();
  const error = ground();
  expect(unansweredIn(error)).toBe("FindGroundZ");
  world.play(JSON.parse(/\{.*\}/.exec(error)[0]));
  expect(ground()).toBe("1");
});

test("the log comes before the embedding program, and that before world.yaml", () => {
  const files = { "world.yaml": "answers: [{ name: FindGroundZ, value: 30 }]" };
  const { ground, answer } = scout(files, { answer: ({ args }) => (args[0] < 3 ? 20 : undefined) });
  answer({ args: [1], value: 10 });
  expect(ground("1 2 3")).toBe("10 20 30");
  answer({ args: [1] });
  expect(ground("1")).toBe("20");
});

test("the narrowest answer wins, and one for a single question is used up", () => {
  const { ground, answer } = scout();
  answer({ on: "Scout", args: [2], value: 2 });
  answer({ value: 0 });
  answer({ on: "Someone", value: 9 });
  answer({ zone: "elsewhere", value: 9 });
  answer({ value: 5, once: true });
  expect(ground("1 1 2")).toBe("5 0 2");
});

test("an answer that no question could use is refused, in a log and in world.yaml", () => {
  const { answer } = scout();
  expect(() => answer({ name: "FindGroudZ", value: 1 })).toThrow('Did you mean "FindGroundZ"?');
  expect(() => answer({ value: "deep" })).toThrow('"value" must be a number, not "deep".');
  expect(() => testWorld({ "world.yaml": "answers:\n  - { name: GetX, value: 1 }" })).toThrow(
    expect.objectContaining({ file: "world.yaml", line: 2, message: expect.stringContaining("not an asked function") }),
  );
});

test.each([
  ["throws", () => JSON.parse("{"), /"answer" function failed/],
  ["is async", async () => 1, /must answer at once/],
  ["gives the wrong type", () => "deep", /its answer must be a number/],
])("an embedding program that %s fails that call alone", (_, answer, error) => {
  expect(scout({}, { answer }).ground()).toMatch(error);
});

test("a log with the recorded answers replays exactly, whatever the embedding program did", () => {
  const reply = fc.oneof(fc.integer(), fc.constantFrom(undefined, "deep", new Error("no map")));
  fc.assert(
    fc.property(fc.array(reply, { minLength: 4, maxLength: 4 }), (replies) => {
      const pending = [...replies];
      const answer = () => {
        if (pending[0] instanceof Error) throw pending.shift();
        return pending.shift();
      };
      const { effects, answers = [] } = scout({}, { answer }).world.say("Scout", "1 1 2 1");
      const { world } = scout();
      for (const line of JSON.parse(JSON.stringify(answers))) world.play(line);
      expect(world.say("Scout", "1 1 2 1").effects).toEqual(effects);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("every asked function accepts its sample answers, also where another class has one of the same name", () => {
  for (const { name, returns, answer = returns } of API.filter(({ kind }) => kind === "asked")) {
    for (const value of sampleAnswers(answer)) {
      expect(() => answer.read(value), name).not.toThrow();
      expect(checkAnswer({ name, value }).name).toBe(name);
    }
  }
});

test("CombatRange of nobody is false without asking, as in EQEmu", () => {
  const world = testWorld({
    "Wurm.js": "export function EVENT_SPAWN({ npc }) { quest.say(`${npc.CombatRange(npc.GetTarget())}`); }",
  });
  world.spawn("Wurm");
  expect(world.texts()).toEqual(["false"]);
});
