import { type LazyTable, lazy } from "../../core/definitions/catalog.ts";
import { mob, statBonuses } from "../../core/definitions/classes.ts";
import { Bonuses } from "../../core/world/records.ts";
import { coded } from "../rows.ts";
import { recordFields } from "./fields.ts";

/** As `recordFields` takes them, except that a lone name stands for Perl's with "Get" and Lua's without. */
const FIELDS = `GetAbsorbMagicAttack/AbsorbMagicAtt[] AC Accuracy[] GetAdjustedCastingSkill/adjusted_casting_skill
  AggroRange:number AGI GetAGICapModifier/AGICapMod AlterNPCLevel Ambidexterity Amplification AntiGate:flag
  ArcheryDamageModifier Assassinate[] AssassinateLevel[] AssistRange:number AStacker[] ATK AvoidMeleeChance
  AvoidMeleeChanceEffect BaseMovementSpeed BerserkSPA:flag BindWound BlockBehind GetBrassModifier/brassMod
  BStacker[] BuffSlotIncrease CHA GetCHACapModifier/CHACapMod ChannelChanceItems ChannelChanceSpells
  CharmBreakChance Clairvoyance CombatStability ConsumeProjectile GetCorruption/Corrup
  GetCorruptionCapModifier/CorrupCapMod CR GetCRCapModifier/CRCapMod GetCripplingBlowChance/CrippBlowChance
  GetCriticalDamageModifier/CritDmgMod[] GetCriticalDOTChance/CriticalDoTChance
  GetCriticalDOTDecay/CriticalDotDecay:flag CriticalHealChance CriticalHealDecay:flag CriticalHealOverTime
  CriticalHitChance[] CriticalMend CriticalRegenDecay:flag CriticalSpellChance CStacker[] DamageModifier[]
  DamageModifier2[] DamageShield DamageShieldSpellID DamageShieldType DeathSave[] DelayDeath DEX
  GetDEXCapModifier/DEXCapMod DistanceRemoval:flag DivineAura:flag DivineSaveChance[] DodgeChance
  GetDOTCriticalDamageIncrease/DotCritDmgIncrease GetDOTShielding/DoTShielding DoubleAttackChance
  DoubleRangedAttack DoubleRiposte DoubleSpecialAttack DR GetDRCapModifier/DRCapMod DSMitigation
  DSMitigationOffHand DStacker[] DualWieldChance GetEffectiveCastingLevel/effective_casting_level Endurance
  GetEndurancePercentCAp/EndPercCap[] EnduranceReduction EnduranceRegen ExtraAttackChance
  GetExtraXTargets/extra_xtargets GetFactionModifierPercent/FactionModPct Fearless:flag FeignedCastOnChance
  FinishingBlow[] GetFinishingBlowLevel/FinishingBlowLvl[] FlatMaxHPChange FlurryChance FocusEffects[]
  FocusEffectsWorn[] ForageAdditionalItems FR GetFRCapModifier/FRCapMod FrenziedDevastation FrontalBackstabChance
  GetFrontalBackstabMinimumDamage/FrontalBackstabMinDmg:flag FrontalStunResist GiveDoubleAttack
  GiveDoubleRiposte[] GivePetGroupTarget:flag GravityEffect GetHaste/haste GetHasteType2/hastetype2
  GetHasteType3/hastetype3 GetHateModifier/hatemod HeadShot[] GetHeadShotLevel/HSLevel[] HealAmt HealRate
  HeroicAGI HeroicCHA HeroicCorrup HeroicCR HeroicDEX HeroicDR HeroicFR HeroicINT HeroicMR HeroicPR HeroicSTA
  HeroicSTR HeroicWIS HitChance HitChanceEffect[] HP GetHPPercentCap/HPPercCap[] HPRegen HPToManaConvert
  HundredHands IllusionPersistence:flag ImmuneToFlee:flag ImprovedReclaimEnergy ImprovedTaunt[]
  IncreaseBlockChance GetIncreaseChanceMemoryWipe/IncreaseChanceMemwipe IncreaseRunSpeedCap
  GetInhibitMelee/inhibitmelee INT GetINTCapModifier/INTCapMod IsBlind:flag IsFeared:flag ItemATKCap
  ItemHPRegenCap ItemManaRegenCap LimitToSkill[]:flag MagicWeapon:flag Mana ManaAbsorbPercentDamage[]
  GetManaPercentCap/ManaPercCap[] ManaRegen GetMasteryOfPast/MasteryofPast MaxBindWound MaxHP MaxHPChange
  MeleeLifetap MeleeMitigation MeleeMitigationEffect MeleeRune[] MeleeSkillCheck MeleeSkillCheckSkill
  MeleeThresholdGuard[] Metabolism GetMinimumDamageModifier/MinDamageModifier[]
  GetMitigateDOTRune/MitigateDotRune[] MitigateMeleeRune[] MitigateSpellRune[] GetMovementSpeed/movementspeed MR
  GetMRCapModifier/MRCapMod NegateAttacks[] NegateEffects:flag NegateIfCombat:flag NoBreakAESneak
  OffhandRiposteFail Packrat ParryChance GetPCPetFlurry/PC_Pet_Flurry GetPCPetRampage/PC_Pet_Rampage[]
  GetPercussionModifier/percussionMod GetPersistentCasting/PersistantCasting PetAvoidance PetCriticalHit PetFlurry
  PetMaxHP PetMeleeMitigation PR GetPRCapModifier/PRCapMod ProcChance ProcChanceSPA RaiseSkillCap[]
  ReduceFallDamage ReduceTradeskillFail[] GetReflectChance/reflect_chance ResistFearChance ResistSpellChance
  ReverseDamageShield ReverseDamageShieldSpellID ReverseDamageShieldType RiposteChance Root[] RootBreakChance
  SalvageChance Sanctuary:flag Screech GetSecondaryDamageIncrease/SecondaryDmgInc:flag SeeInvis SEResist[]
  ShieldBlock GetShieldEquipDamageModifier/ShieldEquipDmgMod GetShroudOfStealth/ShroudofStealth:flag
  GetSingingModifier/singingMod SkillAttackProc[] SkillDamageAmount[] SkillDamageAmount2[]
  GetSkillDamageTaken/SkillDmgTaken[] GetSkillModifier/skillmod[] GetSkillModifierMax/skillmodmax[] SkillProc[]
  SkillProcSuccess[] SkillReuseTime[] SlayUndead[] GetSongModifierCap/songModCap SongRange
  GetSpellCriticalDamageIncrease/SpellCritDmgIncrease GetSpellCriticalDamageIncreaseNoStack/SpellCritDmgIncNoStack
  GetSpellDamage/SpellDmg SpellDamageShield SpellOnDeath[] SpellOnKill[] SpellProcChance SpellShield
  SpellThresholdGuard[] SpellTriggers[] STA GetSTACapModifier/STACapMod STR GetSTRCapModifier/STRCapMod
  StrikeThrough GetStringedModifier/stringedMod StunBashChance StunResist TradeSkillMastery
  TriggerMeleeThreshold:flag TriggerOnValueAmount:flag TriggerSpellThreshold:flag TripleAttackChance
  TripleBackstab TwoHandBluntBlock UnfailingDivinity Vampirism VoiceGraft GetWindModifier/windMod WIS
  GetWISCapModifier/WISCapMod GetXPRateModifier/XPRateMod BlockNextSpell:flag`;

const SOURCES = [
  ["Item", "item", "its items add"],
  ["Spell", "spell", "its buffs add"],
  ["AA", "advancement", "its advancements add"],
] as const;

/** `GetCriticalDOTChance` is the "critical DOT chance". */
function describe(name: string): string {
  const words = name.slice("Get".length).match(/[A-Z]+(?![a-z])|[A-Z][a-z]+|\d+/g)!;
  return `The bonus "${words.map((word) => (/[a-z]/.test(word) ? word.toLowerCase() : word)).join(" ")}".`;
}

export const STAT_BONUSES: readonly LazyTable[] = [
  lazy(statBonuses, () => {
    const entries = FIELDS.split(/\s+/).map((entry) =>
      entry.includes("/") ? entry : entry.replace(/\w+/, "Get$&/$&"),
    );
    return recordFields(statBonuses, entries.join("\n"), describe);
  }),
  coded(mob, ({ model }) =>
    SOURCES.map(([name, word, what]) =>
      model(
        `Get${name}Bonuses StatBonuses - What ${what} to it.`,
        (self) => new Bonuses(self.zone, `${self.name}'s ${word} bonuses`),
      ),
    ),
  ),
];
