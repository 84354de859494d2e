import { FieldError, field } from "../../base/fields/index.ts";
import { client, mob, npc } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Npc } from "../../core/world/npc.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { command, forwarded, parameters } from "../commands.ts";
import { replaceAbilities } from "./abilities.ts";
import { change, getter, recall, remember, setter } from "./traits.ts";

const { integer, number, text } = field;
const TENTH_OF_A_SECOND = 100;

/** A trait, its name in `ModifyNPCStat`, and what it is. */
const MOB_STATS = [
  ["STR", "str", "strength"],
  ["STA", "sta", "stamina"],
  ["AGI", "agi", "agility"],
  ["DEX", "dex", "dexterity"],
  ["WIS", "wis", "wisdom"],
  ["INT", "int", "intelligence"],
  ["CHA", "cha", "charisma"],
  ["AC", "ac", "armour class"],
  ["ATK", "atk", "attack rating"],
  ["MR", "mr", "resistance to magic"],
  ["FR", "fr", "resistance to fire"],
  ["CR", "cr", "resistance to cold"],
  ["PR", "pr", "resistance to poison"],
  ["DR", "dr", "resistance to disease"],
  ["PhR", "phr", "resistance to physical effects"],
  ["Corruption", "cor", "resistance to corruption"],
  ["MaxMana", "max_mana", "mana when full"],
  ["AggroRange", "aggro", "range for noticing enemies"],
  ["AssistRange", "assist", "range for helping friends"],
] as const;

const NPC_STATS = [
  ["MinDMG", "min_hit", "weakest blow"],
  ["MaxDMG", "max_hit", "strongest blow"],
  ["AccuracyRating", "accuracy", "accuracy"],
  ["AvoidanceRating", "avoidance", "avoidance"],
  ["AttackDelay", "attack_delay", "time between blows"],
  ["SlowMitigation", "slow_mitigation", "resistance to being slowed"],
] as const;

const OTHER_STATS = `runspeed attack_speed attack_count trackable see_invis see_invis_undead see_hide see_improved_hide
  hp_regen hp_regen_per_second mana_regen loottable_id healscale spellscale npc_spells_id npc_spells_effects_id
  heroic_strikethrough`.split(/\s+/);

const TRAIT_OF: ReadonlyMap<string, string> = new Map<string, string>([
  ...[...MOB_STATS, ...NPC_STATS].map(([trait, stat]): [string, string] => [stat, trait]),
  ...OTHER_STATS.map((stat): [string, string] => [stat, stat]),
  ["_int", "INT"],
]);

function amountOf(stat: string, value: string, min?: number): number {
  try {
    return number("", min === undefined ? {} : { min }).read(value);
  } catch (error) {
    throw error instanceof FieldError ? new ScriptError(error.sentence(`the value of ${stat}`)) : error;
  }
}

/** The weakest blow is never above the strongest. A delay is given in tenths of a second, and read in milliseconds. */
function setStat(self: Npc, trait: string, amount: number): void {
  remember(self, trait, trait === "AttackDelay" ? amount * TENTH_OF_A_SECOND : amount);
  if (trait === "MinDMG" && (recall(self, "MaxDMG") ?? amount) < amount) remember(self, "MaxDMG", amount);
  if (trait === "MaxDMG" && (recall(self, "MinDMG") ?? amount) > amount) remember(self, "MinDMG", amount);
  if (trait === "MaxMana" && (recall(self, "Mana") ?? amount) > amount) remember(self, "Mana", amount);
}

/** A stat that the host does not know is left to the game, which may have more of them. */
function modifyStat(self: Npc, name: string, value: string): void {
  const stat = name.toLowerCase();
  const trait = TRAIT_OF.get(stat);
  if (trait) setStat(self, trait, amountOf(stat, value));
  else if (stat === "special_abilities") replaceAbilities(self, value);
  else if (stat === "level") change(self, self, { level: Math.trunc(amountOf(stat, value, 1)) });
  else if (stat === "max_hp") {
    const maxHp = Math.trunc(amountOf(stat, value, 1));
    change(self, self, self.hp > maxHp ? { maxHp, hp: maxHp } : { maxHp });
  }
  self.setVariable(`modify_stat_${stat}`, value);
}

function knownStat(self: Npc, name: string): number | undefined {
  const stat = name.toLowerCase();
  if (stat === "level" || stat === "max_hp") return stat === "level" ? self.level : self.maxHp;
  const trait = TRAIT_OF.get(stat);
  return trait === undefined ? undefined : recall(self, trait);
}

export const STATS: readonly ApiFunction[] = [
  ...MOB_STATS.map(([trait, , noun]) => getter(mob, trait, `Its ${noun}.`, number())),
  ...NPC_STATS.map(([trait, , noun]) => getter(npc, trait, `Its ${noun}.`, number())),
  ...command(npc, "ModifyNPCStat", {
    doc: 'Sets a stat by its name in EQEmu, such as "max_hit", "ac", "max_hp" or "special_abilities". The value is also kept as the entity variable "modify_stat_" and that name.',
    example: 'npc.ModifyNPCStat("max_hp", "5000");',
    quest: ["modifynpcstat", "modify_npc_stat"],
    params: [text("stat"), text("value")],
    run: modifyStat,
  }),
  npc.asked("GetNPCStat", {
    doc: "A stat by its name in `ModifyNPCStat`. Known without asking once a script has set it.",
    params: [text("stat")],
    returns: number(),
    known: knownStat,
  }),
  getter(mob, "Mana", "Its mana."),
  ...command(mob, "SetMana", {
    doc: "Sets its mana, up to its maximum where that is known, and returns the new amount.",
    params: [integer("mana")],
    returns: integer(),
    run: (self, wanted) => {
      const mana = Math.max(0, Math.min(wanted, recall(self, "MaxMana") ?? wanted));
      remember(self, "Mana", mana);
      return mana;
    },
  }),
  getter(client, "Endurance", "The player's endurance."),
  ...setter(client, "SetEndurance", "Endurance", {
    doc: "Sets the player's endurance.",
    params: parameters("endurance"),
  }),
  getter(npc, "PrimSkill", "The `Skill` of its main hand."),
  getter(npc, "SecSkill", "The `Skill` of its other hand."),
  ...setter(npc, "SetPrimSkill", "PrimSkill", {
    doc: "Sets the `Skill` of its main hand.",
    params: parameters("skill"),
  }),
  ...setter(npc, "SetSecSkill", "SecSkill", {
    doc: "Sets the `Skill` of its other hand.",
    params: parameters("skill"),
  }),
  ...forwarded(mob, [["SetOOCRegen", "percent", "Sets how fast it heals out of combat."]]),
  ...forwarded(npc, [["RecalculateSkills", "", "Gives it the skills of its present class and level."]]),
];
