// Every cast is a `call` effect. The host also carries out the spells that world.yaml describes.

import { type Data, field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { mob, npc, quest, spell } from "../../core/definitions/classes.ts";
import { type ApiFunction, givenArguments } from "../../core/definitions/function.ts";
import { setDoubt, TIC } from "../../core/world/magic/buffs.ts";
import { Cast, interrupt } from "../../core/world/magic/casting.ts";
import type { Mob } from "../../core/world/mob.ts";
import { spellOf } from "../../core/world/spell.ts";
import type { Zone } from "../../core/world/zone.ts";
import { recall, remember } from "../body/traits.ts";
import { asked, command, forwarded, parameters } from "../commands.ts";

const { boolean, integer, text } = field;

const MOST_TICS = 1e9;
const LONGEST_CAST = 600 * SECOND;
const spellId = integer("spell_id");
const CAST = [
  spellId,
  integer("target_id"),
  integer("slot").optional(),
  integer("cast_time", { max: LONGEST_CAST }).optional(),
  ...parameters("| mana_cost item_slot timer timer_duration resist_adjust"),
] as const;
const FINISH = [
  spellId,
  mob.field("target").orNull().optional(),
  ...parameters("| slot mana_cost item_slot resist_adjust proc:flag"),
] as const;

/** A zone keeps an object for every spell that it has met, so scripts may name only so many. */
function makeRoomFor({ spells, entities }: Zone, id: number): void {
  if (!spells.has(id)) entities.checkRoom(spells.size, "spells");
}

/** Tells the game, and returns the cast if the host is to carry it out too. */
function order(caster: Mob, name: string, args: Data[], id: number, target: Mob, duration?: number): Cast | undefined {
  const { zone } = caster;
  const type = zone.world.lookup.spells.get(id);
  makeRoomFor(zone, id);
  zone.forward(name, caster, args);
  if (id > 0 && (type || duration !== undefined)) return new Cast(caster, id, target, duration ?? type!.duration);
  setDoubt(target, id, true);
  return undefined;
}

/** A negative cast time means the spell's own. */
function castSpell(
  caster: Mob,
  name: string,
  args: Data[],
  id: number,
  targetId: number,
  castTime: number = -1,
): boolean {
  const { entities, world } = caster.zone;
  const target = targetId === 0 ? caster : entities.mobs.get(targetId);
  if (!target || caster.cast) return false;
  const cast = order(caster, name, args, id, target);
  return cast?.begin(castTime < 0 ? world.lookup.spells.get(id)!.cast_time : castTime) ?? true;
}

export const CASTING: readonly ApiFunction[] = [
  mob.modelled("CastSpell", {
    doc: "Begins to cast on the mob with an entity id; 0 is itself. Returns false if there is none, or it is casting already.",
    example: "npc.CastSpell(278, client.GetID());",
    params: CAST,
    order: { perl: "spell_id target_id | slot cast_time mana_cost resist_adjust" },
    returns: boolean(),
    run: (self, ...args) => castSpell(self, "CastSpell", givenArguments(CAST, args), args[0], args[1], args[3]),
  }),
  mob.modelled("SpellFinished", {
    doc: "Lands a spell at once, with no casting, on `target` or without one on itself. If `target` is null, it returns false.",
    example: "npc.SpellFinished(278, client);",
    params: FINISH,
    order: { perl: "spell_id | target mana_cost resist_adjust" },
    returns: boolean(),
    run: (self, ...args) => {
      if (args[1] === null) return false;
      order(self, "SpellFinished", givenArguments(FINISH, args), args[0], args[1] ?? self)?.land();
      return true;
    },
  }),
  quest.modelled("castspell", {
    doc: "This NPC or player lands a spell at once on the mob with an entity id. Returns whether there is one.",
    lua: "cast_spell",
    params: [spellId, integer("target_id")],
    returns: boolean(),
    run: (frame, id, targetId) => {
      const target = frame.zone.entities.mobs.get(targetId);
      if (target) order(frame.mob, "castspell", [id, targetId], id, target)?.land();
      return target !== undefined;
    },
  }),
  quest.modelled("selfcast", {
    doc: "The event's player lands a spell on themselves at once.",
    lua: "self_cast",
    params: [spellId],
    needs: "player",
    run: (frame, id) => {
      const player = frame.requireClient();
      order(player, "selfcast", [id], id, player)?.land();
    },
  }),
  mob.modelled("ApplySpellBuff", {
    doc: "Puts a spell on it as a buff, for `tics` of six seconds or else the spell's own time. Negative `tics` are for good.",
    params: [spellId, integer("tics", { max: MOST_TICS }).optional(), integer("level").optional()],
    run: (self, id, tics, level) => {
      const duration = tics ? (tics < 0 ? MOST_TICS : tics) * TIC : undefined;
      order(self, "ApplySpellBuff", givenArguments([], [id, tics, level]), id, self, duration)?.takeEffect(
        level !== undefined && level > 0 ? level : undefined,
      );
    },
  }),
  ...command(mob, "InterruptSpell", { doc: "Stops its casting.", params: parameters("| spell_id"), run: interrupt }),
  mob.asked("IsCasting", {
    doc: "Whether it is casting. Known without asking during a spell that world.yaml describes.",
    returns: boolean(),
    known: (self) => (self.cast ? true : undefined),
  }),
  mob.asked("CastingSpellID", {
    doc: "The spell that it is casting, or 0. Known without asking during one that world.yaml describes.",
    returns: integer(),
    known: (self) => self.cast?.spellId,
  }),
  ...command(mob, "Stun", {
    doc: "Stuns it, which stops its casting.",
    params: [integer("milliseconds")],
    run: (self, milliseconds) => {
      interrupt(self);
      remember(self, "StunEnds", Math.max(recall(self, "StunEnds") ?? 0, self.zone.world.now + milliseconds));
    },
  }),
  quest.modelled("getspell", {
    doc: "The spell with an id.",
    lua: "get_spell",
    params: [spellId],
    returns: spell.field().orNull(),
    run: ({ zone }, id) => {
      makeRoomFor(zone, id);
      return spellOf(zone, id);
    },
  }),
  quest.asked("getspellname", {
    doc: "A spell's name. Known without asking if world.yaml gives it.",
    lua: "get_spell_name",
    params: [spellId],
    returns: text(),
    known: ({ zone }, id) => zone.world.lookup.spells.get(id)?.name,
  }),
  ...asked(spell, [["ResistDiff", "", "integer", "How much the spell changes its target's chance to resist."]]),
  ...asked(mob, [
    [
      "CanBuffStack",
      "spell_id caster_level | fail_if_overwritten:flag",
      "integer",
      "The slot that a buff would take, or below 0.",
    ],
  ]),
  ...forwarded(mob, [["SendBeginCast", "spell_id cast_time", "Shows it beginning to cast, without casting."]]),
  ...forwarded(npc, [
    [
      "AddAISpell",
      "priority spell_id type mana_cost recast_delay resist_adjust | min_hp max_hp",
      "Adds a spell to those that the game casts for it in a fight.",
    ],
    ["RemoveAISpell", "spell_id", "Takes a spell from those that the game casts for it."],
    ["AddAISpellEffect", "effect base limit max", "Gives it a lasting spell effect."],
    ["RemoveAISpellEffect", "effect", "Takes a lasting spell effect away."],
  ]),
];
