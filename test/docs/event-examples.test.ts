import { expect, test } from "vitest";
import { EVENTS } from "../../engine/core/events/index.ts";
import { eventExample } from "../../tools/reference/examples.ts";
import { expectToRun, findingsOf } from "./support.ts";

const [ITEM, SPELL] = [1001, 278];

const SCENE = [
  { event: "spawn", npc: "Guard", npc_id: 2001 },
  { event: "spawn", npc: "Rat", npc_id: 2003 },
  { event: "spawn", npc: "Crab", npc_id: 2004 },
  { event: "join", player: "Aria", items: { [ITEM]: 1 } },
  { event: "join", player: "Bram" },
  { event: "kill", npc: "Crab", player: "Bram" },
];

const OBJECTS = {
  Mob: "Bram",
  NPC: "Rat",
  Client: "Aria",
  Corpse: "Crab",
  Item: ITEM,
  Spell: SPELL,
  Door: 1,
  GroundObject: 1,
};
const PLAIN_VALUES = { number: 1, string: "word", boolean: true };

const ADDRESSES = {
  npc: { npc: "Guard", player: "Aria" },
  bot: { npc: "Guard", player: "Aria" },
  player: { player: "Aria", other: "Bram" },
  zone: { player: "Aria" },
  item: { item: ITEM, player: "Aria" },
  spell: { spell: SPELL, player: "Aria" },
};

/** The value that the example tests this variable for, if it does. */
function wantedValue(example, name) {
  const compared = new RegExp(`\\b${name} (?:===|>=) (\\d+|"[^"]*")`).exec(example);
  return compared ? JSON.parse(compared[1]) : new RegExp(`/(\\w+)/i\\.test\\(${name}\\)`).exec(example)?.[1];
}

function lineFor({ name, exports, example, other }, receiver) {
  if (name === "EVENT_ITEM") return { event: "trade", ...ADDRESSES.npc, items: { [ITEM]: 1 } };
  const used = Object.entries(exports).filter(([variable]) => new RegExp(`\\b${variable}\\b`).test(example));
  const values = used.map(([variable, { className, type }]) => [
    variable,
    wantedValue(example, variable) ?? OBJECTS[className] ?? PLAIN_VALUES[type],
  ]);
  const party = other === "NPC" && { other: "Rat" };
  return { event: name, ...Object.fromEntries(values), ...ADDRESSES[receiver], ...party };
}

const ENCOUNTER_LINES = ["load", "unload"].map((verb) => ({
  event: "eval",
  npc: "Rat",
  code: `quest.${verb}_encounter("siege")`,
}));

test.each(EVENTS.map((event) => [event.name, event]))("the example of %s checks clean and runs", (_, event) => {
  const example = eventExample(event);
  expect(example, "Give its definition an `example`").toBeDefined();
  // Bots have no scripts of their own: the game sends their events to an NPC, which `check` remarks on.
  expect(findingsOf(example)).toEqual(example.receiver === "bot" ? [expect.stringContaining("bot scripts")] : []);
  const lines = example.receiver === "encounter" ? ENCOUNTER_LINES : [lineFor(event, example.receiver)];
  expectToRun(example, { "Rat.js": "" }, [...SCENE, ...lines]);
});
