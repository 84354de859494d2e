import type { Coins } from "../../../protocol/effects.ts";
import type { ItemId } from "../../../protocol/item-id.ts";

export const COINS = ["platinum", "gold", "silver", "copper"] as const;
export type Coin = (typeof COINS)[number];
export type Purse = Record<Coin, number>;

export const COPPER_IN: Readonly<Purse> = { platinum: 1000, gold: 100, silver: 10, copper: 1 };

/** Items, by id and count, and coins. */
export interface Goods extends Purse {
  readonly items: Map<ItemId, number>;
  /** For loot that has an item more than once: the count of each entry, oldest first. */
  entries?: Record<ItemId, readonly number[]>;
}

export function emptyPurse(): Purse {
  return { platinum: 0, gold: 0, silver: 0, copper: 0 };
}

export function purseOf({ platinum, gold, silver, copper }: Purse): Purse {
  return { platinum, gold, silver, copper };
}

export function noGoods(): Goods {
  return { items: new Map(), platinum: 0, gold: 0, silver: 0, copper: 0 };
}

export function hasCoins({ platinum, gold, silver, copper }: Purse): boolean {
  return platinum + gold + silver + copper > 0;
}

export function worthOf(purse: Purse): number {
  return COINS.reduce((sum, coin) => sum + purse[coin] * COPPER_IN[coin], 0);
}

/** That much copper in the fewest coins. */
export function inCoins(copper: number): Purse {
  const purse = emptyPurse();
  let rest = copper;
  for (const coin of COINS) {
    purse[coin] = Math.floor(rest / COPPER_IN[coin]);
    rest %= COPPER_IN[coin];
  }
  return purse;
}

/** For an effect: only the kinds that are there. */
export function shownCoins(purse: Purse): Coins {
  const shown: Coins = {};
  for (const coin of COINS) if (purse[coin] > 0) shown[coin] = purse[coin];
  return shown;
}

/** Changes a count, and drops the entry at 0. */
export function addCount(counts: Map<ItemId, number>, id: ItemId, change: number): void {
  const count = (counts.get(id) ?? 0) + change;
  if (count > 0) counts.set(id, count);
  else counts.delete(id);
}
