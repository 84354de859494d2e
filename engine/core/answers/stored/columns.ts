// The asked functions that read one column of the game data. `GetPrice` reads `price`; any other column follows `=`.
// `#` stands for the function's index, counted from 1.

export const ITEM_COLUMNS = `GetAC GetAccuracy GetAGI=aagi GetArtifactFlag GetAttack GetAttuneable
  GetAugmentDistiller=augdistiller GetAugmentRestrict=augrestrict GetAugmentSlotType=augslot#type
  GetAugmentSlotUnk2=augslot#unk2 GetAugmentSlotVisible=augslot#visible GetAugmentType=augtype GetAvoidance GetAWis
  GetBackstabDamage=backstabdmg GetBagSize GetBagSlots GetBagType GetBagWeightReduction=bagwr
  GetBaneDamageAmount=banedmgamt GetBaneDamageBody=banedmgbody GetBaneDamageRace=banedmgrace
  GetBaneDamageRaceAmount=banedmgraceamt GetBardEffect GetBardLevel GetBardLevel2 GetBardSkillType=bardtype
  GetBardSkillValue=bardvalue GetBardType=bardeffecttype GetBenefitFlag GetBook GetBookType GetCastTime GetCastTime_
  GetCHA=acha GetCharmFile GetCharmFileID GetClairvoyance GetClasses GetClickEffect GetClickLevel GetClickLevel2
  GetClickName GetClickType GetColor GetCombatEffects GetComment GetCorruption=svcorruption GetCR GetDamage
  GetDamageShield GetDeity GetDelay GetDEX=adex GetDOTShielding GetDR GetDSMitigation
  GetElementalDamageAmount=elemdmgamt GetElementalDamageType=elemdmgtype GetEliteMaterial GetEndurance=endur
  GetEnduranceRegen GetExpendableArrow GetExtraDamageAmount=extradmgamt GetExtraDamageSkill=extradmgskill
  GetFactionAmount1=factionamt1 GetFactionAmount2=factionamt2 GetFactionAmount3=factionamt3
  GetFactionAmount4=factionamt4 GetFactionModifier1=factionmod1 GetFactionModifier2=factionmod2
  GetFactionModifier3=factionmod3 GetFactionModifier4=factionmod4 GetFavor GetFilename GetFocusEffect GetFocusLevel
  GetFocusLevel2 GetFocusName GetFocusType GetFR GetFulfilment=casttime GetFVNoDrop GetGuildFavor GetHaste
  GetHealAmount=healamt GetHeroicAGI=heroic_agi GetHeroicCHA=heroic_cha GetHeroicCorruption=heroic_svcorrup
  GetHeroicCR=heroic_cr GetHeroicDEX=heroic_dex GetHeroicDR=heroic_dr GetHeroicFR=heroic_fr GetHeroicINT=heroic_int
  GetHeroicMR=heroic_mr GetHeroicPR=heroic_pr GetHeroicSTA=heroic_sta GetHeroicSTR=heroic_str GetHeroicWIS=heroic_wis
  GetHP GetIcon GetIDFile GetINT=aint GetItemClass GetItemType GetLDoNPrice GetLDoNSellBackRate GetLDoNSold
  GetLDoNTheme GetLight GetLore GetLoreFlag=loregroup GetLoreGroup GetMagic GetMana GetManaRegen GetMaterial
  GetMaximumCharges=maxcharges GetMinimumStatus=minstatus GetMR GetNoDrop GetNoPet GetNoRent GetNoTransfer
  GetPendingLoreFlag GetPointType GetPotionBelt GetPotionBeltSlots GetPR GetPrice GetProcEffect GetProcLevel
  GetProcLevel2 GetProcName GetProcRate GetProcType GetPurity GetQuestItemFlag GetRaces GetRange GetRecastDelay
  GetRecastType GetRecLevel GetRecSkill GetRegen GetReqLevel GetScriptFileID GetScrollEffect GetScrollLevel
  GetScrollLevel2 GetScrollName GetScrollType GetSellRate GetShielding GetSize GetSkillModifierType=skillmodtype
  GetSkillModifierValue=skillmodvalue GetSlots GetSpellDamage=spelldmg GetSpellShield GetSTA=asta GetStackable
  GetStackSize GetSTR=astr GetStrikeThrough GetStunResist GetSummonedFlag GetTradeskills GetWeight GetWornEffect
  GetWornLevel GetWornLevel2 GetWornName GetWornType`;

/** Of an item that someone holds. */
export const HELD_ITEM_COLUMNS = "GetItemScriptID=scriptfileid GetAugmentType=augtype GetMaxEvolveLevel=evomax";

