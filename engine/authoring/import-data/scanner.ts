import { InputError } from "../../base/input/errors.ts";
import { decodeEightBit } from "../../base/input/text.ts";
import { formatSize, MIB } from "../../protocol/config/limits.ts";

/** One row or statement may be this long. Anything longer has most likely lost its closing quote. */
const LONGEST_PIECE = 64 * MIB;
const NON_ASCII = /[\x80-\xff]/;
const ESCAPES: Readonly<Record<string, string>> = { 0: "\0", b: "\b", n: "\n", r: "\r", t: "\t", Z: "\x1a" };

/** Thrown by a step that has met the end of what has arrived. The step is run again when there is more. */
export const NEEDS_MORE: unique symbol = Symbol("needs more");

/** Text from its bytes, which are UTF-8 or else MySQL's latin1. */
export function decoded(bytes: string): string {
  return NON_ASCII.test(bytes) ? decodeEightBit(Buffer.from(bytes, "latin1")) : bytes;
}

/** What a backslash makes of the letter after it. */
export function escaped(letter: string): string {
  return ESCAPES[letter] ?? letter;
}

/** Reads a stream in steps, such as a row, and holds only the step that it is in. */
export abstract class Scanner {
  /** One letter for each byte. */
  text: string = "";
  at: number = 0;
  isEnded: boolean = false;
  private linesBefore: number = 0;

  constructor(readonly file: string) {}

  async read(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void> {
    let wanted = 0;
    for await (const chunk of chunks) {
      this.text += chunk.toString("latin1");
      if (this.text.length < wanted) continue;
      this.run();
      if (this.text.length > LONGEST_PIECE) {
        throw this.error(`What starts here goes on for over ${formatSize(LONGEST_PIECE)}. Is a closing quote missing?`);
      }
      // So that a long step is not tried again for each chunk.
      wanted = 2 * this.text.length;
    }
    this.isEnded = true;
    this.run();
    this.finish();
  }

  lineAt(at: number): number {
    let line = this.linesBefore + 1;
    for (let next = this.text.indexOf("\n"); next >= 0 && next < at; next = this.text.indexOf("\n", next + 1)) line++;
    return line;
  }

  error(message: string, at: number = this.at): InputError {
    return new InputError(message, { file: this.file, line: this.lineAt(at) });
  }

  /** Passes over what a sticky pattern matches here. It must not be one that the end of a chunk can change. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Reads one piece, and changes nothing but `at` before it is sure of having all of it. */
  protected abstract step(): void;

  /** The stream has ended, and `text` is what no step could take. */
  protected abstract finish(): void;

  private run(): void {
    let start = 0;
    try {
      for (; start < this.text.length; start = this.at) this.step();
    } catch (error) {
      if (error !== NEEDS_MORE) throw error;
    }
    this.linesBefore = this.lineAt(start) - 1;
    this.text = this.text.slice(start);
    this.at = 0;
  }
}
