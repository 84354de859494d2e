// A server's own hand-in helper calls no API that would tell what it wants. Its arguments are the best guess.

import { isMapping } from "../../../base/fields/index.ts";
import { addCount, COINS } from "../../../core/world/goods/goods.ts";
import { type ItemId, itemIdOf } from "../../../protocol/item-id.ts";
import type { Input } from "../reading/constraints.ts";
import type { Setter } from "./input-setters.ts";

type Wanted = [key: unknown, amount: unknown][];

const SLOT = /^item\d$/;
const TAKES_PURSE = /coin|cash|money/i;

/** `{ item1: 1001, item2: 1001, gold: 3 }` or `{ 1001: 2 }`. */
function inTable(table: object): Wanted {
  const entries = Object.entries(table);
  const items = new Map<ItemId, number>();
  for (const [key, id] of entries) if (SLOT.test(key)) addCount(items, itemIdOf(id), 1);
  return [...items, ...entries.filter(([key]) => !SLOT.test(key))];
}

/** Ids, each with its count. A helper that is named for coins takes those first, from copper up. */
function inList(name: string, args: readonly unknown[]): Wanted {
  const coins = COINS.toReversed().filter((coin) => TAKES_PURSE.test(name) || name.toLowerCase().includes(coin));
  const wanted: Wanted = coins.map((coin, index) => [coin, args[index]]);
  for (let at = coins.length; at < args.length; at += 2) wanted.push([args[at], args[at + 1] ?? 1]);
  return wanted;
}

/** Offers what a call of one of the world's own functions seems to ask for. */
export function offeringTo({ isImported, name, args }: Input): Setter | undefined {
  const table = args.find(isMapping);
  const known = args.filter((arg) => arg !== undefined);
  const wanted = (table ? inTable(table) : inList(name, known)).filter(
    ([key, amount]) => (Number(key) > 0 || COINS.some((coin) => coin === key)) && Number(amount) > 0,
  );
  return isImported && wanted.length > 0 ? (draft, value) => !value || draft.offer(wanted) : undefined;
}
