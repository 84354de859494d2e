// A zone's clock has no time zone, so local time is UTC.

import { strftime, timeParts } from "../perl/time.ts";
import type { Table } from "./tables.ts";
import { int, num, str, type Value } from "./values.ts";

const MILLISECONDS = 1000;
const FIRST_YEAR = 1900;
const NOON = 12;
const C_LOCALE: Readonly<Record<string, string>> = { c: "%a %b %e %H:%M:%S %Y", x: "%m/%d/%y", X: "%H:%M:%S" };
const startedAt = Date.now();

function time(fields?: Table): number {
  if (!fields) return Math.floor(Date.now() / MILLISECONDS);
  const { year, month, day, hour = NOON, min = 0, sec = 0 } = fields;
  return Date.UTC(int(year), int(month) - 1, int(day), int(hour), int(min), int(sec)) / MILLISECONDS;
}

function date(given: Value = "%c", seconds: Value = time()): Value {
  const format = str(given).replace(/^!/, "");
  const parts = timeParts(int(seconds));
  if (!format.startsWith("*t"))
    return strftime(
      format.replace(/%(.)/g, (whole, letter) => C_LOCALE[letter] ?? whole),
      ...parts,
    );
  const [sec, min, hour, day, month = 0, year = 0, weekday = 0, dayOfYear = 0] = parts;
  return {
    year: year + FIRST_YEAR,
    month: month + 1,
    day,
    hour,
    min,
    sec,
    wday: weekday + 1,
    yday: dayOfYear + 1,
    isdst: false,
  };
}

export const os = {
  time,
  date,
  clock: (): number => (Date.now() - startedAt) / MILLISECONDS,
  difftime: (later: Value, earlier: Value = 0): number => num(later) - num(earlier),
} as const;
