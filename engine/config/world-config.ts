import { ANSWER } from "../answers/answer.ts";
import { field, type ValueOf } from "../fields/index.ts";
import { YamlFile } from "../input/yaml.ts";
import type { WorldFiles } from "../scripts/files.ts";
import { EXPANSIONS } from "./expansions.ts";
import { LIMITS } from "./limits.ts";

export const WORLD_FILE = "world.yaml";

export const WORLD_CONFIG = field.section("world.yaml", {
  limits: LIMITS,
  expansion: field.oneOf("The game's latest expansion.", ["all", ...EXPANSIONS]).optional("all"),
  content_flags: field.list("The content flags that start out on.", field.text()).optional([]),
  answers: field.list("Standing answers to asked functions.", ANSWER).optional([]),
  signal_interval: field.duration("The least time between two signals to one NPC.").optional(0),
});

export type WorldConfig = ValueOf<typeof WORLD_CONFIG>;

export function readWorldConfig(files: WorldFiles): WorldConfig {
  const file = files.find(WORLD_FILE, [""]);
  return file === undefined ? WORLD_CONFIG.read(undefined) : new YamlFile(files.read(file), file).read(WORLD_CONFIG);
}
