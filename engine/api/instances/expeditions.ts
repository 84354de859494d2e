import { type Data, type Field, FieldError, field } from "../../base/fields/index.ts";
import { client, expedition, quest } from "../../core/definitions/classes.ts";
import { type ApiFunction, givenArguments } from "../../core/definitions/function.ts";
import { zoneAddress } from "../../core/world/content-lookup.ts";
import {
  type Chartered,
  createExpedition,
  type Expedition,
  expeditionOf,
  handleOn,
  type Request,
} from "../../core/world/instances/expedition.ts";
import { findInstance } from "../../core/world/instances/instances.ts";
import { secondsUntil } from "../../core/world/instances/lockouts.ts";
import type { Player } from "../../core/world/player.ts";
import { orderTravel } from "../../core/world/players/travel.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { after } from "../../storage/expiry.ts";
import { command, forwarded, parameters } from "../commands.ts";
import { shortNameOf, zoneParameter } from "./instances.ts";

const { boolean, data, integer, number, record, text } = field;

const RED = 13;
const count = integer("", { min: 0 });
const PLACE = record("", { zone: text().optional(), x: number(), y: number(), z: number(), h: number().optional(0) });

const PLAN = record("plan", {
  expedition: record("", {
    name: text(),
    min_players: count,
    max_players: count,
    disable_messages: boolean().optional(false),
  }),
  instance: record("", { zone: zoneParameter(""), version: count, duration: count }),
  compass: PLACE.optional(),
  safereturn: PLACE.optional(),
  zonein: PLACE.optional(),
  switchid: integer().optional(),
});

const CREATE = [
  data("plan").typed(`${PLAN.type} | string | number`),
  ...parameters("| version duration name:text min_players max_players disable_messages:flag"),
] as const;

/** From one plan, or from the same things one by one. */
function requestOf({ zone }: Player, args: readonly unknown[]): Request {
  const [first, version, duration, name, min_players, max_players, disable_messages] = args;
  const spelt = {
    instance: { zone: first, version, duration },
    expedition: { name, min_players, max_players, disable_messages },
  };
  try {
    const { expedition: about, instance, zonein } = PLAN.read(typeof first === "object" ? first : spelt);
    return {
      name: about.name,
      zone: shortNameOf(zone, instance.zone),
      version: instance.version,
      seconds: instance.duration,
      minPlayers: about.min_players,
      maxPlayers: about.max_players,
      zoneIn: zonein && { x: zonein.x, y: zonein.y, z: zonein.z, h: zonein.h },
      isQuiet: about.disable_messages,
    };
  } catch (error) {
    throw error instanceof FieldError ? new ScriptError(error.sentence("the plan")) : error;
  }
}

const found = expedition.field().orNull();

function reading<T extends Data | Map<string, number>>(
  name: string,
  doc: string,
  returns: Field<T>,
  read: (instance: Chartered, self: Expedition) => T,
): ApiFunction {
  return expedition.modelled(name, { doc, returns, run: (self) => read(self.read(), self) });
}

function lootEvents(by: "NPCTypeID" | "SpawnID", kind: string, noun: string): ApiFunction[] {
  const id = integer(`${kind}_id`);
  return [
    ...command(expedition, `SetLootEventBy${by}`, {
      doc: `Lets only those who took part in an event loot ${noun}.`,
      params: [id, text("event")],
      run: (self, key, event) =>
        self.change(({ charter }) => {
          charter.lootEvents[`${kind} ${key}`] = event;
        }),
    }),
    expedition.modelled(`GetLootEventBy${by}`, {
      doc: `The event that guards the loot of ${noun}, or "".`,
      params: [id],
      returns: text(),
      run: (self, key) => self.read().charter.lootEvents[`${kind} ${key}`] ?? "",
    }),
  ];
}

