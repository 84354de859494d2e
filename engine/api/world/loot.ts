import { field } from "../../base/fields/index.ts";
import { corpse, npc } from "../../core/definitions/classes.ts";
import type { ApiClass, ApiFunction } from "../../core/definitions/function.ts";
import { addCount, COINS, emptyPurse, hasCoins } from "../../core/world/goods/goods.ts";
import { addLoot, type Bearer, entriesOf, lootOf } from "../../core/world/goods/loot.ts";
import { amountField } from "../../protocol/config/common.ts";
import { type ItemId, itemField } from "../../protocol/item-id.ts";
import { command, parameters } from "../commands.ts";
import { type GetterRow, getters, itemId } from "./shorthand.ts";

const { boolean, integer, list, text } = field;
const CASH = [amountField("copper"), amountField("silver"), amountField("gold"), amountField("platinum")] as const;

const amount = integer("count", { max: 1e9 }).optional();
const equip = boolean("equip").optional();
const AUGMENTS = parameters("| augment1 augment2 augment3 augment4 augment5 augment6");

function add(self: Bearer, id: ItemId, count: number = 1, _where?: unknown, ...augments: unknown[]): void {
  if (id !== 0) addLoot(self, id, Math.max(1, count), augments);
}

function entryCount({ loot, zone }: Bearer): number {
  const total = loot ? [...loot.items.keys()].reduce((sum: number, id) => sum + entriesOf(loot, id).length, 0) : 0;
  zone.runner.charge(total);
  return total;
}

const ADDING_AND_REMOVING: readonly ApiFunction[] = [
  ...command(npc, "AddItem", {
    doc: "Adds an entry to its loot.",
    quest: ["addloot"],
    params: [itemId, amount, equip, ...AUGMENTS],
    run: add,
  }),
  ...command(corpse, "AddItem", { doc: "Adds an entry to its loot.", params: [itemId, amount, equip], run: add }),
  ...command(corpse, "AddItem", {
    doc: "Adds an entry to its loot, in a slot.",
    params: [itemId, integer("count", { max: 1e9 }), integer("slot"), ...AUGMENTS],
    run: add,
  }),
  ...command(npc, "RemoveItem", {
    doc: "Removes some of an item from its loot; by default, the oldest entry of it.",
    params: [itemId, integer("count", { min: 0 }).optional(), integer("slot").optional()],
    run(self, id, count) {
      const entries = entriesOf(lootOf(self), id);
      self.zone.runner.charge(entries.length);
      addCount(lootOf(self).items, id, -(count || (entries[0] ?? 0)));
    },
  }),
  ...command(corpse, "RemoveItemByID", {
    doc: "Removes some of an item from its loot; by default, one.",
    params: [itemId, integer("count", { min: 0 }).optional()],
    run: (self, id, count = 1) => addCount(lootOf(self).items, id, -count),
  }),
];

function lootFunctions<Self extends Bearer>(on: ApiClass<Self>): ApiFunction[] {
  const coinRows = COINS.map(
    (coin): GetterRow<Self, number> => [
      `Get${coin[0]!.toUpperCase()}${coin.slice(1)}`,
      `The ${coin} in its loot.`,
      (self) => self.loot?.[coin] ?? 0,
    ],
  );
  return [
    ...command(on, "ClearItemList", {
      doc: "Removes all items from its loot.",
      run: (self) => self.loot?.items.clear(),
    }),
    ...command(on, "RemoveCash", {
      doc: "Removes all coins from its loot.",
      run: (self) => void Object.assign(lootOf(self), emptyPurse()),
    }),
    ...command(on, "AddCash", {
      doc: "Sets the coins in its loot.",
      aliases: ["SetCash"],
      params: CASH,
      run: (self, copper, silver, gold, platinum) =>
        void Object.assign(lootOf(self), { platinum, gold, silver, copper }),
    }),
    on.modelled("HasItem", {
      doc: "Whether an item is in its loot.",
      params: [itemId],
      returns: boolean(),
      run: (self, id) => self.loot?.items.has(id) === true,
    }),
    on.modelled("CountItem", {
      doc: "How many of an item are in its loot.",
      params: [itemId],
      returns: integer(),
      run: (self, id) => self.loot?.items.get(id) ?? 0,
    }),
    ...getters(on, integer(), [...coinRows, ["CountLoot CountItems", "How many entries its loot has.", entryCount]]),
    ...getters(on, list("", itemField()), [
      ["GetLootList", "The ids of the items in its loot.", (self) => [...(self.loot?.items.keys() ?? [])]],
    ]),
  ];
}

export const LOOT: readonly ApiFunction[] = [
  ...ADDING_AND_REMOVING,
  ...lootFunctions(npc),
  ...lootFunctions(corpse),
  ...getters(corpse, text(), [["GetOwnerName", "The name of who died.", (self) => self.ownerName]]),
  ...getters(corpse, integer(), [
    ["GetNPCTypeID", "The type id of the NPC that died; 0 for a player.", (self) => self.typeId],
    ["GetCharID", "The character id of the player who died; 0 for an NPC.", (self) => self.characterId],
    ["GetDecayTime", "Milliseconds until it is gone.", (self) => self.decay.due - self.zone.world.now],
  ]),
  ...getters(corpse, boolean(), [
    ["IsEmpty", "Whether it has no loot.", ({ loot }) => !loot || (loot.items.size === 0 && !hasCoins(loot))],
  ]),
  ...command(corpse, "SetDecayTimer", {
    doc: "Makes it last this much longer.",
    params: [integer("milliseconds", { min: 0 })],
    run: (self, delay) => self.decayAfter(delay),
  }),
  ...command(corpse, "ResetDecayTimer", {
    doc: "Makes it last as long as a new one.",
    run: (self) => self.decayAfter(self.zone.world.config.corpse_decay),
  }),
  ...command(corpse, "Delete", { doc: "Removes it.", run: (self) => self.leave() }),
];
