// What the game's rules make of a spell.

import { type LazyTable, lazy } from "../../core/definitions/catalog.ts";
import { entityList, mob, quest } from "../../core/definitions/classes.ts";
import { coded, linesOf, rows, table } from "../rows.ts";

/** What follows `Is`, and what such a spell does. */
const KINDS = `AEDurationSpell - keeps hitting an area
  AENukeSpell - hurts an area at once
  AERainNukeSpell - rains harm on an area
  PBAENukeSpell - hurts those around its caster
  TargetableAESpell - hits an area around its target
  PureNukeSpell - does nothing but hurt at once
  DamageSpell - hurts
  LifetapSpell - drains health
  ManaTapSpell - drains mana
  StackableDOT - hurts over time alongside others of its kind
  AllianceSpell - improves a faction's view of its caster
  BardSong - is a bard's song
  PulsingBardSong - is a song that repeats by itself
  Discipline - is a discipline
  DisciplineBuff - is a discipline that lasts
  CombatSkill - is a fighter's skill rather than magic
  DetrimentalSpell - does harm
  BuffSpell - lasts
  ShortDurationBuff - goes into the window of songs
  DebuffSpell - weakens
  ResistDebuffSpell - lowers resistances
  BlindSpell - blinds
  CharmSpell - charms
  FearSpell - frightens
  MesmerizeSpell - mesmerizes
  StunSpell - stuns
  HarmonySpell - calms
  HasteSpell - hastens
  IllusionSpell - changes how its target looks
  InvisibleSpell - makes invisible
  InvulnerabilitySpell - makes invulnerable
  RuneSpell - absorbs blows
  MagicRuneSpell - absorbs spells
  CureSpell - cures
  DiseaseCounterSpell - is a disease
  PoisonCounterSpell - is a poison
  HealthSpell - changes health
  CompleteHealSpell - heals fully
  CompleteHealDurationSpell - heals fully, and then blocks its like
  FastHealSpell - is a quick heal
  VeryFastHealSpell - is a very quick heal
  HealOverTimeSpell - heals over time
  PercentalHealSpell - heals by a share of full health
  RegularSingleTargetHealSpell - is a plain heal for one
  RegularGroupHealSpell - is a plain heal for a group
  GroupCompleteHealSpell - heals a group fully
  GroupHealOverTimeSpell - heals a group over time
  GroupSpell - lands on a group
  GroupOnlySpell - works only on the caster's group
  TGBCompatibleSpell~is_tgb_compatible_spell - can go to another's group
  DeathSaveSpell - may save from death
  FullDeathSaveSpell - may save from death with a full heal
  PartialDeathSaveSpell - may save from death with a small heal
  PersistDeathSpell - outlasts death
  ResurrectionEffects - is the sickness after a resurrection
  SacrificeSpell - sacrifices a player
  SelfConversionSpell - turns its caster's health into mana
  GateSpell - sends to the bind point
  SuccorSpell - sends to a safe point
  TeleportSpell - teleports
  TranslocateSpell - offers a teleport
  ShadowStepSpell - moves its target a short way
  SummonSpell - summons anything
  SummonItemSpell - summons an item
  SummonPCSpell - summons a player
  SummonPetSpell - summons a pet
  SummonSkeletonSpell - raises a skeleton
  PetSpell - makes a pet
  CastTimeReductionSpell - shortens other casts
  ManaCostReductionSpell - cheapens other spells
  ImprovedDamageSpell - strengthens harmful spells
  ImprovedHealingSpell - strengthens heals
  IncreaseDurationSpell - lengthens other spells
  IncreaseRangeSpell - extends the reach of other spells
  DistanceModifierSpell - varies with distance
  CastOnFadeDurationSpell - casts another as it fades
  CastNotStandingSpell - can be cast without standing
  CastWhileInvisibleSpell - leaves its caster invisible
  CastRestrictedSpell - works only on some targets
  TargetRequiredForSpell - needs a target
  NoDetrimentalSpellAggroSpell - harms without making enemies
  ResistableSpell - can be resisted
  PartialResistableSpell - can be resisted in part
  RestAllowedSpell - lets its bearer rest
  SuspendableSpell - stops running out where a zone suspends buffs
  VirusSpell - spreads to those near by
  LDoNObjectSpell~is_ldon_object_spell - works on an adventure's chests`;

function kindRow(line: string): string {
  const [name, what] = line.trim().split(" - ") as [string, string];
  return `Is${name}${name.includes("~") ? "" : "~"}(spell_id) flag - Whether a spell ${what}.`;
}

const DESCRIBED = "Known without asking for a spell that world.yaml describes.";

