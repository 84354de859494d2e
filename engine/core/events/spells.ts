import { field } from "../../base/fields/index.ts";
import { mob, spell } from "../definitions/classes.ts";
import { eqemuEvent, MOBS, PLAYER, SPELL } from "./define.ts";

const { integer } = field;

const WHICH = { spell_id: integer("The spell's id."), spell: spell.field("The spell.") };
const CASTER = { caster_id: integer("The caster's entity id."), caster_level: integer("The caster's level.") };
const target = mob.field("Whom it is cast on.");
const CASTING = {
  ...WHICH,
  ...CASTER,
  target_id: integer("The target's entity id; 0 for none."),
  target: target.orNull(),
};
const LANDED = {
  ...WHICH,
  ...CASTER,
  target,
  tics_remaining: integer("How many six-second tics it still lasts."),
  buff_slot: integer("Its buff slot; -1 if it does not last."),
};
const BOOK = { ...WHICH, slot_id: integer("The gem or page slot.") };
const SKIPS_EFFECTS = "The game skips the spell's own effects.";
const SKIPS_TIC = "The game skips the spell's own effects for this tic.";

export const EVENT_CAST_BEGIN = eqemuEvent("EVENT_CAST_BEGIN", {
  doc: "It is beginning to cast a spell.",
  example: 'quest.emote("begins to chant.");',
  receivers: MOBS,
  exports: CASTING,
  result: "A player's cast is cancelled.",
  resultFrom: "player",
});

export const EVENT_CAST = eqemuEvent("EVENT_CAST", {
  doc: "It has cast a spell.",
  example: 'if (spell_id === 278) quest.say("May the wind be with you.");',
  receivers: MOBS,
  exports: CASTING,
});

export const EVENT_CAST_ON = eqemuEvent("EVENT_CAST_ON", {
  doc: "A spell was cast on it. The caster is the other party.",
  example: "if (spell_id === 278) quest.say(`Thank you, ${name}.`);",
  receivers: MOBS,
  other: "Mob",
  exports: CASTING,
});

export const EVENT_SPELL_EFFECT_CLIENT = eqemuEvent("EVENT_SPELL_EFFECT_CLIENT", {
  doc: "The spell has landed on a player.",
  example: 'target.Message(MT.Yellow, "You feel lighter.");',
  receivers: SPELL,
  other: "Client",
  lua: "event_spell_effect",
  exports: LANDED,
  result: SKIPS_EFFECTS,
});

export const EVENT_SPELL_EFFECT_NPC = eqemuEvent("EVENT_SPELL_EFFECT_NPC", {
  doc: "The spell has landed on an NPC.",
  example: "target.WipeHateList();",
  receivers: SPELL,
  other: "NPC",
  lua: "event_spell_effect",
  exports: LANDED,
  result: SKIPS_EFFECTS,
});

export const EVENT_SPELL_EFFECT_BOT = eqemuEvent("EVENT_SPELL_EFFECT_BOT", {
  doc: "The spell has landed on a bot.",
  example: 'target.Say("I feel lighter.");',
  receivers: SPELL,
  other: "Mob",
  lua: "event_spell_effect",
  exports: LANDED,
  result: SKIPS_EFFECTS,
});

export const EVENT_SPELL_EFFECT_BUFF_TIC_CLIENT = eqemuEvent("EVENT_SPELL_EFFECT_BUFF_TIC_CLIENT", {
  doc: "The spell has lasted another six seconds on a player.",
  example: 'if (tics_remaining === 1) target.Message(MT.Yellow, "The wind is dropping.");',
  receivers: SPELL,
  other: "Client",
  lua: "event_spell_buff_tic",
  exports: LANDED,
  result: SKIPS_TIC,
});

export const EVENT_SPELL_EFFECT_BUFF_TIC_NPC = eqemuEvent("EVENT_SPELL_EFFECT_BUFF_TIC_NPC", {
  doc: "The spell has lasted another six seconds on an NPC.",
  example: 'target.Emote("coughs.");',
  receivers: SPELL,
  other: "NPC",
  lua: "event_spell_buff_tic",
  exports: LANDED,
  result: SKIPS_TIC,
});

export const EVENT_SPELL_EFFECT_BUFF_TIC_BOT = eqemuEvent("EVENT_SPELL_EFFECT_BUFF_TIC_BOT", {
  doc: "The spell has lasted another six seconds on a bot.",
  example: "target.HealDamage(10);",
  receivers: SPELL,
  other: "Mob",
  lua: "event_spell_buff_tic",
  exports: LANDED,
  result: SKIPS_TIC,
});

export const EVENT_SPELL_FADE = eqemuEvent("EVENT_SPELL_FADE", {
  doc: "The spell is wearing off.",
  example: 'target.Message(MT.Yellow, "The wind drops.");',
  receivers: SPELL,
  other: "Mob",
  exports: LANDED,
  result: "The buff stays.",
});

export const EVENT_SPELL_EFFECT_TRANSLOCATE_COMPLETE = eqemuEvent("EVENT_SPELL_EFFECT_TRANSLOCATE_COMPLETE", {
  doc: "A player has accepted the spell's offer of travel.",
  example: "client.MovePC(9003, 0, -80, 0);\nreturn 1;",
  receivers: SPELL,
  other: "Client",
  exports: { target },
  result: "The game does not move them.",
});

export const EVENT_SPELL_BLOCKED = eqemuEvent("EVENT_SPELL_BLOCKED", {
  doc: "A spell did not land on it, because of one that is already there.",
  example: "print(`Spell ${blocking_spell_id} blocked spell ${cast_spell_id}.`);",
  receivers: MOBS,
  exports: {
    blocking_spell_id: integer("The one that is there."),
    cast_spell_id: integer("The one that failed."),
    blocking_spell: spell.field("The one that is there."),
    cast_spell: spell.field("The one that failed."),
  },
});

export const EVENT_MEMORIZE_SPELL = eqemuEvent("EVENT_MEMORIZE_SPELL", {
  doc: "The player has memorized a spell.",
  example: 'if (spell_id === 278) client.Message(MT.Yellow, "A breeze stirs the pages.");',
  receivers: PLAYER,
  exports: BOOK,
});

export const EVENT_UNMEMORIZE_SPELL = eqemuEvent("EVENT_UNMEMORIZE_SPELL", {
  doc: "The player has forgotten a spell.",
  example: "print(`Gem ${slot_id} no longer holds spell ${spell_id}.`);",
  receivers: PLAYER,
  exports: BOOK,
});

export const EVENT_SCRIBE_SPELL = eqemuEvent("EVENT_SCRIBE_SPELL", {
  doc: "The player has written a spell into their book.",
  example: 'if (spell_id === 278) client.SetBucket("knows_fair_wind", "yes");',
  receivers: PLAYER,
  exports: BOOK,
});

export const EVENT_UNSCRIBE_SPELL = eqemuEvent("EVENT_UNSCRIBE_SPELL", {
  doc: "The player has removed a spell from their book.",
  example: 'if (spell_id === 278) client.DeleteBucket("knows_fair_wind");',
  receivers: PLAYER,
  exports: BOOK,
});

export const EVENT_TEST_BUFF = eqemuEvent("EVENT_TEST_BUFF", {
  doc: "The player has asked for a test server's free equipment.",
  example: "quest.level(50);",
  receivers: PLAYER,
});
