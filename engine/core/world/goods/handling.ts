// What players do with their own items. The log is believed: an item need not be known to be theirs.

import type { ItemId } from "../../../protocol/item-id.ts";
import * as events from "../../events/items.ts";
import { DEFAULT_DECAY } from "../places/ground-object.ts";
import type { Player } from "../player.ts";
import { type Spell, spellOf } from "../spell.ts";
import type { Item } from "./item.ts";
import { isWorn } from "./slots.ts";

/** An item script's variables and a player script's have different names for the same facts. */
interface Handled {
  readonly item: Item;
  readonly itemid: ItemId;
  readonly item_id: ItemId;
  readonly itemname: string;
  readonly item_name: string;
  readonly slotid: number;
  readonly slot_id: number;
  readonly quantity: number;
  readonly item_quantity: number;
  readonly spell_id: number;
  readonly spell: Spell | null;
}

function handled({ inventory, zone }: Player, id: ItemId, count?: number): Handled {
  const item = inventory.item(id);
  const [slot, quantity] = [inventory.slotOf(id), count ?? Math.max(1, item.count)];
  return {
    item,
    itemid: id,
    item_id: id,
    itemname: item.name,
    item_name: item.name,
    slotid: slot,
    slot_id: slot,
    quantity,
    item_quantity: quantity,
    spell_id: item.type.spell,
    spell: spellOf(zone, item.type.spell),
  };
}

export function clickItem(player: Player, id: ItemId): number {
  const { zone } = player;
  const values = handled(player, id);
  zone.raise(events.EVENT_ITEM_CLICK, values.item, undefined, values);
  zone.raiseIfHeard(events.EVENT_ITEM_CLICK_CLIENT, player, undefined, values);
  const verdict = zone.raiseIfHeard(events.EVENT_ITEM_CLICK_CAST, values.item, undefined, values);
  if (!zone.dispatcher.isHeard(events.EVENT_ITEM_CLICK_CAST_CLIENT, player)) return verdict;
  return zone.raise(events.EVENT_ITEM_CLICK_CAST_CLIENT, player, undefined, values);
}

export function unequip(player: Player, id: ItemId): void {
  const values = handled(player, id);
  player.inventory.move(id, undefined);
  player.zone.raise(events.EVENT_UNEQUIP_ITEM, values.item, undefined, values);
  player.zone.raiseIfHeard(events.EVENT_UNEQUIP_ITEM_CLIENT, player, undefined, values);
}

export function equip(player: Player, id: ItemId, slot: number): void {
  const { inventory, zone } = player;
  if (inventory.slotOf(id) === slot) return;
  const displaced = inventory.slots.get(slot);
  if (displaced !== undefined) unequip(player, displaced);
  if (isWorn(inventory.slotOf(id))) unequip(player, id);
  if (inventory.count(id) === 0) inventory.add(id, 1);
  inventory.move(id, slot);
  const values = handled(player, id);
  zone.raise(events.EVENT_EQUIP_ITEM, values.item, undefined, values);
  zone.raiseIfHeard(events.EVENT_EQUIP_ITEM_CLIENT, player, undefined, values);
  zone.raiseIfHeard(events.EVENT_SCALE_CALC, values.item, undefined, values);
}

export function dropItem(player: Player, id: ItemId, count: number | undefined): number {
  const { inventory, zone } = player;
  zone.entities.checkRoom(zone.ground.objects.size, "objects");
  const values = handled(player, id, count);
  zone.raise(events.EVENT_DROP_ITEM, values.item, undefined, values);
  const verdict = zone.raiseIfHeard(events.EVENT_DROP_ITEM_CLIENT, player, undefined, values);
  inventory.add(id, -values.quantity);
  if (verdict === 0) zone.ground.drop(id, values.quantity, player.position, DEFAULT_DECAY);
  return verdict;
}

export function destroyItem(player: Player, id: ItemId, count: number | undefined): void {
  const values = handled(player, id, count);
  player.zone.raise(events.EVENT_DESTROY_ITEM, values.item, undefined, values);
  player.zone.raiseIfHeard(events.EVENT_DESTROY_ITEM_CLIENT, player, undefined, values);
  player.inventory.add(id, -values.quantity);
}
