import { ScriptLibrary, type WorldFiles } from "../compiler/index.ts";
import { translatorFor } from "../translators/in-place/index.ts";

/** A world's scripts, with a translator if they are an EQEmu folder's. */
export function openLibrary(files: WorldFiles, withCoverage: boolean = false): ScriptLibrary {
  return new ScriptLibrary(files, withCoverage, translatorFor);
}
