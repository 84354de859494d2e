// Runs an EQEmu quests folder as it is: each script is translated when it is first needed, and cached by content.

import { buildId } from "../../base/build-id.ts";
import { InputError, messageOf } from "../../base/input/index.ts";
import {
  CompileError,
  type Evaluation,
  type FolderTranslator,
  type Translation,
  type WorldFiles,
} from "../../compiler/index.ts";
import { readNames, WORLD_FILE } from "../../core/config/world-config.ts";
import { type Names, withNames } from "../../core/game/index.ts";
import { type Language, languageOf } from "../layout.ts";
import { luaTranslator } from "../lua/index.ts";
import { perlTranslator } from "../perl/index.ts";
import { MAX_SOURCE_BYTES, type Source, type Translator } from "../translator.ts";
import { DiskCache, digestOf } from "./cache.ts";
import { evaluationOf } from "./evaluation.ts";
import { helpersOf, isHelper, questPath, zoneModule, zoneModulesOf } from "./helpers.ts";
import { rephrase } from "./rephrase.ts";

export { CACHE_FOLDER, DiskCache, digestOf } from "./cache.ts";

/** What one language's scripts share. */
interface Context {
  readonly helpers: readonly Source[];
  readonly digest: string;
  /** Of what a translation takes from the helpers. */
  key?: string;
  /** Lua's is made only when the cache lacks something. */
  translator?: Translator;
}

function partsOf(sources: readonly Source[]): string[] {
  return sources.flatMap(({ path, text }) => [path, text]);
}

class InPlaceTranslator implements FolderTranslator {
  private readonly cache: DiskCache;
  private readonly contexts: Map<Language, Context> = new Map();
  /** The Lua files outside `lua_modules/` that some script may require, whether or not they exist. */
  private readonly required: Set<string> = new Set();
  private names: Names;

  constructor(
    private readonly files: WorldFiles,
    private readonly isCached: boolean,
  ) {
    this.cache = new DiskCache(files.root, "translations");
    this.names = readNames(files);
  }

  keyOf(file: string, text: string): string {
    const language = languageOf(file)!;
    const source = { path: questPath(file), text };
    const modules = language === "lua" ? zoneModulesOf(this.files, [source], this.required) : [];
    const context = this.context(language);
    // Most changes to a plugin change nothing that other files are translated by.
    context.key ??=
      language === "perl"
        ? digestOf([buildId(), this.names.key, withNames(this.names, () => this.translator(language).knowledge!)])
        : context.digest;
    return digestOf([context.key, this.names.key, ...partsOf([source, ...modules])]);
  }

  translate(file: string, text: string): Translation {
    const make = (): Translation => this.run(languageOf(file)!, { path: questPath(file), text });
    try {
      return this.isCached ? this.cache.remember(file, this.keyOf(file, text), make) : make();
    } catch (error) {
      if (error instanceof RangeError) throw error;
      const { line = 1, column = 1 } = error instanceof InputError ? error : {};
      const message = error instanceof InputError ? error.message : `questhost itself failed: ${messageOf(error)}`;
      throw new CompileError(message, file, { line, column }, text);
    }
  }

  forget(file: string): boolean {
    const language = languageOf(file);
    if (language === undefined) return file.toLowerCase() === WORLD_FILE && this.rereadNames();
    if (isHelper(file) || this.required.has(file)) this.contexts.delete(language);
    // Any Lua file may be another's module.
    return isHelper(file) || language === "lua";
  }

  prepare(file: string): void {
    const language = languageOf(file);
    if (!language) return;
    this.run(language, { path: questPath(file), text: this.files.read(file, MAX_SOURCE_BYTES) });
  }

  evaluation(script: { file: string; source: string; javascript: string }, code: string): Evaluation {
    const language = languageOf(script.file)!;
    const path = questPath(script.file);
    return evaluationOf(language, script, code, (text) => this.run(language, { path, text }));
  }

  rephrase(file: string, text: string): string {
    const language = languageOf(file);
    return language ? withNames(this.names, () => rephrase(language, text)) : text;
  }

  private rereadNames(): boolean {
    const before = this.names;
    this.names = readNames(this.files);
    if (this.names !== before) this.contexts.clear();
    return this.names !== before;
  }

  private run(language: Language, source: Source): ReturnType<Translator["translate"]> {
    return withNames(this.names, () => this.translator(language).translate(source));
  }

  rememberCompiled<T>(file: string, javascript: string, make: () => T): T {
    return this.cache.remember(`compiled ${file}`, digestOf([buildId(), this.names.key, javascript]), make);
  }

  private context(language: Language): Context {
    const known = this.contexts.get(language);
    if (known) return known;
    const helpers = helpersOf(this.files, language);
    const modules = language === "lua" ? zoneModulesOf(this.files, helpers, this.required) : [];
    const context = { helpers, digest: digestOf([buildId(), this.names.key, ...partsOf([...helpers, ...modules])]) };
    this.contexts.set(language, context);
    return context;
  }

  private translator(language: Language): Translator {
    const context = this.context(language);
    const inPlace = {
      findModule: (stem: string): Source | undefined => zoneModule(this.files, stem),
      remember: <T>(name: string, make: () => T): T => this.cache.remember(name, context.digest, make),
      rememberOf: <T>(name: string, { text }: Source, make: () => T, stillHolds: (known: T) => boolean): T => {
        const key = digestOf([buildId(), this.names.key, text]);
        const known = this.cache.get<T>(name, key);
        if (known !== undefined && stillHolds(known)) return known;
        const made = make();
        this.cache.set(name, key, made);
        return made;
      },
    };
    context.translator ??= (language === "lua" ? luaTranslator : perlTranslator)(context.helpers, inPlace);
    return context.translator;
  }
}

/** Undefined for a world that is not an EQEmu folder. */
export function translatorFor(
  files: WorldFiles,
  { isCached = true }: { isCached?: boolean } = {},
): FolderTranslator | undefined {
  return files.layout.isEqemu ? new InPlaceTranslator(files, isCached) : undefined;
}
