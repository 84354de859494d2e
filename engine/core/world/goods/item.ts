import type { ScriptKey } from "../../../compiler/lookup.ts";
import type { ItemType } from "../../../protocol/config/catalogue.ts";
import type { Fittings } from "../../../protocol/effects.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { item } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { Entity } from "../entity.ts";
import type { Mob } from "../mob.ts";
import type { Player } from "../player.ts";
import type { Zone } from "../zone.ts";

/** A stack as scripts see it. Only one that `Inventory.item` made lasts beyond the scripts' interest in it. */
export class Item extends Entity {
  readonly id: number;
  readonly name: string;
  readonly type: ItemType;
  scale: number = 1;
  /** What `createitem` made it with. */
  fittings: Fittings | undefined = undefined;

  /** Without a `size` it is its owner's stack, whatever that holds. */
  constructor(
    readonly zone: Zone,
    readonly itemId: ItemId,
    private size: number | undefined,
    readonly owner: Player | undefined,
  ) {
    super();
    this.id = zone.nextHiddenId();
    this.type = zone.world.lookup.itemType(itemId);
    this.name = this.type.name;
  }

  get apiClass(): ApiClass<Subject> {
    return item;
  }

  get scriptKey(): ScriptKey {
    return { kind: "item", name: this.type.script, id: this.itemId };
  }

  get count(): number {
    return this.size ?? this.owner?.inventory.count(this.itemId) ?? 0;
  }

  /** Only for a stack that is in no inventory, such as an offered one. Returns whether it is one. */
  resize(count: number): boolean {
    if (this.size !== undefined) this.size = count;
    return this.size !== undefined;
  }

  override get isLasting(): boolean {
    return this.size === undefined && super.isLasting;
  }

  override actorWith(): Mob | undefined {
    return this.owner;
  }
}
