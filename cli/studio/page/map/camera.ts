import type { Box, Point } from "../../protocol.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The place in the middle of the map, and the pixels to a unit. North, where y grows, is up. */
export interface Camera extends Point {
  readonly scale: number;
}

const MARGIN = 48;
/** In units: a zone with one player in it is not shown larger than this. */
const SMALLEST_VIEW = 56;
const LEAST_SCALE = 1e-4;
const MOST_SCALE = 100;
const GRID_PIXELS = 44;

export function cornersOf({ min_x, max_x, min_y, max_y }: Box): Point[] {
  return [
    { x: min_x, y: min_y },
    { x: max_x, y: max_y },
  ];
}

function bounded(scale: number): number {
  return Math.max(LEAST_SCALE, Math.min(MOST_SCALE, scale));
}

export function fitting(points: readonly Point[], { width, height }: Size): Camera {
  const span = (axis: "x" | "y"): { middle: number; length: number } => {
    const values = points.length > 0 ? points.map((point) => point[axis]) : [0];
    const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    return { middle: (low + high) / 2, length: Math.max(SMALLEST_VIEW, high - low) };
  };
  const [x, y] = [span("x"), span("y")];
  const scale = Math.min((width - 2 * MARGIN) / x.length, (height - 2 * MARGIN) / y.length);
  return { x: x.middle, y: y.middle, scale: bounded(scale) };
}

export function toScreen({ x, y, scale }: Camera, { width, height }: Size, point: Point): Point {
  return { x: width / 2 + (point.x - x) * scale, y: height / 2 - (point.y - y) * scale };
}

export function toWorld({ x, y, scale }: Camera, { width, height }: Size, pixel: Point): Point {
  return { x: x + (pixel.x - width / 2) / scale, y: y - (pixel.y - height / 2) / scale };
}

export function isInSight(camera: Camera, size: Size, point: Point, inset: number = MARGIN / 2): boolean {
  const { x, y } = toScreen(camera, size, point);
  return x >= inset && x <= size.width - inset && y >= inset && y <= size.height - inset;
}

/** Closer by `factor`, with `fixed` staying where it is on the screen. */
export function zoomed(camera: Camera, factor: number, fixed: Point = camera): Camera {
  const scale = bounded(camera.scale * factor);
  const along = (axis: "x" | "y"): number => fixed[axis] + ((camera[axis] - fixed[axis]) * camera.scale) / scale;
  return { x: along("x"), y: along("y"), scale };
}

/** The units between two grid lines: 1, 2 or 5 times a power of ten. */
export function gridStep({ scale }: Camera): number {
  const least = GRID_PIXELS / scale;
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least)!;
}
