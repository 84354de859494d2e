import { expect, onTestFinished, test } from "vitest";
import { Engine } from "../../../engine/host/index.ts";
import { diskWorld } from "../../support/cli.ts";
import { writeGameData } from "../../support/game-data.ts";
import { testWorld } from "../../support/world.ts";

const TYPES = "npc_types: { 2101: { name: Captain }, 2102: { name: a_giant_crab }, 2103: { name: Clerk } }";

function withTask(task, files = {}, settings = "") {
  const world = testWorld({ "world.yaml": `${TYPES}\ntasks: { 4: ${task} }\n${settings}`, ...files });
  for (const npc of ["Captain", "Clerk"]) world.spawn(npc);
  world.join();
  const act = (event, more) => summary(world.play({ event, player: "Aria", ...more }).effects);
  const kill = (more) => {
    world.spawn("a_giant_crab", more);
    return act("kill", { npc: "a_giant_crab" });
  };
  act("task", { task: 4 });
  return { ...world, act, kill };
}

function summary(effects) {
  return effects.flatMap(({ effect, state, activity, done, item, count, text, amount, ...rest }) => {
    if (effect === "task") return state === "updated" ? `${activity}: ${done}` : state;
    if (/^(exp|faction)$/.test(effect)) return `${effect} ${amount}`;
    if (/^(message|error|say)$/.test(effect)) return text;
    const coins = ["platinum", "gold", "silver", "copper"].flatMap((coin) =>
      rest[coin] ? `${rest[coin]} ${coin}` : [],
    );
    return /^(give|take|return)$/.test(effect) ? `${effect} ${item ? `${item}x${count}` : coins.join(" ")}` : [];
  });
}

test("speaking, exploring, killing, looting and delivering advance a task in order, and it gives its reward", () => {
  const { act, kill } = withTask(`{
    activities: [{ speak: 2101 }, { explore: { min_x: 90, max_x: 110 } }, { kill: crab, count: 2 },
      { loot: 5001, from: 2102 }, { deliver: 5001, to: Captain }],
    reward: { message: Well done., items: { 7: 1 }, factions: { 3: 10 }, gold: 2, exp: 50, level_percent: 10 } }`);
  expect(kill()).toEqual([]);
  expect(act("say", { npc: "Clerk", text: "Hail" })).toEqual([]);
  expect(act("say", { npc: "Captain", text: "Hail" })).toEqual(["0: 1"]);
  expect(act("move", { x: 50, y: 0 })).toEqual([]);
  expect(act("move", { x: 100, y: 0 })).toEqual(["1: 1"]);
  expect([...kill(), ...kill()]).toEqual(["2: 1", "2: 2"]);
  expect(act("loot", { npc: "a_giant_crab", item: 5001 })).toEqual(["give 5001x1", "3: 1"]);
  expect(act("trade", { npc: "Clerk", items: { 5001: 1 } })).toEqual(["return 5001x1"]);
  expect(act("trade", { npc: "Captain", items: { 5001: 1 } })).toEqual([
    "4: 1",
    "completed",
    "Well done.",
    "give 7x1",
    "faction 10",
    "give 2 gold",
    "exp 150",
    "take 5001x1",
  ]);
});

test.each(["questhost", "eqemu", "eqemu_legacy"])("under the %s rules a delivered item is taken once", (rules) => {
  const script = "export function EVENT_ITEM() { if (quest.handin({ 5001: 2 })) quest.say('Thanks'); }";
  const task = "{ activities: [{ deliver: 5001, count: 2 }, {}] }";
  const { act } = withTask(task, { "Captain.js": script }, `hand_in_rules: ${rules}`);
  expect(act("trade", { npc: "Captain", items: { 5001: 3 } })).toEqual([
    "0: 2",
    "take 5001x2",
    "Thanks",
    "return 5001x1",
  ]);
});

test("a stack serves one activity after another, and what no activity wants goes back", () => {
  const { act } = withTask("{ activities: [{ deliver: [5001, 5002], count: 2 }, { deliver: 5001 }, {}] }");
  expect(act("trade", { npc: "Clerk", items: { 5001: 5 } })).toEqual(["0: 2", "1: 1", "take 5001x3", "return 5001x2"]);
});

