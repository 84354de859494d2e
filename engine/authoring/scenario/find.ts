import { isVisible, SCENARIO_FILE, type WorldFiles } from "../../compiler/index.ts";

/** A folder with one of these is a world of its own, with its own tests. */
const WORLD_MARKS = ["world.yaml", "zones"];

/** Every `*.test.yaml` of a world, sorted. */
export function findScenarioFiles(files: WorldFiles, folder: string = ""): string[] {
  const names = files.list(folder).filter(isVisible);
  if (folder !== "" && names.some((name) => WORLD_MARKS.includes(name))) return [];
  return names.flatMap((name) => {
    const path = folder === "" ? name : `${folder}/${name}`;
    if (SCENARIO_FILE.test(name)) return [path];
    return /\.[a-z]{1,5}$/i.test(name) ? [] : findScenarioFiles(files, path);
  });
}
