// Bots and mercenaries. The game plays them; the host knows them as NPCs with a `role`.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { bot, client, entity, entityList, merc, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { forgetEverywhere } from "../../core/world/combat/hate.ts";
import type { EntityList } from "../../core/world/entity-list.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import { groupWith, type Party } from "../../core/world/players/parties.ts";
import { distance } from "../../core/world/position.ts";
import { depop } from "../../core/world/spawning.ts";
import { BASE_STATS } from "../character/condition.ts";
import { coded, table } from "../rows.ts";
import { settings } from "../settings.ts";

const TELL = 7;

function withRole({ npcs, zone }: EntityList, role: "bot" | "merc", fits: (each: Npc) => boolean): Npc[] {
  zone.runner.charge(npcs.size);
  return [...npcs].filter((each) => each.type.role === role && fits(each));
}

function botsWhere(entities: EntityList, fits: (each: Npc) => boolean, classId: number = 0): Npc[] {
  return withRole(entities, "bot", (each) => fits(each) && (classId === 0 || each.classId === classId));
}

function groupOf(self: Npc): Party | null {
  return groupWith(self) ?? null;
}

function isCalled(mob: Mob | undefined, name: string): boolean {
  return mob?.cleanName.toLowerCase() === name.toLowerCase();
}

function presentOwner(self: Npc | undefined): Mob | null {
  return self?.owner && self.owner.leftAt === undefined ? self.owner : null;
}

/** A parameter, whose bots it picks, and the test. */
const PICKS = {
  id: ["bot_id", "the bot with an id", (each: Npc, id: number): boolean => each.typeId === id],
  name: ["name", "the bot of a name", (each: Npc, name: string): boolean => isCalled(each, name)],
  ownerId: [
    "character_id",
    "a character's bots",
    (each: Npc, id: number): boolean => each.owner?.asPlayer?.character.id === id,
  ],
  ownerName: [
    "name",
    "the bots of the player of a name",
    (each: Npc, name: string): boolean => isCalled(each.owner, name),
  ],
} as const;

const SIGNALS = [
  ["SignalBotByBotID", PICKS.id],
  ["SignalBotByBotName", PICKS.name],
  ["SignalAllBotsByOwnerCharacterID", PICKS.ownerId],
  ["SignalAllBotsByOwnerName", PICKS.ownerName],
] as const;

const POSTURE = `IsSitting flag - Whether it is sitting.
  IsStanding flag - Whether it is standing.`;

