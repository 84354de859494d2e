import { expect, test } from "vitest";
import { API, qualifiedName } from "../../engine/api/index.ts";
import { functionExample } from "../../tools/reference/examples.ts";
import { expectToRun, findingsOf } from "./support.ts";

const WITH_EXAMPLES = API.filter(({ example }) => example !== undefined);

const FILES = {
  "world.yaml": "tasks: { 4: { activities: [{ text: Report back }] }, 5: { activities: [{ text: Rest }] } }",
  "zone.yaml": "grids: { 1: { waypoints: [{ x: 0 }, { x: 10 }] } }",
  "encounters/siege.js": "",
};

const SCENE = [
  { event: "spawn", npc: "Guard", npc_id: 2001 },
  { event: "spawn", npc: "Captain", npc_id: 2002 },
  { event: "join", player: "Aria", race: "Human", class: "Warrior", items: { 1001: 1 }, gold: 2 },
  { event: "task", player: "Aria", task: 4, action: "accept" },
];
const FIGHT = { event: "aggro", npc: "Guard", player: "Aria" };
const SAY = { event: "EVENT_SAY", npc: "Guard", player: "Aria", text: "Hail" };
const TRADE = { event: "trade", npc: "Guard", player: "Aria", items: { 1001: 1 }, gold: 2 };

test.each(WITH_EXAMPLES.map((each) => [qualifiedName(each), each]))(
  "the example of %s calls it, checks clean and runs",
  (_, definition) => {
    expect(definition.example).toContain(`.${definition.name}(`);
    const example = functionExample(definition);
    expect(findingsOf(example)).toEqual([]);
    // Without `?.`, a lookup that finds nothing fails, and does not skip the rest of the statement.
    const source = example.source.replaceAll("?.", ".");
    const before = /GetHate|GetTarget/.test(source) ? [FIGHT] : [];
    const line = source.includes("EVENT_ITEM") ? TRADE : SAY;
    expectToRun({ ...example, source }, FILES, [...SCENE, ...before, line, { event: "wait", t: "5s" }]);
  },
);
