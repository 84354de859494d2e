import { expect, test } from "vitest";
import { sageWorld } from "./console.ts";

test.each([
  ["quest.setskill(55, 10); $client.AddSkill(55, 5)", "$client.GetSkill(Skill.Fishing)", "15"],
  ["quest.setlanguage(3, 90); $client.IncreaseLanguageSkill(3, 50)", "$client.GetLanguageSkill(3)", "100"],
  ["quest.set_zone_flag(221)", "[quest.has_zone_flag(221), $client.HasZoneFlag(222)].join()", "true,false"],
  ["$client.KeyRingAdd(7); $client.KeyRingAdd(9); $client.KeyRingRemove(7)", "$client.GetKeyRing().join()", "9"],
  [
    "$client.AddAAPoints(3)",
    "[$client.RemoveAAPoints(4), $client.RemoveAAPoints(2), $client.GetAAPoints()].join()",
    "false,true,1",
  ],
  ["$client.GrantAlternateAdvancementAbility(9, 2)", "[$client.GetAA(9), $npc.GetAA(9)].join()", "2,0"],
  [
    "$client.AddCrystals(1, 2); $client.RemoveEbonCrystals(5)",
    "[$client.GetRadiantCrystals(), $client.GetEbonCrystals()].join()",
    "1,0",
  ],
  ["quest.addldonwin(1); quest.addldonwin(2)", "[$client.GetLDoNWinsTheme(1), $client.GetLDoNWins()].join()", "1,2"],
  ['quest.pvp("on")', "$client.GetPVP()", "true"],
  ["$npc.ChangeSize(7.5)", "$npc.GetSize()", "7.5"],
  ["quest.playerrace(75)", "[$client.GetRace(), $client.GetBaseRace()].join()", "75,1"],
  ["quest.playerrace(75); quest.playerrace(0)", "$client.GetRace()", "1"],
  ["$npc.SendIllusionPacket({ gender: 2, texture: 11 })", "[$npc.GetGender(), $npc.GetTexture()].join()", "2,11"],
  ["quest.setanim(1, Appearance.Dead)", "$npc.GetAppearance()", "3"],
  ['quest.modifynpcstat("MAX_HIT", "90")', '[$npc.GetMaxDMG(), $npc.GetNPCStat("max_hit")].join()', "90,90"],
  ['$npc.ModifyNPCStat("max_hp", 40)', "[$npc.GetHP(), $npc.GetMaxHP()].join()", "40,40"],
  [
    '$npc.SetSpecialAbility(5, 1); $npc.ModifyNPCStat("special_abilities", "1,2^3,1,20")',
    "[$npc.GetSpecialAbility(1), $npc.GetSpecialAbilityParam(3, 0), $npc.GetSpecialAbility(5)].join()",
    "2,20,0",
  ],
  ["$npc.SetRace(60)", "[$npc.GetRace(), $npc.GetBaseRace()].join()", "60,1"],
  ['quest.createdoor("GATE", 1, 2, 3)', "$entity_list.GetDoorsList()[0].GetModelName()", "GATE"],
  [
    "",
    "[quest.getskillname(55), quest.getskillname(77), quest.getdeityname(216)].join()",
    "Fishing,2H Piercing,Veeshan",
  ],
  ["", "[0, 21, 32].map((slot) => quest.getinventoryslotname(slot)).join()", "Charm,Power Source,General 10"],
  ["", "quest.commify(-1234567.8912)", "-1,234,567.8912"],
])("after `%s`, `%s` is %s", (change, question, answer) => {
  const world = sageWorld();
  world.run(change);
  expect(world.errors()).toEqual([]);
  expect(world.run(question)).toBe(answer);
});

test("what no script has set is asked, never made up", () => {
  const world = sageWorld();
  expect(world.run("$npc.GetSize()")).toMatch(/GetSize: only the game knows/);
  world.play({ event: "answer", name: "GetSize", value: 6 });
  expect(world.run("$npc.GetSize()")).toBe("6");
});

test("the game is told of each change, on the one that it concerns", () => {
  const world = sageWorld();
  world.run(
    "quest.ding(); quest.doanim(5); quest.set_zone_flag(1); quest.set_zone_flag(1); $npc.SetSpecialAbility(2, 1)",
  );
  expect(world.calls()).toEqual([
    ["ding", "Aria"],
    ["doanim", "Sage", 5],
    ["set_zone_flag", "Aria", 1],
    ["SetSpecialAbility", "Sage", 2, 1],
  ]);
});

test("a profile line replaces the parts that it gives", () => {
  const world = sageWorld();
  world.run("$client.SetSkill(1, 5); $client.KeyRingAdd(7)");
  world.play({ event: "profile", player: "Aria", skills: { 2: 9 }, zone_flags: [3], aa_points: 4 });
  const all =
    "[$client.GetSkill(1), $client.GetSkill(2), $client.HasZoneFlag(3), $client.GetAAPoints(), $client.KeyRingCheck(7)]";
  expect(world.run(`${all}.join()`)).toBe("0,9,true,4,true");
});

test("a failed trade takes back the flags, stored data and lockouts that it gave", () => {
  const world = sageWorld({
    "Clerk.js": `export function EVENT_ITEM({ client }) {
      quest.set_zone_flag(1); client.SetBucket("paid", 1); client.AddExpeditionLockout("Wreck", "Boss", 60);
      throw new Error("ink spilt");
    }`,
  });
  world.spawn("Clerk");
  world.play({ event: "trade", player: "Aria", npc: "Clerk", gold: 1 });
  expect(world.texts()).toContainEqual(expect.stringContaining("ink spilt"));
  const kept =
    '[$client.HasZoneFlag(1), $client.GetBucket("paid"), $client.HasExpeditionLockout("Wreck", "Boss")].join()';
  expect(world.run(kept)).toBe("false,,false");
});

test.each([
  ["all", "true,true,false"],
  ["classic", "false,false,false"],
  ["the_ruins_of_kunark", "true,false,true"],
])("with expansion %s", (expansion, answer) => {
  const questions = [
    "is_the_ruins_of_kunark_enabled",
    "is_underfoot_enabled",
    "is_current_expansion_the_ruins_of_kunark",
  ];
  const world = sageWorld({ "world.yaml": `expansion: ${expansion}` });
  expect(world.run(`[${questions.map((name) => `quest.${name}()`)}].join()`)).toBe(answer);
});

test("ChooseRandom follows the seed and reaches every choice", () => {
  const draws = (seed) =>
    sageWorld({}, { seed }).run('Array.from({ length: 40 }, () => quest.ChooseRandom("a", 2, $npc)).join()');
  expect(draws(1)).toBe(draws(1));
  expect(draws(1)).not.toBe(draws(2));
  expect(new Set(draws(1).split(","))).toEqual(new Set(["a", "2", "Sage"]));
});
