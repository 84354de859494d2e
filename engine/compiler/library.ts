import { extname } from "node:path";
import { InputError } from "../base/input/errors.ts";
import { CompiledScript } from "./compile.ts";
import { WorldFiles } from "./files.ts";
import { BUILT_IN_PREFIX, builtInFiles, isBuiltIn } from "./imports.ts";
import { isTranslatedFile } from "./layout.ts";
import type { FolderTranslator } from "./translation.ts";
import { CompileError, START } from "./transpile.ts";

export type Compilation = CompiledScript | CompileError;

export interface Replacement {
  /** The file, and the others whose translations have changed with it. */
  readonly files: readonly string[];
  readonly undo: () => void;
}

const builtIns = new Map<string, CompiledScript>();

type Remember = ConstructorParameters<typeof CompiledScript>[5];

function compileBuiltIn(file: string, remember: Remember): CompiledScript {
  const known = builtIns.get(file);
  if (known) return known;
  const compiled = new CompiledScript(
    file,
    builtInFiles().read(file.slice(BUILT_IN_PREFIX.length)),
    false,
    undefined,
    [],
    remember,
  );
  builtIns.set(file, compiled);
  return compiled;
}

/** A world's scripts, each read and compiled when first needed. Engines that never reload may share one. */
export class ScriptLibrary {
  private readonly compilations: Map<string, Compilation> = new Map();
  private variables: readonly string[] = [];
  private knownTranslator: FolderTranslator | undefined = undefined;

  constructor(
    readonly files: WorldFiles,
    readonly withCoverage: boolean = false,
    private readonly makeTranslator?: (files: WorldFiles) => FolderTranslator | undefined,
  ) {}

  /** Only an EQEmu folder has one. */
  get translator(): FolderTranslator | undefined {
    this.knownTranslator ??= this.makeTranslator?.(this.files);
    return this.knownTranslator;
  }

  /** `maxBytes` is the world's `limits.script_size`. */
  get(file: string, maxBytes: number): Compilation {
    if (isBuiltIn(file)) return compileBuiltIn(file, this.cacheFor(file));
    const compilation = this.compilations.get(file) ?? this.compile(file, maxBytes);
    this.compilations.set(file, compilation);
    return compilation;
  }

  /** The version in use, if any zone has needed the file. */
  peek(file: string): Compilation | undefined {
    return isBuiltIn(file) ? builtIns.get(file) : this.compilations.get(file);
  }

  /** Changes a file: see `WorldFiles.replace`. */
  replace(file: string, source: string | null | undefined): Replacement {
    const before = new Map([[file, this.compilations.get(file)]]);
    const text = this.files.replace(file, source);
    this.compilations.delete(file);
    if (this.translator?.forget(file)) this.retranslate(file, before);
    const undo = (): void => {
      this.files.replace(file, text);
      this.translator?.forget(file);
      this.putBack(before);
    };
    return { files: [...before.keys()], undo };
  }

  /** Sets the variables of the world's own events. Drops the scripts that name one that is new or gone, or any of `words`. */
  useVariables(variables: readonly string[], words: readonly string[] = []): Replacement {
    const [old, before] = [this.variables, new Map<string, Compilation>()];
    const changed = [...old, ...variables].filter((name) => old.includes(name) !== variables.includes(name));
    const wanted = [...words, ...changed.map((name) => `$${name}`)];
    for (const [file, each] of wanted.length > 0 ? this.compilations : []) {
      if (each instanceof CompiledScript && wanted.some((word) => each.javascript.includes(word)))
        before.set(file, each);
    }
    for (const file of before.keys()) this.compilations.delete(file);
    this.variables = variables;
    const undo = (): void => {
      this.variables = old;
      this.putBack(before);
    };
    return { files: [...before.keys()], undo };
  }

  /** A library of the same folder that can be changed without changing this one. What is compiled so far is shared. */
  fresh(): ScriptLibrary {
    const copy = new ScriptLibrary(new WorldFiles(this.files.root), this.withCoverage, this.makeTranslator);
    for (const [file, compilation] of this.compilations) copy.compilations.set(file, compilation);
    copy.variables = this.variables;
    return copy;
  }

  /** Compiles a text as a version of `file`, without keeping it. Throws a `CompileError` if it does not parse. */
  compileText(file: string, source: string): CompiledScript {
    const translation = isTranslatedFile(file) ? this.translator?.translate(file, source) : undefined;
    return new CompiledScript(
      file,
      source,
      this.withCoverage,
      translation,
      this.variables,
      translation && this.cacheFor(file),
    );
  }

  /** After an upgrade: a translation calls the `questhost/*` modules of the release that made it. */
  translateAgain(): void {
    for (const file of this.compilations.keys()) {
      if (isTranslatedFile(file)) this.compilations.set(file, this.compile(file, Infinity));
    }
  }

  /** Entering a zone of an EQEmu folder runs so many helpers that compiling them would be a quarter of the start. */
  private cacheFor(file: string): Remember {
    const { translator } = this;
    return translator && ((javascript, make) => translator.rememberCompiled(file, javascript, make));
  }

  private putBack(compilations: ReadonlyMap<string, Compilation | undefined>): void {
    for (const [file, compilation] of compilations) {
      if (compilation) this.compilations.set(file, compilation);
      else this.compilations.delete(file);
    }
  }

  /** After a plugin, a module or world.yaml has changed: drops the scripts that now translate differently, into `dropped`. */
  private retranslate(helper: string, dropped: Map<string, Compilation | undefined>): void {
    for (const [file, old] of this.compilations) {
      const isConcerned = isTranslatedFile(helper)
        ? extname(file).toLowerCase() === extname(helper).toLowerCase()
        : isTranslatedFile(file);
      if (old instanceof CompileError || !isConcerned) continue;
      if (this.translator!.translate(file, old.source).code === old.javascript) continue;
      dropped.set(file, old);
      this.compilations.delete(file);
    }
  }

  private compile(file: string, maxBytes: number): Compilation {
    try {
      return this.compileText(file, this.files.read(file, maxBytes));
    } catch (error) {
      if (error instanceof CompileError) return error;
      if (error instanceof RangeError) return new CompileError("The code is nested too deeply.", file, START, "");
      if (!(error instanceof InputError)) throw error;
      if (!error.message.includes("limit")) return new CompileError(error.message, file, START, "");
      return new CompileError(`${error.message} Split it, or raise limits.script_size.`, file, START, "", "limit");
    }
  }
}