test("a hand-in whose script fails takes back the delivery, the reward and the wait", () => {
  const task = "{ activities: [{ deliver: 5001 }], repeat: 1d, reward: { gold: 1 } }";
  const { act } = withTask(task, { "Captain.js": "export function EVENT_ITEM() { throw new Error('Oops'); }" });
  expect(act("trade", { npc: "Captain", items: { 5001: 1 } })).toEqual(["Oops", "return 5001x1"]);
  expect(act("task", { task: 4, action: "fail" })).toEqual(["failed"]);
  expect(act("task", { task: 4 })).toEqual(["accepted"]);
});

test("a helper that asks what tasks have left of a stack returns only that", () => {
  const script = `export function EVENT_ITEM({ item1_inst: stack }) {
    quest.say(stack.GetTaskDeliveredCount() + " delivered");
    quest.summonitem(5001, stack.RemoveTaskDeliveredItems());
  }`;
  const { act } = withTask(
    "{ activities: [{ deliver: 5001, count: 2 }, {}] }",
    { "Captain.js": script },
    "hand_in_rules: eqemu_legacy",
  );
  expect(act("trade", { npc: "Captain", items: { 5001: 7 } })).toEqual([
    "0: 2",
    "2 delivered",
    "take 5001x2",
    "return 5001x5",
  ]);
});

test("paying takes only the coins that cover the price", () => {
  const { act } = withTask("{ activities: [{ pay: 2101, count: 250 }, {}] }");
  expect(act("trade", { npc: "Captain", platinum: 1, gold: 4 })).toEqual([
    "0: 250",
    "take 3 gold",
    "return 1 platinum 1 gold",
  ]);
});

test("an optional activity stays open, holds nothing up, and `after` opens one out of turn", () => {
  const { act, kill } = withTask(`{ activities: [{ kill: 2102, optional: true }, { speak: Captain },
    { speak: Clerk, after: 0, optional: true }, { deliver: 1 }] }`);
  expect(act("say", { npc: "Captain", text: "Hail" })).toEqual(["1: 1"]);
  expect(act("say", { npc: "Clerk", text: "Hail" })).toEqual([]);
  expect(kill()).toEqual(["0: 1"]);
  expect(act("trade", { npc: "Clerk", items: { 1: 1 } })).toEqual(["3: 1", "completed", "take 1x1"]);
});

test.each([
  ["questhost", ["0: 1", "1: 1"]],
  ["eqemu", ["0: 1"]],
])("under the %s rules a kill that fits two activities advances %j", (rules, advanced) => {
  const { kill } = withTask(
    `{ rules: ${rules}, activities: [{ kill: 2102, step: 0, count: 2 }, { kill: [], step: 0 }] }`,
  );
  expect(kill()).toEqual(advanced);
});

test("an activity holds only in its zone and area, and a scripted one only names its NPC", () => {
  const script =
    "export function EVENT_SAY() { quest.say(quest.activespeaktask() + ' ' + quest.activespeakactivity(4)); }";
  const { act, kill } = withTask(
    `{ activities: [{ kill: [], zone: marsh, optional: true }, { kill: [], zone: Harbor, area: { min_y: 5 } }, { speak: 2101, scripted: true }] }`,
    { "Captain.js": script },
  );
  expect([...kill(), ...act("say", { npc: "Captain", text: "Hail" })]).toEqual(["0 -1"]);
  expect(kill({ y: 9 })).toEqual(["1: 1"]);
  expect(act("say", { npc: "Captain", text: "Hail" })).toEqual(["4 2"]);
});

test("a task is taken again only after its wait, which its group shares", () => {
  const { act, advance } = withTask(
    "{ activities: [{}], repeat: 1d, repeat_group: 1 }, 5: { activities: [{}], repeat_group: 1 }",
  );
  act("task", { task: 4, activity: 0 });
  advance(23 * 3_600_000);
  expect([...act("task", { task: 4 }), ...act("task", { task: 5 })]).toEqual(
    Array(2).fill("You must wait 1h to take this task."),
  );
  advance(3_600_000);
  expect(act("task", { task: 4 })).toEqual(["accepted"]);
});

