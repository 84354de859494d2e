// Perl's patterns in JavaScript's syntax. The importer uses this too, for those that are constant.

/** A pattern that is malformed, or that JavaScript cannot express. The message names it without a full sentence. */
export class PatternError extends Error {}

const TOKEN =
  /\\(?:x\{[\da-f]+\}|.)|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?#[^)]*\)|\(\?(?:\^?[ims]*:|<\w+>|P<|[^:=!<])|(?:[*+?]|\{\d+,?\d*\})\+|./gis;
const SPACED_TOKEN = new RegExp(`#.*|${TOKEN.source}`, TOKEN.flags);
const ESCAPES: Readonly<Record<string, string>> = {
  A: "(?<![^])",
  z: "(?![^])",
  Z: "(?=\\n?(?![^]))",
  h: "[ \\t]",
  H: "[^ \\t]",
  R: "(?:\\r\\n|[\\n\\r])",
  N: "[^\\n]",
  e: "\\x1b",
  a: "\\x07",
};
const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alpha: "A-Za-z",
  digit: "0-9",
  alnum: "A-Za-z0-9",
  upper: "A-Z",
  lower: "a-z",
  space: "\\s",
  blank: " \\t",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
  punct: "!-\\/:-@\\[-`{-~",
  print: " -~",
};

export function translatePattern(pattern: string, modifiers: string): RegExp {
  const [opening = "", inline = ""] = /^\(\?([imsx]+)\)/.exec(pattern) ?? [];
  const flags = modifiers + inline;
  const source = translateSource(pattern.slice(opening.length), flags.includes("x"));
  try {
    return new RegExp(source, [...new Set(flags.replace(/x/g, ""))].join(""));
  } catch {
    throw new PatternError("a malformed pattern");
  }
}

function translateSource(pattern: string, isSpaced: boolean): string {
  // For each open group, whether it ignores case by a flag of its own, as a `qr//i` spliced into a pattern does.
  const groups = [false];
  return pattern.replace(isSpaced ? SPACED_TOKEN : TOKEN, (token) => {
    if ((isSpaced && /^[\s#]/.test(token)) || token.startsWith("(?#")) return "";
    const hasFlags = /^\(\?[\^ims]+:/.test(token);
    if (token.startsWith("(")) groups.push(hasFlags ? token.includes("i") : groups.at(-1)!);
    if (token === ")") groups.pop();
    if (hasFlags) return "(?:";
    return groups.at(-1) ? inEitherCase(translateToken(token)) : translateToken(token);
  });
}

function translateToken(token: string): string {
  if (token.length === 1 || token === "(?:" || token.startsWith("(?<")) return token;
  if (token.startsWith("\\")) return translateEscape(token);
  if (token.startsWith("[")) return translateClass(token);
  if (token === "(?P<") return "(?<";
  throw new PatternError(`"${token}" in a pattern`);
}

function inEitherCase(token: string): string {
  const both = (letters: string): string => letters.toLowerCase() + letters.toUpperCase();
  if (/^[a-z]$/i.test(token)) return `[${both(token)}]`;
  return token.startsWith("[") ? token.replace(/(?<!\\)[a-z](?:-[a-z])?/gi, both) : token;
}

function translateEscape(token: string): string {
  if (token.startsWith("\\x{")) return `\\u${token.slice("\\x{".length, -1).padStart(4, "0")}`;
  if (/[GKpPXg]/.test(token)) throw new PatternError(`"${token}" in a pattern`);
  return ESCAPES[token.slice(1)] ?? token;
}

function translateClass(token: string): string {
  return token
    .replace(/^(\[\^?)\](?!$)/, "$1\\]")
    .replace(/\[:(\w+):\]|\\./g, (part, name?: string) =>
      name ? (POSIX_CLASSES[name] ?? part) : part === "\\h" ? " \\t" : part,
    );
}
