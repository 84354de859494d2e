import type { Field } from "../../base/fields/index.ts";

/** Gives what was read from YAML the default of each setting that it lacks, at any depth. */
export function addDefaults(value: unknown, yaml: Field): void {
  const { members, element } = yaml;
  if (typeof value !== "object" || value === null || !(members || element)) return;
  if (value instanceof Map || Array.isArray(value)) {
    if (element) for (const each of value.values()) addDefaults(each, element);
    return;
  }
  const settings = value as Record<string, unknown>;
  for (const name in members) {
    const member = members[name]!;
    if (name in settings) addDefaults(settings[name], member);
    else settings[name] = member.fallback;
  }
}
