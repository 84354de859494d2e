import { Command, InvalidArgumentError } from "commander";
import { lazily, type SharedOptions, seedOption, wholeNumber } from "../command.ts";
import { type FindingOptions, withFindingOptions } from "../finding-options.ts";

export interface ExploreOptions extends SharedOptions, FindingOptions {
  readonly seed?: number;
  readonly steps?: number;
  readonly workers?: number;
  readonly strict?: boolean;
  readonly doubtful?: boolean;
  readonly fold?: boolean;
  readonly coverage?: boolean;
  readonly graph?: string;
  readonly logs?: string;
  readonly save?: string;
  readonly to?: string;
}

const MOST_WORKERS = 64;

function upTo(most: number): (text: string) => number {
  return (text: string): number => {
    const number = wholeNumber(text);
    if (number >= 1 && number <= most) return number;
    throw new InvalidArgumentError(most === Infinity ? "It must be 1 or more." : `It must be from 1 to ${most}.`);
  };
}

export const exploreCommand: Command = withFindingOptions(new Command("explore"))
  .description("play the quests by itself, and report what goes wrong")
  .argument("[targets...]", "zones, folders or scripts to explore (default: the whole world)")
  .addOption(seedOption())
  .option(
    "--steps <number>",
    "the most steps for a script of ordinary length (default: 2000; over 1,000 scripts, 800)",
    upTo(Infinity),
  )
  .option("--workers <number>", "threads to use (default: one for each core)", upTo(MOST_WORKERS))
  .option("--strict", "fail on warnings too")
  .option("--doubtful", "report also what an author may well have meant, such as a quest's first item")
  .option("--no-fold", "list every repeat of a cause")
  .option("--coverage", "list the lines that were never reached, for every script")
  .option("--graph <file>", "write each quest as a Mermaid graph, in a Markdown file")
  .option("--logs <dir>", "write each finding's log, for replay")
  .option("--save <dir>", "write each finding, or the path of --to, as a scenario test")
  .option("--to <file:line>", "find the shortest path to a line, in place of looking for mistakes")
  .action(lazily(() => import("./run.ts")));
