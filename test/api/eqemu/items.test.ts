import { expect, test } from "vitest";
import { harbor, js, lua, perl } from "./support.ts";

test.each([
  [perl, "$client->SummonItem(7002, 1, 1, 7003); quest::say($client->GetAugmentIDAt(23, 0));"],
  [lua, "e.other:SummonItem(7002, 1, 7003, 0, 0, 0, 0, true) e.self:Say(tostring(e.other:GetAugmentIDAt(23, 0)))"],
  [
    js,
    "client.PushItemOnCursor(quest.createitem(7002, 1, 7003, 0, 0, 0, 0, 0, true)); print(client.GetAugmentIDAt(23, 0));",
  ],
])("a summoned item has its augments and attunement (%#)", (language, code) => {
  const world = language(code);
  expect(world.hail()).toEqual(["7003"]);
  expect(world.of("give")).toMatchObject([{ item: 7002, count: 1, attuned: true, augments: [7003] }]);
});

test("SummonItem puts the item into the slot that it names", () => {
  expect(
    perl("$client->SummonItem(7002, 1, 0, 0, 0, 0, 0, 0, 13); quest::say($client->GetItemIDAt(13));").hail(),
  ).toEqual(["7002"]);
});

test("NukeItem looks only where it is told", () => {
  const world = perl("quest::say($client->NukeItem(7001, $_)) for (1, 4, 2);", {}, { wren: { items: { 7001: 3 } } });
  expect(world.hail()).toEqual(["0", "0", "3"]);
});

test("an NPC's RemoveItem takes the oldest entry, and CountLoot counts entries", () => {
  const show = 'quest::say($npc->CountLoot() . " " . $npc->CountItem(7002));';
  const world = perl(
    `$npc->AddItem(7002, 5); $npc->AddItem(7002); $npc->AddItem(7002); ${show} $npc->RemoveItem(7002); ${show} $npc->RemoveItem(7002); ${show}`,
  );
  expect(world.hail()).toEqual(["3 7", "2 2", "1 1"]);
});

test("a corpse's RemoveItemByID takes one by default", () => {
  const world = js(
    "npc.AddItem(7, 3); npc.Kill(); const [corpse] = entity_list.GetCorpseList(); corpse.RemoveItemByID(7); print(corpse.CountItem(7));",
  );
  expect(world.hail()).toEqual(["2"]);
});

test("EVENT_LOOT_ADDED has the augments that AddItem gave", () => {
  const world = harbor({
    "Tolla.pl": "sub EVENT_SAY { $npc->AddItem(7, 1, 0, 0, 9); } sub EVENT_LOOT_ADDED { quest::say($augment_two); }",
  });
  expect(world.hail()).toEqual(["9"]);
});

test("a reward's items take the place of its itemid, and its faction reverses the giver's hits", () => {
  const world = lua("e.other:QuestReward(e.self, { itemid = 1, items = { 2, 3 }, faction = true })", {
    "world.yaml": "npc_types: { 1001: { name: Tolla, faction_hits: { 5: -10, 6: 2 } } }",
  });
  world.hail();
  expect(world.effects).toMatchObject([
    { item: 2 },
    { item: 3 },
    { faction: 5, amount: 10 },
    { faction: 6, amount: -2 },
  ]);
});
