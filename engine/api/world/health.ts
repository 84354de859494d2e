import { field } from "../../base/fields/index.ts";
import { mob, npc } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { die } from "../../core/world/combat/death.ts";
import { damage, heal, setHealth } from "../../core/world/combat/health.ts";
import { NO_SPELL } from "../../core/world/spell.ts";
import { command, method } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { getters } from "./shorthand.ts";

const { boolean, integer, number } = field;
const HAND_TO_HAND = 28;
const percent = integer("percent");

export const HEALTH: readonly ApiFunction[] = [
  ...getters(mob, integer(), [
    ["GetHP", "Its health.", (self) => self.hp],
    ["GetMaxHP", "Its full health.", (self) => self.maxHp],
  ]),
  ...getters(mob, number(), [["GetHPRatio", "Its health, in percent.", (self) => self.hpRatio]]),
  ...command(mob, "SetHP", {
    doc: "Sets its health, which can raise EVENT_HP but never kills.",
    example: "npc.SetHP(npc.GetMaxHP() / 2);",
    params: [integer("hp")],
    run: setHealth,
  }),
  ...command(mob, "Heal", {
    doc: "Restores all its health.",
    aliases: ["SetMaxHP"],
    run: (self) => heal(self, self.maxHp),
  }),
  ...command(mob, "HealDamage", {
    doc: "Restores some health.",
    params: [integer("amount", { min: 0 }), mob.field("healer").optional()],
    run: heal,
  }),
  ...command(mob, "Damage", {
    doc: "Hits it, with all that a `damage` line leads to.",
    params: [
      mob.field("from").orNull(),
      integer("amount"),
      integer("spell_id").optional(),
      integer("skill_id").optional(),
      boolean("avoidable").optional(),
      integer("buff_slot").optional(),
      boolean("is_tic").optional(),
    ],
    run(self, from, amount, spellId = 0, skillId = 0, isAvoidable = true, buffSlot, isTic) {
      if (!self.zone.world.config.simulate.death) return;
      const details = { spellId, skillId, isAvoidable, buffSlot, isTic };
      damage(self, { attacker: from ?? undefined, amount: Math.max(0, amount), ...details });
    },
  }),
  ...command(mob, "Kill", {
    doc: "Kills it. It counts as its own killer.",
    run(self) {
      if (!self.zone.world.config.simulate.death) return;
      die(self, { attacker: self, amount: 0, spellId: NO_SPELL, skillId: HAND_TO_HAND });
    },
  }),
  ...method(npc, "SetNextHPEvent", {
    doc: "Raises EVENT_HP once, when its health falls below this percent.",
    quest: ["setnexthpevent", "set_next_hp_event"],
    params: [percent],
    run(self, threshold) {
      self.fallingThreshold = threshold;
    },
  }),
  ...method(npc, "SetNextIncHPEvent", {
    doc: "Raises EVENT_HP once, when its health rises above this percent.",
    quest: ["setnextinchpevent", "set_next_inc_hp_event"],
    params: [percent],
    run(self, threshold) {
      self.risingThreshold = threshold;
    },
  }),
];

addExamples(HEALTH, {
  "quest.setnexthpevent": "quest.setnexthpevent(50); // EVENT_HP, below half health.",
  "Mob.GetMaxHP": "client.SetHP(client.GetMaxHP());",
  "quest.setnextinchpevent": "quest.setnextinchpevent(90); // EVENT_HP, once it has healed past 90%.",
});
