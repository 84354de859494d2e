// A zone's rows as the entries of its zone.yaml.

import { SECOND } from "../../../base/input/duration.ts";
import {
  DOOR,
  type DoorConfig,
  type GridConfig,
  type ObjectConfig,
  SPAWN_POINT,
  type SpawnConfig,
  type ZoneConfig,
} from "../../../protocol/config/zone-config.ts";
import type { DataRow, GameData, TableName } from "../../../storage/game-data/index.ts";
import { positive } from "./mappings.ts";

const ALL_VERSIONS = -1;
/** By EQEmu's number. Those that it picks by distance or sight are random here. */
const GRID_TYPES: readonly GridConfig["type"][] = [
  "circular",
  "random",
  "random",
  "patrol",
  "one_way_repop",
  "random",
  "one_way_depop",
];
/** A ground spawn's copies are the objects from `first + id * copies` on, clear of the ids of the `object` table. */
const GROUND_IDS = { first: 1_000_000_000, copies: 100 } as const;
/** A height that tells the game to find the ground. */
const NO_HEIGHT = -99_999;
/** The default of `respawn_timer` in the schemas that count it in milliseconds. */
const OLD_GROUND_RESPAWN = 300_000;

/** One version of one zone, in one state of the game. */
export interface ZoneSelection {
  readonly shortName: string;
  readonly zoneId: number;
  readonly instanceId: number;
  readonly version: number;
  /** Whether a row belongs to the expansion and content flags that are on. */
  isCurrent(table: TableName, row: DataRow): boolean;
  /** From 0 up to 1, to scatter ground spawns. */
  random(): number;
}

function placeOf(row: DataRow, x: string, y: string, z: string, h: string): ZoneConfig["safe_point"] {
  return { x: row.number(x) ?? 0, y: row.number(y) ?? 0, z: row.number(z) ?? 0, h: Math.max(0, row.number(h) ?? 0) };
}

function current(data: GameData, table: TableName, key: string | number, zone: ZoneSelection): DataRow[] {
  return data.rows(table, key).filter((row) => {
    const version = row.number("version") ?? 0;
    return (version === zone.version || version === ALL_VERSIONS) && zone.isCurrent(table, row);
  });
}

function spawnsOf(data: GameData, zone: ZoneSelection): SpawnConfig[] {
  const plain = SPAWN_POINT.read({});
  const switchedOff = data.rows("spawn2_disabled", zone.instanceId).filter((row) => row.number("disabled"));
  const disabled = new Set(switchedOff.map((row) => row.number("spawn2_id")));
  return current(data, "spawn2", zone.shortName, zone)
    .filter((row) => positive(row.number("spawngroupid")))
    .map((row) => ({
      ...plain,
      id: row.number("id"),
      spawn_group: row.number("spawngroupid"),
      ...placeOf(row, "x", "y", "z", "heading"),
      grid: positive(row.number("pathgrid")) ?? 0,
      respawn: row.get("respawntime") === undefined ? undefined : (row.number("respawntime") ?? 0) * SECOND,
      variance: (positive(row.number("variance")) ?? 0) * SECOND,
      enabled: row.number("enabled") !== 0 && !disabled.has(row.number("id")),
      condition: positive(row.number("_condition")),
      condition_value: row.number("cond_value") ?? plain.condition_value,
    }));
}

function conditionsOf(data: GameData, { shortName, instanceId }: ZoneSelection): [number, number][] {
  const rows = [
    ...data.rows("spawn_conditions", shortName),
    ...data.rows("spawn_condition_values", shortName, instanceId),
  ];
  return rows.map((row) => [row.number("id") ?? 0, row.number("value") ?? 0]);
}

function destinationOf(door: DataRow, { shortName }: ZoneSelection): DoorConfig["to"] {
  const zone = door.text("dest_zone")?.toLowerCase();
  if (!zone || zone === "none") return undefined;
  const place = placeOf(door, "dest_x", "dest_y", "dest_z", "dest_heading");
  return { zone: zone === shortName.toLowerCase() ? undefined : zone, ...place };
}

