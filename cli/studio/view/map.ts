import { listJobs } from "../../../engine/core/modules/index.ts";
import type { Player, Zone } from "../../dev/prompt-state.ts";
import { shown } from "../entries.ts";
import type { Box, Ground, Path, Point, Scene, Thing } from "../protocol.ts";

type Mob = NonNullable<Player["target"]>;

const MOST_THINGS = 400;
const MOST_DESTINATIONS = 60;
const DEGREES_A_HEADING = 360 / 512;
const HUNDREDTHS = 100;

function rounded(value: number): number {
  return Math.round(value * HUNDREDTHS) / HUNDREDTHS;
}

function flat({ x, y }: Point): Point {
  return { x: rounded(x), y: rounded(y) };
}

function outline({ min_x, max_x, min_y, max_y }: Box): Box {
  return { min_x, max_x, min_y, max_y };
}

/** zone.yaml's, and those of the game data that someone starts out on. */
function gridsOf(zone: Zone): NonNullable<ReturnType<Zone["config"]["grids"]["get"]>>[] {
  const { grids, spawns } = zone.config;
  const ids = new Set([...grids.keys(), ...spawns.map(({ grid }) => grid)]);
  return [...ids].flatMap((id) => zone.world.lookup.grid(zone, id) ?? []);
}

export function groundOf(zone: Zone): Ground {
  const { borders, config, jobs } = zone;
  return {
    areas: Array.from(borders.areasById, ([id, { box }]) => ({
      ...outline(box),
      name: shown(config.areas.get(id)?.name ?? `area ${id}`),
    })),
    obstacles: jobs.terrain.all.filter(({ door }) => door === undefined).map(outline),
    grids: gridsOf(zone).map(({ type, waypoints }) =>
      [...waypoints, ...(type === "circular" ? waypoints.slice(0, 1) : [])].map(flat),
    ),
  };
}

function living(mob: Mob, you: Player | undefined): Thing {
  const { id, level, position, asNpc: npc } = mob;
  return {
    id,
    kind: npc ? "npc" : mob === you ? "you" : "player",
    name: shown(mob.alias ?? mob.name),
    address: npc ? mob.zone.entities.addressOf(npc) : mob.name,
    ...flat(position),
    level,
    health: rounded(mob.hp / mob.maxHp),
    facing: Math.round(position.h * DEGREES_A_HEADING),
    isHostile: npc?.isEngaged === true,
  };
}

function fixtures({ doors, entities, ground }: Zone): Thing[] {
  const thing = (kind: Thing["kind"], { id, name }: { id: number; name: string }, at: Point): Thing => ({
    id,
    kind,
    name: shown(name),
    ...flat(at),
  });
  return [
    ...Array.from(doors.values(), (door) => ({
      ...thing("door", door, door.state),
      isOpen: door.isOpen,
      use: { event: "door", door: door.doorId },
    })),
    ...Array.from(ground.objects.values(), (object) => ({
      ...thing("object", object, object.position),
      use: object.objectId ? { event: "object", object: object.objectId } : { event: "pickup", item: object.itemId },
    })),
    ...Array.from(entities.corpses.values(), (corpse) => ({
      ...thing("corpse", corpse, corpse.position),
      use: { event: "loot", npc: corpse.label ?? corpse.ownerName },
    })),
  ];
}

/** Where each of `mobs` is heading, by a script's order or a move loop. */
function destinationsOf(zone: Zone, mobs: readonly Mob[]): Path[] {
  const ids = new Set(mobs.slice(0, MOST_DESTINATIONS).map(({ id }) => id));
  const loops = listJobs(zone, ({ kind, watched }) => kind === "move loop" && ids.has(watched[0]?.id ?? 0));
  const ways = loops
    .filter(({ details }) => details.status === "running")
    .map(({ subjectId, details }) => ({
      mob: zone.entities.mobs.get(subjectId),
      rest: ((details.path ?? []) as [number, number][]).map(([x, y]) => ({ x, y })),
    }));
  for (const mob of mobs) {
    const route = mob.asNpc?.route;
    if (route?.isMoving && route.destination) ways.push({ mob, rest: [route.destination] });
  }
  return ways.flatMap(({ mob, rest }) => (mob && rest.length > 0 ? [[mob.position, ...rest].map(flat)] : []));
}

function nearest<T>(all: readonly T[], placeOf: (each: T) => Point, centre: Point): T[] {
  const away = (each: T): number => Math.hypot(placeOf(each).x - centre.x, placeOf(each).y - centre.y);
  return all
    .map((each) => ({ each, away: away(each) }))
    .sort((a, b) => a.away - b.away)
    .slice(0, MOST_THINGS)
    .map(({ each }) => each);
}

export function sceneOf(zone: Zone, you: Player | undefined, target: Mob | undefined): Scene {
  const centre = you?.position ?? zone.config.safe_point;
  const everyone = [...zone.entities.mobs.values()].filter((mob) => mob !== zone.controller);
  const others = fixtures(zone);
  const mobs = [...new Set([you ?? [], target ?? [], nearest(everyone, (mob) => mob.position, centre)].flat())];
  const things = [...mobs.map((mob) => living(mob, you)), ...nearest(others, (thing) => thing, centre)];
  return {
    things: things.sort((a, b) => a.id - b.id),
    unshown: Math.max(0, everyone.length + others.length - things.length),
    proximities: mobs.flatMap(({ asNpc }) => (asNpc?.proximity ? outline(asNpc.proximity.box) : [])),
    destinations: destinationsOf(zone, mobs),
  };
}
