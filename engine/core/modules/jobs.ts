import { DELETING, HEARS_LEAVING, LASTING, LEAVING, SCOPED } from "../../guest/shared/protocol.ts";
import type { GuestRef } from "../../sandbox/index.ts";
import { type Activity, endAll } from "../runtime/activity.ts";
import { Frame } from "../runtime/frame.ts";
import { untilNextTick } from "../world/delays.ts";
import type { Entity } from "../world/entity.ts";
import { Listener, notify } from "../world/listeners.ts";
import type { Zone } from "../world/zone.ts";
import { Job, moduleFrame } from "./job.ts";
import { MoveReports } from "./move-reports.ts";
import type { StepGroup } from "./step-group.ts";
import { Terrain } from "./terrain.ts";

/** The id of a job whose owner or script had already gone. */
const STILLBORN = 0;

function frameFor(caller: Frame, owner: Entity | undefined, flags: number): Frame {
  if (flags & LASTING) return moduleFrame(caller.zone, caller);
  if (!(flags & SCOPED)) return caller;
  const self = owner ?? caller.self;
  return new Frame(caller.script, caller.event, self, caller.other === self ? caller.npc : caller.other, caller.values);
}

/** A zone's jobs. */
export class Jobs {
  readonly byId: Map<number, Job> = new Map();
  /** The entities whose `deleting` signal or clean-up is running. */
  readonly leaving: Set<Entity> = new Set();
  /** How many entities have left, so that a module can tell when to look for them in its data. */
  departures: number = 0;
  /** The sleepers of a zone that has no players. */
  readonly dormant: Set<Job> = new Set();
  readonly stepGroups: Map<string, StepGroup> = new Map();
  readonly terrain: Terrain;
  readonly moveReports: MoveReports;
  private readonly watchers: Map<Entity, Set<Job>> = new Map();
  private lastId: number = STILLBORN;

  constructor(private readonly zone: Zone) {
    this.terrain = new Terrain(zone);
    this.moveReports = new MoveReports(zone);
  }

  /** Only a scoped job can have another `owner` than the caller's. */
  start(caller: Frame, kind: string, fn: GuestRef, flags: number, owner: Entity | undefined): number {
    const job = new Job(frameFor(caller, owner, flags), kind, fn, ++this.lastId, (flags & HEARS_LEAVING) !== 0);
    if (!job.isActive) return STILLBORN;
    this.byId.set(job.id, job);
    job.hasScope = (flags & SCOPED) !== 0;
    if (job.hasScope) job.frame.scope = new Set();
    if (owner) this.watch(job, owner);
    return job.id;
  }

  watch(job: Job, entity: Entity): void {
    const watchers = this.watchers.get(entity) ?? new Set();
    if (watchers.has(job)) return;
    this.watchers.set(entity, watchers.add(job));
    job.watched.push(entity);
  }

  forget(job: Job): void {
    this.byId.delete(job.id);
    this.dormant.delete(job);
    this.terrain.remove(job);
    for (const entity of job.watched) {
      const watchers = this.watchers.get(entity);
      if (watchers?.delete(job) && watchers.size === 0) this.watchers.delete(entity);
    }
  }

  /** An upgrade ends move loops without their module's knowing. Their NPCs go back to their grids. */
  releaseIdleGrids(): void {
    for (const mob of this.moveReports.held) {
      const jobs = [...(this.watchers.get(mob) ?? [])];
      if (!jobs.some(({ kind }) => kind === "move loop")) this.moveReports.holdGrid(mob, false);
    }
  }

  /** A player has arrived. */
  rouse(): void {
    for (const job of this.dormant) this.zone.world.scheduler.repeat(job.task, untilNextTick(this.zone.world.now));
    this.dormant.clear();
  }

  /** While an entity can still be used: its `deleting` signal, then its timers, then its components and the rest. */
  bidFarewell(entity: Entity): void {
    if (this.leaving.has(entity)) return;
    if (entity.listeners?.has(DELETING) || this.watchers.has(entity)) this.cleanUp(entity);
    this.departures++;
  }

  private cleanUp(entity: Entity): void {
    const { runner } = this.zone;
    const watching = (): Job[] => [...(this.watchers.get(entity) ?? [])];
    const scope = runner.openScope();
    this.leaving.add(entity);
    notify(entity, DELETING, []);
    // Its listeners stay to the end, and its jobs that want to hear of it get their turn.
    const isTimer = (each: Activity): boolean => !(each instanceof Job ? each.hearsLeaving : each instanceof Listener);
    endAll([...(entity.activities ?? []), ...watching()].filter(isTimer));
    for (const job of watching()) if (job.isActive) job.call([LEAVING, entity]);
    for (const job of watching()) job.end();
    runner.closeScope(scope);
    this.leaving.delete(entity);
  }
}
