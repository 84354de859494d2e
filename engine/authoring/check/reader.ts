import { posix } from "node:path";
import { InputError } from "../../base/input/index.ts";
import {
  BUILT_IN_PREFIX,
  builtInFiles,
  CompileError,
  type FolderTranslator,
  handInRulesFor,
  isBuiltIn,
  isTranslatedFile,
  resolveImport,
  type WorldFiles,
} from "../../compiler/index.ts";
import { readNames } from "../../core/config/world-config.ts";
import { type Names, withNames } from "../../core/game/index.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { digestOf } from "../../translators/in-place/index.ts";
import { BROKEN_IMPORT, SYNTAX } from "./diagnostics/index.ts";
import { type Facts, gatherFacts } from "./facts.ts";
import { type Finding, finding, startOf } from "./finding.ts";
import type { Exports, ModuleReader } from "./modules.ts";
import { noteFindings } from "./notes.ts";
import { parseScript } from "./parse.ts";
import { gatherIds, type IdUse, idsGiven } from "./rules/ids.ts";
import { SCRIPT_RULES } from "./rules/index.ts";
import { checkViews } from "./rules/views.ts";
import { understand } from "./script.ts";
import { Source } from "./source.ts";
import type { SummaryCache } from "./summary-cache.ts";
import { findSuppressions, type Suppression } from "./suppressions.ts";
import { syntaxErrors } from "./syntax-errors.ts";
import { parseTranslation } from "./translated.ts";

/** What is kept of a script once it has been read, as plain JSON. A broken one has only findings. */
export interface Summary {
  readonly findings: readonly Finding[];
  readonly suppressions?: readonly Suppression[];
  readonly exports?: Exports;
  readonly facts?: Facts;
  readonly ids?: readonly IdUse[];
}

interface Reading {
  readonly summary: Summary;
  /** What it imports. Nothing if it depends on more than those modules, and so cannot be cached. */
  readonly specifiers: readonly string[] | undefined;
}

const NOTHING: Summary = { findings: [] };

function keepsUnreturned(files: WorldFiles): boolean {
  return files.layout.isEqemu && handInRulesFor(files).value === "eqemu_legacy";
}

/** Reads each script once: in turn, or earlier when another imports it. */
export class ScriptReader implements ModuleReader {
  private names: Names | undefined = undefined;
  private readonly summaries: Map<string, Summary> = new Map();
  private readonly importDigests: Map<string, string> = new Map();
  /** The files that have to be read again whenever anything changes. */
  readonly unsettled: Set<string> = new Set();

  readonly keepsUnreturned: boolean;

  constructor(
    readonly files: WorldFiles,
    private readonly maxBytes: number,
    private readonly translator: FolderTranslator | undefined,
    private readonly cache?: SummaryCache,
  ) {
    this.keepsUnreturned = keepsUnreturned(files);
  }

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

  forget(file: string): void {
    this.summaries.delete(file);
    this.unsettled.delete(file);
    this.importDigests.clear();
  }

  private tryToRead(file: string): Summary {
    try {
      this.names ??= readNames(this.files);
      return withNames(this.names, () => this.cachedOrRead(file));
    } catch (error) {
      // It may still run, as the sandbox's stack is its own.
      if (error instanceof RangeError)
        return { findings: [finding(SYNTAX, startOf(file), "The code is nested too deeply to check.", false)] };
      if (!(error instanceof InputError)) throw error;
      return { findings: [finding(SYNTAX, startOf(file), error.message)] };
    }
  }

  private cachedOrRead(file: string): Summary {
    const text = isBuiltIn(file)
      ? builtInFiles().read(file.slice(BUILT_IN_PREFIX.length))
      : this.files.read(file, this.maxBytes);
    const content = (isTranslatedFile(file) && this.translator?.keyOf(file, text)) || digestOf([text]);
    const key = `${content} ${this.keepsUnreturned}`;
    const known = this.cache?.get(file);
    if (known?.key === key && known.dependencies.every(([name, digest]) => this.importDigest(name, file) === digest))
      return known.summary;
    const { summary, specifiers } = this.read(file, text);
    const dependencies = this.cache && specifiers?.map((name) => [name, this.importDigest(name, file)] as const);
    if (dependencies) this.cache?.set(file, { key, dependencies, summary });
    if (!specifiers) this.unsettled.add(file);
    return summary;
  }

  /** Changes when an import leads to another file, or that file offers something else. */
  private importDigest(specifier: string, importer: string): string {
    // Those are part of the build.
    if (isBuiltIn(specifier)) return "";
    const name = `${posix.dirname(importer)}\0${specifier}`;
    if (this.importDigests.has(name)) return this.importDigests.get(name)!;
    try {
      const file = resolveImport(this.files, specifier, importer);
      const summary = this.summaryOf(file);
      const digest = digestOf([file, JSON.stringify(summary.exports ?? null)]);
      if (summary !== NOTHING) this.importDigests.set(name, digest);
      return digest;
    } catch (error) {
      if (error instanceof ScriptError) return "";
      throw error;
    }
  }

  private read(file: string, text: string): Reading {
    try {
      return this.analyse(file, text);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { summary: { findings: syntaxErrors(file, text, error) }, specifiers: [] };
    }
  }

  private analyse(file: string, text: string): Reading {
    const translation = isTranslatedFile(file) ? this.translator?.translate(file, text) : undefined;
    const parsed = translation ? parseTranslation(file, text, translation) : parseScript(file, text);
    if (!parsed) return { summary: NOTHING, specifiers: [] };
    const source = new Source(file, parsed, text);
    const script = understand(source, this, translation?.notes ?? []);
    const exports = script.modules.exports((node) => script.inference.constant(node));
    const specifiers = [...script.modules.specifiers];
    if (isBuiltIn(file)) return { summary: { findings: [], exports }, specifiers };
    for (const rule of SCRIPT_RULES) rule(script);
    checkViews(script, this.files);
    const ids = gatherIds(script);
    const summary = {
      findings: [...source.findings, ...noteFindings(source, script.notes)],
      suppressions: findSuppressions(file, text, parsed),
      exports,
      facts: gatherFacts(script, exports, idsGiven(script, ids)),
      ids,
    };
    const looksAtFolders =
      specifiers.some((name) => name.startsWith("questhost/ui")) ||
      source.findings.some(({ code }) => code === BROKEN_IMPORT.code);
    return { summary, specifiers: looksAtFolders ? undefined : specifiers };
  }
}
