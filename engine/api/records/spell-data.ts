import { type LazyTable, lazy } from "../../core/definitions/catalog.ts";
import { spell } from "../../core/definitions/classes.ts";
import type { Spell } from "../../core/world/spell.ts";
import type { SpellType } from "../../protocol/config/spells.ts";
import { coded } from "../rows.ts";
import { recordFields } from "./fields.ts";

const FIELDS = `GetActivated/Activated Its activation flag.
  GetAllowRest/AllowRest:flag Whether its bearer can rest.
  GetAOEDuration/AEDuration How long it keeps hitting an area.
  GetAOEMaxTargets/AEMaxTargets The most that it hits in an area.
  GetAOERange/AoeRange:number The radius of its area.
  GetBaseDifficulty/BaseDiff How easily it fizzles.
  GetBaseValue/Base[] The strength of one of its effects.
  GetBonusHate/BonusHate The hate that it earns besides the usual.
  GetBuffDuration/BuffDuration The most tics that it lasts.
  GetBuffDurationFormula/BuffdurationFormula The formula of how long it lasts.
  GetCanCastInCombat/InCombat:flag Whether it can be cast in a fight.
  GetCanCastOutOfCombat/OutOfCombat:flag Whether it can be cast out of a fight.
  GetCanMGB/CanMGB Whether it can be cast on everyone near by.
  GetCasterRequirementID The condition that its caster must meet.
  GetCastingAnimation/CastingAnim Its caster's animation.
  GetCastNotStanding:flag Whether it can be cast without standing.
  GetCastOnOther/CastOnOther:text What others read when it lands.
  GetCastOnYou/CastOnYou:text What its target reads when it lands.
  GetCastRestriction/CastRestriction The condition that its target must meet.
  GetClasses/Classes[] The level at which a class gets it, counting classes from 0.
  GetComponent/Components[] One of the items that it uses up.
  GetComponentCount/ComponentCounts[] How many of that item.
  GetDeities/Deities[] Whether the followers of one deity get it.
  GetDeityAgnostic Whether agnostics get it.
  GetDescriptionID/DescNum The id of its description.
  GetDirectionalEnd/DirectionalEnd:number The angle at which its cone ends.
  GetDirectionalStart/DirectionalStart:number The angle at which its cone starts.
  GetDisallowSit/DisallowSit Whether sitting ends it.
  GetDispelFlag/DispelFlag Whether it withstands dispelling.
  GetEffectDescriptionID/EffectDescNum The id of its effect's description.
  GetEffectID/EffectID[] One of its effects.
  GetEnduranceCost/EndurCost The endurance that it costs.
  GetEnduranceUpkeep/EndurUpkeep The endurance that keeping it up costs.
  GetEnvironmentType/EnvironmentType The surroundings that it needs.
  GetFeedbackable:flag Whether it sets off spell damage shields.
  GetFormula/Formula[] The formula of one of its effects.
  GetGoodEffect/GoodEffect 0 if it does harm, and more if it does good.
  GetHateAdded/HateAdded The hate that it earns in place of the usual.
  GetHitNumber/NumHits How many hits it lasts for.
  GetHitNumberType What counts as such a hit.
  GetIsDiscipline:flag Whether it is a discipline.
  GetLDoNTrap:flag Whether it is an adventure's trap.
  GetLimitValue/Base2[] The second number of one of its effects.
  GetMana/Mana The mana that it costs.
  GetMaxDistance/MaxDist:number The distance at which its strength stops changing.
  GetMaxDistanceMod/MaxDistMod:number Its strength at that distance.
  GetMaxResist/MaxResist The greatest chance to resist it.
  GetMaxValue/Max[] The cap of one of its effects.
  GetMinDistance/MinDist:number The distance at which its strength starts changing.
  GetMinDistanceMod/MinDistMod:number Its strength at that distance.
  GetMinRange/MinRange:number How near its target may be.
  GetMinResist/MinResist The least chance to resist it.
  GetNewIcon Its icon.
  GetNimbusEffect/NimbusEffect The glow that it gives.
  GetNoBlock:flag Whether players cannot block it.
  GetNoDetrimentalSpellAggro:flag Whether it harms without making enemies.
  GetNoExpendReagent/NoexpendReagent[] One of the items that it needs and leaves.
  GetNoHealDamageItemMod/MaxTargets Whether items add nothing to it.
  GetNoPartialResist:flag Whether it lands wholly or not at all.
  GetNoRemove:flag Whether its bearer cannot click it off.
  GetNoResist/PowerfulFlag Whether it cannot be resisted.
  GetNotFocusable:flag Whether no focus improves it.
  GetNPCNoLOS:flag Whether NPCs cast it through walls.
  GetOtherCasts/OtherCasts:text What others read as it is cast.
  GetOverrideCritChance Its own cap on the chance of a critical hit.
  GetPCNPCOnlyFlag Whether it hits only players, or only NPCs.
  GetPersistDeath/PersistDeath:flag Whether it outlasts death.
  GetPlayer_1/Player1:text The name of its particles.
  GetPushBack/PushBack:number How far it throws its target back.
  GetPushUp/PushUp:number How far it throws its target up.
  GetPVPDuration/PVPDuration The formula of how long it lasts on a player.
  GetPVPDurationCap/PVPDurationCap The most that it lasts on a player.
  GetPVPResistBase/PVPResistBase How it changes a player's chance to resist.
  GetPVPResistCap/PVPResistCap The cap of that.
  GetPVPResistPerLevel/PVPResistCalc How that grows with level.
  GetRange/Range:number How far it reaches.
  GetRank/Rank Its rank.
  GetRecastTime/RecastTime Milliseconds before it can be cast again.
  GetRecourseLink/RecourseLink The spell that it lands on its caster.
  GetRecoveryTime/RecoveryTime Milliseconds before any spell can follow it.
  GetReflectable:flag Whether it can be turned back.
  GetResistDifficulty How much it changes its target's chance to resist.
  GetResistType/ResistType The resistance that opposes it.
  GetShortBuffBox/ShortBuffBox Whether it goes into the window of songs.
  GetSkill/Skill The skill that casts it.
  GetSneak:flag Whether its caster must be sneaking.
  GetSongCap The most that an instrument strengthens it.
  GetSpellAffectIndex/SpellAffectIndex The kind of its particles.
  GetSpellCategory/SpellCategory Its category.
  GetSpellClass Its class of spells.
  GetSpellFades/SpellFades:text What its bearer reads when it fades.
  GetSpellGroup/SpellGroup The group of its ranks.
  GetSpellSubclass Its subclass of spells.
  GetSuspendable:flag Whether it stops running out where a zone suspends buffs.
  GetTargetType/TargetType What it can be cast on.
  GetTeleportZone/TeleportZone:text The zone that it leads to, or the pet that it summons.
  GetTimeOfDay/TimeOfDay The time of day that it needs.
  GetTimerID/EndurTimerIndex The timer that it shares with other spells.
  GetTypeDescriptionID The id of its type's description.
  GetUninterruptable/Uninterruptable Whether nothing interrupts it.
  GetUnstackableDOT:flag Whether only one caster's can hurt a target at a time.
  GetViralRange How far it spreads.
  GetViralTargets/ViralTargets How many it spreads to.
  GetViralTimer/ViralTimer How often it spreads.
  GetYouCast/YouCast:text What its caster reads.
  GetZoneType/ZoneType The kind of zone that it needs.
  DamageShieldType The kind of its damage shield.`;

function typeOf({ zone, spellId }: Spell): SpellType | undefined {
  return zone.world.lookup.spells.get(spellId);
}

export const SPELL_DATA: readonly LazyTable[] = [
  lazy(spell, () => recordFields(spell, FIELDS)),
  coded(spell, ({ know }) => [
    know("Name text - Its name. Known without asking if world.yaml gives it.", (self) => typeOf(self)?.name),
    know(
      "GetCastTime/CastTime integer - Milliseconds that it takes to cast. Known without asking if world.yaml describes it.",
      (self) => typeOf(self)?.cast_time,
    ),
  ]),
];