export const SPELL_COLUMNS = `ResistDiff GetActivated GetAllowRest GetAOEDuration=aeduration
  GetAOEMaxTargets=aemaxtargets GetAOERange GetBaseDifficulty=basediff GetBaseValue=effect_base_value# GetBonusHate
  GetBuffDuration GetBuffDurationFormula GetCanCastInCombat=incombat GetCanCastOutOfCombat=outofcombat
  GetCanMGB=can_mgb GetCasterRequirementID=field220 GetCastingAnimation=castinganim
  GetCastNotStanding=cast_not_standing GetCastOnOther=cast_on_other GetCastOnYou=cast_on_you GetCastRestriction
  GetClasses=classes# GetComponent=components# GetComponentCount=component_counts# GetDeities=deities#
  GetDeityAgnostic=deities0 GetDescriptionID=descnum GetDirectionalEnd=conestopangle
  GetDirectionalStart=conestartangle GetDisallowSit=disallow_sit GetDispelFlag=nodispell
  GetEffectDescriptionID=effectdescnum GetEffectID=effectid# GetEnduranceCost=endurcost GetEnduranceUpkeep=endurupkeep
  GetEnvironmentType GetFeedbackable=field160 GetFormula=formula# GetGoodEffect GetHateAdded GetHitNumber=numhits
  GetHitNumberType=numhitstype GetIsDiscipline GetLDoNTrap=ldon_trap GetLimitValue=effect_limit_value# GetMana
  GetMaxDistance=max_dist GetMaxDistanceMod=max_dist_mod GetMaxResist GetMaxValue=max# GetMinDistance=min_dist
  GetMinDistanceMod=min_dist_mod GetMinRange=min_range GetMinResist GetNewIcon=new_icon GetNimbusEffect
  GetNoBlock=no_block GetNoDetrimentalSpellAggro=field198 GetNoExpendReagent=noexpendreagent#
  GetNoHealDamageItemMod=maxtargets GetNoPartialResist=no_partial_resist GetNoRemove=field232 GetNoResist=field209
  GetNotFocusable=not_extendable GetNPCNoLOS=npc_no_los GetOtherCasts=other_casts GetOverrideCritChance=field217
  GetPCNPCOnlyFlag=pcnpc_only_flag GetPersistDeath GetPlayer_1 GetPushBack GetPushUp GetPVPDuration=pvp_duration
  GetPVPDurationCap=pvp_duration_cap GetPVPResistBase GetPVPResistCap GetPVPResistPerLevel=pvpresistcalc GetRange
  GetRank GetRecastTime=recast_time GetRecourseLink GetRecoveryTime=recovery_time GetReflectable
  GetResistDifficulty=resistdiff GetResistType GetShortBuffBox=short_buff_box GetSkill GetSneak=sneaking GetSongCap
  GetSpellAffectIndex GetSpellCategory=spell_category GetSpellClass=field221 GetSpellFades=spell_fades GetSpellGroup
  GetSpellSubclass=field222 GetSuspendable GetTargetType GetTeleportZone=teleport_zone GetTimeOfDay
  GetTimerID=endurtimerindex GetTypeDescriptionID=typedescnum GetUninterruptable GetUnstackableDOT=dot_stacking_exempt
  GetViralRange=viral_range GetViralTargets=viral_targets GetViralTimer=viral_timer GetYouCast=you_cast GetZoneType`;

/** On `quest`, with the spell's id as the first argument. */
export const SPELL_ID_COLUMNS = `GetSpellResistType=resisttype GetSpellTargetType=targettype
  GetSpellNimbusEffect=nimbuseffect GetSpellEffectDescriptionNumber=effectdescnum GetSpellViralSpreadRange=viral_range
  IsPersistDeathSpell=persistdeath IsSuspendableSpell=suspendable IsRestAllowedSpell=allowrest
  IsNoDetrimentalSpellAggroSpell=field198 IsShortDurationBuff=short_buff_box`;

/** As it spawned: buffs and what the game has changed since are not in them. */
export const NPC_COLUMNS = `GetMinDMG GetMaxDMG GetAccuracyRating=accuracy GetAvoidanceRating=avoidance
  GetAttackDelay=attack_delay GetSlowMitigation=slow_mitigation GetPrimSkill=prim_melee_type GetSecSkill=sec_melee_type
  GetNPCAggro=npc_aggro GetKeepsSoldItems=keeps_sold_items GetAttackSpeed=attack_speed GetHealScale GetSpellScale
  GetLoottableID=loottable_id GetNPCSpellsID=npc_spells_id GetNPCSpellsEffectsID=npc_spells_effects_id GetRawAC=ac
  IsRaidTarget=raid_target IsRareSpawn=rare_spawn IsUnderwaterOnly=underwater GetNPCTintIndex=npc_tint_id
  GetTexture GetHelmTexture GetLuclinFace=face GetHairStyle=luclin_hairstyle GetHairColor=luclin_haircolor
  GetBeard=luclin_beard GetBeardColor=luclin_beardcolor GetEyeColor1=luclin_eyecolor GetEyeColor2=luclin_eyecolor2
  GetDrakkinHeritage=drakkin_heritage GetDrakkinTattoo=drakkin_tattoo GetDrakkinDetails=drakkin_details GetSize
  GetBaseSize=size GetSTR GetSTA GetAGI GetDEX GetWIS GetINT=_int GetCHA GetAC GetATK GetMR GetFR GetCR GetPR GetDR
  GetPhR GetCorruption=corrup GetAggroRange=aggroradius GetAssistRange=assistradius GetLastName
  GetOrigBodyType=bodytype IsFindable=findable IsTrackable=trackable IsAlwaysAggro=always_aggro SeeHide=see_hide
  SeeImprovedHide=see_improved_hide SeeInvisible=see_invis SeeInvisibleUndead=see_invis_undead
  GetHeroicStrikethrough=heroic_strikethrough`;

