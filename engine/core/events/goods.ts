import { field } from "../../base/fields/index.ts";
import { itemField } from "../../protocol/item-id.ts";
import { client, corpse, item, npc } from "../definitions/classes.ts";
import { CONTROLLERS, defineEvent, eqemuEvent, NPC, PLAYER } from "./define.ts";

const { boolean, integer, text } = field;

const offeredId = itemField("The id of the item in that slot of the trade window; 0 if it is empty.");
const offeredCount = integer("The size of that stack.");
const isAttuned = integer("1 if that item is bound to its owner.");
const offeredItem = item.field("That item.").orNull();
const OFFER = {
  item1: offeredId,
  item1_charges: offeredCount,
  item1_attuned: isAttuned,
  item1_inst: offeredItem,
  item2: offeredId,
  item2_charges: offeredCount,
  item2_attuned: isAttuned,
  item2_inst: offeredItem,
  item3: offeredId,
  item3_charges: offeredCount,
  item3_attuned: isAttuned,
  item3_inst: offeredItem,
  item4: offeredId,
  item4_charges: offeredCount,
  item4_attuned: isAttuned,
  item4_inst: offeredItem,
  platinum: integer("Platinum offered."),
  gold: integer("Gold offered."),
  silver: integer("Silver offered."),
  copper: integer("Copper offered."),
  itemcount: field.map(
    "Item id to the number offered. Under EQEmu's hand-in rules it may count slots.",
    itemField(),
    integer(),
  ),
  trade: field.record("The offer in one object, as Lua has it.", {
    item1: offeredItem,
    item2: offeredItem,
    item3: offeredItem,
    item4: offeredItem,
    platinum: integer(),
    gold: integer(),
    silver: integer(),
    copper: integer(),
    self: npc.field(),
    other: client.field(),
  }),
};
const COSTLY_PARTS = ["item1_inst", "item2_inst", "item3_inst", "item4_inst", "itemcount", "trade"];
const LOOTED = {
  looted_id: itemField("The item's id."),
  looted_charges: integer("The size of its stack."),
  corpse_name: text("The name of who died."),
  corpse_id: integer("The corpse's entity id."),
  item: item.field("The item."),
  corpse: corpse.field("The corpse."),
};
const DEAL = {
  npc_id: integer("The merchant's type id."),
  merchant_id: integer("The id of its list of wares."),
  item_id: itemField("The item."),
  item_cost: integer("The price."),
};
const COIN_DEAL = { ...DEAL, item_quantity: integer("How many.") };
const currencyId = integer("The currency.");
const CURRENCY = { currency_id: currencyId, amount: integer("How much."), total: integer("How much they have now.") };
const CRYSTALS = {
  ebon_amount: integer("Ebon crystals."),
  radiant_amount: integer("Radiant crystals."),
  is_reclaim: boolean("Whether they were reclaimed from the inventory."),
};
const POINTS = { theme_id: integer("The adventure theme."), points: integer("How many.") };
const augment = itemField("The id of the augment in that socket; 0 for none.");

export const EVENT_ITEM = eqemuEvent("EVENT_ITEM", {
  doc: "A player has handed the NPC items or coins. What `quest.handin` does not take goes back.",
  example: "if (quest.handin({ 1001: 1 })) quest.summonitem(1002);",
  receivers: ["npc", "bot"],
  other: "Client",
  lua: "event_trade",
  exports: OFFER,
  costly: COSTLY_PARTS,
});

export const EVENT_TRADE = defineEvent("EVENT_TRADE", {
  doc: "A hand-in is beginning. It comes just before EVENT_ITEM, and draws on the same offer.",
  example: "quest.emote(`looks over what ${name} has brought.`);",
  receivers: ["npc", "bot"],
  other: "Client",
  exports: OFFER,
  costly: COSTLY_PARTS,
});

export const EVENT_LOOT = eqemuEvent("EVENT_LOOT", {
  doc: "The player is taking an item from a corpse.",
  example: "if (looted_id === 1001) return 1; // Nobody may take this.",
  receivers: ["player", "item"],
  exports: LOOTED,
  result: "The item stays on the corpse.",
});

