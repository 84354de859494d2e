import { EVENT_EXP_GAIN, EVENT_LEVEL_DOWN, EVENT_LEVEL_UP } from "../../events/progress.ts";
import type { Player } from "../player.ts";

/** EQEmu's curve: the cube of the levels gained, times the factor of the first band that the level is below. */
const BANDS: readonly (readonly [below: number, factor: number])[] = [
  [31, 1000],
  [36, 1100],
  [41, 1200],
  [46, 1300],
  [52, 1400],
  [53, 1500],
  [54, 1600],
  [55, 1700],
  [56, 1900],
  [57, 2100],
  [58, 2300],
  [59, 2500],
  [60, 2700],
  [61, 3000],
  [Infinity, 3100],
];

export function experienceFor(level: number): number {
  return (level - 1) ** 3 * BANDS.find(([below]) => level < below)![1];
}

/** Sets both without any event or effect. */
export function placeOnCurve(player: Player, level: number, exp: number): void {
  const { character } = player;
  const { level: levelBefore, exp: expBefore } = character;
  player.zone.world.trade?.onUndo(() => placeOnCurve(player, levelBefore, expBefore));
  player.level = character.level = level;
  character.exp = exp;
}

function announceLevel(player: Player, gained: number): void {
  if (gained === 0) return;
  const { zone, name, level } = player;
  zone.emit({ t: zone.world.now, zone: zone.name, effect: "level", player: name, level });
  if (gained > 0) zone.raise(EVENT_LEVEL_UP, player, undefined, { levels_gained: gained });
  else zone.raise(EVENT_LEVEL_DOWN, player, undefined, { levels_lost: -gained });
}

export function setLevel(player: Player, level: number, resetsExperience: boolean = true): void {
  const gained = level - player.level;
  placeOnCurve(player, level, resetsExperience ? experienceFor(level) : player.character.exp);
  announceLevel(player, gained);
}

/** A loss can cost levels. Nothing changes for a player whose experience a script has switched off. */
export function addExperience(player: Player, amount: number): void {
  if (amount === 0 || player.known?.get("IsEXPEnabled") === false) return;
  const { zone, name, character, level: before } = player;
  zone.world.trade?.stampReward(player);
  const exp = Math.max(0, character.exp + amount);
  let level = before;
  while (level < zone.world.config.max_level && exp >= experienceFor(level + 1)) level++;
  while (amount < 0 && level > 1 && exp < experienceFor(level)) level--;
  placeOnCurve(player, level, exp);
  zone.emit({ t: zone.world.now, zone: zone.name, effect: "exp", player: name, amount });
  announceLevel(player, level - before);
  if (amount > 0) zone.raiseIfHeard(EVENT_EXP_GAIN, player, undefined, { exp_gained: amount });
}
