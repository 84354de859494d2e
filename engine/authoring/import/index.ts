import { settingsFor } from "../../compiler/eqemu-settings.ts";
import { WorldFiles, worldRoot } from "../../compiler/index.ts";
import { Converter, type ReportLine } from "../../translators/convert.ts";
import { findQuestFiles } from "../../translators/folder.ts";
import { outputOf, REPORT_FILE } from "../../translators/layout.ts";
import { Destination } from "./destination.ts";

export type { ReportLine, Status } from "../../translators/convert.ts";
export { REPORT_FILE } from "../../translators/layout.ts";
export type { Note } from "../../translators/translator.ts";
export { describeHandInRules } from "./hand-in-rules.ts";

export interface ImportOptions {
  /** Overwrite files that the world has already. */
  readonly force?: boolean | undefined;
  readonly onFile?: (line: ReportLine, done: number, total: number) => void;
}

/** A variable of Perl or Lua holds any kind of value, which `tsc` would take for mistakes. */
const UNTYPED = "// @ts-nocheck\n";

/** Converts an EQEmu quests folder into a world, and returns the report that it also writes there. */
export function importQuests(given: string, world: string, { force, onFile }: ImportOptions = {}): ReportLine[] {
  const folder = worldRoot(given);
  const files = findQuestFiles(folder);
  const outputs = [...files.filter((file) => !file.shadowedBy).map(({ path }) => outputOf(path)), REPORT_FILE];
  const destination = new Destination(world);
  destination.keepOutOf(folder, outputs);
  if (!force) destination.refuseToOverwrite(outputs);
  destination.addSettings(settingsFor(new WorldFiles(folder)));

  const converter = new Converter(folder, files);
  const report = files.map((file, index): ReportLine => {
    const { code, ...line } = converter.convert(file);
    if (line.output !== null && code !== undefined)
      destination.write(line.output, line.status === "failed" ? code : UNTYPED + code);
    onFile?.(line, index + 1, files.length);
    return line;
  });
  destination.write(REPORT_FILE, report.map((line) => `${JSON.stringify(line)}\n`).join(""));
  return report;
}
