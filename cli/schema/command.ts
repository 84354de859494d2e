import { Command } from "commander";
import { lazily } from "../command.ts";

export const schemaCommand: Command = new Command("schema")
  .description("print the JSON Schemas of the formats, with the world's own names")
  .argument("[name]", "lines, effects, world, zone or scenario (default: all, by name, in one object)")
  .action(lazily(() => import("./run.ts")));
