import { type Field, field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { client, quest, zone } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { parseAddress, zoneAddress } from "../../core/world/content-lookup.ts";
import { gameTime, setGameTime } from "../../core/world/game-clock.ts";
import type { Player } from "../../core/world/player.ts";
import { partyOf } from "../../core/world/players/parties.ts";
import { orderTravel } from "../../core/world/players/travel.ts";
import { ORIGIN, type Position } from "../../core/world/position.ts";
import type { Zone } from "../../core/world/zone.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { command, method } from "../commands.ts";
import { at, coordinates, type GetterRow, getters, XYZH } from "./shorthand.ts";

const { boolean, integer, record, text } = field;
const WEATHER = { clear: 0, rain: 1, snow: 2 } as const;
const place = text("zone").where(
  (name) => /^[\p{L}\p{N}_][\p{L}\p{N}_ .'-]{0,63}$/u.test(name),
  "a zone's id or short name",
);
const instance = integer("instance_id", { min: 0 });

function shortNameOf({ world, shortName, zoneId }: Zone, idOrName: string): string {
  if (!/^\d+$/.test(idOrName)) return world.lookup.spelling(idOrName);
  return Number(idOrName) === zoneId || Number(idOrName) === 0 ? shortName : world.lookup.zoneName(Number(idOrName));
}

/** Without an instance, a player who is sent to the zone that they are in stays in their instance of it. */
function send(player: Player, to: string, instanceId: number | undefined, position: Position | undefined): void {
  const { zone: here } = player;
  const name = shortNameOf(here, to);
  orderTravel(player, zoneAddress(name, instanceId ?? (name === here.shortName ? here.instanceId : 0)), position);
}

function bindOf({ character }: Player): { zone: string; position: Position } {
  if (character.bind) return character.bind;
  throw new ScriptError(`${character.name} has no bind point.`);
}

function longNameOf(here: Zone, idOrName: string): string {
  const name = shortNameOf(here, idOrName);
  return here.world.lookup.zoneConfig(name).long_name ?? name;
}

const TRAVEL: readonly ApiFunction[] = [
  ...method(client, "MovePC", {
    doc: "Moves them, by a zone's id or short name: at once within this zone, and to another when this event is over.",
    quest: ["movepc"],
    params: [place, ...XYZH],
    run: (self, to, ...position) => send(self, to, undefined, at(...position)),
  }),
  ...method(client, "MovePCInstance", {
    doc: "As `MovePC`, into an instance.",
    quest: ["MovePCInstance"],
    params: [place, instance, ...XYZH],
    run: (self, to, id, ...position) => send(self, to, id, at(...position)),
  }),
  ...method(client, "MoveZone", {
    doc: "Sends them to a zone's safe point.",
    quest: ["zone", "zone"],
    params: [place],
    run: (self, to) => send(self, to, undefined, undefined),
  }),
  quest.modelled("movegrp", {
    doc: "As `movepc`, for all of the player's group who are in this zone.",
    params: [place, ...XYZH],
    needs: "player",
    run(frame, to, ...position) {
      const player = frame.requireClient();
      for (const each of partyOf(player, "group")?.present ?? [player]) send(each, to, undefined, at(...position));
    },
  }),
  ...command(client, "SetBindPoint", {
    doc: "Binds them to where they stand.",
    run(self) {
      const { character } = self;
      const { bind } = character;
      self.zone.world.trade?.onUndo(() => Object.assign(character, { bind }));
      character.bind = { zone: self.zone.name, position: self.position };
    },
  }),
  ...getters(client, integer(), [
    [
      "GetBindZoneID",
      "The id of the zone where they are bound: at first, the one that they joined in.",
      (self) => self.zone.world.lookup.zoneId(parseAddress(bindOf(self).zone).shortName),
    ],
    ["GetInstanceID", "The instance that they are in; 0 for none.", (self) => self.zone.instanceId],
  ]),
  ...coordinates(client, "GetBind", "Heading", "their bind point", (self) => self.character.bind?.position ?? ORIGIN),
];

/** A name on the zone, its name on `quest`, and the rest of a getter's row. */
type Fact<T> = readonly [method: string, ...row: GetterRow<Zone, T>];

const NUMBERS: readonly Fact<number>[] = [
  ["GetZoneID", "get_zone_id", "This zone's id; 0 if it has none.", (self) => self.zoneId],
  ["GetInstanceID", "get_zone_instance_id", "This instance's id; 0 for none.", (self) => self.instanceId],
  ["GetInstanceVersion", "get_zone_instance_version", "This zone's version.", (self) => self.version],
  ["GetWeather", "get_zone_weather", "0 clear, 1 rain, 2 snow.", (self) => self.weather],
  [
    "GetUptime",
    "get_zone_uptime",
    "Seconds since this zone started.",
    (self) => Math.floor((self.world.now - self.startedAt) / SECOND),
  ],
];

const NAMES: readonly Fact<string>[] = [
  ["GetShortName", "get_zone_short_name", "This zone's short name.", (self) => self.shortName],
  ["GetLongName", "get_zone_long_name", "This zone's long name.", (self) => self.longName],
];

function facts<T>(returns: Field<T>, rows: readonly Fact<T>[]): ApiFunction[] {
  return rows.flatMap(([name, onQuest, doc, read]) => [
    ...getters(zone, returns, [[name, doc, read]]),
    ...getters(quest, returns, [[onQuest, doc, (frame) => read(frame.zone)]]),
  ]);
}

export const ZONES: readonly ApiFunction[] = [
  ...TRAVEL,
  ...facts(integer(), NUMBERS),
  ...facts(text(), NAMES),
  quest.modelled("GetZoneID", {
    doc: "A zone's id; 0 if it has none.",
    lua: "get_zone_id_by_name",
    params: [place],
    returns: integer(),
    run: ({ zone: here }, name) => here.world.lookup.zoneId(shortNameOf(here, name)),
  }),
  quest.modelled("GetZoneShortName", {
    doc: "A zone's short name, by its id.",
    lua: "get_zone_short_name_by_id",
    params: [place],
    returns: text(),
    run: ({ zone: here }, id) => shortNameOf(here, id),
  }),
  quest.modelled("GetZoneLongName", {
    doc: "A zone's long name, by its id or short name; without one in its zone.yaml, its short name.",
    aliases: ["GetZoneLongNameByID"],
    lua: "get_zone_long_name_by_name",
    params: [place],
    returns: text(),
    run: ({ zone: here }, name) => longNameOf(here, name),
  }),
  quest.modelled("get_zone_time", {
    doc: "The game's time of day.",
    lua: "get_zone_time",
    returns: record("", { zone_hour: integer(), zone_minute: integer(), zone_time: integer() }),
    run(frame) {
      const { hour, minute, time } = gameTime(frame.zone);
      return { zone_hour: hour, zone_minute: minute, zone_time: time };
    },
  }),
  ...command(quest, "settime", {
    doc: "Sets this zone's time of day.",
    lua: "set_time",
    params: [integer("hour", { min: 0, max: 24 }), integer("minute", { min: 0, max: 59 })],
    run: (frame, hour, minute) => setGameTime(frame.zone, hour, minute),
  }),
  ...(["rain", "snow"] as const).flatMap((kind) =>
    command(quest, kind, {
      doc: `Makes it ${kind}, or clears the sky.`,
      lua: kind,
      params: [boolean("on")],
      run(frame, on) {
        frame.zone.weather = on ? WEATHER[kind] : WEATHER.clear;
      },
    }),
  ),
];
