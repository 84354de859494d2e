import { type Field, field } from "../../base/fields/index.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { client, inventory, item, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { augmentAt, hasAugment, SOCKETS } from "../../core/world/goods/augments.ts";
import { giveItem, takeItem } from "../../core/world/goods/giving.ts";
import type { Inventory } from "../../core/world/goods/inventory.ts";
import { Item } from "../../core/world/goods/item.ts";
import { bagSlot, CURSOR_SLOT, isWorn, NO_SLOT, placeOf, SLOT_IDS } from "../../core/world/goods/slots.ts";
import type { Player } from "../../core/world/player.ts";
import type { Fittings } from "../../protocol/effects.ts";
import { type ItemId, itemField, itemIdOf } from "../../protocol/item-id.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { command, method } from "../commands.ts";
import { getKnown, setKnown } from "../settings.ts";
import { getters, itemId } from "./shorthand.ts";

const { boolean, integer, number, text } = field;
const slot = integer("slot");
const NO_ITEM = -1;
/** Keeps a script from filling the host's memory with items. */
const MOST_STACKS = 10_000;
const where = integer("where").optional(0xff);
const attuned = boolean("attuned").optional();
const SUMMONED_SOCKETS = 5;
const AUGMENTS: readonly Field<ItemId | undefined>[] = Array.from({ length: SOCKETS }, (_, socket) =>
  itemField(`augment${socket + 1}`, 0).optional(),
);
const COUNT = integer("count", { max: 1e9 }).optional(1);

/** Undefined for a plain item. */
export function fittingsOf(isAttuned: unknown, sockets: readonly unknown[], at?: unknown): Fittings | undefined {
  const augments = sockets.slice(0, sockets.findLastIndex(Boolean) + 1).map((id) => itemIdOf(id ?? 0));
  const fittings: Fittings = {};
  if (isAttuned) fittings.attuned = true;
  if (augments.length > 0) fittings.augments = augments;
  if (typeof at === "number" && at !== CURSOR_SLOT) fittings.slot = at;
  return Object.keys(fittings).length > 0 ? fittings : undefined;
}

function giveFitted(player: Player, id: ItemId, count: number, fittings: Fittings | undefined): void {
  giveItem(player, id, count, fittings);
  if (fittings?.attuned && player.inventory.count(id) > 0) setKnown(player.inventory.item(id), "IsAttuned", true);
}

/** Undefined where only the game knows, which is for a stack that a player has or offers. */
export function attunementOf(stack: Item): boolean | undefined {
  return getKnown<boolean>(stack, "IsAttuned") ?? stack.fittings?.attuned ?? (stack.owner ? undefined : false);
}

/** One for each socket; 0 where it is empty. */
export function augmentsOf({ owner, itemId: id, fittings }: Item): ItemId[] {
  const augments = fittings?.augments ?? owner?.character.items[id]?.augments;
  return Array.from({ length: SOCKETS }, (_, socket) => augments?.[socket] ?? 0);
}

/** Gives a copy of a stack, with what a script has made of it. */
export function giveCopy(player: Player, stack: Item): void {
  giveFitted(player, stack.itemId, stack.count, fittingsOf(attunementOf(stack), stack.fittings?.augments ?? []));
}

/** Item 0 is no item. For one that does not stack, the number is its charges. */
export function summon(player: Player, id: ItemId, charges: number, fittings?: Fittings): void {
  if (player.inventory.slots.size >= MOST_STACKS && player.inventory.count(id) === 0) {
    throw new ScriptError(`${player.name} already carries ${MOST_STACKS} different items.`);
  }
  const isStack = player.zone.world.lookup.items.get(id)?.stackable ?? true;
  if (id !== 0) giveFitted(player, id, isStack ? Math.max(1, charges) : 1, fittings);
}

function itemAt(held: Inventory, at: number): Item | null {
  const id = held.slots.get(at);
  return id === undefined ? null : held.item(id);
}

