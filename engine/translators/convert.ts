import { join } from "node:path";
import { InputError, messageOf, readText } from "../base/input/index.ts";
import { CompileError, transpile } from "../compiler/index.ts";
import type { QuestFile } from "./folder.ts";
import { comment, print } from "./js/index.ts";
import { type Language, languageOf, outputOf } from "./layout.ts";
import { luaTranslator } from "./lua/index.ts";
import { perlTranslator } from "./perl/index.ts";
import { MAX_SOURCE_BYTES, type Note, type Source, type Translator, type TranslatorFactory } from "./translator.ts";
import { findUnloaded } from "./unloaded.ts";

export type Status = "converted" | "partial" | "failed" | "shadowed";

/** A line of import-report.jsonl. */
export interface ReportLine {
  readonly source: string;
  /** Relative to the world. Null if nothing was written. */
  readonly output: string | null;
  readonly status: Status;
  readonly notes: readonly Note[];
}

export interface Conversion extends ReportLine {
  readonly code?: string;
}

/** Shorter code cannot hold enough names or operators to pass a limit, and parsing all would slow an import. */
const SURELY_WITHIN_LIMITS = 8192;

const TRANSLATORS: Readonly<Record<Language, TranslatorFactory>> = {
  lua: luaTranslator,
  perl: perlTranslator,
};

/** Converts the files of one quests folder, without writing anything. */
export class Converter {
  private readonly sources: Map<string, Source | InputError> = new Map();
  private readonly translators: Map<Language, Translator> = new Map();
  private readonly unloaded: ReadonlySet<string>;

  constructor(folder: string, files: readonly QuestFile[]) {
    for (const { path, location = path, shadowedBy } of files) {
      if (shadowedBy === undefined) this.sources.set(path, readSource(join(folder, location), path));
    }
    this.unloaded = findUnloaded(
      [...this.sources].map(([path, source]) => (source instanceof InputError ? { path, text: "" } : source)),
    );
    for (const path of this.unloaded) this.sources.delete(path);
  }

  convert(file: QuestFile): Conversion {
    return { ...this.outcomeOf(file), source: file.location ?? file.path };
  }

  private outcomeOf({ path, shadowedBy }: QuestFile): Conversion {
    if (this.unloaded.has(shadowedBy ?? path))
      return leftOut(path, "never-loaded", "EQEmu never loads a script from this folder.");
    if (shadowedBy !== undefined) return leftOut(path, "shadowed", `EQEmu loads ${shadowedBy} instead.`);
    const source = this.sources.get(path)!;
    if (source instanceof InputError) return failure({ path, text: "" }, "unreadable", source);
    try {
      const { code, notes } = this.translatorFor(languageOf(path)!).translate(source);
      const refusal = limitPassed(outputOf(path), code);
      if (refusal) return { source: path, output: outputOf(path), status: "failed", notes: [refusal, ...notes], code };
      const status = notes.some((note) => note.unconverted) ? "partial" : "converted";
      return { source: path, output: outputOf(path), status, notes: notes.toSorted(byPlace), code };
    } catch (error) {
      if (error instanceof InputError) return failure(source, "syntax", error);
      return failure(source, "importer-fault", new InputError(`The importer broke down here: ${messageOf(error)}`));
    }
  }

  private translatorFor(language: Language): Translator {
    const ours = (source: Source | InputError): source is Source =>
      !(source instanceof InputError) && languageOf(source.path) === language;
    const translator = this.translators.get(language) ?? TRANSLATORS[language]([...this.sources.values()].filter(ours));
    this.translators.set(language, translator);
    return translator;
  }
}

function readSource(location: string, path: string): Source | InputError {
  try {
    return { path, text: readText(location, path, MAX_SOURCE_BYTES) };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The output is kept, as its author can split it or raise the limit. */
function limitPassed(output: string, code: string): Note | undefined {
  const note = (text: string): Note => ({ line: 1, column: 1, code: "limit", text, unconverted: true });
  if (code.length < SURELY_WITHIN_LIMITS) return undefined;
  if (Buffer.byteLength(code) > MAX_SOURCE_BYTES) {
    return note(`The conversion is larger than ${MAX_SOURCE_BYTES} bytes. Split it, or raise limits.script_size.`);
  }
  try {
    transpile(output, code);
    return undefined;
  } catch (error) {
    if (!(error instanceof CompileError || error instanceof RangeError)) throw error;
    return note(`The conversion would not load: ${error.message}`);
  }
}

function leftOut(path: string, code: string, text: string): Conversion {
  return { source: path, output: null, status: "shadowed", notes: [{ line: 1, column: 1, code, text }] };
}

function byPlace(a: Note, b: Note): number {
  return a.line - b.line || a.column - b.column;
}

/** A broken script still wins EQEmu's lookup and then does nothing. So does this one, and it keeps the original. */
function failure({ path, text }: Source, code: string, { line = 1, column = 1, message }: InputError): Conversion {
  const lines = [`NOT CONVERTED: ${path}:${line}: ${message}`, "", ...text.split("\n").map((kept) => ` ${kept}`)];
  const notes = [{ line, column, code, text: message, unconverted: true }];
  return { source: path, output: outputOf(path), status: "failed", notes, code: print(lines.map(comment)) };
}
