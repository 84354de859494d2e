// One step of a move loop.

import { BLOCKED, DETOUR, FORCED, IF_CLEAR, MOVED, REACHED, SLIDE, THERE } from "../../guest/shared/protocol.ts";
import type { Mob } from "../world/mob.ts";
import { type Box, contains } from "../world/places/box-index.ts";
import type { Player } from "../world/player.ts";
import { distance, headingTo, type Point } from "../world/position.ts";
import { touches } from "./geometry.ts";
import { findPath } from "./path.ts";
import { NO_BOXES } from "./terrain.ts";

/** Sums of steps are not exact. */
const SLACK = 1e-9;
/** A search may use this share of a handler's fuel. */
const SEARCH_SHARE = 0.25;
const WORK_PER_FUEL = 4;
/** Sliding along a wall must gain at least this share of a step, or the mover is stuck. */
const LEAST_SLIDE = 0.05;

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
  mob.zone.jobs.moveReports.note(mob);
  mob.moveTo({ x, y, z, h });
}

/** Where the game moves everyone, a step is an order to it, and the game minds the walls. */
function order(mob: Mob, from: Point, { x, y, z }: Point): number {
  mob.zone.jobs.moveReports.order(mob, { x, y, z, h: headingTo(from, x, y) });
  return MOVED;
}

/** The point that has this share of the way to `goal` still to go. */
function short(from: Point, goal: Point, left: number): Point {
  return {
    x: goal.x + (from.x - goal.x) * left,
    y: goal.y + (from.y - goal.y) * left,
    z: goal.z + (from.z - goal.z) * left,
  };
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
  if (!mob.zone.world.config.simulate.movement) return order(mob, from, to);
  const boxes = mode === FORCED ? NO_BOXES : mob.zone.jobs.terrain.obstaclesTo(mob, from, distance(from, to));
  return go(mob, from, to, boxes, mode) ? MOVED : BLOCKED;
}

/** Moves up to `length` towards a goal, and no closer than `within`. */
export function stepToward(mob: Mob, goal: Point, length: number, within: number, mode: number): number {
  if (!mob.isAlive) return BLOCKED;
  const from = mob.position;
  const away = distance(from, goal);
  if (away <= within + SLACK) return THERE;
  const { movement, arrival_distance } = mob.zone.world.config.simulate;
  if (!movement) return away <= within + arrival_distance ? THERE : order(mob, from, short(from, goal, within / away));
  const boxes =
    mode === FORCED ? NO_BOXES : mob.zone.jobs.terrain.obstaclesTo(mob, from, mode === IF_CLEAR ? away : length);
  if (mode === IF_CLEAR && boxes.length > 0 && !isFree(besides(boxes, goal), from, goal)) return DETOUR;
  const isLast = away - within <= length + SLACK;
  const to = short(from, goal, (isLast ? within : away - length) / away);
  const end = go(mob, from, to, boxes, mode);
  return end === undefined ? BLOCKED : isLast && end === to ? REACHED : MOVED;
}

export interface Course {
  readonly mob: Mob;
  readonly goal: Mob | Point;
  readonly length: number;
  readonly within: number;
  readonly mode: number;
}

/** Takes one more step of a course. False leaves that step to the module: it would arrive, or something is in the way. */
export function stepOn({ mob, goal, length, within, mode }: Course): boolean {
  const point = "position" in goal ? goal.position : goal;
  return (
    distance(mob.position, point) - within > length + SLACK && stepToward(mob, point, length, within, mode) === MOVED
  );
}

export function pathFor(mob: Mob, goal: Point): Point[] | undefined {
  const { jobs, runner } = mob.zone;
  const from = mob.position;
  const mostWork = runner.limits.fuel * SEARCH_SHARE * WORK_PER_FUEL;
  const { path, work } = findPath(from, goal, besides(jobs.terrain.obstaclesTo(mob, from, Infinity), goal), mostWork);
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
