// A* over the corners of boxes. A box's corners join the search only once it has been in the way,
// and a line is tested only when it is the best one left, so open ground costs next to nothing.

import type { Box } from "../world/places/box-index.ts";
import { distance, type Point } from "../world/position.ts";
import { cornersOf, touches } from "./geometry.ts";

interface Corner {
  readonly at: Point;
  readonly toGoal: number;
  /** Set once the way to it is known. */
  travelled: number | undefined;
  previous: Corner | undefined;
}

interface Line {
  readonly from: Corner;
  readonly to: Corner;
  readonly travelled: number;
  readonly estimate: number;
}

export interface Search {
  /** The corners after the start, ending with the goal. Undefined if there is no way, or none was found in time. */
  readonly path: Point[] | undefined;
  readonly work: number;
}

const WORK_PER_LINE = 8;

/** A binary heap, least estimate first. */
class LineHeap {
  private readonly heap: Line[] = [];

  push(line: Line): void {
    const { heap } = this;
    let hole = heap.length;
    for (let parent = (hole - 1) >> 1; hole > 0 && heap[parent]!.estimate > line.estimate; parent = (hole - 1) >> 1) {
      heap[hole] = heap[parent]!;
      hole = parent;
    }
    heap[hole] = line;
  }

  pop(): Line | undefined {
    const { heap } = this;
    const [best] = heap;
    const last = heap.pop();
    if (heap.length === 0) return best;
    let hole = 0;
    for (let child = 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length && heap[child + 1]!.estimate < heap[child]!.estimate) child++;
      if (heap[child]!.estimate >= last!.estimate) break;
      heap[hole] = heap[child]!;
      hole = child;
    }
    heap[hole] = last!;
    return best;
  }
}

function wayTo(end: Corner): Point[] {
  const way: Point[] = [];
  for (let corner = end; corner.previous; corner = corner.previous) way.push(corner.at);
  return way.reverse();
}

export function findPath(start: Point, goal: Point, boxes: readonly Box[], mostWork: number): Search {
  const corner = (at: Point): Corner => ({ at, toGoal: distance(at, goal), travelled: undefined, previous: undefined });
  const end = corner(goal);
  const reached: Corner[] = [];
  const open = new Set([end]);
  const met = new Set<Box>();
  const lines = new LineHeap();
  let work = 0;
  const propose = (from: Corner, to: Corner): void => {
    const travelled = from.travelled! + distance(from.at, to.at);
    lines.push({ from, to, travelled, estimate: travelled + to.toGoal });
    work += WORK_PER_LINE;
  };
  const reach = (at: Corner, travelled: number, previous: Corner | undefined): void => {
    Object.assign(at, { travelled, previous });
    open.delete(at);
    reached.push(at);
    for (const next of open) propose(at, next);
  };
  const meet = (box: Box): void => {
    met.add(box);
    for (const next of cornersOf(box, start.z).map(corner)) {
      open.add(next);
      for (const from of reached) propose(from, next);
    }
  };
  reach(corner(start), 0, undefined);
  for (let line = lines.pop(); line && work <= mostWork; line = lines.pop()) {
    const { from, to, travelled } = line;
    if (to.travelled !== undefined) continue;
    work += boxes.length;
    const inTheWay = boxes.filter((box) => touches(box, from.at, to.at));
    for (const box of inTheWay) if (!met.has(box)) meet(box);
    if (inTheWay.length > 0) continue;
    reach(to, travelled, from);
    if (to === end) return { path: wayTo(end), work };
  }
  return { path: undefined, work };
}
