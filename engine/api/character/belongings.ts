// What a player carries, beyond the plain giving and taking of world/items.ts.

import { type Data, type Field, field, type ValueOf } from "../../base/fields/index.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, inventory, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { giveCoins, takeItem, takeMoney } from "../../core/world/goods/giving.ts";
import { COINS, COPPER_IN, emptyPurse } from "../../core/world/goods/goods.ts";
import type { Inventory } from "../../core/world/goods/inventory.ts";
import { Item } from "../../core/world/goods/item.ts";
import { CURSOR_SLOT, isWorn, NO_SLOT, SLOT_IDS } from "../../core/world/goods/slots.ts";
import { DEFAULT_DECAY } from "../../core/world/places/ground-object.ts";
import type { Player } from "../../core/world/player.ts";
import type { ItemId } from "../../protocol/item-id.ts";
import { itemField } from "../../protocol/item-id.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { checked, coded, table } from "../rows.ts";
import { settings } from "../settings.ts";
import { attunementOf, fittingsOf, giveCopy, summon } from "../world/items.ts";

const { boolean, integer, list, record } = field;

const SOCKETS = ["one", "two", "three", "four", "five", "six"];
const BAG_SIZE = 200;
const MOST_COINS = 1e12;
const ALWAYS_TOLD = { unused: { update_client: "the game is always told" } };
/** The worn slot that shows each of `Material`. */
const SHOWN_SLOTS = ["head", "chest", "arms", "wrist1", "hands", "legs", "feet", "primary", "secondary"];
const NO_MATERIAL = 255;
/** The slots that can hold a bag, and where the insides of those bags begin. */
const BAGS = [
  ["general.begin", "general.end", "generalbags.begin"],
  ["cursor", "cursor", "cursorbag.begin"],
  ["bank.begin", "bank.end", "bankbags.begin"],
  ["sharedbank.begin", "sharedbank.end", "sharedbankbags.begin"],
];

const STORAGE = ["possessions", "generalbags", "cursorbag", "bank", "bankbags", "sharedbank", "sharedbankbags"];

const STACK = record("item", {
  item_id: itemField("", 0),
  charges: integer("", { max: 1e9 }).optional(1),
  attuned: boolean().optional(),
  slot_id: integer().optional(),
  ...Object.fromEntries(SOCKETS.map((socket) => [`augment_${socket}`, integer().optional()])),
});
const STACKS: Field<ValueOf<typeof STACK>[]> = list("items", STACK);

function summonStack(player: Player, stack: ValueOf<typeof STACK>): void {
  const sockets = SOCKETS.map((socket) => (stack as Record<string, unknown>)[`augment_${socket}`]);
  summon(player, stack.item_id, stack.charges, fittingsOf(stack.attuned, sockets, stack.slot_id));
}

/** Each kind of coin is counted alone. */
function carriedPlatinum({ character: { purse } }: Player): number {
  return COINS.reduce((sum, coin) => sum + Math.floor((purse[coin] * COPPER_IN[coin]) / COPPER_IN.platinum), 0);
}

