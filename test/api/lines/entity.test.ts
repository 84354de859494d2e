import { expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

const GUARD = `
function EVENT_SAY({ text, client }) {
  if (text === "wave") entity_list_first().DoAnim(1);
  else if (text === "leave") quest.depop();
  else {
    quest.say("I am " + $npc.GetID());
    client.Message(0, "psst");
    quest.summonitem(7);
    quest.doanim(2);
  }
}
function EVENT_ITEM() { quest.handin({ 1: 1 }); }
const entity_list_first = () => $entity_list.GetNPCByID(1);`;

function twoGuards() {
  const world = testWorld({ "Guard.js": GUARD, "player.js": "function EVENT_CONNECT() { quest.summonitem(3); }" });
  const ids = [world.spawn("Guard"), world.spawn("Guard")].map(({ effects }) => effects[0].entity);
  world.join();
  return { world, ids };
}

const entities = ({ effects }) => effects.map(({ effect, entity }) => [effect, entity]);

test("effects say which of two like NPCs caused them", () => {
  const { world, ids } = twoGuards();
  expect(ids).toEqual([1, 2]);
  const said = world.play({ event: "say", player: "Aria", entity: 2, text: "Hail" });
  expect(said.effects[0].text).toBe("I am 2");
  expect(entities(said)).toEqual(["say", "message", "give", "call"].map((effect) => [effect, 2]));
});

test("an effect that no NPC has a part in has no entity", () => {
  const { world } = twoGuards();
  expect(world.of("give")).toHaveLength(1);
  expect(world.of("give")[0]).not.toHaveProperty("entity");
});

test("a command names the NPC that it is for, not the one that gave it", () => {
  const { world } = twoGuards();
  expect(entities(world.say(2, "wave"))).toEqual([["call", 1]]);
});

test("what is taken and what goes back after the handlers name the NPC too", () => {
  const { world } = twoGuards();
  const traded = world.play({ event: "trade", player: "Aria", entity: 2, items: { 1: 1, 2: 1 }, gold: 0 });
  expect(entities(traded)).toEqual([
    ["take", 2],
    ["return", 2],
  ]);
});

test("an NPC is named as it leaves, dies and kills, and its corpse goes by its number", () => {
  const { world } = twoGuards();
  expect(entities(world.play({ event: "kill", player: "Aria", by: 2 }))).toEqual([["slain", 2]]);
  expect(entities(world.play({ event: "kill", entity: 2 }))).toEqual([["death", 2]]);
  expect(world.play({ event: "loot", player: "Aria", entity: 2, item: 9 }).effects).toMatchObject([{ item: 9 }]);
  expect(entities(world.say("Guard", "leave"))).toEqual([["depop", 1]]);
});

test("a line is refused if its entity is gone, a player, or not the NPC that it names", () => {
  const { world } = twoGuards();
  const say = (more) => () => world.play({ event: "say", player: "Aria", text: "Hail", ...more });
  expect(say({ entity: 99 })).toThrow("It has left, or was never there.");
  expect(say({ entity: 3 })).toThrow("That entity is the player Aria.");
  expect(say({ entity: 1, npc: "Clerk" })).toThrow("That entity is Guard.");
  expect(() => world.play({ event: "depop" })).toThrow('"npc" is missing');
});
