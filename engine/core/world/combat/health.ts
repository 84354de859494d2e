import { EVENT_ATTACK, EVENT_DAMAGE_GIVEN, EVENT_DAMAGE_TAKEN, EVENT_HP } from "../../events/combat.ts";
import type { Fight, Mob } from "../mob.ts";
import { NO_THRESHOLD, type Npc } from "../npc.ts";
import { spellOf } from "../spell.ts";
import { die, type Hit } from "./death.ts";
import { hateListOf } from "./hate.ts";

/** How long an NPC must go unhurt before a hit is a new attack. */
const ATTACK_SPACING = 12_000;

function fightOf(mob: Mob): Fight {
  mob.fight ??= { startedAt: mob.zone.world.now, damage: 0, healing: 0 };
  return mob.fight;
}

/** As in EQEmu: whole percent, compared strictly, one event for each direction, each threshold used once. */
function checkThresholds(npc: Npc): void {
  const { fallingThreshold: hpevent, zone } = npc;
  if (hpevent >= 0 && Math.trunc(npc.hpRatio) < hpevent) {
    npc.fallingThreshold = NO_THRESHOLD;
    zone.raise(EVENT_HP, npc, undefined, { hpevent, inchpevent: NO_THRESHOLD });
  }
  const { risingThreshold: inchpevent } = npc;
  if (inchpevent > 0 && Math.trunc(npc.hpRatio) > inchpevent && npc.isAlive) {
    npc.risingThreshold = NO_THRESHOLD;
    zone.raise(EVENT_HP, npc, undefined, { hpevent: NO_THRESHOLD, inchpevent });
  }
}

/** Never kills: at 0 it dies of the next blow. */
export function setHealth(mob: Mob, hp: number): void {
  mob.hp = Math.max(0, Math.min(hp, mob.maxHp));
  if (mob.asNpc && mob.isAlive) checkThresholds(mob.asNpc);
}

export function heal(mob: Mob, amount: number): void {
  if (mob.fight) mob.fight.healing += Math.min(amount, mob.maxHp - mob.hp);
  setHealth(mob, mob.hp + amount);
}

function provoke(npc: Npc, { attacker, amount }: Hit): void {
  const { zone, lastHitAt } = npc;
  npc.lastHitAt = zone.world.now;
  if (!attacker) return;
  if (lastHitAt === undefined || zone.world.now - lastHitAt >= ATTACK_SPACING) zone.raise(EVENT_ATTACK, npc, attacker);
  hateListOf(npc).add(attacker, amount, Math.min(amount, npc.hp));
  const master = attacker.asNpc?.owner;
  if (master) hateListOf(npc).add(master, 0, 0);
}

/** Lets both sides' scripts see a blow, and returns the damage that the victim's lets through. */
function weigh(victim: Mob, blow: Hit): number {
  const { attacker, amount, spellId, skillId } = blow;
  const { zone } = victim;
  const isGivenHeard = attacker !== undefined && zone.dispatcher.isHeard(EVENT_DAMAGE_GIVEN, attacker);
  if (!isGivenHeard && !zone.dispatcher.isHeard(EVENT_DAMAGE_TAKEN, victim)) return amount;
  const values = {
    damage: amount,
    spell_id: spellId,
    spell: spellOf(zone, spellId),
    skill_id: skillId,
    is_damage_shield: false,
    is_avoidable: blow.isAvoidable ?? spellId === 0,
    buff_slot: blow.buffSlot ?? -1,
    is_buff_tic: blow.isTic ?? false,
    special_attack: 0,
  };
  if (isGivenHeard) zone.raise(EVENT_DAMAGE_GIVEN, attacker, victim, { ...values, entity_id: victim.id });
  if (!victim.isAlive) return 0;
  const verdict = zone.raiseIfHeard(EVENT_DAMAGE_TAKEN, victim, attacker, { ...values, entity_id: attacker?.id ?? 0 });
  return verdict === 0 ? amount : Math.max(0, verdict);
}

function land(victim: Mob, blow: Hit, isFatal: boolean): number {
  fightOf(victim);
  if (blow.attacker?.asPlayer) blow.attacker.asPlayer.isFeigning = false;
  if (victim.asNpc) provoke(victim.asNpc, blow);
  if (blow.attacker?.asNpc && victim.asPlayer) hateListOf(blow.attacker.asNpc).add(victim, 0, 0);
  const amount = victim.isAlive ? weigh(victim, blow) : 0;
  if (!victim.isAlive) return 0;
  fightOf(victim).damage += amount;
  const isDeadly = amount > 0 && amount >= victim.hp && victim.zone.world.config.simulate.death;
  if (isFatal || isDeadly) return die(victim, isFatal ? blow : { ...blow, amount });
  setHealth(victim, victim.hp - amount);
  return 0;
}

/** One blow and all that follows from it. Returns EVENT_DEATH's result. No handler can soften a fatal one. */
export function damage(victim: Mob, blow: Hit, isFatal: boolean = false): number {
  if (!victim.isAlive) return 0;
  const { runner } = victim.zone;
  const scope = runner.openScope();
  try {
    return land(victim, blow, isFatal);
  } finally {
    runner.closeScope(scope);
  }
}
