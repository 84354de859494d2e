import { checkWorld, DIAGNOSTICS, type Diagnostic } from "../../engine/authoring/check/index.ts";
import { didYouMean, InputError, quote } from "../../engine/base/input/index.ts";
import { handInRulesFor, isScriptFile, WorldFiles } from "../../engine/compiler/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { colorsFor, Output, Progress, print, thousands } from "../terminal/index.ts";
import { isUnder, noScripts } from "../world-paths.ts";
import type { CheckOptions } from "./command.ts";
import { explain, findingAsJson, formatArchived, formatFinding, formatSummary, sourceOf } from "./format.ts";

function diagnosticOf(code: string): Diagnostic {
  const found = DIAGNOSTICS.find((each) => each.code === code.toLowerCase());
  if (found) return found;
  const codes = DIAGNOSTICS.map((each) => each.code);
  throw new InputError(
    `There is no code ${quote(code)}.${didYouMean(code, codes) || ` The codes: ${codes.join(", ")}.`}`,
  );
}

async function checkOnce(options: CheckOptions, paths: readonly string[]): Promise<ExitStatus> {
  const ignored = new Set(options.ignore?.map((code) => diagnosticOf(code).code));
  const files = new WorldFiles(options.world);
  const progress = new Progress();
  const report = checkWorld(files, (done, total) =>
    progress.update(() => `${thousands(done)} of ${thousands(total)} scripts checked`),
  );
  progress.clear();
  if (!report.files.some(isScriptFile)) throw noScripts(options.world, report.findings[0]);
  const stray = paths.find((path) => !report.files.some((file) => isUnder(files, file, path)));
  if (stray !== undefined)
    throw new InputError("This is not a script, a YAML file or a folder of the world.", { file: stray });
  const isWanted = (file: string): boolean => paths.length === 0 || paths.some((path) => isUnder(files, file, path));
  const findings = report.findings.filter(
    ({ file, code, severity }) => isWanted(file) && !ignored.has(code) && (severity === "error" || !options.quiet),
  );

  const [output, colors] = [new Output(), colorsFor(process.stdout)];
  let source = "";
  for (const [index, found] of findings.entries()) {
    if (!options.json && found.file !== findings[index - 1]?.file) source = sourceOf(files, found.file);
    output.line(options.json ? findingAsJson(found) : formatFinding(found, source, colors));
    if (output.isFull) await output.flush();
  }
  if (!options.json && paths.length === 0 && report.archived.length > 0)
    output.line(colors.dim(formatArchived(report.archived)));
  const isLegacy = files.layout.isEqemu && handInRulesFor(files).value === "eqemu_legacy";
  if (isLegacy && !options.json && !options.quiet && paths.length === 0) {
    const { describeHandInRules } = await import("../../engine/authoring/import/index.ts");
    for (const line of describeHandInRules(options.world)) output.line(colors.dim(line));
  }
  if (!options.json) output.line(formatSummary(findings, report.files.filter(isWanted).length, colors));
  await output.flush();
  return findings.some(({ severity }) => severity === "error" || options.strict) ? EXIT.failed : EXIT.fine;
}

export async function run(options: CheckOptions, paths: string[]): Promise<ExitStatus> {
  if (options.explain !== undefined) {
    const diagnostic = diagnosticOf(options.explain);
    print(options.json ? JSON.stringify(diagnostic) : explain(diagnostic, colorsFor(process.stdout)));
    return EXIT.fine;
  }
  if (!options.watch) return checkOnce(options, paths);
  const { runOnEverySave, worldWithScenarios } = await import("../watch.ts");
  return runOnEverySave([worldWithScenarios(options.world)], () => checkOnce(options, paths));
}
