// Turns a pattern into things to say that match it. It never runs the pattern: a script's may take for ever.

const MOST_PHRASES = 4;
const MOST_REPEATS = 20;
const ESCAPES: Readonly<Record<string, string>> = { s: " ", d: "1", w: "a", S: "a", D: "a", W: " ", b: "", B: "" };
const QUANTIFIER = /^(?:([*?])|\+|\{(\d+)(?:,\d*)?\})\??/;
const CLASS = /^\[(\^?)((?:\\.|[^\]\\])*)\]/;
const GROUP = /^\((\?(?:<?[=!]|:|<\w+>))?/;

class Sampler {
  constructor(private rest: string) {}

  alternatives(): string[] {
    const phrases = this.sequence();
    while (this.take(/^\|/)) phrases.push(...this.sequence());
    return phrases.slice(0, MOST_PHRASES);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private sequence(): string[] {
    let phrases = [""];
    while (/^[^|)]/.test(this.rest)) {
      const parts = this.repeated(this.atom());
      phrases = phrases.flatMap((phrase) => parts.map((part) => phrase + part)).slice(0, MOST_PHRASES);
    }
    return phrases;
  }

  private repeated(parts: string[]): string[] {
    const [quantifier, optional, least = "1"] = this.take(QUANTIFIER) ?? [];
    if (quantifier === undefined) return parts;
    // Words stay apart where the pattern allows it.
    if (optional) return parts[0] === " " ? [" "] : [""];
    return parts.map((part) => (part.length > MOST_REPEATS ? part : part.repeat(Math.min(+least, MOST_REPEATS))));
  }

  private atom(): string[] {
    const group = this.take(GROUP);
    if (group) {
      const inner = this.alternatives();
      this.take(/^\)/);
      return group[1]?.endsWith("!") ? [""] : inner;
    }
    const [set, isNegated, members = ""] = this.take(CLASS) ?? [];
    if (set) return [isNegated ? ([..."a1 "].find((each) => !members.includes(each)) ?? "") : letterOf(members)];
    const [letter = ""] = this.take(/^\\?./su) ?? [];
    return [letter === "." ? " " : /^[$^]$/.test(letter) ? "" : letterOf(letter)];
  }
}

function letterOf(source: string): string {
  const [first = "", second = ""] = source;
  return first === "\\" ? (ESCAPES[second] ?? second) : first;
}

export function phrasesMatching(pattern: string): string[] {
  const phrases = new Sampler(pattern).alternatives();
  const isPadded = /^\^?(\\s| )|(\\s| )\$?$/.test(pattern);
  return [...new Set(phrases.map((phrase) => (isPadded ? phrase : phrase.trim())))];
}
