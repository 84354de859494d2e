import { field } from "../../base/fields/index.ts";
import { client, encounter, npc } from "../definitions/classes.ts";
import { CONTROLLERS, eqemuEvent, NPC, NPC_LIKE, PLAYER, PLAYER_AND_ZONE } from "./define.ts";

const { boolean, integer, text } = field;

const DESPAWNED = {
  despawned: npc.field("The NPC that is leaving."),
  despawned_entity_id: integer("Its entity id."),
  despawned_npc_id: integer("Its type id."),
  despawned_bot_id: integer("Its bot id; 0 for an NPC."),
};

export const EVENT_SPAWN = eqemuEvent("EVENT_SPAWN", {
  doc: "The NPC has appeared. It runs inside the call that spawned it.",
  example: 'quest.settimer("bell", 60);',
  receivers: NPC_LIKE,
});

export const EVENT_SPAWN_ZONE = eqemuEvent("EVENT_SPAWN_ZONE", {
  doc: "An NPC has appeared anywhere in the zone.",
  example: 'if (spawned_npc_id === 2001) quest.ze(MT.Yellow, "The ground trembles.");',
  receivers: CONTROLLERS,
  other: "NPC",
  exports: {
    spawned: npc.field("The new NPC."),
    spawned_entity_id: integer("Its entity id."),
    spawned_npc_id: integer("Its type id."),
    spawned_bot_id: integer("Its bot id; 0 for an NPC."),
  },
});

export const EVENT_DESPAWN = eqemuEvent("EVENT_DESPAWN", {
  doc: "The NPC is being removed without dying.",
  example: 'quest.emote("fades into the mist.");',
  receivers: NPC_LIKE,
  exports: { ...DESPAWNED, despawned_merc_id: integer("Its mercenary id; 0 for an NPC.") },
});

export const EVENT_DESPAWN_ZONE = eqemuEvent("EVENT_DESPAWN_ZONE", {
  doc: "An NPC is being removed anywhere in the zone, without dying.",
  example: 'if (despawned_npc_id === 2001) quest.ze(MT.Yellow, "The ground is still again.");',
  receivers: CONTROLLERS,
  other: "NPC",
  exports: DESPAWNED,
});

export const EVENT_TICK = eqemuEvent("EVENT_TICK", {
  doc: "Six seconds have passed for the NPC.",
  example: "npc.HealDamage(10);",
  receivers: NPC,
});

export const EVENT_CONNECT = eqemuEvent("EVENT_CONNECT", {
  doc: "The player has logged in.",
  example: "if (is_first_login) quest.summonitem(1001);",
  receivers: PLAYER,
  exports: {
    last_login: integer("When they last logged in, in seconds since 1970; 0 if never."),
    seconds_since_last_login: integer("How long ago that was."),
    is_first_login: boolean("Whether they have never logged in before."),
  },
});

export const EVENT_ENTERZONE = eqemuEvent("EVENT_ENTERZONE", {
  doc: "A player has arrived in the zone.",
  example: "client.Message(MT.Yellow, `Welcome to ${zoneln}.`);",
  receivers: PLAYER_AND_ZONE,
  other: "Client",
  lua: "event_enter_zone",
  aliases: ["EVENT_ENTER_ZONE"],
  exports: { player: client.field("Who arrived.") },
});

export const EVENT_ZONE = eqemuEvent("EVENT_ZONE", {
  doc: "The player is leaving the zone. On logging out, the target ids are 0.",
  example: "if (target_zone_id === 9003 && client.GetLevel() < 20) return 1;",
  receivers: PLAYER,
  luaFields: {
    zone_id: "target_zone_id",
    instance_id: "target_instance_id",
    instance_version: "target_instance_version",
  },
  exports: {
    from_zone_id: integer("This zone's id."),
    from_instance_id: integer("This instance; 0 for none."),
    from_instance_version: integer("This zone's version."),
    target_zone_id: integer("Where they are going."),
    target_instance_id: integer("The instance there; 0 for none."),
    target_instance_version: integer("The version there."),
  },
  result: "The player stays, unless logging out.",
});

export const EVENT_DISCONNECT = eqemuEvent("EVENT_DISCONNECT", {
  doc: "The player is logging out.",
  example: 'client.SetBucket("last_zone", zonesn);',
  receivers: PLAYER,
});

export const EVENT_RESPAWN = eqemuEvent("EVENT_RESPAWN", {
  doc: "The player has chosen how to come back after dying.",
  example: 'if (resurrect) client.Message(MT.Yellow, "You gasp, and open your eyes.");',
  receivers: PLAYER,
  exports: {
    option: integer("The chosen entry of the respawn window."),
    resurrect: boolean("Whether it is a resurrection."),
  },
});

export const EVENT_ENCOUNTER_LOAD = eqemuEvent("EVENT_ENCOUNTER_LOAD", {
  doc: "`quest.load_encounter` has loaded this script. Register its handlers here.",
  example: 'quest.register_npc_event("EVENT_AGGRO", 2001, () => quest.shout("Who dares?"));',
  receivers: ["encounter"],
  exports: { encounter: encounter.field("This encounter."), data: text("What the loader passed along.") },
});

export const EVENT_ENCOUNTER_UNLOAD = eqemuEvent("EVENT_ENCOUNTER_UNLOAD", {
  doc: "`quest.unload_encounter` is about to end this encounter, with its timers and registrations.",
  example: "quest.depopall(2001);",
  receivers: ["encounter"],
  exports: { data: text("What the caller passed along.") },
});

export const EVENT_BOT_CREATE = eqemuEvent("EVENT_BOT_CREATE", {
  doc: "The player has made a bot.",
  example: "client.Message(MT.Yellow, `${bot_name} joins you.`);",
  receivers: PLAYER,
  exports: {
    bot_name: text("Its name."),
    bot_id: integer("Its id."),
    bot_race: integer("Its race."),
    bot_class: integer("Its class."),
    bot_gender: integer("Its gender."),
  },
});
