import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import {
  describeHandInRules,
  importQuests,
  REPORT_FILE,
  type ReportLine,
  type Status,
} from "../../engine/authoring/import/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { colorsFor, indent, Output, Progress, plural, printable, table, thousands } from "../terminal/index.ts";
import type { ImportOptions } from "./command.ts";

const MEANINGS: Readonly<Record<Status, string>> = {
  converted: "",
  partial: "work, but throw where they reach a statement marked NOT CONVERTED",
  failed: "could not be read or parsed, and do nothing",
  shadowed: "left out, as EQEmu loads another file instead, or none from their folder",
};
const MAX_LISTED = 20;

export async function run({ out, force, json }: ImportOptions, folder: string): Promise<ExitStatus> {
  // The modules' trees come first and are kept. V8 would take every later tree for long-lived too, and collect it late.
  setFlagsFromString("--no-allocation-site-pretenuring");
  const progress = new Progress();
  const onFile = ({ source }: ReportLine, done: number, total: number): void =>
    progress.update(() => `Converting ${thousands(done)} of ${thousands(total)}: ${printable(source)}`);
  let report: ReportLine[];
  try {
    report = importQuests(folder, out, { force, onFile });
  } finally {
    progress.clear();
  }
  const output = new Output();
  const lines = json
    ? report.map((line) => JSON.stringify(line))
    : [...troubles(report), ...summary(report, out, folder)];
  for (const line of lines) output.line(line);
  await output.flush();
  return report.some(({ status }) => status === "failed") ? EXIT.failed : EXIT.fine;
}

/** The first thing that went wrong in each file that needs its author, the failed files first. */
function troubles(report: readonly ReportLine[]): string[] {
  const { bold, red, yellow } = colorsFor(process.stdout);
  const files = ["failed", "partial"].flatMap((wanted) => report.filter(({ status }) => status === wanted));
  const lines = files.slice(0, MAX_LISTED).map(({ source, status, notes }) => {
    const { line, column, text } = notes.find((note) => note.unconverted)!;
    const paint = status === "failed" ? red : yellow;
    return `${bold(printable(`${source}:${line}:${column}`))} ${paint(status)} ${printable(text)}`;
  });
  if (files.length > MAX_LISTED) lines.push(`... and ${thousands(files.length - MAX_LISTED)} more`);
  return lines.length > 0 ? [...lines, ""] : [];
}

function summary(report: readonly ReportLine[], world: string, folder: string): string[] {
  const counts = Object.entries(MEANINGS)
    .map(([status, meaning]) => ({ status, meaning, count: report.filter((line) => line.status === status).length }))
    .filter(({ count }) => count > 0);
  const width = thousands(report.length).length;
  const rows = counts.map(({ status, meaning, count }) => [thousands(count).padStart(width), status, meaning]);
  const notes = report.flatMap((line) => (line.status === "shadowed" ? [] : line.notes));
  return [
    `Imported ${plural(report.length, "script")} into ${printable(world)}`,
    ...table(rows).map((row) => indent(row, 2)),
    "",
    ...describeHandInRules(folder, world),
    "",
    `${printable(join(world, REPORT_FILE))} has a line for each, with ${plural(notes.length, "note")} to read.`,
    `Next: questhost check --world ${printable(world)}`,
  ];
}
