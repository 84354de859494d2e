import { isMapping } from "../../engine/fields/index.ts";

const COINS = ["platinum", "gold", "silver", "copper"] as const;

type Goods = { readonly [Key in "item" | "count" | "items" | (typeof COINS)[number]]?: unknown };

/** "2 × item 13005, 5 gold", for an effect or a trade line. */
export function describeGoods(goods: Goods): string {
  const items: [unknown, unknown][] = isMapping(goods.items) ? Object.entries(goods.items) : [];
  if (goods.item !== undefined) items.push([goods.item, goods.count ?? 1]);
  const parts = items.map(([item, count]) => (count === 1 ? `item ${item}` : `${count} × item ${item}`));
  for (const coin of COINS) if (goods[coin]) parts.push(`${goods[coin]} ${coin}`);
  return parts.join(", ") || "nothing";
}
