import { field } from "../../base/fields/index.ts";
import { itemField } from "../../protocol/item-id.ts";
import { item, mob, spell } from "../definitions/classes.ts";
import { eqemuEvent, ITEM, PLAYER } from "./define.ts";

const { boolean, integer, text } = field;

const itemId = itemField("The item's id.");
const itemName = text("Its name.");
const slot = integer("The inventory slot.");
const quantity = integer("The size of the stack.");
const clickSpell = {
  spell_id: integer("The spell that clicking it casts; 0 for none."),
  spell: spell.field("That spell.").orNull(),
};
const NAMED = { itemid: itemId, itemname: itemName };
const CLICKED = { ...NAMED, slotid: slot, ...clickSpell };
const HELD = { item_id: itemId, item: item.field("The item.") };
const CLICKED_BY_PLAYER = { ...HELD, item_name: itemName, slot_id: slot, ...clickSpell };
const WORN = { ...HELD, item_quantity: quantity, slot_id: slot };
const socket = integer("The socket.");
const destroyed = boolean("Whether the augment was destroyed.");
const HOST_ITEM = { aug: item.field("The augment."), slot_id: socket };
const AUGMENT = { item: item.field("The item that has the socket."), slot_id: socket };
const AUGMENTED = {
  ...HELD,
  item_slot: slot,
  augment_id: itemField("The augment's item id."),
  augment_slot: socket,
  augment: item.field("The augment."),
};

export const EVENT_SCALE_CALC = eqemuEvent("EVENT_SCALE_CALC", {
  doc: "The item's strength is being worked out. Answer with `questitem.SetScale`.",
  example: "questitem.SetScale(owner.GetLevel() / 50);",
  receivers: ITEM,
  exports: NAMED,
});

export const EVENT_ITEM_ENTER_ZONE = eqemuEvent("EVENT_ITEM_ENTER_ZONE", {
  doc: "The item's owner has arrived in a zone.",
  example: "owner.Message(MT.Yellow, `Your compass points to the heart of ${zoneln}.`);",
  receivers: ITEM,
  exports: NAMED,
});

export const EVENT_ITEM_CLICK = eqemuEvent("EVENT_ITEM_CLICK", {
  doc: "The item was clicked.",
  example: 'owner.Message(MT.Yellow, "The lamp flickers.");',
  receivers: ITEM,
  luaFields: { slot_id: "slotid" },
  exports: CLICKED,
});

export const EVENT_ITEM_CLICK_CAST = eqemuEvent("EVENT_ITEM_CLICK_CAST", {
  doc: "The item's click is about to cast its spell.",
  example: "if (owner.GetLevel() < 20) return 1;",
  receivers: ITEM,
  luaFields: { slot_id: "slotid" },
  exports: CLICKED,
  result: "The spell is not cast, unless EVENT_ITEM_CLICK_CAST_CLIENT has a handler, which then decides.",
});

export const EVENT_ITEM_CLICK_CLIENT = eqemuEvent("EVENT_ITEM_CLICK_CLIENT", {
  doc: "The player has clicked an item.",
  example: 'if (item_id === 1001) client.Message(MT.Yellow, "The lamp flickers.");',
  receivers: PLAYER,
  exports: CLICKED_BY_PLAYER,
});

export const EVENT_ITEM_CLICK_CAST_CLIENT = eqemuEvent("EVENT_ITEM_CLICK_CAST_CLIENT", {
  doc: "The player's click on an item is about to cast its spell.",
  example: "if (spell_id === 278) return 1; // No item may cast this here.",
  receivers: PLAYER,
  exports: CLICKED_BY_PLAYER,
  result: "The spell is not cast.",
});

export const EVENT_ITEM_TICK = eqemuEvent("EVENT_ITEM_TICK", {
  doc: "The item's effect ticks. EQEmu names it but never raises it.",
  example: 'owner.Message(MT.Yellow, "The ring hums.");',
  receivers: ITEM,
  exports: NAMED,
});

export const EVENT_DROP_ITEM = eqemuEvent("EVENT_DROP_ITEM", {
  doc: "The item is being dropped.",
  example: 'owner.Message(MT.Yellow, "The lamp goes out as it falls.");',
  receivers: ITEM,
  exports: { ...CLICKED, quantity },
});

export const EVENT_DROP_ITEM_CLIENT = eqemuEvent("EVENT_DROP_ITEM_CLIENT", {
  doc: "The player is dropping an item.",
  example: "if (item_id === 1001) return 1; // It shatters.",
  receivers: PLAYER,
  exports: { ...CLICKED_BY_PLAYER, quantity },
  result: "The item is destroyed instead of landing on the ground.",
});

export const EVENT_DESTROY_ITEM = eqemuEvent("EVENT_DESTROY_ITEM", {
  doc: "The item is being destroyed.",
  example: 'owner.Message(MT.Yellow, "You hear a faint scream.");',
  receivers: ITEM,
  exports: NAMED,
});

export const EVENT_DESTROY_ITEM_CLIENT = eqemuEvent("EVENT_DESTROY_ITEM_CLIENT", {
  doc: "The player is destroying an item.",
  example: 'if (item_id === 1001) client.DeleteBucket("has_letter");',
  receivers: PLAYER,
  exports: { ...HELD, item_name: itemName, quantity },
});

