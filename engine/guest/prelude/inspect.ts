const DEEPEST = 4;
const MOST_ITEMS = 100;

/** Marks the stand-ins of the host's objects, with their class's name. */
export const CLASS_NAME: unique symbol = Symbol("class");

function listed(open: string, items: readonly unknown[], show: (item: never) => string, close: string): string {
  const shown = (items as never[]).slice(0, MOST_ITEMS).map(show);
  if (items.length > MOST_ITEMS) shown.push(`… ${items.length - MOST_ITEMS} more`);
  return shown.length === 0 ? `${open.trim()}${close.trim()}` : `${open}${shown.join(", ")}${close}`;
}

function inspectObject(value: object, around: readonly object[]): string {
  if (CLASS_NAME in value) return `[${value[CLASS_NAME]} ${value}]`;
  if (value instanceof Error || value instanceof RegExp) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? String(value) : value.toISOString();
  if (value instanceof Promise) return "[Promise]";
  if (around.includes(value)) return "[circular]";
  if (around.length >= DEEPEST) return Array.isArray(value) ? "[…]" : "{…}";
  const show = (inner: unknown): string => inspect(inner, [...around, value]);
  if (Array.isArray(value)) return listed("[", value, show, "]");
  if (value instanceof Set) return listed("Set { ", [...value], show, " }");
  if (value instanceof Map)
    return listed("Map { ", [...value], ([key, inner]: unknown[]) => `${show(key)} => ${show(inner)}`, " }");
  return listed("{ ", Object.entries(value), ([key, inner]: unknown[]) => `${key}: ${show(inner)}`, " }");
}

/** A value on one line, for people. */
export function inspect(value: unknown, around: readonly object[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `[function ${value.name || "(anonymous)"}]`;
  return typeof value === "object" && value !== null ? inspectObject(value, around) : String(value);
}

export function format(values: readonly unknown[]): string {
  return values.map((value) => (typeof value === "string" ? value : inspect(value))).join(" ");
}
