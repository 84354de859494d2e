import type { Point } from "../position.ts";

/** Its faces count as inside. */
export interface Box {
  readonly min_x: number;
  readonly max_x: number;
  readonly min_y: number;
  readonly max_y: number;
  readonly min_z: number;
  readonly max_z: number;
}

export interface Placed {
  readonly box: Box;
  /** Older ones are told first. */
  readonly age: number;
}

const SMALLEST_CELL = 16;
const ROW_MIXER = 73_856_093;
const NOTHING: readonly never[] = [];

export function contains(box: Box, { x, y, z }: Point): boolean {
  return x >= box.min_x && x <= box.max_x && y >= box.min_y && y <= box.max_y && z >= box.min_z && z <= box.max_z;
}

/** Two cells may share a key: what is found is tested anyway. */
function cellKey(x: number, y: number, size: number): number {
  return (Math.imul(Math.floor(x / size), ROW_MIXER) + Math.floor(y / size)) | 0;
}

function cellSizeFor(box: Box): number {
  let size = SMALLEST_CELL;
  while (size < box.max_x - box.min_x || size < box.max_y - box.min_y) size *= 2;
  return size;
}

/** A box is no wider than its cells, so its corners lie in all the cells that it touches. */
function cellsOf({ min_x, max_x, min_y, max_y }: Box, size: number): number[] {
  return [
    cellKey(min_x, min_y, size),
    cellKey(min_x, max_y, size),
    cellKey(max_x, min_y, size),
    cellKey(max_x, max_y, size),
  ];
}

/** Finds the boxes around a point without looking at the others: a grid for each power of two of their sizes. */
export class BoxIndex<Entry extends Placed> {
  private readonly grids: Map<number, Map<number, Set<Entry>>> = new Map();

  get isEmpty(): boolean {
    return this.grids.size === 0;
  }

  add(entry: Entry): void {
    const size = cellSizeFor(entry.box);
    const grid = this.grids.get(size) ?? new Map<number, Set<Entry>>();
    this.grids.set(size, grid);
    for (const key of cellsOf(entry.box, size)) grid.set(key, (grid.get(key) ?? new Set()).add(entry));
  }

  remove(entry: Entry): void {
    const size = cellSizeFor(entry.box);
    const grid = this.grids.get(size);
    if (!grid) return;
    for (const key of cellsOf(entry.box, size)) {
      if (grid.get(key)?.delete(entry) && grid.get(key)!.size === 0) grid.delete(key);
    }
    if (grid.size === 0) this.grids.delete(size);
  }

  /** Oldest first. */
  around(point: Point | undefined): readonly Entry[] {
    if (point === undefined || this.isEmpty) return NOTHING;
    const found: Entry[] = [];
    for (const [size, grid] of this.grids) {
      for (const entry of grid.get(cellKey(point.x, point.y, size)) ?? NOTHING) {
        if (contains(entry.box, point)) found.push(entry);
      }
    }
    return found.sort((a, b) => a.age - b.age);
  }

  /** Those that are around one point and not around the other. */
  aroundOnly(inside: Point | undefined, outside: Point | undefined): readonly Entry[] {
    const found = this.around(inside);
    return outside === undefined || found.length === 0 ? found : found.filter(({ box }) => !contains(box, outside));
  }
}
