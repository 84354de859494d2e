import { Command } from "commander";
import { dbOption, lazily, type SharedOptions, seedOption, traceOption } from "../command.ts";

export interface ReplayOptions extends SharedOptions {
  readonly seed?: number;
  readonly db?: string;
  readonly expect?: string;
  readonly trace?: boolean;
  readonly profile?: boolean;
}

export const replayCommand: Command = new Command("replay")
  .description("play an event log through the world's scripts")
  .argument("<log>", "JSON Lines or a YAML list; - is standard input")
  .addOption(seedOption())
  .addOption(dbOption())
  .option("--expect <transcript>", "compare with a saved transcript, in text or JSON, and fail if it differs")
  .addOption(traceOption())
  .option("--profile", "show the fuel that each handler used")
  .action(lazily(() => import("./run.ts")));
