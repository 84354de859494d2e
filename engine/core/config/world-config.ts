import { Field, field, isMapping, readAt, type ValueOf } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { YamlFile } from "../../base/input/yaml.ts";
import { settingsFor } from "../../compiler/eqemu-settings.ts";
import type { WorldFiles } from "../../compiler/files.ts";
import { FACTION, ITEM_TYPE, NPC_TYPE } from "../../protocol/config/catalogue.ts";
import { itemTableField, tableField } from "../../protocol/config/common.ts";
import { EXPANSIONS } from "../../protocol/config/expansions.ts";
import { HAND_IN_RULES } from "../../protocol/config/hand-in-rules.ts";
import { LIMITS } from "../../protocol/config/limits.ts";
import { SIMULATE } from "../../protocol/config/simulation.ts";
import { SPELL_TYPE } from "../../protocol/config/spells.ts";
import { TASK } from "../../protocol/config/tasks.ts";
import { ANSWER } from "../answers/answer.ts";
import { GAME } from "../game/declarations.ts";
import { builtInNames, declaresNothing, type Names, namesFrom, withNames } from "../game/names.ts";
import { gameDataOf } from "./game-data/open.ts";
import { settingsOf } from "./game-data/settings.ts";

export const WORLD_FILE = "world.yaml";

export const WORLD_CONFIG = field.section("world.yaml", {
  limits: LIMITS,
  game: GAME,
  simulate: SIMULATE,
  expansion: field.oneOf("The game's latest expansion.", ["all", ...EXPANSIONS]).optional("all"),
  content_flags: field.list("The content flags that start out on.", field.text()).optional([]),
  answers: field.list("Standing answers to asked functions.", ANSWER).optional([]),
  signal_interval: field.duration("The least time between two signals to one NPC.").optional(0),
  unload_after: field
    .duration("How long a zone with no players goes on running. Default: for ever.")
    .where((span) => span > 0, "above 0")
    .optional(),
  hand_in_rules: field.oneOf("Who decides what goes back after a hand-in.", HAND_IN_RULES).optional("questhost"),
  return_remark: field.text("What an NPC says as it hands goods back; {name} is the player.").optional(""),
  gifts_are_returns: field.boolean("Whether giving what is still on offer counts as handing it back.").optional(false),
  max_level: field.integer("The highest level that experience leads to.", { min: 1, max: 1000 }).optional(65),
  corpse_decay: field.duration("How long a corpse lies.").optional(450_000),
  game_minute: field
    .duration("How long a minute of the game's day takes.")
    .where((span) => span > 0, "above 0")
    .optional(3000),
  start_hour: field.integer("The game's hour at time 0.", { min: 0, max: 23 }).optional(8),
  npc_types: tableField("NPC types, by id.", NPC_TYPE),
  items: itemTableField("Items, by id: a number, or a text such as `farm:wheat`.", ITEM_TYPE, 0),
  factions: tableField("Factions, by id.", FACTION),
  spells: tableField("The spells that the host carries out, by id.", SPELL_TYPE),
  tasks: tableField("Tasks, by id.", TASK),
});

export type WorldConfig = ValueOf<typeof WORLD_CONFIG>;

const DECLARED = new Field({
  ...GAME,
  isOptional: false,
  convert(given: unknown): Names | undefined {
    const declared = GAME.read(given);
    return declaresNothing(declared) ? undefined : namesFrom(declared);
  },
});

/** Reads only `game` of a whole world.yaml. */
const OWN_NAMES: Field<Names | undefined> = new Field({
  ...field.data(),
  convert(given: unknown): Names | undefined {
    const [key, declared] = Object.entries(isMapping(given) ? given : {}).find(([name]) => /^game$/i.test(name)) ?? [];
    return key === undefined ? undefined : readAt(key, DECLARED, declared);
  },
});

/** What world.yaml leaves out is taken from the game data, the settings that an EQEmu folder relies on, and the defaults. */
export function readWorldConfig(files: WorldFiles): WorldConfig {
  const file = files.find(WORLD_FILE, [""]);
  const defaults = Object.fromEntries(
    (files.layout.isEqemu ? settingsFor(files) : []).map(({ name, value }) => [name, value]),
  );
  const data = gameDataOf(files);
  if (data) Object.assign(defaults, settingsOf(data));
  if (file === undefined) return WORLD_CONFIG.read(defaults);
  const yaml = new YamlFile(files.read(file), file);
  // Its `answers` may be to the functions that it declares.
  return withNames(yaml.read(OWN_NAMES), () => yaml.read(WORLD_CONFIG, defaults));
}

/** For a tool that runs no world. A world.yaml that cannot be read, which is reported elsewhere, declares nothing. */
export function readNames(files: WorldFiles): Names {
  try {
    const file = files.find(WORLD_FILE, [""]);
    const text = file === undefined ? "" : files.read(file);
    return (/\bgame\b/i.test(text) ? new YamlFile(text, file!).read(OWN_NAMES) : undefined) ?? builtInNames();
  } catch (error) {
    if (error instanceof InputError) return builtInNames();
    throw error;
  }
}
