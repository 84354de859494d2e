import { hateEntry } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import {
  EVENT_AGGRO,
  EVENT_COMBAT,
  EVENT_FEIGN_DEATH,
  EVENT_HATE_LIST,
  EVENT_TARGET_CHANGE,
} from "../../events/combat.ts";
import { ScriptObject } from "../../runtime/script-object.ts";
import type { Mob } from "../mob.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import type { Zone } from "../zone.ts";

export class HateEntry extends ScriptObject {
  readonly zone: Zone;
  readonly name: string;
  hate: number = 0;
  damage: number = 0;
  isFrenzied: boolean = false;

  constructor(readonly enemy: Mob) {
    super();
    this.zone = enemy.zone;
    this.name = enemy.name;
  }

  get apiClass(): ApiClass<Subject> {
    return hateEntry;
  }
}

/** Whom one NPC is fighting. It is in combat while the list has anyone, and targets whom it hates most. */
export class HateList {
  /** In the order in which they came. */
  readonly entries: Map<Mob, HateEntry> = new Map();

  constructor(readonly npc: Npc) {}

  /** Of equals, the earliest. */
  top(fits?: (enemy: Mob) => boolean): Mob | undefined {
    this.npc.zone.runner.charge(this.entries.size);
    let best: HateEntry | undefined;
    for (const entry of this.entries.values()) {
      if ((!best || entry.hate > best.hate) && (!fits || fits(entry.enemy))) best = entry;
    }
    return best?.enemy;
  }

  add(enemy: Mob, hate: number, damage: number): void {
    const { npc } = this;
    if (enemy === npc || enemy === npc.owner || !enemy.isAlive || !npc.isAlive) return;
    const known = this.entries.get(enemy);
    const entry = known ?? new HateEntry(enemy);
    entry.hate += hate;
    entry.damage += damage;
    if (!known) {
      this.entries.set(enemy, entry);
      enemy.hatedBy ??= new Set();
      enemy.hatedBy.add(npc);
      this.tell(enemy, true);
    }
    this.settle(enemy);
  }

  remove(enemy: Mob): void {
    this.strike(enemy);
    this.settle();
  }

  wipe(): void {
    for (const enemy of [...this.entries.keys()]) this.strike(enemy);
    this.settle();
  }

  /** Empties it without any event. */
  discard(): void {
    for (const enemy of this.entries.keys()) enemy.hatedBy?.delete(this.npc);
    this.entries.clear();
  }

  /** Makes combat state and target agree with the list. Each event may change it again. */
  settle(newcomer?: Mob): void {
    const { npc } = this;
    if (npc.isAlive && npc.isEngaged && !npc.isInCombat) this.engage(newcomer ?? this.top()!);
    if (npc.isAlive && !npc.isEngaged && npc.isInCombat) this.disengage();
    if (npc.isAlive) npc.setTarget(this.top());
  }

  private engage(enemy: Mob): void {
    const { npc } = this;
    npc.isInCombat = true;
    npc.route?.halt();
    if (enemy.asPlayer && npc.isAlive) npc.zone.raiseIfHeard(EVENT_AGGRO, npc, enemy);
    if (npc.isAlive && npc.isInCombat) npc.zone.raise(EVENT_COMBAT, npc, enemy, { combat_state: 1, joined: true });
  }

  private disengage(): void {
    const { npc } = this;
    npc.isInCombat = false;
    npc.fight = npc.lastTarget = undefined;
    npc.route?.carryOn();
    npc.zone.raiseIfHeard(EVENT_TARGET_CHANGE, npc, undefined, { target: null });
    if (npc.isAlive) npc.zone.raise(EVENT_COMBAT, npc, undefined, { combat_state: 0, joined: false });
  }

  private strike(enemy: Mob): void {
    if (!this.entries.delete(enemy)) return;
    enemy.hatedBy?.delete(this.npc);
    this.tell(enemy, false);
  }

  private tell(enemy: Mob, joined: boolean): void {
    const { npc } = this;
    const values = { hate_state: Number(joined), joined, hate_entity: enemy };
    if (npc.leftAt === undefined) npc.zone.raiseIfHeard(EVENT_HATE_LIST, npc, enemy, values);
  }
}

export function hateListOf(npc: Npc): HateList {
  npc.hate ??= new HateList(npc);
  return npc.hate;
}

/** Takes a mob off every hate list. */
export function forgetEverywhere(mob: Mob): void {
  for (const hater of [...(mob.hatedBy ?? [])]) hater.hate?.remove(mob);
}

export function feignDeath(player: Player): void {
  const { zone } = player;
  player.isFeigning = true;
  for (const hater of [...(player.hatedBy ?? [])]) {
    const own = zone.raise(EVENT_FEIGN_DEATH, player, hater);
    const theirs = hater.isAlive ? zone.raise(EVENT_FEIGN_DEATH, hater, player) : 0;
    if (!own && !theirs) hater.hate?.remove(player);
  }
}
