import { type Command, Option } from "commander";

export interface FindingOptions {
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly format?: "sarif" | "github";
}

/** Adds the options that `findings.ts` acts on. */
export function withFindingOptions(command: Command): Command {
  return command
    .option("--baseline <file>", "leave out the findings that this file holds")
    .option("--write-baseline <file>", "save today's findings as known")
    .addOption(new Option("--format <format>", "write findings for CI").choices(["sarif", "github"]));
}
