import type { Zone } from "./zone.ts";

const MINUTES_AN_HOUR = 60;
const MINUTES_A_DAY = 24 * MINUTES_AN_HOUR;
const HOUR_PLACE = 100;

export interface GameTime {
  readonly hour: number;
  readonly minute: number;
  /** 13:05 is 1305. */
  readonly time: number;
}

function minuteOfDay({ world, clockShift }: Zone): number {
  const { game_minute, start_hour } = world.config;
  const minutes = Math.floor((world.epoch + world.now) / game_minute) + start_hour * MINUTES_AN_HOUR + clockShift;
  return ((minutes % MINUTES_A_DAY) + MINUTES_A_DAY) % MINUTES_A_DAY;
}

/** The time of day in the game, which runs faster than the clock. */
export function gameTime(zone: Zone): GameTime {
  const minutes = minuteOfDay(zone);
  const [hour, minute] = [Math.floor(minutes / MINUTES_AN_HOUR), minutes % MINUTES_AN_HOUR];
  return { hour, minute, time: hour * HOUR_PLACE + minute };
}

export function setGameTime(zone: Zone, hour: number, minute: number): void {
  zone.clockShift += hour * MINUTES_AN_HOUR + minute - minuteOfDay(zone);
}
