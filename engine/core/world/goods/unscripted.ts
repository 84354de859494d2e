// What EQEmu does with an offer to an NPC that has no handler for it.

import type { ItemType } from "../../../protocol/config/catalogue.ts";
import { addLoot, hasRoomForLoot } from "./loot.ts";
import type { Trade } from "./trade.ts";

function suitsPet({ no_drop, quest_item, pet_usable }: ItemType): boolean {
  return pet_usable && !no_drop && !quest_item;
}

/** A player's pet puts what it can use into its loot. Under the legacy rules any NPC does, with all that can be dropped. */
export function pocketOffer(trade: Trade): void {
  const { npc, pool, isLegacy } = trade;
  if (!isLegacy && !npc.owner?.asPlayer) return;
  for (const [id, offered] of [...pool.items]) {
    const type = npc.zone.world.lookup.itemType(id);
    const count = isLegacy ? Math.min(offered, trade.values.countInWindow(id)) : offered;
    const isWanted = isLegacy ? !type.no_drop : suitsPet(type);
    if (!isWanted || count === 0 || !hasRoomForLoot(npc)) continue;
    trade.take(id, count);
    addLoot(npc, id, count);
  }
}