export const SPELL_RULES: readonly LazyTable[] = [
  lazy(quest, () => rows(quest, linesOf(KINDS).map(kindRow).join("\n"))),
  coded(quest, ({ know }) => [
    know(
      `IsValidSpell~(spell_id) flag - Whether there is such a spell. ${DESCRIBED}`,
      ({ zone }, id: number) => zone.world.lookup.spells.has(id) || undefined,
    ),
    know(
      `IsBeneficialSpell~(spell_id) flag - Whether a spell does good. ${DESCRIBED}`,
      ({ zone }, id: number) => zone.world.lookup.spells.get(id)?.beneficial,
    ),
    know(
      `IsEffectInSpell~(spell_id effect) flag - Whether a spell has an effect. ${DESCRIBED}`,
      ({ zone }, id: number, effect: number) => zone.world.lookup.spells.get(id)?.effects.includes(effect),
    ),
  ]),
  table(
    quest,
    `getspellstat~get_spell_stat(spell_id stat:text | slot) integer - A field of a spell in the game's database.
    get_spell_level(spell_id class) integer - The level at which a class gets a spell.
    GetSpellMinimumLevel~(spell_id) integer - The lowest level at which any class gets a spell.
    IsSpellUsableInThisZoneType~(spell_id | zone_type) flag - Whether a spell works in this kind of zone, or in another.
    IsBlankSpellEffect~(spell_id index) flag - Whether one of a spell's places for effects is empty.
    IsInstrumentModifierAppliedToSpellEffect~(spell_id effect) flag - Whether an instrument strengthens an effect of a song.
    IsBardOnlyStackEffect~(effect) flag - Whether an effect stacks only when it comes from a song.
    IsEffectIgnoredInStacking~(effect) flag - Whether an effect never keeps two buffs apart.
    IsFocusLimit~(effect) flag - Whether an effect only narrows what a focus works on.
    CalculateCounters~(spell_id) integer - How much curing a spell takes.
    CalculateCorruptionCounters~(spell_id) integer - How much curing of corruption a spell takes.
    CalculateCurseCounters~(spell_id) integer - How much curing of curses a spell takes.
    CalculateDiseaseCounters~(spell_id) integer - How much curing of disease a spell takes.
    CalculatePoisonCounters~(spell_id) integer - How much curing of poison a spell takes.
    GetSpellEffectDescriptionNumber~(spell_id) integer - The id of the text that describes a spell's effect.
    GetSpellEffectIndex~(spell_id effect) integer - An effect's place in a spell, or -1.
    GetSpellFuriousBash~(spell_id) integer - What a spell adds to the hate of a bash.
    GetSpellNimbusEffect~(spell_id) integer - The glow that a spell gives.
    GetSpellPartialMagicRuneAmount~(spell_id) integer - How much spell damage a partial rune absorbs in all.
    GetSpellPartialMagicRuneReduction~(spell_id) integer - The share of each spell that it absorbs.
    GetSpellPartialMeleeRuneAmount~(spell_id) integer - How much melee damage a partial rune absorbs in all.
    GetSpellPartialMeleeRuneReduction~(spell_id) integer - The share of each blow that it absorbs.
    GetSpellProcLimitTimer~(spell_id proc_type) integer - The least time between two of a spell's procs.
    GetSpellResistType~(spell_id) integer - The resistance that opposes a spell.
    GetSpellResurrectionSicknessCheck~(spell_id other_spell_id) integer - How two spells stack, if one is the sickness after a resurrection.
    GetSpellTargetType~(spell_id) integer - What a spell can be cast on.
    GetSpellTriggerSpellID~(spell_id effect) integer - The spell that an effect of this one sets off.
    GetSpellViralMinimumSpreadTime~(spell_id) integer - The least time before a spell spreads.
    GetSpellViralMaximumSpreadTime~(spell_id) integer - The most time before a spell spreads.
    GetSpellViralSpreadRange~(spell_id) integer - How far a spell spreads.`,
  ),
  table(
    mob,
    `AreaSpell(center spell_id | affect_caster:flag resist_adjust max_targets) - Has the game land its spell on those around someone.
    MassGroupBuff(center spell_id | affect_caster:flag) - Has the game land its buff on every player around someone.
    ResistSpell(resist spell_id caster | use_override:flag override charisma_check:flag) number - How much of a spell gets through to it, in percent.
    IsImmuneToSpell(spell_id caster) flag - Whether a spell cannot touch it.
    GetCasterLevel(spell_id) integer - The level at which it casts a spell.
    GetSpecializeSkillValue(spell_id) integer - Its specialisation in a spell's school.
    GetActSpellCasttime(spell_id milliseconds) integer - A time of casting, after its bonuses.
    GetActSpellCost(spell_id mana) integer - A cost in mana, after its bonuses.
    GetActSpellDuration(spell_id tics) integer - A buff's length, after its bonuses.
    GetActSpellRange(spell_id distance) number - A spell's reach, after its bonuses.
    GetActSpellDamage(spell_id amount | target) integer - A spell's damage, after its bonuses.
    GetActSpellHealing(spell_id amount | target from_tic:flag) integer - A spell's healing, after its bonuses.
    GetActDoTDamage(spell_id amount target | from_tic:flag) integer - A spell's damage in each tic, after its bonuses.
    GetActReflectedSpellDamage(spell_id amount effectiveness) integer - The damage of a spell that it turns back.
    GetFcDamageAmtIncoming(caster spell_id) integer - What its buffs add to the damage of a spell that hits it.
    CheckAggroAmount(spell_id | is_proc:flag) integer - The hate that casting a spell earns it.
    CheckHealAggroAmount(spell_id | healed) integer - The hate that casting a heal earns it.
    CheckNumHitsRemaining(type slot spell_id) - Uses up one of the hits that a buff lasts for.
    DontBuffMeBefore integer - The time before which NPCs will not buff it again.
    DontDotMeBefore integer - The time before which NPCs will not poison it again.
    DontHealMeBefore integer - The time before which NPCs will not heal it again.
    DontRootMeBefore integer - The time before which NPCs will not root it again.
    DontSnareMeBefore integer - The time before which NPCs will not slow it again.`,
  ),
  table(
    entityList,
    `AreaSpell(caster center spell_id | affect_caster:flag resist_adjust max_targets) - As \`AreaSpell\` on \`caster\`.
    MassGroupBuff(caster center spell_id | affect_caster:flag) - As \`MassGroupBuff\` on \`caster\`.`,
  ),
];
