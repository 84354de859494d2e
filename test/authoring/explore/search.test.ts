import { describe, expect, test } from "vitest";
import { Explorer } from "../../../engine/authoring/explore/job.ts";
import { phrasesMatching } from "../../../engine/authoring/explore/reading/phrases.ts";
import { diskWorld } from "../../support/cli.ts";
import { explored, onSay } from "./support.ts";

test.each([
  "hail",
  "what (is|was) the (old )?key\\??",
  "^give me \\d{2,} coins$",
  "\\bnet\\b",
  "who.*are you",
  "[Ss]word|[^a-z]+axe",
  "i\\s+am\\s*(?:ready|set)",
  "é+ \\[x\\]",
])("every phrase made for /%s/ matches it", (pattern) => {
  const phrases = phrasesMatching(pattern);
  expect(phrases.length).toBeGreaterThan(0);
  for (const phrase of phrases) expect(phrase).toMatch(new RegExp(pattern));
});

describe("a line is reached behind", () => {
  test.each([
    ["a plain comparison", 'text.toLowerCase() === "open sesame"'],
    ["two searches at once", 'text.includes("red") && text.indexOf("blue") >= 0'],
    ["a pattern with a name", "PASSWORD.test(text)"],
    ["a list of words", '["aye", "yes"].includes(text)'],
    ["a range of levels", "e.ulevel > 17 && client.GetLevel() < 19"],
    ["a class and a race", 'client.GetClass() === Class.WIZARD && e.race === "Gnome"'],
    ["a bad standing", "e.faction > 7"],
    ["items carried", "client.CountItem(77) >= 3 && client.HasItem(78)"],
    ["money", "client.TakeMoneyFromPP(5000)"],
    ["a quest global", "Number($qglobals.stage) === 4"],
    ["stored data", 'quest.get_data(`stage-${e.name}`) === "done"'],
    ["a task's step", "quest.istaskactivityactive(9, 2) && !quest.istaskcompleted(8)"],
    ["a question for the game", "client.GetSTR() > 250"],
    ["the time of day", "$zonehour === 22"],
    ["another NPC", "e.entity_list.IsMobSpawnedByNpcTypeID(55)"],
    ["dice", "Math.random() < 0.15"],
    ["a count", "++count === 30"],
  ])("%s", (_, condition) => {
    const script = `const PASSWORD = /sword ?fish/i;\nlet count = 0;\n${onSay(`if (${condition})\nquest.say("In.");`)}`;
    expect(explored({ "Guard.js": script })).toMatchObject({ missed: [], kinds: [] });
  });

  test("a switch, and a table of topics", () => {
    const body = `switch (text) {\ncase "north":\nreturn quest.say("Cold.");\n}\nconst topic = TOPICS[text];\nif (topic)\nquest.say(topic);`;
    expect(explored({ "Guard.js": `const TOPICS = { moss: "Green." };\n${onSay(body)}` }).missed).toEqual([]);
  });

  test("a modal", () => {
    const body = `if (await modal.yes_no(client, "Sure?"))\nquest.say("Good.");\nelse\nquest.say("Pity.");`;
    const script = `import { modal } from "questhost/ui";\n${onSay(body)}`;
    expect(explored({ "Guard.js": script })).toMatchObject({ missed: [], kinds: [] });
  });
});

test("code that nothing can reach is not counted as reached", () => {
  const script = `export function EVENT_TIMER() {\nquest.say("Never set.");\n}\n${onSay('if (text.length < 0)\nquest.say("No.");')}`;
  expect(explored({ "Guard.js": script }).missed.toSorted()).toEqual([2, 7]);
});

test("a signal is followed to an NPC whose type no YAML gives", () => {
  const { findings } = explored({
    "Captain.js": `const SENTRY = 7;\n${onSay("if (/alarm/.test(text)) quest.signalwith(SENTRY, 3);")}`,
    "Cook.js": 'export function EVENT_SIGNAL() { quest.say("Not me."); }',
    "Sentry.js": `let isAwake = false;\nexport function EVENT_SIGNAL() { isAwake = true; }\n${onSay("if (isAwake) npc.post.report();")}`,
  });
  expect(findings).toMatchObject([{ finding: "error", file: "zones/town/Sentry.js", line: 5 }]);
  expect(findings[0].log).toContainEqual({ event: "spawn", npc: "Sentry", npc_id: 7 });
  expect(findings[0].log.map(({ event }) => event)).not.toContain("EVENT_SIGNAL");
});

test("NPCs that act as they spawn are seen to multiply", () => {
  const script = `export function EVENT_SPAWN() {\nquest.settimer("split", 5);\n}\nexport function EVENT_TIMER() {\nquest.spawn2(5, 0, 0, 0, 0, 0, 0);\n}`;
  expect(explored({ "5.js": script }).findings).toMatchObject([{ finding: "runaway-spawn", line: 5 }]);
});

