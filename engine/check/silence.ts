import { didYouMean, quote } from "../input/index.ts";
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
const CODES = DIAGNOSTICS.map(({ code }) => code);

export function findSilences({ file, parsed }: Source): Silence[] {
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
  const covers = ({ codes, line }: Silence, found: Finding): boolean =>
    (line === undefined || line === found.line) && (codes.length === 0 || codes.includes(found.code));
  const useless = silences.flatMap((silence): Finding[] => {
    const unknown = silence.codes.find((code) => !CODES.includes(code));
    if (unknown)
      return [finding(BAD_IGNORE, silence.site, `There is no code ${quote(unknown)}.${didYouMean(unknown, CODES)}`)];
    return findings.some((found) => covers(silence, found))
      ? []
      : [finding(BAD_IGNORE, silence.site, "This silences nothing. Remove it.")];
  });
  return [...findings.filter((found) => !silences.some((silence) => covers(silence, found))), ...useless];
}
