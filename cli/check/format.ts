import { posix } from "node:path";
import {
  type Diagnostic,
  EXAMPLE_FILE,
  type Example,
  type Finding,
  type Site,
} from "../../engine/authoring/check/index.ts";
import { codeFrame, formatPlace } from "../../engine/base/input/index.ts";
import { type Colors, indent, plural, printable, printableLines, table, thousands } from "../terminal/index.ts";

/** With more findings than this, the summary counts them by code. */
const FEW_FINDINGS = 20;
const MOST_FOLDERS = 5;
const MOST_REPEATS = 8;

export { sourceOf } from "../findings.ts";

type Shown = Finding & { readonly also?: readonly Site[] };

function formatRepeats({ file, also = [] }: Shown): string {
  if (also.length === 0) return "";
  const places = [
    ...new Set(also.map((each) => (each.file === file ? `line ${each.line}` : `${each.file}:${each.line}`))),
  ];
  const more = places.length > MOST_REPEATS ? ` and ${plural(places.length - MOST_REPEATS, "more place")}` : "";
  return `\n${printable(`Also at ${places.slice(0, MOST_REPEATS).join(", ")}${more}.`)}`;
}

export function formatFinding(found: Shown, source: string, colors: Colors): string {
  const { line, column, length, severity, code, text } = found;
  const paint = severity === "error" ? colors.red : colors.yellow;
  const heading = `${colors.bold(printable(formatPlace(found)))} ${paint(severity)} ${colors.dim(code)}`;
  const frame = source && printableLines(codeFrame(source, line, column, length)).replace(/(?<=^ +\| +)\^+$/m, paint);
  return `${heading}\n${printable(text)}${formatRepeats(found)}\n${frame && `\n${frame}\n`}`;
}

export function findingAsJson({ file, line, column, code, severity, text, isDoubtful, edits, also }: Shown): string {
  const repeats = also?.length
    ? also.map((each) => ({ file: each.file, line: each.line, column: each.column }))
    : undefined;
  return JSON.stringify({
    file,
    line,
    column,
    code,
    severity,
    text,
    doubtful: isDoubtful || undefined,
    edits,
    also: repeats,
  });
}

export function formatSummary(findings: readonly Finding[], files: number, { green, red, yellow }: Colors): string {
  const checked = `in ${plural(files, "file")}.`;
  if (findings.length === 0) return green(`No problems ${checked}`);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const total = (errors > 0 ? red : yellow)(
    `${plural(errors, "error")} and ${plural(findings.length - errors, "warning")} ${checked}`,
  );
  if (findings.length <= FEW_FINDINGS) return total;
  const counts = new Map<string, number>();
  for (const { severity, code } of findings)
    counts.set(`${severity} ${code}`, (counts.get(`${severity} ${code}`) ?? 0) + 1);
  const rows = [...counts]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([kind, count]) => [...kind.split(" "), thousands(count)]);
  return [...table(rows, 2), "", total].join("\n");
}

export function formatArchived(files: readonly string[]): string {
  const folders = [...new Set(files.map((file) => `${posix.dirname(file)}/`))];
  const more = folders.length > MOST_FOLDERS ? ` and ${plural(folders.length - MOST_FOLDERS, "more folder")}` : "";
  return printable(
    `Left out ${plural(files.length, "script")} that EQEmu never loads, in ${folders.slice(0, MOST_FOLDERS).join(", ")}${more}.`,
  );
}

function formatExample(example: Example): string {
  const files = Object.entries(typeof example === "string" ? { [EXAMPLE_FILE]: example } : example);
  return files.map(([file, text]) => `  ${file}\n${indent(text, 4)}`).join("");
}

export function explain({ code, severity, doc, failing, passing }: Diagnostic, { bold }: Colors): string {
  const silence = `To silence it, end the line with a comment: questhost-ignore ${code}`;
  return `${bold(code)} (${severity})\n${doc}\n\nReported:\n${formatExample(failing)}\nAccepted:\n${formatExample(passing)}\n${silence}`;
}
