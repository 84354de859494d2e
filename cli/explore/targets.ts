import type { Site } from "../../engine/authoring/explore/index.ts";
import { didYouMean, InputError, quote } from "../../engine/base/input/index.ts";
import { type WorldFiles, zoneOfFile } from "../../engine/compiler/index.ts";
import { isUnder, noScripts } from "../world-paths.ts";

function stemOf(file: string): string {
  return file.replace(/^.*\/|\.\w+$/g, "");
}

/** A path from the current folder or the world's; failing that, a zone's name; failing that, a script's. */
function scriptsOf(files: WorldFiles, all: readonly string[], target: string): string[] {
  const wanted = target.toLowerCase().replaceAll(" ", "_");
  const ways = [
    (file: string): boolean => isUnder(files, file, target),
    (file: string): boolean => zoneOfFile(file).toLowerCase() === target.toLowerCase(),
    (file: string): boolean =>
      [stemOf(file), file.replace(/^.*\//, ""), file].some((name) => name.toLowerCase() === wanted),
  ];
  for (const fits of ways) if (all.some(fits)) return all.filter(fits);
  const hint = didYouMean(target, target.includes("/") ? all : [...files.zoneNames(), ...all.map(stemOf)]);
  throw new InputError(`The world has no zone, folder or script ${quote(target)}.${hint}`);
}

/** The scripts that targets name, in the world's order. With no target, all. */
export function chooseScripts(files: WorldFiles, world: string, targets: readonly string[]): string[] {
  const all = files.scripts();
  if (all.length === 0) throw noScripts(world);
  const chosen = new Set(targets.flatMap((target) => scriptsOf(files, all, target)));
  return targets.length === 0 ? all : all.filter((file) => chosen.has(file));
}

export function parseGoal(files: WorldFiles, text: string): Site {
  const [, target, line] = /^(.+):(\d+)$/.exec(text) ?? [];
  if (target === undefined)
    throw new InputError(`--to needs a script and a line, as in "Ferryman.js:12", not ${quote(text)}.`);
  const [file, other] = scriptsOf(files, files.scripts(), target);
  if (other !== undefined)
    throw new InputError(`${quote(target)} is more than one script. Give a path, such as ${quote(file!)}.`);
  return { file: file!, line: Number(line) };
}
