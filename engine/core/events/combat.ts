import { field } from "../../base/fields/index.ts";
import { corpse, mob, npc, spell } from "../definitions/classes.ts";
import { CONTROLLERS, defineEvent, eqemuEvent, MOBS, NPC, NPC_LIKE, PLAYER } from "./define.ts";

const { boolean, integer, number } = field;

const KILL = {
  killer_id: integer("The killer's entity id; 0 for none."),
  killer_damage: integer("The last blow's damage."),
  killer_spell: integer("The spell that killed; 0 for none."),
  killer_skill: integer("The skill that killed."),
  spell: spell.field("The spell that killed.").orNull(),
};
const KILL_IN_LUA = { damage: "killer_damage", skill_id: "killer_skill", skill: "killer_skill" };
const AFTERMATH = {
  ...KILL,
  killed_entity_id: integer("The victim's entity id."),
  combat_start_time: integer("When its fight began, in seconds since 1970."),
  combat_end_time: integer("When it ended."),
  damage_received: integer("All the damage that it took in the fight."),
  healing_received: integer("All the healing."),
  killed_corpse_id: integer("The corpse's entity id; 0 for none."),
  corpse: corpse.field("The corpse.").orNull(),
  killed_x: number("Where it died: x."),
  killed_y: number("Where it died: y."),
  killed_z: number("Where it died: z."),
  killed_h: number("Its last heading."),
};
const BLOW = {
  entity_id: integer("The other party's entity id."),
  damage: integer("How much."),
  spell_id: integer("The spell; 0 for none."),
  skill_id: integer("The skill."),
  is_damage_shield: boolean("Whether a damage shield did it."),
  is_avoidable: boolean("Whether it could be avoided."),
  buff_slot: integer("The buff's slot; -1 for none."),
  is_buff_tic: boolean("Whether a lasting spell did it."),
  special_attack: integer("The kind of special attack; 0 for none."),
  spell: spell.field("The spell.").orNull(),
};

export const EVENT_ATTACK = defineEvent("EVENT_ATTACK", {
  doc: "The NPC was hit after 12 seconds or more without a hit.",
  example: "quest.say(`You will regret that, ${name}!`);",
  receivers: NPC_LIKE,
  other: "Mob",
});

export const EVENT_AGGRO = defineEvent("EVENT_AGGRO", {
  doc: "The NPC has found its first enemy.",
  example: 'quest.shout("Intruder!");',
  receivers: NPC,
  other: "Mob",
});

export const EVENT_COMBAT = eqemuEvent("EVENT_COMBAT", {
  doc: "The NPC has begun or stopped fighting. Only the beginning has another party.",
  example: 'if (joined) quest.say("To arms!");',
  receivers: NPC_LIKE,
  other: "Mob",
  exports: {
    combat_state: integer("1 as the fight begins, 0 as it ends."),
    joined: boolean("The same, as true or false."),
  },
});

export const EVENT_HATE_LIST = eqemuEvent("EVENT_HATE_LIST", {
  doc: "Someone was added to the NPC's hate list, or taken off it.",
  example: "if (joined) quest.emote(`glares at ${hate_entity.GetCleanName()}.`);",
  receivers: NPC,
  other: "Mob",
  exports: {
    hate_state: integer("1 if added, 0 if taken off."),
    joined: boolean("The same, as true or false."),
    hate_entity: mob.field("Who."),
  },
});

export const EVENT_TARGET_CHANGE = eqemuEvent("EVENT_TARGET_CHANGE", {
  doc: "It has a new target, or none.",
  example: "if (target) quest.say(`You are next, ${target.GetCleanName()}.`);",
  receivers: MOBS,
  exports: { target: mob.field("The new target.").orNull() },
});

export const EVENT_HP = eqemuEvent("EVENT_HP", {
  doc: "The NPC's health has passed the threshold of `quest.setnexthpevent` or `quest.setnextinchpevent`.",
  example: "quest.shout(`Guards, to me! I am down to ${hpevent}%.`);",
  receivers: NPC,
  luaFields: { hp_event: "hpevent", inc_hp_event: "inchpevent" },
  exports: {
    hpevent: integer("The threshold that it fell below, or -1."),
    inchpevent: integer("The threshold that it rose above, or -1."),
  },
});

export const EVENT_DAMAGE_GIVEN = eqemuEvent("EVENT_DAMAGE_GIVEN", {
  doc: "It is dealing damage.",
  example: 'if (damage >= 100) quest.say("Feel that?");',
  receivers: MOBS,
  other: "Mob",
  exports: BLOW,
});

export const EVENT_DAMAGE_TAKEN = eqemuEvent("EVENT_DAMAGE_TAKEN", {
  doc: "It is about to take damage.",
  example: "if (damage >= 100) return 100; // No blow does more than this.",
  receivers: MOBS,
  other: "Mob",
  exports: BLOW,
  result: "A positive result replaces the damage; a negative one makes it 0.",
});

