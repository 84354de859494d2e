import { isMapping } from "../../base/fields/index.ts";

/** Fields that an effect must have. Text between slashes has become a pattern. */
export type Matcher = Readonly<Record<string, unknown>>;

const PATTERN = /^\/(.+)\/([imsu]*)$/s;

/** The fields of effects that hold the name of someone, or of a zone. */
export const NAME_FIELDS: readonly string[] = ["from", "to", "player", "npc", "by", "on", "name", "zone"];
const WORD_FIELDS: ReadonlySet<string> = new Set([...NAME_FIELDS, "state", "kind", "reason", "status", "file"]);

/** Names are compared without their letter case, and with spaces as underscores. */
export function plainName(name: string): string {
  return name.toLowerCase().replaceAll(" ", "_");
}

/** `value` with each "/.../" in it as a RegExp. Throws a SyntaxError for a broken one. */
export function withPatterns(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withPatterns);
  if (isMapping(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withPatterns(part)]));
  const pattern = typeof value === "string" ? PATTERN.exec(value) : null;
  return pattern ? new RegExp(pattern[1]!, pattern[2]) : value;
}

/** The expectation that exactly `value` meets, even where its text looks like a pattern. */
export function literally(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(literally);
  if (isMapping(value)) return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, literally(part)]));
  if (typeof value !== "string" || !PATTERN.test(value)) return value;
  return `/^${value.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&")}$/`;
}

export function matches(expected: unknown, actual: unknown): boolean {
  if (expected === null) return actual === null || actual === undefined;
  if (actual === undefined) return false;
  if (expected instanceof RegExp) return expected.test(typeof actual === "string" ? actual : JSON.stringify(actual));
  if (Array.isArray(expected)) {
    if (!Array.isArray(actual) || actual.length !== expected.length) return false;
    return expected.every((part, index) => matches(part, actual[index]));
  }
  if (isMapping(expected)) return isMapping(actual) && differingFields(expected, actual).length === 0;
  // YAML reads `text: 5` as a number, and its author means the same as "5".
  return typeof actual !== "object" && String(expected) === String(actual);
}

export function differingFields(matcher: Matcher, actual: object): string[] {
  const isMet = (key: string): boolean => {
    const [wanted, found] = [matcher[key], (actual as Matcher)[key]];
    const areNames =
      "effect" in actual && WORD_FIELDS.has(key) && typeof wanted === "string" && typeof found === "string";
    return areNames ? plainName(wanted) === plainName(found) : matches(wanted, found);
  };
  return Object.keys(matcher).filter((key) => !isMet(key));
}

/** A value or an expectation as it would be written in YAML, on one line. */
export function show(value: unknown): string {
  if (value === undefined) return "nothing";
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (!isMapping(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, part]) => `${key}: ${show(part)}`);
  return `{ ${fields.join(", ")} }`;
}
