import type { ItemId } from "../../../protocol/item-id.ts";
import * as events from "../../events/items.ts";
import type { Player } from "../player.ts";
import { Item } from "./item.ts";

export const SOCKETS = 6;

/** 0 for an empty socket. */
export function augmentIn({ character }: Player, id: ItemId, socket: number): ItemId {
  return character.items[id]?.augments?.[socket] ?? 0;
}

/** Tells the item's script, the augment's and the player's, in that order. */
function announce(player: Player, id: ItemId, augmentId: ItemId, socket: number, destroyed: boolean | undefined): void {
  const { zone, inventory } = player;
  const [item, augment] = [inventory.item(id), inventory.item(augmentId)];
  const ids = { item_id: id, item_slot: inventory.slotOf(id), augment_id: augmentId, augment_slot: socket };
  const values = { ...ids, item, augment, aug: augment, slot_id: socket, destroyed: destroyed === true };
  const isInsert = destroyed === undefined;
  zone.raise(isInsert ? events.EVENT_AUGMENT_ITEM : events.EVENT_UNAUGMENT_ITEM, item, undefined, values);
  zone.raise(isInsert ? events.EVENT_AUGMENT_INSERT : events.EVENT_AUGMENT_REMOVE, augment, undefined, values);
  const own = isInsert ? events.EVENT_AUGMENT_INSERT_CLIENT : events.EVENT_AUGMENT_REMOVE_CLIENT;
  zone.raiseIfHeard(own, player, undefined, values);
}

export function removeAugment(player: Player, id: ItemId, socket: number, isDestroyed: boolean): void {
  const stack = player.character.items[id];
  const { [socket]: augmentId, ...others } = stack?.augments ?? {};
  if (!stack || augmentId === undefined) return;
  stack.augments = others;
  if (!isDestroyed) player.inventory.add(augmentId, 1);
  announce(player, id, augmentId, socket, isDestroyed);
}

/** One that was in the socket goes back into the inventory. */
export function insertAugment(player: Player, id: ItemId, augmentId: ItemId, socket: number): void {
  const { inventory, character } = player;
  removeAugment(player, id, socket, false);
  inventory.add(augmentId, -1);
  if (inventory.count(id) === 0) inventory.add(id, 1);
  const stack = character.items[id]!;
  stack.augments = { ...stack.augments, [socket]: augmentId };
  announce(player, id, augmentId, socket, undefined);
}

export function augmentAt(player: Player, slot: number, socket: number): Item | null {
  const id = augmentIn(player, player.inventory.slots.get(slot) ?? 0, socket);
  return id === 0 ? null : new Item(player.zone, id, 1, player);
}

export function hasAugment({ character, zone }: Player, id: ItemId, fits: (slot: number) => boolean): boolean {
  const stacks = Object.values(character.items);
  zone.runner.charge(stacks.length);
  return stacks.some(({ slot, augments }) => augments && fits(slot) && Object.values(augments).includes(id));
}
