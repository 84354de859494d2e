import { Command } from "commander";
import { lazily, type SharedOptions, seedOption, traceOption } from "../command.ts";

export interface TestOptions extends SharedOptions {
  readonly name?: string;
  readonly seed?: number;
  readonly watch?: boolean;
  readonly junit?: string;
  readonly coverage?: boolean;
  readonly lcov?: string;
  readonly trace?: boolean;
}

export const testCommand: Command = new Command("test")
  .description("run the world's *.test.yaml scenarios, each in a fresh world")
  .argument("[filters...]", "run only scenarios whose file or name contains one of these")
  .option("-t, --name <text>", "run only scenarios whose name contains this")
  .option("--watch", "run again on every save")
  .option("--junit <file>", "write a JUnit XML report")
  .option("--coverage", "show which lines of the scripts ran, and write coverage/lcov.info")
  .option("--lcov <file>", "as --coverage, with the lcov report in this file")
  .addOption(seedOption())
  .addOption(traceOption())
  .action(lazily(() => import("./run.ts")));
