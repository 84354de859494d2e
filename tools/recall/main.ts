// `npm run recall -- <git repository>`: which of a history's fixes would the tools have asked for?

import { readFileSync } from "node:fs";
import { Command } from "commander";
import { printable } from "../../cli/terminal/index.ts";
import { messageOf } from "../../engine/base/input/index.ts";
import { History } from "./history.ts";
import { judge, type Outcome } from "./judge.ts";

interface Options {
  readonly seed: string;
  readonly count: string;
  readonly except?: string;
  readonly explore?: boolean;
  readonly json?: boolean;
}

const SHORT_COMMIT = 7;

function describe({ commit, file, subject, changes, removed }: Outcome): string {
  const heading = `${removed.length > 0 ? "found " : "missed"} ${commit.slice(0, SHORT_COMMIT)} ${file}: ${subject}`;
  const details = removed.length > 0 ? removed.map(({ line, code, text }) => `${line} ${code}: ${text}`) : changes;
  return [heading, ...details.map((line) => `    ${line.replace(/\s+/g, " ")}`)].map(printable).join("\n");
}

function recall(repository: string, options: Options): void {
  const count = Number(options.count);
  if (!Number.isInteger(count) || count < 1) throw new Error("--count must be a whole number above 0.");
  const history = new History(repository);
  const known = new Set(options.except && readFileSync(options.except, "utf8").match(/\b[0-9a-f]{7}/g));
  let [drawn, found] = [0, 0];
  for (const fix of history.fixes(options.seed)) {
    if (known.has(fix.commit.slice(0, SHORT_COMMIT))) continue;
    const outcome = judge(history, fix, options.explore ?? false);
    console.log(options.json ? JSON.stringify(outcome) : describe(outcome));
    if (outcome.removed.length > 0) found++;
    if (++drawn === count) break;
  }
  console.error(
    `${found} of ${drawn} fixes remove a finding. Many others change only wording or balance: read the misses.`,
  );
}

try {
  new Command("npm run recall --")
    .argument("<repository>", "a git clone of a quests folder")
    .option("--seed <text>", "decides which fixes are drawn", "1")
    .option("--count <number>", "how many to draw", "100")
    .option("--except <file>", "leave out the commits that this file names, such as an earlier run's output")
    .option("--explore", "also run explore where check misses")
    .option("--json", "one fix a line")
    .action(recall)
    .parse();
} catch (error) {
  console.error(printable(messageOf(error)));
  process.exitCode = 2;
}
