import {
  byHarm,
  Checker,
  DIAGNOSTICS,
  type Diagnostic,
  type Finding,
  fold,
  type Report,
} from "../../engine/authoring/check/index.ts";
import { editFile } from "../../engine/authoring/findings/index.ts";
import { didYouMean, InputError, quote } from "../../engine/base/input/index.ts";
import { handInRulesFor, isScriptFile, WorldFiles } from "../../engine/compiler/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { againstBaseline, formatForCi } from "../findings.ts";
import { colorsFor, Output, Progress, plural, print, printAside, printable, thousands } from "../terminal/index.ts";
import { noScripts, pathFilter } from "../world-paths.ts";
import type { CheckOptions } from "./command.ts";
import { explain, findingAsJson, formatArchived, formatFinding, formatSummary, sourceOf } from "./format.ts";

const progress = new Progress();

function diagnosticOf(code: string): Diagnostic {
  const found = DIAGNOSTICS.find((each) => each.code === code.toLowerCase());
  if (found) return found;
  const codes = DIAGNOSTICS.map((each) => each.code);
  throw new InputError(
    `There is no code ${quote(code)}.${didYouMean(code, codes) || ` The codes: ${codes.join(", ")}.`}`,
  );
}

/** What the options ask for of the world's findings. */
function select(checker: Checker, options: CheckOptions, paths: readonly string[]): Report {
  const ignored = new Set(options.ignore?.map((code) => diagnosticOf(code).code));
  const report = checker.report(pathFilter(checker.files, paths));
  progress.clear();
  if (!report.files.some(isScriptFile)) throw noScripts(options.world, report.findings[0]);
  const stray = paths.find((path) => !report.files.some(pathFilter(checker.files, [path])));
  if (stray !== undefined)
    throw new InputError("This is not a script, a YAML file or a folder of the world.", { file: stray });
  const isShown = ({ code, severity }: Finding): boolean =>
    !ignored.has(code) && (severity === "error" || !options.quiet);
  return { ...report, findings: report.findings.filter(isShown) };
}

/** Makes the certain repairs, and says whether there were any. */
function repair(checker: Checker, findings: readonly Finding[]): boolean {
  const { files } = checker;
  const byFile = new Map<string, Finding[]>();
  for (const found of findings) if (found.edits) byFile.get(found.file)?.push(found) ?? byFile.set(found.file, [found]);
  for (const [file, repairable] of byFile) {
    const edits = repairable.flatMap((found) => found.edits!);
    const isDone = editFile(files.diskPath(file), files.read(file), edits);
    const outcome = isDone ? `Repaired ${plural(repairable.length, "finding")} in` : "Could not safely edit";
    printAside(printable(`${outcome} ${file}.`));
    checker.update(file);
  }
  return byFile.size > 0;
}

async function checkOnce(checker: Checker, options: CheckOptions, paths: readonly string[]): Promise<ExitStatus> {
  const { files } = checker;
  const isWanted = pathFilter(files, paths);
  let report = select(checker, options, paths);
  if (options.fix && repair(checker, report.findings)) report = select(checker, options, paths);
  const every = againstBaseline(report.findings, files, options, isWanted);
  const status = every.some(({ severity }) => severity === "error" || options.strict) ? EXIT.failed : EXIT.fine;
  const [output, colors] = [new Output(), colorsFor(process.stdout)];
  if (options.format) {
    for (const line of formatForCi(options.format, { name: "questhost check", rules: DIAGNOSTICS }, every, files))
      output.line(line);
    await output.flush();
    return status;
  }

  const findings = options.fold === false ? [...every] : fold(every);
  if (!options.json) findings.sort(byHarm);
  let source = "";
  for (const [index, found] of findings.entries()) {
    if (!options.json && found.file !== findings[index - 1]?.file) source = sourceOf(files, found.file);
    output.line(options.json ? findingAsJson(found) : formatFinding(found, source, colors));
    if (output.isFull) await output.flush();
  }
  const [known, repairable] = [report.findings.length - every.length, every.filter(({ edits }) => edits).length];
  if (!options.json && known > 0) output.line(colors.dim(`Left out ${plural(known, "finding")} of the baseline.`));
  if (!options.json && repairable > 0) output.line(colors.dim(`--fix can repair ${plural(repairable, "finding")}.`));
  if (!options.json && paths.length === 0 && report.archived.length > 0)
    output.line(colors.dim(formatArchived(report.archived)));
  const isLegacy = files.layout.isEqemu && handInRulesFor(files).value === "eqemu_legacy";
  if (isLegacy && !options.json && !options.quiet && paths.length === 0) {
    const { describeHandInRules } = await import("../../engine/authoring/import/index.ts");
    for (const line of describeHandInRules(options.world)) output.line(colors.dim(line));
  }
  if (!options.json) output.line(formatSummary(findings, report.files.filter(isWanted).length, colors));
  await output.flush();
  return status;
}

export async function run(options: CheckOptions, paths: string[]): Promise<ExitStatus> {
  if (options.explain !== undefined) {
    const diagnostic = diagnosticOf(options.explain);
    print(options.json ? JSON.stringify(diagnostic) : explain(diagnostic, colorsFor(process.stdout)));
    return EXIT.fine;
  }
  const checker = new Checker(new WorldFiles(options.world), {
    withDoubtful: options.doubtful,
    isCached: true,
    onProgress: (done, total) => progress.update(() => `${thousands(done)} of ${thousands(total)} scripts checked`),
  });
  if (!options.watch) return checkOnce(checker, options, paths);
  const { runOnEverySave, worldWithScenarios } = await import("../watch.ts");
  return runOnEverySave([worldWithScenarios(options.world)], (saved) => {
    for (const file of saved) checker.update(file);
    return checkOnce(checker, options, paths);
  });
}
