import { field } from "../../base/fields/index.ts";
import { item } from "../definitions/classes.ts";
import { eqemuEvent, PLAYER } from "./define.ts";

const { boolean, integer, text } = field;

const taskId = integer("The task.");
const activityId = integer("The activity within it, from 0.");
const ACTIVITY = {
  task_id: taskId,
  activity_id: activityId,
  donecount: integer("How many of that activity are done."),
};
const ACTIVITY_IN_LUA = { count: "donecount" };
const recipeId = integer("The recipe.");
const RECIPE = { recipe_id: recipeId, recipe_name: text("Its name.") };
const skillId = integer("The skill.");
const RAISED = {
  skill_id: skillId,
  skill_value: integer("Its new value."),
  skill_max: integer("Its highest possible value."),
};

export const EVENT_LEVEL_UP = eqemuEvent("EVENT_LEVEL_UP", {
  doc: "The player has gained a level or more.",
  example: "client.Message(MT.Yellow, `You are now level ${client.GetLevel()}.`);",
  receivers: ["player", "bot"],
  exports: { levels_gained: integer("How many.") },
});

export const EVENT_LEVEL_DOWN = eqemuEvent("EVENT_LEVEL_DOWN", {
  doc: "The player has lost a level or more.",
  example: "client.Message(MT.Red, `Levels lost: ${levels_lost}.`);",
  receivers: ["player", "bot"],
  exports: { levels_lost: integer("How many.") },
});

export const EVENT_EXP_GAIN = eqemuEvent("EVENT_EXP_GAIN", {
  doc: "The player has gained experience.",
  example: 'if (exp_gained >= 1000) client.Message(MT.Yellow, "You have learnt a great deal.");',
  receivers: PLAYER,
  exports: { exp_gained: integer("How much.") },
});

export const EVENT_AA_EXP_GAIN = eqemuEvent("EVENT_AA_EXP_GAIN", {
  doc: "The player has gained experience towards alternate advancement.",
  example: "print(`${client.GetName()} gained ${aa_exp_gained} advancement experience.`);",
  receivers: PLAYER,
  exports: { aa_exp_gained: integer("How much.") },
});

export const EVENT_AA_GAIN = eqemuEvent("EVENT_AA_GAIN", {
  doc: "The player has gained advancement points.",
  example: "client.Message(MT.Yellow, `New points to spend: ${aa_gained}.`);",
  receivers: PLAYER,
  exports: { aa_gained: integer("How many.") },
});

export const EVENT_AA_LOSS = eqemuEvent("EVENT_AA_LOSS", {
  doc: "The player has lost advancement points.",
  example: "client.Message(MT.Red, `Points lost: ${aa_lost}.`);",
  receivers: PLAYER,
  exports: { aa_lost: integer("How many.") },
});

export const EVENT_AA_BUY = eqemuEvent("EVENT_AA_BUY", {
  doc: "The player has bought a rank of an ability.",
  example: "print(`${client.GetName()} bought rank ${aa_id} for ${aa_cost} points.`);",
  receivers: PLAYER,
  exports: {
    aa_cost: integer("Its price in points."),
    aa_id: integer("The rank."),
    aa_previous_id: integer("The rank before."),
    aa_next_id: integer("The rank after."),
  },
});

export const EVENT_SKILL_UP = eqemuEvent("EVENT_SKILL_UP", {
  doc: "One of the player's skills has risen.",
  example: 'if (skill_value >= 100) client.Message(MT.Yellow, "You are no longer a novice.");',
  receivers: PLAYER,
  exports: { ...RAISED, is_tradeskill: boolean("Whether it is a craft.") },
});

export const EVENT_LANGUAGE_SKILL_UP = eqemuEvent("EVENT_LANGUAGE_SKILL_UP", {
  doc: "The player has become better at a language.",
  example: 'if (skill_value === 100) client.Message(MT.Yellow, "You speak it like a native.");',
  receivers: PLAYER,
  exports: RAISED,
});

export const EVENT_USE_SKILL = eqemuEvent("EVENT_USE_SKILL", {
  doc: "The player has used a skill.",
  example: 'if (skill_id === 55) client.Message(MT.Yellow, "The fish are biting today.");',
  receivers: ["player", "bot", "merc"],
  exports: { skill_id: skillId, skill_level: integer("Their value in it.") },
});

export const EVENT_GROUP_CHANGE = eqemuEvent("EVENT_GROUP_CHANGE", {
  doc: "The player's group or raid has changed.",
  example: 'if (grouped) client.Message(MT.Yellow, "There is safety in numbers.");',
  receivers: PLAYER,
  exports: { grouped: boolean("Whether they are in a group now."), raided: boolean("Whether they are in a raid now.") },
});

export const EVENT_TASKACCEPTED = eqemuEvent("EVENT_TASKACCEPTED", {
  doc: "A player has taken on a task. The NPC that offered it hears too.",
  example: "if (task_id === 4) quest.say(`Good hunting, ${name}.`);",
  receivers: ["npc", "player"],
  other: "Client",
  lua: "event_task_accepted",
  aliases: ["EVENT_TASK_ACCEPTED"],
  exports: { task_id: taskId },
});

