import { InputError } from "../base/input/index.ts";
import type { HandInRules } from "../protocol/config/hand-in-rules.ts";
import type { WorldFiles } from "./files.ts";
import { isTranslatedFile, LUA_MODULES_FOLDER, PLUGINS_FOLDER } from "./layout.ts";

/** A setting of world.yaml in which a folder's quests rely on EQEmu doing otherwise than questhost's default. */
export interface Setting<Value = number | string | boolean> {
  readonly name: string;
  readonly value: Value;
  readonly why: string;
}

/** Today's EQEmu refuses to start unless both kinds of helper have this word. No earlier EQEmu had the function. */
const MARK = "CheckHandin";

/** The settings that the quests of a folder expect, each with its reason. */
export function settingsFor(folder: WorldFiles): Setting[] {
  return [
    { name: "signal_interval", value: 500, why: "milliseconds between one NPC's signals, as in EQEmu" },
    { name: "gifts_are_returns", value: true, why: "giving an item that is still on offer hands it back" },
    {
      name: "return_remark",
      value: "I have no need for this {name}, you can have it back.",
      why: "said as leftovers return",
    },
    handInRulesFor(folder),
  ];
}

/** The rules of the EQEmu that the folder's helpers were written for. */
export function handInRulesFor(folder: WorldFiles): Setting<HandInRules> {
  const kinds = [PLUGINS_FOLDER, LUA_MODULES_FOLDER].map((name) => ({
    name: `${name}/`,
    files: helpersIn(folder, name),
  }));
  const names = (some: typeof kinds, joint: string): string => some.map(({ name }) => name).join(joint);
  const present = kinds.filter(({ files }) => files.length > 0);
  const unmarked = present.filter(({ files }) => !files.some((file) => hasMark(folder, file)));
  const absent = kinds.filter((kind) => !present.includes(kind));
  const lack =
    absent.length > 0
      ? [`there is no ${names(absent, " or ")}, so questhost's own check stands in for any helper from there`]
      : [];
  const setting = (value: HandInRules, ...found: string[]): Setting<HandInRules> => ({
    name: "hand_in_rules",
    value,
    why: [...found, ...lack].join("; "),
  });
  if (unmarked.length > 0) return setting("eqemu_legacy", `no file of ${names(unmarked, " or ")} mentions ${MARK}`);
  return present.length > 0 ? setting("eqemu", `${MARK} is used in ${names(present, " and ")}`) : setting("eqemu");
}

/** Like EQEmu, this looks into no subfolder. */
function helpersIn(files: WorldFiles, name: string): string[] {
  const folder = files.find(files.layout.helperFolder(name), [""]);
  return folder === undefined
    ? []
    : files.list(folder).flatMap((file) => (isTranslatedFile(file) ? `${folder}/${file}` : []));
}

function hasMark(files: WorldFiles, file: string): boolean {
  try {
    return files.read(file).includes(MARK);
  } catch (error) {
    // What cannot be read is reported when it is translated, and tells nothing here.
    if (error instanceof InputError) return false;
    throw error;
  }
}