function allSlots(player: Player): number[] {
  const slots = STORAGE.flatMap((name) => {
    const [first, last] = [SLOT_IDS.get(`${name}.begin`)!, SLOT_IDS.get(`${name}.end`)!];
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
  player.zone.runner.charge(slots.length);
  return slots;
}

function augmentsAt({ inventory, character }: Player, slot: number): ItemId[] {
  const { augments } = character.items[inventory.slots.get(slot) ?? 0] ?? {};
  return SOCKETS.map((_, socket) => augments?.[socket] ?? 0);
}

function countAugments(player: Player, id: number): number {
  const worn = [...player.inventory.slots.keys()].filter(isWorn);
  return worn.flatMap((slot) => augmentsAt(player, slot)).filter((each) => each === id && id !== 0).length;
}

function countWorn({ inventory }: Player, id: number): number {
  return isWorn(inventory.slotOf(id)) ? inventory.count(id) : 0;
}

const OF_WEARER: readonly (readonly [string, (player: Player, key: number) => unknown])[] = [
  ["CountItemEquippedByID(item_id) integer - How many of an item are worn.", countWorn],
  ["CountAugmentEquippedByID(item_id) integer - How many of an augment are in what is worn.", countAugments],
  ["GetAugmentIDsBySlotID(slot) integer[] - The augment in each socket of the item in a slot, or 0.", augmentsAt],
];

function bagRanges(): number[][] {
  return BAGS.map((names) => names.map((name) => SLOT_IDS.get(name)!));
}

function slotInBag(slot: number, index: number): number {
  const [first, , inside] = bagRanges().find(([from, to]) => slot >= from! && slot <= to!) ?? [];
  return first === undefined || index < 0 || index >= BAG_SIZE ? NO_SLOT : inside! + (slot - first) * BAG_SIZE + index;
}

/** The slot of the bag that a slot is in, and its place there. */
function bagOf(slot: number): [slot: number, index: number] {
  for (const [first, last, inside] of bagRanges()) {
    const bag = first! + Math.floor((slot - inside!) / BAG_SIZE);
    if (bag >= first! && bag <= last!) return [bag, (slot - inside!) % BAG_SIZE];
  }
  return [NO_SLOT, NO_SLOT];
}

function takeAt(held: Inventory, slot: number, count: number): Item | null {
  const id = held.slots.get(slot);
  if (id === undefined) return null;
  const fittings = fittingsOf(attunementOf(held.item(id)), augmentsAt(held.player, slot));
  return Object.assign(new Item(held.zone, id, takeItem(held.player, id, count), undefined), { fittings });
}

function putAt(player: Player, slot: number, stack: Item): boolean {
  giveCopy(player, stack);
  if (slot >= 0 && !player.inventory.slots.has(slot)) player.inventory.move(stack.itemId, slot);
  return true;
}

export const BELONGINGS: readonly LazyTable[] = [
  coded(client, ({ act, know, model }) => [
    ["AddItem", "SummonItemIntoInventory"].map((name) =>
      model(
        `${name}(item:data) - Gives them \`{item_id, charges}\`, which may also have \`attuned\`, \`slot_id\` and \`augment_one\` to \`augment_six\`.`,
        (self, given: Data) => summonStack(self, checked(STACK, given)),
      ),
    ),
    act(
      "SummonBaggedItems(bag_item_id items:data) - Gives them a bag and a list of `{item_id, charges}`. The `call` effect that follows says what goes into the bag.",
      (self, bag: number, given: Data) => {
        const stacks = checked(STACKS, given);
        summon(self, bag, 1);
        for (const stack of stacks) summonStack(self, stack);
      },
    ),
    act(
      "PutItemInInventory(slot item:Item) flag - Gives them a copy of a stack. The `call` effect that follows the `give` names the slot.",
      putAt,
    ),
    model(
      "AddPlatinum(platinum | update_client:flag) - Gives them platinum.",
      (self, platinum: number) => {
        if (platinum < 0 || platinum > MOST_COINS) throw new ScriptError(`"platinum" must be from 0 to ${MOST_COINS}.`);
        giveCoins(self, { ...emptyPurse(), platinum });
      },
      ALWAYS_TOLD,
    ),
    model(
      "TakePlatinum(platinum | update_client:flag) flag - Takes this much platinum, in any coins. False if `GetCarriedPlatinum` is less.",
      (self, platinum: number) =>
        platinum >= 0 && carriedPlatinum(self) >= platinum && takeMoney(self, platinum * COPPER_IN.platinum),
      ALWAYS_TOLD,
    ),
    model(
      "GetCarriedPlatinum integer - What their coins are worth in whole platinum, each kind counted alone.",
      carriedPlatinum,
    ),
    know(
      "GetMoney(coin place) integer - Coins of one kind (0 copper to 3 platinum) in their purse (0), bank (1), cursor (2) or shared bank (3). The purse is known without asking.",
      (self, coin: number, place: number) =>
        place === 0 ? (self.character.purse[COINS[COINS.length - 1 - coin]!] ?? 0) : undefined,
    ),
    model(
      "DecreaseByID(item_id count) flag - Takes some of an item. False, and takes none, if they have fewer.",
      (self, id: number, count: number) =>
        count > 0 && self.inventory.count(id) >= count && takeItem(self, id, count) > 0,
    ),
    model("DropItem(slot) - Makes them drop the stack in a slot on the ground.", (self, slot: number) => {
      const stack = takeAt(self.inventory, slot, Infinity);
      if (stack) self.zone.ground.drop(stack.itemId, stack.count, self.position, DEFAULT_DECAY);
    }),
    model(
      "GetInventorySlots integer[] - Every slot that a character can have, the empty ones and the bank's too.",
      allSlots,
    ),
    OF_WEARER.map(([row, run]) => model(row, run)),
    model(
      "RewardFaction(faction_id amount) - As `Faction`. The factions that the game ties to this one do not change.",
      (self, id: number, amount: number) => void invoke(self, "Faction", id, amount),
    ),
  ]),
  settings(
    client,
    "GetCustomItemData(slot key:text) SetCustomItemData(slot key:text value:text) - a value that is stored on the item in a slot",
  ),
  table(
    client,
    `GetBandolierName(bandolier) text - The name of one of their sets of weapons.
    GetBandolierItemID(bandolier slot) integer - An item in one of their sets of weapons.
    GetBandolierItemName(bandolier slot) text - That item's name.
    GetBandolierItemIcon(bandolier slot) integer - That item's icon.
    GetPotionBeltItemID(slot) integer - An item on their potion belt.
    GetPotionBeltItemName(slot) text - That item's name.
    GetPotionBeltItemIcon(slot) integer - That item's icon.
    GetCorpseID(index) integer - The database id of one of their corpses, counting from 0.
    GetCorpseItemAt(corpse_id slot) integer - The item in a slot of one of their corpses.
    GetItemCooldown(item_id) integer - Seconds until they can click an item again.
    SetItemCooldown(item_id seconds) - Makes them wait before they click an item again.
    ResetItemCooldown(item_id) - Lets them click an item again.
    GetRecipeMadeCount(recipe_id) integer - How often they have made a recipe.
    RemoveNoRent - Has the game take their temporary items.
    SendItemScale(item:Item) - Tells their game client of an item's new strength.
    SlotConvert2(slot) integer - A worn slot, as the bit that items have for it.
    UseAugmentContainer(slot) - Has them combine what is in an augmenting container.
    DyeArmorBySlot(slot red green blue | use_tint) - Dyes one of \`Material\`.
    SetTint(slot color) - Sets the color of one of \`Material\`.
    SetMaterial(slot item_id) - Makes a slot look as if it held an item.
    Undye - Removes the dye from all that they wear.
    SetPrimaryWeaponOrnamentation(model) - Changes how the weapon in their main hand looks.
    SetSecondaryWeaponOrnamentation(model) - Changes how the weapon in their other hand looks.`,
  ),
  coded(inventory, ({ act, model }) => [
    OF_WEARER.map(([row, run]) => model(row, (self, key: number) => run(self.player, key))),
    model(
      "CalcSlotId/GetSlotID(slot) integer - The slot of the bag that a slot is in, or -1.",
      (_self, slot: number) => bagOf(slot)[0],
    ),
    model(
      "CalcSlotId(slot index) integer - The slot of a place in the bag that is in a slot, or -1.",
      (_self, slot: number, index: number) => slotInBag(slot, index),
    ),
    model(
      "CalcBagIdx/GetBagIndex(slot) integer - A slot's place in its bag, or -1.",
      (_self, slot: number) => bagOf(slot)[1],
    ),
    model(
      "SupportsContainers(slot) flag - Whether a slot can hold a bag.",
      (_self, slot: number) => slotInBag(slot, 0) !== NO_SLOT,
    ),
    model(
      "CalcSlotFromMaterial/GetSlotFromMaterial(material) integer - The worn slot that shows as one of `Material`, or -1.",
      (_self, material: number) => SLOT_IDS.get(SHOWN_SLOTS[material] ?? "") ?? NO_SLOT,
    ),
    model(
      "CalcMaterialFromSlot/GetMaterialFromSlot(slot) integer - Which of `Material` a worn slot shows as, or 255.",
      (_self, slot: number) => {
        const material = SHOWN_SLOTS.findIndex((name) => SLOT_IDS.get(name) === slot);
        return material < 0 ? NO_MATERIAL : material;
      },
    ),
    model("GetSlotByItemInst(item:Item) integer - The slot that holds an item, or -1.", (self, stack: Item) =>
      self.slotOf(stack.itemId),
    ),
    model(
      "CheckNoDrop(slot) flag - Whether the item in a slot is `no_drop` in world.yaml.",
      (self, slot: number) => self.slots.has(slot) && self.zone.world.lookup.itemType(self.slots.get(slot)!).no_drop,
    ),
    model(
      "DeleteItem(slot | count) flag - Takes some of the stack in a slot, or all, and returns whether the slot is now empty.",
      (self, slot: number, count?: number) => {
        takeAt(self, slot, count && count > 0 ? count : Infinity);
        return !self.slots.has(slot);
      },
    ),
    model("PopItem(slot) Item - Takes the stack in a slot, and returns it.", (self, slot: number) =>
      takeAt(self, slot, Infinity),
    ),
    model(
      "PushCursor(item:Item) integer - Gives a copy of a stack, and returns the cursor's slot.",
      (self, stack: Item) => {
        giveCopy(self.player, stack);
        return CURSOR_SLOT;
      },
    ),
    act(
      "PutItem(slot item:Item) integer - As `PutItemInInventory`, and returns the slot that the stack is in.",
      (self, slot: number, stack: Item) => {
        putAt(self.player, slot, stack);
        return self.slotOf(stack.itemId);
      },
    ),
    act(
      "SwapItem(slot other_slot) flag - Exchanges what two slots hold. False if a slot is not one.",
      (self, slot: number, other: number) => {
        if (slot < 0 || other < 0) return false;
        const [first, second] = [self.slots.get(slot), self.slots.get(other)];
        if (second !== undefined) self.move(second, NO_SLOT);
        if (first !== undefined) self.move(first, other);
        if (second !== undefined) self.move(second, slot);
        return true;
      },
    ),
  ]),
  table(
    inventory,
    `FindFreeSlot(for_bag:flag try_cursor:flag | min_size is_arrow:flag) integer - An empty slot, or -1. Only the game knows of bags and their sizes.
    HasItemByLoreGroup(lore_group | where) integer - The slot of an item of a lore group, or -1.
    HasItemByUse(item_type | count where) integer - The slot of an item of a type, or -1.
    HasSpaceForItem(item:ItemData count) flag - Whether there is room for this many of an item.
    HasSpaceForItem(item:Item count) flag - The same, for a stack's item.
    CanItemFitInContainer(item:ItemData bag:ItemData) flag - Whether an item goes into a bag.
    CanItemFitInContainer(item:Item bag:Item) flag - The same, for two stacks.`,
  ),
  coded(quest, ({ model }) => [
    model(
      "collectitems~collect_items(item_id remove:flag) integer @player - How many of an item the event's player carries, not counting what is worn. With `remove`, it takes them.",
      (frame, id: number, isTaken: boolean) => {
        const player = frame.requireClient();
        const count = player.inventory.count(id) - countWorn(player, id);
        return isTaken && count > 0 ? takeItem(player, id, count) : count;
      },
    ),
    model(
      "rewardfaction~reward_faction(faction_id amount) @player - As `RewardFaction` on the event's player.",
      (frame, id: number, amount: number) => void invoke(frame.requireClient(), "Faction", id, amount),
    ),
  ]),
];
