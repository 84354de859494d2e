import { type ItemId, itemIdOf } from "../../../protocol/item-id.ts";
import { inventory } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { ScriptObject } from "../../runtime/script-object.ts";
import type { Player } from "../player.ts";
import type { Stack } from "../players/character.ts";
import type { Zone } from "../zone.ts";
import { COINS, type Purse, purseOf } from "./goods.ts";
import { Item } from "./item.ts";
import { carrySlot, NO_SLOT } from "./slots.ts";

/** A view of a character's items and coins. All of one item is one stack in one slot. It raises and reports nothing. */
export class Inventory extends ScriptObject {
  readonly zone: Zone;
  readonly name: string;
  /** Slot to item id. */
  readonly slots: Map<number, ItemId> = new Map();
  private readonly items: Map<ItemId, Item> = new Map();
  /** No carrying slot before this one is free. */
  private firstFree: number = 0;

  constructor(readonly player: Player) {
    super();
    this.zone = player.zone;
    this.name = player.name;
    this.reindex();
  }

  /** Call it when the character's items have been replaced whole. */
  reindex(): void {
    this.slots.clear();
    this.firstFree = 0;
    for (const [id, { slot }] of Object.entries(this.stacks)) this.slots.set(slot, itemIdOf(id));
    for (const [id, item] of this.items) {
      if (this.count(id) > 0) continue;
      item.leave();
      this.items.delete(id);
    }
  }

  get apiClass(): ApiClass<Subject> {
    return inventory;
  }

  override get absence(): string | undefined {
    return this.player.absence;
  }

  private get stacks(): Record<ItemId, Stack> {
    return this.player.character.items;
  }

  count(id: ItemId): number {
    return this.stacks[id]?.count ?? 0;
  }

  slotOf(id: ItemId): number {
    return this.stacks[id]?.slot ?? NO_SLOT;
  }

  /** The entity that the item's script acts for. It lasts, with its timers, until the last of the stack is gone. */
  item(id: ItemId): Item {
    const known = this.items.get(id) ?? new Item(this.zone, id, undefined, this.player);
    this.items.set(id, known);
    return known;
  }

  /** Takes away no more than there is. */
  add(id: ItemId, change: number): void {
    const stack = this.stacks[id];
    const before = stack?.count ?? 0;
    this.zone.world.trade?.onUndo(() => this.setCount(id, before, stack));
    this.setCount(id, before + change, undefined);
  }

  /** Gives back what was taken from a stack, which is as it was if it had to be made again. */
  restore(id: ItemId, count: number, former: Stack | undefined): void {
    this.zone.world.trade?.onUndo(() => this.setCount(id, this.count(id) - count, undefined));
    this.setCount(id, this.count(id) + count, former);
  }

  addCoins(coins: Purse, sign: 1 | -1): void {
    const { purse } = this.player.character;
    const before = purseOf(purse);
    this.zone.world.trade?.onUndo(() => Object.assign(purse, before));
    for (const coin of COINS) purse[coin] = Math.max(0, purse[coin] + sign * coins[coin]);
  }

  /** The slot must be free. Without one, the stack goes back among what is carried. */
  move(id: ItemId, slot: number | undefined): void {
    const stack = this.stacks[id];
    if (!stack) return;
    this.vacate(stack.slot);
    stack.slot = slot ?? this.freeSlot();
    this.slots.set(stack.slot, id);
  }

  close(): void {
    for (const item of this.items.values()) item.leave();
    this.items.clear();
    this.zone.runner.retire(this);
  }

  private setCount(id: ItemId, count: number, former: Stack | undefined): void {
    const stack = this.stacks[id];
    if (stack && count > 0) stack.count = count;
    else if (count > 0) {
      const slot = former && !this.slots.has(former.slot) ? former.slot : this.freeSlot();
      this.stacks[id] = former?.augments ? { count, slot, augments: former.augments } : { count, slot };
      this.slots.set(slot, id);
    } else if (stack) {
      delete this.stacks[id];
      this.vacate(stack.slot);
      this.items.get(id)?.leave();
      this.items.delete(id);
    }
  }

  private vacate(slot: number): void {
    this.slots.delete(slot);
    while (this.firstFree > 0 && carrySlot(this.firstFree) > slot) this.firstFree--;
  }

  private freeSlot(): number {
    while (this.slots.has(carrySlot(this.firstFree))) this.firstFree++;
    return carrySlot(this.firstFree);
  }
}
