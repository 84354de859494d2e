/** What the driver and a language's translator exchange. */

export interface Source {
  /** Relative to the quests folder, with forward slashes. */
  readonly path: string;
  /** Decoded, with LF line ends. */
  readonly text: string;
}

/** Something that the author should know about a place in the original. */
export interface Note {
  readonly line: number;
  readonly column: number;
  readonly code: string;
  readonly text: string;
  /** The code here became a statement that throws, which makes the file `partial`. */
  readonly unconverted?: boolean;
}

export interface Translation {
  readonly code: string;
  readonly notes: readonly Note[];
}

export interface Translator {
  /** Throws an `InputError` with a line and a column if the file does not parse. */
  translate(source: Source): Translation;
}

/** Makes a translator that knows every file of its language in the quests folder, shadowed ones excepted. */
export type TranslatorFactory = (sources: readonly Source[]) => Translator;

/** Turns offsets, asked for in rising order, into lines and columns. */
export function locator(text: string): (at: number) => { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  return (at) => {
    for (let end = text.indexOf("\n", lineStart); end >= 0 && end < at; end = text.indexOf("\n", lineStart)) {
      line++;
      lineStart = end + 1;
    }
    return { line, column: at - lineStart + 1 };
  };
}
