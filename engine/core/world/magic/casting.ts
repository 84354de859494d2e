import { Task } from "../../../base/scheduler.ts";
import type { EventValues } from "../../events/define.ts";
import {
  EVENT_CAST,
  EVENT_CAST_BEGIN,
  EVENT_CAST_ON,
  EVENT_SPELL_EFFECT_CLIENT,
  EVENT_SPELL_EFFECT_NPC,
} from "../../events/spells.ts";
import type { Mob } from "../mob.ts";
import { spellOf } from "../spell.ts";
import type { Zone } from "../zone.ts";
import { landedValues, putBuff, TIC } from "./buffs.ts";

/** A spell on its way. `duration` is how long it will last on its target. */
export class Cast extends Task {
  /** The result of the handler that refused it, or of its own script as it landed. */
  verdict: number = 0;

  constructor(
    readonly caster: Mob,
    readonly spellId: number,
    readonly target: Mob,
    readonly duration: number,
  ) {
    super();
  }

  get zone(): Zone {
    return this.caster.zone;
  }

  private get values(): EventValues<typeof EVENT_CAST.exports> {
    const { caster, spellId, target } = this;
    return {
      spell_id: spellId,
      spell: spellOf(caster.zone, spellId)!,
      caster_id: caster.id,
      caster_level: caster.level,
      target_id: target.id,
      target,
    };
  }

  /** Returns whether it began: one spell at a time, and a player's script may object. */
  begin(castTime: number): boolean {
    const { caster } = this;
    const { zone } = caster;
    if (caster.cast) return false;
    caster.cast = this;
    zone.world.trade?.onUndo(() => caster.cast === this && interrupt(caster));
    const objection = zone.raise(EVENT_CAST_BEGIN, caster, undefined, this.values);
    if (caster.cast !== this) return false;
    if (objection !== 0 && caster.asPlayer) {
      this.verdict = objection;
      interrupt(caster);
      return false;
    }
    if (castTime === 0) this.run();
    else zone.world.scheduler.schedule(this, castTime);
    return true;
  }

  run(): void {
    const { caster, target } = this;
    const { zone } = caster;
    caster.cast = undefined;
    if (!caster.isAlive || !target.isAlive) return;
    const scope = zone.runner.openScope();
    this.land();
    if (caster.isAlive) zone.raise(EVENT_CAST, caster, undefined, this.values);
    zone.runner.closeScope(scope);
  }

  land(): void {
    const { caster, target } = this;
    if (target.isAlive) target.zone.raise(EVENT_CAST_ON, target, caster, this.values);
    this.takeEffect();
  }

  takeEffect(level: number = this.caster.level): void {
    const { caster, target, spellId, duration } = this;
    const { zone } = target;
    if (!target.isAlive) return;
    const { clock } = zone.world.store;
    const buff = {
      spell: spellId,
      caster: caster.id,
      level,
      ends: clock + duration,
      nextTic: clock + TIC,
    };
    if (duration > 0) putBuff(target, buff);
    const values = landedValues(target, buff);
    this.verdict = zone.raise(
      target.asPlayer ? EVENT_SPELL_EFFECT_CLIENT : EVENT_SPELL_EFFECT_NPC,
      values.spell!,
      target,
      values,
    );
  }
}

export function interrupt(caster: Mob): void {
  if (caster.cast) caster.zone.world.scheduler.cancel(caster.cast);
  caster.cast = undefined;
}
