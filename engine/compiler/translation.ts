// What the compiler needs in order to run Perl and Lua. The translators stand above it, so the host hands one in.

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
  /** Pairs, by their first number: an offset in `code`, and the offset in the original that it came from. An import keeps none. */
  readonly origins?: readonly number[];
}

export interface Evaluation {
  /** To evaluate in the scope of the running script. */
  readonly javascript: string;
  /** Its printed value, as the script's language would write it. */
  show(value: string): string;
}

export interface FolderTranslator {
  /** Throws a `CompileError` if the file does not parse. */
  translate(file: string, text: string): Translation;
  /** A digest of all that the translation depends on. */
  keyOf(file: string, text: string): string;
  /** Drops what was learnt from a file. Returns whether other files may now translate differently. */
  forget(file: string): boolean;
  /** Does now the work that the first save of such a file would otherwise wait for. */
  prepare(file: string): void;
  /** Code in a script's own language, for an `eval` line. Throws an `InputError` if it cannot run there. */
  evaluation(script: { file: string; source: string; javascript: string }, code: string): Evaluation;
  /** A message about a file's translation, in the words of the file's own language. */
  rephrase(file: string, text: string): string;
  /** What `make` gives, from the cache while the file's JavaScript stays the same. It must be plain JSON. */
  rememberCompiled<T>(file: string, javascript: string, make: () => T): T;
}

/** The offset in the original of an offset in its translation. */
export function originOf({ origins = [] }: Translation, offset: number): number {
  let [low, high] = [0, origins.length / 2];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (origins[2 * middle]! <= offset) low = middle + 1;
    else high = middle;
  }
  return origins[2 * low - 1] ?? 0;
}
