// The game's rules of combat, and the traits that they read.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { mob, npc } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { setEntry } from "../../core/world/players/profile.ts";
import { coded, table } from "../rows.ts";
import { settings } from "../settings.ts";
import { change, forget, recall, remember } from "./traits.ts";

const PERCENT = 100;
/** What the game works out afresh for a level. */
const SCALED = "STR STA AGI DEX WIS INT CHA AC ATK MR FR CR PR DR PhR Corruption MinDMG MaxDMG AttackDelay".split(" ");

export const COMBAT: readonly LazyTable[] = [
  settings(
    mob,
    `GetInvul SetInvul(on:flag) - whether nothing in the game can hurt it
    GetAllowBeneficial SetAllowBeneficial(on:flag) - whether players may heal and buff it
    GetExtraHaste SetExtraHaste(percent | save:flag) - the haste that it has besides that of items and spells
    GetFlurryChance SetFlurryChance(percent) - its chance of a flurry of blows
    GetModVulnerability(resist) ModVulnerability(resist percent) - how much more the spells of a resist type hurt it
    SeeInvisible SetSeeInvisibleLevel(level) - the level of invisibility that it sees through
    SeeInvisibleUndead SetSeeInvisibleUndeadLevel(level) - the level of invisibility to the undead that it sees through
    IsDestructibleObject SetDestructibleObject(on:flag) - whether it is a thing, such as a tent, that can be broken`,
  ),
  coded(mob, ({ act, know, model }) => [
    model("RestoreHealth - As `Heal`.", (self) => void invoke(self, "Heal")),
    act("RestoreMana - Restores all its mana.", (self) =>
      recall(self, "MaxMana") === undefined ? forget(self, "Mana") : remember(self, "Mana", recall(self, "MaxMana")),
    ),
    act("RestoreEndurance - Restores all its endurance.", (self) => forget(self, "Endurance")),
    know(
      "GetManaRatio number - Its mana, in percent. Known without asking once scripts have set it and its maximum.",
      (self) => {
        const [mana, most] = [recall(self, "Mana"), recall(self, "MaxMana")];
        if (most === 0) return PERCENT;
        return mana === undefined || !most ? undefined : (PERCENT * mana) / most;
      },
    ),
    act("UnStun - Ends `Stun`.", (self) => forget(self, "StunEnds")),
    act(
      "SetAA(aa_id rank | charges) flag - Sets its rank in an advancement. The host keeps a player's.",
      (self, id: number, rank: number) => {
        if (self.asPlayer) setEntry(self.asPlayer, "advancements", id, rank);
        return true;
      },
    ),
  ]),
  table(
    mob,
    `AreaAttack(distance | slot count from_spell:flag rounds) - Has it strike everyone within a distance.
    AttackAnimation(hand weapon:Item) integer! - Shows it swinging a weapon, and gives the \`Skill\` of that.
    DoArcheryAttackDmg(target damage chance focus) - Has the game roll a shot with a bow.
    DoArcheryAttackDmg(target | weapon:Item ammo:Item damage chance focus) - Has the game roll a shot with a bow and arrow.
    DoThrowingAttackDmg(target damage chance focus) - Has the game roll a throw.
    DoThrowingAttackDmg(target | weapon:Item item:ItemData damage chance focus) - Has the game roll a throw of a weapon.
    RangedAttack(target) - Has it shoot at someone.
    ThrowingAttack(target) - Has it throw its weapon at someone.
    RogueAssassinate(target) - Has it try to kill someone with one stab.
    TryFinishingBlow(target damage) flag! - Has the game roll for a blow that finishes someone off.
    DoKnockback(caster back up) - Throws it away from someone.
    ShieldAbility(target_id | max_distance milliseconds target_mitigation own_mitigation use_aa:flag can_shield_npc:flag) - Has it take part of the blows that are meant for an entity.
    StartEnrage - Enrages it, so that it turns blows back.
    HateSummon flag! - Has it summon whom it hates most.
    Mesmerize - Has the game mesmerize it.
    Spin - Spins it round.
    NPCSpecialAttacks(letters:text permanent | reset:flag remove:flag) - Gives or takes special abilities by their old one-letter codes.
    HasNPCSpecialAtk(letters:text) flag - Whether it has the special abilities of these one-letter codes.
    AddFeignMemory(player:Client) - Makes it remember a player who is playing dead.
    RemoveFromFeignMemory(player:Client) - Makes it forget such a player.
    ClearFeignMemory - Makes it forget all such players.
    SetLD(lost:flag) - Shows it as having lost its link, or not.
    CanThisClassBlock flag - Whether its class can block at its level.
    CanThisClassDodge flag - Whether its class can dodge at its level.
    CanThisClassParry flag - Whether its class can parry at its level.
    CanThisClassRiposte flag - Whether its class can riposte at its level.
    CanThisClassDoubleAttack flag - Whether its class can strike twice at its level.
    CanThisClassDualWield flag - Whether its class can fight with two weapons at its level.
    CanClassEquipItem(item_id) flag - Whether its class can use an item.
    CanRaceEquipItem(item_id) flag - Whether its race can use an item.
    HasProcs flag - Whether its blows can set off spells.
    HasShieldEquipped flag - Whether it holds a shield.
    HasTwoHanderEquipped flag - Whether it holds a two-handed weapon.
    HasTwoHandBluntEquipped flag - Whether it holds a two-handed blunt weapon.
    IsAttackAllowed(target | by_spell:flag) flag - Whether the game lets it attack someone.
    IsBeneficialAllowed(target) flag - Whether the game lets it heal and buff someone.
    IsAlwaysAggro flag - Whether it attacks players of any level.
    IsBerserk flag - Whether it is berserk.
    IsEnraged flag - Whether it is enraged.
    IsTargeted flag - Whether someone has it as their target.
    SeeHide flag - Whether it sees those who hide.
    SeeImprovedHide flag - Whether it sees those who hide with a rogue's greater skill.
    SeeImprovedHide(ignored:flag) flag - The same, as EQEmu's Lua declares it.
    GetInvisibleUndeadLevel integer - Its level of invisibility to the undead.
    GetConsiderColor(other) text - The color in which someone shows to it, by their levels.
    GetConsiderColor(level) text - The color in which someone of a level shows to it.
    GetLevelCon(level) integer - How someone of a level ranks against it, as a consider level.
    GetLevelCon(own_level level) integer - How one level ranks against another.
    GetReverseFactionCon(other) integer - What it thinks of someone, as one of \`Faction\`.
    GetClassLevelFactor integer - The health that each level brings its class.
    GetLevelHP(level) integer - The health that its class has at a level.
    GetItemHPBonuses integer - The health that its items add.
    GetSpellHPBonuses integer - The health that its buffs add.
    GetDisplayAC integer - Its armour class as a game client shows it.
    GetHaste integer - Its haste, in percent.
    GetResist(resist) integer - Its resistance of one type.
    GetHeroicStrikethrough integer - Its chance to strike through a defence.
    GetHandToHandDamage integer - The damage of its fists.
    GetHandToHandDelay integer - The time between the blows of its fists.
    GetMeleeMitigation integer - How much less blows hurt it.
    GetMeleeDamageMod_SE(skill) integer - What its bonuses add to the damage of a skill, in percent.
    GetMeleeMinDamageMod_SE(skill) integer - What its bonuses add to the least damage of a skill, in percent.
    GetSkillDmgAmt(skill) integer - What its bonuses add to each blow with a skill.
    GetSkillDmgTaken(skill) integer - How much more the blows of a skill hurt it, in percent.
    GetWeaponDamage(target weapon:Item) integer - The damage that a weapon can do to someone; 0 if they are immune.
    GetWeaponDamageBonus(weapon:ItemData off_hand:flag) integer - What its level adds to a weapon's damage.
    GetMaxSTR integer - The cap of its strength.
    GetMaxSTA integer - The cap of its stamina.
    GetMaxAGI integer - The cap of its agility.
    GetMaxDEX integer - The cap of its dexterity.
    GetMaxWIS integer - The cap of its wisdom.
    GetMaxINT integer - The cap of its intelligence.
    GetMaxCHA integer - The cap of its charisma.`,
  ),
  settings(
    npc,
    `GetNPCAggro SetNPCAggro(on:flag) - whether it attacks other NPCs by faction
    IsTaunting SetTaunting(on:flag) - whether it taunts its enemies
    GetSwarmTarget SetSwarmTarget(entity_id) - the entity that it was summoned to attack
    GetPetSpellID SetPetSpellID(spell_id) - the spell that summoned it
    GetSpellFocusDMG SetSpellFocusDMG(percent) - how much more its spells hurt
    GetSpellFocusHeal SetSpellFocusHeal(percent) - how much more its spells heal
    GetKeepsSoldItems SetKeepsSoldItems(on:flag) - whether this merchant offers what players have sold it
    IsLDoNLocked SetLDoNLocked(locked:flag) - whether this chest is locked
    GetLDoNLockedSkill SetLDoNLockedSkill(skill) - the skill that opens this chest's lock
    IsLDoNTrapped SetLDoNTrapped(trapped:flag) - whether this chest is trapped
    IsLDoNTrapDetected SetLDoNTrapDetected(detected:flag) - whether this chest's trap has been found
    GetLDoNTrapType SetLDoNTrapType(type) - the kind of this chest's trap
    GetLDoNTrapSpellID SetLDoNTrapSpellID(spell_id) - the spell that this chest's trap casts`,
  ),
  coded(npc, ({ act, know }) => [
    (
      [
        ["GetAttackSpeed number", "attack_speed", "Its speed of attack"],
        ["GetHealScale number", "healscale", "The strength of its heals, in percent"],
        ["GetSpellScale number", "spellscale", "The strength of its harmful spells, in percent"],
        ["GetLoottableID integer", "loottable_id", "Its loot table"],
        ["GetNPCSpellsID integer", "npc_spells_id", "Its list of spells"],
        ["GetNPCSpellsEffectsID integer", "npc_spells_effects_id", "Its list of lasting spell effects"],
        ["GetRawAC integer", "AC", "Its armour class without bonuses"],
      ] as const
    ).map(([head, trait, doc]) =>
      know(`${head} - ${doc}. Known without asking once \`ModifyNPCStat\` has set it.`, (self) => recall(self, trait)),
    ),
    act(
      "ScaleNPC(level | override_abilities:flag) - Sets its level, and has the game give it the stats of that level.",
      (self, level: number) => {
        change(self, self, { level: Math.max(1, level) });
        for (const trait of SCALED) forget(self, trait);
      },
    ),
  ]),
  table(
    npc,
    `AddMeleeProc(spell_id chance) - Lets its blows set off a spell.
    AddRangedProc(spell_id chance) - Lets its shots set off a spell.
    AddDefensiveProc(spell_id chance) - Lets the blows that hit it set off a spell.
    RemoveMeleeProc(spell_id) - Undoes \`AddMeleeProc\`.
    RemoveRangedProc(spell_id) - Undoes \`AddRangedProc\`.
    RemoveDefensiveProc(spell_id) - Undoes \`AddDefensiveProc\`.
    DoClassAttacks(target) - Has it use its class's special attacks on someone.
    PickPocket(thief:Client) - Has the game roll for a player to steal from it.
    ReloadSpells - Has the game read its list of spells again.
    StartSwarmTimer(milliseconds) - Has the game remove this summoned NPC after a while.
    DescribeSpecialAbilities(to:Client) - Lists its special abilities to a player.
    GetSpellFocusDMG(ignored) integer - The same as without an argument, as EQEmu's Lua declares it.
    GetSpellFocusHeal(ignored) integer - The same as without an argument, as EQEmu's Lua declares it.
    CheckNPCFactionAlly(faction_id) integer - What it thinks of a faction, as one of \`Faction\`.
    GetMaxDamage(target_level) integer - The most that it may do in one blow to someone of a level.
    GetScore integer - How hard the game rates it.
    GetSpawnKillCount integer - How often the NPC of its spawn point has been killed.
    HasAISpellEffect(effect) flag - Whether it has a lasting spell effect.
    HasSpecialAbilities flag - Whether it has any special ability.
    IsRaidTarget flag - Whether it is marked as a raid's prey.
    IsRareSpawn flag - Whether it is marked as rare.
    IsUnderwaterOnly flag - Whether it stays under water.
    IsResumedFromZoneSuspend flag - Whether the game restored it from a zone's saved state.`,
  ),
];
