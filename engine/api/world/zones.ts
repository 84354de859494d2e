import { type Field, field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { quest, zone } from "../../core/definitions/classes.ts";
import type { ApiFunction, Language } from "../../core/definitions/function.ts";
import { gameTime, setGameTime } from "../../core/world/game-clock.ts";
import type { Zone } from "../../core/world/zone.ts";
import { sendMail } from "../../core/world/zone-router.ts";
import { command } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { type GetterRow, getters, inPerlAndLua } from "./shorthand.ts";

const { boolean, integer, record, text } = field;
const WEATHER = { clear: 0, rain: 1, snow: 2 } as const;
export const place: Field<string> = text("zone").where(
  (name) => /^[\p{L}\p{N}_][\p{L}\p{N}_ .'-]{0,63}$/u.test(name),
  "a zone's id or short name",
);

export function shortNameOf({ world, shortName, zoneId }: Zone, idOrName: string): string {
  if (!/^\d+$/.test(idOrName)) return world.lookup.spelling(idOrName);
  return Number(idOrName) === zoneId || Number(idOrName) === 0 ? shortName : world.lookup.zoneName(Number(idOrName));
}

function longNameOf(here: Zone, idOrName: string): string {
  const name = shortNameOf(here, idOrName);
  return here.world.lookup.zoneConfig(name).long_name ?? name;
}

function timeSetter(only?: Language): ApiFunction[] {
  return command(quest, "settime", {
    doc: `Sets the time of day, in this zone or with \`everywhere\` in all.${only ? " The default is all." : ""}`,
    lua: "set_time",
    only,
    params: [
      integer("hour", { min: 0, max: 24 }),
      integer("minute", { min: 0, max: 59 }),
      boolean("everywhere").optional(),
    ],
    run({ zone: here }, hour, minute, isEverywhere = only !== undefined) {
      setGameTime(here, hour, minute);
      if (isEverywhere) sendMail(here, { kind: "time", value: here.clockShift });
    },
  });
}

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
  ...timeSetter(),
  ...inPerlAndLua(timeSetter),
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

addExamples(ZONES, {
  "quest.get_zone_instance_id": 'quest.set_data(`gate_open_${quest.get_zone_instance_id()}`, "yes");',
});
