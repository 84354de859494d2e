export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY };
const PART = /\s*(\d+(?:\.\d+)?|\.\d+)\s*(ms|s|m|h|d)\s*/giy;
const LONGEST_DURATION = 64;

/** Whole milliseconds for "1500", "1.5s" or "1h30m"; undefined for anything else. */
export function parseDuration(text: string): number | undefined {
  if (text.length > LONGEST_DURATION) return undefined;
  if (/^\s*\d+(\.\d+)?\s*$/.test(text)) return Math.round(Number(text));
  let total = 0;
  let consumed = 0;
  for (const [whole, amount, unit] of text.matchAll(PART)) {
    total += Number(amount) * UNITS[unit!.toLowerCase()]!;
    consumed += whole.length;
  }
  return consumed > 0 && consumed === text.length ? Math.round(total) : undefined;
}

/** "1h2m3.5s": exact, and accepted by `parseDuration`. */
export function formatDuration(milliseconds: number): string {
  const hours = Math.floor(milliseconds / HOUR);
  const minutes = Math.floor((milliseconds % HOUR) / MINUTE);
  const seconds = (milliseconds % MINUTE) / SECOND;
  return `${hours ? `${hours}h` : ""}${minutes ? `${minutes}m` : ""}${seconds || !milliseconds ? `${seconds}s` : ""}`;
}
