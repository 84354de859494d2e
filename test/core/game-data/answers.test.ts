import { expect, test } from "vitest";
import { API, API_CLASSES, functionsOf } from "../../../engine/api/index.ts";
import * as lists from "../../../engine/core/answers/stored/columns.ts";
import { DATA, open } from "./support.ts";

const TABLES = {
  items: [{ id: 13, name: "Rat Whiskers", price: 25, aagi: 3, loregroup: -1, lore: "Long", augslot2type: 7 }],
  npc_types: [{ id: 7001, name: "Guard_Ren", maxdmg: 40, lastname: "the Bold", raid_target: 1 }],
  spells_new: [{ id: 278, name: "Lull", mana: 40, goodeffect: 0, effectid1: 254, effectid2: 31, classes3: 9 }],
  zone: [{ ...DATA.zone[0], canbind: 1, fog_red: 10, fog_red2: 20, rain_chance1: 5 }],
  doors: [{ id: 90, doorid: 2, zone: "harbor", triggerdoor: 3 }],
  tradeskill_recipe: [{ id: 5, name: "Stew" }],
  tradeskill_recipe_entries: [
    { id: 1, recipe_id: 5, item_id: 13, componentcount: 2, successcount: 0 },
    { id: 2, recipe_id: 5, item_id: 14, componentcount: 0, successcount: 1 },
  ],
  rule_values: [{ ruleset_id: 1, rule_name: "Character:MaxLevel", rule_value: "70" }],
};

function answerOf(code, files = {}, options = {}) {
  const script = `export function EVENT_SAY({ npc, zone, entity_list }) { print(JSON.stringify(${code})); }`;
  const { play } = open(TABLES, { "zones/harbor/Guard_Ren.js": script, ...files }, options);
  const { effect, text } = play({ event: "say", player: "Aria", npc: "Guard_Ren", text: "Hail" }).at(-1);
  return effect === "print" ? JSON.parse(text) : text;
}

test.each([
  ["((i) => [i.GetPrice(), i.AAgi(), i.GetLoreFlag(), i.GetAugmentSlotType(1)])(quest.getitem(13))", [25, 3, true, 7]],
  ['[quest.getitemlore(13), quest.getitemstat(13, "PRICE"), npc.GetItemStat(13, "aagi")]', ["Long", 25, 3]],
  ["[npc.GetMaxDMG(), npc.GetLastName(), npc.IsRaidTarget()]", [40, "the Bold", true]],
  ["[quest.getspellname(278), quest.getspell(278).GetMana(), quest.get_spell_level(278, 3)]", ["Lull", 40, 9]],
  ["[quest.IsMesmerizeSpell(278), quest.IsFearSpell(278), quest.IsValidSpell(9)]", [true, false, false]],
  [
    "[quest.GetZoneCanBind(7), quest.GetZoneFogRed(7), quest.GetZoneFogRed(7, 2), quest.GetZoneRainChance(7)]",
    [1, 10, 20, 5],
  ],
  ["[zone.CanBind(), zone.GetFogRed(2), entity_list.FindDoor(2).GetTriggerDoorID()]", [true, 20, 3]],
  [
    "[quest.getrecipename(5), quest.get_recipe_success_item_ids(5), quest.get_recipe_component_count(5, 13)]",
    ["Stew", [14], 2],
  ],
  ['[quest.getfactionname(200), quest.get_rule("Character:MaxLevel")]', ["Harbor Watch", "70"]],
])("the game data answers %s", (code, expected) => expect(answerOf(code)).toEqual(expected));

test("what the data lacks is still asked", () => {
  expect(answerOf("quest.getitem(13).GetWeight()")).toMatch(/only the game knows/);
  expect(answerOf("quest.getitem(99).GetPrice()")).toMatch(/only the game knows/);
});

test("world.yaml's answer comes first, and the embedding program is not asked", () => {
  expect(answerOf("npc.GetMaxDMG()", { "world.yaml": "answers: [{name: GetMaxDMG, value: 1}]" })).toBe(1);
  expect(answerOf("npc.GetMaxDMG()", {}, { answer: () => 2 })).toBe(40);
});

test.each([
  ["ItemData", lists.ITEM_COLUMNS],
  ["Item", lists.HELD_ITEM_COLUMNS],
  ["Spell", lists.SPELL_COLUMNS],
  ["quest", lists.SPELL_ID_COLUMNS],
  ["NPC", lists.NPC_COLUMNS],
  ["Door", lists.DOOR_COLUMNS],
  ["GroundObject", lists.OBJECT_COLUMNS],
])("each column of %s belongs to an asked function", (name, list) => {
  const functions = functionsOf(API_CLASSES.find((each) => each.name === name));
  const isAsked = (each) => functions.get(each)?.kind === "asked" && functions.get(each).name === each;
  expect([...lists.columnsOf(list).keys()].filter((each) => !isAsked(each))).toEqual([]);
});

test("so does each of a zone", () => {
  const asked = new Set(API.filter(({ kind }) => kind === "asked").map(({ owner, name }) => `${owner.name}.${name}`));
  const isAsked = (name) => asked.has(`Zone.${name}`) || asked.has(`quest.${name.replace("Get", "GetZone")}`);
  expect([...lists.columnsOf(lists.ZONE_COLUMNS).keys()].filter((name) => !isAsked(name))).toEqual([]);
});
