import type { Box } from "../world/places/box-index.ts";
import type { Point } from "../world/position.ts";

/** Whether a straight line touches a box, seen from above. Touching counts, so boxes side by side leave no seam. */
export function touches(box: Box, from: Point, to: Point): boolean {
  const { min_x, max_x, min_y, max_y } = box;
  if (Math.max(from.x, to.x) < min_x || Math.min(from.x, to.x) > max_x) return false;
  if (Math.max(from.y, to.y) < min_y || Math.min(from.y, to.y) > max_y) return false;
  if (Math.max(from.z, to.z) < box.min_z || Math.min(from.z, to.z) > box.max_z) return false;
  // What is left to ask is whether the box's corners lie on both sides of the line.
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const side = dx * ((min_y + max_y) / 2 - from.y) - dy * ((min_x + max_x) / 2 - from.x);
  return 2 * Math.abs(side) <= Math.abs(dx) * (max_y - min_y) + Math.abs(dy) * (max_x - min_x);
}

/** How far from a wall a path keeps. */
const CLEARANCE = 0.25;

/** Where a path can turn around a box. */
export function cornersOf({ min_x, max_x, min_y, max_y }: Box, z: number): Point[] {
  return [min_x - CLEARANCE, max_x + CLEARANCE].flatMap((x) => [
    { x, y: min_y - CLEARANCE, z },
    { x, y: max_y + CLEARANCE, z },
  ]);
}
