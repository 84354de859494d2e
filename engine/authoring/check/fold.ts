import { isTranslatedFile } from "../../compiler/index.ts";
import { DIAGNOSTICS, HARMS } from "./diagnostics/index.ts";
import { byPlace, type Finding, type Site } from "./finding.ts";

/** The first finding of one cause, and the places of the others. */
export interface Folded extends Finding {
  readonly also: readonly Site[];
}

/** Programs read each of these from JavaScript as a line of its own, and go on doing so. */
const NEVER_FOLDED_IN_JAVASCRIPT =
  /^(argument-|bad-|broken-import|declared-twice|missing-(await|image)|nobody-|not-converted|read-only|unanswered-|unexported-|unhandled-(timer|signal)|unknown-(event|export|function|method|name|property)|unreachable-handler|unset-timer)/;
/** Something that the world lacks, such as a module, a fork's function or a key's order, is one cause wherever it is used. */
const LACKING = /^(unknown-(function|method|event)|undefined-function|not-converted|text-order)$/;
/** Several of these in one file are mended together. */
const ONE_A_FILE = /^(unset-timer|unanswered-link|duplicate-key|mistaken-operator|uninterpolated)$/;
const FEWEST_FILES = 3;
const RANKS = new Map(DIAGNOSTICS.map(({ code, harm }) => [code, Object.keys(HARMS).indexOf(harm)]));

/** Folds repeats of one cause into one finding. */
export function fold(findings: readonly Finding[]): Folded[] {
  const causeOf = ({ code, severity, isDoubtful = false, cause, text }: Finding): string =>
    `${code} ${severity} ${isDoubtful} ${ONE_A_FILE.test(code) ? "" : (cause ?? text)}`;
  const filesByCause = new Map<string, Set<string>>();
  for (const found of findings.filter(({ code }) => LACKING.test(code)))
    filesByCause.set(causeOf(found), (filesByCause.get(causeOf(found)) ?? new Set<string>()).add(found.file));
  const groups = new Map<string | Finding, Finding[]>();
  for (const found of findings) {
    const isAlone =
      found.code === "syntax" || (!isTranslatedFile(found.file) && NEVER_FOLDED_IN_JAVASCRIPT.test(found.code));
    const isWidespread = (filesByCause.get(causeOf(found))?.size ?? 0) >= FEWEST_FILES;
    const key = isAlone ? found : `${isWidespread ? "" : found.file}\0${causeOf(found)}`;
    groups.get(key)?.push(found) ?? groups.set(key, [found]);
  }
  return Array.from(groups.values(), ([first, ...also]) => ({ ...first!, also }));
}

/** Errors first, and then what does players the most harm. */
export function byHarm(a: Finding, b: Finding): number {
  if (a.severity !== b.severity) return a.severity === "error" ? -1 : 1;
  const doubt = Number(a.isDoubtful ?? false) - Number(b.isDoubtful ?? false);
  return doubt || (RANKS.get(a.code) ?? 0) - (RANKS.get(b.code) ?? 0) || byPlace(a, b);
}
