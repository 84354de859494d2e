import { relative, resolve, sep } from "node:path";
import { formatPlace, InputError, type Place } from "../engine/base/input/index.ts";
import type { WorldFiles } from "../engine/compiler/index.ts";

/** Accepts the world's files that are, or are in, a path given from the current folder or the world's. None means all. */
export function pathFilter({ root = "." }: WorldFiles, paths: readonly string[]): (file: string) => boolean {
  const inWorld = paths
    .flatMap((path) => [resolve(path), resolve(root, path)])
    .map((absolute) => relative(root, absolute).split(sep).join("/"));
  return (file) => paths.length === 0 || inWorld.some((path) => path === "" || `${file}/`.startsWith(`${path}/`));
}

export function isUnder(files: WorldFiles, file: string, path: string): boolean {
  return pathFilter(files, [path])(file);
}

/** For a command that has nothing to work on. `clue` is something that was found instead. */
export function noScripts(world: string, clue?: Place & { readonly text: string }): InputError {
  const lookedFor = `There are no scripts here. Looked for .js, .ts and .tsx files in zones/<zone>/, global/ and scripts/, and for EQEmu's .pl and .lua files in <zone>/, global/ and quests/<zone>/.`;
  const advice = clue
    ? `${formatPlace(clue)}: ${clue.text}`
    : 'Name a world with --world, or start one with "questhost init".';
  return new InputError(`${lookedFor} ${advice}`, { file: world });
}
