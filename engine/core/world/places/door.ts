import { Alarm, type Task } from "../../../base/scheduler.ts";
import type { Access } from "../../../guest/access/rules.ts";
import { DOOR, type DoorConfig } from "../../../protocol/config/zone-config.ts";
import { door } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { EVENT_CLICKDOOR } from "../../events/places.ts";
import { carries, hasAccess, inheritAccess } from "../../modules/access.ts";
import { Entity } from "../entity.ts";
import type { Mob } from "../mob.ts";
import type { Player } from "../player.ts";
import { orderTravel } from "../players/travel.ts";
import { positionOf } from "../position.ts";
import type { Zone } from "../zone.ts";

const LOCKED_COLOR = 4;

export class Door extends Entity {
  readonly id: number;
  readonly name: string;
  isOpen: boolean = false;
  /** Its model, size and tilt, as far as scripts have set them. */
  readonly looks: Record<string, number | string> = {};
  /** Its own, or inherited from the areas on its sides. */
  access: Access = [];
  private readonly closer: Task = new Alarm(this, "setOpen", false);

  /** `state` starts as a copy of zone.yaml's entry, and scripts change it. */
  constructor(
    readonly zone: Zone,
    readonly doorId: number,
    public state: DoorConfig,
  ) {
    super();
    this.id = zone.nextId();
    this.name = state.name ?? `door ${doorId}`;
  }

  get apiClass(): ApiClass<Subject> {
    return door;
  }

  get scriptKey(): undefined {
    return undefined;
  }

  opensFor(mob: Mob): boolean {
    const { key, lockpick } = this.state;
    return (key === 0 ? lockpick === 0 : carries(mob, key)) && hasAccess(mob, this.access);
  }

  setOpen(isOpen: boolean): void {
    const { zone, state } = this;
    const { scheduler, now } = zone.world;
    if (isOpen && state.closes_after > 0) scheduler.schedule(this.closer, state.closes_after);
    else scheduler.cancel(this.closer);
    if (isOpen === this.isOpen) return;
    this.isOpen = isOpen;
    zone.emit({ t: now, zone: zone.name, effect: "door", door: this.doorId, open: isOpen });
  }

  override leave(): void {
    this.zone.world.scheduler.cancel(this.closer);
    if (this.zone.doors.delete(this.doorId)) this.zone.quotas.book("doors", this.holder, -1);
    super.leave();
  }
}

export function addDoor(zone: Zone, id: number, config: DoorConfig): Door {
  const added = new Door(zone, id, { ...config });
  added.holder = zone.quotas.take("doors");
  zone.doors.set(id, added);
  return added;
}

/** Where zone.yaml lists no doors, every id is taken to be one. */
export function findDoor(zone: Zone, id: number): Door | undefined {
  const known = zone.doors.get(id);
  if (known || zone.config.doors.size > 0 || id < 0) return known;
  zone.entities.checkRoom(zone.doors.size, "doors");
  return addDoor(zone, id, DOOR.read({}));
}

export function syncDoors(zone: Zone): void {
  const { doors } = zone.config;
  for (const known of zone.doors.values()) if (doors.size > 0 && !doors.has(known.doorId)) known.leave();
  for (const [id, config] of doors) {
    const known = zone.doors.get(id);
    if (known) known.state = { ...config };
    (known ?? addDoor(zone, id, config)).access = inheritAccess(zone, id, config);
  }
}

function operate(player: Player, clicked: Door): void {
  const { to } = clicked.state;
  if (!clicked.isOpen && !clicked.opensFor(player)) {
    player.message(LOCKED_COLOR, "It is locked.");
    return;
  }
  clicked.setOpen(to !== undefined || !clicked.isOpen);
  const { zone } = player;
  if (to) orderTravel(player, to.zone === undefined ? zone.name : zone.world.lookup.spelling(to.zone), positionOf(to));
}

/** The player's script, the zone's and the door's own listeners can each keep it from reacting. */
export function clickDoor(player: Player, clicked: Door): number {
  const { zone } = player;
  const values = { doorid: clicked.doorId, version: zone.version, door: clicked, player };
  const results = [
    zone.raise(EVENT_CLICKDOOR, player, undefined, values),
    zone.raiseIfHeard(EVENT_CLICKDOOR, zone, player, values),
    zone.raiseIfHeard(EVENT_CLICKDOOR, clicked, player, values),
  ];
  const result = results.find((each) => each !== 0) ?? 0;
  if (result === 0) operate(player, clicked);
  return result;
}
