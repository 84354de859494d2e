import { Corpse } from "../../../core/world/goods/corpse.ts";
import type { Goods, Purse } from "../../../core/world/goods/goods.ts";
import { Inventory } from "../../../core/world/goods/inventory.ts";
import { Item } from "../../../core/world/goods/item.ts";
import { Offer } from "../../../core/world/goods/offer.ts";
import { ITEM_TYPE } from "../../../protocol/config/catalogue.ts";
import { DATA, record, type Shape, type StoredClass, settings, stored } from "../declare.ts";

const COINS = { platinum: "platinum", gold: "gold", silver: "silver", copper: "copper" };
export const PURSE: Shape = record<Purse>(COINS);
export const GOODS: Shape = record<Goods>({ ...COINS, items: "items", entries: { as: "entries", holds: DATA } });

export const ITEMS: readonly StoredClass[] = [
  stored("Inventory", Inventory, {
    player: "player",
    zone: "zone",
    name: "name",
    slots: "slots",
    items: "items",
    firstFree: "firstFree",
  }),
  stored("Item", Item, {
    zone: "zone",
    itemId: "itemId",
    size: "size",
    owner: "owner",
    id: "id",
    name: "name",
    type: { as: "type", holds: settings(ITEM_TYPE) },
    scale: "scale",
    fittings: { as: "fittings", holds: DATA, older: () => undefined },
  }),
  stored("Offer", Offer, {
    giver: "giver",
    receiver: "receiver",
    item1: "item1",
    item2: "item2",
    item3: "item3",
    item4: "item4",
    item1_charges: "item1_charges",
    item2_charges: "item2_charges",
    item3_charges: "item3_charges",
    item4_charges: "item4_charges",
    item1_attuned: "item1_attuned",
    item2_attuned: "item2_attuned",
    item3_attuned: "item3_attuned",
    item4_attuned: "item4_attuned",
    platinum: "platinum",
    gold: "gold",
    silver: "silver",
    copper: "copper",
    itemcount: "itemcount",
    slots: "slots",
    instances: "instances",
  }),
  stored(
    "Corpse",
    Corpse,
    {
      ownerName: "ownerName",
      ownerId: { as: "ownerId", older: () => 0 },
      label: "label",
      typeId: "typeId",
      characterId: "characterId",
      decay: "decay",
      loot: { as: "loot", holds: GOODS },
      isLocked: "isLocked",
    },
    { alarms: { leave: "leave" } },
  ),
];
