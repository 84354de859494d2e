// The offers that a script is tried with, read from its text without the importer's parsers.

export const COINS = ["copper", "silver", "gold", "platinum"] as const;
export const SLOTS = 4;
export const KINDS = ["exact", "surplus", "wrong", "partial", "stacks", "coins"] as const;

/** Item ids and coins, to amounts. */
export type Goods = Record<string, number>;

export interface Stack {
  readonly item: number;
  readonly count: number;
}

export interface Offer {
  readonly kind: (typeof KINDS)[number];
  readonly slots: readonly Stack[];
  readonly coins: Goods;
}

const STRAY_ITEM = 990_001;
const SPARE_COINS = 3;
const COMMENT = /^\s*(?:#|--).*$/gm;
const CONDITION = /\b(?:if|elsif|elseif|unless|while)\b[^;]*?(?:\)\s*\{|\bthen\b|;)/g;
/** `1001 => 2`, `[1001] = 2` and `$itemcount{1001} == 2`. */
const COUNTED = /\b(\d{4,6})["'\]}]*\s*(?:=>|[=>]?=)\s*(\d+)/g;
/** `item1 = 1001` and `$item1 == 1001`. */
const SLOTTED = /\bitem\d\s*==?\s*"?(\d{4,6})/g;
const PRICED = /\b(copper|silver|gold|platinum)["'\]]*\s*(=>|[=>]?=|>)\s*(\d+)/g;

export function add(goods: Goods, key: string | number, amount: number): void {
  if (amount !== 0) goods[key] = (goods[key] ?? 0) + amount;
  if (goods[key] === 0) delete goods[key];
}

export function isCoin(key: string): boolean {
  return (COINS as readonly string[]).includes(key);
}

export function goodsOf({ slots, coins }: Offer): Goods {
  const goods = { ...coins };
  for (const { item, count } of slots) add(goods, item, count);
  return goods;
}

function requirementsIn(text: string): Goods[] {
  const conditions = text.replace(COMMENT, "").match(CONDITION) ?? [];
  const alternatives = conditions.flatMap((condition) => condition.split(/\|\||\bor\b/));
  const all = alternatives.map((condition) => {
    const goods: Goods = {};
    for (const [, id, count] of condition.matchAll(COUNTED)) goods[Number(id)] = Math.max(1, Number(count));
    for (const [, id] of condition.matchAll(SLOTTED)) add(goods, Number(id), 1);
    for (const [, coin, test, amount] of condition.matchAll(PRICED))
      if (!goods[coin!]) add(goods, coin!, Number(amount) + Number(test === ">"));
    return JSON.stringify(goods);
  });
  return [...new Set(all)].filter((each) => each !== "{}").map((each) => JSON.parse(each));
}

function variations(required: Goods): Offer[] {
  const entries = Object.entries(required);
  const coins = Object.fromEntries(entries.filter(([key]) => isCoin(key)));
  const stacks = entries.filter(([key]) => !isCoin(key)).map(([id, count]): Stack => ({ item: Number(id), count }));
  const total = stacks.reduce((sum, { count }) => sum + count, 0);
  const slots = total > SLOTS ? stacks : stacks.flatMap(({ item, count }) => Array(count).fill({ item, count: 1 }));
  const [first, ...others] = stacks;
  const [price] = Object.keys(coins);
  const offers: Offer[] = [
    { kind: "exact", slots, coins },
    { kind: "surplus", slots: [...slots, { item: STRAY_ITEM, count: 1 }], coins },
    { kind: "coins", slots, coins: { ...coins, [price ?? "gold"]: (coins[price ?? ""] ?? 0) + SPARE_COINS } },
  ];
  if (slots.length > 1) offers.push({ kind: "partial", slots: slots.slice(1), coins });
  if (price) offers.push({ kind: "partial", slots, coins: { ...coins, [price]: coins[price]! - 1 } });
  if (first) offers.push({ kind: "surplus", slots: [...slots, { ...first, count: 1 }], coins });
  if (first) offers.push({ kind: "stacks", slots: [{ ...first, count: first.count + 1 }, ...others], coins });
  return offers;
}

/** For each requirement in a condition: just that, more, less, as stacks and with spare coins. And a wrong item. */
export function offersFor(text: string): Offer[] {
  const wrong = [{}, { silver: SPARE_COINS }].map(
    (coins): Offer => ({ kind: "wrong", slots: [{ item: STRAY_ITEM, count: 1 }], coins: coins as Goods }),
  );
  const isPossible = (offer: Offer): boolean =>
    offer.slots.length <= SLOTS &&
    offer.slots.every(({ item }) => item > 0) &&
    Object.values(goodsOf(offer)).some((amount) => amount > 0);
  return [...requirementsIn(text).flatMap(variations), ...wrong].filter(isPossible);
}
