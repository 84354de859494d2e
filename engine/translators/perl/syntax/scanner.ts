import { Imports } from "./imports.ts";

/** Source that Perl itself would refuse, or syntax this parser does not know. */
export class PerlSyntaxError extends Error {
  readonly at: number;

  constructor(message: string, at: number) {
    super(message);
    this.at = at;
  }
}

export interface Comment {
  text: string;
  at: number;
  end: number;
}

const MAX_NESTING = 200;
const NAME = /[A-Za-z_]\w*(?:::\w+)*(?:::)?/y;
const POD = /=[a-zA-Z][\s\S]*?(?:\n=cut\b[^\n]*|$)/y;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** A cursor over Perl source. What a character means depends on the grammar, so there is no token stream. */
export class Scanner {
  readonly text: string;
  at = 0;
  /** Comments passed over and not yet given to a statement. */
  comments: Comment[] = [];
  /** Subs declared so far: only these can be called without parentheses. */
  readonly subs: Set<string>;
  /** The prototypes of those that have one. That of a constant is empty. */
  readonly prototypes: Map<string, string>;
  readonly imports: Imports;
  /** `say` is a built-in only once a `use` has asked for it. */
  hasSay: boolean = false;
  /** How many `given` or `switch` blocks are open. */
  switchDepth: number = 0;
  private readonly origin: number;
  private depth: number;
  /** Here-document bodies already read: from the newline before them to their end. */
  private readonly skipped = new Map<number, number>();

  constructor(text: string, outer?: { scanner: Scanner; origin: number }) {
    this.text = text;
    this.origin = outer?.origin ?? 0;
    this.subs = outer?.scanner.subs ?? new Set();
    this.prototypes = outer?.scanner.prototypes ?? new Map();
    this.imports = outer?.scanner.imports ?? new Imports();
    this.depth = outer?.scanner.depth ?? 0;
  }

  /** The cursor as an offset into the whole file. */
  get offset(): number {
    return this.origin + this.at;
  }

  /** Moves past blanks and comments, and gives the next character, or "" at the end. */
  peek(): string {
    for (;;) {
      const char = this.text[this.at];
      if (char === "\n") this.at = this.skipped.get(this.at) ?? this.at + 1;
      else if (char === " " || char === "\t" || char === "\r" || char === "\f") this.at++;
      else if (char === "#") this.readComment();
      else if (char !== "=" || !this.readPod()) return char ?? "";
    }
  }

  sees(token: string): boolean {
    this.peek();
    return this.text.startsWith(token, this.at);
  }

  eat(token: string): boolean {
    if (!this.sees(token)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.eat(token)) this.fail(`Expected "${token}"`);
  }

  /** What a sticky pattern matches exactly at the cursor. */
  look(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  take(pattern: RegExp): string | undefined {
    const found = this.look(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  peekWord(): string | undefined {
    this.peek();
    return this.look(NAME);
  }

  takeWord(): string | undefined {
    this.peek();
    return this.take(NAME);
  }

  eatWord(word: string): boolean {
    if (this.peekWord() !== word) return false;
    this.at += word.length;
    return true;
  }

  /** Reads from the delimiter at the cursor to its partner. Escapes stay as written. */
  delimited(): { body: string; at: number; open: string; close: string } {
    const open = this.text[this.at] ?? "";
    const close = CLOSERS[open] ?? open;
    const start = this.at + 1;
    let depth = 1;
    for (let at = start; at < this.text.length; at++) {
      const char = this.text[at];
      if (char === "\\") at++;
      else if (char === close) depth--;
      else if (char === open) depth++;
      if (depth > 0) continue;
      this.at = at + 1;
      return { body: this.text.slice(start, at), at: this.origin + start, open, close };
    }
    throw new PerlSyntaxError(`The text that starts here has no closing ${close}.`, this.offset);
  }

  /** Reads the lines after the current one up to `tag`; the cursor will jump over them. */
  hereDocument(tag: string, indented: boolean): { body: string; at: number } {
    const newline = this.lineEnd(this.at);
    const start = this.skipped.get(newline) ?? newline + 1;
    for (let at = start; at < this.text.length; at = this.lineEnd(at) + 1) {
      const line = this.text.slice(at, this.lineEnd(at));
      if ((indented ? line.trimStart() : line) !== tag) continue;
      this.skipped.set(newline, Math.min(this.lineEnd(at) + 1, this.text.length));
      const margin = new RegExp(`^${line.slice(0, line.length - tag.length)}`, "gm");
      return { body: this.text.slice(start, at).replace(margin, ""), at: this.origin + start };
    }
    throw new PerlSyntaxError(`No line "${tag}" ends this here-document.`, this.offset);
  }

  nested<T>(read: () => T): T {
    this.descend();
    const result = read();
    this.depth--;
    return result;
  }

  fail(expectation: string): never {
    const found = this.peek() ? `"${this.look(/\w+|./sy)}"` : "the end of the file";
    throw new PerlSyntaxError(`${expectation}, but found ${found}.`, this.offset);
  }

  private descend(): void {
    if (++this.depth <= MAX_NESTING) return;
    throw new PerlSyntaxError(`The code is nested more than ${MAX_NESTING} deep.`, this.offset);
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }

  private readComment(): void {
    const end = this.lineEnd(this.at);
    this.comments.push({ text: this.text.slice(this.at + 1, end).trimEnd(), at: this.at, end });
    this.at = end;
  }

  private readPod(): boolean {
    if (this.at > 0 && this.text[this.at - 1] !== "\n") return false;
    let at = this.at;
    const pod = this.take(POD);
    for (const line of pod?.split("\n") ?? []) {
      const text = line.replace(/^=\w+/, "").trim();
      if (text) this.comments.push({ text: ` ${text}`, at, end: at + line.length });
      at += line.length + 1;
    }
    return pod !== undefined;
  }
}
