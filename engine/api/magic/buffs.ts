import { field } from "../../base/fields/index.ts";
import { mob } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { type Buff, buffsOf, clearDoubts, doubtsOf, fadeBuffs, setDoubt } from "../../core/world/magic/buffs.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { SpellType } from "../../protocol/config/spells.ts";
import { recall } from "../body/traits.ts";
import { command } from "../commands.ts";

const { boolean, integer } = field;

const spellId = integer("spell_id");
const effectId = integer("effect");
const KNOWN = "Asked only while it may have a spell that world.yaml does not describe.";
const STUN = 21;

/** A function's name, the spell effect that it looks for, and the word for that. */
const CONDITIONS = [
  ["IsMezzed", 31, "mesmerized"],
  ["IsFeared", 23, "fleeing in fear"],
  ["Charmed", 22, "charmed"],
  ["IsRooted", 99, "rooted"],
  ["IsSilenced", 96, "silenced"],
] as const;

function typeOf(self: Mob, { spell }: Buff): SpellType | undefined {
  return self.zone.world.lookup.spells.get(spell);
}

/** The types of all its buffs, if the host knows them all. */
function knownTypes(self: Mob): SpellType[] | undefined {
  const types = buffsOf(self).map((buff) => typeOf(self, buff));
  return doubtsOf(self).length === 0 && types.every((type) => type !== undefined) ? types : undefined;
}

function hasEffect(self: Mob, effect: number): boolean | undefined {
  if (buffsOf(self).some((buff) => typeOf(self, buff)?.effects.includes(effect))) return true;
  return knownTypes(self) && false;
}

function fadeWhere(self: Mob, matches: (type: SpellType) => boolean): void {
  fadeBuffs(self, (buff) => {
    const type = typeOf(self, buff);
    return type !== undefined && matches(type);
  });
}

export const BUFFS: readonly ApiFunction[] = [
  mob.asked("FindBuff", {
    doc: "Whether a spell is on it. Asked only after a script cast one on it that world.yaml does not describe.",
    params: [spellId, integer("caster_id").optional()],
    returns: boolean(),
    known: (self, id, casterId) =>
      buffsOf(self).some(({ spell, caster }) => spell === id && (!casterId || caster === casterId)) ||
      (doubtsOf(self).includes(id) ? undefined : false),
  }),
  mob.asked("BuffCount", {
    doc: `How many buffs it has, of both kinds unless one is left out. ${KNOWN}`,
    params: [boolean("beneficial").optional(true), boolean("detrimental").optional(true)],
    returns: integer(),
    known: (self, good, bad) => knownTypes(self)?.filter(({ beneficial }) => (beneficial ? good : bad)).length,
  }),
  mob.asked("HasSpellEffect", {
    doc: `Whether one of its buffs has a spell effect. ${KNOWN} With \`harmful\`, only the game knows whether its value is below \`threshold\`.`,
    aliases: ["FindType"],
    params: [effectId, boolean("harmful").optional(), integer("threshold").optional()],
    returns: boolean(),
    unused: { threshold: "it goes to the game with the question" },
    known(self, effect, isHarmful) {
      const has = hasEffect(self, effect);
      return has && isHarmful ? undefined : has;
    },
  }),
  ...CONDITIONS.map(([name, effect, word]) =>
    mob.asked(name, {
      doc: `Whether a spell has it ${word}. ${KNOWN}`,
      returns: boolean(),
      known: (self) => hasEffect(self, effect),
    }),
  ),
  mob.asked("IsStunned", {
    doc: `Whether \`Stun\` or a spell has it stunned. ${KNOWN}`,
    returns: boolean(),
    known: (self) => (recall(self, "StunEnds") ?? 0) > self.zone.world.now || hasEffect(self, STUN),
  }),
  ...command(mob, "BuffFadeAll", {
    doc: "Takes every buff off it.",
    run: (self) => {
      clearDoubts(self);
      fadeBuffs(self, () => true);
    },
  }),
  ...command(mob, "BuffFadeBySpellID", {
    doc: "Takes one spell off it.",
    params: [spellId],
    run: (self, id) => {
      setDoubt(self, id, false);
      fadeBuffs(self, ({ spell }) => spell === id);
    },
  }),
  ...command(mob, "BuffFadeByEffect", {
    doc: "Takes off the buffs that have a spell effect.",
    params: [effectId, integer("skip_slot").optional()],
    run: (self, effect, slot = -1) => {
      const spared = buffsOf(self)[slot]?.spell;
      fadeBuffs(self, (buff) => buff.spell !== spared && (typeOf(self, buff)?.effects.includes(effect) ?? false));
    },
  }),
  ...command(mob, "BuffFadeBeneficial", {
    doc: "Takes off the buffs that do good.",
    run: (self) => fadeWhere(self, ({ beneficial }) => beneficial),
  }),
  ...command(mob, "BuffFadeDetrimental", {
    doc: "Takes off the buffs that do harm.",
    run: (self) => fadeWhere(self, ({ beneficial }) => !beneficial),
  }),
];
