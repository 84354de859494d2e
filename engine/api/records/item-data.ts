import { type LazyTable, lazy } from "../../core/definitions/catalog.ts";
import { itemData, quest } from "../../core/definitions/classes.ts";
import { ItemRecord } from "../../core/world/records.ts";
import { coded } from "../rows.ts";
import { recordFields } from "./fields.ts";

const FIELDS = `GetAC/AC Its armour class.
  GetAccuracy/Accuracy What it adds to accuracy.
  GetAGI/AAgi What it adds to agility.
  GetArtifactFlag/ArtifactFlag:flag Whether it is an artifact.
  GetAttack/Attack What it adds to attack.
  GetAttuneable/Attuneable:flag Whether wearing it binds it.
  GetAugmentDistiller/AugDistiller The item that removes this augment unharmed.
  GetAugmentRestrict/AugRestrict The kind of item that this augment is kept to.
  GetAugmentSlotType/AugSlotType[] The type of one of its sockets.
  GetAugmentSlotUnk2/AugSlotUnk2[] A further number of one of its sockets, of unknown use.
  GetAugmentSlotVisible/AugSlotVisible[] Whether one of its sockets shows.
  GetAugmentType/AugType The sockets that this augment fits, as bits.
  GetAvoidance/Avoidance What it adds to avoidance.
  GetAWis/AWis What it adds to wisdom.
  GetBackstabDamage/BackstabDmg Its damage in a backstab.
  GetBagSize/BagSize The largest size of item that this bag takes.
  GetBagSlots/BagSlots How many items this bag holds.
  GetBagType/BagType What kind of container it is.
  GetBagWeightReduction/BagWR How much lighter this bag makes its contents, in percent.
  GetBaneDamageAmount/BaneDmgAmt Its extra damage to one body type.
  GetBaneDamageBody/BaneDmgBody That body type.
  GetBaneDamageRace/BaneDmgRace The race that it does extra damage to.
  GetBaneDamageRaceAmount/BaneDmgRaceAmt That extra damage.
  GetBardEffect/Bard_Effect The spell that it adds to songs.
  GetBardLevel/Bard_Level The level of the spell that it adds to songs.
  GetBardLevel2/Bard_Level2 The second level of the spell that it adds to songs.
  GetBardSkillType/BardType The kind of instrument that it is.
  GetBardSkillValue/BardValue How much this instrument strengthens songs.
  GetBardType/Bard_Type The type of the spell that it adds to songs.
  GetBenefitFlag/BenefitFlag:flag Its benefit flag.
  GetBook/Book Whether it can be read, as a number.
  GetBookType/BookType Whether it reads as a scroll or a book.
  GetCastTime/CastTime How long its spell takes to cast.
  GetCastTime_/CastTime_ A second time of casting that its entry has.
  GetCHA/ACha What it adds to charisma.
  GetCharmFile/CharmFile:text The script that scales this charm.
  GetCharmFileID/CharmFileID That script's id.
  GetClairvoyance/Clairvoyance The mana that it gives back after a spell.
  GetClasses/Classes The classes that can use it, as bits.
  GetClickEffect/Click_Effect The spell that clicking it casts.
  GetClickLevel/Click_Level The level of the spell that clicking it casts.
  GetClickLevel2/Click_Level2 The second level of the spell that clicking it casts.
  GetClickName/ClickName:text The name shown for the spell that clicking it casts.
  GetClickType/Click_Type The type of the spell that clicking it casts.
  GetColor/Color Its color.
  GetCombatEffects/CombatEffects What it adds to the chance of procs.
  GetComment/Comment:text The comment on its entry.
  GetCorruption/SVCorruption What it adds to resistance to corruption.
  GetCR/CR What it adds to resistance to cold.
  GetDamage/Damage This weapon's damage.
  GetDamageShield/DamageShield What it adds to a damage shield.
  GetDeity/Deity The deities whose followers can use it, as bits.
  GetDelay/Delay The time between this weapon's blows.
  GetDEX/ADex What it adds to dexterity.
  GetDOTShielding/DotShielding How much it lessens damage over time.
  GetDR/DR What it adds to resistance to disease.
  GetDSMitigation/DSMitigation How much it lessens the harm of damage shields.
  GetElementalDamageAmount/ElemDmgAmt Its elemental damage.
  GetElementalDamageType/ElemDmgType That damage's element.
  GetEliteMaterial/EliteMaterial Its elite look.
  GetEndurance/Endur What it adds to endurance.
  GetEnduranceRegen/EnduranceRegen What it adds to the return of endurance.
  GetExpendableArrow/ExpendableArrow Whether this arrow is always used up.
  GetExtraDamageAmount/ExtraDmgAmt Its extra damage with one skill.
  GetExtraDamageSkill/ExtraDmgSkill That skill.
  GetFactionAmount1/FactionAmt1 How far it sways faction number 1.
  GetFactionAmount2/FactionAmt2 How far it sways faction number 2.
  GetFactionAmount3/FactionAmt3 How far it sways faction number 3.
  GetFactionAmount4/FactionAmt4 How far it sways faction number 4.
  GetFactionModifier1/FactionMod1 Faction number 1 of those that wearing it sways.
  GetFactionModifier2/FactionMod2 Faction number 2 of those that wearing it sways.
  GetFactionModifier3/FactionMod3 Faction number 3 of those that wearing it sways.
  GetFactionModifier4/FactionMod4 Faction number 4 of those that wearing it sways.
  GetFavor/Favor Its worth as tribute.
  GetFilename/Filename:text The text that this book shows.
  GetFocusEffect/Focus_Effect The spell with which it improves other spells.
  GetFocusLevel/Focus_Level The level of the spell with which it improves other spells.
  GetFocusLevel2/Focus_Level2 The second level of the spell with which it improves other spells.
  GetFocusName/FocusName:text The name shown for the spell with which it improves other spells.
  GetFocusType/Focus_Type The type of the spell with which it improves other spells.
  GetFR/FR What it adds to resistance to fire.
  GetFulfilment/Fulfilment How filling this food or drink is.
  GetFVNoDrop/FVNoDrop Whether it is bound even where most items are not.
  GetGuildFavor/GuildFavor Its worth as a guild's tribute.
  GetHaste/Haste Its haste.
  GetHealAmount/HealAmt What it adds to heals.
  GetHeroicAGI/HeroicAgi What it adds to agility beyond the cap.
  GetHeroicCHA/HeroicCha What it adds to charisma beyond the cap.
  GetHeroicCorruption/HeroicSVCorrup What it adds to resistance to corruption beyond the cap.
  GetHeroicCR/HeroicCR What it adds to resistance to cold beyond the cap.
  GetHeroicDEX/HeroicDex What it adds to dexterity beyond the cap.
  GetHeroicDR/HeroicDR What it adds to resistance to disease beyond the cap.
  GetHeroicFR/HeroicFR What it adds to resistance to fire beyond the cap.
  GetHeroicINT/HeroicInt What it adds to intelligence beyond the cap.
  GetHeroicMR/HeroicMR What it adds to resistance to magic beyond the cap.
  GetHeroicPR/HeroicPR What it adds to resistance to poison beyond the cap.
  GetHeroicSTA/HeroicSta What it adds to stamina beyond the cap.
  GetHeroicSTR/HeroicStr What it adds to strength beyond the cap.
  GetHeroicWIS/HeroicWis What it adds to wisdom beyond the cap.
  GetHP/HP What it adds to health.
  GetIcon/Icon Its icon.
  GetIDFile/IDFile:text Its model.
  GetINT/AInt What it adds to intelligence.
  GetItemClass/ItemClass Whether it is a plain item (0), a bag (1) or a book (2).
  GetItemType/ItemType What kind of item it is.
  GetLDoNPrice/LDoNPrice Its price in adventure points.
  GetLDoNSellBackRate/LDoNSellBackRate The share of that which selling it brings.
  GetLDoNSold/LDoNSold Whether adventure merchants sell it.
  GetLDoNTheme/LDoNTheme The adventure themes whose points buy it.
  GetLight/Light The light that it gives.
  GetLore/Lore:text Its lore.
  GetLoreFlag/LoreFlag:flag Whether a player may have only one.
  GetLoreGroup/LoreGroup The group of which a player may have only one.
  GetMagic/Magic:flag Whether it is magical.
  GetMana/Mana What it adds to mana.
  GetManaRegen/ManaRegen What it adds to the return of mana.
  GetMaterial/Material What it looks made of.
  GetMaximumCharges/MaxCharges Its charges when full.
  GetMinimumStatus/MinStatus The status that a player needs to summon it.
  GetMR/MR What it adds to resistance to magic.
  GetNoDrop/NoDrop 0 if it is bound to its owner.
  GetNoPet/NoPet:flag Whether pets refuse it.
  GetNoRent/NoRent 0 if it vanishes at logout.
  GetNoTransfer/NoTransfer:flag Whether it stays behind when a character changes servers.
  GetPendingLoreFlag/PendingLoreFlag:flag Whether it is about to become lore.
  GetPointType/PointType The kind of points that buy it.
  GetPotionBelt/PotionBelt:flag Whether it goes on a potion belt.
  GetPotionBeltSlots/PotionBeltSlots The places that it adds to a potion belt.
  GetPR/PR What it adds to resistance to poison.
  GetPrice/Price Its price in copper.
  GetProcEffect/Proc_Effect The spell that its blows set off.
  GetProcLevel/Proc_Level The level of the spell that its blows set off.
  GetProcLevel2/Proc_Level2 The second level of the spell that its blows set off.
  GetProcName/ProcName:text The name shown for the spell that its blows set off.
  GetProcRate/ProcRate What it adds to the chance of its own proc.
  GetProcType/Proc_Type The type of the spell that its blows set off.
  GetPurity/Purity Its purity, for power sources.
  GetQuestItemFlag/QuestItemFlag:flag Whether it is marked as a quest's.
  GetRaces/Races The races that can use it, as bits.
  GetRange/Range How far this weapon reaches.
  GetRecastDelay/RecastDelay Seconds between two clicks.
  GetRecastType/RecastType The timer that it shares with other items.
  GetRecLevel/RecLevel The level at which it has its full strength.
  GetRecSkill/RecSkill The skill at which it has its full strength.
  GetRegen/Regen What it adds to the return of health.
  GetReqLevel/ReqLevel The level that it takes to use it.
  GetScriptFileID/ScriptFileID The id of its script.
  GetScrollEffect/Scroll_Effect The spell that this scroll teaches.
  GetScrollLevel/Scroll_Level The level of the spell that this scroll teaches.
  GetScrollLevel2/Scroll_Level2 The second level of the spell that this scroll teaches.
  GetScrollName/ScrollName:text The name shown for the spell that this scroll teaches.
  GetScrollType/Scroll_Type The type of the spell that this scroll teaches.
  GetSellRate/SellRate:number The factor of its price at a merchant's.
  GetShielding/Shielding How much it lessens blows.
  GetSize/Size Its size.
  GetSkillModifierType/SkillModType The skill that it improves.
  GetSkillModifierValue/SkillModValue By how much, in percent.
  GetSlots/Slots The slots that it can be worn in, as bits.
  GetSpellDamage/SpellDmg What it adds to spells' damage.
  GetSpellShield/SpellShield How much it lessens spells' damage.
  GetSTA/ASta What it adds to stamina.
  GetStackable/Stackable:flag Whether several share a slot.
  GetStackSize/StackSize How many share a slot.
  GetSTR/AStr What it adds to strength.
  GetStrikeThrough/StrikeThrough What it adds to the chance to strike through a defence.
  GetStunResist/StunResist What it adds to the chance to resist a stun.
  GetSummonedFlag/SummonedFlag:flag Whether it is summoned.
  GetTradeskills/Tradeskills:flag Whether recipes use it.
  GetWeight/Weight Its weight, in tenths.
  GetWornEffect/Worn_Effect The spell that wearing it gives.
  GetWornLevel/Worn_Level The level of the spell that wearing it gives.
  GetWornLevel2/Worn_Level2 The second level of the spell that wearing it gives.
  GetWornName/WornName:text The name shown for the spell that wearing it gives.
  GetWornType/Worn_Type The type of the spell that wearing it gives.`;

export const ITEM_DATA: readonly LazyTable[] = [
  lazy(itemData, () => recordFields(itemData, FIELDS)),
  coded(itemData, ({ model }) => [
    model("GetID/ID integer - Its id.", (self) => self.itemId),
    model("GetName/Name text - As `quest.getitemname`.", ({ zone, itemId }) => zone.world.lookup.itemType(itemId).name),
  ]),
  coded(quest, ({ model }) => [
    model(
      "getitem(item_id) ItemData - An item's entry in the game's database: Lua's `Item(id)`.",
      ({ zone }, id: number) => (id > 0 ? new ItemRecord(zone, id) : null),
    ),
  ]),
];
