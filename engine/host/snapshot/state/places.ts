import type { IndexedObstacle } from "../../../core/modules/terrain.ts";
import { type Area, Borders, type Proximity } from "../../../core/world/places/borders.ts";
import { type Box, BoxIndex } from "../../../core/world/places/box-index.ts";
import { Door } from "../../../core/world/places/door.ts";
import { Ground, GroundObject } from "../../../core/world/places/ground-object.ts";
import { type Leg, Route } from "../../../core/world/places/route.ts";
import { SpawnPoint, SpawnPoints } from "../../../core/world/places/spawn-point.ts";
import type { Position } from "../../../core/world/position.ts";
import { NPC_TYPE } from "../../../protocol/config/catalogue.ts";
import { DOOR, SPAWN_POINT } from "../../../protocol/config/zone-config.ts";
import { Shares } from "../../../protocol/shares.ts";
import { DATA, record, type Shape, type StoredClass, settings, stored } from "../declare.ts";

/** It may be a part of zone.yaml or of a log line, which has further keys. So may a box. */
export const POSITION: Shape = record<Position>({ x: "x", y: "y", z: "z", h: "h" }, { others: DATA });
const BOX = record<Box>(
  { min_x: "min_x", max_x: "max_x", min_y: "min_y", max_y: "max_y", min_z: "min_z", max_z: "max_z" },
  { others: DATA },
);
const LEG = record<Leg>({
  from: { as: "from", holds: POSITION },
  to: { as: "to", holds: POSITION },
  startedAt: "startedAt",
});

/** Any entry of a `BoxIndex`. */
export const PLACED: Shape = record<Proximity & Area & IndexedObstacle>({
  box: { as: "box", holds: BOX },
  age: "age",
  npc: "npc",
  area_id: "area_id",
  area_type: "area_type",
  obstacle: { as: "obstacle", holds: BOX },
});

export const PLACES: readonly StoredClass[] = [
  stored("Borders", Borders, {
    proximities: "proximities",
    listening: "listening",
    areas: "areas",
    areasById: { as: "areasById", holds: PLACED },
    nextAge: "nextAge",
    areaHolders: { as: "areaHolders", older: () => new Map() },
    holdings: { as: "holdings", older: () => new Shares() },
  }),
  stored("BoxIndex", BoxIndex, { grids: { as: "grids", holds: PLACED } }),
  stored(
    "Door",
    Door,
    {
      zone: "zone",
      doorId: "doorId",
      state: { as: "state", holds: settings(DOOR) },
      id: "id",
      name: "name",
      isOpen: "isOpen",
      looks: { as: "looks", holds: DATA },
      access: "access",
      closer: "closer",
    },
    { alarms: { setOpen: "setOpen" } },
  ),
  stored(
    "Ground",
    Ground,
    {
      zone: "zone",
      objects: "objects",
      described: "described",
    },
    { alarms: { respawn: "respawn" } },
  ),
  stored(
    "GroundObject",
    GroundObject,
    {
      zone: "zone",
      objectId: "objectId",
      itemId: "itemId",
      count: "count",
      position: { as: "position", holds: POSITION },
      id: "id",
      name: "name",
      decay: "decay",
    },
    { alarms: { remove: "remove" } },
  ),
  stored("Route", Route, {
    npc: "npc",
    gridId: "gridId",
    renumbered: { as: "renumbered", older: () => undefined },
    waypoint: "waypoint",
    errand: { as: "errand", holds: POSITION },
    leg: { as: "leg", holds: LEG },
    isAwaited: { as: "isAwaited", older: () => false },
    isAtWaypoint: "isAtWaypoint",
    isHeld: "isHeld",
    direction: "direction",
    orders: "orders",
  }),
  stored(
    "SpawnPoint",
    SpawnPoint,
    {
      zone: "zone",
      id: "id",
      config: { as: "config", holds: settings(SPAWN_POINT) },
      loggedType: { as: "loggedType", holds: settings(NPC_TYPE) },
      name: "name",
      timer: "timer",
      npc: "npc",
      isEnabled: "isEnabled",
    },
    { alarms: { fill: "fill" } },
  ),
  stored("SpawnPoints", SpawnPoints, {
    zone: "zone",
    byId: "byId",
    conditions: "conditions",
    lastId: "lastId",
  }),
];
