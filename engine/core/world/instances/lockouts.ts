// A character's lockouts, kept with the stored data.

import { SECOND } from "../../../base/input/duration.ts";
import { after } from "../../../storage/expiry.ts";
import type { Store } from "../../../storage/index.ts";
import type { Zone } from "../zone.ts";
import type { Lockout } from "./instances.ts";

export const REPLAY = "Replay Timer";
const FUEL_PER_LOCKOUT = 50;

export interface HeldLockout extends Lockout {
  readonly expedition: string;
  /** Of the expedition that gave it. */
  readonly uuid: string;
}

function scopeOf(characterId: number): string {
  return `host:lockouts:${characterId}`;
}

function keyOf(expedition: string, event: string): string {
  return JSON.stringify([expedition, event]);
}

export function secondsUntil({ world }: Zone, date: number): number {
  return Math.max(0, Math.ceil((date - world.store.clock) / SECOND));
}

export function lockoutsOf({ world, runner }: Zone, characterId: number, expedition?: string): HeldLockout[] {
  const rows = world.store.list(scopeOf(characterId));
  runner.charge(rows.reduce((fuel, { value }) => fuel + FUEL_PER_LOCKOUT + value.length, 0));
  const lockouts = rows.map(({ value }): HeldLockout => JSON.parse(value));
  return lockouts.filter((lockout) => (expedition ?? lockout.expedition) === lockout.expedition);
}

/** For those who only look: it costs no fuel. */
export function storedLockouts(store: Store, characterId: number): HeldLockout[] {
  return store.list(scopeOf(characterId)).map(({ value }): HeldLockout => JSON.parse(value));
}

export function findLockout(
  { world }: Zone,
  characterId: number,
  expedition: string,
  event: string,
): HeldLockout | undefined {
  const stored = world.store.get(scopeOf(characterId), keyOf(expedition, event));
  return stored && JSON.parse(stored.value);
}

export function giveLockout({ world, runner }: Zone, characterId: number, lockout: HeldLockout): void {
  const value = JSON.stringify(lockout);
  runner.charge(FUEL_PER_LOCKOUT + value.length);
  world.store.set(scopeOf(characterId), keyOf(lockout.expedition, lockout.event), value, lockout.ends);
}

export function liftLockout({ world }: Zone, characterId: number, expedition: string, event: string): void {
  world.store.delete(scopeOf(characterId), keyOf(expedition, event));
}

/** `before` with `seconds` more, or less; without one, a new lockout of that length. */
export function lengthened({ world }: Zone, before: Lockout | undefined, event: string, seconds: number): Lockout {
  const { clock } = world.store;
  const running = before && before.ends > clock ? before : undefined;
  return { event, starts: running?.starts ?? clock, ends: after(running?.ends ?? clock, seconds) };
}
