// A zone's clock has no time zone, so `localtime` and `gmtime` are both in UTC.

import { int, type Scalar } from "./scalars.ts";

const MILLISECONDS = 1000;
const DAY = 24 * 60 * 60 * MILLISECONDS;
const FIRST_YEAR = 1900;

function dateAt(seconds: Scalar): Date {
  return new Date(seconds === undefined ? Date.now() : int(seconds) * MILLISECONDS);
}

/** `localtime` in list context. */
export function timeParts(seconds?: Scalar): number[] {
  const date = dateAt(seconds);
  const year = date.getUTCFullYear();
  const dayOfYear = Math.floor((date.getTime() - Date.UTC(year, 0)) / DAY);
  const clock = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
  return [...clock, date.getUTCDate(), date.getUTCMonth(), year - FIRST_YEAR, date.getUTCDay(), dayOfYear, 0];
}

/** `localtime` in scalar context: "Thu Jan  1 00:00:00 1970". */
export function timeText(seconds?: Scalar): string {
  const [weekday, day, month, year, clock] = dateAt(seconds).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day!.replace(/^0/, " ")} ${clock} ${year}`;
}
