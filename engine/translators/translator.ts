/** What the driver and a language's translator exchange. */

import type { Note, Translation } from "../compiler/index.ts";

export interface Source {
  /** Relative to the quests folder, with forward slashes. */
  readonly path: string;
  /** Decoded, with LF line ends. */
  readonly text: string;
}

export type { Note, Translation };

/** The default limit for a script. A larger original could not load once converted. */
export const MAX_SOURCE_BYTES = 1024 * 1024;

/** For a folder that runs in place. The translator is then given only the helpers, and keeps origins. */
export interface InPlace {
  /** A Lua file outside `lua_modules/`, by its path without extension. */
  findModule(stem: string): Source | undefined;
  /** What `make` gives, from the cache for as long as the helpers stay the same. It must be plain JSON. */
  remember<T>(name: string, make: () => T): T;
  /** The same for what depends on one helper's text, and on whatever else `stillHolds` looks at. */
  rememberOf<T>(name: string, helper: Source, make: () => T, stillHolds: (known: T) => boolean): T;
}

export interface Translator {
  /** Throws an `InputError` with a line and a column if the file does not parse. */
  translate(source: Source): Translation;
  /** All that it has learnt from the helpers, if that is less than their texts. While it stays, so do translations. */
  readonly knowledge?: string;
}

/** Makes a translator that knows every file of its language in the quests folder, shadowed ones excepted. */
export type TranslatorFactory = (sources: readonly Source[], inPlace?: InPlace) => Translator;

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
