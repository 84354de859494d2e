// The `quest` functions that do part of their work in the guest.

import { CLASS_NAME, format } from "./inspect.ts";
import type { Native } from "./manifest.ts";

/** The host reads it straight from the heap, for snapshots. */
export const keptByFile: Map<unknown, Map<string, unknown>> = new Map();

/** Functions and class instances would carry the old version's code across the reload. */
function isPlain(value: unknown, seen: Set<unknown> = new Set()): boolean {
  if (typeof value === "function") return false;
  if (typeof value !== "object" || value === null || seen.has(value) || CLASS_NAME in value) return true;
  seen.add(value);
  const prototype = Object.getPrototypeOf(value);
  const isCollection = [Array.prototype, Map.prototype, Set.prototype].includes(prototype);
  if (!isCollection && ![Object.prototype, Date.prototype, null].includes(prototype)) return false;
  return (isCollection ? [...(value as Iterable<unknown>)] : Object.values(value)).every((inner) =>
    isPlain(inner, seen),
  );
}

export function forgetKept(file: unknown): void {
  keptByFile.delete(file);
}

export const HALVES: Readonly<Record<string, (native: Native) => Native>> = {
  print:
    (native: Native): Native =>
    (...values: unknown[]): unknown =>
      native(format(values)),
  keep:
    (native: Native): Native =>
    (key: unknown, initial: unknown): unknown => {
      const file = native(key);
      const kept = keptByFile.get(file) ?? new Map<string, unknown>();
      if (kept.has(String(key))) return kept.get(String(key));
      if (!isPlain(initial))
        throw new TypeError("quest.keep holds plain data: no functions, and no instances of classes.");
      keptByFile.set(file, kept.set(String(key), initial));
      return initial;
    },
};
