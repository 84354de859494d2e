import { expect, test } from "vitest";
import { lua, perl } from "./support.ts";

function withGuard(language, code) {
  const world = language(code, {}, { tolla: { hp: 200 }, wren: { x: 3, y: 4, z: 12, items: { 7001: 3 }, gold: 20 } });
  world.spawn("Guard", { npc_id: 1002 });
  return world;
}

const GUARD = "my $guard = $entity_list->GetNPCByNPCTypeID(1002);";
const HATE = "$npc->GetHateAmount($client)";

test.each([
  ["", "$npc->CalculateDistance($client)", "13"],
  ["", '$client->GetGlobal("none")', "Undefined"],
  ['quest::setglobal("a", "x", 0, "F");', '$client->GetGlobal("a")', "Undefined"],
  ['quest::setglobal("a", "x", 1, "F");', '$client->GetGlobal("a")', "x"],
  ['quest::setglobal("a", "x", 2, "h1");', '$npc->GetGlobal("a")', "x"],
  ['quest::setglobal("a", "x", 9, "F");', '$client->GetGlobal("a")', "Undefined"],
  ['quest::setglobal("a", "x", 7, "F"); quest::delglobal("a");', '$npc->GetGlobal("a")', "Undefined"],
  ['quest::targlobal("a", "x", "D1", 0, $charid, 0);', '$client->GetGlobal("a")', "x"],
  ["$npc->ChangeSize(400);", "$npc->GetSize()", "255"],
  ["$client->ChangeSize(1);", "$client->GetSize()", "3"],
  ["$npc->SetHP(900);", "$npc->GetHP()", "200"],
  ["quest::sethp(25);", "$npc->GetHP()", "50"],
  ["$npc->ModSkillDmgTaken(1, 20); $npc->ModSkillDmgTaken(1, 5);", "$npc->GetModSkillDmgTaken(1)", "5"],
  ["$npc->AddToHateList($client, 10); $npc->AddToHateList($client, 50, -1);", HATE, "11"],
  ["$npc->SetSpecialAbility(24, 1); $npc->AddToHateList($client, 10);", "$npc->IsEngaged() ? 1 : 0", "0"],
  ["$client->SetEXPEnabled(0); my $had = $client->GetEXP(); quest::exp(100);", "$client->GetEXP() - $had", "0"],
  [`${GUARD} $client->SetPet($guard); $npc->AddToHateList($guard, 10);`, "$npc->CheckAggro($client) ? 1 : 0", "1"],
  [
    `${GUARD} $npc->AddToHateList($client, 1); $npc->AddToHateList($guard, 9); $npc->WipeHateList();`,
    "$npc->IsEngaged() ? 1 : 0",
    "0",
  ],
  ["quest::givecash(1, 2, 3, 4);", "$client->GetCarriedMoney()", "6321"],
  ["quest::faction(5, 0); quest::faction(0, 9);", "$client->GetCharacterFactionLevel(0)", "0"],
  ["quest::follow($userid, 15);", "$npc->GetFollowDistance()", "225"],
  [`${GUARD}`, "quest::unique_spawn(1002, 0, 0, 1, 2, 3) == $guard->GetID() ? 1 : 0", "1"],
  ["", "$entity_list->IsMobSpawnedByNpcTypeID(0) ? 1 : 0", "0"],
  ['quest::settimer("t", 5); quest::pausetimer("t");', 'quest::hastimer("t") ? 1 : 0', "0"],
  ["$npc->SetAppearance(1);", "$npc->GetAppearance()", "1"],
  [
    "$npc->ApplySpellBuff(5, 2); $npc->ApplySpellBuff(6, 2); $npc->SetBuffDuration(-1, 9);",
    'join(" ", map { $_->GetTicsRemaining() } $npc->GetBuffs())',
    "9 9",
  ],
])("in Perl, after %s, %s is %s", (before, value, expected) => {
  expect(withGuard(perl, `${before} quest::say(${value});`).hail()).toEqual([expected]);
});

test.each([
  [
    "e.other:QuestReward(e.self, 1, 2, 3, 4, 7001, 0)",
    "e.other:GetCarriedMoney() .. ' ' .. e.other:CountItem(7001)",
    "6321 4",
  ],
  ["e.other:SummonItem(7001, 0)", "e.other:CountItem(7001)", "4"],
  ["eq.set_global('a', '1', 5, 'F')", "eq.get_qglobals(e.other).a", "1"],
  ["eq.set_global('a', '1', 0, 'F')", "eq.get_qglobals(e.other).a", "nil"],
  ["eq.set_global('a', '1', 0, 'F')", "eq.get_qglobals(e.self, e.other).a", "1"],
  ["eq.set_global('a', '1', 5, 'F')", "eq.get_qglobals().a", "nil"],
  ["eq.set_timer('t', 500) eq.pause_timer('t') eq.resume_timer('t')", "eq.is_paused_timer('t')", "false"],
  ["eq.depop_all(1002)", "eq.get_entity_list():GetMobByNpcTypeID(1002).valid", "false"],
  ["e.self:AddToHateList(e.other, 5, 7)", "e.self:GetDamageAmount(e.other)", "7"],
  ["e.self:ModifyNPCStat('max_hp', '100')", "e.self:GetHP()", "100"],
  ["", "eq.spawn2(1002, 0, 0, 1, 2, 3, 64):GetHeading()", "64"],
  ["eq.follow(e.other:GetID()) eq.stop_follow()", "e.self:GetFollowID()", "0"],
])("in Lua, after %s, %s is %s", (before, value, expected) => {
  expect(withGuard(lua, `${before} e.self:Say(tostring(${value}))`).hail()).toEqual([expected]);
});