function slotNamed(name: string): number {
  const id = SLOT_IDS.get(name.toLowerCase());
  if (id !== undefined) return id;
  throw new ScriptError(`there is no slot called ${quote(name)}.${didYouMean(name, SLOT_IDS.keys())}`);
}

const CARRYING: readonly ApiFunction[] = [
  client.modelled("SummonItem", {
    doc: "Gives them an item, or several of it. Item 0 is nothing.",
    example: "client.SummonItem(1001);",
    params: [itemId, COUNT, attuned, ...AUGMENTS.slice(0, SUMMONED_SOCKETS), slot.optional()],
    order: { lua: "item_id | count augment1 augment2 augment3 augment4 augment5 attuned slot" },
    run: (self, id, count, isAttuned, ...more) =>
      summon(self, id, count, fittingsOf(isAttuned, more.slice(0, SUMMONED_SOCKETS), more[SUMMONED_SOCKETS])),
  }),
  quest.modelled("summonitem", {
    doc: "Gives the event's player an item, or several of it. Item 0 is nothing.",
    example: "quest.summonitem(1001);\nquest.summonitem(1002, 5); // A stack of five.",
    params: [itemId, COUNT],
    needs: "player",
    run: (frame, id, count) => summon(frame.requireClient(), id, count),
  }),
  client.modelled("PushItemOnCursor", {
    doc: "Gives them a copy of a stack, and returns true.",
    params: [item.field("item")],
    returns: boolean(),
    run(self, stack) {
      giveCopy(self, stack);
      return true;
    },
  }),
  client.modelled("HasItem", {
    doc: "Whether they carry or wear an item, loose or as an augment.",
    example: 'if (client.HasItem(1001)) quest.say("Where did you get that?");',
    params: [itemId],
    returns: boolean(),
    run: (self, id) => self.inventory.count(id) > 0 || hasAugment(self, id, () => true),
  }),
  client.modelled("HasItemEquippedByID", {
    doc: "Whether they wear an item.",
    params: [itemId],
    returns: boolean(),
    run: (self, id) => isWorn(self.inventory.slotOf(id)),
  }),
  client.modelled("HasItemOnCorpse", {
    doc: "Whether one of their corpses in this zone holds an item. Players keep their items on dying, so only a script can have put it there.",
    params: [itemId],
    returns: boolean(),
    run({ zone, character }, id) {
      zone.runner.charge(zone.entities.corpses.size);
      return [...zone.entities.corpses.values()].some(
        ({ characterId, loot }) => characterId === character.id && loot?.items.has(id),
      );
    },
  }),
  ...method(client, "CountItem", {
    doc: "How many of an item they have.",
    quest: ["countitem", "count_item"],
    params: [itemId],
    returns: integer(),
    run: (self, id) => self.inventory.count(id),
  }),
  ...method(client, "RemoveItem", {
    doc: "Takes some of an item, as far as they have it.",
    quest: ["removeitem", "remove_item"],
    params: [itemId, integer("count", { min: 0 }).optional(1)],
    run: (self, id, count) => void takeItem(self, id, count),
  }),
  client.modelled("NukeItem", {
    doc: "Takes all of an item, and returns how many that was. `where` is a sum of `InventoryWhere`; by default, everywhere.",
    params: [itemId, where],
    returns: integer(),
    run: (self, id, places) => (places & placeOf(self.inventory.slotOf(id)) ? takeItem(self, id, Infinity) : 0),
  }),
  client.modelled("DeleteItemInInventory", {
    doc: "Takes some of the stack in a slot; with 0, all of it.",
    params: [slot, integer("count", { min: 0 }).optional(0), boolean("update_client").optional()],
    unused: { update_client: "the game is always told" },
    run: (self, at, count) => void takeItem(self, self.inventory.slots.get(at) ?? 0, count || Infinity),
  }),
  client.modelled("GetItemIDAt", {
    doc: "The id of the item in a slot, or -1.",
    params: [slot],
    returns: itemField(),
    run: (self, at) => self.inventory.slots.get(at) ?? NO_ITEM,
  }),
  client.modelled("GetItemAt", {
    doc: "The item in a slot.",
    aliases: ["GetItemInInventory"],
    params: [slot],
    returns: item.field().orNull(),
    run: (self, at) => itemAt(self.inventory, at),
  }),
  client.modelled("GetAugmentAt", {
    doc: "The augment in a socket of the item in a slot.",
    params: [slot, integer("socket")],
    returns: item.field().orNull(),
    run: augmentAt,
  }),
  client.modelled("GetAugmentIDAt", {
    doc: "The id of the augment in a socket of the item in a slot, or -1.",
    params: [slot, integer("socket")],
    returns: itemField(),
    run: (self, at, socket) => augmentAt(self, at, socket)?.itemId ?? NO_ITEM,
  }),
  client.modelled("HasAugmentEquippedByID", {
    doc: "Whether an item that they wear has this augment.",
    params: [itemId],
    returns: boolean(),
    run: (self, id) => hasAugment(self, id, isWorn),
  }),
  ...getters(client, inventory.field(), [["GetInventory", "What they carry and wear.", (self) => self.inventory]]),
  inventory.modelled("HasItemEquippedByID", {
    doc: "Whether an item is worn.",
    params: [itemId],
    returns: boolean(),
    run: (self, id) => isWorn(self.slotOf(id)),
  }),
  inventory.modelled("HasAugmentEquippedByID", {
    doc: "Whether an item that is worn has this augment.",
    params: [itemId],
    returns: boolean(),
    run: (self, id) => hasAugment(self.player, id, isWorn),
  }),
  inventory.modelled("GetItem", {
    doc: "The item in a slot, or at a place in the bag that is there.",
    params: [slot, integer("bag_slot").optional()],
    returns: item.field().orNull(),
    run: (self, at, inside) => itemAt(self, inside === undefined ? at : bagSlot(at, inside)),
  }),
  inventory.modelled("HasItem", {
    doc: "The slot that holds at least this many of an item, or -1. In `where`, 1 is what is worn; `InventoryWhere.Personal` and `Cursor` both mean what is carried.",
    params: [itemId, integer("count").optional(1), where],
    returns: integer(),
    run: (self, id, count, places) =>
      places & placeOf(self.slotOf(id)) && self.count(id) >= count ? self.slotOf(id) : NO_SLOT,
  }),
  quest.modelled("createitem", {
    doc: "A stack that nobody holds yet, as `PushItemOnCursor` takes it.",
    params: [itemId, integer("count").optional(1), ...AUGMENTS, attuned],
    returns: item.field(),
    run({ zone }, id, count, ...more) {
      const created = new Item(zone, id, Math.max(1, count), undefined);
      created.fittings = fittingsOf(more[SOCKETS], more.slice(0, SOCKETS));
      return created;
    },
  }),
  quest.modelled("getinventoryslotid", {
    doc: 'A slot\'s number, by a name such as "primary" or "general.begin".',
    params: [text("name")],
    returns: integer(),
    run: (_frame, name) => slotNamed(name),
  }),
  quest.modelled("getitemname", {
    doc: "An item's name in world.yaml.",
    lua: "get_item_name",
    params: [itemId],
    returns: text(),
    run: ({ zone }, id) => zone.world.lookup.itemType(id).name,
  }),
];

export const ITEMS: readonly ApiFunction[] = [
  ...CARRYING,
  ...getters(item, itemField(), [["GetID ID", "The item's id.", (self) => self.itemId]]),
  ...getters(item, integer(), [["GetCharges", "The size of the stack.", (self) => self.count]]),
  ...getters(item, number(), [["GetScale", "Its strength, as last set.", (self) => self.scale]]),
  ...getters(item, boolean(), [
    ["IsStackable", "Whether several share a slot of the trade window.", (self) => self.type.stackable],
  ]),
  ...command(item, "SetScale", {
    doc: "Sets how much of its full strength it has, usually from 0 to 1.",
    example: "client.GetItemAt(23)?.SetScale(0.5);",
    params: [number("scale")],
    run(self, scale) {
      self.scale = scale;
    },
  }),
];
