import { InputError } from "../../../base/input/index.ts";
import { locator } from "../../translator.ts";

export interface Comment {
  readonly at: number;
  readonly text: string;
  /** It follows code on its line. */
  readonly isTrailing: boolean;
  readonly blankBefore: boolean;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  "and break do else elseif end false for function if in local nil not or repeat return then true until while".split(
    " ",
  ),
);
const WORD = /[A-Za-z_]\w*/y;
const NUMBER = /0[xX]\w*|[\d.]+(?:[eE][+-]?)?\w*/y;
const SYMBOL = /\.{1,3}|[=~<>]=|::|[-+*/%^#<>=(){}[\];:,]/y;
const LONG_OPENING = /\[(=*)\[/y;
const QUOTED = { '"': /"([^"\\\n]*(?:\\.[^"\\\n]*)*)"/sy, "'": /'([^'\\\n]*(?:\\.[^'\\\n]*)*)'/sy } as const;
const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const HINTS: Readonly<Record<string, string>> = {
  "!": " Lua writes `~=` and `not`.",
  "&": " Lua writes `and`.",
  "|": " Lua writes `or`.",
};
const [NEWLINE, SPACE] = [10, 32];

function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(\d{1,3}|.)/gs, (_, code: string) =>
    /\d/.test(code) ? String.fromCharCode(Number(code)) : (ESCAPES[code] ?? code),
  );
}

/** Holds one token at a time, and the comments that nobody has taken yet. */
export class Lexer {
  /** A keyword or symbol as written, or one of `<name>`, `<number>`, `<string>` and `<eof>`. */
  type: string = "";
  value: string = "";
  at: number = 0;
  previousAt: number = 0;
  blankBefore: boolean = false;
  readonly comments: Comment[] = [];
  private end: number;

  constructor(private readonly source: string) {
    this.end = source.startsWith("#") ? this.lineEnd(0) : 0;
    this.next();
  }

  fail(message: string, at: number = this.at): never {
    throw new InputError(message, locator(this.source)(at));
  }

  lineOf(at: number): number {
    return locator(this.source)(at).line;
  }

  columnOf(at: number): number {
    return at - this.source.lastIndexOf("\n", at);
  }

  /** Whether the text after the current token matches a sticky pattern. */
  isFollowedBy(pattern: RegExp): boolean {
    return this.match(pattern, this.end) !== null;
  }

  next(): void {
    const at = this.skip();
    this.previousAt = this.at;
    this.at = at;
    const char = this.source[at];
    if (char === undefined) this.take("<eof>", "", at);
    else if (char === '"' || char === "'") this.quoted(char, at);
    else if (char === "[" && this.match(LONG_OPENING, at)) this.take("<string>", this.long(at), this.end);
    else if (isDigit(char) || (char === "." && isDigit(this.source[at + 1] ?? ""))) this.number(at);
    else this.word(char, at);
  }

  private take(type: string, value: string, end: number): void {
    this.type = type;
    this.value = value;
    this.end = end;
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.source);
  }

  private word(char: string, at: number): void {
    const word = this.match(WORD, at)?.[0];
    const text = word ?? this.match(SYMBOL, at)?.[0] ?? this.fail(`Lua has no "${char}".${HINTS[char] ?? ""}`);
    this.take(word === undefined || KEYWORDS.has(word) ? text : "<name>", text, at + text.length);
  }

  private number(at: number): void {
    const text = this.match(NUMBER, at)![0];
    if (Number.isNaN(Number(text)) || /^0[bo]/i.test(text)) this.fail(`${text} is not a number.`);
    this.take("<number>", text, at + text.length);
  }

  private quoted(quote: '"' | "'", at: number): void {
    const found = this.match(QUOTED[quote], at) ?? this.fail(`This string has no closing ${quote} on its line.`);
    this.take("<string>", unescaped(found[1]!), at + found[0].length);
  }

  /** Reads `[[ ... ]]`. */
  private long(at: number): string {
    const [opening, level] = this.match(LONG_OPENING, at)!;
    const close = this.source.indexOf(`]${level}]`, at + opening.length);
    if (close === -1) this.fail(`This ${opening} has no closing ]${level}].`, at);
    this.end = close + opening.length;
    return this.source.slice(at + opening.length, close).replace(/^\n/, "");
  }

  private lineEnd(at: number): number {
    const end = this.source.indexOf("\n", at);
    return end === -1 ? this.source.length : end;
  }

  /** Passes space and comments, and returns where the next token starts. */
  private skip(): number {
    const { source } = this;
    let newlines = this.end === 0 ? 1 : 0;
    for (let at = this.end; ; ) {
      const code = source.charCodeAt(at);
      if (code <= SPACE) {
        if (code === NEWLINE) newlines++;
        at++;
      } else if (source.startsWith("--", at)) {
        at = this.comment(at, newlines);
        newlines = 0;
      } else {
        this.blankBefore = newlines > 1;
        return at;
      }
    }
  }

  private comment(at: number, newlines: number): number {
    const start = at + "--".length;
    const isLong = this.match(LONG_OPENING, start) !== null;
    if (!isLong) this.end = this.lineEnd(start);
    const text = isLong ? this.long(start).replace(/\s*(?:--)?$/, "") : this.source.slice(start, this.end);
    for (const [index, line] of text.split("\n").entries()) {
      const isFirst = index === 0;
      this.comments.push({
        at,
        text: line,
        isTrailing: isFirst && newlines === 0,
        blankBefore: isFirst && newlines > 1,
      });
    }
    return this.end;
  }
}

function isDigit(char: string): boolean {
  return char >= "0" && char <= "9";
}
