import { Command, Option } from "commander";
import { dbOption, lazily, type SharedOptions, seedOption, traceOption, wholeNumber } from "../command.ts";

export interface DevOptions extends SharedOptions {
  readonly zone?: string;
  readonly player: string;
  readonly level?: number;
  readonly from?: string;
  readonly record?: string;
  readonly paused?: boolean;
  readonly seed?: number;
  readonly db?: string;
  readonly trace?: boolean;
  readonly web?: boolean;
  readonly port?: number;
}

export const devCommand: Command = new Command("dev")
  .description("play the world at a prompt, with scripts reloaded as you save them")
  .option("--web", "play in the studio, in a browser, instead")
  .addOption(
    new Option("--port <number>", "the studio's port (default: any free one)")
      .argParser(wholeNumber)
      .implies({ web: true }),
  )
  .option("--zone <name>", "where to start (default: the first zone)")
  .option("--player <name>", "who you are", "Aria")
  .option("--level <number>", "your level", wholeNumber)
  .option("--from <log>", "play this log first, and go on from its end")
  .option("--record <file>", "where to record the log (default: a new file in .questhost/logs)")
  .option("--paused", "start with the clock stopped")
  .addOption(seedOption())
  .addOption(dbOption())
  .addOption(traceOption())
  .action(lazily(() => import("./run.ts")));
