import type { Edit, Reported } from "./reported.ts";

/** What a code means. */
export interface Rule {
  readonly code: string;
  readonly doc: string;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}

/** A workflow command, which GitHub Actions shows beside the line. `path` is the file's in the repository. */
export function asAnnotation({ line, column = 1, length = 1, code, severity, text }: Reported, path: string): string {
  const place = `file=${escaped(path, /[%\p{Cc}:,]/gu)},line=${line},col=${column},endColumn=${column + length}`;
  return `::${severity} ${place},title=${code}::${escaped(text, /[%\p{Cc}]/gu)}`;
}

function regionOf({ line, column = 1, length = 1 }: Pick<Reported, "line" | "column" | "length">): object {
  return { startLine: line, startColumn: column, endColumn: column + length };
}

function replacementOf(edit: Edit): object {
  return { deletedRegion: regionOf(edit), insertedContent: { text: edit.text } };
}

/** A SARIF 2.1.0 log. `pathOf` gives a file's path in the repository. */
export function asSarif(
  tool: string,
  rules: readonly Rule[],
  findings: readonly Reported[],
  pathOf: (file: string) => string,
): string {
  const results = findings.map((found) => {
    const artifactLocation = { uri: pathOf(found.file).split("/").map(encodeURIComponent).join("/") };
    return {
      ruleId: found.code,
      level: found.severity,
      message: { text: found.text },
      locations: [{ physicalLocation: { artifactLocation, region: regionOf(found) } }],
      fixes: found.edits && [{ artifactChanges: [{ artifactLocation, replacements: found.edits.map(replacementOf) }] }],
    };
  });
  const driver = { name: tool, rules: rules.map(({ code, doc }) => ({ id: code, shortDescription: { text: doc } })) };
  return JSON.stringify({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }],
  });
}
