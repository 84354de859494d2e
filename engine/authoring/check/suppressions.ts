import { didYouMean, quote } from "../../base/input/index.ts";
import { BAD_IGNORE, DIAGNOSTICS } from "./diagnostics/index.ts";
import { type Finding, finding, type Site } from "./finding.ts";
import type { Source } from "./source.ts";

/** A `questhost-ignore` comment. */
export interface Suppression {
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

export function covers({ codes, line }: Suppression, found: Pick<Finding, "line" | "code">): boolean {
  return (line === undefined || line === found.line) && (codes.length === 0 || codes.includes(found.code));
}

export function findSuppressions({ file, parsed }: Pick<Source, "file" | "parsed">): Suppression[] {
  const { comments, code, locate } = parsed;
  return comments.flatMap(({ value, start, end }): Suppression[] => {
    const [, wholeFile, list] = DIRECTIVE.exec(value) ?? [];
    if (list === undefined) return [];
    const site = { file, ...locate(start), length: end - start };
    const isAlone = code.slice(code.lastIndexOf("\n", start) + 1, start).trim() === "";
    const line = isAlone ? locate(end).line + 1 : site.line;
    return [{ codes: list.match(/[\w-]+/g) ?? [], line: wholeFile ? undefined : line, site }];
  });
}

/** One file's findings without the suppressed ones, and with one for each comment that is of no use. */
export function applySuppressions(findings: readonly Finding[], suppressions: readonly Suppression[]): Finding[] {
  const useless = suppressions.flatMap((suppression): Finding[] => {
    const unknown = suppression.codes.find((code) => !CODES.includes(code));
    if (unknown)
      return [
        finding(BAD_IGNORE, suppression.site, `There is no code ${quote(unknown)}.${didYouMean(unknown, CODES)}`),
      ];
    const isForExplore = suppression.codes.some((code) => EXPLORE_CODES.includes(code));
    return isForExplore || findings.some((found) => covers(suppression, found))
      ? []
      : [finding(BAD_IGNORE, suppression.site, "This silences nothing. Remove it.")];
  });
  return [...findings.filter((found) => !suppressions.some((suppression) => covers(suppression, found))), ...useless];
}
