import * as check from "../shared/checks.ts";

/** Without `z`, the mover keeps its height. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

export type Goal = Mob | Point;

const DIAGONAL = Math.SQRT1_2;
const COMPASS = {
  north: { x: 0, y: 1 },
  northeast: { x: DIAGONAL, y: DIAGONAL },
  east: { x: 1, y: 0 },
  southeast: { x: DIAGONAL, y: -DIAGONAL },
  south: { x: 0, y: -1 },
  southwest: { x: -DIAGONAL, y: -DIAGONAL },
  west: { x: -1, y: 0 },
  northwest: { x: -DIAGONAL, y: DIAGONAL },
} as const;

/** North is +y and east is +x. Of a vector, only the direction counts. */
export type Direction = keyof typeof COMPASS | Point;

export const COMPASS_POINTS = Object.keys(COMPASS) as (keyof typeof COMPASS)[];

export function checkPoint(what: string, value: unknown, wanted: string = "a point such as { x: 10, y: 20 }"): void {
  const { x, y, z = 0 } = (value ?? {}) as Point;
  if (![x, y, z].every(Number.isFinite)) check.refuse(what, wanted, value);
}

export function checkGoal(what: string, goal: unknown): void {
  if (check.isMob(goal)) check.checkMob(what, goal);
  else checkPoint(what, goal, "an NPC, a player or a point such as { x: 10, y: 20 }");
}

export function checkDirection(what: string, direction: unknown): void {
  if (typeof direction === "string") check.oneOf(COMPASS_POINTS)(what, direction);
  else checkPoint(what, direction, 'a direction such as "north" or { x: 1, y: 2 }');
  if (Number.isNaN(unitVector(direction as Direction).x))
    throw new Error(`${what} has no length, so it points nowhere.`);
}

export function unitVector(direction: Direction): Required<Point> {
  const { x, y, z = 0 } = typeof direction === "string" ? (COMPASS[direction] as Point) : direction;
  const length = typeof direction === "string" ? 1 : Math.sqrt(x * x + y * y + z * z);
  return { x: x / length, y: y / length, z: z / length };
}

/** Where it is now, as a copy. */
export function pointOf(goal: Goal): Point {
  return check.isEntity(goal)
    ? { x: goal.GetX(), y: goal.GetY(), z: goal.GetZ() }
    : { x: goal.x, y: goal.y, z: goal.z };
}

export function distanceTo(mob: Mob, goal: Goal): number {
  return check.isEntity(goal) ? quest._distance(mob, goal) : quest._distance(mob, undefined, goal.x, goal.y, goal.z);
}

/** A straight line's length. */
export function distance_between(mob: Mob, goal: Goal): number {
  // The host's own checks are enough, and this is called on every tick of every AI.
  if (!check.isEntity(mob) || typeof goal !== "object" || goal === null) {
    check.checkMob('distance_between: "mob"', mob);
    checkGoal('distance_between: "goal"', goal);
  }
  return distanceTo(mob, goal);
}

/** The closest player, at most `within` away. */
export function nearest_player(mob: Mob, within: number = Infinity): Client | null {
  if (!check.isEntity(mob)) check.checkMob('nearest_player: "mob"', mob);
  if (!(within >= 0)) check.limit('nearest_player: "within"', within);
  return quest._nearest_player(mob, within === Infinity ? undefined : within);
}
