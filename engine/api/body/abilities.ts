import { field } from "../../base/fields/index.ts";
import { mob } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Mob } from "../../core/world/mob.ts";
import { command, parameters } from "../commands.ts";
import { forget, getter, recall, remember, setter } from "./traits.ts";

const { boolean, integer, text } = field;

const LAST_ABILITY = 255;
const LAST_PARAMETER = 8;
const [TRIPLE_ATTACK, QUADRUPLE_ATTACK] = [6, 7];
const ALL_SKILLS = -1;
const LAST_SKILL = 255;
/** Set once all abilities were replaced: any that is not named since is then 0. */
const ALL_KNOWN = "Abilities";

const ability = integer("ability", { min: 0, max: LAST_ABILITY });
const parameter = integer("parameter", { min: 0, max: LAST_PARAMETER });
const skill = integer("skill", { min: ALL_SKILLS, max: LAST_SKILL });
const value = integer("value");

function knownAbility(self: Mob, ...path: number[]): number | undefined {
  return recall(self, `Ability ${path}`) ?? recall(self, ALL_KNOWN);
}

/** `written` is as in EQEmu's database: "ability,level,parameters…" with `^` between abilities. */
export function replaceAbilities(self: Mob, written: string): void {
  const traits = Object.keys(self.extras);
  self.zone.runner.charge(traits.length + written.length);
  for (const trait of traits) if (trait.startsWith("Ability ")) forget(self, trait);
  remember(self, ALL_KNOWN, 0);
  for (const entry of written.split("^")) {
    const [id = NaN, ...values] = entry.split(",", LAST_PARAMETER + 3).map((part) => Number.parseInt(part, 10));
    if (!(id >= 0 && id <= LAST_ABILITY)) continue;
    if (id === QUADRUPLE_ATTACK && values[0]! > 0) remember(self, `Ability ${TRIPLE_ATTACK}`, 1);
    for (const [index, each] of values.entries()) {
      if (Number.isSafeInteger(each)) remember(self, `Ability ${index === 0 ? id : [id, index - 1]}`, each);
    }
  }
}

export const ABILITIES: readonly ApiFunction[] = [
  ...command(mob, "SetSpecialAbility", {
    doc: "Sets the level of one of `SpecialAbility`; 0 is off.",
    example: "npc.SetSpecialAbility(SpecialAbility.summon, 1);",
    params: [ability, integer("level")],
    run: (self, id, level) => remember(self, `Ability ${id}`, level),
  }),
  ...command(mob, "SetSpecialAbilityParam", {
    doc: "Sets one of an ability's parameters, such as a rampage's chance.",
    params: [ability, parameter, value],
    run: (self, id, index, amount) => remember(self, `Ability ${[id, index]}`, amount),
  }),
  ...command(mob, "ProcessSpecialAbilities", {
    doc: 'Replaces all its abilities with those written as "ability,level,parameters…", with `^` between them.',
    params: [text("abilities")],
    run: replaceAbilities,
  }),
  ...command(mob, "ClearSpecialAbilities", {
    doc: "Switches all its abilities off.",
    run: (self) => replaceAbilities(self, ""),
  }),
  mob.asked("GetSpecialAbility", {
    doc: "The level of one of `SpecialAbility`. Known without asking once a script has set it.",
    params: [ability],
    returns: integer(),
    known: knownAbility,
  }),
  mob.asked("GetSpecialAbilityParam", {
    doc: "One of an ability's parameters. Known without asking once a script has set it.",
    params: [ability, parameter],
    returns: integer(),
    known: knownAbility,
  }),
  ...command(mob, "ModSkillDmgTaken", {
    doc: "Makes it take `value` percent more damage from one of `Skill`; -1 is all of them.",
    example: "npc.ModSkillDmgTaken(Skill.Archery, -50); // Half damage from archery.",
    params: [skill, value],
    run: (self, id, percent) => remember(self, `Vulnerability ${id}`, percent),
  }),
  mob.modelled("GetModSkillDmgTaken", {
    doc: "What `ModSkillDmgTaken` set for a skill, or 0.",
    params: [skill],
    returns: integer(),
    run: (self, id) => recall(self, `Vulnerability ${id}`) ?? 0,
  }),
  ...setter(mob, "SetDisableMelee", "MeleeDisabled", {
    doc: "Stops or allows its melee attacks.",
    params: parameters("disabled:flag"),
  }),
  mob.modelled("IsMeleeDisabled", {
    doc: "Whether `SetDisableMelee` has stopped its melee attacks.",
    returns: boolean(),
    run: (self) => recall<boolean>(self, "MeleeDisabled") ?? false,
  }),
  ...setter(mob, "SetTargetable", "Targetable", {
    doc: "Sets whether players can target it.",
    params: parameters("targetable:flag"),
  }),
  getter(mob, "Targetable", "Whether players can target it.", boolean(), "IsTargetable"),
  ...setter(mob, "SetInvisible", "InvisibleLevel", {
    doc: "Makes it invisible; 0 shows it again.",
    params: parameters("level"),
  }),
  getter(mob, "InvisibleLevel", "How invisible it is."),
  mob.asked("IsInvisible", {
    doc: "Whether it is invisible, or invisible to `viewer`. Known without asking where `SetInvisible` decides it.",
    params: [mob.field("viewer").optional()],
    returns: boolean(),
    known: (self, viewer) => {
      const level = recall(self, "InvisibleLevel");
      return level === undefined || (viewer && level !== 0) ? undefined : level !== 0;
    },
  }),
];
