// `questhost/movement`: loops that move an NPC or a player step by step.

import * as check from "../shared/checks.ts";
import { identityOf } from "../shared/identity.ts";
import { Job } from "../shared/job.ts";
import { aroundObstacles, atRandom, away, findRoute, type Gait, inDirection, STANDING, toward } from "./gaits.ts";
import { Loop, loopsOf } from "./loop.ts";
import { type MoveLoop, type MoveOptions, OPTIONS } from "./options.ts";
import { COMPASS_POINTS, checkDirection, checkGoal, type Direction, type Goal, type Point, pointOf } from "./places.ts";

export type { EndReason, MoveLoop, MoveOptions } from "./options.ts";
export { type Direction, distance_between, type Goal, nearest_player, type Point } from "./places.ts";

export interface GoalOptions extends MoveOptions {
  /** How close is close enough: unless set, 1 from an entity and 0 from a point. For `flee`, how far is far enough. */
  readonly distance?: number;
}

export interface LineOptions extends GoalOptions {
  /** It follows a target that moves. Otherwise it goes to where the target was. */
  readonly homing?: boolean;
}

export interface RandomOptions extends MoveOptions {
  /** The eight compass points unless set. */
  readonly directions?: readonly Direction[];
  /** It stays this close to where it began. */
  readonly radius?: number;
}

/** A box: the least and the most on each axis. Without `z`, it is of any height. */
export interface Box {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  readonly z?: readonly [number, number];
}

type Checks = Readonly<Record<string, check.Check>>;

const GOAL: Checks = { ...OPTIONS, distance: check.limit };
const LINE: Checks = { ...GOAL, homing: check.flag };
const RANDOM: Checks = { ...OPTIONS, directions: check.listOf(checkDirection), radius: check.limit };
/** The host takes no endless numbers, and no zone is this wide. */
const FARTHEST = 1e12;
const FREEZE_PRIORITY = 100;

function span(what: string, value: unknown): void {
  if (!Array.isArray(value) || value.length !== 2) check.refuse(what, "two numbers, such as [10, 20]", value);
  for (const end of value) check.number(what, end);
}

function checkCall(caller: string, mover: Mob, options: MoveOptions, checks: Checks): void {
  check.checkMob(`${caller}: "mover"`, mover);
  check.checkOptions(caller, options, checks);
}

function begin(mover: Mob, gait: Gait, options: MoveOptions, aim?: Goal | string): MoveLoop {
  const settings = JSON.stringify(Object.entries(options).sort());
  const identity = identityOf([quest._owner(), gait.kind, settings, check.isEntity(aim) ? aim : JSON.stringify(aim)]);
  return Loop.start(new Loop(mover, gait, { ...options }, identity));
}

/** An entity stays itself; a point is copied. */
function readGoal(caller: string, target: Goal): Goal {
  checkGoal(`${caller}: "target"`, target);
  return check.isEntity(target) ? target : pointOf(target);
}

function closeEnough(target: Goal, { distance }: GoalOptions): number {
  return Math.min(FARTHEST, distance ?? (check.isEntity(target) ? 1 : 0));
}

export function move_in_direction(mover: Mob, direction: Direction, options: MoveOptions = {}): MoveLoop {
  checkCall("move_in_direction", mover, options, OPTIONS);
  checkDirection('move_in_direction: "direction"', direction);
  return begin(mover, inDirection(mover, direction), options, direction);
}

/** Heads for the target, sliding along what is in the way. */
export function approach(mover: Mob, target: Goal, options: GoalOptions = {}): MoveLoop {
  checkCall("approach", mover, options, GOAL);
  const goal = readGoal("approach", target);
  return begin(mover, toward("approach", mover, goal, closeEnough(goal, options)), options, goal);
}

export function flee(mover: Mob, target: Goal, options: GoalOptions = {}): MoveLoop {
  checkCall("flee", mover, options, GOAL);
  const goal = readGoal("flee", target);
  return begin(mover, away(mover, goal, options.distance ?? Infinity), options, goal);
}

/** Goes straight, and stands at what is in the way. */
export function move_in_line(mover: Mob, target: Goal, options: LineOptions = {}): MoveLoop {
  checkCall("move_in_line", mover, options, LINE);
  const given = readGoal("move_in_line", target);
  const goal = options.homing ? given : pointOf(given);
  return begin(mover, toward("line", mover, goal, closeEnough(goal, options)), options, goal);
}

export function move_randomly(mover: Mob, options: RandomOptions = {}): MoveLoop {
  checkCall("move_randomly", mover, options, RANDOM);
  const { directions = COMPASS_POINTS, radius = Infinity } = options;
  if (directions.length === 0) throw new Error('move_randomly: "directions" is empty.');
  return begin(mover, atRandom(mover, directions, pointOf(mover), radius), options);
}

/** Takes the shortest way around obstacles, and waits while there is none. */
export function path_to(mover: Mob, target: Goal, options: GoalOptions = {}): MoveLoop {
  checkCall("path_to", mover, options, GOAL);
  const goal = readGoal("path_to", target);
  return begin(mover, aroundObstacles(mover, goal, closeEnough(goal, options)), options, goal);
}

/** Holds the mover still, by outranking its other loops. Its priority is 100 unless set. */
export function freeze(mover: Mob, options: MoveOptions = {}): MoveLoop {
  checkCall("freeze", mover, options, OPTIONS);
  return begin(mover, STANDING, { ...options, priority: options.priority ?? FREEZE_PRIORITY });
}

/** Oldest first. */
export function get_move_loops(mover: Mob): MoveLoop[] {
  check.checkEntity('get_move_loops: "mover"', mover);
  return [...loopsOf(mover)];
}

/** Stops all of a mover's loops. */
export function stop_moving(mover: Mob): void {
  check.checkEntity('stop_moving: "mover"', mover);
  for (const loop of loopsOf(mover)) loop.stop();
}

/** The corners of the shortest way, ending with the target; null if there is none. */
export function find_path(mover: Mob, target: Goal): Point[] | null {
  check.checkMob('find_path: "mover"', mover);
  return findRoute(mover, readGoal("find_path", target));
}

/** An obstacle besides those of zone.yaml. It lasts until it is removed, or its owner or script goes. */
export function add_obstacle(box: Box): { remove(): void } {
  check.checkOptions("add_obstacle", box, { x: span, y: span, z: span });
  span('add_obstacle: "x"', box.x);
  span('add_obstacle: "y"', box.y);
  const { x, y, z } = JSON.parse(JSON.stringify(box)) as Box;
  const job = new Job("obstacle", { details: () => ({ x, y, z }) });
  quest._job_obstruct(job.id, [...x, ...y, ...(z ?? [])]);
  return { remove: (): void => job.end() };
}
