import { constants } from "node:os";
import { type ImportedData, importData, type TableSummary } from "../../engine/authoring/import-data/index.ts";
import { EXIT, type ExitStatus, type SharedOptions } from "../command.ts";
import { indent, Output, Progress, plural, printable, table, thousands } from "../terminal/index.ts";

/** A shell's status for a process that a signal has ended is this plus the signal's number. */
const SIGNALLED = 128;
const ABSENCES: readonly (readonly [TableSummary["status"], string])[] = [
  ["empty", "Without rows"],
  ["missing", "Not found"],
];

export async function run({ world, json }: SharedOptions, source: string): Promise<ExitStatus> {
  const progress = new Progress();
  const stopping = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.once(name, () => {
      stopping.abort();
      process.exit(SIGNALLED + constants.signals[name]);
    });
  }
  const onProgress = (what: string): void => progress.update(() => `Reading ${printable(what)}`);
  const imported = await importData(source, world, { onProgress, signal: stopping.signal }).finally(() =>
    progress.clear(),
  );
  const output = new Output();
  for (const line of json ? asJson(imported) : summary(imported)) output.line(line);
  await output.flush();
  return EXIT.fine;
}

function asJson({ file, fingerprint, tables, notes }: ImportedData): string[] {
  return [...tables, { file, fingerprint, notes }].map((line) => JSON.stringify(line));
}

function summary({ file, tables, notes }: ImportedData): string[] {
  const present = tables.filter(({ status }) => status === "found" || status === "unusable");
  const total = present.reduce((sum, { rows }) => sum + rows, 0);
  const rows = present.map(({ table, status, rows, missing_columns }) => [
    thousands(rows).padStart(thousands(total).length),
    table,
    missing_columns.length === 0
      ? ""
      : `${status === "found" ? "lacks" : "left out, as it lacks"} ${missing_columns.join(", ")}`,
  ]);
  const absent = ABSENCES.flatMap(([wanted, title]) => {
    const names = tables.filter(({ status }) => status === wanted).map(({ table }) => table);
    return names.length === 0 ? [] : `${title}: ${names.join(", ")}`;
  });
  const remarks = [...absent, ...notes.map(printable)];
  return [
    `Imported ${plural(total, "row")} into ${printable(file)}`,
    ...table(rows).map((row) => indent(row, 2)),
    ...(remarks.length > 0 ? ["", ...remarks] : []),
  ];
}
