import { bot, client, group, mob, npc, quest, raid } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { forwarded } from "../commands.ts";
import { addExamples } from "../examples.ts";

const PLACE = "x:number y:number z:number";

export const GAME_COMMANDS: readonly ApiFunction[] = [
  ...forwarded(client, [
    ["SendSound", "", "Plays the sound of a finished quest.", "ding"],
    [
      "SendMarqueeMessage",
      "color priority:data | fade_in fade_out milliseconds text:text",
      "Shows large text across the player's screen. With two arguments, the second is the text.",
    ],
    ["SendColoredText", "color text:text", "Shows text in the player's chat and across their screen."],
    ["SilentMessage", "text:text", "Has the player say something that only their target hears."],
    ["PlayMP3", "file:text", "Plays a sound file of the game client's."],
    ["MarkCompassLoc", PLACE, "Marks a place on the player's compass."],
    ["MarkSingleCompassLoc", `${PLACE} | count`, "Marks a place on the player's compass, in place of other marks."],
    ["ClearCompassMark", "", "Clears the player's compass."],
    ["OpenLFGuildWindow", "", "Opens the window for finding a guild."],
    ["EnableAreaRegens", "percent", "Speeds up the player's recovery while in this area."],
    ["DisableAreaRegens", "", "Ends `EnableAreaRegens`."],
    ["SetTitleSuffix", "suffix:text | save:flag", "Sets the title after the player's name."],
    ["SetAATitle", "title:text | save:flag", "Sets the title before the player's name."],
    ["Save", "| now", "Has the game save the character.", "save"],
  ]),
  ...forwarded(mob, [
    ["SetPseudoRoot", "rooted:flag", "Holds it in place, or lets it go."],
    ["TryMoveAlong", "distance:number angle:number | send:flag", "Pushes it along an angle, as far as walls allow."],
    [
      "DoMeleeSkillAttackDmg",
      "target:Mob damage skill | chance focus can_riposte:flag",
      "Has the game roll a blow with a skill.",
    ],
    [
      "DoSpecialAttackDamage",
      "target:Mob skill max_damage | min_damage hate reuse_time",
      "Has the game roll a special attack.",
    ],
  ]),
  ...forwarded(npc, [
    [
      "AI_SetRoambox",
      "distance:number max_x:number min_x:number max_y:number min_y:number | max_delay min_delay",
      "Has the game let it wander inside a box.",
    ],
    ["SetSimpleRoamBox", "size:number | distance:number delay", "Has the game let it wander around where it stands."],
    ["SetWaypointPause", "", "Has the game start the pause of its present waypoint."],
    ["MerchantOpenShop", "", "Lets players trade with this merchant."],
    ["MerchantCloseShop", "", "Stops players trading with this merchant."],
  ]),
  ...forwarded(bot, [
    ["AddItem", "item:data", "As `AddBotItem`, from a mapping with `slot_id`, `item_id`, `charges` and augments."],
  ]),
  ...forwarded(group, [["CastGroupSpell", "caster:Mob spell_id", "Has the game land a spell on every member."]]),
  ...forwarded(raid, [
    ["CastGroupSpell", "caster:Mob spell_id group", "Has the game land a spell on one of its groups."],
  ]),
  ...forwarded(quest, [
    [
      "toggle_spawn_event",
      "event_id enabled:flag | strict:flag reset:flag",
      "Switches one of the game's timed changes of spawn conditions.",
      "toggle_spawn_event",
    ],
    ["MerchantSetItem", "npc_id item_id | quantity", "Sets how many of an item a merchant has.", "merchant_set_item"],
    ["voicetell", "player:text macro race gender", "Plays a recorded voice to a player.", "voice_tell"],
    ["write", "file:text text:text", "Asks the game to add a line to a file of its own. The host writes no file."],
    ["enablerecipe", "recipe_id", "Lets players use a recipe.", "enable_recipe"],
    ["disablerecipe", "recipe_id", "Stops players using a recipe.", "disable_recipe"],
    ["buryplayercorpse", "character_id", "Buries one of a character's corpses.", "bury_player_corpse"],
    [
      "summonburiedplayercorpse",
      `character_id ${PLACE} h:number`,
      "Brings one of a character's buried corpses here.",
      "summon_buried_player_corpse",
    ],
    [
      "summonallplayercorpses",
      `character_id ${PLACE} h:number`,
      "Brings all of a character's corpses here.",
      "summon_all_player_corpses",
    ],
  ]),
];

addExamples(GAME_COMMANDS, {
  "quest.ding": "quest.exp(500);\nquest.ding();",
});
