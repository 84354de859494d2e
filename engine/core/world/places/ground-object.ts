import { Alarm, type Task } from "../../../base/scheduler.ts";
import { OBJECT, type ObjectConfig } from "../../../protocol/config/zone-config.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { groundObject } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { EVENT_CLICK_OBJECT, EVENT_PLAYER_PICKUP } from "../../events/places.ts";
import { Entity } from "../entity.ts";
import { giveItem } from "../goods/giving.ts";
import { Item } from "../goods/item.ts";
import type { Player } from "../player.ts";
import { type Position, positionOf } from "../position.ts";
import type { Zone } from "../zone.ts";

export const DEFAULT_DECAY = 300_000;

/** An item on the ground, or with item id 0 a fixture such as a forge. */
export class GroundObject extends Entity {
  readonly id: number;
  readonly name: string;
  readonly decay: Task = new Alarm(this, "remove");

  /** `objectId` is its key in zone.yaml, and 0 for one that was dropped. */
  constructor(
    readonly zone: Zone,
    readonly objectId: number,
    readonly itemId: ItemId,
    readonly count: number,
    readonly position: Position,
  ) {
    super();
    this.id = zone.nextId();
    const described = zone.config.objects.get(objectId)?.name;
    this.name = described ?? (itemId === 0 ? `object ${objectId}` : zone.world.lookup.itemType(itemId).name);
    this.holder = zone.quotas.take("objects");
    zone.ground.objects.set(this.id, this);
  }

  get apiClass(): ApiClass<Subject> {
    return groundObject;
  }

  get scriptKey(): undefined {
    return undefined;
  }

  announce(present: boolean): void {
    const { zone, id: object, itemId: item, position } = this;
    zone.emit({ t: zone.world.now, zone: zone.name, effect: "object", object, item, present, ...position });
  }

  remove(): void {
    if (this.leftAt !== undefined) return;
    this.leave();
    this.announce(false);
  }

  override leave(): void {
    this.zone.world.scheduler.cancel(this.decay);
    if (this.zone.ground.objects.delete(this.id)) this.zone.quotas.book("objects", this.holder, -1);
    super.leave();
  }
}

/** What lies about in a zone. */
export class Ground {
  /** By entity id. */
  readonly objects: Map<number, GroundObject> = new Map();
  /** The latest object of each of zone.yaml's entries. */
  readonly described: Map<number, GroundObject> = new Map();

  constructor(readonly zone: Zone) {}

  drop(itemId: ItemId, count: number, position: Position, decay: number): GroundObject {
    const { zone } = this;
    zone.entities.checkRoom(this.objects.size, "objects");
    const dropped = new GroundObject(zone, 0, itemId, count, position);
    if (decay > 0) zone.world.scheduler.schedule(dropped.decay, decay);
    zone.world.trade?.onUndo(() => dropped.leave());
    dropped.announce(true);
    return dropped;
  }

  /** An item that the game says is there. */
  assume(itemId: ItemId, position: Position): GroundObject {
    this.zone.entities.checkRoom(this.objects.size, "objects");
    return new GroundObject(this.zone, 0, itemId, 1, position);
  }

  /** Where zone.yaml lists no objects, every id is taken to be a fixture. */
  find(id: number): GroundObject | undefined {
    const known = this.described.get(id);
    if (known || this.zone.config.objects.size > 0) return known;
    this.zone.entities.checkRoom(this.objects.size, "objects");
    return this.place(id, OBJECT.read({}));
  }

  place(id: number, config: ObjectConfig): GroundObject {
    const placed = new GroundObject(this.zone, id, config.item, 1, positionOf(config));
    this.described.set(id, placed);
    return placed;
  }

  respawn(gone: GroundObject): void {
    const config = this.zone.config.objects.get(gone.objectId);
    if (config && this.described.get(gone.objectId) === gone) this.place(gone.objectId, config).announce(true);
  }
}

export function syncObjects(zone: Zone): void {
  const { ground, config } = zone;
  for (const object of ground.described.values()) if (object.leftAt === undefined) object.leave();
  ground.described.clear();
  for (const [id, object] of config.objects) ground.place(id, object);
}

function pickUp(player: Player, object: GroundObject): number {
  const { zone } = player;
  const item = new Item(zone, object.itemId, object.count, player);
  const values = { picked_up_id: object.itemId, picked_up_entity_id: object.id, item, player };
  const own = zone.raise(EVENT_PLAYER_PICKUP, player, undefined, values);
  const zones = zone.raiseIfHeard(EVENT_PLAYER_PICKUP, zone, player, values);
  if (own || zones || object.leftAt !== undefined) return own || zones;
  object.remove();
  giveItem(player, object.itemId, object.count);
  const respawn = zone.config.objects.get(object.objectId)?.respawn;
  if (respawn !== undefined) zone.world.scheduler.schedule(new Alarm(zone.ground, "respawn", object), respawn);
  return 0;
}

/** An item is picked up; a fixture is only clicked. */
export function clickObject(player: Player, object: GroundObject): number {
  if (object.itemId !== 0) return pickUp(player, object);
  const { zone } = player;
  const values = { objectid: object.objectId, clicker_id: player.id, object, player };
  const own = zone.raise(EVENT_CLICK_OBJECT, player, undefined, values);
  const zones = zone.raiseIfHeard(EVENT_CLICK_OBJECT, zone, player, values);
  return own || zones;
}
