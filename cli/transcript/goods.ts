import { isMapping } from "../../engine/base/fields/index.ts";
import type { Fittings } from "../../engine/host/index.ts";
import { isTextId, itemIdOf } from "../../engine/host/index.ts";
import { type ItemNames, NO_NAMES } from "./names.ts";

const COINS = ["platinum", "gold", "silver", "copper"] as const;

type Goods = { readonly [Key in "item" | "count" | "items" | (typeof COINS)[number]]?: unknown };

/** "2 × Lamp Oil (13005), item 7, 5 gold", for an effect or a log line. */
export function describeGoods(goods: Goods, nameOf: ItemNames = NO_NAMES): string {
  const items: [unknown, unknown][] = isMapping(goods.items) ? Object.entries(goods.items) : [];
  if (goods.item !== undefined) items.push([goods.item, goods.count ?? 1]);
  const parts = items.map(([item, count]) => {
    const name = nameOf(itemIdOf(item));
    return `${count === 1 ? "" : `${count} × `}${name ? `${name} (${item})` : isTextId(item) ? item : `item ${item}`}`;
  });
  for (const coin of COINS) if (goods[coin]) parts.push(`${goods[coin]} ${coin}`);
  return parts.join(", ") || "nothing";
}

/** " (attuned, with item 7003, in slot 13)", or nothing for a plain item. */
export function describeFittings({ attuned, augments = [], slot }: Fittings, nameOf: ItemNames): string {
  const inserted = augments.filter(Boolean).map((item) => `with ${describeGoods({ item }, nameOf)}`);
  const parts = [...(attuned ? ["attuned"] : []), ...inserted, ...(slot === undefined ? [] : [`in slot ${slot}`])];
  return parts.length === 0 ? "" : ` (${parts.join(", ")})`;
}
