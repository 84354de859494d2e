import { Command } from "commander";
import { lazily } from "../command.ts";

export const initCommand: Command = new Command("init")
  .description("start a world with editor types; in an existing world, add or refresh only the types")
  .argument("[dir]", "the folder, which is made if need be (default: the world's)")
  .action(lazily(() => import("./run.ts")));