export const EVENT_ENVIRONMENTAL_DAMAGE = eqemuEvent("EVENT_ENVIRONMENTAL_DAMAGE", {
  doc: "The player was hurt by a fall, lava, drowning or a trap.",
  example: "client.Message(MT.Red, `That cost you ${env_final_damage} health.`);",
  receivers: PLAYER,
  exports: {
    env_damage: integer("The damage before any protection."),
    env_damage_type: integer("Its kind."),
    env_final_damage: integer("The damage taken."),
  },
});

export const EVENT_DEATH = eqemuEvent("EVENT_DEATH", {
  doc: "It is about to die.",
  example: 'quest.say("I yield!");\nnpc.SetHP(1);\nreturn 1;',
  receivers: MOBS,
  other: "Mob",
  luaFields: KILL_IN_LUA,
  exports: KILL,
  result: "It does not die, and stays at 0 health.",
});

export const EVENT_DEATH_COMPLETE = eqemuEvent("EVENT_DEATH_COMPLETE", {
  doc: "It has died, and its corpse lies there.",
  example: "quest.spawn2(2002, 0, 0, killed_x, killed_y, killed_z); // Its ghost rises.",
  receivers: MOBS,
  other: "Mob",
  luaFields: KILL_IN_LUA,
  exports: AFTERMATH,
});

export const EVENT_DEATH_ZONE = eqemuEvent("EVENT_DEATH_ZONE", {
  doc: "An NPC has died anywhere in the zone.",
  example: 'if (killed_npc_id === 2001) quest.ze(MT.Yellow, "The warden has fallen.");',
  receivers: CONTROLLERS,
  other: "Mob",
  luaFields: KILL_IN_LUA,
  exports: {
    ...AFTERMATH,
    killed: npc.field("The victim."),
    killed_npc_id: integer("Its type id."),
    killed_bot_id: integer("Its bot id; 0 for an NPC."),
    killed_merc_id: integer("Its mercenary id; 0 for an NPC."),
    killer: mob.field("The killer.").orNull(),
  },
});

export const EVENT_SLAY = eqemuEvent("EVENT_SLAY", {
  doc: "The NPC has killed a player.",
  example: "quest.say(`Stay down, ${name}.`);",
  receivers: NPC_LIKE,
  other: "Client",
});

export const EVENT_NPC_SLAY = eqemuEvent("EVENT_NPC_SLAY", {
  doc: "The NPC has killed another NPC.",
  example: "quest.emote(`stands over ${killed_npc.GetCleanName()}.`);",
  receivers: NPC_LIKE,
  other: "NPC",
  lua: "event_slay",
  exports: { killed: integer("The victim's type id."), killed_npc: npc.field("The victim.") },
});

export const EVENT_KILLED_MERIT = eqemuEvent("EVENT_KILLED_MERIT", {
  doc: "The NPC has died. It is raised once for each player in the group or raid that did most damage.",
  example: 'client.SetBucket("slew_warden", "yes");',
  receivers: NPC,
  other: "Client",
});

export const EVENT_FEIGN_DEATH = eqemuEvent("EVENT_FEIGN_DEATH", {
  doc: "A player whom the NPC hates is playing dead.",
  example: 'quest.say("I can see you breathing.");\nreturn 1;',
  receivers: ["npc", "player"],
  other: "Mob",
  result: "That NPC goes on hating the player.",
});

export const EVENT_DUEL_WIN = eqemuEvent("EVENT_DUEL_WIN", {
  doc: "The player has won a duel.",
  example: "quest.ze(MT.Yellow, `${self.GetName()} has won a duel.`);",
  receivers: PLAYER,
  other: "Client",
});

export const EVENT_DUEL_LOSE = eqemuEvent("EVENT_DUEL_LOSE", {
  doc: "The player has lost a duel.",
  example: 'self.Message(MT.Yellow, "Better luck next time.");',
  receivers: PLAYER,
  other: "Client",
});

export const EVENT_CHARM_START = eqemuEvent("EVENT_CHARM_START", {
  doc: "The NPC has been charmed by the other party.",
  example: "quest.say(`I obey, ${name}.`);",
  receivers: NPC,
  other: "Mob",
});

export const EVENT_CHARM_END = eqemuEvent("EVENT_CHARM_END", {
  doc: "The NPC's charm has ended.",
  example: 'quest.say("My mind is my own again!");',
  receivers: NPC,
  other: "Mob",
});

export const EVENT_PET_COMMAND = eqemuEvent("EVENT_PET_COMMAND", {
  doc: "A pet was given an order. EQEmu names it but never raises it.",
  example: 'quest.emote("pricks up its ears.");',
  receivers: ["npc", "player"],
});
