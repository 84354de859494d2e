import { didYouMean, quote } from "../../base/input/index.ts";
import { BAD_IGNORE, DIAGNOSTICS } from "./diagnostics/index.ts";
import { type Finding, finding, type Site } from "./finding.ts";
import type { Source } from "./source.ts";

/** A `questhost-ignore` comment. */
export interface Silence {
  /** None means all. */
  readonly codes: readonly string[];
  /** Nothing means the whole file. */
  readonly line: number | undefined;
  readonly site: Site;
}

/** What follows `--` or `:` and a space is the author's reason. */
const DIRECTIVE = /^\s*questhost-ignore(-file)?(?![\w-]):?(.*?)(?:\s--|:\s|$)/;
/** The warnings of `explore`. Only a search can tell whether a comment that names one is of use. */
const EXPLORE_CODES = ["dead-link", "free-reward", "eaten-item", "runaway-spawn"];
const CODES = [...DIAGNOSTICS.map(({ code }) => code), ...EXPLORE_CODES];

export function covers({ codes, line }: Silence, found: Pick<Finding, "line" | "code">): boolean {
  return (line === undefined || line === found.line) && (codes.length === 0 || codes.includes(found.code));
}

export function findSilences({ file, parsed }: Pick<Source, "file" | "parsed">): Silence[] {
  const { comments, code, locate } = parsed;
  return comments.flatMap(({ value, start, end }): Silence[] => {
    const [, wholeFile, list] = DIRECTIVE.exec(value) ?? [];
    if (list === undefined) return [];
    const site = { file, ...locate(start), length: end - start };
    const isAlone = code.slice(code.lastIndexOf("\n", start) + 1, start).trim() === "";
    const line = isAlone ? locate(end).line + 1 : site.line;
    return [{ codes: list.match(/[\w-]+/g) ?? [], line: wholeFile ? undefined : line, site }];
  });
}

/** One file's findings without the silenced ones, and with one for each comment that is of no use. */
export function applySilences(findings: readonly Finding[], silences: readonly Silence[]): Finding[] {
  const useless = silences.flatMap((silence): Finding[] => {
    const unknown = silence.codes.find((code) => !CODES.includes(code));
    if (unknown)
      return [finding(BAD_IGNORE, silence.site, `There is no code ${quote(unknown)}.${didYouMean(unknown, CODES)}`)];
    const isForExplore = silence.codes.some((code) => EXPLORE_CODES.includes(code));
    return isForExplore || findings.some((found) => covers(silence, found))
      ? []
      : [finding(BAD_IGNORE, silence.site, "This silences nothing. Remove it.")];
  });
  return [...findings.filter((found) => !silences.some((silence) => covers(silence, found))), ...useless];
}
