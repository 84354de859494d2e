import { Command } from "commander";
import { lazily, type SharedOptions } from "../command.ts";
import { type FindingOptions, withFindingOptions } from "../finding-options.ts";

export interface CheckOptions extends SharedOptions, FindingOptions {
  readonly doubtful?: boolean;
  readonly fold?: boolean;
  readonly fix?: boolean;
  readonly quiet?: boolean;
  readonly strict?: boolean;
  readonly ignore?: readonly string[];
  readonly explain?: string;
  readonly watch?: boolean;
}

export const checkCommand: Command = withFindingOptions(new Command("check"))
  .description("find mistakes in scripts and YAML without running them")
  .argument("[paths...]", "report only on these files and folders")
  .option("--quiet", "show errors only")
  .option("--strict", "fail on warnings too")
  .option("--doubtful", "also show what is often meant")
  .option("--no-fold", "show every repeat of a cause")
  .option("--fix", "make the repairs that are certain")
  .option("--ignore <codes>", "leave out these codes, separated by commas", (list: string, earlier: string[] = []) => [
    ...earlier,
    ...list.split(",").map((code) => code.trim()),
  ])
  .option("--explain <code>", "describe a code, with examples")
  .option("--watch", "check again on every save")
  .action(lazily(() => import("./run.ts")));
