// The spells that last on a mob. They are plain data with dates, so a player's go along to other zones.

import type { Data } from "../../../base/fields/index.ts";
import { SECOND } from "../../../base/input/duration.ts";
import { Task } from "../../../base/scheduler.ts";
import type { EventValues } from "../../events/define.ts";
import {
  EVENT_SPELL_EFFECT_BUFF_TIC_CLIENT,
  EVENT_SPELL_EFFECT_BUFF_TIC_NPC,
  EVENT_SPELL_FADE,
} from "../../events/spells.ts";
import type { Mob } from "../mob.ts";
import { spellOf } from "../spell.ts";
import type { Zone } from "../zone.ts";

export const TIC: number = 6 * SECOND;
export const BUFF_SLOTS = 97;

export type Buff = Readonly<{ spell: number; caster: number; level: number; ends: number; nextTic: number }>;

function holder(mob: Mob): Record<string, Data> {
  return mob.asPlayer?.character.extras ?? mob.extras;
}

export function buffsOf(mob: Mob): readonly Buff[] {
  return (holder(mob).buffs as Buff[] | undefined) ?? [];
}

/** The spells that scripts have had the game cast on it. Only the game knows whether they are on it now. */
export function doubtsOf(mob: Mob): readonly number[] {
  return (holder(mob).doubtfulBuffs as number[] | undefined) ?? [];
}

export function setDoubt(mob: Mob, spell: number, isDoubtful: boolean): void {
  const others = doubtsOf(mob).filter((each) => each !== spell);
  holder(mob).doubtfulBuffs = (isDoubtful ? [...others, spell] : others).slice(-BUFF_SLOTS);
}

/** Death takes every buff, with no event. */
export function stripBuffs(mob: Mob): void {
  clearDoubts(mob);
  delete holder(mob).buffs;
}

export function clearDoubts(mob: Mob): void {
  delete holder(mob).doubtfulBuffs;
}

function setBuffs(mob: Mob, buffs: Buff[]): void {
  const before = [...buffsOf(mob)];
  mob.zone.world.trade?.onUndo(() => setBuffs(mob, before));
  holder(mob).buffs = buffs;
  watchBuffs(mob);
}

/** The variables of the events of a spell that is on `target`. */
export function landedValues(
  target: Mob,
  { spell, caster, level, ends }: Buff,
): EventValues<typeof EVENT_SPELL_FADE.exports> {
  return {
    spell_id: spell,
    spell: spellOf(target.zone, spell)!,
    caster_id: caster,
    caster_level: level,
    target,
    tics_remaining: Math.max(0, Math.ceil((ends - target.zone.world.store.clock) / TIC)),
    buff_slot: buffsOf(target).findIndex((buff) => buff.spell === spell),
  };
}

/** The same spell again takes its old slot. With no slot free, it does not last. */
export function putBuff(target: Mob, buff: Buff): void {
  const buffs = [...buffsOf(target)];
  const slot = buffs.findIndex(({ spell }) => spell === buff.spell);
  buffs[slot < 0 ? buffs.length : slot] = buff;
  setDoubt(target, buff.spell, false);
  setBuffs(target, buffs.slice(0, BUFF_SLOTS));
}

/** EVENT_SPELL_FADE can keep a buff that has time left. It is off while that runs, so a handler cannot fade it again. */
export function fadeBuffs(target: Mob, fades: (buff: Buff) => boolean): void {
  const { zone } = target;
  for (const { spell } of buffsOf(target).filter(fades)) {
    const buff = buffsOf(target).find((each) => each.spell === spell);
    if (!buff || !fades(buff)) continue;
    const values = landedValues(target, buff);
    setBuffs(
      target,
      buffsOf(target).filter((each) => each !== buff),
    );
    const isKept = zone.raise(EVENT_SPELL_FADE, values.spell!, target, values) !== 0;
    if (isKept && buff.ends > zone.world.store.clock) putBuff(target, buff);
  }
}

/** Rings at a mob's next tic or the end of a buff. */
export class BuffWatch extends Task {
  constructor(readonly mob: Mob) {
    super();
  }

  get zone(): Zone {
    return this.mob.zone;
  }

  run(): void {
    const { mob } = this;
    const { zone } = mob;
    const { clock } = zone.world.store;
    if (mob.leftAt !== undefined) return;
    const scope = zone.runner.openScope();
    for (const buff of buffsOf(mob).filter(({ nextTic, ends }) => nextTic <= clock && clock <= ends)) {
      if (!buffsOf(mob).includes(buff) || mob.leftAt !== undefined) continue;
      putBuff(mob, { ...buff, nextTic: clock + TIC });
      const values = landedValues(mob, buff);
      zone.raise(
        mob.asPlayer ? EVENT_SPELL_EFFECT_BUFF_TIC_CLIENT : EVENT_SPELL_EFFECT_BUFF_TIC_NPC,
        values.spell!,
        mob,
        values,
      );
    }
    if (mob.leftAt === undefined) fadeBuffs(mob, ({ ends }) => ends <= clock);
    watchBuffs(mob);
    zone.runner.closeScope(scope);
  }
}

export function watchBuffs(mob: Mob): void {
  const { scheduler, store } = mob.zone.world;
  const next = Math.min(...buffsOf(mob).flatMap(({ nextTic, ends }) => [nextTic, ends]));
  if (next === Infinity || mob.leftAt !== undefined) return;
  mob.buffWatch ??= new BuffWatch(mob);
  scheduler.schedule(mob.buffWatch, Math.max(0, next - store.clock));
}
