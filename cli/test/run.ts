import { join } from "node:path";
import { InputError } from "../../engine/base/input/index.ts";
import { type ScriptLibrary, WorldFiles } from "../../engine/compiler/index.ts";
import { Coverage, openLibrary } from "../../engine/host/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { type Colors, colorsFor, indent, plural, print, printable, reportInputError } from "../terminal/index.ts";
import { writeText } from "../write-file.ts";
import type { TestOptions } from "./command.ts";
import { collectCoverage, coverageAsJson, formatCoverage, formatLcov } from "./coverage.ts";
import { formatJunit } from "./junit.ts";
import { explainFailure, type Result, resultAsJson } from "./result.ts";
import { runSuite } from "./suite.ts";

const DETAIL_INDENT = 4;

function describe(result: Result, colors: Colors): string {
  if (!result.failure) return `  ${colors.green("✓")} ${printable(result.name)}`;
  return `  ${colors.red(`✗ ${printable(result.name)}`)}\n\n${indent(explainFailure(result, colors), DETAIL_INDENT)}\n`;
}

function summary(results: readonly Result[], { green, red }: Colors): string {
  const failed = results.filter(({ failure }) => failure).length;
  const total = plural(results.length, "scenario");
  return failed === 0 ? green(`${total} passed.`) : red(`${failed} of ${total} failed.`);
}

function reportCoverage(library: ScriptLibrary, coverage: Coverage, { world, lcov, json }: TestOptions): void {
  const files = collectCoverage(library, coverage);
  writeText(lcov ?? join(world, "coverage", "lcov.info"), formatLcov(files, world));
  if (json) for (const file of files) print(coverageAsJson(file));
  else print(`\n${formatCoverage(files)}`);
}

function nothingToRun({ world, name }: TestOptions, filters: readonly string[]): InputError {
  const wanted = [...filters, name ?? []].flat();
  if (wanted.length > 0) return new InputError(`No scenario matches "${wanted.join('" or "')}".`);
  return new InputError('There is no *.test.yaml file here. Play in "questhost dev", and "save" writes one.', {
    file: world,
  });
}

function runOnce(options: TestOptions, filters: readonly string[]): ExitStatus {
  const { name, seed, trace, json } = options;
  const colors = colorsFor(process.stdout);
  const coverage = options.coverage || options.lcov !== undefined ? new Coverage() : undefined;
  const library = openLibrary(new WorldFiles(options.world), coverage !== undefined);
  const results: Result[] = [];
  for (const result of runSuite(library.files, { filters, name }, { library, coverage, seed, trace })) {
    if (!json && result.file !== results.at(-1)?.file) print(colors.bold(printable(result.file)));
    print(json ? resultAsJson(result) : describe(result, colors));
    results.push(result);
  }
  if (results.length === 0) throw nothingToRun(options, filters);
  if (coverage) reportCoverage(library, coverage, options);
  if (options.junit !== undefined) writeText(options.junit, formatJunit(results));
  if (!json) print(`\n${summary(results, colors)}`);
  const unusable = results.filter(({ status }) => status === "unusable");
  for (const { file, failure } of unusable)
    reportInputError(new InputError(failure!.text, { file, line: failure!.line }));
  if (unusable.length > 0) return EXIT.unusableInput;
  return results.some(({ failure }) => failure) ? EXIT.failed : EXIT.fine;
}

export async function run(options: TestOptions, filters: string[]): Promise<ExitStatus> {
  if (!options.watch) return runOnce(options, filters);
  const { runOnEverySave, worldWithScenarios } = await import("../watch.ts");
  return runOnEverySave([worldWithScenarios(options.world)], () => runOnce(options, filters));
}
