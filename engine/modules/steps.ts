// One step of a move loop.

import { ANY_HEIGHT } from "../config/zone-config.ts";
import { BLOCKED, DETOUR, FORCED, IF_CLEAR, MOVED, REACHED, SLIDE, THERE } from "../guest/shared/protocol.ts";
import type { Mob } from "../world/mob.ts";
import { type Box, contains } from "../world/places/box-index.ts";
import type { Player } from "../world/player.ts";
import { distance, headingTo, type Point } from "../world/position.ts";
import { mayPass } from "./access.ts";
import { touches } from "./geometry.ts";
import { findPath } from "./path.ts";

/** Sums of steps are not exact. */
const SLACK = 1e-9;
/** A search may use this share of a handler's fuel. */
const SEARCH_SHARE = 0.25;
const WORK_PER_FUEL = 4;
/** Sliding along a wall must gain at least this share of a step, or the mover is stuck. */
const LEAST_SLIDE = 0.05;
const NO_BOXES: readonly Box[] = [];

/** From the ends of its spans on x, y and perhaps z, in either order. */
export function boxOf([x1 = 0, x2 = 0, y1 = 0, y2 = 0, z1 = -ANY_HEIGHT, z2 = ANY_HEIGHT]: readonly number[]): Box {
  const { min, max } = Math;
  return {
    min_x: min(x1, x2),
    max_x: max(x1, x2),
    min_y: min(y1, y2),
    max_y: max(y1, y2),
    min_z: min(z1, z2),
    max_z: max(z1, z2),
  };
}

/** What can stop a mob. It can always walk out of a box that it is in. */
function obstaclesTo(mob: Mob, at: Point): readonly Box[] {
  const { config, jobs, runner } = mob.zone;
  const count = config.obstacles.length + jobs.obstacles.size;
  if (count === 0) return NO_BOXES;
  runner.charge(count);
  const boxes: Box[] = [];
  for (const box of config.obstacles) {
    if (!contains(box, at) && (box.door === undefined || !mayPass(mob, box.door))) boxes.push(box);
  }
  for (const box of jobs.obstacles.values()) if (!contains(box, at)) boxes.push(box);
  return boxes;
}

function isFree(boxes: readonly Box[], from: Point, to: Point): boolean {
  return !boxes.some((box) => touches(box, from, to));
}

/** A goal inside a box, such as an altar, is approached as far as the box allows. */
function besides(boxes: readonly Box[], goal: Point): readonly Box[] {
  return boxes.filter((box) => !contains(box, goal));
}

function slide(boxes: readonly Box[], from: Point, to: Point): Point | undefined {
  const least = LEAST_SLIDE * distance(from, to);
  const along = [
    { ...to, y: from.y },
    { ...to, x: from.x },
  ].sort((a, b) => distance(from, b) - distance(from, a));
  return along.find((point) => distance(from, point) >= least && isFree(boxes, from, point));
}

function place(mob: Mob, from: Point, { x, y, z }: Point): void {
  const h = x === from.x && y === from.y ? mob.position.h : headingTo(from, x, y);
  mob.zone.jobs.traffic.note(mob);
  mob.moveTo({ x, y, z, h });
}

function go(mob: Mob, from: Point, to: Point, boxes: readonly Box[], mode: number): Point | undefined {
  const end = isFree(boxes, from, to) ? to : mode === SLIDE ? slide(boxes, from, to) : undefined;
  if (end) place(mob, from, end);
  return end;
}

export function stepBy(mob: Mob, x: number, y: number, z: number, mode: number): number {
  if (!mob.isAlive) return BLOCKED;
  const from = mob.position;
  const to = { x: from.x + x, y: from.y + y, z: from.z + z };
  return go(mob, from, to, mode === FORCED ? NO_BOXES : obstaclesTo(mob, from), mode) ? MOVED : BLOCKED;
}

/** Moves up to `length` towards a goal, and no closer than `within`. */
export function stepToward(mob: Mob, goal: Point, length: number, within: number, mode: number): number {
  if (!mob.isAlive) return BLOCKED;
  const from = mob.position;
  const away = distance(from, goal);
  if (away <= within + SLACK) return THERE;
  const boxes = mode === FORCED ? NO_BOXES : obstaclesTo(mob, from);
  if (mode === IF_CLEAR && boxes.length > 0 && !isFree(besides(boxes, goal), from, goal)) return DETOUR;
  const isLast = away - within <= length + SLACK;
  const left = (isLast ? within : away - length) / away;
  const to = {
    x: goal.x + (from.x - goal.x) * left,
    y: goal.y + (from.y - goal.y) * left,
    z: goal.z + (from.z - goal.z) * left,
  };
  const end = go(mob, from, to, boxes, mode);
  return end === undefined ? BLOCKED : isLast && end === to ? REACHED : MOVED;
}

export interface Cruise {
  readonly mob: Mob;
  readonly goal: Mob | Point;
  readonly length: number;
  readonly within: number;
  readonly mode: number;
}

/** Takes one more step of a cruise. False leaves that step to the module: it would arrive, or something is in the way. */
export function cruiseOn({ mob, goal, length, within, mode }: Cruise): boolean {
  const point = "position" in goal ? goal.position : goal;
  return (
    distance(mob.position, point) - within > length + SLACK && stepToward(mob, point, length, within, mode) === MOVED
  );
}

export function pathFor(mob: Mob, goal: Point): Point[] | undefined {
  const { runner } = mob.zone;
  const from = mob.position;
  const mostWork = runner.limits.fuel * SEARCH_SHARE * WORK_PER_FUEL;
  const { path, work } = findPath(from, goal, besides(obstaclesTo(mob, from), goal), mostWork);
  runner.charge(Math.ceil(work / WORK_PER_FUEL));
  return path;
}

/** Of equally close ones, the first to have arrived. */
export function nearestPlayer(mob: Mob, within: number): Player | undefined {
  const { entities, runner } = mob.zone;
  const { position } = mob;
  runner.charge(entities.players.size);
  let nearest: Player | undefined;
  let least = Infinity;
  for (const player of entities.players) {
    const away = distance(position, player.position);
    if (player !== mob && away <= within && away < least) [nearest, least] = [player, away];
  }
  return nearest;
}
