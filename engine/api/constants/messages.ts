import { type ConstantTable, numbered } from "../../protocol/constant-table.ts";

export const MT: ConstantTable = numbered(
  "Message types: the `color` of a message.",
  `White DimGray Default=1 Green BrightBlue LightBlue Magenta Gray LightGray NPCQuestSay=10 DarkGray=12 Red Lime
  Yellow Blue LightNavy Cyan Black=20 Say=256 Tell Group Guild OOC Auction Shout Emote Spells YouHitOther
  OtherHitsYou YouMissOther OtherMissesYou Broadcasts Skills Disciplines Unused1 DefaultText Unused2 MerchantOffer
  MerchantBuySell YourDeath OtherDeath OtherHits OtherMisses Who YellForHelp NonMelee WornOff MoneySplit
  LootMessages DiceRoll OtherSpells SpellFailure Chat Channel1 Channel2 Channel3 Channel4 Channel5 Channel6 Channel7
  Channel8 Channel9 Channel10 CritMelee SpellCrits TooFarAway NPCRampage NPCFlurry NPCEnrage SayEcho TellEcho
  GroupEcho GuildEcho OOCEcho AuctionEcho ShoutECho EmoteEcho Chat1Echo Chat2Echo Chat3Echo Chat4Echo Chat5Echo
  Chat6Echo Chat7Echo Chat8Echo Chat9Echo Chat10Echo DoTDamage ItemLink RaidSay MyPet DS Leadership PetFlurry
  PetCrit FocusEffect Experience System PetSpell PetResponse ItemSpeech StrikeThrough Stun`,
);

export const Filter: ConstantTable = numbered(
  "Chat filters.",
  `None GuildChat Socials GroupChat Shouts Auctions OOC BadWords PCSpells NPCSpells BardSongs SpellCrits MeleeCrits
  SpellDamage MyMisses OthersMiss OthersHit MissedMe DamageShields DOT PetHits PetMisses FocusEffects PetSpells
  HealOverTime ItemSpeech Strikethrough Stuns BardSongsOnPets`,
);

export const SpeakMode: ConstantTable = numbered("How `QuestSay` speaks.", `Raw Say Shout EmoteAlt Emote Group`);

export const JournalMode: ConstantTable = numbered("Whether `QuestSay` goes into the quest journal.", `None Log1 Log2`);

export const ExpeditionLockMessage: ConstantTable = numbered(
  "What players are told when an expedition is locked.",
  `None Close Begin`,
);

export const ClientVersion: ConstantTable = numbered(
  "Versions of the game client.",
  `Unknown Titanium=2 SoF SoD Underfoot UF=5 RoF RoF2`,
);
