// The options that every command with findings has: a baseline, and output for CI.

import { existsSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { asAnnotation, asSarif, Baseline, type Reported, type Rule } from "../engine/authoring/findings/index.ts";
import { InputError } from "../engine/base/input/index.ts";
import type { WorldFiles } from "../engine/compiler/index.ts";
import type { FindingOptions } from "./finding-options.ts";
import { plural, printAside, printable } from "./terminal/index.ts";

const LARGEST_SHOWN_FILE = 4 * 1024 * 1024;

/** A file's text, or nothing if it cannot be read. */
export function sourceOf(files: WorldFiles, file: string): string {
  try {
    return files.read(file, LARGEST_SHOWN_FILE);
  } catch (error) {
    if (error instanceof InputError) return "";
    throw error;
  }
}

/** The findings that the baseline lacks, after writing it if that was asked for. */
export function againstBaseline<T extends Reported>(
  findings: readonly T[],
  files: WorldFiles,
  { baseline, writeBaseline }: FindingOptions,
  wasChecked?: (file: string) => boolean,
): readonly T[] {
  const read = (file: string): string => sourceOf(files, file);
  if (writeBaseline === undefined)
    return baseline === undefined ? findings : Baseline.read(baseline).newIn(findings, read);
  // Reading it first also keeps any other kind of file from being overwritten.
  const earlier = existsSync(writeBaseline) ? Baseline.read(writeBaseline) : new Baseline();
  earlier.updated(findings, read, wasChecked).write(writeBaseline);
  printAside(printable(`Wrote ${plural(findings.length, "finding")} to ${writeBaseline}.`));
  return [];
}

/** The lines of `--format`. Paths start from the current folder, which in CI is the repository's. */
export function formatForCi(
  format: NonNullable<FindingOptions["format"]>,
  tool: { readonly name: string; readonly rules: readonly Rule[] },
  findings: readonly Reported[],
  { root = "." }: WorldFiles,
): string[] {
  const pathOf = (file: string): string => relative(".", resolve(root, file)).split(sep).join("/");
  if (format === "sarif") return [asSarif(tool.name, tool.rules, findings, pathOf)];
  return findings.map((found) => asAnnotation(found, pathOf(found.file)));
}
