import { statSync } from "node:fs";
import { InputError } from "../base/input/index.ts";
import { type FolderTranslator, ScriptLibrary, WorldFiles } from "../compiler/index.ts";

let inPlace: typeof import("../translators/in-place/index.ts") | undefined;

/** The translators would add a tenth to every start, so they are loaded apart, before an EQEmu folder is opened. */
export async function loadTranslators(): Promise<void> {
  inPlace ??= await import("../translators/in-place/index.ts");
}

export async function loadTranslatorsFor(world: string): Promise<void> {
  if (isEqemuFolder(world)) await loadTranslators();
}

export function translatorOf(files: WorldFiles): FolderTranslator | undefined {
  if (!files.layout.isEqemu) return undefined;
  if (!inPlace)
    throw new InputError("The world is now an EQEmu folder, and the translators are not loaded. Start again.");
  return inPlace.translatorFor(files);
}

/** A world's scripts, with a translator if they are an EQEmu folder's. */
export function openLibrary(files: WorldFiles, withCoverage: boolean = false): ScriptLibrary {
  return new ScriptLibrary(files, withCoverage, translatorOf);
}

function isEqemuFolder(world: string): boolean {
  return statSync(world, { throwIfNoEntry: false })?.isDirectory() === true && new WorldFiles(world).layout.isEqemu;
}
