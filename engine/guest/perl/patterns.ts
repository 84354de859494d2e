import { translatePattern } from "./pattern-syntax.ts";
import { int, type Scalar, str } from "./scalars.ts";

/** `$1` is `match[1]`. As in Perl, a failed match leaves the last good one's groups. */
export interface LastMatch {
  [group: number]: string | undefined;
  /** `%+`. */
  named: Record<string, string | undefined>;
  test(pattern: RegExp, text: string): boolean;
  /** For `while (/.../g)`: each call goes on from where the last one stopped. */
  next(pattern: RegExp, text: string): boolean;
  replace(text: string, pattern: RegExp, replacement: string | (() => string)): string;
}

/** A pattern, in Perl's syntax, that is only known as the script runs. */
export function regex(pattern: Scalar, flags: string = ""): RegExp {
  if (!(pattern instanceof RegExp)) return translatePattern(str(pattern), flags);
  return new RegExp(pattern.source, pattern.flags + (flags.includes("g") ? "g" : ""));
}

export function quotemeta(value: Scalar): string {
  return str(value).replace(/[^\w\x80-\uffff]/g, "\\$&");
}

function allMatches(pattern: RegExp, text: string): RegExpMatchArray[] {
  if (pattern.global) return [...text.matchAll(pattern)];
  const found = pattern.exec(text);
  return found ? [found] : [];
}

/** A match in list context: its groups, or with /g those of every match. */
export function captures(pattern: RegExp, text: string): Scalar[] {
  return allMatches(pattern, text).flatMap((found): Scalar[] =>
    found.length > 1 ? found.slice(1) : [pattern.global ? found[0] : 1],
  );
}

export function countMatches(pattern: RegExp, text: string): number {
  return allMatches(pattern, text).length;
}

export function lastMatch(): LastMatch {
  const places = new Map<string, number>();
  let groupCount = 0;
  const keep = (groups: RegExpMatchArray | null): boolean => {
    if (!groups) return false;
    groupCount = Math.max(groupCount, groups.length);
    for (let group = 0; group < groupCount; group++) match[group] = groups[group];
    match.named = groups.groups ?? {};
    return true;
  };
  const match: LastMatch = {
    named: {},
    test: (pattern, text) => keep(pattern.exec(text)),
    next(pattern, text) {
      pattern.lastIndex = places.get(text) ?? 0;
      const found = pattern.exec(text);
      places.set(text, pattern.lastIndex + (found?.[0] === "" ? 1 : 0));
      return keep(found);
    },
    replace(text, pattern, replacement) {
      const found = allMatches(pattern, text);
      let count = 0;
      if (typeof replacement !== "string")
        return text.replace(pattern, () => (keep(found[count++]!) ? replacement() : ""));
      keep(found.at(-1) ?? null);
      return text.replace(pattern, replacement);
    },
  };
  return match;
}

/** Perl's `split`: " " splits words, and without a limit the empty fields at the end are dropped. */
export function split(separator: RegExp | " ", value: Scalar, limit: Scalar = 0): Scalar[] {
  const text = separator === " " ? str(value).trimStart() : str(value);
  const pattern = separator === " " ? /\s+/g : new RegExp(separator.source, `${separator.flags.replace("g", "")}g`);
  const fields: (string | undefined)[] = [];
  let start = 0;
  let count = 1;
  for (const found of text.matchAll(pattern)) {
    if (count === int(limit)) break;
    if (found[0] === "" && (found.index === start || found.index === text.length)) continue;
    fields.push(text.slice(start, found.index), ...found.slice(1));
    start = found.index + found[0].length;
    count++;
  }
  if (text !== "") fields.push(text.slice(start));
  while (int(limit) === 0 && fields.length > 0 && !fields.at(-1)) fields.pop();
  return fields;
}
