import { expect, test } from "vitest";
import { lua, perl } from "./support.ts";

/** Tolla stands at the origin, Wren 10 away and 500 up, Osk 50 away, and Pim far off. */
function crowd(language, code) {
  const world = language(code, {}, { wren: { x: 10, z: 500, items: { 7001: 3 }, gold: 9, silver: 10 } });
  world.join("Osk", { x: 50 });
  world.join("Pim", { x: 5000 });
  return world;
}

const party = (world, event, ...players) => world.play({ event, players });
const OSK = 'my $osk = $entity_list->GetClientByName("Osk");';
const HATES = `${OSK} $npc->AddToHateList($client, 5); $npc->AddToHateList($osk, 9);`;

test.each([
  [HATES, "$npc->GetHateClosest()->GetName()", "Wren"],
  [
    `${HATES} $npc->HalveAggro($osk); $npc->DoubleAggro($client);`,
    '$npc->GetHateAmount($osk) . " " . $npc->GetHateAmount($client)',
    "4 10",
  ],
  [`${HATES} my @near = $npc->GetHateListByDistance(20);`, "scalar(@near)", "1"],
  [`${HATES} $entity_list->ReplaceWithTarget($osk, $client);`, "$npc->GetHateAmount($client)", "6"],
  [`${OSK} $client->SetTarget($osk); $entity_list->RemoveFromTargets($osk);`, "$client->GetTarget()->GetName()", "Osk"],
  ["my @near = $npc->GetCloseMobList(60);", 'join(",", map { $_->GetName() } @near)', "Tolla,Osk"],
  ["my @near = $npc->GetCloseMobList(60, 1);", 'join(",", map { $_->GetName() } @near)', "Osk"],
  ['quest::settarget("ENTITY", $client->GetID());', "$npc->GetTarget()->GetName()", "Wren"],
  ["$client->SetPetID($npc->GetID()); $npc->SetOwnerID($client->GetID());", "$client->GetPet()->GetName()", "Tolla"],
  ["$client->SetPet($npc);", "$npc->GetUltimateOwner()->GetName()", "Wren"],
  ['quest::npcfeature("EyeColor2", 4); $client->CloneAppearance($npc);', "$client->GetEyeColor2()", "4"],
  ['quest::npcfeature("size", 65); $npc->CloneAppearance($npc);', "$npc->GetSize()", "6.5"],
  ['quest::surname("Reed");', "$client->GetLastName()", "Reed"],
  ["$client->SetStartZone(9);", "$client->GetStartZone()", "9"],
  ["$npc->SetSp2(44);", "$npc->GetSp2()", "44"],
  ["$npc->SetFollowCanRun(0);", "$npc->GetFollowCanRun() ? 1 : 0", "0"],
  ['$npc->ModifyNPCStat("max_mana", 0);', "$npc->GetManaRatio()", "100"],
  ["$client->SetEXPModifier(1.5);", "quest::getexpmodifierbycharid($charid, $zoneid)", "1.5"],
  ["quest::setaaexpmodifierbycharid($charid, 7, 2);", "$client->GetAAEXPModifier(7, -1)", "2"],
  ["", '$client->GetCarriedPlatinum() . " " . ($client->TakePlatinum(1) ? 1 : 0)', "0 0"],
  ["", "$client->GetMoney(2, 0)", "9"],
  ["my @slots = $client->GetInventorySlots();", '"$slots[0] $slots[34] " . @slots', "0 4010 7460"],
  ["", 'quest::collectitems(7001, 1) . " " . $client->CountItem(7001)', "3 0"],
  [
    "$client->AddItem({ item_id => 8, charges => 1, augment_two => 9, slot_id => 13 });",
    "$client->GetAugmentIDAt(13, 1)",
    "9",
  ],
  ["$client->SummonItem(8, 1, 1, 0, 0, 0, 0, 0, 13);", "$client->GetItemAt(13)->IsAttuned() ? 1 : 0", "1"],
  [
    "my $made = quest::createitem(8, 1, 9, 0, 0, 0, 0, 0, 1);",
    '$made->GetAugmentItemID(0) . ($made->IsAttuned() ? "!" : "")',
    "9!",
  ],
  ["", "quest::secondstotime(90061)", "1 Day, 1 Hour, 1 Minute, and 1 Second"],
  ["", 'quest::convert_money_to_string("platinum", 1200, "copper", 5)', "1,200 platinum and 5 copper"],
  ["", '$client->GetInventory()->GetSlotID(4215) . " " . $client->GetInventory()->GetBagIndex(4215)', "24 5"],
])("in Perl, after %s, %s is %s", (before, value, expected) => {
  expect(crowd(perl, `${before} quest::say(${value});`).hail()).toEqual([expected]);
});

