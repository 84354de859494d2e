import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { HandInRules } from "../protocol/config/hand-in-rules.ts";
import { LUA_MODULES, PLUGINS } from "./layout.ts";

/** A setting of world.yaml in which a folder's quests rely on EQEmu doing otherwise than questhost's default. */
export interface Setting<Value = number | string | boolean> {
  readonly name: string;
  readonly value: Value;
  readonly why: string;
}

/** Today's EQEmu refuses to start unless both kinds of helper have this word. No earlier EQEmu had the function. */
const MARK = "CheckHandin";
/** The word as single bytes, and in UTF-16 of either byte order. */
const SPELLINGS = [MARK, [...MARK].join("\0")];

/** The settings that the quests of a folder expect, each with its reason. */
export function settingsFor(folder: string): Setting[] {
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
export function handInRulesFor(folder: string): Setting<HandInRules> {
  const kinds = [PLUGINS, LUA_MODULES].map((name) => ({ name, files: helpersIn(folder, name) }));
  const names = (some: typeof kinds, joint: string): string => some.map(({ name }) => name).join(joint);
  const present = kinds.filter(({ files }) => files.length > 0);
  const unmarked = present.filter(({ files }) => !files.some(hasMark));
  const absent = kinds.filter((kind) => !present.includes(kind));
  const lack = absent.length > 0 ? [`there is no ${names(absent, " or ")}, so questhost's own checks stand in`] : [];
  const setting = (value: HandInRules, ...found: string[]): Setting<HandInRules> => ({
    name: "hand_in_rules",
    value,
    why: [...found, ...lack].join("; "),
  });
  if (unmarked.length > 0) return setting("eqemu_legacy", `no file of ${names(unmarked, " or ")} mentions ${MARK}`);
  return present.length > 0 ? setting("eqemu", `${MARK} is used in ${names(present, " and ")}`) : setting("eqemu");
}

/** A server keeps its helpers in its quests folder or beside it. Like EQEmu, this looks into no subfolder. */
function helpersIn(folder: string, name: string): string[] {
  const [inside, full] = [filesOf(join(folder, name)), resolve(folder)];
  return inside.length === 0 && basename(full).toLowerCase() === "quests" ? filesOf(join(dirname(full), name)) : inside;
}

// What cannot be read is reported when it is converted, and tells nothing here.

function filesOf(folder: string): string[] {
  try {
    const paths = readdirSync(folder).flatMap((name) => (name.startsWith(".") ? [] : join(folder, name)));
    return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  } catch {
    return [];
  }
}

function hasMark(path: string): boolean {
  try {
    const bytes = readFileSync(path);
    return SPELLINGS.some((spelling) => bytes.includes(spelling));
  } catch {
    return false;
  }
}
