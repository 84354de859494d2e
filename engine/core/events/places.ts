import { field } from "../../base/fields/index.ts";
import { itemField } from "../../protocol/item-id.ts";
import { client, corpse, door, groundObject, item, mob } from "../definitions/classes.ts";
import { eqemuEvent, NPC, PLAYER, PLAYER_AND_ZONE } from "./define.ts";

const { integer, number } = field;

const WAYPOINT = { wp: integer("The waypoint's number, from 0.") };
const AREA = { area_id: integer("The area's id."), area_type: integer("Its type.") };
const player = client.field("The player.");

export const EVENT_ENTER = eqemuEvent("EVENT_ENTER", {
  doc: "A player has moved into the NPC's proximity.",
  example: "quest.say(`Halt, ${name}!`);",
  receivers: NPC,
  other: "Client",
});

export const EVENT_EXIT = eqemuEvent("EVENT_EXIT", {
  doc: "A player has moved out of the NPC's proximity, or has died or left inside it.",
  example: "quest.say(`Safe roads, ${name}.`);",
  receivers: NPC,
  other: "Client",
});

export const EVENT_ENTER_AREA = eqemuEvent("EVENT_ENTER_AREA", {
  doc: "It has moved into one of the zone's areas.",
  example: 'if (area_id === 1) quest.emote("wades into the pond.");',
  receivers: ["npc", "player"],
  exports: AREA,
});

export const EVENT_LEAVE_AREA = eqemuEvent("EVENT_LEAVE_AREA", {
  doc: "It has moved out of one of the zone's areas.",
  example: 'if (area_id === 1) quest.emote("shakes itself dry.");',
  receivers: ["npc", "player"],
  exports: AREA,
});

export const EVENT_WAYPOINT_ARRIVE = eqemuEvent("EVENT_WAYPOINT_ARRIVE", {
  doc: "The NPC has reached a waypoint of its grid.",
  example: 'if (wp === 2) quest.say("All is quiet at the gate.");',
  receivers: NPC,
  exports: WAYPOINT,
});

export const EVENT_WAYPOINT_DEPART = eqemuEvent("EVENT_WAYPOINT_DEPART", {
  doc: "The NPC is setting off from a waypoint of its grid.",
  example: 'if (wp === 0) quest.say("Time for my rounds.");',
  receivers: NPC,
  exports: WAYPOINT,
});

export const EVENT_WARP = eqemuEvent("EVENT_WARP", {
  doc: "The player has moved further than running allows.",
  example: "print(`${client.GetName()} jumped from ${from_x}, ${from_y}.`);",
  receivers: PLAYER,
  exports: {
    from_x: number("Where they were: x."),
    from_y: number("Where they were: y."),
    from_z: number("Where they were: z."),
  },
});

export const EVENT_CLICKDOOR = eqemuEvent("EVENT_CLICKDOOR", {
  doc: "A player has clicked a door.",
  example: "if (doorid === 1 && !client.HasItem(1002)) return 1;",
  receivers: PLAYER_AND_ZONE,
  other: "Client",
  lua: "event_click_door",
  aliases: ["EVENT_CLICK_DOOR"],
  exports: {
    doorid: integer("The door's number in this zone."),
    version: integer("The zone's version."),
    door: door.field("The door."),
    player,
  },
  result: "The door does not react.",
});

export const EVENT_CLICK_OBJECT = eqemuEvent("EVENT_CLICK_OBJECT", {
  doc: "A player has clicked an object, such as a forge.",
  example: 'if (objectid === 1) client.Message(MT.Yellow, "The forge is still warm.");',
  receivers: PLAYER_AND_ZONE,
  other: "Client",
  exports: {
    objectid: integer("The object's id."),
    clicker_id: integer("The player's entity id."),
    object: groundObject.field("The object."),
    player,
  },
});

export const EVENT_PLAYER_PICKUP = eqemuEvent("EVENT_PLAYER_PICKUP", {
  doc: "A player is picking an item up from the ground.",
  example: "if (picked_up_id === 1001) quest.spawn2(2002, 0, 0, 10, 20, 0); // Its guardian wakes.",
  receivers: PLAYER_AND_ZONE,
  other: "Client",
  exports: {
    picked_up_id: itemField("The item's id."),
    picked_up_entity_id: integer("The ground object's entity id."),
    item: item.field("The item."),
    player,
  },
  result: "It stays on the ground.",
});

export const EVENT_CONSIDER = eqemuEvent("EVENT_CONSIDER", {
  doc: "The player is sizing someone up.",
  example: "client.Message(MT.Yellow, `${target.GetCleanName()} is level ${target.GetLevel()}.`);",
  receivers: PLAYER,
  other: "Mob",
  exports: { entity_id: integer("Their entity id."), target: mob.field("Who.") },
  result: "With 1, the game gives no answer of its own.",
});

export const EVENT_CONSIDER_CORPSE = eqemuEvent("EVENT_CONSIDER_CORPSE", {
  doc: "The player is looking at a corpse.",
  example: 'client.Message(MT.Yellow, "It has not been dead for long.");\nreturn 1;',
  receivers: PLAYER,
  exports: { corpse_entity_id: integer("Its entity id."), corpse: corpse.field("The corpse.") },
  result: "The game gives no answer of its own.",
});

export const EVENT_INSPECT = eqemuEvent("EVENT_INSPECT", {
  doc: "The player is inspecting someone.",
  example: "target.Message(MT.Yellow, `${self.GetName()} looks you up and down.`);",
  receivers: PLAYER,
  other: "Mob",
  exports: { target_id: integer("Their entity id."), target: mob.field("Who.") },
  result: "The game gives no message of its own.",
});
