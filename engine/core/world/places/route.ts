import { SECOND } from "../../../base/input/duration.ts";
import { Task } from "../../../base/scheduler.ts";
import type { GridConfig } from "../../../protocol/config/zone-config.ts";
import { EVENT_WAYPOINT_ARRIVE, EVENT_WAYPOINT_DEPART } from "../../events/places.ts";
import type { Npc } from "../npc.ts";
import { distance, headingTo, type Position, positionOf } from "../position.ts";
import { depop } from "../spawning.ts";
import { TICK } from "../timers.ts";
import type { Zone } from "../zone.ts";

/** What `wp` is on arriving where a script sent it, as in EQEmu. */
const ERRAND = { onGrid: -1, offGrid: -2 } as const;

export interface Leg {
  readonly from: Position;
  readonly to: Position;
  readonly startedAt: number;
}

/** Where an NPC is walking. It costs one task for each leg and stop; positions in between are worked out on demand. */
export class Route extends Task {
  /** The game may know a grid that zone.yaml does not. The NPC then stands still here. */
  gridId: number = 0;
  /** What `SetGrid` has made its grid's number. The waypoints stay those of `gridId`. */
  private renumbered: number | undefined = undefined;
  /** The waypoint that it is at or heading for. */
  waypoint: number = 0;
  /** A place that a script has sent it to, which comes before its grid. */
  errand: Position | undefined = undefined;
  private leg: Leg | undefined = undefined;
  /** In place of a leg, where the game moves NPCs: it has been sent on its way, and its arrival is awaited. */
  private isAwaited: boolean = false;
  private isAtWaypoint: boolean = false;
  private isHeld: boolean = false;
  private direction: number = 1;
  /** Counts orders, so that one given by a waypoint's handler is not overruled. */
  private orders: number = 0;

  constructor(readonly npc: Npc) {
    super();
  }

  get zone(): Zone {
    return this.npc.zone;
  }

  get grid(): GridConfig | undefined {
    return this.zone.world.lookup.grid(this.zone, this.gridId);
  }

  /** As scripts see it: negative while it is held. */
  get gridNumber(): number {
    const number = this.renumbered ?? this.gridId;
    return this.isHeld ? -Math.abs(number) || 0 : number;
  }

  /** As scripts see it: negative on the way to where a script sent it. */
  get waypointNumber(): number {
    if (!this.errand) return this.waypoint;
    return this.gridId === 0 ? ERRAND.offGrid : ERRAND.onGrid;
  }

  get isMoving(): boolean {
    return this.leg !== undefined || this.isAwaited;
  }

  get destination(): Position | undefined {
    return this.errand ?? this.grid?.waypoints[this.waypoint];
  }

  /** Undefined while it stands still. */
  get position(): Position | undefined {
    if (!this.leg) return undefined;
    const { from, to, startedAt } = this.leg;
    const share = (this.npc.zone.world.now - startedAt) / (this.due - startedAt);
    const along = (axis: "x" | "y" | "z"): number => from[axis] + (to[axis] - from[axis]) * share;
    return { x: along("x"), y: along("y"), z: along("z"), h: from.h };
  }

  /** Grid 0 is none. */
  follow(gridId: number): void {
    this.gridId = gridId;
    this.renumbered = undefined;
    this.errand = undefined;
    this.direction = 1;
    this.headFor(0);
  }

  /** It starts no walk, but one that it has goes on only under a number above 0. */
  renumber(number: number): void {
    this.renumbered = number;
    if (this.gridId === 0) return;
    if (number <= 0) this.pause(undefined);
    else if (this.isHeld) this.resume();
  }

  headFor(waypoint: number): void {
    this.waypoint = waypoint;
    this.isAtWaypoint = false;
    this.resume();
  }

  /** The caller tells the game. */
  sendTo(position: Position): void {
    this.errand = position;
    if (this.zone.world.config.simulate.movement) {
      this.resume();
      return;
    }
    this.cancel();
    this.isHeld = false;
    this.isAwaited = true;
  }

  /** Whether the game's report of this place means that it has got where it was going. */
  endsAt(position: Position): boolean {
    const { destination, isAwaited, zone } = this;
    if (!isAwaited || !destination) return false;
    return distance(position, destination) <= zone.world.config.simulate.arrival_distance;
  }

