import { SECOND } from "../../../base/input/duration.ts";
import {
  EVENT_DEATH,
  EVENT_DEATH_COMPLETE,
  EVENT_DEATH_ZONE,
  EVENT_KILLED_MERIT,
  EVENT_NPC_SLAY,
  EVENT_SLAY,
} from "../../events/combat.ts";
import type { EventValues } from "../../events/define.ts";
import { type Corpse, leaveCorpse } from "../goods/corpse.ts";
import { stripBuffs } from "../magic/buffs.ts";
import type { Mob } from "../mob.ts";
import type { Npc } from "../npc.ts";
import { crossBorders } from "../places/borders.ts";
import type { Player } from "../player.ts";
import { addExperience } from "../players/experience.ts";
import { changeFaction } from "../players/faction.ts";
import { companionsOf } from "../players/parties.ts";
import { advanceTasks } from "../players/task-deeds.ts";
import { announce, finishDepop } from "../spawning.ts";
import { spellOf } from "../spell.ts";
import { forgetEverywhere } from "./hate.ts";

export interface Hit {
  readonly attacker: Mob | undefined;
  readonly amount: number;
  readonly spellId: number;
  readonly skillId: number;
  readonly isAvoidable?: boolean | undefined;
  readonly buffSlot?: number | undefined;
  readonly isTic?: boolean | undefined;
}

type Kill = EventValues<typeof EVENT_DEATH.exports>;

/** A pet's deeds are its owner's. */
function masterOf(mob: Mob | undefined): Mob | undefined {
  const owner = mob?.asNpc?.owner;
  return owner && owner.leftAt === undefined ? owner : mob;
}

function aftermath(victim: Mob, kill: Kill, corpse: Corpse): EventValues<typeof EVENT_DEATH_COMPLETE.exports> {
  const { epoch, now } = victim.zone.world;
  const { startedAt = now, damage = 0, healing = 0 } = victim.fight ?? {};
  const { x, y, z, h } = victim.position;
  // Spreading `kill` into this many fields took a third of a death's time.
  const facts = {
    killed_entity_id: victim.id,
    combat_start_time: Math.floor((epoch + startedAt) / SECOND),
    combat_end_time: Math.floor((epoch + now) / SECOND),
    damage_received: damage,
    healing_received: healing,
    killed_corpse_id: corpse.id,
    corpse,
    killed_x: x,
    killed_y: y,
    killed_z: z,
    killed_h: h,
  };
  return Object.assign(facts, kill);
}

/** The raid, group or lone player that did most damage. */
function creditedFor(npc: Npc): Player[] {
  const totals = new Map<unknown, { player: Player; damage: number }>();
  for (const { enemy, damage } of npc.hate?.entries.values() ?? []) {
    const player = masterOf(enemy)?.asPlayer;
    if (!player) continue;
    const side = player.character.raid?.id ?? player.character.group?.id ?? player;
    totals.set(side, { player, damage: damage + (totals.get(side)?.damage ?? 0) });
  }
  const [best] = [...totals.values()].sort((a, b) => b.damage - a.damage);
  return best ? companionsOf(best.player) : [];
}

function reward(npc: Npc, credited: readonly Player[]): void {
  const { zone, type } = npc;
  for (const player of credited) {
    zone.raise(EVENT_KILLED_MERIT, npc, player);
    addExperience(player, Math.floor(type.exp / credited.length));
    for (const [faction, amount] of type.faction_hits) changeFaction(player, faction, amount);
    advanceTasks(player, { kind: "kill", npc, at: npc.position });
  }
}

/** It is off the zone's lists before these events, so "are any of my type left?" gets the right answer. */
function buryNpc(npc: Npc, slayer: Mob | undefined, kill: Kill): void {
  const { zone } = npc;
  const killer = masterOf(slayer);
  const credited = creditedFor(npc);
  npc.withdraw();
  announce("death", npc);
  const values = aftermath(npc, kill, leaveCorpse(npc));
  npc.spawnPoint?.vacate(npc, true);
  if (slayer?.asNpc?.isAlive) zone.raise(EVENT_NPC_SLAY, slayer, npc, { killed: npc.typeId, killed_npc: npc });
  npc.hate?.wipe();
  reward(npc, credited);
  zone.raise(EVENT_DEATH_COMPLETE, npc, killer, values);
  const victim = {
    killed: npc,
    killed_npc_id: npc.typeId,
    killed_bot_id: npc.idAs("bot"),
    killed_merc_id: npc.idAs("merc"),
  };
  zone.tellControllers(EVENT_DEATH_ZONE, killer, Object.assign(values, victim, { killer: killer ?? null }));
  npc.leave();
  forgetEverywhere(npc);
}

/** The player then stands where they fell, at full health and outside every box, until the log moves them. */
function buryPlayer(player: Player, slayer: Mob | undefined, kill: Kill): void {
  const { zone } = player;
  zone.emit({
    t: zone.world.now,
    zone: zone.name,
    effect: "slain",
    player: player.name,
    ...(slayer && { by: slayer.name }),
    ...(slayer?.asNpc && { entity: slayer.id }),
  });
  if (slayer?.asNpc?.isAlive) zone.raise(EVENT_SLAY, slayer, player);
  zone.raise(EVENT_DEATH_COMPLETE, player, masterOf(slayer), aftermath(player, kill, leaveCorpse(player)));
  forgetEverywhere(player);
  if (player.isPlaced) crossBorders(player, player.position, undefined);
  player.isPlaced = player.isDying = false;
  player.fight = undefined;
  stripBuffs(player);
  player.hp = player.maxHp;
}

/** Returns EVENT_DEATH's result: unless that is 0, nobody has died. */
export function die(victim: Mob, { attacker, amount, spellId, skillId }: Hit): number {
  if (!victim.isAlive) return 0;
  const { zone } = victim;
  const killer = masterOf(attacker);
  const kill = {
    killer_id: killer?.id ?? 0,
    killer_damage: amount,
    killer_spell: spellId,
    killer_skill: skillId,
    spell: spellOf(zone, spellId),
  };
  const scope = zone.runner.openScope();
  try {
    victim.hp = 0;
    victim.isDying = true;
    const verdict = zone.raise(EVENT_DEATH, victim, killer, kill);
    if (verdict !== 0) victim.isDying = false;
    else if (victim.asNpc) buryNpc(victim.asNpc, attacker, kill);
    else if (victim.asPlayer) buryPlayer(victim.asPlayer, attacker, kill);
    if (verdict !== 0 && victim.asNpc) finishDepop(victim.asNpc);
    return verdict;
  } finally {
    zone.runner.closeScope(scope);
  }
}
