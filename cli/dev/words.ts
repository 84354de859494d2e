import { InputError, parseDuration, quote } from "../../engine/base/input/index.ts";
import type { ItemId } from "../../engine/host/index.ts";
import { findItem, isItemName } from "./items.ts";
import type { PromptState } from "./prompt-state.ts";

const SECOND = 1000;
const FIELD = /(?<=^|\s)(\w+)=("(?:[^"\\]|\\.)*"|\{.*\}|\[.*\]|\S*)/g;
const NUMBER = /^-?\d+(\.\d+)?$/;
const COINS = ["platinum", "gold", "silver", "copper"];
const COIN = /^(\d+)\s*(platinum|plat|gold|silver|copper|[pgsc]p?)$/i;
const COUNTED = /^(?:(\d+)(?:\s*x)?\s+(?=\D))?(.+?)(?:(?:\s+|(?<=\d))[x×]\s*(\d+))?$/i;
/** Ids and coins need no commas between them. */
const NAMELESS = /\d+\s*(?:platinum|plat|gold|silver|copper|[pgsc]p?)\b|\d+(?:\s*[x×]\s*\d+)?/gi;

export function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Takes the `key=value` pairs out of a command's text. */
export function splitFields(text: string): { fields: Record<string, unknown>; rest: string } {
  const fields = Object.fromEntries(Array.from(text.matchAll(FIELD), ([, key, value]) => [key, parseValue(value!)]));
  return { fields, rest: text.replace(FIELD, "").trim() };
}

/** "Aria Bram", "Aria, Bram" or "[Aria,Bram]", for a field that takes a list. */
export function splitList(text: string): unknown[] {
  const parts = text.replace(/^\[(.*)\]$/s, "$1").split(/[\s,]+/);
  return parts.filter(Boolean).map(parseValue);
}

/** Takes up to `most` numbers off the end of a command's text. */
export function splitNumbers(text: string, most: number): { numbers: number[]; rest: string } {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const numbers: number[] = [];
  while (numbers.length < most && NUMBER.test(words.at(-1) ?? "")) numbers.unshift(Number(words.pop()));
  return { numbers, rest: words.join(" ") };
}

/** At the prompt, a bare number is seconds. */
export function toMilliseconds(text: string): number {
  const milliseconds = NUMBER.test(text) ? Math.round(Number(text) * SECOND) : parseDuration(text);
  if (milliseconds !== undefined && milliseconds >= 0) return milliseconds;
  throw new InputError(`${quote(text)} is not a length of time. Write it as 30s, 5m or 1h30m.`);
}

/** "2 lamp oil, 13005x3 and 5 gold" as the fields of a `trade` line. */
export function parseGoods(text: string, promptState: PromptState): Record<string, unknown> {
  const items: Record<ItemId, number> = {};
  const coins: Record<string, number> = {};
  const isWholeName = (part: string): boolean => isItemName(promptState, part);
  const parts = text
    .split(/\s*,\s*/)
    .flatMap((part) => (isWholeName(part) ? part : part.split(/(?:^|\s+)and\s+/i)))
    .flatMap((part) => (part.replace(NAMELESS, "").trim() === "" ? (part.match(NAMELESS) ?? []) : part));
  for (const part of parts) {
    const [, amount, unit] = COIN.exec(part) ?? [];
    const coin = unit && COINS.find((name) => name[0] === unit[0]!.toLowerCase());
    if (coin) {
      coins[coin] = (coins[coin] ?? 0) + Number(amount);
      continue;
    }
    const [, before, name, after] = isWholeName(part) ? ["", undefined, part] : COUNTED.exec(part)!;
    const id = findItem(promptState, name!);
    items[id] = (items[id] ?? 0) + Number(before ?? after ?? 1);
  }
  if (parts.length === 0) throw new InputError("Say what to give, as in: give 13005x2, 5 gold");
  return { ...(Object.keys(items).length > 0 && { items }), ...coins };
}
