import { field } from "../../base/fields/index.ts";
import { feignDeath, hateListOf } from "../../core/world/combat/hate.ts";
import { damage, heal } from "../../core/world/combat/health.ts";
import { amountField } from "../../protocol/config/common.ts";
import { defineLine, type Line, type LineDefinition } from "./define.ts";
import { EITHER, PLAYER } from "./fields.ts";
import type { Stage } from "./name-resolver.ts";

const BLOW = {
  npc: field.text("The NPC that is hit.").optional(),
  player: field.text("Who hits it; without `npc`, the player who is hit.").optional(),
  by: field.text("The attacker, if it is an NPC or the victim is a player.").optional(),
  spell_id: field.integer("The spell that does it.", { min: 0 }).optional(0),
  skill_id: field.integer("The skill that does it.", { min: 0 }).optional(0),
} as const;

/** Without an amount, the blow is fatal. */
function strike(stage: Stage, line: Line<typeof BLOW>, amount: number | undefined): number {
  const victim = stage.subject(line);
  const player = victim.asNpc && line.player !== undefined ? stage.player(line.player) : undefined;
  const attacker = line.by === undefined ? player : stage.mob(victim.zone, line.by);
  const blow = { attacker, amount: amount ?? victim.hp, spellId: line.spell_id, skillId: line.skill_id };
  return damage(victim, blow, amount === undefined);
}

export const COMBAT: readonly LineDefinition[] = [
  defineLine("damage", {
    doc: "Someone is hit, and dies if that is all of their health. The result is EVENT_DEATH's.",
    fields: { ...BLOW, amount: amountField("The damage.") },
    run: (stage, line) => strike(stage, line, line.amount),
  }),
  defineLine("kill", {
    doc: "Someone is hit for all of their health. The result is EVENT_DEATH's: unless it is 0, they live.",
    fields: BLOW,
    run: (stage, line) => strike(stage, line, undefined),
  }),
  defineLine("heal", {
    doc: "An NPC or a player regains health.",
    fields: { ...EITHER, amount: amountField("How much. Default: all.").optional() },
    run(stage, line) {
      const mob = stage.subject(line);
      heal(mob, line.amount ?? mob.maxHp);
    },
  }),
  defineLine("aggro", {
    doc: "An NPC turns on a player, or hates them more.",
    fields: { npc: field.text("The NPC."), player: PLAYER, hate: field.integer("How much.").optional(1) },
    run(stage, line) {
      const player = stage.actor(line);
      hateListOf(stage.npc(player.zone, line.npc)).add(player, line.hate, 0);
    },
  }),
  defineLine("calm", {
    doc: "An NPC forgets one enemy, or all of them.",
    fields: { npc: field.text("The NPC."), player: field.text("The one that it forgets.").optional() },
    run(stage, line) {
      const { hate } = stage.subject(line).asNpc!;
      if (line.player === undefined) hate?.wipe();
      else hate?.remove(stage.player(line.player));
    },
  }),
  defineLine("feign", {
    doc: "A player plays dead, and is forgotten by the NPCs that hate them.",
    fields: { player: PLAYER },
    run: (stage, line) => void feignDeath(stage.actor(line)),
  }),
  defineLine("target", {
    doc: "A player picks a target.",
    fields: { player: PLAYER, target: field.text("An NPC or a player. Default: nobody.").optional() },
    run(stage, line) {
      const player = stage.actor(line);
      player.setTarget(line.target === undefined ? undefined : stage.mob(player.zone, line.target));
    },
  }),
];
