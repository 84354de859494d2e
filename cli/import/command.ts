import { Command } from "commander";
import { lazily, type SharedOptions } from "../command.ts";

export interface ImportOptions extends SharedOptions {
  readonly out: string;
  readonly force?: boolean;
}

export const importCommand: Command = new Command("import")
  .description("convert an EQEmu quests folder, Perl and Lua, into a world")
  .argument("<dir>", "the quests folder; it is only read")
  .requiredOption("--out <world>", "the folder to write the world to")
  .option("--force", "overwrite files that the world has already")
  .action(lazily(() => import("./run.ts")));
