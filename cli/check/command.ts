import { Command } from "commander";
import { lazily, type SharedOptions } from "../command.ts";

export interface CheckOptions extends SharedOptions {
  readonly quiet?: boolean;
  readonly strict?: boolean;
  readonly ignore?: readonly string[];
  readonly explain?: string;
  readonly watch?: boolean;
}

export const checkCommand: Command = new Command("check")
  .description("find mistakes in scripts and YAML without running them")
  .argument("[paths...]", "report only on these files and folders")
  .option("--quiet", "show errors only")
  .option("--strict", "fail on warnings too")
  .option("--ignore <codes>", "leave out these codes, separated by commas", (list: string, earlier: string[] = []) => [
    ...earlier,
    ...list.split(",").map((code) => code.trim()),
  ])
  .option("--explain <code>", "describe a code, with examples")
  .option("--watch", "check again on every save")
  .action(lazily(() => import("./run.ts")));
