import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  assumptionsIn,
  explore,
  findingScenario,
  KINDS,
  pathScenario,
  type Report,
  rank,
  type Site,
} from "../../engine/authoring/explore/index.ts";
import { Baseline } from "../../engine/authoring/findings/index.ts";
import { formatScenario, type ScenarioDraft } from "../../engine/authoring/scenario/index.ts";
import { InputError } from "../../engine/base/input/index.ts";
import { isSharedFile, type ScriptLibrary, WorldFiles } from "../../engine/compiler/index.ts";
import { openLibrary } from "../../engine/host/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { againstBaseline, formatForCi } from "../findings.ts";
import { colorsFor, Output, Progress, plural, print, printAside, printable, thousands } from "../terminal/index.ts";
import type { ItemNames } from "../transcript/index.ts";
import { writeText } from "../write-file.ts";
import type { ExploreOptions } from "./command.ts";
import {
  asReported,
  formatFinding,
  formatGraphs,
  formatLog,
  formatReach,
  formatSummary,
  reachAsJson,
} from "./format.ts";
import { chooseScripts, parseGoal } from "./targets.ts";

/** A log to be written out, with the start of its files' names. */
interface NamedLog {
  readonly stem: string;
  readonly log: readonly LogLine[];
  scenario(): ScenarioDraft;
}

function stemOf(kind: string, { file, line }: Site): string {
  return `${file.replace(/^zones\/|\.\w+$/g, "").replace(/[^\p{L}\p{N}_]+/gu, "-")}-${line}-${kind}`;
}

/** Logs are written afresh. A scenario may have been edited since, so one that is there stays. */
function keep(all: readonly NamedLog[], { logs, save }: ExploreOptions): void {
  const counts = new Map<string, number>();
  let saved = 0;
  for (const { stem, log, scenario } of all) {
    const count = (counts.get(stem.toLowerCase()) ?? 0) + 1;
    counts.set(stem.toLowerCase(), count);
    const name = count === 1 ? stem : `${stem}-${count}`;
    if (logs !== undefined)
      writeText(join(logs, `${name}.jsonl`), log.map((line) => `${JSON.stringify(line)}\n`).join(""));
    if (save === undefined || existsSync(join(save, `${name}.test.yaml`))) continue;
    writeText(join(save, `${name}.test.yaml`), formatScenario(scenario()));
    saved++;
  }
  if (logs !== undefined) printAside(`Wrote ${plural(all.length, "log")} to ${printable(logs)}.`);
  const left = saved < all.length ? `, and left ${thousands(all.length - saved)} already there` : "";
  if (save !== undefined) printAside(`Wrote ${plural(saved, "scenario")} to ${printable(save)}${left}.`);
}

function reportPath(
  { path, reach }: Report,
  goal: Site,
  library: ScriptLibrary,
  names: ItemNames,
  options: ExploreOptions,
): ExitStatus {
  const place = `${goal.file}:${goal.line}`;
  const lines = reach.find(({ file }) => file === goal.file)?.lines ?? [];
  if (!lines.includes(goal.line)) {
    const next = lines.find((line) => line > goal.line);
    throw new InputError(
      `No statement of a function starts on this line.${next ? ` The next is on line ${next}.` : ""}`,
      goal,
    );
  }
  if (!path) {
    printAside(`No path to ${printable(place)} was found. More --steps may find one.`);
    return EXIT.failed;
  }
  const assumed = assumptionsIn(path);
  const json = JSON.stringify({ ...goal, log: path, ...(assumed.length > 0 && { assumed }) });
  print(options.json ? json : `${printable(place)}\n\n${formatLog(path, names)}`);
  const name = `the way to ${place}${assumed.length > 0 ? `, assuming that ${assumed.join("; ")}` : ""}`;
  keep([{ stem: stemOf("path", goal), log: path, scenario: () => pathScenario(library, name, path) }], options);
  return EXIT.fine;
}

async function printReport(
  report: Report,
  scripts: number,
  known: number,
  names: ItemNames,
  { json, coverage = false }: ExploreOptions,
): Promise<void> {
  const [output, colors] = [new Output(), colorsFor(process.stdout)];
  for (const finding of report.findings) {
    output.line(json ? JSON.stringify(finding) : formatFinding(finding, names, colors));
    if (output.isFull) await output.flush();
  }
  if (!json && known > 0) output.line(colors.dim(`Left out ${plural(known, "finding")} of the baseline.`));
  if (!json) output.line(`${formatReach(report.reach, coverage)}\n${formatSummary(report, scripts, colors)}`);
  else if (coverage) for (const file of report.reach) output.line(reachAsJson(file));
  await output.flush();
}

/** The baseline is applied before repeats are folded, so that a new repeat of a known cause is reported. */
function newFindings(
  { unfolded }: Report,
  files: WorldFiles,
  explored: readonly string[],
  options: ExploreOptions,
): Report["unfolded"] {
  const covered = new Set([...explored, ...unfolded.map(({ file }) => file)]);
  const all = unfolded.map((found) => ({ ...asReported(found), found }));
  return againstBaseline(all, files, options, (file) => covered.has(file)).map(({ found }) => found);
}

export async function run(options: ExploreOptions, targets: string[]): Promise<ExitStatus> {
  const { world, seed, steps, workers, doubtful } = options;
  if (options.to !== undefined && (options.format ?? options.baseline ?? options.writeBaseline) !== undefined)
    throw new InputError("--to looks for no mistakes, so it does not go with --format or a baseline.");
  // A baseline that cannot be used is refused before the search, not after it.
  if (options.baseline !== undefined && options.writeBaseline === undefined) Baseline.read(options.baseline);
  const library = openLibrary(new WorldFiles(world));
  const goal = options.to === undefined ? undefined : parseGoal(library.files, options.to);
  // A module's lines are reached from whichever scripts import it.
  const implied =
    goal && targets.length === 0 && !isSharedFile(goal.file) ? [goal.file.replace(/\/[^/]*$/, "")] : targets;
  const files = chooseScripts(library.files, world, goal && implied.length > 0 ? [...implied, goal.file] : implied);
  const progress = new Progress();
  const onProgress = (done: number, total: number): void =>
    progress.update(() => `${thousands(done)} of ${thousands(total)} scripts explored`);
  const report = await explore({ world, files, seed, steps, workers, goal, doubtful, onProgress }).finally(() =>
    progress.clear(),
  );
  const names = (id: number | string): string | undefined => report.content.items.get(id)?.name;
  if (options.graph !== undefined) writeText(options.graph, formatGraphs(report.graphs));
  if (goal) return reportPath(report, goal, library, names, options);
  const fresh = newFindings(report, library.files, files, options);
  const findings = rank(
    options.format || options.fold === false ? fresh.map((each) => ({ ...each, causes: [] })) : fresh,
  );
  if (options.format) {
    const tool = { name: "questhost explore", rules: KINDS };
    for (const line of formatForCi(
      options.format,
      tool,
      findings.map((each) => asReported(each, names)),
      library.files,
    ))
      print(line);
  } else
    await printReport({ ...report, findings }, files.length, report.unfolded.length - fresh.length, names, options);
  keep(
    findings.map((each) => ({
      stem: stemOf(each.finding, each),
      log: each.log,
      scenario: () => findingScenario(library, each),
    })),
    options,
  );
  return findings.some(({ finding }) => finding === "error" || options.strict) ? EXIT.failed : EXIT.fine;
}
