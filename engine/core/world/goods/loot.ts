import type { NpcType } from "../../../protocol/config/catalogue.ts";
import { ScriptError } from "../../../sandbox/values.ts";
import { EVENT_LOOT_ADDED } from "../../events/goods.ts";
import type { Mob } from "../mob.ts";
import type { Zone } from "../zone.ts";
import { addCount, type Goods, hasCoins, noGoods, purseOf } from "./goods.ts";
import { Item } from "./item.ts";

const PERCENT = 100;
/** Keeps a script from filling the host's memory with loot. */
const MOST_STACKS = 1000;
const NO_AUGMENTS = {
  augment_one: 0,
  augment_two: 0,
  augment_three: 0,
  augment_four: 0,
  augment_five: 0,
  augment_six: 0,
};

/** An NPC or a corpse. */
export type Bearer = Mob & { loot: Goods | undefined };

export function rollLoot(zone: Zone, type: NpcType): Goods | undefined {
  if (type.loot.length === 0 && !hasCoins(type)) return undefined;
  const loot = { items: new Map<number, number>(), ...purseOf(type) };
  for (const { item, count, chance } of type.loot) {
    if (chance === PERCENT || zone.random.next() * PERCENT < chance) addCount(loot.items, item, count);
  }
  return loot;
}

export function lootOf(bearer: Bearer): Goods {
  bearer.loot ??= noGoods();
  return bearer.loot;
}

export function hasRoomForLoot({ loot }: Bearer): boolean {
  return (loot?.items.size ?? 0) < MOST_STACKS;
}

export function addLoot(bearer: Bearer, id: number, count: number): void {
  const { zone, asNpc: npc } = bearer;
  const { items } = lootOf(bearer);
  if (!hasRoomForLoot(bearer)) throw new ScriptError(`${bearer.name} already has ${MOST_STACKS} different items.`);
  addCount(items, id, count);
  zone.world.trade?.onUndo(() => addCount(items, id, -count));
  if (!npc || !zone.dispatcher.isHeard(EVENT_LOOT_ADDED, npc)) return;
  const item = new Item(zone, id, count, undefined);
  zone.raise(EVENT_LOOT_ADDED, npc, undefined, {
    item,
    item_id: id,
    item_name: item.name,
    item_charges: count,
    ...NO_AUGMENTS,
  });
}