function doorsOf(data: GameData, zone: ZoneSelection): [number, DoorConfig][] {
  const plain = DOOR.read({});
  return current(data, "doors", zone.shortName, zone).map((row) => [
    row.number("doorid") ?? 0,
    {
      ...plain,
      name: row.text("name") || undefined,
      ...placeOf(row, "pos_x", "pos_y", "pos_z", "heading"),
      key: positive(row.number("keyitem")) ?? 0,
      lockpick: row.number("lockpick") ?? 0,
      open_type: row.number("opentype") ?? 0,
      closes_after: row.number("disable_timer") ? 0 : (row.number("close_timer_ms") ?? plain.closes_after),
      to: destinationOf(row, zone),
    },
  ]);
}

function* objectsOf(data: GameData, zone: ZoneSelection): Generator<[number, ObjectConfig]> {
  for (const row of current(data, "object", zone.zoneId, zone)) {
    const item = positive(row.number("itemid")) ?? 0;
    const name = row.text("display_name") || (item === 0 && row.text("objectname")) || undefined;
    yield [
      row.number("id") ?? 0,
      { name, item, ...placeOf(row, "xpos", "ypos", "zpos", "heading"), respawn: undefined },
    ];
  }
  const unit = data.defaults("ground_spawns")?.number("respawn_timer") === OLD_GROUND_RESPAWN ? 1 : SECOND;
  for (const row of current(data, "ground_spawns", zone.zoneId, zone)) {
    const item = positive(row.number("item"));
    const [low, high] = [placeOf(row, "min_x", "min_y", "max_z", "heading"), placeOf(row, "max_x", "max_y", "", "")];
    const between = (axis: "x" | "y"): number => Math.round(low[axis] + (high[axis] - low[axis]) * zone.random());
    const respawn = positive((row.number("respawn_timer") ?? 0) * unit);
    const first = GROUND_IDS.first + (row.number("id") ?? 0) * GROUND_IDS.copies;
    for (let copy = 0; item && copy < Math.min(row.number("max_allowed") ?? 1, GROUND_IDS.copies); copy++) {
      const place = { x: between("x"), y: between("y"), z: low.z <= NO_HEIGHT ? 0 : low.z, h: low.h };
      yield [first + copy, { name: undefined, item, ...place, respawn }];
    }
  }
}

/** A version without a row of its own has that of version 0. */
export function zoneRow(data: GameData, shortName: string, version: number): DataRow | undefined {
  const rows = data.rows("zone", shortName);
  return rows.find((row) => row.number("version") === version) ?? rows.find((row) => !row.number("version")) ?? rows[0];
}

/** zone.yaml, with the game data's id, long name and safe point where it gives none. */
export function withZoneRow(written: ZoneConfig, data: GameData, shortName: string): ZoneConfig {
  const row = zoneRow(data, shortName, written.version);
  if (!row) return written;
  const hasSafePoint = Object.values(written.safe_point).some((value) => value !== 0);
  return {
    ...written,
    id: written.id ?? positive(row.number("zoneidnumber")),
    long_name: written.long_name ?? (row.text("long_name") || undefined),
    safe_point: hasSafePoint ? written.safe_point : placeOf(row, "safe_x", "safe_y", "safe_z", "safe_heading"),
  };
}

/** zone.yaml, with the game data's spawn points, conditions, doors and objects under the ids that it leaves free. */
export function withZoneContents(written: ZoneConfig, data: GameData, zone: ZoneSelection): ZoneConfig {
  const taken = new Set(written.spawns.flatMap(({ id }) => id ?? []));
  return {
    ...written,
    spawns: [...spawnsOf(data, zone).filter(({ id }) => !taken.has(id!)), ...written.spawns],
    conditions: new Map([...conditionsOf(data, zone), ...written.conditions]),
    doors: new Map([...doorsOf(data, zone), ...written.doors]),
    objects: new Map([...objectsOf(data, zone), ...written.objects]),
  };
}

/** Grids are most of a zone's rows, so each is read when someone first walks it. */
export function storedGrid(data: GameData, zoneId: number, id: number): GridConfig | undefined {
  return data.remember(`route ${zoneId} ${id}`, () => {
    const stops = data.rows("grid_entries", zoneId, id);
    if (stops.length === 0) return undefined;
    const waypoints = stops
      .toSorted((a, b) => (a.number("number") ?? 0) - (b.number("number") ?? 0))
      .map((row) => ({
        ...placeOf(row, "x", "y", "z", "heading"),
        pause: (positive(row.number("pause")) ?? 0) * SECOND,
      }));
    return { type: GRID_TYPES[data.row("grid", zoneId, id)?.number("type") ?? 0] ?? "random", waypoints };
  });
}
