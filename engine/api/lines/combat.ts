import { field } from "../../base/fields/index.ts";
import { feignDeath, hateListOf } from "../../core/world/combat/hate.ts";
import { damage, heal } from "../../core/world/combat/health.ts";
import { amountField } from "../../protocol/config/common.ts";
import { defineLine, type Line, type LineDefinition } from "./define.ts";
import { EITHER, PLAYER } from "./fields.ts";
import type { NameResolver } from "./name-resolver.ts";

const BLOW = {
  npc: field.text("The NPC that is hit.").optional(),
  player: field.text("Who hits it; without `npc`, the player who is hit.").optional(),
  by: field.text("The attacker, if it is an NPC or the victim is a player.").optional(),
  spell_id: field.integer("The spell that does it.", { min: 0 }).optional(0),
  skill_id: field.integer("The skill that does it.", { min: 0 }).optional(0),
} as const;

/** Without an amount, the blow is fatal. */
function strike(resolver: NameResolver, line: Line<typeof BLOW>, amount: number | undefined): number {
  const victim = resolver.subject(line);
  const player = victim.asNpc && line.player !== undefined ? resolver.player(line.player) : undefined;
  const attacker = line.by === undefined ? player : resolver.mob(victim.zone, line.by);
  const blow = { attacker, amount: amount ?? victim.hp, spellId: line.spell_id, skillId: line.skill_id };
  return damage(victim, blow, amount === undefined);
}

export const COMBAT: readonly LineDefinition[] = [
  defineLine("damage", {
    doc: "Someone is hit, and dies if that is all of their health. The result is EVENT_DEATH's.",
    fields: { ...BLOW, amount: amountField("The damage.") },
    run: (resolver, line) => strike(resolver, line, line.amount),
  }),
  defineLine("kill", {
    doc: "Someone is hit for all of their health. The result is EVENT_DEATH's: unless it is 0, they live.",
    fields: BLOW,
    run: (resolver, line) => strike(resolver, line, undefined),
  }),
  defineLine("heal", {
    doc: "An NPC or a player regains health.",
    fields: { ...EITHER, amount: amountField("How much. Default: all.").optional() },
    run(resolver, line) {
      const mob = resolver.subject(line);
      heal(mob, line.amount ?? mob.maxHp);
    },
  }),
  defineLine("aggro", {
    doc: "An NPC turns on a player, or hates them more.",
    fields: { npc: field.text("The NPC."), player: PLAYER, hate: field.integer("How much.").optional(1) },
    run(resolver, line) {
      const player = resolver.actor(line);
      hateListOf(resolver.npc(player.zone, line.npc)).add(player, line.hate, 0);
    },
  }),
  defineLine("calm", {
    doc: "An NPC forgets one enemy, or all of them.",
    fields: { npc: field.text("The NPC."), player: field.text("The one that it forgets.").optional() },
    run(resolver, line) {
      const { hate } = resolver.subject(line).asNpc!;
      if (line.player === undefined) hate?.wipe();
      else hate?.remove(resolver.player(line.player));
    },
  }),
  defineLine("feign", {
    doc: "A player plays dead, and is forgotten by the NPCs that hate them.",
    fields: { player: PLAYER },
    run: (resolver, line) => void feignDeath(resolver.actor(line)),
  }),
  defineLine("target", {
    doc: "A player picks a target.",
    fields: { player: PLAYER, target: field.text("An NPC or a player. Default: nobody.").optional() },
    run(resolver, line) {
      const player = resolver.actor(line);
      player.setTarget(line.target === undefined ? undefined : resolver.mob(player.zone, line.target));
    },
  }),
];
