import { expect, test } from "vitest";
import { harbor, js, lua, perl } from "./support.ts";

const onPlayer = (...handlers) => ({
  "player.pl": handlers.map(([event, text]) => `sub EVENT_${event} { $client->Message(15, "${text}"); }`).join("\n"),
});

test("adventure points are shared by theme 0, never overdrawn, and announced", () => {
  const show = 'quest::say(join " ", map { $client->GetLDoNPointsTheme($_) } 1 .. 5);';
  const world = perl(
    `quest::addldonpoints(1, 5); quest::addldonpoints(1, -8); quest::addldonpoints(0, 12); ${show} quest::addldonpoints(0, -15); ${show}`,
    onPlayer(["LDON_POINTS_GAIN", "gain $points"], ["LDON_POINTS_LOSS", "loss $points"]),
  );
  expect(world.hail()).toEqual(["gain 5", "gain 12", "9 2 2 2 2", "loss 15", "2 0 0 0 0"]);
});

test("currencies, crystals and advancement points raise their events", () => {
  const world = perl(
    `$client->AddAlternateCurrencyValue(4, 9); $client->SetAlternateCurrencyValue(4, 7); $client->AddCrystals(1, 2);
     $client->SetEbonCrystals(8); $client->RemoveEbonCrystals(3); $client->AddAAPoints(5); $client->RemoveAAPoints(6); $client->RemoveAAPoints(2);`,
    onPlayer(
      ["ALT_CURRENCY_GAIN", "+$amount=$total"],
      ["ALT_CURRENCY_LOSS", "-$amount=$total"],
      ["CRYSTAL_GAIN", "+$ebon_amount/$radiant_amount"],
      ["CRYSTAL_LOSS", "-$ebon_amount/$radiant_amount"],
      ["AA_GAIN", "aa +$aa_gained"],
      ["AA_LOSS", "aa -$aa_lost"],
    ),
  );
  expect(world.hail()).toEqual(["+9=9", "-2=7", "+2/0", "+0/1", "-3/0", "aa +5", "aa -2"]);
});

test("pvp reads its argument as a word", () => {
  const world = perl(
    'for my $word ("on", "off", "enabled", 0, 2) { quest::pvp($word); quest::say($client->GetPVP() ? "yes" : "no"); }',
  );
  expect(world.hail()).toEqual(["yes", "no", "yes", "no", "yes"]);
  expect(world.of("call")[0].args).toEqual([true]);
});

test("Perl's SetLevel keeps the experience unless told otherwise", () => {
  const world = perl(
    "$client->SetLevel(3); quest::say($client->GetEXP()); $client->SetLevel(3, 1); quest::say($client->GetEXP());",
  );
  expect(world.hail()).toEqual(["0", "8000"]);
});

test("AddEXP scales by the color, except for a resurrection", () => {
  const world = perl("$client->AddEXP(100, 13); $client->AddEXP(100, 6); $client->AddEXP(100, 6, 1);");
  world.hail();
  expect(world.of("exp").map(({ amount }) => amount)).toEqual([150, 100]);
});

test("an NPC threatens whom it fights, and a pet is amiable to its owner alone", () => {
  const code = "print(client.GetFaction(npc)); npc.AddToHateList(client, 1); print(client.GetFaction(npc));";
  expect(js(code, {}, { tolla: { faction: 5 } }).hail()).toEqual(["5", "8"]);
  const world = harbor({ "Pup.pl": "sub EVENT_SAY { quest::say($faction); }" });
  world.spawn("Pup", { owner: "Wren" });
  for (const player of ["Wren", "Osk"]) world.say("Pup", "hail", { player });
  expect(world.texts()).toEqual(["4", "5"]);
});

test("a temporary change of faction says so to the game", () => {
  const world = perl("quest::faction(5, 10, 1);");
  world.hail();
  expect(world.of("faction")).toMatchObject([{ amount: 10, temporary: 1 }]);
});

const TASKS = {
  "world.yaml": "tasks: { 7: { min_level: 5, activities: [{ count: 3 }, { count: 2 }] } }",
  ...onPlayer(
    ["TASK_UPDATE", "$activity_id at $donecount"],
    ["TASK_STAGE_COMPLETE", "stage"],
    ["TASK_COMPLETE", "done"],
  ),
};

test("completing a task goes through what is left of its activities", () => {
  const world = perl('quest::assigntask(7); quest::say(quest::completetask(7) ? "true" : "false");', TASKS);
  expect(world.hail()).toEqual(["0 at 3", "stage", "1 at 2", "stage", "done", "true"]);
});

test("an activity can be updated in silence, taken back and reset", () => {
  const world = perl(
    "quest::assigntask(7); quest::updatetaskactivity(7, 0, 2, 1); quest::updatetaskactivity(7, 0, -1); quest::resettaskactivity(7, 0);",
    TASKS,
  );
  expect(world.hail()).toEqual(["0 at 1", "0 at 0"]);
});

test("a task's levels count only where the script asks", () => {
  const world = js(
    "quest.assigntask(7, true); print(quest.istaskactive(7)); quest.assigntask(7); print(quest.istaskactive(7));",
    TASKS,
  );
  expect(world.hail()).toEqual(["false", "true"]);
});

test("Lua offers a table of tasks", () => {
  const world = lua("e.other:TaskSelector({ 7, 8 }, true) e.other:TaskSelector({ 9 })");
  world.hail();
  expect(world.of("task").map(({ task }) => task)).toEqual([7, 8, 9]);
});

test("a party is asked about members by name, and a raid's levels count every zone", () => {
  const world = js(
    'const raid = client.GetRaid(); print(raid.IsRaidMember("Osk"), raid.IsLeader("Wren"), raid.GetHighestLevel());',
  );
  world.join("Osk", { level: 9, zone: "dunes" });
  world.play({ event: "raid", players: ["Wren", "Osk"] });
  expect(world.hail()).toEqual(["true true 9"]);
});

test("a class has a title from level 51, and a quest global may last Forever", () => {
  const world = perl(`quest::say(quest::getclassname(1, $_)) for (50, 51, 64, 80);
    quest::setglobal("g", 1, 7, "Forever"); quest::say($npc->GetGlobal("g"));`);
  expect(world.hail()).toEqual(["Warrior", "Champion", "Warlord", "Imperator", "1"]);
});

test("lengthening a lockout replaces its UUID, and an empty name lifts all lockouts", () => {
  const world =
    js(`client.AddExpeditionLockout("Deep", "boss", 60, "a"); client.AddExpeditionLockoutDuration("Deep", "boss", 5, "b");
    print(client.GetLockoutExpeditionUUID("Deep", "boss")); client.RemoveAllExpeditionLockouts(""); print(client.HasExpeditionLockout("Deep", "boss"));`);
  expect(world.hail()).toEqual(["b", "false"]);
});

test("Lua's CheckIncreaseSkill and SpellEffect take a mob", () => {
  const world = lua("e.other:CheckIncreaseSkill(3, e.self, 10) e.other:SpellEffect(e.self, 12, 50)");
  expect(world.hail()).toEqual([]);
  expect(world.of("call").map(({ args }) => args)).toEqual([
    [3, "Tolla", 10],
    ["Tolla", 12, 50],
  ]);
});