  /** The game says that it has got where it was going. */
  finish(at: Position): void {
    const { runner } = this.zone;
    const scope = runner.openScope();
    this.cancel();
    this.arrive(at);
    runner.closeScope(scope);
  }

  /** Without a time, until `resume`. */
  pause(milliseconds: number | undefined): void {
    this.isHeld = milliseconds === undefined;
    if (this.halt() && milliseconds !== undefined) this.wake(milliseconds);
  }

  resume(): void {
    if (this.renumbered) this.renumbered = Math.abs(this.renumbered);
    this.isHeld = false;
    this.carryOn();
  }

  /** Goes on from where it is, after a fight or at a new speed. */
  carryOn(): void {
    if (!this.halt() || this.isHeld || this.npc.isEngaged) return;
    if (this.isAtWaypoint && !this.errand) this.wake(0);
    else this.setOff(this.npc.position);
  }

  /** Stops where it is. False if that raised an event whose handler removed it or gave it another order. */
  halt(): boolean {
    const { position } = this;
    this.cancel();
    const { orders } = this;
    if (position) this.npc.moveTo(position);
    return this.npc.isAlive && orders === this.orders;
  }

  cancel(): void {
    this.orders++;
    this.leg = undefined;
    this.isAwaited = false;
    this.npc.zone.world.scheduler.cancel(this);
  }

  restartFrom(position: Position): void {
    if (this.leg) this.setOff(position);
  }

  run(): void {
    const { npc } = this;
    const scope = npc.zone.runner.openScope();
    if (this.leg) this.arrive(this.leg.to);
    else if (this.isAtWaypoint && !this.errand && !npc.isEngaged) this.depart();
    else this.carryOn();
    npc.zone.runner.closeScope(scope);
  }

  private wake(delay: number): void {
    this.npc.zone.world.scheduler.schedule(this, delay);
  }

  private setOff(from: Position): void {
    const { npc, destination } = this;
    if (!destination) {
      this.cancel();
      return;
    }
    if (!this.zone.world.config.simulate.movement) {
      this.cancel();
      this.isAwaited = true;
      const { x, y, z, h } = destination;
      this.zone.forwardLasting("MoveTo", npc, [x, y, z, h]);
      return;
    }
    const length = distance(from, destination);
    const speed = npc.isRunning ? npc.type.run_speed : npc.type.walk_speed;
    const h = length === 0 ? from.h : headingTo(from, destination.x, destination.y);
    this.leg = { from: { ...from, h }, to: positionOf(destination), startedAt: npc.zone.world.now };
    // Never less than a tick, or a grid of equal points would keep time from passing.
    this.wake(Math.max(TICK, Math.round((length * SECOND) / speed)));
  }

  private arrive(at: Position): void {
    const { npc, orders, errand, grid, waypointNumber: wp } = this;
    this.leg = this.errand = undefined;
    this.isAtWaypoint = !errand;
    npc.moveTo(at);
    if (npc.isAlive) npc.zone.raise(EVENT_WAYPOINT_ARRIVE, npc, undefined, { wp });
    if (orders !== this.orders || !npc.isAlive || !grid) return;
    this.wake(grid.waypoints[wp]?.pause ?? 0);
  }

  private depart(): void {
    const { npc, grid, waypoint: wp } = this;
    if (!grid) return;
    if (grid.type.startsWith("one_way") && wp >= grid.waypoints.length - 1) {
      if (grid.type !== "one_way") depop(npc, grid.type === "one_way_repop");
      return;
    }
    const { orders } = this;
    this.waypoint = this.following(grid);
    this.isAtWaypoint = false;
    npc.zone.raise(EVENT_WAYPOINT_DEPART, npc, undefined, { wp });
    if (orders === this.orders && npc.isAlive) this.setOff(npc.position);
  }

  private following({ type, waypoints: { length } }: GridConfig): number {
    const { waypoint } = this;
    if (length === 1 || waypoint >= length) return 0;
    if (type === "random") return (waypoint + 1 + Math.floor(this.npc.zone.random.next() * (length - 1))) % length;
    if (type !== "patrol") return (waypoint + 1) % length;
    if (waypoint === 0 || waypoint === length - 1) this.direction = waypoint === 0 ? 1 : -1;
    return waypoint + this.direction;
  }
}

export function routeOf(npc: Npc): Route {
  npc.route ??= new Route(npc);
  return npc.route;
}
