// What the movement, AI, access, operations and events modules ask of the world.

import { field } from "../base/fields/index.ts";
import { didYouMean, quote } from "../base/input/suggest.ts";
import { client, door, mob } from "../core/definitions/classes.ts";
import type { ApiFunction } from "../core/definitions/function.ts";
import { accessOf, carries, grantAccess } from "../core/modules/access.ts";
import { nearestPlayer, pathFor, stepBy, stepToward } from "../core/modules/steps.ts";
import type { Mob } from "../core/world/mob.ts";
import { contains } from "../core/world/places/box-index.ts";
import type { Player } from "../core/world/player.ts";
import { distance, type Point } from "../core/world/position.ts";
import type { Zone } from "../core/world/zone.ts";
import { itemField } from "../protocol/item-id.ts";
import { ScriptError } from "../sandbox/values.ts";
import { internal, onJob } from "./modules.ts";

const { boolean, data, integer, list, number, text } = field;
const mover = mob.field("mob");
/** Another mob, or else a point. */
const GOAL = [
  mob.field("target").optional(),
  number("x").optional(),
  number("y").optional(),
  number("z").optional(),
] as const;

function goalOf(self: Mob, other: Mob | undefined, x?: number, y?: number, z?: number): Point {
  if (other) return other.position;
  if (x === undefined || y === undefined)
    throw new ScriptError("A target must be an NPC, a player or a point such as { x: 10, y: 20 }.");
  return { x, y, z: z ?? self.position.z };
}

function playersIn(zone: Zone, wanted: string): Player[] {
  const { config, borders, entities, runner } = zone;
  const id =
    [...config.areas].find(([, { name }]) => name?.toLowerCase() === wanted.toLowerCase())?.[0] ?? Number(wanted);
  const area = borders.areasById.get(id);
  const names = [...config.areas.values()].flatMap(({ name }) => name ?? []);
  if (!area)
    throw new ScriptError(
      `There is no area ${quote(wanted)} in ${zone.name}.${didYouMean(wanted, names) || " Add it to zone.yaml."}`,
    );
  runner.charge(entities.players.size + config.areas.size);
  return [...entities.players].filter(({ position }) => contains(area.box, position));
}

export const MODULES_WORLD: readonly ApiFunction[] = [
  internal("_distance", "From a mob to a goal.", [mover, ...GOAL], number(), (_frame, self, other, x, y, z) =>
    distance(self.position, goalOf(self, other, x, y, z)),
  ),
  internal(
    "_step_toward",
    "One step towards a goal.",
    [mover, number("length"), number("within", { min: 0 }), integer("mode"), ...GOAL],
    integer(),
    (_frame, self, length, within, mode, other, x, y, z) =>
      stepToward(self, goalOf(self, other, x, y, z), length, within, mode),
  ),
  onJob(
    "_job_cruise",
    "Has the host repeat a step in the job's place.",
    [mover, number("length"), number("within", { min: 0 }), integer("mode"), ...GOAL],
    (job, self, length, within, mode, other, x, y, z) => {
      job.startHostMove({ mob: self, goal: other ?? goalOf(self, undefined, x, y, z), length, within, mode });
    },
  ),
  internal(
    "_step_by",
    "One step by an offset.",
    [mover, number("x"), number("y"), number("z"), integer("mode")],
    integer(),
    (_frame, self, x, y, z, mode) => stepBy(self, x, y, z, mode),
  ),
  internal(
    "_find_path",
    "The corners of the shortest way to a point.",
    [mover, number("x"), number("y"), number("z").optional()],
    data(),
    (_frame, self, x, y, z) =>
      pathFor(self, goalOf(self, undefined, x, y, z))?.map((corner) => ({ ...corner })) ?? null,
  ),
  internal(
    "_nearest_player",
    "The closest player within a distance.",
    [mover, number("within").optional(Infinity)],
    client.field().orNull(),
    (_frame, self, within) => nearestPlayer(self, within) ?? null,
  ),
  internal(
    "_hold_grid",
    "Keeps an NPC from walking its grid, or lets it go on.",
    [mover, boolean("held")],
    undefined,
    ({ zone }, self, isHeld) => zone.jobs.moveReports.holdGrid(self, isHeld),
  ),
  internal(
    "_players_in",
    "The players in an area, by its name or id.",
    [text("area")],
    list("", client.field()),
    ({ zone }, area) => playersIn(zone, area),
  ),
  internal("_carries", "Whether a mob has an item.", [mover, itemField("item")], boolean(), (_frame, self, item) =>
    carries(self, item),
  ),
  internal(
    "_item_name",
    "An item's name.",
    [itemField("item")],
    text(),
    ({ zone }, item) => zone.world.lookup.itemType(item).name,
  ),
  internal("_access_of", "A mob's access codes.", [mover], list("", text()), (_frame, self) => [...accessOf(self)]),
  internal(
    "_door_access",
    "What a door requires.",
    [door.field("door")],
    data(),
    (_frame, { access }) => access as string[],
  ),
  internal(
    "_grant_access",
    "Gives or takes back codes.",
    [mover, list("codes", text()), boolean("granted")],
    undefined,
    (_frame, self, codes, isGranted) => grantAccess(self, codes, isGranted),
  ),
];