test("a task that is done for good, or whose slot is taken, is neither offered nor assigned", () => {
  const { act } = withTask("{ activities: [{}], repeatable: false, slot: solo }, 5: { activities: [{}], slot: solo }", {
    "Clerk.js": "export function EVENT_SAY() { quest.taskselector(4, 5); quest.assigntask(4); }",
  });
  expect(act("task", { task: 5 })).toEqual(["You must first finish your other task of this kind."]);
  act("task", { task: 4, activity: 0 });
  expect(act("say", { npc: "Clerk", text: "Hail" })).toEqual(["offered", "You have already completed this task."]);
});

test.each([
  ["[{ after: 1 }, { after: 0 }]", "circle"],
  ["[{ after: 3 }]", "number of another"],
  ["[{ kill: 2102, to: 2101 }]", 'with "deliver"'],
  ["[{ deliver: long rope }]", "number"],
])("the activities %s are refused", (activities, text) => {
  expect(() => withTask(`{ activities: ${activities} }`)).toThrow(text);
});

const TODAY = {
  tasks: [
    {
      id: 4,
      type: 2,
      title: "Crabs",
      reward_id_list: "7,3|8",
      cash_reward: 1200,
      reward_method: 0,
      replay_timer_seconds: 60,
    },
  ],
  task_activities: [
    { activitytype: 4, npc_match_list: "capt" },
    { activitytype: 5, min_x: 90, max_x: 110, min_y: -5, max_y: 5, min_z: -5, max_z: 5, zones: "1;2" },
    { activitytype: 2, npc_match_list: "9|2102", zones: "0" },
    { activitytype: 1, npc_match_list: "2101", item_id_list: "5001|5002" },
  ].map((row, activityid) => ({ taskid: 4, activityid, step: 0, req_activity_id: -1, goalcount: 1, ...row })),
};
const OLDER = {
  tasks: [{ id: 4, title: "Crabs", rewardid: 6, rewardmethod: 1, cashreward: 1200, repeatable: 0 }],
  goallists: [
    { listid: 6, entry: 7 },
    { listid: 6, entry: 8 },
    { listid: 3, entry: 2102 },
  ],
  proximities: [{ zoneid: 1, exploreid: 2, minx: 90, maxx: 110, miny: -5, maxy: 5, minz: -5, maxz: 5 }],
  task_activities: [
    { activitytype: 4, goalid: 2101 },
    { activitytype: 5, goalid: 2, zoneid: 1 },
    { activitytype: 2, goalid: 3, goalmethod: 1 },
    { activitytype: 1, goalid: 5001, delivertonpc: 2101 },
  ].map((row, activityid) => ({ taskid: 4, activityid, step: activityid + 1, goalcount: 1, ...row })),
};

test.each([
  ["today's", TODAY, 3, "You must wait 1m to take this task."],
  ["an older", OLDER, 1, "You have already completed this task."],
])("a task from %s database is played to its end", (_, tables, count, refusal) => {
  const folder = diskWorld({ "world.yaml": TYPES, "zones/qeynos/Captain.js": "" }).path("");
  writeGameData(folder, tables);
  const engine = new Engine({ world: folder });
  onTestFinished(() => engine.close());
  for (const npc of ["Captain", "a_giant_crab"]) engine.dispatch({ event: "spawn", zone: "qeynos", npc });
  const lines = [
    { event: "join" },
    { event: "task", task: 4 },
    { event: "move", x: 100, y: 0 },
    { event: "say", npc: "Captain", text: "Hail" },
    { event: "move", x: 50, y: 0 },
    { event: "move", x: 100, y: 0 },
    { event: "kill", npc: "a_giant_crab" },
    { event: "trade", npc: "Captain", items: { 5001: 1 } },
    { event: "task", task: 4 },
  ];
  expect(lines.map((line) => summary(engine.dispatch({ player: "Aria", ...line }).effects).join(", "))).toEqual([
    "",
    "accepted",
    "",
    "0: 1",
    "",
    "1: 1",
    "2: 1",
    `3: 1, completed, give 7x${count}, give 8x1, give 1 platinum 2 gold, take 5001x1`,
    refusal,
  ]);
});
