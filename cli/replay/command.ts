import { Command, Option } from "commander";
import { dbOption, lazily, type SharedOptions, seedOption, traceOption } from "../command.ts";

export interface ReplayOptions extends SharedOptions {
  readonly seed?: number;
  readonly db?: string;
  readonly expect?: string;
  readonly watch?: boolean;
  readonly trace?: boolean;
  readonly profile?: boolean;
}

export const replayCommand: Command = new Command("replay")
  .description("play an event log through the world's scripts")
  .argument("<log>", "JSON Lines or a YAML list; - is standard input")
  .addOption(seedOption())
  .addOption(dbOption())
  .option("--expect <transcript>", "compare with a saved transcript, in text or JSON, and fail if it differs")
  .addOption(new Option("--watch", "play again on every save, and show what changed").conflicts(["db", "profile"]))
  .addOption(traceOption())
  .option("--profile", "show the fuel that each handler used")
  .action(lazily(() => import("./run.ts")));
