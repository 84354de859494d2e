import type { FolderTranslator, WorldFiles } from "../../compiler/index.ts";
import { translatorFor } from "../../translators/in-place/index.ts";
import { BAD_IGNORE } from "./diagnostics/index.ts";
import type { Finding } from "./finding.ts";
import { Neighbours } from "./neighbours.ts";
import { ScriptReader } from "./reader.ts";
import { checkLinks } from "./rules/links.ts";
import { checkShadows, typesByStem } from "./rules/shadows.ts";
import { checkEndings, checkPlace, checkSpelling } from "./rules/strays.ts";
import { checkSignals, checkTimers } from "./rules/wiring.ts";
import { checkYaml } from "./rules/yaml.ts";
import { applySuppressions } from "./suppressions.ts";
import { inOwnWords } from "./translated.ts";

export interface Report {
  /** By file, line and column. */
  readonly findings: Finding[];
  /** The scripts and YAML files that were read. */
  readonly files: readonly string[];
  /** The scripts that were not read, as they stand where EQEmu never looks. */
  readonly archived: readonly string[];
}

function byPlace(a: Finding, b: Finding): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}

/** The mistakes that one script shows by itself, which takes no longer in a large world than in a small one. */
export function checkScript(files: WorldFiles, file: string, translator: FolderTranslator | undefined): Finding[] {
  const { findings, suppressions = [] } = new ScriptReader(files, Infinity, translator).summaryOf(file);
  // A comment that suppresses nothing here may be for a rule that spans scripts.
  return applySuppressions(inOwnWords(findings, translator), suppressions)
    .filter(({ code }) => code !== BAD_IGNORE.code)
    .sort(byPlace);
}

/** Finds a world's mistakes without running it. */
export function checkWorld(files: WorldFiles, onProgress?: (done: number, total: number) => void): Report {
  const yaml = checkYaml(files);
  const translator = translatorFor(files);
  const reader = new ScriptReader(files, yaml.limits.script_size, translator);
  const scripts = files.scripts();
  const summaries = scripts.map((file, index) => {
    onProgress?.(index, scripts.length);
    return reader.summaryOf(file);
  });
  const neighbours = new Neighbours(
    new Map(summaries.flatMap(({ facts }) => (facts ? [[facts.file, facts]] : []))),
    yaml.npcNames,
  );
  const types = typesByStem(yaml.npcNames);
  const misspelt = [...checkSpelling(files, yaml, neighbours)];
  const findings = summaries.flatMap(({ findings: own, facts, suppressions = [] }, index) => {
    const across = facts
      ? [checkTimers, checkSignals, checkLinks, checkPlace].flatMap((rule) => [...rule(facts, neighbours)])
      : [];
    return applySuppressions(
      [
        ...own,
        ...across,
        ...checkShadows(scripts[index]!, files, types),
        ...misspelt.filter(({ file }) => file === scripts[index]),
      ],
      suppressions,
    );
  });
  return {
    findings: [...yaml.findings, ...inOwnWords(findings, translator), ...checkEndings(files)].sort(byPlace),
    files: [...scripts, ...yaml.files],
    archived: files.archivedScripts(),
  };
}
