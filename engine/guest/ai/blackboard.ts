import { isEntity } from "../shared/checks.ts";
import { isRecord } from "../shared/plain.ts";

export function hasLeft(value: unknown): boolean {
  return typeof value === "object" && isEntity(value) && !value.valid;
}

/** Copies lists, sets, maps and plain objects, so that the spawns of a type do not share them. */
export function copyDeep<T>(value: T, copies: Map<unknown, unknown> = new Map()): T {
  if (copies.has(value)) return copies.get(value) as T;
  const begun = <C>(copy: C): C => copies.set(value, copy).get(value) as C;
  if (value instanceof Set) {
    const copy = begun(new Set());
    for (const item of value) copy.add(copyDeep(item, copies));
  } else if (value instanceof Map) {
    const copy = begun(new Map());
    for (const [key, item] of value) copy.set(key, copyDeep(item, copies));
  } else if (Array.isArray(value) || isRecord(value)) {
    const copy = begun(Array.isArray(value) ? [] : {}) as Record<string, unknown>;
    for (const [key, item] of Object.entries(value)) copy[key] = copyDeep(item, copies);
  } else return value;
  return copies.get(value) as T;
}

/** Entities that have left go from lists, sets and maps at any depth. A property that held one becomes null. */
export function forgetDeparted(board: object): void {
  const containers = new Set<object>([board]);
  const keeps = (value: unknown): boolean => {
    if (typeof value !== "object" || value === null) return true;
    if (isEntity(value)) return value.valid;
    if (Array.isArray(value) || value instanceof Set || value instanceof Map || isRecord(value)) containers.add(value);
    return true;
  };
  for (const container of containers) {
    if (container instanceof Set || container instanceof Map) {
      for (const [key, value] of container.entries()) if (!keeps(key) || !keeps(value)) container.delete(key);
    } else if (Array.isArray(container)) {
      const kept = container.filter(keeps);
      if (kept.length < container.length && !Object.isFrozen(container))
        Object.assign(container, kept).length = kept.length;
    } else for (const [key, value] of Object.entries(container)) if (!keeps(value)) Reflect.set(container, key, null);
  }
}