export const DOOR_COLUMNS = `GetModelName=name GetSize GetIncline GetDoorDBID=id GetDisableTimer=disable_timer
  GetInvertState=invert_state GetNoKeyring GetDestinationInstanceID=dest_instance GetDoorParam=door_param
  GetClientVersionMask=client_version_mask GetDzSwitchID=dz_switch_id GetGuildID=guild GetTriggerDoorID=triggerdoor
  GetTriggerType IsLDoNDoor=is_ldon_door GetDestinationX=dest_x GetDestinationY=dest_y GetDestinationZ=dest_z
  GetDestinationHeading=dest_heading GetDestinationZoneName=dest_zone`;

export const OBJECT_COLUMNS = `GetIcon GetModelName=objectname GetSize GetSolidType=solid_type GetTiltX=tilt_x
  GetTiltY=tilt_y GetType`;

/** Of a zone, and with `GetZone` for `Get` of `quest`. Here `#` is a slot, which counts from 1 already. */
export const ZONE_COLUMNS = `GetBypassExpansionCheck=bypass_expansion_check BypassesExpansionCheck=bypass_expansion_check
  GetCanBind CanBind GetCanCombat CanDoCombat=cancombat GetCanLevitate CanLevitate GetCastOutdoor
  CanCastOutdoor=castoutdoor GetSuspendBuffs BuffTimersSuspended=suspendbuffs GetIdleWhenEmpty=idle_when_empty
  IsIdleWhenEmpty=idle_when_empty GetContentFlags=content_flags GetContentFlagsDisabled=content_flags_disabled
  GetExpansion GetMinimumExpansion=min_expansion GetMaximumExpansion=max_expansion
  GetExperienceMultiplier=zone_exp_multiplier GetFastRegenHP=fast_regen_hp GetFastRegenMana=fast_regen_mana
  GetFastRegenEndurance=fast_regen_endurance GetFlagNeeded=flag_needed GetMinimumLevel=min_level
  GetMaximumLevel=max_level GetMinimumStatus=min_status GetMaximumPlayers=maxclients GetMaxClients GetFogRed=fog_red#
  GetFogGreen=fog_green# GetFogBlue=fog_blue# GetFogMinimumClip=fog_minclip# GetFogMaximumClip=fog_maxclip#
  GetFogDensity=fog_density GetMinimumClip=minclip GetMaximumClip=maxclip GetRainChance=rain_chance#
  GetRainDuration=rain_duration# GetSnowChance=snow_chance# GetSnowDuration=snow_duration# GetSky GetSkyLock
  GetGraveyardID=graveyard_id HasGraveyard=graveyard_id GetGravity GetInstanceType=insttype GetLavaDamage=lava_damage
  GetMinimumLavaDamage=min_lava_damage GetNote GetNPCMaximumAggroDistance=npc_max_aggro_dist GetPEQZone GetRuleSet
  GetSecondsBeforeIdle=seconds_before_idle GetShutdownDelay GetTimeType=time_type GetTimeZone GetType GetZoneType=type
  GetZType GetZoneZType=ztype GetUnderworld GetUnderworldTeleportIndex=underworld_teleport_index GetWalkSpeed
  GetSafeX=safe_x GetSafeY=safe_y GetSafeZ=safe_z GetSafeHeading=safe_heading GetHotzone IsHotzone=hotzone`;

const columnLists: Map<string, ReadonlyMap<string, string>> = new Map();

/** One of the lists above: from a function's name to its column. */
export function columnsOf(list: string): ReadonlyMap<string, string> {
  const entry = (written: string): [string, string] => {
    const [name = "", column = name.replace(/^Get/, "").toLowerCase()] = written.split("=");
    return [name, column];
  };
  if (!columnLists.has(list)) columnLists.set(list, new Map(list.split(/\s+/).map(entry)));
  return columnLists.get(list)!;
}
