// `npm run differential -- <quests folder>`: runs each original beside its conversion and compares what they do.

import { writeFileSync } from "node:fs";
import { Command } from "commander";
import { wholeNumber } from "../../cli/command.ts";
import { printable, reportInputError } from "../../cli/terminal/index.ts";
import { InputError } from "../../engine/base/input/index.ts";
import { languageOf } from "../../engine/translators/layout.ts";
import { printTable } from "../bench/measure.ts";
import type { Comparison } from "./compare.ts";
import { compareHandIns } from "./hand-ins/compare.ts";
import { showTrade, summariseTrades } from "./hand-ins/report.ts";
import { LANGUAGES } from "./languages.ts";
import { compareFolder, DEFAULT_ROUNDS } from "./runner.ts";

const LONGEST_LINE = 220;
const PARTS = ["events", "hand-ins"];

const program = new Command("differential")
  .argument("<dir>", "an EQEmu quests folder")
  .option("--world <dir>", "a world already imported from it (default: import it now)")
  .option("--language <name>", "only lua or only perl")
  .option("--only <pattern>", "only the files whose paths match")
  .option("--every <number>", "only every so many files", wholeNumber, 1)
  .option("--rounds <number>", "times that each event is fired, with other answers", wholeNumber, DEFAULT_ROUNDS)
  .option("--part <name>", "only events or only hand-ins")
  .option(
    "--helpers <dir>",
    "for hand-ins, the folder that holds plugins/ and lua_modules/, if the quests folder lacks them",
  )
  .option("--report <file>", "write every difference, as a JSON line for each script")
  .parse();
const { world, language, only = "", every, rounds, report, part, helpers } = program.opts();

function showFirstDifference({ source, runs, differences, loadError }: Comparison): void {
  if (loadError) console.log(printable(`${source} does not load: ${loadError}`).slice(0, LONGEST_LINE));
  if (differences.length === 0) return;
  const { run, original, converted } = differences[0]!;
  const lines = [
    `${source}: ${differences.length} of ${runs} runs differ, first ${run}`,
    `  - ${original}`,
    `  + ${converted}`,
  ];
  for (const line of lines) console.log(printable(line).slice(0, LONGEST_LINE));
}

function figures(comparisons: readonly Comparison[]): (string | number)[] {
  const sum = (of: (each: Comparison) => number): number => comparisons.reduce((total, each) => total + of(each), 0);
  const share = (part: number, whole: number): string => `${part} (${((100 * part) / (whole || 1)).toFixed(2)}%)`;
  const runs = sum((each) => each.runs);
  return [
    comparisons.length,
    sum((each) => Number(each.loadError !== undefined)),
    share(
      sum((each) => Number(!each.leftOut)),
      comparisons.length,
    ),
    runs,
    share(runs - sum((each) => each.differences.length), runs),
    sum((each) => each.acting),
    sum((each) => each.bothFail.length),
    sum((each) => Number(each.differences.length > 0)),
    share(
      sum((each) => each.reached),
      sum((each) => each.lines),
    ),
  ];
}

function summarise(comparisons: readonly Comparison[], names: readonly string[]): void {
  const groups = names.map((name) => comparisons.filter(({ source }) => languageOf(source) === name));
  printTable("Originals against their conversions", [
    [
      "",
      "Files",
      "Do not load",
      "Compared",
      "Runs",
      "Agree",
      "With commands",
      "Both fail",
      "Files that differ",
      "Lines reached",
    ],
    ...groups.map((group, index) => [names[index]!, ...figures(group)]),
    ["all", ...figures(comparisons)],
  ]);
  const reason = ({ leftOut }: Comparison): string | undefined => leftOut?.replace(/:.*/s, "");
  const reasons = [...new Set(comparisons.flatMap((each) => reason(each) ?? []))];
  const counts = (why: string): number[] => groups.map((group) => group.filter((each) => reason(each) === why).length);
  if (reasons.length > 0)
    printTable("Left out", [["Because", ...names], ...reasons.map((why) => [why, ...counts(why)])]);
}

try {
  const languages = LANGUAGES.filter(({ name }) => name === (language ?? name));
  if (languages.length === 0) throw new InputError(`There is no language "${language}". Give lua or perl.`);
  const wanted = (path: string, index: number): boolean => index % every === 0 && new RegExp(only).test(path);
  if (part !== undefined && !PARTS.includes(part))
    throw new InputError(`There is no part "${part}". Give ${PARTS.join(" or ")}.`);
  const [folder, names] = [program.args[0]!, languages.map(({ name }) => name)];
  const options = { world, wanted, rounds, onFile: showFirstDifference };
  const comparisons = part === "hand-ins" ? [] : await compareFolder(folder, languages, options);
  if (part !== "hand-ins") summarise(comparisons, names);
  const trades =
    part === "events" ? [] : await compareHandIns(folder, { languages: names, helpers, wanted, onTrade: showTrade });
  if (part !== "events") summariseTrades(trades, names);
  const differing = trades.filter(({ verdict }) => verdict === "differs");
  if (report)
    writeFileSync(
      report,
      [...comparisons, ...trades.filter(({ verdict }) => verdict !== "agrees")]
        .map((each) => `${JSON.stringify(each)}\n`)
        .join(""),
    );
  process.exitCode = Number(
    differing.length > 0 || comparisons.some(({ differences, loadError }) => differences.length > 0 || loadError),
  );
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  reportInputError(error);
  process.exitCode = 2;
}
