import type { ItemId } from "../../../protocol/item-id.ts";
import { advanceTasks } from "../players/task-deeds.ts";
import { addCount, COINS, COPPER_IN, emptyPurse, type Goods, type Purse, worthOf } from "./goods.ts";
import type { Trade } from "./trade.ts";

/** A script may assign a task again as it ends, and one stack should not feed that without end. */
const MOST_ROUNDS = 20;

/** The offered coins that come nearest to covering a price. An NPC has no change. */
function coinsFor(price: number, offered: Purse): Purse {
  const paid = emptyPurse();
  for (const coin of COINS) paid[coin] = Math.min(offered[coin], Math.floor((price - worthOf(paid)) / COPPER_IN[coin]));
  const smallestLeft = COINS.findLast((coin) => paid[coin] < offered[coin]);
  if (worthOf(paid) < price && smallestLeft) paid[smallestLeft]++;
  return paid;
}

/** Advances the player's tasks by an offer, and returns the goods that they claim. One item serves each task once. */
export function deliverToTasks({ player, npc, offered }: Trade): Goods {
  const worth = worthOf(offered);
  const price = worth > 0 ? advanceTasks(player, { kind: "pay", npc }, worth) : 0;
  const items = new Map<ItemId, number>();
  for (const [item, count] of offered.items) {
    // What one activity has no use for may serve the next.
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const taken = advanceTasks(player, { kind: "deliver", npc, item }, count - (items.get(item) ?? 0));
      if (taken === 0) break;
      addCount(items, item, taken);
    }
  }
  return { items, ...coinsFor(price, offered) };
}
