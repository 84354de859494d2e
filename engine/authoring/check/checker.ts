import { type FolderTranslator, isTranslatedFile, type WorldFiles } from "../../compiler/index.ts";
import { isHelper } from "../../translators/in-place/helpers.ts";
import { translatorFor } from "../../translators/in-place/index.ts";
import { BAD_IGNORE } from "./diagnostics/index.ts";
import { byPlace, type Finding } from "./finding.ts";
import { allowingForModules, lacksLuaModules } from "./missing-modules.ts";
import { Neighbours } from "./neighbours.ts";
import { ScriptReader } from "./reader.ts";
import { checkIdMeanings } from "./rules/id-meanings.ts";
import { checkIds } from "./rules/ids.ts";
import { WORLD_RULES } from "./rules/index.ts";
import { checkShadows, typesByStem } from "./rules/shadows.ts";
import { checkEndings, checkSpelling } from "./rules/strays.ts";
import { checkYaml, type YamlReport } from "./rules/yaml.ts";
import { SummaryCache } from "./summary-cache.ts";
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

export interface CheckSettings {
  /** Also reports what is often meant. */
  readonly withDoubtful?: boolean;
  /** Keeps each script's summary in the world's `.questhost/`. */
  readonly isCached?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** What is known of the world as a whole. It lasts while scripts only change their text. */
interface Survey {
  readonly yaml: YamlReport;
  readonly scripts: ReadonlySet<string>;
  readonly types: ReadonlyMap<string, readonly number[]>;
  readonly translator: FolderTranslator | undefined;
  readonly lacksModules: boolean;
  readonly reader: ScriptReader;
  readonly neighbours: Neighbours;
  /** The scripts whose facts `neighbours` lacks. */
  readonly unread: Set<string>;
}

/** Finds a world's mistakes without running it. After a change, it reads again only what that affects. */
export class Checker {
  private readonly cache: SummaryCache;
  private known: Survey | undefined = undefined;

  constructor(
    readonly files: WorldFiles,
    private readonly settings: CheckSettings = {},
  ) {
    this.cache = new SummaryCache(settings.isCached ? files.root : undefined);
  }

  /** A file has changed: to an editor's `text`, to nothing (null), or on the disk (undefined). */
  update(file: string, text?: string | null): void {
    this.files.replace(file, text);
    const { known } = this;
    const exists = text === undefined ? this.files.isOnDisk(file) : text !== null;
    const isShared = isTranslatedFile(file) && (isHelper(file) || known?.neighbours.isImported(file));
    if (!known?.scripts.has(file) || !exists || isShared) {
      this.known = undefined;
      return;
    }
    const stale = new Set([file, ...known.reader.unsettled]);
    for (const each of stale) {
      known.reader.forget(each);
      known.unread.add(each);
      for (const importer of known.neighbours.importersOf(each)) stale.add(importer.file);
    }
  }

  /** One file's findings, by line and column, with those that other scripts cause. */
  findingsOf(file: string): Finding[] {
    const survey = this.survey();
    if (survey.scripts.has(file)) return this.scriptFindings(file, survey).sort(byPlace);
    return this.otherFindings(survey).filter((found) => found.file === file);
  }

  /** The findings of the files that `isWanted` accepts. */
  report(isWanted: (file: string) => boolean = () => true): Report {
    const survey = this.survey();
    const findings = [
      ...[...survey.scripts].filter(isWanted).flatMap((file) => this.scriptFindings(file, survey)),
      ...this.otherFindings(survey).filter(({ file }) => isWanted(file)),
    ];
    this.cache.save((file) => survey.scripts.has(file) || file.startsWith("questhost/"));
    return {
      findings: findings.sort(byPlace),
      files: [...survey.scripts, ...survey.yaml.files],
      archived: this.files.archivedScripts(),
    };
  }

  private otherFindings({ yaml }: Survey): Finding[] {
    return [...yaml.findings, ...checkEndings(this.files)];
  }

  private scriptFindings(
    file: string,
    { reader, neighbours, yaml, types, translator, lacksModules }: Survey,
  ): Finding[] {
    const { findings, facts, ids = [], suppressions = [] } = reader.summaryOf(file);
    const all = [
      ...findings,
      ...(facts ? WORLD_RULES.flatMap((rule) => [...rule(facts, neighbours)]) : []),
      ...checkIds(ids, yaml),
      ...checkIdMeanings(ids, yaml.content, neighbours),
      ...checkShadows(file, this.files, types),
      ...checkSpelling(file, this.files, yaml, neighbours),
    ];
    const shown = applySuppressions(all, suppressions).filter((each) => this.settings.withDoubtful || !each.isDoubtful);
    return inOwnWords(lacksModules ? shown.map(allowingForModules) : shown, translator);
  }

  private survey(): Survey {
    this.known ??= this.newSurvey();
    const { unread, neighbours, reader } = this.known;
    let done = 0;
    for (const file of unread) {
      this.settings.onProgress?.(done++, unread.size);
      neighbours.set(file, reader.summaryOf(file).facts);
    }
    unread.clear();
    return this.known;
  }

  private newSurvey(): Survey {
    const { files } = this;
    const yaml = checkYaml(files);
    // The summaries are cached, so caching the translations too would only cost time.
    const translator = translatorFor(files, { isCached: false });
    const scripts = new Set(files.scripts());
    return {
      yaml,
      scripts,
      types: typesByStem(yaml.npcNames),
      translator,
      lacksModules: lacksLuaModules(files),
      reader: new ScriptReader(files, yaml.limits.script_size, translator, this.cache),
      neighbours: new Neighbours(yaml.npcNames, this.settings.withDoubtful ?? false),
      unread: new Set(scripts),
    };
  }
}

export function checkWorld(files: WorldFiles, settings?: CheckSettings): Report {
  return new Checker(files, settings).report();
}

/** The mistakes that one script shows by itself, which takes no longer in a large world than in a small one. */
export function checkScript(files: WorldFiles, file: string, translator: FolderTranslator | undefined): Finding[] {
  const { findings, suppressions = [] } = new ScriptReader(files, Infinity, translator).summaryOf(file);
  // A comment that suppresses nothing here may be for a rule that spans scripts.
  return applySuppressions(inOwnWords(findings, translator), suppressions)
    .filter(({ code, isDoubtful }) => code !== BAD_IGNORE.code && !isDoubtful)
    .sort(byPlace);
}
