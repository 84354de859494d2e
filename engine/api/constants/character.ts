import { type ConstantTable, numbered } from "../../protocol/constant-table.ts";

export const Class: ConstantTable = numbered(
  "Classes of players and NPCs.",
  `WARRIOR=1 CLERIC PALADIN RANGER SHADOWKNIGHT DRUID MONK BARD ROGUE SHAMAN NECROMANCER WIZARD MAGICIAN ENCHANTER
  BEASTLORD BERSERKER WARRIORGM=20 CLERICGM PALADINGM RANGERGM SHADOWKNIGHTGM DRUIDGM MONKGM BARDGM ROGUEGM SHAMANGM
  NECROMANCERGM WIZARDGM MAGICIANGM ENCHANTERGM BEASTLORDGM BERSERKERGM BANKER=40 MERCHANT DISCORD_MERCHANT=59
  ADVENTURE_RECRUITER ADVENTURE_MERCHANT LDON_TREASURE TRIBUTE_MASTER GUILD_TRIBUTE_MASTER GUILD_BANKER=66
  NORRATHS_KEEPERS_MERCHANT DARK_REIGN_MERCHANT FELLOWSHIP_MASTER ALT_CURRENCY_MERCHANT MERCENARY_MASTER`,
);

export const Skill: ConstantTable = numbered(
  "Skills.",
  `1HBlunt Blunt1H=0 1HSlashing Slashing1H=1 2HBlunt Blunt2H=2 2HSlashing Slashing2H=3 Abjuration Alteration
  ApplyPoison Archery Backstab BindWound Bash Block BrassInstruments Channeling Conjuration Defense Disarm
  DisarmTraps Divination Dodge DoubleAttack DragonPunch TailRake=21 DualWield EagleStrike Evocation FeignDeath
  FlyingKick Forage HandtoHand Hide Kick Meditate Mend Offense Parry PickLock 1HPiercing Piercing1H=36 Riposte
  RoundKick SafeFall SenseHeading Singing Sneak SpecializeAbjure SpecializeAlteration SpecializeConjuration
  SpecializeDivination SpecializeEvocation PickPockets StringedInstruments Swimming Throwing TigerClaw Tracking
  WindInstruments Fishing MakePoison Tinkering Research Alchemy Baking Tailoring SenseTraps Blacksmithing Fletching
  Brewing AlcoholTolerance Begging JewelryMaking Pottery PercussionInstruments Intimidation Berserking Taunt Frenzy
  RemoveTraps TripleAttack 2HPiercing Piercing2H=77 HIGHEST_SKILL=77`,
);

export const Language: ConstantTable = numbered(
  "Languages.",
  `CommonTongue Barbarian Erudian Elvish DarkElvish Dwarvish Troll Ogre Gnomish Halfling ThievesCant OldErudian
  ElderElvish Froglok Goblin Gnoll CombineTongue ElderTeirDal Lizardman Orcish Faerie Dragon ElderDragon DarkSpeech
  VahShir Alaran Hadal Unknown27 MaxValue=100`,
);

export const BT: ConstantTable = numbered(
  "Body types.",
  `Humanoid=1 Lycanthrope Undead Giant Construct Extraplanar Magical SummonedUndead RaidGiant NoTarget=11 Vampire
  Atenha_Ra Greater_Akheva Khati_Sha Seru Draz_Nurakk=18 Zek Luggald Animal Insect Monster Summoned Plant Dragon
  Summoned2 Summoned3 VeliousDragon=30 Dragon3=32 Boxes Muramite NoTarget2=60 SwarmPet=63 InvisMan=66 Special`,
);

export const Faction: ConstantTable = numbered(
  "How an NPC regards a player, from ally to scowling.",
  `Ally=1 Warmly Kindly Amiable Indifferent Apprehensive Dubious Threatenly Scowls`,
);

export const Appearance: ConstantTable = numbered(
  "Postures, for `SetAppearance`.",
  `Standing Sitting Crouching Dead Looting`,
);

export const SpecialAbility: ConstantTable = numbered(
  "Abilities and immunities, for `SetSpecialAbility`.",
  `summon=1 enrage rampage area_rampage flurry triple_attack quad_attack innate_dual_wield bane_attack magical_attack
  ranged_attack unslowable unmezable uncharmable unstunable unsnareable unfearable undispellable immune_melee
  immune_magic immune_fleeing immune_melee_except_bane immune_melee_except_magical immune_aggro immune_aggro_on
  immune_casting_from_range immune_feign_death immune_taunt tunnelvision dont_buff_friends immune_pacify leash
  tether destructible_object no_harm_from_client always_flee flee_percent allow_beneficial disable_melee
  npc_chase_distance allow_to_tank ignore_root_aggro_rules casting_resist_diff counter_avoid_damage
  immune_ranged_attacks=46 immune_damage_client immune_damage_npc immune_aggro_client immune_aggro_npc
  modify_avoid_damage immune_open=53 immune_assassinate immune_headshot immune_aggro_bot immune_damage_bot`,
);

export const ExpSource: ConstantTable = numbered(
  "Where experience came from.",
  `Quest GM Kill Death Resurrection LDoNChest Task Sacrifice`,
);
