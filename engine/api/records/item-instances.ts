// The further functions of one stack of an item.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { item, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { Item } from "../../core/world/goods/item.ts";
import { ItemRecord } from "../../core/world/records.ts";
import { stopAllTimers } from "../../core/world/timers.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown, settings } from "../settings.ts";
import { attunementOf, augmentsOf, fittingsOf } from "../world/items.ts";

function cloneOf(stack: Item): Item {
  const copy = new Item(stack.zone, stack.itemId, stack.count, undefined);
  return Object.assign(copy, { fittings: fittingsOf(attunementOf(stack), augmentsOf(stack)) });
}

function recordOf({ zone, itemId }: Item): ItemRecord {
  return new ItemRecord(zone, itemId);
}

export const ITEM_INSTANCES: readonly LazyTable[] = [
  settings(
    item,
    `GetColor SetColor(color) - its dye
    GetPrice SetPrice(copper) - its price at a merchant's
    GetEXP/GetExp SetEXP/SetExp(exp) - the experience that it has gathered
    GetEvolveAmount SetEvolveAmount(amount) - what it has gathered towards evolving
    GetEvolveProgression SetEvolveProgression(percent:number) - how far it is towards evolving, in percent
    GetCustomData(key:text) SetCustomData(key:text value:text) - a value that is stored on it`,
  ),
  coded(item, ({ act, model }) => [
    model("GetItem ItemData - Its entry in the game's database.", recordOf),
    model("GetUnscaledItem(| slot) ItemData - The same, as it is before any scaling.", recordOf, {
      unused: { slot: "EQEmu does not read it either" },
    }),
    model("Clone Item - A copy that nobody holds, with its augments and attunement.", cloneOf),
    model("GetItemLink text - As `quest.varlink`.", (self) => invoke(self.zone.runner.frame!, "varlink", self.itemId)),
    model("ClearTimers - As `StopAllTimers`.", (self) => stopAllTimers(self)),
    model("GetAugmentIDs integer[] - The augment in each of its sockets, or 0.", augmentsOf),
    model(
      "GetAugmentItemID(socket) integer - The augment in a socket, or 0.",
      (self, socket: number) => augmentsOf(self)[socket] ?? 0,
    ),
    model("GetAugment(socket) Item - The augment in a socket.", (self, socket: number) => {
      const id = augmentsOf(self)[socket];
      return id ? new Item(self.zone, id, 1, undefined) : null;
    }),
    model("IsAugmented flag - Whether it has an augment.", (self) => augmentsOf(self).some(Boolean)),
    model(
      "ContainsAugmentByID(item_id) flag - Whether it has this augment.",
      (self, id: number) => id !== 0 && augmentsOf(self).includes(id),
    ),
    model(
      "CountAugmentByID(item_id) integer - How many of an augment it has.",
      (self, id: number) => augmentsOf(self).filter((each) => each === id && id !== 0).length,
    ),
    model("IsInstanceNoDrop flag - As `IsAttuned`.", (self) => invoke(self, "IsAttuned")),
    act(
      "SetAttuned/SetInstNoDrop/SetInstanceNoDrop(attuned:flag) - Binds it to its owner, or frees it.",
      (self, attuned: boolean) => setKnown(self, "IsAttuned", attuned),
    ),
    act("DeleteCustomData(key:text) - Removes a value that is stored on it.", (self, key: string) =>
      setKnown(self, "GetCustomData", "", key),
    ),
    (
      [
        ["AddEXP/AddExp", "GetEXP", "experience"],
        ["AddEvolveAmount", "GetEvolveAmount", "progress towards evolving"],
      ] as const
    ).map(([names, getter, what]) =>
      act(`${names}(amount) - Adds to its ${what}.`, (self, amount: number) => {
        const before = getKnown<number>(self, getter);
        if (before !== undefined) setKnown(self, getter, before + amount);
      }),
    ),
  ]),
  table(
    item,
    `GetItem(index) Item - What is at a place in this bag.
    GetItemID(index) integer - The id of what is at a place in this bag, or 0.
    GetTotalItemCount integer - How many items this bag holds, counting itself.
    GetCustomDataString text - All values that are stored on it, in one line.
    GetSerialNumber integer - The number that tells it from others of its kind.
    GetItemScriptID integer - The id of its script.
    GetAugmentType integer - The sockets that this augment fits, as bits.
    GetAugmentEvolveUniqueID(socket) integer - The evolving id of the augment in a socket.
    IsAugmentable flag - Whether it has a socket.
    IsAmmo flag - Whether it is shot or thrown.
    IsWeapon flag - Whether it is a weapon.
    IsExpendable flag - Whether using it uses it up.
    IsEquipable(slot) flag - Whether it can be worn in a slot.
    IsEquipable(race class) flag - Whether a race and class can use it.
    IsEvolving flag - Whether it evolves.
    GetEvolveActivated flag - Whether its evolving is switched on.
    GetEvolveEquipped flag - Whether it counts as worn for evolving.
    GetEvolveLevel integer - The stage that it has evolved to.
    GetMaxEvolveLevel/GetMaxEvolveLvl integer - Its last stage.
    GetEvolveItemID integer - The item of its present stage.
    GetEvolveFinalItemID integer - The item of its last stage.
    GetEvolveLoreID integer - The lore group of all its stages.
    GetEvolveCharacterID integer - The character for whom it evolves.
    GetEvolveUniqueID integer - The id of its record of evolving.
    SetScaling(scaling:flag) - Sets whether its strength scales.
    ItemSay(text | language) - Has it speak to its owner.`,
  ),
  table(
    quest,
    `getitemstat~get_item_stat(item_id stat:text) integer - A field of an item in the game's database.
    getitemlore~get_item_lore(item_id) text - An item's lore.
    getitemcomment~get_item_comment(item_id) text - The comment on an item's entry.
    getcurrencyid~get_currency_id(item_id) integer - The alternate currency that an item stands for, or 0.
    getcurrencyitemid~get_currency_item_id(currency_id) integer - The item that stands for an alternate currency, or 0.
    do_augment_slots_match(item_id other_item_id) flag - Whether two items have the same sockets.
    does_augment_fit(item:Item augment_id) integer - The first socket of an item that an augment fits, or -1.
    does_augment_fit_slot(item:Item augment_id socket) integer - That socket, if the augment fits it, or -1.`,
  ),
];
