import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { importQuests, REPORT_FILE, type ReportLine } from "../../engine/authoring/import/index.ts";
import { readText } from "../../engine/base/input/index.ts";
import { isShared, languageOf } from "../../engine/translators/layout.ts";
import type { Source } from "../../engine/translators/translator.ts";
import { type Comparison, leftOut, Match } from "./compare.ts";
import { Converted } from "./converted.ts";
import type { Language } from "./language.ts";

export interface RunOptions {
  /** A world that was imported from the folder. Without it, the folder is imported into a temporary one. */
  readonly world?: string | undefined;
  /** Which files to compare. */
  readonly wanted?: (path: string, index: number) => boolean;
  readonly rounds?: number | undefined;
  readonly onFile?: (comparison: Comparison) => void;
}

export const DEFAULT_ROUNDS = 3;

/** Compares each script of a quests folder, shadowed ones excepted, with what the importer makes of it. */
export async function compareFolder(
  folder: string,
  languages: readonly Language[],
  options: RunOptions = {},
): Promise<Comparison[]> {
  const world = options.world ?? mkdtempSync(join(tmpdir(), "questhost-differential-"));
  try {
    const report = options.world ? readReport(world) : importQuests(folder, world);
    const comparisons: Comparison[] = [];
    for (const language of languages) {
      const lines = report.filter(
        ({ source, status }) => status !== "shadowed" && languageOf(source) === language.name,
      );
      comparisons.push(...(await compareLanguage(folder, language, lines, { ...options, world })));
    }
    return comparisons;
  } finally {
    if (!options.world) rmSync(world, { recursive: true, force: true });
  }
}

function readReport(world: string): ReportLine[] {
  const lines = readFileSync(join(world, REPORT_FILE), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

function reasonToSkip({ source, status }: ReportLine): string | undefined {
  if (status !== "converted") return `its status is ${status}`;
  return isShared(source) ? "it is shared code, which runs through the scripts that call it" : undefined;
}

async function compareLanguage(
  folder: string,
  language: Language,
  lines: readonly ReportLine[],
  { world, wanted = () => true, rounds = DEFAULT_ROUNDS, onFile }: RunOptions,
): Promise<Comparison[]> {
  const paths = lines.filter(({ status }) => status !== "failed").map(({ source }) => source);
  const sources = new Map<string, Source>(paths.map((path) => [path, { path, text: readText(join(folder, path)) }]));
  const original = language.start(sources);
  const converted = new Converted(world!);
  const comparisons: Comparison[] = [];
  try {
    for (const line of lines.filter(({ source }, index) => wanted(source, index))) {
      const [source, why] = [sources.get(line.source)!, reasonToSkip(line)];
      const comparison = why
        ? leftOut(line.source, why)
        : await new Match(source, language.clues(source, sources), original, converted, language.pace).play(rounds);
      if (line.status === "converted") comparison.loadError = converted.loadError(line.output!);
      comparisons.push(comparison);
      onFile?.(comparison);
    }
  } finally {
    original.close();
    converted.close();
  }
  return comparisons;
}
