import { field } from "../../base/fields/index.ts";
import { client, item, mob, npc, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { asked } from "../commands.ts";

export const GAME_QUESTIONS: readonly ApiFunction[] = [
  ...asked(mob, [
    ["CheckLoS", "other:Mob", "flag", "Whether no wall stands between it and `other`."],
    [
      "CheckLoSToLoc",
      "x:number y:number z:number | size:number",
      "flag",
      "Whether no wall stands between it and a place.",
    ],
    ["FindGroundZ", "x:number y:number | offset:number", "number", "The height of the ground at a place."],
    ["GetItemStat", "item_id stat:text", "integer", "A field of an item in the game's database."],
    ["GetSpellStat", "spell_id stat:text | slot", "integer", "A field of a spell in the game's database."],
  ]),
  mob.asked("CombatRange", {
    doc: "Whether it can reach `other` with a blow. False for `null`.",
    params: [mob.field("other").orNull()],
    returns: field.boolean(),
    known: (_self, other) => (other ? undefined : false),
  }),
  ...asked(npc, [["GetSwarmOwner", "", "integer", "The entity id of whoever summoned it in a swarm, or 0."]]),
  ...asked(item, [["IsType", "item_class", "flag", "Whether it is a plain item (0), a bag (1) or a book (2)."]]),
  ...asked(client, [
    ["AccountID", "", "integer", "The id of the player's account."],
    ["GetAccountAge", "", "integer", "The account's age in seconds."],
    ["GetIP", "", "integer", "The player's IPv4 address, as a number."],
    ["GetClientVersion", "", "integer", "The player's game client, one of `ClientVersion`."],
    ["GetCorpseCount", "", "integer", "How many corpses the character has left in the world."],
    ["GetMaxEndurance", "", "integer", "The player's endurance when full."],
    ["GetWeight", "", "integer", "The weight that the player carries."],
    ["Hungry", "", "flag", "Whether the player needs food."],
    ["Thirsty", "", "flag", "Whether the player needs drink."],
    ["IsSitting", "", "flag", "Whether the player is sitting."],
    ["IsStanding", "", "flag", "Whether the player is standing."],
    ["IsCrouching", "", "flag", "Whether the player is crouching."],
    ["CanHaveSkill", "skill", "flag", "Whether the player's class can ever learn one of `Skill`."],
    ["MaxSkill", "skill | class level", "integer", "The cap of one of `Skill`, for this player or a class and level."],
    ["MemmedCount", "", "integer", "How many spells the player has memorised."],
    ["GetSpentAA", "", "integer", "The advancement points that the player has spent."],
  ]),
  ...asked(quest, [
    [
      "getplayerburiedcorpsecount",
      "character_id",
      "integer",
      "How many of a character's corpses are buried.",
      "get_player_buried_corpse_count",
    ],
    ["getplayercorpsecount", "character_id", "integer", "How many corpses a character has.", "get_player_corpse_count"],
    ["getguildnamebyid", "guild_id", "text", "A guild's name.", "get_guild_name_by_id"],
    [
      "getguildidbycharid",
      "character_id",
      "integer",
      "The id of a character's guild, or 0.",
      "get_guild_id_by_char_id",
    ],
    ["getrecipename", "recipe_id", "text", "A recipe's name.", "get_recipe_name"],
    ["MerchantCountItem", "npc_id item_id", "integer", "How many of an item a merchant has.", "merchant_count_item"],
    ["botquest", "", "flag", "Whether quests decide how many bots a player may have."],
    ["spawnbotcount", "| class", "integer", "How many bots the event's player may have out."],
    ["createbotcount", "| class", "integer", "How many bots the event's player may own."],
  ]),
];
