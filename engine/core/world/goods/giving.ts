// Every change to what a player owns goes through here or through a trade, and is told as an effect.

import type { Fittings, GoodsEffect } from "../../../protocol/effects.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import type { Player } from "../player.ts";
import { COINS, COPPER_IN, emptyPurse, hasCoins, inCoins, type Purse, shownCoins, worthOf } from "./goods.ts";

type Transfer = GoodsEffect["effect"];
type Details = Fittings & Pick<GoodsEffect, "from" | "entity">;

const FROM_INVENTORY: Details = { from: "inventory" };

export function reportItem(
  effect: Transfer,
  { zone, name }: Player,
  item: ItemId,
  count: number,
  more?: Details,
): void {
  zone.emit({ t: zone.world.now, zone: zone.name, effect, player: name, item, count, ...more });
}

export function reportCoins(effect: Transfer, { zone, name }: Player, coins: Purse, more?: Details): void {
  if (!hasCoins(coins)) return;
  zone.emit({ t: zone.world.now, zone: zone.name, effect, player: name, ...shownCoins(coins), ...more });
}

/** A slot that is taken leaves the stack where it is. */
function applyFittings({ character, inventory, zone }: Player, id: ItemId, { augments, slot }: Fittings): void {
  const stack = character.items[id]!;
  const before = { ...stack };
  zone.world.trade?.onUndo(() => {
    stack.augments = before.augments;
    inventory.move(id, inventory.slots.has(before.slot) ? stack.slot : before.slot);
  });
  if (augments) stack.augments = Object.fromEntries([...augments.entries()].filter(([, augment]) => augment !== 0));
  if (slot !== undefined && slot >= 0 && !inventory.slots.has(slot)) inventory.move(id, slot);
}

export function giveItem(player: Player, id: ItemId, given: number, fittings?: Fittings): void {
  const { inventory, zone } = player;
  zone.world.trade?.stampReward(player);
  const count = given - (zone.world.trade?.giveBackItem(player, id, given) ?? 0);
  if (count === 0) return;
  inventory.add(id, count);
  zone.world.trade?.noteGift(player, id, count);
  if (fittings) applyFittings(player, id, fittings);
  reportItem("give", player, id, count, fittings);
}

export function giveCoins(player: Player, coins: Purse): void {
  if (hasCoins(coins)) player.zone.world.trade?.stampReward(player);
  if (player.zone.world.trade?.giveBackCoins(player, coins)) return;
  player.inventory.addCoins(coins, 1);
  player.zone.world.trade?.notePayment(player, coins);
  reportCoins("give", player, coins);
}

/** Returns how many there were to take. */
export function takeItem(player: Player, item: ItemId, wanted: number): number {
  const { inventory } = player;
  const count = Math.min(wanted, inventory.count(item));
  if (count === 0) return 0;
  inventory.add(item, -count);
  reportItem("take", player, item, count, FROM_INVENTORY);
  return count;
}

/** Pays with the smallest coins first, and gives change. False, with nothing taken, if the purse is too light. */
export function takeMoney(player: Player, copper: number): boolean {
  const { inventory, character } = player;
  if (worthOf(character.purse) < copper) return false;
  const paid = emptyPurse();
  let owed = copper;
  for (const coin of COINS.toReversed()) {
    paid[coin] = Math.min(character.purse[coin], Math.ceil(Math.max(0, owed) / COPPER_IN[coin]));
    owed -= paid[coin] * COPPER_IN[coin];
  }
  if (!hasCoins(paid)) return true;
  inventory.addCoins(paid, -1);
  reportCoins("take", player, paid, FROM_INVENTORY);
  const change = inCoins(Math.abs(owed));
  inventory.addCoins(change, 1);
  reportCoins("give", player, change);
  return true;
}
