// A server's Lua modules add to EQEmu's classes and to `eq`. Without the modules, what they add only looks unknown.

import { InputError } from "../../base/input/index.ts";
import { LUA_MODULES_FOLDER, type WorldFiles } from "../../compiler/index.ts";
import { UNKNOWN_FUNCTION, UNKNOWN_METHOD } from "./diagnostics/index.ts";
import type { Finding } from "./finding.ts";

const WHY =
  " The modules that global/script_init loads are missing, and may add it: put lua_modules/ in or beside the quests.";

/** Whether the start-up script, or its conversion, loads Lua modules that the world does not have. */
export function lacksLuaModules(files: WorldFiles): boolean {
  const { layout } = files;
  const startUp = files.find("global/script_init", [layout.isEqemu ? ".lua" : ".js"]);
  if (startUp === undefined) return false;
  try {
    const text = files.read(startUp);
    if (!layout.isEqemu) return text.includes("the missing module");
    return /\brequire\b/.test(text) && files.scriptsIn(layout.helperFolder(LUA_MODULES_FOLDER)).length === 0;
  } catch (error) {
    // It is reported when the script itself is checked.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** For a world that lacks its Lua modules. */
export function allowingForModules(found: Finding): Finding {
  const { code, file } = found;
  const mayBeAdded =
    code === UNKNOWN_METHOD.code ? !/\.pl$/i.test(file) : code === UNKNOWN_FUNCTION.code && /\.lua$/i.test(file);
  if (!mayBeAdded) return found;
  return { ...found, severity: "warning", text: found.text.replace(/ If your game has it.*/, "") + WHY };
}
