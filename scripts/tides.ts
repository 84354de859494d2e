// Shared by both zones. `Date` runs on the virtual clock, so the tide is the same in every replay.

const TIDES = ["rising", "high", "falling", "low"] as const;
const MILLISECONDS_A_TIDE = 45_000;

export type Tide = (typeof TIDES)[number];

export function tide(): Tide {
  return TIDES[Math.floor(Date.now() / MILLISECONDS_A_TIDE) % TIDES.length] as Tide;
}
