import { expect, test } from "vitest";
import { restoreSnapshot, takeSnapshot } from "../../engine/host/snapshot/index.ts";
import { testWorld } from "../support/world.ts";

const WORLD = `
items:
  farm:wheat: { name: Wheat }
npc_types:
  1: { name: Rat, loot: [{ item: "mobs:tail", count: 2 }] }
tasks:
  1: { activities: [{ loot: "mobs:tail", count: 2 }], reward: { items: { "farm:hoe": 1 } } }`;

const goods = (world) => world.of("give", "take", "return").map(({ effect, item, count }) => [effect, item, count]);

test("a hand-in takes, gives and returns items with text ids", () => {
  const world = testWorld({
    "world.yaml": WORLD,
    "Miller.js": `function EVENT_ITEM({ itemcount, item1, item1_inst, client }) {
      print(item1, itemcount["farm:wheat"], item1_inst.GetID(), item1_inst.GetName());
      if (quest.handin({ "farm:wheat": 2, 7: 1 })) quest.summonitem("farm:flour");
      print(client.CountItem("farm:flour"), client.HasItem("farm:rye"));
    }`,
  });
  world.spawn("Miller");
  world.join("Aria", { items: { "farm:wheat": 5, 7: 1 } });
  const slots = [{ item: "farm:wheat", count: 3 }, { item: "7" }];
  world.play({ event: "trade", player: "Aria", npc: "Miller", slots });
  expect(world.texts()).toEqual(["farm:wheat 3 farm:wheat Wheat", "1 false"]);
  expect(goods(world)).toEqual([
    ["take", 7, 1],
    ["take", "farm:wheat", 2],
    ["give", "farm:flour", 1],
    ["return", "farm:wheat", 1],
  ]);
  expect(world.engine.world.players.get("Aria").inventory.count("farm:wheat")).toBe(3);
});

test("loot, tasks and rewards take text ids", () => {
  const world = testWorld({ "world.yaml": WORLD });
  world.spawn("Rat");
  world.join();
  world.play({ event: "task", player: "Aria", task: 1 });
  world.play({ event: "kill", player: "Aria", npc: "Rat" });
  world.play({ event: "loot", player: "Aria", npc: "Rat" });
  expect(goods(world)).toEqual([
    ["give", "mobs:tail", 2],
    ["give", "farm:hoe", 1],
  ]);
});

test("an item's script is named for its id, with _ for the colon", () => {
  const world = testWorld({ "global/items/farm_wheat.js": "function EVENT_ITEM_CLICK({ itemid }) { print(itemid); }" });
  world.join();
  world.play({ event: "use", player: "Aria", item: "farm:wheat" });
  world.play({ event: "EVENT_ITEM_CLICK", player: "Aria", item: "farm:wheat" });
  expect(world.texts()).toEqual(["farm:wheat", "farm:wheat"]);
});

test("an inventory with text ids outlasts a logout and a snapshot", () => {
  const world = testWorld({ "player.js": "function EVENT_CONNECT({ client }) { print(client.GetItemIDAt(23)); }" });
  world.join("Aria", { items: { "farm:wheat": 5 } });
  world.play({ event: "leave", player: "Aria" });
  const { engine } = restoreSnapshot(takeSnapshot(world.engine));
  expect(engine.dispatch({ event: "join", player: "Aria" }).effects).toMatchObject([{ text: "farm:wheat" }]);
  engine.close();
});

test.each(["Lamp Oil", "", "constructor", "__proto__", "undefined", "../x"])("%j is not an item's id", (item) => {
  const world = testWorld();
  world.join();
  expect(() => world.play({ event: "use", player: "Aria", item })).toThrow('"item" must be');
});

test("a misspelt coin is still the script's error", () => {
  const world = testWorld({ "Miller.js": "function EVENT_ITEM() { quest.handin({ glod: 1 }); }" });
  world.spawn("Miller");
  world.join();
  world.play({ event: "trade", player: "Aria", npc: "Miller", gold: 1 });
  expect(world.errors()[0].text).toContain("an item id or one of platinum");
});