export const EVENT_LOOT_ZONE = eqemuEvent("EVENT_LOOT_ZONE", {
  doc: "A player is taking an item from a corpse anywhere in the zone.",
  example: "if (looted_id === 1001) quest.ze(MT.Yellow, `${name} has found the crown.`);",
  receivers: CONTROLLERS,
  other: "Client",
  exports: { ...LOOTED, player: client.field("The looter.") },
  result: "The item stays on the corpse.",
});

export const EVENT_LOOT_ADDED = eqemuEvent("EVENT_LOOT_ADDED", {
  doc: "An item was added to what the NPC will drop.",
  example: "quest.emote(`pockets ${item_name}.`);",
  receivers: NPC,
  exports: {
    item: item.field("The item."),
    item_id: itemField("Its id."),
    item_name: text("Its name."),
    item_charges: integer("The size of its stack."),
    augment_one: augment,
    augment_two: augment,
    augment_three: augment,
    augment_four: augment,
    augment_five: augment,
    augment_six: augment,
  },
});

export const EVENT_MERCHANT_BUY = eqemuEvent("EVENT_MERCHANT_BUY", {
  doc: "The player has bought from a merchant.",
  example: "print(`Bought ${item_quantity} of item ${item_id} for ${item_cost}.`);",
  receivers: PLAYER,
  exports: COIN_DEAL,
});

export const EVENT_MERCHANT_SELL = eqemuEvent("EVENT_MERCHANT_SELL", {
  doc: "The player has sold to a merchant.",
  example: 'if (item_id === 1001) client.Message(MT.Yellow, "You may regret selling that.");',
  receivers: PLAYER,
  exports: COIN_DEAL,
});

export const EVENT_ALT_CURRENCY_MERCHANT_BUY = eqemuEvent("EVENT_ALT_CURRENCY_MERCHANT_BUY", {
  doc: "The player has bought from a merchant with another currency.",
  example: "print(`Bought item ${item_id} for ${item_cost} of currency ${currency_id}.`);",
  receivers: PLAYER,
  exports: { ...DEAL, currency_id: currencyId },
});

export const EVENT_ALT_CURRENCY_MERCHANT_SELL = eqemuEvent("EVENT_ALT_CURRENCY_MERCHANT_SELL", {
  doc: "The player has sold to a merchant for another currency.",
  example: "print(`Sold item ${item_id} for ${item_cost} of currency ${currency_id}.`);",
  receivers: PLAYER,
  exports: { ...DEAL, currency_id: currencyId },
});

export const EVENT_ALT_CURRENCY_GAIN = eqemuEvent("EVENT_ALT_CURRENCY_GAIN", {
  doc: "The player has gained some of another currency.",
  example: 'if (total >= 100) client.Message(MT.Yellow, "You have enough tokens for a prize.");',
  receivers: PLAYER,
  exports: CURRENCY,
});

export const EVENT_ALT_CURRENCY_LOSS = eqemuEvent("EVENT_ALT_CURRENCY_LOSS", {
  doc: "The player has lost some of another currency.",
  example: "client.Message(MT.Yellow, `You spend ${amount} tokens, and have ${total} left.`);",
  receivers: PLAYER,
  exports: CURRENCY,
});

export const EVENT_CRYSTAL_GAIN = eqemuEvent("EVENT_CRYSTAL_GAIN", {
  doc: "The player has gained crystals.",
  example: "client.Message(MT.Yellow, `You gain ${ebon_amount + radiant_amount} crystals.`);",
  receivers: PLAYER,
  exports: CRYSTALS,
});

export const EVENT_CRYSTAL_LOSS = eqemuEvent("EVENT_CRYSTAL_LOSS", {
  doc: "The player has lost crystals.",
  example: "client.Message(MT.Yellow, `You lose ${ebon_amount + radiant_amount} crystals.`);",
  receivers: PLAYER,
  exports: CRYSTALS,
});

export const EVENT_LDON_POINTS_GAIN = eqemuEvent("EVENT_LDON_POINTS_GAIN", {
  doc: "The player has gained adventure points.",
  example: "client.Message(MT.Yellow, `The guild awards you ${points} points.`);",
  receivers: PLAYER,
  exports: POINTS,
});

export const EVENT_LDON_POINTS_LOSS = eqemuEvent("EVENT_LDON_POINTS_LOSS", {
  doc: "The player has lost adventure points.",
  example: "client.Message(MT.Yellow, `The guild deducts ${points} points.`);",
  receivers: PLAYER,
  exports: POINTS,
});
