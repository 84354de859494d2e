import type { NpcType } from "../../../protocol/config/catalogue.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { ScriptError } from "../../../sandbox/values.ts";
import { EVENT_LOOT_ADDED } from "../../events/goods.ts";
import type { Mob } from "../mob.ts";
import type { Zone } from "../zone.ts";
import { addCount, type Goods, hasCoins, inCoins, noGoods, purseOf } from "./goods.ts";
import { Item } from "./item.ts";
import { rollLootTable } from "./loot-table.ts";

const PERCENT = 100;
/** Keeps a script from filling the host's memory with loot. */
const MOST_STACKS = 1000;
const SOCKET_WORDS = ["one", "two", "three", "four", "five", "six"] as const;
type Sockets = Record<`augment_${(typeof SOCKET_WORDS)[number]}`, number>;

/** An NPC or a corpse. */
export type Bearer = Mob & { loot: Goods | undefined };

/** The counts of an item's entries, oldest first. What has been taken came from the oldest. */
export function entriesOf({ items, entries }: Goods, id: ItemId): number[] {
  let left = items.get(id) ?? 0;
  const counts: number[] = [];
  for (const count of entries?.[id]?.toReversed() ?? []) {
    if (left <= 0) break;
    counts.push(Math.min(count, left));
    left -= count;
  }
  return (left > 0 ? [...counts, left] : counts).reverse();
}

function addEntry(loot: Goods, id: ItemId, count: number): void {
  const before = entriesOf(loot, id);
  if (before.length > 0) loot.entries ??= {};
  if (before.length > 0) loot.entries![id] = [...before, count].slice(-MOST_STACKS);
  else delete loot.entries?.[id];
  addCount(loot.items, id, count);
}

export function rollLoot(zone: Zone, type: NpcType): Goods | undefined {
  const rolled = rollLootTable(zone, type.id, type.level);
  if (!rolled && type.loot.length === 0 && !hasCoins(type)) return undefined;
  const loot = { items: new Map<ItemId, number>(), ...(rolled ? inCoins(rolled.copper) : purseOf(type)) };
  for (const [item, count] of rolled?.drops ?? []) addEntry(loot, item, count);
  for (const { item, count, chance } of type.loot) {
    if (chance === PERCENT || zone.random.next() * PERCENT < chance) addEntry(loot, item, count);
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

export function addLoot(bearer: Bearer, id: ItemId, count: number, augments: readonly unknown[] = []): void {
  const { zone, asNpc: npc } = bearer;
  const loot = lootOf(bearer);
  if (!hasRoomForLoot(bearer)) throw new ScriptError(`${bearer.name} already has ${MOST_STACKS} different items.`);
  const before = entriesOf(loot, id);
  zone.runner.charge(before.length);
  addEntry(loot, id, count);
  zone.world.trade?.onUndo(() => {
    addCount(loot.items, id, -count);
    if (loot.entries) loot.entries[id] = before;
  });
  if (!npc || !zone.dispatcher.isHeard(EVENT_LOOT_ADDED, npc)) return;
  const item = new Item(zone, id, count, undefined);
  zone.raise(EVENT_LOOT_ADDED, npc, undefined, {
    item,
    item_id: id,
    item_name: item.name,
    item_charges: count,
    ...(Object.fromEntries(SOCKET_WORDS.map((word, socket) => [`augment_${word}`, augments[socket] ?? 0])) as Sockets),
  });
}
