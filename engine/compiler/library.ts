import { InputError } from "../base/input/errors.ts";
import { CompiledScript } from "./compile.ts";
import { WorldFiles } from "./files.ts";
import { BUILT_IN_PREFIX, builtInFiles, isBuiltIn } from "./imports.ts";
import { CompileError, START } from "./transpile.ts";

export type Compilation = CompiledScript | CompileError;

const builtIns = new Map<string, CompiledScript>();

function compileBuiltIn(file: string): CompiledScript {
  const known = builtIns.get(file);
  if (known) return known;
  const compiled = new CompiledScript(file, builtInFiles().read(file.slice(BUILT_IN_PREFIX.length)), false);
  builtIns.set(file, compiled);
  return compiled;
}

/** A world's scripts, each read and compiled when first needed. Engines that never reload may share one. */
export class ScriptLibrary {
  private readonly compilations: Map<string, Compilation> = new Map();

  constructor(
    readonly files: WorldFiles,
    readonly withCoverage: boolean = false,
  ) {}

  /** `maxBytes` is the world's `limits.script_size`. */
  get(file: string, maxBytes: number): Compilation {
    if (isBuiltIn(file)) return compileBuiltIn(file);
    const compilation = this.compilations.get(file) ?? this.compile(file, maxBytes);
    this.compilations.set(file, compilation);
    return compilation;
  }

  /** The version in use, if any zone has needed the file. */
  peek(file: string): Compilation | undefined {
    return isBuiltIn(file) ? builtIns.get(file) : this.compilations.get(file);
  }

  /** Changes a file (see `WorldFiles.replace`) and returns the way to undo that. */
  replace(file: string, source: string | null | undefined): () => void {
    const compilation = this.compilations.get(file);
    const text = this.files.replace(file, source);
    this.compilations.delete(file);
    return (): void => {
      this.files.replace(file, text);
      if (compilation) this.compilations.set(file, compilation);
      else this.compilations.delete(file);
    };
  }

  /** A library of the same folder that can be changed without changing this one. What is compiled so far is shared. */
  fresh(): ScriptLibrary {
    const copy = new ScriptLibrary(new WorldFiles(this.files.root), this.withCoverage);
    for (const [file, compilation] of this.compilations) copy.compilations.set(file, compilation);
    return copy;
  }

  private compile(file: string, maxBytes: number): Compilation {
    try {
      return new CompiledScript(file, this.files.read(file, maxBytes), this.withCoverage);
    } catch (error) {
      if (error instanceof CompileError) return error;
      if (error instanceof RangeError) return new CompileError("The code is nested too deeply.", file, START, "");
      if (!(error instanceof InputError)) throw error;
      if (!error.message.includes("limit")) return new CompileError(error.message, file, START, "");
      return new CompileError(`${error.message} Split it, or raise limits.script_size.`, file, START, "", "limit");
    }
  }
}
