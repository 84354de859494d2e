import { Task } from "../../base/scheduler.ts";
import type { Mob, Position } from "../world/mob.ts";
import type { Zone } from "../world/zone.ts";

const REPORT_EVERY = 500;
const HUNDREDTHS = 100;

function rounded(value: number): number {
  return Math.round(value * HUNDREDTHS) / HUNDREDTHS || 0;
}

/** Tells the game where move loops have taken their movers: twice a second rather than at every step. */
export class MoveReports extends Task {
  private readonly moved: Set<Mob> = new Set();
  /** Where the game moves them: the latest goal of each. */
  private readonly goals: Map<Mob, Position> = new Map();
  readonly held: Set<Mob> = new Set();

  constructor(readonly zone: Zone) {
    super();
  }

  note(mob: Mob): void {
    this.moved.add(mob);
    if (!this.isScheduled) this.zone.world.scheduler.schedule(this, REPORT_EVERY);
  }

  order(mob: Mob, goal: Position): void {
    this.goals.set(mob, goal);
    if (!this.isScheduled) this.zone.world.scheduler.schedule(this, REPORT_EVERY);
  }

  /** An NPC that has move loops leaves its grid until the last has ended. */
  holdGrid(mob: Mob, isHeld: boolean): void {
    const route = mob.asNpc?.route;
    if (isHeld && (route?.isScheduled || route?.isMoving)) {
      this.held.add(mob);
      route.pause(undefined);
    } else if (!isHeld && this.held.delete(mob)) route?.resume();
  }

  run(): void {
    const { world, name: zone } = this.zone;
    for (const { leftAt, name, id, position } of this.moved) {
      if (leftAt !== undefined) continue;
      const [x, y, z, h] = [rounded(position.x), rounded(position.y), rounded(position.z), rounded(position.h)];
      world.effects.push({ t: world.now, zone, effect: "moved", name, entity: id, x, y, z, h });
    }
    this.moved.clear();
    for (const [{ leftAt, name: on, id, asNpc }, { x, y, z, h }] of this.goals) {
      if (leftAt !== undefined) continue;
      const args = [x, y, z, h].map(rounded);
      world.effects.push({
        t: world.now,
        zone,
        effect: "call",
        name: "MoveTo",
        on,
        args,
        ...(asNpc && { entity: id }),
      });
    }
    this.goals.clear();
  }
}