test.each([
  ["e.other:SetAAEXPModifier(3)", "eq.get_zone():GetAAEXPModifier(e.other)", "3"],
  ["eq.get_zone():SetEXPModifierByCharacterID(e.other:CharacterID(), 2)", "e.other:GetEXPModifier()", "2"],
  ["local made = ItemInst(8) made:SetInstNoDrop(true)", "made:Clone():IsInstNoDrop()", "true"],
  ["e.other:ChangeLastName('Reed')", "e.other:GetLastName()", "Reed"],
  ["e.other:SetConsumption(10, 20)", "e.other:GetThirst()", "20"],
  ["e.other:SetGMStatus(80)", "e.other:Admin()", "80"],
  ["", "e.other:GetInventory():DeleteItem(23, 2)", "false"],
  ["", "e.other:GetInventory():CalcSlotId(24, 5)", "4215"],
  ["", "e.other:DecreaseByID(7001, 4)", "false"],
  ["local n = 0 for _ in e.self:GetCloseMobList().entries do n = n + 1 end", "n", "3"],
  ["eq.get_zone():SetVariable('tide', 'high')", "eq.get_zone():DeleteVariable('tide')", "true"],
  ["e.other:GrantAlternateAdvancementAbility(5, 2)", "e.other:GrantAlternateAdvancementAbility(5, 2, true)", "false"],
])("in Lua, after %s, %s is %s", (before, value, expected) => {
  expect(crowd(lua, `${before} e.self:Say(tostring(${value}))`).hail()).toEqual([expected]);
});

test("whether a carried item is attuned is the game's to say", () => {
  const world = crowd(perl, "quest::say($client->GetItemAt(23)->IsAttuned() ? 1 : 0);");
  world.play({ event: "answer", name: "IsAttuned", value: true });
  expect(world.hail()).toEqual(["1"]);
});

test.each([
  [0, ["Osk: hi", "Pim: hi"]],
  [1, ["Pim: hi"]],
])("MessageGroup with skip_close %i reaches %j", (skips, expected) => {
  const world = crowd(perl, `$client->GMMove(0, 0, 0); $entity_list->MessageGroup($client, ${skips}, 15, "hi");`);
  party(world, "group", "Wren", "Pim");
  world.hail();
  expect(world.messages()).toEqual(expected);
});

test.each([
  ["group", "$client->GetGroup()->TeleportGroup($client, 2, 1, 2, 3, 4);", ["Osk"]],
  ["raid", "$client->GetRaid()->TeleportRaid($client, 2, 1, 2, 3, 4);", ["Wren", "Osk"]],
  ["raid", "$client->GetRaid()->TeleportGroup($client, 2, 1, 2, 3, 4, 0);", ["Wren", "Osk"]],
])("in a %s, %s moves %j", (kind, code, expected) => {
  const world = crowd(perl, code);
  party(world, kind, "Wren", "Osk");
  world.hail();
  expect(world.of("travel").map(({ player }) => player)).toEqual(expected);
});

test.each([
  ["group", "e.other:GetGroup():SplitMoney(0, 0, 0, 3, e.other)", [{ platinum: 2 }, { platinum: 1 }]],
  [
    "raid",
    "e.other:GetRaid():SplitMoney(0, 1, 0, 0, 3)",
    [
      { platinum: 1, gold: 5 },
      { platinum: 1, gold: 5 },
    ],
  ],
])("a %s splits odd coins in its own way", (kind, code, expected) => {
  const world = crowd(lua, code);
  party(world, kind, "Wren", "Osk");
  world.hail();
  expect(world.of("give", "error")).toMatchObject(expected);
});

test("a bot has a place in its owner's group, and is found in any letter case", () => {
  const world = crowd(
    perl,
    `my $group = $client->GetGroup(); my @players = $client->GetRaidOrGroupOrSelf(1);
    quest::say(join " ", $group->GroupCount(), $group->GetMember(2)->GetName(), scalar(@players));
    $entity_list->GetBotByName("PIP")->OwnerMessage("here");`,
  );
  party(world, "group", "Wren", "Osk");
  world.spawn("Pip", { npc_id: 77, role: "bot", owner: "Osk" });
  expect(world.hail()).toEqual(["3 Pip 2", "Pip tells you, 'here'"]);
  expect(world.of("message")).toMatchObject([{ to: "Osk", color: 7 }]);
});

test("DBI fills bound columns, and passes a transaction on", () => {
  const world = perl(`my $db = plugin::LoadMysql(); my ($id, $count);
    my $q = $db->prepare("SELECT id, count FROM t"); $q->execute(); $q->bind_columns(\\$id, \\$count);
    while ($q->fetch()) { quest::say("$id $count"); }
    $db->begin_work(); $db->do("DELETE FROM t"); $db->commit(); return;`);
  world.play({
    event: "answer",
    name: "query",
    value: [
      { id: 7, count: 0 },
      { id: 8, count: 2 },
    ],
  });
  expect(world.hail()).toEqual(["7 0", "8 2"]);
  expect(world.of("call").map(({ args }) => args[0])).toEqual(["START TRANSACTION", "DELETE FROM t", "COMMIT"]);
});