export const EVENT_WEAPON_PROC = eqemuEvent("EVENT_WEAPON_PROC", {
  doc: "The weapon is about to cast its spell on a hit.",
  example: "owner.Message(MT.Yellow, `Your blade flares at ${target.GetCleanName()}.`);",
  receivers: ITEM,
  exports: { target: mob.field("Who was hit."), spell: spell.field("The spell.") },
  result: "The spell is not cast.",
});

export const EVENT_EQUIP_ITEM = eqemuEvent("EVENT_EQUIP_ITEM", {
  doc: "The item was put on.",
  example: 'owner.Message(MT.Yellow, "The ring tightens on your finger.");',
  receivers: ITEM,
  exports: { slot_id: slot },
});

export const EVENT_UNEQUIP_ITEM = eqemuEvent("EVENT_UNEQUIP_ITEM", {
  doc: "The item was taken off.",
  example: 'owner.Message(MT.Yellow, "The ring lets go.");',
  receivers: ITEM,
  exports: { slot_id: slot },
});

export const EVENT_EQUIP_ITEM_CLIENT = eqemuEvent("EVENT_EQUIP_ITEM_CLIENT", {
  doc: "The player has put an item on.",
  example: "if (item_id === 1001) client.ChangeSize(3);",
  receivers: PLAYER,
  exports: WORN,
});

export const EVENT_UNEQUIP_ITEM_CLIENT = eqemuEvent("EVENT_UNEQUIP_ITEM_CLIENT", {
  doc: "The player has taken an item off.",
  example: "if (item_id === 1001) client.ChangeSize(6);",
  receivers: PLAYER,
  exports: WORN,
});

export const EVENT_EQUIP_ITEM_BOT = eqemuEvent("EVENT_EQUIP_ITEM_BOT", {
  doc: "The bot has put an item on.",
  example: 'self.Say("A fine fit.");',
  receivers: ["bot"],
  exports: WORN,
});

export const EVENT_UNEQUIP_ITEM_BOT = eqemuEvent("EVENT_UNEQUIP_ITEM_BOT", {
  doc: "The bot has taken an item off.",
  example: 'self.Say("I was using that.");',
  receivers: ["bot"],
  exports: WORN,
});

export const EVENT_AUGMENT_ITEM = eqemuEvent("EVENT_AUGMENT_ITEM", {
  doc: "An augment was put into this item.",
  example: "owner.Message(MT.Yellow, `The sword takes the gem into socket ${slot_id}.`);",
  receivers: ITEM,
  exports: HOST_ITEM,
});

export const EVENT_UNAUGMENT_ITEM = eqemuEvent("EVENT_UNAUGMENT_ITEM", {
  doc: "An augment was taken out of this item.",
  example: 'owner.Message(MT.Yellow, "The sword grows dull.");',
  receivers: ITEM,
  exports: HOST_ITEM,
});

export const EVENT_AUGMENT_INSERT = eqemuEvent("EVENT_AUGMENT_INSERT", {
  doc: "This augment was put into an item.",
  example: 'owner.Message(MT.Yellow, "The gem begins to glow.");',
  receivers: ITEM,
  exports: AUGMENT,
});

export const EVENT_AUGMENT_REMOVE = eqemuEvent("EVENT_AUGMENT_REMOVE", {
  doc: "This augment was taken out of an item.",
  example: 'if (destroyed) owner.Message(MT.Red, "The gem cracks in two.");',
  receivers: ITEM,
  exports: { ...AUGMENT, destroyed },
});

export const EVENT_AUGMENT_INSERT_CLIENT = eqemuEvent("EVENT_AUGMENT_INSERT_CLIENT", {
  doc: "The player has put an augment into an item.",
  example: 'if (augment_id === 1001) client.SetBucket("set_first_gem", "yes");',
  receivers: PLAYER,
  exports: AUGMENTED,
});

export const EVENT_AUGMENT_REMOVE_CLIENT = eqemuEvent("EVENT_AUGMENT_REMOVE_CLIENT", {
  doc: "The player has taken an augment out of an item.",
  example: "if (destroyed) quest.summonitem(1002); // A pinch of gem dust.",
  receivers: PLAYER,
  exports: { ...AUGMENTED, destroyed },
});

export const EVENT_DISCOVER_ITEM = eqemuEvent("EVENT_DISCOVER_ITEM", {
  doc: "The player is the first in the world to get an item.",
  example: "quest.we(MT.Yellow, `${client.GetName()} is the first to find item ${itemid}.`);",
  receivers: PLAYER,
  exports: { itemid: itemId, item: item.field("The item.") },
});

export const EVENT_READ_ITEM = eqemuEvent("EVENT_READ_ITEM", {
  doc: "The player is reading a book or a note.",
  example: 'if (item_id === 1001) client.SetBucket("knows_password", "yes");',
  receivers: PLAYER,
  exports: {
    ...HELD,
    text_file: text("The name of its text."),
    book_text: text("The text."),
    can_cast: boolean("Whether it can be cast from."),
    can_scribe: boolean("Whether it can be scribed."),
    slot_id: slot,
    target_id: integer("The entity id of the reader's target."),
    type: integer("The kind of window."),
  },
});
