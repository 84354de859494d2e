import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { augmentIn, insertAugment, removeAugment, SOCKETS } from "../../core/world/goods/augments.ts";
import { lootAll, lootItem } from "../../core/world/goods/corpse.ts";
import { addCount } from "../../core/world/goods/goods.ts";
import { handIn } from "../../core/world/goods/hand-in.ts";
import { clickItem, destroyItem, dropItem, equip, unequip } from "../../core/world/goods/handling.ts";
import { WINDOW_SLOTS } from "../../core/world/goods/offer.ts";
import { isWorn, WORN_SLOTS } from "../../core/world/goods/slots.ts";
import { amountField, COIN_FIELDS, idField, itemsField } from "../../protocol/config/common.ts";
import { type ItemId, itemField } from "../../protocol/item-id.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { PLAYER } from "./fields.ts";

const HELD = { player: PLAYER, item: itemField("The item's id.", 1) } as const;
const count = idField("How many. Default: all that they have.").optional();

const STACK = field.record("A stack.", {
  item: itemField("The item's id.", 1),
  count: amountField("How many.")
    .where((amount) => amount > 0, "above 0")
    .optional(1),
});

function wornSlot(given: string): number {
  const slot = /^\d+$/.test(given) ? Number(given) : WORN_SLOTS.indexOf(given.toLowerCase());
  if (isWorn(slot)) return slot;
  throw new InputError(
    `Nothing is worn in ${quote(given)}.${didYouMean(given, WORN_SLOTS) || ` Slots: ${WORN_SLOTS.join(", ")}.`}`,
  );
}

export const GOODS: readonly LineDefinition[] = [
  defineLine("trade", {
    doc: "A player hands an NPC items and coins, which leave their inventory as far as they are in it.",
    fields: {
      player: PLAYER,
      npc: field.text("The NPC."),
      items: itemsField("Item id to count."),
      slots: field
        .list("In place of `items`: the stacks as they lie in the trade window.", STACK)
        .where((slots) => slots.length <= WINDOW_SLOTS, `a list of at most ${WINDOW_SLOTS} stacks`)
        .optional(),
      ...COIN_FIELDS,
    },
    run(resolver, line) {
      const player = resolver.actor(line);
      const npc = resolver.npc(player.zone, line.npc);
      for (const [id, offered] of line.items) if (offered === 0) (line.items as Map<ItemId, number>).delete(id);
      if (!line.slots) return handIn(player, npc, line);
      if (line.items.size > 0) throw new InputError('A trade has "items" or "slots". Leave one of them out.');
      const items = new Map<ItemId, number>();
      for (const stack of line.slots) addCount(items, stack.item, stack.count);
      return handIn(player, npc, { ...line, items, window: line.slots.map((stack) => [stack.item, stack.count]) });
    },
  }),
  defineLine("loot", {
    doc: "A player loots a corpse. Unless the result is 0, an item stayed on it.",
    fields: {
      player: PLAYER,
      npc: field.text("The name or label of who died. Of several corpses, the newest."),
      item: itemField("The one item to take. Default: all items and coins.", 1).optional(),
      count: idField("How many of it. Default: all.").optional(),
    },
    run(resolver, line) {
      const player = resolver.actor(line);
      const corpse = resolver.corpse(player.zone, line.npc);
      if (line.item === undefined) return lootAll(player, corpse);
      return lootItem(player, corpse, line.item, line.count ?? corpse.loot?.items.get(line.item) ?? 1);
    },
  }),
  defineLine("use", {
    doc: "A player clicks an item. Unless the result is 0, its spell is not to be cast.",
    fields: HELD,
    run: (resolver, line) => clickItem(resolver.actor(line), line.item),
  }),
  defineLine("equip", {
    doc: "A player puts an item on, taking off what was in that slot.",
    fields: { ...HELD, slot: field.text("A slot's number, or a name such as primary or head.") },
    run: (resolver, line) => void equip(resolver.actor(line), line.item, wornSlot(line.slot)),
  }),
  defineLine("unequip", {
    doc: "A player takes an item off.",
    fields: HELD,
    run(resolver, line) {
      const player = resolver.actor(line);
      if (!isWorn(player.inventory.slotOf(line.item)))
        throw new InputError(`${player.name} is not wearing item ${line.item}.`);
      unequip(player, line.item);
    },
  }),
  defineLine("augment", {
    doc: "A player puts an augment into an item, or without `augment` takes one out.",
    fields: {
      ...HELD,
      augment: itemField("The augment's item id.", 1).optional(),
      socket: field.integer("From 0.", { min: 0, max: SOCKETS - 1 }).optional(0),
      destroy: field.boolean("Whether the one that is taken out is lost.").optional(false),
    },
    run(resolver, { item, augment, socket, destroy, ...line }) {
      const player = resolver.actor(line);
      if (augment !== undefined) insertAugment(player, item, augment, socket);
      else if (augmentIn(player, item, socket) !== 0) removeAugment(player, item, socket, destroy);
      else throw new InputError(`${player.name} has no augment in socket ${socket} of item ${item}.`);
    },
  }),
  defineLine("drop", {
    doc: "A player drops an item where they stand. Unless the result is 0, it is destroyed instead.",
    fields: { ...HELD, count },
    run: (resolver, line) => dropItem(resolver.actor(line), line.item, line.count),
  }),
  defineLine("destroy", {
    doc: "A player destroys an item.",
    fields: { ...HELD, count },
    run: (resolver, line) => void destroyItem(resolver.actor(line), line.item, line.count),
  }),
];
