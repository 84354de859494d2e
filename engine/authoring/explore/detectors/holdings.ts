import type { Content } from "../../../core/config/game-data/content.ts";
import { COINS, COPPER_IN, inCoins } from "../../../core/world/goods/goods.ts";
import type { Effect } from "../../../host/index.ts";
import { isTextId, itemIdOf } from "../../../protocol/item-id.ts";

/** Amounts by item id, with all coins under `COPPER` and experience under `EXP`. */
export type Holdings = ReadonlyMap<string, number>;

export const COPPER = "copper";
export const EXP = "exp";

export function sum(a: Holdings, b: Holdings, times: number = 1): Holdings {
  const total = new Map(a);
  for (const [kind, amount] of b) total.set(kind, (total.get(kind) ?? 0) + amount * times);
  return new Map([...total].filter(([, amount]) => amount !== 0));
}

function amountsIn(effect: Effect): Holdings {
  if (effect.effect === "exp") return new Map([[EXP, effect.amount]]);
  if (effect.effect !== "give" && effect.effect !== "take") return new Map();
  if (effect.item !== undefined) return new Map([[String(effect.item), effect.count ?? 1]]);
  return new Map([[COPPER, COINS.reduce((total, coin) => total + (effect[coin] ?? 0) * COPPER_IN[coin], 0)]]);
}

/** What was given, less what was taken. */
export function gainFrom(effects: readonly Effect[]): Holdings {
  return effects.reduce(
    (total: Holdings, effect) => sum(total, amountsIn(effect), effect.effect === "take" ? -1 : 1),
    new Map(),
  );
}

export function isLossless(gain: Holdings): boolean {
  return [...gain.values()].every((amount) => amount > 0);
}

export function isProfit(gain: Holdings): boolean {
  return gain.size > 0 && isLossless(gain);
}

export function hasCoinsOrExperience(gain: Holdings): boolean {
  return [COPPER, EXP].some((kind) => (gain.get(kind) ?? 0) > 0);
}

export function itemName({ items }: Content, id: number | string): string {
  return items.get(itemIdOf(id))?.name ?? (isTextId(id) ? id : `item ${id}`);
}

export function describeHoldings(holdings: Holdings, content: Content): string {
  const parts = [...holdings].flatMap(([kind, amount]) => {
    if (kind === EXP) return `${amount} experience`;
    if (kind !== COPPER) return `${amount === 1 ? "" : `${amount} × `}${itemName(content, kind)}`;
    const purse = inCoins(amount);
    return COINS.flatMap((coin) => (purse[coin] > 0 ? `${purse[coin]} ${coin}` : []));
  });
  return parts.join(", ");
}
