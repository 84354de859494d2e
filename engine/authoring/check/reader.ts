import { InputError } from "../../base/input/index.ts";
import {
  BUILT_IN_PREFIX,
  builtInFiles,
  CompileError,
  type FolderTranslator,
  isBuiltIn,
  isTranslatedFile,
  type WorldFiles,
} from "../../compiler/index.ts";
import { SYNTAX } from "./diagnostics/index.ts";
import { type Facts, gatherFacts } from "./facts.ts";
import { type Finding, finding, startOf } from "./finding.ts";
import type { Exports, ModuleReader } from "./modules.ts";
import { parseScript } from "./parse.ts";
import { checkCalls } from "./rules/calls.ts";
import { checkConversion } from "./rules/conversions.ts";
import { checkEvents } from "./rules/events.ts";
import { checkMembers } from "./rules/members.ts";
import { checkNames } from "./rules/names.ts";
import { checkViews } from "./rules/views.ts";
import { understand } from "./script.ts";
import { Source } from "./source.ts";
import { findSuppressions, type Suppression } from "./suppressions.ts";
import { noteFindings, parseTranslation } from "./translated.ts";

/** What is kept of a script once it has been read. A broken one has only findings. */
export interface Summary {
  readonly findings: readonly Finding[];
  readonly suppressions?: readonly Suppression[];
  readonly exports?: Exports;
  readonly facts?: Facts;
}

const RULES = [checkNames, checkMembers, checkCalls, checkEvents, checkConversion];
const NOTHING: Summary = { findings: [] };

/** Reads each script once: in turn, or earlier when another imports it. */
export class ScriptReader implements ModuleReader {
  private readonly summaries: Map<string, Summary> = new Map();

  constructor(
    readonly files: WorldFiles,
    private readonly maxBytes: number,
    private readonly translator: FolderTranslator | undefined,
  ) {}

  exportsOf(file: string): Exports | undefined {
    return this.summaryOf(file).exports;
  }

  summaryOf(file: string): Summary {
    if (!this.summaries.has(file)) {
      // In a cycle of imports, this is what the others see.
      this.summaries.set(file, NOTHING);
      this.summaries.set(file, this.tryToRead(file));
    }
    return this.summaries.get(file)!;
  }

  private tryToRead(file: string): Summary {
    try {
      return this.read(file);
    } catch (error) {
      // It may still run, as the sandbox's stack is its own.
      if (error instanceof RangeError)
        return { findings: [finding(SYNTAX, startOf(file), "The code is nested too deeply to check.", false)] };
      if (!(error instanceof CompileError || error instanceof InputError)) throw error;
      const site = { ...startOf(file), ...(error instanceof CompileError && error.position) };
      return { findings: [finding(SYNTAX, site, error.message)] };
    }
  }

  private read(file: string): Summary {
    const text = isBuiltIn(file)
      ? builtInFiles().read(file.slice(BUILT_IN_PREFIX.length))
      : this.files.read(file, this.maxBytes);
    const translation = isTranslatedFile(file) ? this.translator?.translate(file, text) : undefined;
    const parsed = translation ? parseTranslation(file, text, translation) : parseScript(file, text);
    if (!parsed) return NOTHING;
    const source = new Source(file, parsed);
    const script = understand(source, this);
    const exports = script.modules.exports((node) => script.inference.constant(node));
    if (isBuiltIn(file)) return { findings: [], exports };
    for (const rule of RULES) rule(script);
    checkViews(script, this.files);
    return {
      findings: [...source.findings, ...(translation ? noteFindings(file, text, translation, source.findings) : [])],
      suppressions: findSuppressions(file, text, parsed),
      exports,
      facts: gatherFacts(script, exports),
    };
  }
}
