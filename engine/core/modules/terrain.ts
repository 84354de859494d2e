import { ANY_HEIGHT, type ZoneConfig } from "../../protocol/config/zone-config.ts";
import type { Mob } from "../world/mob.ts";
import { type Box, BoxIndex, contains, type Placed } from "../world/places/box-index.ts";
import type { Point } from "../world/position.ts";
import type { Zone } from "../world/zone.ts";
import { mayPass } from "./access.ts";
import type { Job } from "./job.ts";

export interface Obstacle extends Box {
  readonly door?: number | undefined;
}

/** An obstacle, under a box that takes in all that is near it. */
export interface IndexedObstacle extends Placed {
  readonly obstacle: Obstacle;
}

/** A step or a look that is no longer than this meets only the obstacles nearby, however many the zone has. */
const NEARBY = 16;
export const NO_BOXES: readonly Box[] = [];

/** From the ends of its spans on x, y and perhaps z, in either order. */
export function boxOf(
  [x1 = 0, x2 = 0, y1 = 0, y2 = 0, z1 = -ANY_HEIGHT, z2 = ANY_HEIGHT]: readonly number[],
  margin: number = 0,
): Box {
  const low = (a: number, b: number): number => Math.min(a, b) - margin;
  const high = (a: number, b: number): number => Math.max(a, b) + margin;
  return {
    min_x: low(x1, x2),
    max_x: high(x1, x2),
    min_y: low(y1, y2),
    max_y: high(y1, y2),
    min_z: low(z1, z2),
    max_z: high(z1, z2),
  };
}

/** A zone's obstacles: those of zone.yaml, and those that scripts have added. */
export class Terrain {
  private readonly index: BoxIndex<IndexedObstacle> = new BoxIndex();
  private readonly added: Map<Job, IndexedObstacle> = new Map();
  private described: readonly IndexedObstacle[] = [];
  private describedBy: ZoneConfig | undefined = undefined;
  private nextAge: number = 0;

  constructor(private readonly zone: Zone) {}

  get all(): Obstacle[] {
    return [...this.zone.config.obstacles, ...Array.from(this.added.values(), ({ obstacle }) => obstacle)];
  }

  add(job: Job, obstacle: Obstacle): void {
    this.remove(job);
    this.added.set(job, this.place(obstacle));
  }

  remove(job: Job): void {
    const entry = this.added.get(job);
    if (entry) this.index.remove(entry);
    this.added.delete(job);
  }

  /** At least those that can stop a mob within `reach` of a point. It can always walk out of a box that it is in. */
  obstaclesTo(mob: Mob, at: Point, reach: number): readonly Box[] {
    if (this.describedBy !== this.zone.config) this.syncWithFiles(this.zone.config);
    if (this.index.isEmpty) return NO_BOXES;
    const candidates = reach > NEARBY ? this.all : this.index.around(at).map(({ obstacle }) => obstacle);
    this.zone.runner.charge(candidates.length);
    return candidates.filter((box) => !contains(box, at) && (box.door === undefined || !mayPass(mob, box.door)));
  }

  private syncWithFiles(config: ZoneConfig): void {
    for (const entry of this.described) this.index.remove(entry);
    this.described = config.obstacles.map((obstacle) => this.place(obstacle));
    this.describedBy = config;
  }

  private place(obstacle: Obstacle): IndexedObstacle {
    const { min_x, max_x, min_y, max_y, min_z, max_z } = obstacle;
    const entry = { obstacle, box: boxOf([min_x, max_x, min_y, max_y, min_z, max_z], NEARBY), age: this.nextAge++ };
    this.index.add(entry);
    return entry;
  }
}
