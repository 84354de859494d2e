import { Command } from "commander";
import { lazily } from "../command.ts";

class ImportDataCommand extends Command {
  /** Commander would repeat the option, and `-p` or `--password=` has a password in it. */
  unknownOption(): void {
    this.error("error: import-data takes only --world and --json. A password goes in the URL, or in MYSQL_PWD.");
  }
}

export const importDataCommand: Command = new ImportDataCommand("import-data")
  .description("read an EQEmu content database into the world's game-data.db")
  .argument("<source>", "a .sql, .sql.gz or .zip dump, a folder of dumps, or mysql://user:password@host/database")
  .action(lazily(() => import("./run.ts")));
