import { type ConstantTable, lazyTable, numbered } from "../../protocol/constant-table.ts";

export const Database: ConstantTable = numbered("The game's databases, for `quest.database`.", "Default Content");

const OPCODES = `ExploreUnknown Heartbeat ReloadUI IncreaseStats ApproveZone Dye Stamina ControlBoat MobUpdate ClientUpdate
  ChannelMessage SimpleMessage FormattedMessage TGB Bind_Wound Charm Begging MoveCoin SpawnDoor Sneak ExpUpdate
  DumpName RespondAA UpdateAA SendAAStats SendAATable AAAction BoardBoat LeaveBoat AdventureInfoRequest
  AdventureInfo AdventureRequest AdventureDetails LDoNButton AdventureData AdventureFinish LeaveAdventure
  AdventureUpdate SendExpZonein RaidUpdate GuildLeader GuildPeace GuildRemove GuildMemberList GuildMemberUpdate
  GuildMemberLevelUpdate GuildInvite GuildMOTD SetGuildMOTD GuildPublicNote GetGuildsList GuildDemote
  GuildInviteAccept GuildWar GuildDelete GuildManageRemove GuildManageAdd GuildManageStatus GuildManageBanker
  GetGuildMOTD Trader Bazaar BecomeTrader TraderItemUpdate TraderShop TraderBuy PetCommands TradeSkillCombine
  AugmentItem ItemName ShopItem ShopPlayerBuy ShopPlayerSell ShopDelItem ShopRequest ShopEnd LFGCommand
  LFGAppearance GroupUpdate GroupInvite GroupDisband GroupInvite2 GroupFollow GroupFollow2 GroupCancelInvite
  CustomTitles Split Jump ConsiderCorpse SkillUpdate GMEndTrainingResponse GMEndTraining GMTrainSkill GMTraining
  DeleteItem CombatAbility TrackUnknown TrackTarget Track ItemLinkClick ItemLinkResponse ItemLinkText RezzAnswer
  RezzComplete SendZonepoints SetRunMode InspectRequest InspectAnswer SenseTraps DisarmTraps Assist AssistGroup
  PickPocket LootRequest EndLootRequest MoneyOnCorpse LootComplete LootItem MoveItem WhoAllRequest WhoAllResponse
  Consume AutoAttack AutoAttack2 TargetMouse TargetCommand TargetReject TargetHoTT Hide Forage Fishing Bug Emote
  Consider FaceChange RandomReq RandomReply Camp YellForHelp SafePoint Buff ColoredText SpecialMesg Consent
  ConsentResponse Stun BeginCast CastSpell InterruptCast Death FeignDeath Illusion LevelUpdate LevelAppearance
  MemorizeSpell HPUpdate Mend Taunt GMDelCorpse GMFind GMServers GMGoto GMSummon GMKill GMLastName GMToggle
  GMEmoteZone GMBecomeNPC GMHideMe GMZoneRequest GMZoneRequest2 Petition PetitionRefresh PDeletePetition PetitionBug
  PetitionUpdate PetitionCheckout PetitionCheckout2 PetitionDelete PetitionResolve PetitionCheckIn
  PetitionUnCheckout PetitionQue SetServerFilter NewSpawn Animation ZoneChange DeleteSpawn EnvDamage Action Damage
  ManaChange ClientError Save LocInfo Surname ClearSurname SwapSpell DeleteSpell CloseContainer ClickObjectAction
  GroundSpawn ClearObject ZoneUnavail ItemPacket TradeRequest TradeRequestAck TradeAcceptClick TradeMoneyUpdate
  TradeCoins CancelTrade FinishTrade SaveOnZoneReq Logout LogoutReply PreLogoutReply DuelAccept InstillDoubt
  SafeFallSuccess DisciplineUpdate SendGuildTributes SendTributes TributeUpdate TributeItem TributePointUpdate
  TributeInfo GuildTributeInfo OpenGuildTributeMaster OpenTributeMaster TributeTimer SelectTribute TributeNPC
  TributeMoney TributeToggle CloseTributeMaster RecipesFavorite RecipesSearch RecipeReply RecipeDetails
  RecipeAutoCombine Shielding FindPersonRequest FindPersonReply ZoneEntry PlayerProfile CharInventory ZoneSpawns
  Weather ReqNewZone NewZone ReqClientSpawn SpawnAppearance ClientReady ZoneComplete ApproveWorld LogServer MOTD
  SendLoginInfo DeleteCharacter SendCharInfo ExpansionInfo CharacterCreate CharacterCreateRequest
  RandomNameGenerator GuildsList ApproveName EnterWorld SendSystemStats World_Client_CRC1 World_Client_CRC2
  SetChatServer SetChatServer2 ZoneServerInfo WorldClientReady WorldUnknown001 AckPacket WearChange CrashDump
  LoginComplete GMNameChange ReadBook GMKick RezzRequest MultiLineMsg TimeOfDay CompletedTasks MoneyUpdate
  ClickObject MoveDoor TraderDelItem AdventureMerchantPurchase TestBuff DuelDecline RequestDuel BazaarInspect
  ClickDoor GroupAcknowledge GroupDelete AdventureMerchantResponse ShopEndConfirm AdventureMerchantRequest Sound
  0x0193 0x0347 WorldComplete MobRename TaskDescription TaskActivity SharedTaskPlayerList AnnoyingZoneUnknown
  Some3ByteHPUpdate FloatListThing AAExpUpdate ForceFindPerson PlayMP3 RequestClientZoneChange SomeItemPacketMaybe
  QueryResponseThing Some6ByteHPUpdate BankerChange BecomeCorpse Action2 BazaarSearch SetTitle SetTitleReply
  ConfirmDelete ConsentDeny CrystalCountUpdate DeletePetition DenyResponse Disarm Feedback FriendsWho GMApproval
  GMSearchCorpse GuildBank InitialHPUpdate InitialMobHealth LFGGetMatchesRequest LFGGetMatchesResponse LFGResponse
  LFPCommand LFPGetMatchesRequest LFPGetMatchesResponse LeadershipExpToggle LeadershipExpUpdate LoadSpellSet
  LockoutTimerInfo MendHPUpdate MobHealth MoveLogDisregard MoveLogRequest PetitionSearch PetitionSearchResults
  PetitionSearchText RaidInvite ReclaimCrystals Report SenseHeading LDoNOpen LDoNSenseTraps LDoNPickLock
  LDoNDisarmTraps LDoNInspect DynamicWall RequestTitles PurchaseLeadershipAA UpdateLeadershipAA
  AdventurePointsUpdate ZoneInUnknown ZoneGuildList SendTitleList NewTitlesAvailable Bandolier OpenDiscordMerchant
  DiscordMerchantInventory GiveMoney OnLevelMessage RequestKnowledgeBase KnowledgeBase VetRewardsAvaliable
  VetClaimRequest VetClaimReply WeaponEquip1 PlayerStateAdd PlayerStateRemove WorldLogout SessionReady Login
  ServerListRequest PlayEverquestRequest ChatMessage LoginAccepted ServerListResponse Poll PlayEverquestResponse
  EnterChat PollResponse Command ZonePlayerToBind AutoFire Rewind TaskSelectWindow TaskActivityComplete
  AcceptNewTask CancelTask TaskHistoryRequest TaskHistoryReply PetBuffWindow RaidJoin Translocate Sacrifice KeyRing
  PopupResponse DeleteCharge PotionBelt Barter VoiceMacroIn VoiceMacroOut WorldObjectsSent BlockedBuffs
  RemoveBlockedBuffs ClearBlockedBuffs GroupUpdateLeaderAA MarkNPC ClearNPCMarks DoGroupLeadershipAbility
  DelegateAbility SetGroupTarget ApplyPoison FinishWindow FinishWindow2 ItemVerifyRequest ItemVerifyReply
  GMTrainSkillConfirm RestState AugmentInfo PVPStats PVPLeaderBoardRequest PVPLeaderBoardReply
  PVPLeaderBoardDetailsRequest PVPLeaderBoardDetailsReply DisciplineTimer RespawnWindow AdventureMerchantSell
  AdventureStatsRequest AdventureStatsReply AdventureLeaderboardRequest AdventureLeaderboardReply SetStartCity
  LoginUnknown1 LoginUnknown2 ItemViewUnknown GetGuildMOTDReply SetGuildRank SpawnPositionUpdate ManaUpdate
  EnduranceUpdate MobManaUpdate MobEnduranceUpdate GroupUpdateB GroupDisbandYou GroupDisbandOther GroupLeaderChange
  GroupLeadershipAAUpdate GroupRoles SendFindableNPCs HideCorpse TargetBuffs TradeBusy GuildUpdate CameraEffect
  SpellEffect DzQuit DzListTimers DzPlayerList DzAddPlayer DzRemovePlayer DzSwapPlayer DzMakeLeader
  DzExpeditionInvite DzExpeditionInviteResponse DzExpeditionInfo DzMemberListName DzMemberListStatus DzSetLeaderName
  DzExpeditionEndsWarning DzExpeditionLockoutTimers DzMemberList DzCompass DzChooseZone DzChooseZoneReply BuffCreate
  GuildStatus BuffRemoveRequest CorpseDrag CorpseDrop ChangeSize GroupMakeLeader RemoveAllDoors RemoveNimbusEffect
  GuildCreate AltCurrency FellowshipUpdate AltCurrencyMerchantRequest AltCurrencyMerchantReply AltCurrencyPurchase
  AltCurrencySellSelection AltCurrencyReclaim AltCurrencySell Untargetable CrystalReclaim CrystalCreate
  SendMaxCharacters SendMembership SendMembershipDetails LFGuild XTargetRequest XTargetResponse XTargetAutoAddHaters
  Weblink InspectMessageUpdate ItemPreview ItemPreviewRequest MercenaryDataRequest MercenaryDataResponse
  MercenaryHire MercenaryUnknown1 MercenaryTimer MercenaryAssign MercenaryDataUpdate MercenaryCommand
  MercenarySuspendRequest MercenarySuspendResponse MercenaryUnsuspendResponse MercenaryDataUpdateRequest
  MercenaryDismiss MercenaryTimerRequest OpenInventory OpenContainer Marquee ClientTimeStamp GuildPromote Fling
  PickZoneWindow TradeSkillRecipeInspect`;

export const Opcode: ConstantTable = lazyTable(
  "The kinds of packet. Each stands for its name, as its number differs between builds of a server.",
  () => OPCODES.split(/\s+/).map((word) => [word.split("=")[0]!, `OP_${word.split("=").at(-1)}`]),
);
