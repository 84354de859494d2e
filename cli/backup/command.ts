import { Command } from "commander";
import { lazily } from "../command.ts";

export const backupCommand: Command = new Command("backup")
  .description("copy a --db file safely, even while a host has it open")
  .argument("<db>", "the database")
  .argument("<copy>", "the file to write; it may replace an earlier backup")
  .action(lazily(async () => ({ run: (await import("./run.ts")).runBackup })));

export const restoreCommand: Command = new Command("restore")
  .description("check a backup and put it in place of a --db file, which is kept")
  .argument("<copy>", "the backup")
  .argument("<db>", "the database; no host may have it open")
  .action(lazily(async () => ({ run: (await import("./run.ts")).runRestore })));
