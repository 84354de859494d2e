// The ways of taking a step. The host does the geometry and the moving.

import { isEntity } from "../shared/checks.ts";
import { SECOND } from "../shared/job.ts";
import { BLOCKED, DETOUR, FORCED, IF_CLEAR, MOVED, SLIDE, STRAIGHT, THERE } from "../shared/protocol.ts";
import { type Direction, distanceTo, type Goal, type Point, pointOf, unitVector } from "./places.ts";

export interface Gait {
  readonly kind: string;
  readonly goal?: Goal;
  /** The corners that are still ahead. */
  readonly route?: readonly Point[];
  /** Tries a step of `length`, and says what came of it. */
  take(length: number, isForced: boolean): number;
  /** After a step that moved: the step to repeat until it arrives or is stopped, if it is that simple. */
  course?(isForced: boolean): Course | undefined;
}

export type Course = readonly [goal: Goal, within: number, mode: number];

/** A path is worked out at most this often: to follow a goal that moves, or to try again after finding none. */
const REPLAN_AFTER = SECOND;

function stepToward(mob: Mob, goal: Goal, length: number, within: number, mode: number): number {
  if (isEntity(goal)) return quest._step_toward(mob, length, within, mode, goal);
  return quest._step_toward(mob, length, within, mode, undefined, goal.x, goal.y, goal.z);
}

function stepBy(mob: Mob, { x, y, z }: Required<Point>, length: number, isForced: boolean): number {
  return quest._step_by(mob, x * length, y * length, z * length, isForced ? FORCED : STRAIGHT);
}

export function inDirection(mob: Mob, direction: Direction): Gait {
  const unit = unitVector(direction);
  return { kind: "direction", take: (length, isForced) => stepBy(mob, unit, length, isForced) };
}

export function toward(kind: "approach" | "line", mob: Mob, goal: Goal, within: number): Gait {
  const mode = kind === "approach" ? SLIDE : STRAIGHT;
  const course = (isForced: boolean): Course => [goal, within, isForced ? FORCED : mode];
  return {
    kind,
    goal,
    course,
    take: (length, isForced) => stepToward(mob, goal, length, within, isForced ? FORCED : mode),
  };
}

export function away(mob: Mob, goal: Goal, safeAt: number): Gait {
  const take = (length: number, isForced: boolean): number => {
    if (distanceTo(mob, goal) >= safeAt) return THERE;
    const [own, { x, y }] = [pointOf(mob), pointOf(goal)];
    const unit = unitVector(own.x === x && own.y === y ? "north" : { x: own.x - x, y: own.y - y });
    return quest._step_by(mob, unit.x * length, unit.y * length, 0, isForced ? FORCED : SLIDE);
  };
  return { kind: "flee", goal, take };
}

/** A step that would leave the circle around `home` goes towards its middle instead. */
export function atRandom(mob: Mob, directions: readonly Direction[], home: Point, radius: number): Gait {
  const units = directions.map(unitVector);
  const take = (length: number, isForced: boolean): number => {
    const unit = units[Math.floor(Math.random() * units.length)]!;
    const before = { x: home.x - unit.x * length, y: home.y - unit.y * length };
    if (radius === Infinity || distanceTo(mob, before) <= radius) return stepBy(mob, unit, length, isForced);
    const result = stepToward(mob, home, length, 0, isForced ? FORCED : SLIDE);
    return result === BLOCKED || result === THERE ? BLOCKED : MOVED;
  };
  return { kind: "random", take };
}

export function findRoute(mob: Mob, goal: Goal): Point[] | null {
  const { x, y, z } = pointOf(goal);
  return quest._find_path(mob, x, y, z) as Point[] | null;
}

export function aroundObstacles(mob: Mob, goal: Goal, within: number): Gait {
  const route: Point[] = [];
  let plannedAt = -Infinity;
  const replan = (): void => {
    const now = quest._now();
    if (now - plannedAt < REPLAN_AFTER) return;
    const found = findRoute(mob, goal);
    plannedAt = now;
    route.splice(0, route.length, ...(found?.slice(0, -1) ?? []));
  };
  const take = (length: number, isForced: boolean): number => {
    const direct = stepToward(mob, goal, length, within, isForced ? FORCED : IF_CLEAR);
    if (direct !== DETOUR) {
      if (route.length > 0) [route.length, plannedAt] = [0, -Infinity];
      return direct;
    }
    if (route.length === 0 || isEntity(goal)) replan();
    if (route.length === 0) return BLOCKED;
    const result = stepToward(mob, route[0]!, length, 0, STRAIGHT);
    if (result === BLOCKED) route.length = 0;
    else if (result !== MOVED) route.shift();
    return result === BLOCKED ? BLOCKED : MOVED;
  };
  const course = (isForced: boolean): Course | undefined => {
    if (route.length > 0) return isEntity(goal) ? undefined : [route[0]!, 0, STRAIGHT];
    // The way to a point was clear a step ago, and anything new in it will block a later step.
    return [goal, within, isForced ? FORCED : isEntity(goal) ? IF_CLEAR : STRAIGHT];
  };
  return { kind: "path", goal, route, take, course };
}

export const STANDING: Gait = { kind: "freeze", take: (): number => BLOCKED };