test("a link is dead where it is offered only after it has stopped working", () => {
  const body = `if (/job/.test(text) && !isDone) {\nisDone = true;\nquest.say("Done.");\n} else if (/hail/i.test(text) && isDone) quest.say("Another [job]?");`;
  expect(explored({ "Guard.js": `let isDone = false;\n${onSay(body)}` }).kinds).toEqual(["dead-link"]);
});

test.each([
  ["the player, where there is none", "$client.Message(0, 'Hi')"],
  ["a method that does not exist", "$npc.Sya('Hi')"],
])("using %s is an error even after an assumed signal", (_, call) => {
  const script = `export function EVENT_SIGNAL({ signal }) { if (signal === 4) ${call}; }`;
  expect(explored({ "Guard.js": script }).findings).toMatchObject([{ finding: "error", log: [{}, { signal: 4 }] }]);
});

test("a folder that cannot be a zone is left unreached", () => {
  const file = "zones/town (old)/Guard.js";
  const { root } = diskWorld({ [file]: onSay("") });
  const { lines } = new Explorer({ world: root, seed: 1, steps: 100, detectors: true }).run(
    { files: [file] },
    () => {},
  );
  expect(lines.get(file)).toMatchObject({ all: [2], reached: [] });
});

test("a script that does not compile is an error", () => {
  const { root } = diskWorld({ "zones/town/Guard.js": "\nexport function EVENT_SAY( {" });
  const explorer = new Explorer({ world: root, seed: 1, steps: 100, detectors: true });
  const { findings } = explorer.run({ zone: "town", files: ["zones/town/Guard.js"] }, () => {});
  expect(findings).toMatchObject([{ finding: "error", line: 2, log: [{ event: "spawn", npc: "Guard" }] }]);
});

describe("no finding comes of", () => {
  const spawner = (more) =>
    `export function EVENT_SPAWN() { quest.settimer("a", 5); ${more} }\nexport function EVENT_TIMER({ timer }) { if (timer === "a") quest.spawn2(6, 0, 0, 0, 0, 0, 0); else quest.stoptimer("a"); }`;
  const leaver =
    'export function EVENT_SPAWN() { quest.settimer("go", 600); }\nexport function EVENT_TIMER() { quest.depop(); }';
  test.each([
    ["a question that only the game can answer", { "A.js": onSay("quest.say(`${client.GetSTR()}`);") }],
    ["an answer that was made up", { "A.js": onSay("quest.say({ 75: 'Weak.' }[client.GetSTR()].trim());") }],
    ["an NPC that the game would have there", { "A.js": onSay("e.entity_list.GetNPCByNPCTypeID(9).Say('Hi');") }],
    ["a reward for staff", { "A.js": onSay("if (client.GetGM()) quest.summonitem(4);") }],
    ["a reward that is paid for", { "A.js": onSay("if (client.TakeMoneyFromPP(10)) quest.summonitem(4);") }],
    ["a reward for a kill", { "A.js": "export function EVENT_DEATH_COMPLETE({ client }) { client?.AddEXP(5); }" }],
    [
      "a daily reward",
      { "A.js": onSay('if (!quest.get_data("fed")) { quest.set_data("fed", "1", "D1"); quest.summonitem(4); }') },
    ],
    [
      "a link that is for another NPC",
      {
        "A.js": onSay('if (/hail/i.test(text)) quest.say("Tell the smith [I sent you].");'),
        "Smith.js": onSay('if (/sent you/i.test(text)) quest.say("Ah.");'),
      },
    ],
    [
      "a hand-in that is quietly counted",
      { "A.js": "let n = 0;\nexport function EVENT_ITEM() { if (quest.handin({ 4: 1 })) n++; }" },
    ],
    ["spawns that a later timer ends", { "A.js": spawner('quest.settimer("end", 1200);') }],
    ["spawns that walk off along the game's grid", { "A.js": spawner("").replace("spawn2(6, 0", "spawn2(6, 28") }],
    [
      "spawns that wait for an NPC of the game's",
      { "A.js": spawner("").replace("quest.spawn2", "quest.isnpcspawned(3) || quest.spawn2") },
    ],
    ["health that only the game knows", { "A.js": onSay('npc.ModifyNPCStat("max_hp", `${npc.GetMaxHP() - 7000}`);') }],
    ["spawns that leave in their turn", { "A.js": spawner(""), "6.js": leaver }],
  ])("%s", (_, scripts) => {
    expect(explored(scripts).findings).toEqual([]);
  });
});

test("looking for an NPC that zone.yaml lets die is an error", () => {
  const world = {
    "world.yaml": "npc_types: { 8: { name: A }, 9: { name: B } }",
    "zones/town/zone.yaml": "spawns: [{ npc_id: 8 }, { npc_id: 9 }]",
  };
  const { findings } = explored({ "A.js": onSay("e.entity_list.GetNPCByNPCTypeID(9).Say('Hi');") }, world);
  expect(findings).toMatchObject([{ finding: "error", log: [{ event: "join" }, { event: "kill", npc: "B" }, {}] }]);
});
