import { relative, resolve, sep } from "node:path";
import { formatPlace, InputError, type Place } from "../engine/base/input/index.ts";
import type { WorldFiles } from "../engine/compiler/index.ts";

/** Whether a file of the world is, or is in, a path given from the current folder or from the world's. */
export function isUnder({ root = "." }: WorldFiles, file: string, path: string): boolean {
  return [resolve(path), resolve(root, path)].some((absolute) => {
    const inWorld = relative(root, absolute).split(sep).join("/");
    return inWorld === "" || `${file}/`.startsWith(`${inWorld}/`);
  });
}

/** For a command that has nothing to work on. `clue` is something that was found instead. */
export function noScripts(world: string, clue?: Place & { readonly text: string }): InputError {
  const lookedFor = `There are no scripts here. Looked for .js, .ts and .tsx files in zones/<zone>/, global/ and scripts/, and for EQEmu's .pl and .lua files in <zone>/, global/ and quests/<zone>/.`;
  const advice = clue
    ? `${formatPlace(clue)}: ${clue.text}`
    : 'Name a world with --world, or start one with "questhost init".';
  return new InputError(`${lookedFor} ${advice}`, { file: world });
}