export const BOTS: readonly LazyTable[] = [
  coded(entity, ({ model }) => [
    [bot, merc].flatMap((kind) => [
      model(`Is${kind.name} flag - Whether it is a ${kind.name.toLowerCase()}.`, (self) => self.apiClass === kind),
      model(
        `CastTo${kind.name} ${kind.name} - The same entity, typed as a ${kind.name.toLowerCase()}. It checks nothing.`,
        (self) => self,
      ),
    ]),
    model(
      "IsOfClientBot flag - Whether it is a player or a bot.",
      ({ apiClass }) => apiClass === client || apiClass === bot,
    ),
    model("IsOfClientBotMerc flag - Whether it is a player, a bot or a mercenary.", ({ apiClass }) =>
      [client, bot, merc].some((kind) => kind === apiClass),
    ),
  ]),
  table(bot, BASE_STATS),
  settings(bot, "GetExpansionBitmask SetExpansionBitmask(bits) - the expansions whose spells and advancements it has"),
  coded(bot, ({ act, model }) => [
    model("GetBotID integer - Its id, which is its `npc_id` in the log.", (self) => self.typeId),
    model("GetGroup Group - Its owner's group, if that has room for it.", groupOf),
    model("IsGrouped flag - Whether it has a place in its owner's group.", (self) => groupOf(self) !== null),
    model("OwnerMessage(text) - Tells its owner something.", (self, text: string) =>
      presentOwner(self)?.asPlayer?.message(TELL, `${self.cleanName} tells you, '${text}'`),
    ),
    act("Camp(| save:flag) - Sends it out of the zone.", (self) => depop(self)),
    act("DeleteBot - Sends it out of the zone, and has the game delete it.", (self) => depop(self)),
    act("Escape - Takes it off every hate list.", forgetEverywhere),
  ]),
  table(
    bot,
    `${POSTURE}
    RaidGroupSay(text) - Has it speak to its raid or group.
    AddBotItem(slot item_id | charges attuned:flag aug1 aug2 aug3 aug4 aug5 aug6) - Puts an item into one of its slots.
    RemoveBotItem(item_id) - Takes an item from it.
    HasBotItem(item_id) integer - The slot in which it has an item, or -1.
    CountBotItem(item_id) integer - How many of an item it has.
    GetBotItem/GetItemAt(slot) Item - The item in one of its slots.
    GetBotItemIDBySlot/GetItemIDAt(slot) integer - The id of the item in one of its slots.
    HasItemEquippedByID/GetItemEquippedByID(item_id) flag - Whether it wears an item.
    CountItemEquippedByID(item_id) integer - How many of an item it wears.
    GetAugmentAt(slot socket) Item - The augment in a socket of the item in a slot.
    GetAugmentIDAt(slot socket) integer - That augment's id.
    GetAugmentIDsBySlotID(slot) integer[] - The augment in each socket of the item in a slot.
    HasAugmentEquippedByID(item_id) flag - Whether an item that it wears has an augment.
    CountAugmentEquippedByID(item_id) integer - How many of an augment are in what it wears.
    HasBotSpellEntry(spell_id) flag - Whether a spell is on its list.
    GetSpellRecastTimer(| spell_id) integer - The time until it can cast a spell again.
    SetSpellRecastTimer(spell_id | delay) - Makes it wait before it casts a spell again.
    ClearSpellRecastTimer(| spell_id) - Lets it cast a spell again; by default, every spell.
    GetDisciplineReuseTimer(| spell_id) integer - The time until it can use a discipline again.
    SetDisciplineReuseTimer(spell_id | delay) - Makes it wait before it uses a discipline again.
    ClearDisciplineReuseTimer(| spell_id) - Lets it use a discipline again; by default, every one.
    GetItemReuseTimer(| item_id) integer - The time until it can click an item again.
    SetItemReuseTimer(item_id | delay) - Makes it wait before it clicks an item again.
    ClearItemReuseTimer(| item_id) - Lets it click an item again; by default, every item.
    ReloadBotSpells flag! - Has the game read its spells again.
    ReloadBotSpellSettings - Has the game read its settings for spells again.
    ReloadBotDataBuckets flag! - Has the game read its buckets again.
    ReloadBotOwnerDataBuckets flag! - Has the game read its owner's buckets again.`,
  ),
  coded(merc, ({ model }) => [
    model("GetGroup Group - Its owner's group, if that has room for it.", groupOf),
    model("GetMercenaryOwner Client - Who has hired it.", (self) => presentOwner(self)?.asPlayer ?? null),
    model("GetOwnerOrSelf Mob - Who has hired it, or else itself.", (self) => presentOwner(self) ?? self),
    model(
      "GetMercenaryCharacterID integer - The character id of who has hired it, or 0.",
      (self) => self.owner?.asPlayer?.character.id ?? 0,
    ),
    model("GetHatedCount integer - How many NPCs hate it.", (self) => self.hatedBy?.size ?? 0),
  ]),
  table(
    merc,
    `${POSTURE}
    Sit - Makes it sit.
    Stand - Makes it stand.
    Suspend flag! - Has the game send it away until it is called again.
    ScaleStats(percent | to_full:flag) - Scales its stats.
    UseDiscipline(spell_id target_id) flag! - Has it use a discipline on an entity.
    GetMercenaryID integer - Its id in the game's database.
    GetMercenaryTemplateID integer - The template that it was made from.
    GetMercenaryType integer - Its type, which goes by race and proficiency.
    GetMercenarySubtype integer - Its subtype, which goes by class and tier.
    GetMercenaryNameType integer - The set of names that its own is from.
    GetProficiencyID integer - Whether it is an apprentice, a journeyman or a master.
    GetTierID integer - Its tier.
    GetCostFormula integer - The formula of its wages.
    GetStance integer - How it has been told to fight.
    GetMaxMeleeRangeToTarget(target) number - How far away it can hit someone, squared.
    HasOrMayGetAggro flag - Whether its enemy hates it most, or nearly.
    IsMercenaryCaster flag - Whether it fights with spells.
    IsMercenaryCasterCombatRange(target) flag - Whether it is near enough to cast on someone.`,
  ),
  settings(
    client,
    `GetBotCreationLimit(| class) SetBotCreationLimit(limit | class) - how many bots they may own, of all classes or of one
    GetBotSpawnLimit(| class) SetBotSpawnLimit(limit | class) - how many bots they may have out, of all classes or of one
    GetBotRequiredLevel(| class) SetBotRequiredLevel(level | class) - the level that they need for bots, of all classes or of one`,
  ),
  coded(client, ({ act, model }) => [
    model(
      "GetMerc Merc - Their mercenary.",
      (self) => withRole(self.zone.entities, "merc", ({ owner }) => owner === self)[0] ?? null,
    ),
    act(
      "CampAllBots(| class) - Sends their bots out of the zone: all, or those of a class.",
      (self, classId?: number) => {
        for (const each of botsWhere(self.zone.entities, ({ owner }) => owner === self, classId)) depop(each);
      },
    ),
  ]),
  coded(entityList, ({ model }) => [
    model("GetBotList Bot[] - All bots in the zone.", (self) => botsWhere(self, () => true)),
    model(
      "GetBotByID(bot_id) Bot - The bot with an id.",
      (self, id: number) => botsWhere(self, (each) => PICKS.id[2](each, id))[0] ?? null,
    ),
    model(
      "GetBotByName(name) Bot - The bot of a name.",
      (self, name: string) => botsWhere(self, (each) => PICKS.name[2](each, name))[0] ?? null,
    ),
    (
      [
        ["GetBotListByCharacterID", PICKS.ownerId],
        ["GetBotListByClientName", PICKS.ownerName],
      ] as const
    ).map(([name, [key, whose, fits]]) =>
      model(
        `${name}(${key} | class) Bot[] - Finds ${whose}: all, or those of a class.`,
        (self, wanted: never, classId?: number) => botsWhere(self, (each) => fits(each, wanted), classId),
      ),
    ),
    model(
      "GetBotOwnerByBotID(bot_id) Client - The owner of the bot with an id.",
      (self, id: number) => presentOwner(botsWhere(self, ({ typeId }) => typeId === id)[0])?.asPlayer ?? null,
    ),
    model(
      "GetBotOwnerByBotEntityID(entity_id) Client - The owner of the bot with an entity id.",
      (self, id: number) => presentOwner(botsWhere(self, (each) => each.id === id)[0])?.asPlayer ?? null,
    ),
    model(
      "GetRandomBot(| x y z distance except:Bot) Bot - As `GetRandomNPC`, among the bots.",
      (self, x: number = 0, y: number = 0, z: number = 0, range: number = 0, except?: Npc) => {
        const found = botsWhere(
          self,
          (each) => each !== except && ((x === 0 && y === 0) || distance(each.position, { x, y, z }) <= range),
        );
        return found.length === 0 ? null : self.zone.random.pick(found);
      },
    ),
    SIGNALS.map(([name, [key, whose, fits]]) =>
      model(`${name}(${key} value) - Calls \`Signal\` on ${whose}.`, (self, wanted: never, value: number) => {
        for (const each of botsWhere(self, (one) => fits(one, wanted))) invoke(each, "Signal", value);
      }),
    ),
  ]),
  table(
    quest,
    `createBot(name last_name:text level race class gender) flag! @player - Has the game make a bot for the event's player.
    GetBotIDsByCharacterID~get_bot_ids_by_character_id(character_id | class) integer[] - The ids of a character's bots: all, or those of a class.
    GetBotNameByID~(bot_id) text - A bot's name.
    GetBotLevelByID~(bot_id) integer - A bot's level.
    GetBotClassByID~(bot_id) integer - A bot's class.
    GetBotRaceByID~(bot_id) integer - A bot's race.
    GetBotGenderByID~(bot_id) integer - A bot's gender.`,
  ),
];