export const EVENT_TASK_BEFORE_UPDATE = eqemuEvent("EVENT_TASK_BEFORE_UPDATE", {
  doc: "An activity of the player's task is about to advance.",
  example: "if (task_id === 4 && !client.HasItem(1002)) return 1; // It counts only with the badge.",
  receivers: PLAYER,
  luaFields: ACTIVITY_IN_LUA,
  exports: ACTIVITY,
  result: "It does not advance.",
});

export const EVENT_TASK_UPDATE = eqemuEvent("EVENT_TASK_UPDATE", {
  doc: "An activity of the player's task has advanced.",
  example: "if (task_id === 4) client.Message(MT.Yellow, `Crabs so far: ${donecount}.`);",
  receivers: PLAYER,
  luaFields: ACTIVITY_IN_LUA,
  exports: ACTIVITY,
});

export const EVENT_TASK_STAGE_COMPLETE = eqemuEvent("EVENT_TASK_STAGE_COMPLETE", {
  doc: "The player has finished an activity of a task.",
  example: 'if (task_id === 4 && activity_id === 0) client.Message(MT.Yellow, "Now report back.");',
  receivers: PLAYER,
  exports: { task_id: taskId, activity_id: activityId },
});

export const EVENT_TASK_COMPLETE = eqemuEvent("EVENT_TASK_COMPLETE", {
  doc: "The player has finished a task.",
  example: "if (task_id === 4) quest.assigntask(5);",
  receivers: PLAYER,
  luaFields: ACTIVITY_IN_LUA,
  exports: ACTIVITY,
  result: "The task's reward is withheld.",
});

export const EVENT_TASK_FAIL = eqemuEvent("EVENT_TASK_FAIL", {
  doc: "The player has failed a task.",
  example: "if (task_id === 4) quest.faction(1, -10);",
  receivers: PLAYER,
  exports: { task_id: taskId },
});

export const EVENT_COMBINE = eqemuEvent("EVENT_COMBINE", {
  doc: "The player has pressed Combine on a container.",
  example: "if (container_slot === 23) return 1;",
  receivers: PLAYER,
  exports: { container_slot: integer("The container's inventory slot.") },
  result: "With 1, the game combines nothing.",
});

export const EVENT_COMBINE_VALIDATE = eqemuEvent("EVENT_COMBINE_VALIDATE", {
  doc: "A recipe is about to be tried.",
  example: 'if (recipe_id === 7 && zonesn !== "forge") return 1;',
  receivers: PLAYER,
  exports: {
    recipe_id: recipeId,
    validate_type: text("What is being checked: check_zone or check_tradeskill."),
    zone_id: integer("The zone."),
    tradeskill_id: integer("The craft."),
  },
  result: "The combine is refused.",
});

export const EVENT_COMBINE_SUCCESS = eqemuEvent("EVENT_COMBINE_SUCCESS", {
  doc: "The player has made a recipe.",
  example: "if (recipe_id === 7) quest.exp(100);",
  receivers: PLAYER,
  exports: RECIPE,
});

export const EVENT_COMBINE_FAILURE = eqemuEvent("EVENT_COMBINE_FAILURE", {
  doc: "The player has failed at a recipe.",
  example: "client.Message(MT.Red, `Your ${recipe_name} goes up in smoke.`);",
  receivers: PLAYER,
  exports: RECIPE,
});

export const EVENT_FORAGE_SUCCESS = eqemuEvent("EVENT_FORAGE_SUCCESS", {
  doc: "The player has foraged something.",
  example: 'if (foraged_item === 1001) client.Message(MT.Yellow, "The herbalist would want this.");',
  receivers: PLAYER,
  exports: { foraged_item: integer("The item's id."), item: item.field("The item.") },
});

export const EVENT_FORAGE_FAILURE = eqemuEvent("EVENT_FORAGE_FAILURE", {
  doc: "The player has foraged in vain.",
  example: 'client.Message(MT.Yellow, "Nothing grows here.");',
  receivers: PLAYER,
});

export const EVENT_FISH_START = eqemuEvent("EVENT_FISH_START", {
  doc: "The player has cast a line.",
  example: 'client.Message(MT.Yellow, "Something large stirs below.");',
  receivers: PLAYER,
});

export const EVENT_FISH_SUCCESS = eqemuEvent("EVENT_FISH_SUCCESS", {
  doc: "The player has caught something.",
  example: "if (fished_item === 1001) quest.ze(MT.Yellow, `${client.GetName()} has landed the old pike!`);",
  receivers: PLAYER,
  exports: { fished_item: integer("The item's id."), item: item.field("The item.") },
});

export const EVENT_FISH_FAILURE = eqemuEvent("EVENT_FISH_FAILURE", {
  doc: "The player has caught nothing.",
  example: "quest.summonitem(1002); // An old boot.",
  receivers: PLAYER,
});
