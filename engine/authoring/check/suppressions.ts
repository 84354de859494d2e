import { didYouMean, quote } from "../../base/input/index.ts";
import { isTranslatedFile } from "../../compiler/index.ts";
import { LineIndex } from "../../compiler/line-index.ts";
import { BAD_IGNORE, DIAGNOSTICS } from "./diagnostics/index.ts";
import { type Finding, finding, type Site } from "./finding.ts";
import { type Parsed, parseScript } from "./parse.ts";

/** A `questhost-ignore` comment. */
export interface Suppression {
  /** None means all. */
  readonly codes: readonly string[];
  /** Nothing means the whole file. */
  readonly line: number | undefined;
  readonly site: Site;
}

interface Commented extends Pick<Parsed, "code" | "locate"> {
  readonly comments: readonly Pick<Parsed["comments"][number], "value" | "start" | "end">[];
}

/** What follows `--` or `:` and a space is the author's reason. */
const DIRECTIVE = /^\s*questhost-ignore(-file)?(?![\w-]):?(.*?)(?:\s--|:\s|$)/;
/** The warnings of `explore`. Only a search can tell whether a comment that names one is of use. */
const EXPLORE_CODES = ["dead-link", "free-reward", "eaten-item", "stuck-task", "runaway-spawn"];
const CODES = [...DIAGNOSTICS.map(({ code }) => code), ...EXPLORE_CODES];

export function covers({ codes, line }: Suppression, found: Pick<Finding, "line" | "code">): boolean {
  return (line === undefined || line === found.line) && (codes.length === 0 || codes.includes(found.code));
}

/** The comments of Perl or Lua that may be directives. Their translations do not keep them all in place. */
function originalComments(file: string, code: string): Commented {
  const lines = new LineIndex(code);
  const pattern = /\.lua$/i.test(file) ? /--+( *questhost-ignore.*)/g : /#+( *questhost-ignore.*)/g;
  const comments = Array.from(code.matchAll(pattern), ({ 0: whole, 1: value, index: start }) => ({
    value: value!,
    start,
    end: start + whole.length,
  }));
  return { code, comments, locate: (offset) => lines.positionAt(offset) };
}

/** `text` is the author's, and `parsed` is its tree if that is at hand. */
export function findSuppressions(file: string, text: string, parsed?: Parsed): Suppression[] {
  if (!text.includes("questhost-ignore")) return [];
  const commented = isTranslatedFile(file) ? originalComments(file, text) : (parsed ?? parseScript(file, text));
  if (!commented) return [];
  const { comments, code, locate } = commented;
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
