export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Never changed in place, so that an event can keep the position it began with. */
export interface Position extends Point {
  readonly h: number;
}

export const ORIGIN: Position = { x: 0, y: 0, z: 0, h: 0 };
const FULL_TURN = 512;

/** The position alone, of something that has more fields. */
export function positionOf({ x, y, z, h }: Position): Position {
  return { x, y, z, h };
}

export function distance(a: Point, b: Point): number {
  const [x, y, z] = [a.x - b.x, a.y - b.y, a.z - b.z];
  return Math.sqrt(x * x + y * y + z * z);
}

/** 0 faces along y, and 128 along x. */
export function headingTo(from: Point, x: number, y: number): number {
  const turns = Math.atan2(x - from.x, y - from.y) / (2 * Math.PI);
  return ((turns + 1) % 1) * FULL_TURN;
}
