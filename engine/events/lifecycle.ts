import { npc } from "../api/classes.ts";
import { field } from "../fields/index.ts";
import { defineEvent } from "./define.ts";

export const EVENT_SPAWN = defineEvent("EVENT_SPAWN", {
  doc: "The NPC has appeared. It runs inside the call that spawned it.",
  receivers: ["npc", "bot", "merc"],
  lua: "event_spawn",
});

export const EVENT_SPAWN_ZONE = defineEvent("EVENT_SPAWN_ZONE", {
  doc: "An NPC has appeared anywhere in the zone.",
  receivers: ["npc", "zone"],
  other: "NPC",
  lua: "event_spawn_zone",
  exports: {
    spawned: npc.field("The new NPC."),
    spawned_entity_id: field.integer("Its entity id."),
    spawned_npc_id: field.integer("Its type id."),
  },
});

export const EVENT_DESPAWN = defineEvent("EVENT_DESPAWN", {
  doc: "The NPC is being removed without dying.",
  receivers: ["npc", "bot", "merc"],
  lua: "event_despawn",
});

export const EVENT_CONNECT = defineEvent("EVENT_CONNECT", {
  doc: "The player has logged in.",
  receivers: ["player"],
  lua: "event_connect",
});

export const EVENT_ENTERZONE = defineEvent("EVENT_ENTERZONE", {
  doc: "A player has arrived in the zone.",
  receivers: ["player", "zone"],
  other: "Client",
  lua: "event_enter_zone",
});

export const EVENT_ZONE = defineEvent("EVENT_ZONE", {
  doc: "The player is leaving the zone.",
  receivers: ["player"],
  lua: "event_zone",
});

export const EVENT_DISCONNECT = defineEvent("EVENT_DISCONNECT", {
  doc: "The player is logging out.",
  receivers: ["player"],
  lua: "event_disconnect",
});
