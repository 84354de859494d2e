import { expect, test } from "vitest";
import { harbor, js } from "./support.ts";

test("hate keeps to EQEmu's bounds", () => {
  const show = "print(npc.GetHateAmount(client), npc.GetHateAmount(client, true));";
  const world = js(`npc.AddToHateList(client, 5, 0, true, false, true); print(npc.IsEngaged());
    npc.AddToHateList(client, 5, 900); ${show} npc.SetHate(client, 0); ${show} npc.AddToHateList(client, 50, -1); ${show}`);
  expect(world.hail()).toEqual(["false", "5 100", "5 100", "6 100"]);
});

test("an NPC that is immune to aggro hates nobody", () => {
  expect(js("npc.SetSpecialAbility(24, 1); npc.AddToHateList(client, 5); print(npc.IsEngaged());").hail()).toEqual([
    "false",
  ]);
});

test("hating a pet hates its owner too", () => {
  const world = js('npc.AddToHateList(entity_list.GetMob("Pup"), 5); print(npc.CheckAggro(client));');
  world.spawn("Pup", { owner: "Wren" });
  expect(world.hail()).toEqual(["true"]);
});

test("a group's damage counts as one, and a distance narrows the hate list", () => {
  const world =
    js(`for (const each of entity_list.GetClientList()) npc.AddToHateList(each, 1, each === client ? 30 : 20);
    print(npc.GetHateDamageTop(npc).GetName(), npc.GetHateListClients(10).length);`);
  for (const name of ["Osk", "Pim"]) world.join(name, { x: 50 });
  world.play({ event: "group", players: ["Osk", "Pim"] });
  expect(world.hail()).toEqual(["Pim 1"]);
});

test("Kill makes a mob its own killer", () => {
  const world = harbor({
    "Tolla.pl":
      'sub EVENT_SAY { $npc->Kill(); } sub EVENT_DEATH { quest::say("$killer_id $killer_damage $killer_spell $killer_skill"); }',
  });
  expect(world.hail()).toEqual(["1 0 65535 28"]);
});

test("Damage's details reach EVENT_DAMAGE_TAKEN", () => {
  const world = harbor({
    "Tolla.js": `export function EVENT_SAY({ npc, client }) { npc.Damage(client, 5, 12, 0, true, 3, true); }
      export function EVENT_DAMAGE_TAKEN(e) { print(e.is_avoidable, e.buff_slot, e.is_buff_tic); }`,
  });
  expect(world.hail()).toEqual(["true 3 true"]);
});

test("ModifyNPCStat keeps the blows in order, scales the delay, and leaves a variable", () => {
  const world =
    js(`for (const [stat, value] of [["max_hit", 10], ["min_hit", 20], ["attack_delay", 30]]) npc.ModifyNPCStat(stat, value);
    npc.ModifyNPCStat("special_abilities", "7,1");
    print(npc.GetMaxDMG(), npc.GetAttackDelay(), npc.GetEntityVariable("modify_stat_min_hit"), npc.GetSpecialAbility(6));`);
  expect(world.hail()).toEqual(["20 3000 20 1"]);
});

test("an illusion takes its race's usual gender, and 255 leaves a part alone", () => {
  const world = js(`for (const race of [60, 25, 4]) { quest.npcrace(race); print(npc.GetGender()); }
    npc.SetTexture(2); npc.SendIllusion(60, 1, 255); print(npc.GetGender(), npc.GetTexture());`);
  expect(world.hail()).toEqual(["2", "1", "0", "1 2"]);
});

test("a player's size keeps to 3 to 15 unless it is unrestricted", () => {
  expect(
    js("client.ChangeSize(40); print(client.GetSize()); client.ChangeSize(40, true); print(client.GetSize());").hail(),
  ).toEqual(["15", "40"]);
});

test("a buff of -1 tics is for good, at the level that the script gives", () => {
  const world = js('if (text === "hail") client.ApplySpellBuff(12, -1, 60); print(client.FindBuff(12));', {
    "global/spells/12.js": "export function EVENT_SPELL_EFFECT_CLIENT({ caster_level }) { print(caster_level); }",
  });
  expect(world.hail()).toEqual(["60", "true"]);
  world.advance(60_000);
  expect(world.hail("again")).toEqual(["true"]);
});

test("entity variables are listed sorted, and deleting says whether there was one", () => {
  const world = js(`for (const name of ["b", "", "a"]) npc.SetEntityVariable(name, 1);
    print(npc.GetEntityVariables().join(), npc.DeleteEntityVariable("c"), npc.DeleteEntityVariable("a"), npc.ClearEntityVariables());`);
  expect(world.hail()).toEqual(["a,b false true true"]);
});
