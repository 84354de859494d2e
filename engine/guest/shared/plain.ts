import { isEntity } from "./checks.ts";

const DEEPEST_SKETCH = 4;
const MOST_SKETCHED = 50;

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** A copy of what JSON can hold without loss. Anything else is an error that says where it is. */
export function copyPlain<T>(what: string, value: T, around: readonly unknown[] = []): T {
  if (value === null || ["string", "boolean"].includes(typeof value) || Number.isFinite(value)) return value;
  if (around.includes(value)) throw new Error(`${what} contains itself, so it is not plain data.`);
  const inner = [...around, value];
  if (Array.isArray(value)) return value.map((item, index) => copyPlain(`${what}[${index}]`, item, inner)) as T;
  if (!isRecord(value))
    throw new Error(`${what} is not plain data: use numbers, text, true, false, null, lists and objects.`);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, copyPlain(`${what}.${key}`, item, inner)])) as T;
}

/** A value as the tools show it: entities by name, cut to size, and without running any getter. */
export function sketch(value: unknown, depth: number = 0): unknown {
  if (typeof value === "function") return `[function ${value.name}]`;
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (isEntity(value)) return `[${value}]`;
  if (depth >= DEEPEST_SKETCH) return "…";
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return [...value].slice(0, MOST_SKETCHED).map((item) => sketch(item, depth + 1));
  }
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).slice(0, MOST_SKETCHED);
  return Object.fromEntries(fields.map(([key, field]) => [key, field.get ? "…" : sketch(field.value, depth + 1)]));
}
