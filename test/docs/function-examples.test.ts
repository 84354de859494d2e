import { expect, test } from "vitest";
import { API, qualifiedName } from "../../engine/api/index.ts";
import { functionExample } from "../../tools/reference/examples.ts";
import { expectToRun, findingsOf } from "./support.ts";

/** The functions that real EQEmu quests call most. */
const MOST_USED = `
  quest.say Mob.Say quest.summonitem quest.return_items quest.handin Mob.GetX Mob.GetY Mob.GetZ quest.settimerMS
  Client.SummonItem quest.emote quest.exp quest.stoptimer Mob.Message Entity.GetName Mob.Emote quest.signalwith
  Client.AddEXP Mob.GetHeading quest.depop quest.get_entity_list quest.faction Client.Faction Entity.GetID
  quest.settimer quest.spawn2 quest.get_qglobals quest.depop_withtimer Mob.CastSpell quest.setglobal Mob.GetCleanName
  quest.saylink quest.ding Client.HasItem quest.ze quest.ChooseRandom Mob.AddToHateList
  EntityList.IsMobSpawnedByNpcTypeID Mob.WipeHateList Client.QuestReward EntityList.GetNPCByNPCTypeID
  quest.set_proximity Mob.SetSpecialAbility Client.AddMoneyToPP Entity.CastToNPC quest.setnexthpevent quest.depopall
  Mob.ModSkillDmgTaken quest.register_npc_event Client.GetFaction Mob.GetClassName Entity.IsClient Mob.GetHateRandom
  NPC.MoveTo quest.givecash Mob.SetAppearance Client.MovePC Mob.GotoBind Mob.GetLevel quest.pausetimer
  quest.resumetimer quest.ispausedtimer Mob.GetNPCTypeID Mob.SetRunning EntityList.MessageClose Mob.SetHP quest.shout
  Mob.GetMaxHP Entity.CastToClient quest.istaskactivityactive quest.signal quest.delglobal Client.GetGM Mob.GetHateTop
  EntityList.GetNPCList quest.follow quest.get_zone_instance_id Mob.GetTarget Mob.CalculateDistance
  EntityList.GetClientList Mob.Shout quest.sfollow Mob.IsPet Mob.IsEngaged quest.debug NPC.ModifyNPCStat
  EntityList.GetMobByID quest.unique_spawn Client.CharacterID quest.moveto Item.SetScale Mob.GetGlobal Mob.GetClass
  quest.movepc Mob.ChangeSize quest.updatetaskactivity quest.load_encounter NPC.GetSpawnPointX NPC.GetSpawnPointY
  NPC.GetSpawnPointZ Client.UpdateTaskActivity quest.taskselector NPC.SaveGuardSpot quest.setnextinchpevent
  Mob.GetHateListCount Mob.GetRace quest.start
`.match(/\S+/g);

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

test("the most used functions have examples", () => {
  const shown = WITH_EXAMPLES.map(qualifiedName);
  expect(MOST_USED.filter((name) => !shown.includes(name))).toEqual([]);
});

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
