// From all that was proved to what an author reads: each cause once, and the most harmful first.

import { groupBy } from "../../base/group-by.ts";
import { assumes, assumptionsIn } from "./assumptions.ts";
import { FINDING_KINDS, type Finding, keyOf, type Proven, type Site } from "./types.ts";

function byPlace(a: Site, b: Site): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}

function byCertainty(a: Finding, b: Finding): number {
  return Number(Boolean(a.doubt)) - Number(Boolean(b.doubt)) || Number(assumes(a.log)) - Number(assumes(b.log));
}

function byHarm(a: Finding, b: Finding): number {
  return (
    Number(Boolean(a.doubt)) - Number(Boolean(b.doubt)) ||
    FINDING_KINDS.indexOf(a.finding) - FINDING_KINDS.indexOf(b.finding) ||
    byCertainty(a, b) ||
    (b.also?.length ?? 0) - (a.also?.length ?? 0) ||
    byPlace(a, b)
  );
}

/** Each once, with its best log, in the order of their places. */
export function distinct(findings: readonly Proven[]): Proven[] {
  return Array.from(
    groupBy(findings, keyOf).values(),
    (same) => same.toSorted((a, b) => byCertainty(a, b) || a.log.length - b.log.length)[0]!,
  ).sort(byPlace);
}

/** Findings that share a cause, directly or through a third. */
function groupsOf(findings: readonly Proven[]): Proven[][] {
  const keysOf = ({ finding, doubt, causes = [] }: Proven): string[] =>
    causes.map((cause) => `${finding} ${doubt} ${cause}`);
  const byCause = groupBy(
    findings.flatMap((found) => keysOf(found).map((key) => ({ key, found }))),
    ({ key }) => key,
  );
  const left = new Set(findings);
  return findings.flatMap((first) => {
    if (!left.delete(first)) return [];
    const group = [first];
    for (const member of group) {
      for (const key of keysOf(member)) {
        for (const { found } of byCause.get(key) ?? []) if (left.delete(found)) group.push(found);
        byCause.delete(key);
      }
    }
    return [group];
  });
}

export function rank(findings: readonly Proven[]): Finding[] {
  const folded = groupsOf(findings).map((group): Finding => {
    const [first, ...others] = group.toSorted((a, b) => byCertainty(a, b) || byPlace(a, b));
    const { finding, file, line, text, log, doubt } = first!;
    const assumed = assumptionsIn(log);
    const also = others.sort(byPlace).map((other) => ({ file: other.file, line: other.line }));
    return {
      ...{ finding, file, line, text, log },
      ...(assumed.length > 0 && { assumed }),
      ...(also.length > 0 && { also }),
      ...(doubt && { doubt }),
    };
  });
  return folded.sort(byHarm);
}