export const EXPEDITIONS: readonly ApiFunction[] = [
  client.modelled("CreateExpedition", {
    doc: "Creates an expedition for the player's raid, group or self, from a plan or from a zone and the other arguments. If someone is in one already or locked out, or they are too few, it tells the player and returns null. The `call` effect has the id as a last argument.",
    params: CREATE,
    returns: found,
    run: (self, ...args) => {
      const created = createExpedition(self, requestOf(self, args));
      if (created) self.zone.forward("CreateExpedition", self.name, [...givenArguments(CREATE, args), created.id]);
      return created;
    },
  }),
  client.modelled("GetExpedition", {
    doc: "The expedition that the player is in.",
    returns: found,
    run: (self) => expeditionOf(self.zone, self.character.id),
  }),
  client.modelled("MovePCDynamicZone", {
    doc: "Sends the player into their expedition, if it is in this zone and, unless that is -1, this version. Returns whether it is.",
    params: [zoneParameter(), integer("version").optional(-1), boolean("tell_if_not").optional(true)],
    returns: boolean(),
    run: (self, name, version, tells) => {
      const own = expeditionOf(self.zone, self.character.id)?.read();
      const isThere = own?.zone === shortNameOf(self.zone, name) && (version < 0 || version === own.version);
      if (isThere) orderTravel(self, zoneAddress(own.zone, own.id), own.charter.zoneIn);
      else if (tells) self.message(RED, "You have no expedition that leads there.");
      return isThere;
    },
  }),
  quest.modelled("get_expedition", {
    doc: "The expedition that this instance belongs to.",
    lua: "get_expedition",
    returns: found,
    run: ({ zone }) => handleOn(zone, findInstance(zone, zone.instanceId)),
  }),
  quest.modelled("get_expedition_by_char_id", {
    doc: "The expedition that a character is in.",
    lua: "get_expedition_by_char_id",
    params: [integer("character_id")],
    returns: found,
    run: ({ zone }, id) => expeditionOf(zone, id),
  }),
  quest.modelled("get_expedition_by_dz_id", {
    doc: "The expedition with an id.",
    lua: "get_expedition_by_dz_id",
    params: [integer("id")],
    returns: found,
    run: ({ zone }, id) => handleOn(zone, findInstance(zone, id)),
  }),
  quest.modelled("get_expedition_by_zone_instance", {
    doc: "The expedition that an instance of a zone belongs to.",
    lua: "get_expedition_by_zone_instance",
    params: [integer("zone_id"), integer("instance_id")],
    returns: found,
    run: ({ zone }, zoneId, id) => {
      const instance = findInstance(zone, id);
      return instance && zone.world.lookup.zoneId(instance.zone) === zoneId ? handleOn(zone, instance) : null;
    },
  }),
  expedition.modelled("GetID", {
    doc: "Its id, which is its instance's too.",
    aliases: ["GetDynamicZoneID", "GetInstanceID"],
    returns: integer(),
    run: (self) => self.read().id,
  }),
  reading("GetName", "Its name.", text(), ({ charter }) => charter.name),
  reading("GetUUID", "A text that no other expedition in this database has.", text(), ({ charter }) => charter.uuid),
  reading(
    "GetLeaderName",
    'Its leader\'s name, or "" once all have quit.',
    text(),
    ({ members }) => members[0]?.name ?? "",
  ),
  reading("GetMemberCount", "How many are in it.", integer(), ({ members }) => members.length),
  reading(
    "GetMembers",
    "Its members' character ids, by name.",
    field.map("", text(), integer()),
    ({ members }) => new Map(members.map(({ name, id }) => [name, id])),
  ),
  reading("GetZoneName", "Its zone's short name.", text(), ({ zone }) => zone),
  reading("GetZoneID", "Its zone's id.", integer(), ({ zone }, self) => self.zone.world.lookup.zoneId(zone)),
  reading("GetZoneVersion", "Its zone's version.", integer(), ({ version }) => version),
  reading("GetSecondsRemaining", "The seconds until it ends.", integer(), ({ ends = 0 }, self) =>
    secondsUntil(self.zone, ends),
  ),
  reading("IsLocked", "Whether it takes no more members.", boolean(), ({ charter }) => charter.isLocked),
  ...command(expedition, "SetSecondsRemaining", {
    doc: "Makes it end `seconds` from now, if that is sooner.",
    params: [integer("seconds", { min: 0 })],
    run: (self, seconds) =>
      self.change((instance) => {
        instance.ends = Math.min(instance.ends ?? Infinity, after(self.zone.world.store.clock, seconds));
      }),
  }),
  ...command(expedition, "SetLocked", {
    doc: "Sets whether it takes no more members. `message` is one of `ExpeditionLockMessage`, for the game to show.",
    params: [boolean("locked"), ...parameters("| message color")],
    run: (self, isLocked) =>
      self.change(({ charter }) => {
        charter.isLocked = isLocked;
      }),
  }),
  ...command(expedition, "SetReplayLockoutOnMemberJoin", {
    doc: "Sets whether those who join later get its replay lockout, as they do at first.",
    params: [boolean("enabled")],
    run: (self, isEnabled) =>
      self.change(({ charter }) => {
        charter.locksOutJoiners = isEnabled;
      }),
  }),
  ...command(expedition, "SetZoneInLocation", {
    doc: "Sets where `MovePCDynamicZone` puts its members.",
    params: [number("x"), number("y"), number("z"), number("h")],
    run: (self, x, y, z, h) =>
      self.change(({ charter }) => {
        charter.zoneIn = { x, y, z, h };
      }),
  }),
  ...lootEvents("NPCTypeID", "npc", "an NPC type"),
  ...lootEvents("SpawnID", "spawn", "one spawn"),
  ...forwarded(expedition, [
    ["SetCompass", "zone:text x:number y:number z:number", "Points its members' compasses at a place."],
    ["RemoveCompass", "", "Clears its members' compasses."],
    [
      "SetSafeReturn",
      "zone:text x:number y:number z:number h:number",
      "Sets where the game puts its members when it ends.",
    ],
    ["SetSwitchID", "door_id", "Sets the door that leads into it."],
  ]),
];
