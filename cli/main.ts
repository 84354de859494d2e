import { setFlagsFromString } from "node:v8";
import { Command, CommanderError } from "commander";
import { InputError } from "../engine/base/input/index.ts";
import manifest from "../package.json" with { type: "json" };
import { backupCommand, restoreCommand } from "./backup/command.ts";
import { checkCommand } from "./check/command.ts";
import { EXIT } from "./command.ts";
import { devCommand } from "./dev/command.ts";
import { exploreCommand } from "./explore/command.ts";
import { importCommand } from "./import/command.ts";
import { importDataCommand } from "./import-data/command.ts";
import { initCommand } from "./init/command.ts";
import { replayCommand } from "./replay/command.ts";
import { schemaCommand } from "./schema/command.ts";
import { serveCommand } from "./serve/command.ts";
import { reportInputError } from "./terminal/index.ts";
import { testCommand } from "./test/command.ts";

/** In the order of the help page. */
const COMMANDS: readonly Command[] = [
  initCommand,
  devCommand,
  checkCommand,
  testCommand,
  replayCommand,
  exploreCommand,
  importCommand,
  importDataCommand,
  serveCommand,
  schemaCommand,
  backupCommand,
  restoreCommand,
  // One a line.
];

/**
 * Node does not exit while V8 is optimising QuickJS, which by default begins after a few calls and outlasts a short run.
 * Each zone counts its calls alone, so a server with many would wait too long.
 */
function optimiseLater(_program: Command, command: Command): void {
  if (command !== serveCommand) setFlagsFromString("--wasm-tiering-budget=30000000");
}

const program = new Command("questhost")
  .description(manifest.description)
  .version(manifest.version)
  .option("--world <dir>", "the world's folder", ".")
  .option("--json", "print one JSON object a line, for programs")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("Add --help to see the usage.")
  .hook("preAction", optimiseLater)
  .exitOverride();

for (const command of COMMANDS) program.addCommand(command.copyInheritedSettings(program));

// A reader that has seen enough, such as `head`, is not a failure.
process.stdout.on("error", (error: NodeJS.ErrnoException): void => {
  if (error.code === "EPIPE") process.exit();
  reportInputError(new InputError(`The output cannot be written: ${error.message}`));
  process.exit(EXIT.unusableInput);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) reportInputError(error);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.unusableInput;
}
