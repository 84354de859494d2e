import { expect, test } from "vitest";
import { explored } from "./support.ts";

const giver = (give = "quest.assigntask(4)") => `export function EVENT_SAY({ text }) {
  if (/hail/i.test(text) && !quest.istaskactive(4)) ${give};
  if (quest.istaskactivityactive(4, 1)) {
    quest.say("Well done.");
  }
}`;
const goal = { file: "zones/town/N.js", line: 4 };

function world(activity) {
  return {
    "world.yaml": `npc_types: { 2102: { name: Rat, loot: [{ item: 5001 }] } }
tasks: { 4: { activities: [${activity}, { kill: 9 }] } }`,
  };
}

function acts(path) {
  return path.filter(({ event }) => !/^(join|spawn)$/.test(event)).map(({ event }) => event);
}

test("an activity that nothing advances is a finding, and what follows it is not reached", () => {
  const { findings, missed } = explored({ "N.js": giver() }, world("{ text: Speak to the Captain }"));
  expect(findings).toMatchObject([
    { finding: "stuck-task", line: 2, text: expect.stringContaining('activity 0, "Speak to the Captain"') },
  ]);
  expect(missed).toEqual([4]);
});

test.each([
  ["{ kill: 2102, count: 2 }", ["kill", "kill"]],
  ["{ loot: 5001 }", ["kill", "loot"]],
  ["{ speak: Captain }", ["say"]],
  ["{ deliver: 5001, to: 2102, count: 3 }", ["trade"]],
  ["{ pay: 2102, count: 30 }", ["trade"]],
  ["{ explore: { min_x: 50, max_x: 60 } }", ["move"]],
  ["{ kill: 2102, zone: cave }", ["travel", "kill", "travel"]],
])("%s is advanced by play", (activity, deeds) => {
  const { path, findings } = explored({ "N.js": giver() }, world(activity), { goal });
  expect([acts(path), findings]).toEqual([["say", ...deeds, "say"], []]);
});

test("an activity is advanced by playing the script that updates it", () => {
  const captain = `const TASK = 4;
export function EVENT_SAY({ text }) {
  if (/report/i.test(text)) quest.updatetaskactivity(TASK, 0);
}`;
  const { path, findings } = explored({ "N.js": giver(), "Captain.js": captain }, world("{ text: Report }"), { goal });
  expect([acts(path), findings]).toEqual([["say", "say", "say"], []]);
});

test("a task that is offered is accepted only after the offer", () => {
  const { path } = explored({ "N.js": giver("quest.taskselector(4)") }, world("{ kill: 2102 }"), { goal });
  expect(acts(path)).toEqual(["say", "task", "kill", "say"]);
});

test.each([
  ["quest.updatetaskactivity(4, 0);", []],
  ["for (let step = 1; step >= 0; step--) quest.updatetaskactivity(4, step);", []],
  ["quest.completetask(4);", []],
  ["quest.updatetaskactivity(4, 1);", ["stuck-task"]],
  ["const OTHER = 5;\nquest.updatetaskactivity(OTHER, 0);", ["stuck-task"]],
  ["// quest.updatetaskactivity(4, 0);", ["stuck-task"]],
])("with %j in another zone, the findings are %j", (body, kinds) => {
  const more = { ...world("{ text: Report }"), "zones/keep/Captain.js": `export function EVENT_SAY() {\n${body}\n}` };
  expect(explored({ "N.js": giver() }, more).kinds).toEqual(kinds);
});
