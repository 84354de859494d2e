// A zone's clock has no time zone, so `localtime` and `gmtime` are both in UTC.

import { int, type Scalar, str } from "./scalars.ts";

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

const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const SHORTHANDS: Readonly<Record<string, string>> = { F: "%Y-%m-%d", T: "%H:%M:%S", R: "%H:%M", D: "%m/%d/%y" };

/** POSIX's `strftime`, of the list that `localtime` gives. */
export function strftime(format: Scalar, ...parts: Scalar[]): string {
  const [second = 0, minute = 0, hour = 0, day = 1, month = 0, year = 0] = parts.map(int);
  const seconds = Date.UTC(year + FIRST_YEAR, month, day, hour, minute, second) / MILLISECONDS;
  const fields = timeFields(seconds);
  return str(format)
    .replace(/%(.)/g, (all, letter: string) => SHORTHANDS[letter] ?? all)
    .replace(/%(-?)(.)/g, (all, isUnpadded: string, letter: string) => {
      const text = fields[letter] ?? all;
      return isUnpadded ? text.replace(/^[0 ](?=.)/, "") : text;
    });
}

function timeFields(seconds: number): Record<string, string> {
  const [second, minute, hour = 0, day, month = 0, year = 0, weekday = 0, dayOfYear = 0] = timeParts(seconds);
  const padded = (value: Scalar, width: number = 2, filler: string = "0"): string => str(value).padStart(width, filler);
  return {
    Y: str(year + FIRST_YEAR),
    y: padded(year % 100),
    m: padded(month + 1),
    d: padded(day),
    e: padded(day, 2, " "),
    j: padded(dayOfYear + 1, 3),
    w: str(weekday),
    u: str(weekday || 7),
    H: padded(hour),
    I: padded(hour % 12 || 12),
    M: padded(minute),
    S: padded(second),
    p: hour < 12 ? "AM" : "PM",
    A: WEEKDAYS[weekday]!,
    a: WEEKDAYS[weekday]!.slice(0, 3),
    B: MONTHS[month]!,
    b: MONTHS[month]!.slice(0, 3),
    s: str(seconds),
    Z: "UTC",
    z: "+0000",
    "%": "%",
  };
}
