import { field, type ValueOf } from "../../base/fields/index.ts";
import { itemField } from "../item-id.ts";
import { accessField, idField, POSITION_FIELDS, tableField } from "./common.ts";

const { boolean, duration, integer, list, number, oneOf, record, section, text } = field;
/** How far up and down a box reaches unless it says otherwise. */
export const ANY_HEIGHT = 999_999;
const DOOR_CLOSES_AFTER = 5000;

export const SPAWN_POINT = record("A place where an NPC appears, and comes back.", {
  id: idField("What scripts call this spawn point. Default: the lowest free number.").optional(),
  npc_id: idField("The NPC's type.").optional(),
  npc: text("Its name, if world.yaml does not give one.").optional(),
  as: text("A label that log lines may give as `npc`.").optional(),
  spawn_group: idField("The id of its spawn group, for `GetSp2`.").optional(),
  ...POSITION_FIELDS,
  grid: integer("The grid that it walks.", { min: 0 }).optional(0),
  respawn: duration("How long after dying it comes back. Default: never.").optional(),
  variance: duration("That time varies at random by half of this, either way.").optional(0),
  enabled: boolean("If not, it waits for `quest.enable_spawn2`.").optional(true),
  condition: idField("The spawn condition that it waits for.").optional(),
  condition_value: integer("The least value of that condition.").optional(1),
  version: integer("The one version of the zone that has it. Default: all.", { min: 0 }).optional(),
});

const WAYPOINT = record("A stop.", { ...POSITION_FIELDS, pause: duration("How long it stays.").optional(0) });

const GRID = record("A route.", {
  type: oneOf("What follows the last waypoint.", [
    "circular",
    "patrol",
    "random",
    "one_way",
    "one_way_depop",
    "one_way_repop",
  ]).optional("circular"),
  waypoints: list("Numbered from 0.", WAYPOINT).where((all) => all.length > 0, "a list of at least one waypoint"),
});

export const DOOR = record("A door.", {
  name: text("Its name.").optional(),
  ...POSITION_FIELDS,
  key: itemField("The item that unlocks it.", 0).optional(0),
  lockpick: integer("The skill that picks its lock; -1 if none does, 0 if it has none.").optional(0),
  autoset_access: boolean("Whether it takes its access from the areas on its two sides.").optional(true),
  req_access: accessField("With `autoset_access: false`: the access that it requires.").optional(),
  between: list("The ids of the areas in front and behind. Default: found by its position.", integer())
    .where((ids) => ids.length === 2, "a list of two area ids")
    .optional(),
  open_type: integer("How it moves, for the game.").optional(0),
  closes_after: duration("How long it stays open; 0 is until it is clicked again.").optional(DOOR_CLOSES_AFTER),
  to: record("Where it takes whoever opens it.", {
    zone: text("Default: this one.").optional(),
    ...POSITION_FIELDS,
  }).optional(),
});

export const BOX_FIELDS = {
  min_x: number("Its lowest x."),
  max_x: number("Its highest x."),
  min_y: number("Its lowest y."),
  max_y: number("Its highest y."),
  min_z: number("Its lowest z.").optional(-ANY_HEIGHT),
  max_z: number("Its highest z.").optional(ANY_HEIGHT),
} as const;

const AREA = record("A box that raises EVENT_ENTER_AREA and EVENT_LEAVE_AREA.", {
  name: text("What a staged event's `impact_area` may call it.").optional(),
  type: integer("Exported as `area_type`.").optional(0),
  ...BOX_FIELDS,
  req_access: accessField("The access that its doors inherit.").optional(),
  secure: boolean("Its doors require all the access of both their sides, not only what differs.").optional(false),
});

const OBSTACLE = record("A box that move loops and AI cannot walk through.", {
  ...BOX_FIELDS,
  door: integer("The door that it stands for: it lets through whoever could open that.").optional(),
});

export const OBJECT = record("An item on the ground, or without `item` a fixture such as a forge.", {
  name: text("Its name.").optional(),
  item: itemField("The item.", 0).optional(0),
  ...POSITION_FIELDS,
  respawn: duration("How long after being picked up it is back. Default: never.").optional(),
});

export const ZONE_CONFIG = section("zone.yaml", {
  id: idField("The number that scripts know the zone by.").optional(),
  long_name: text("Its name for people.").optional(),
  version: integer("The version that runs outside instances.", { min: 0 }).optional(0),
  safe_point: section("Where players arrive when nothing says where.", POSITION_FIELDS),
  spawns: list("Spawn points.", SPAWN_POINT).optional([]),
  conditions: tableField("Spawn conditions: id to starting value.", integer()),
  grids: tableField("Routes, by id.", GRID),
  doors: tableField("Doors, by id.", DOOR),
  areas: tableField("Areas, by id.", AREA),
  obstacles: list("Walls and the like.", OBSTACLE).optional([]),
  objects: tableField("Ground objects, by id.", OBJECT),
  encounters: list("Encounters to load as the zone starts.", text()).optional([]),
});

export type ZoneConfig = ValueOf<typeof ZONE_CONFIG>;
export type SpawnConfig = ValueOf<typeof SPAWN_POINT>;
export type GridConfig = ValueOf<typeof GRID>;
export type DoorConfig = ValueOf<typeof DOOR>;
export type ObjectConfig = ValueOf<typeof OBJECT>;
