import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  assetFiles,
  EQEMU_TSCONFIG,
  gameFiles,
  TSCONFIG,
  TYPES_FOLDER,
  typeFiles,
} from "../../engine/api/typings/index.ts";
import { readText } from "../../engine/base/input/index.ts";
import { WorldFiles, worldRoot } from "../../engine/compiler/index.ts";
import type { Names } from "../../engine/core/game/index.ts";
import { readNames } from "../../engine/host/index.ts";
import { EXIT, type ExitStatus, type SharedOptions } from "../command.ts";
import { colorsFor, print, printAside, printable } from "../terminal/index.ts";
import { writeText } from "../write-file.ts";
import { SETTINGS_FILE, wireSchemas, writeSchemas } from "./schemas.ts";

const WORLD_MARKS = ["world.yaml", "zones", "global"];
const TSCONFIG_FILE = "tsconfig.json";

function starterFiles(): [string, string][] {
  // npm leaves a file called .gitignore out of a package.
  return Array.from(assetFiles("starter"), ([file, text]) => [file === "gitignore" ? ".gitignore" : file, text]);
}

function refreshTypes(folder: string, names: Names): void {
  rmSync(join(folder, TYPES_FOLDER, "questhost"), { recursive: true, force: true });
  for (const [file, text] of typeFiles()) writeText(join(folder, file), text);
  for (const [file, text] of gameFiles(names)) {
    if (text === undefined) rmSync(join(folder, file), { force: true });
    else writeText(join(folder, file), text);
  }
}

function nextSteps(folder: string): string {
  const path = /^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder);
  return `
Next:
${folder === "." ? "" : `  cd ${printable(path)}\n`}  questhost dev       play, with scripts reloaded as you save them; try "hail innkeeper"
  questhost check     find mistakes without running
  questhost explore   let the host play the quests and look for bugs
  questhost test      run the scenarios in tests/`;
}

export function run({ world, json }: SharedOptions, dir: string | undefined): ExitStatus {
  const folder = worldRoot(dir ?? world);
  const { dim, green } = colorsFor(process.stdout);
  const report = (action: "wrote" | "kept", file: string): void =>
    print(json ? JSON.stringify({ file, action }) : `  ${action === "wrote" ? green(action) : dim("kept ")} ${file}`);
  const isEqemu = existsSync(folder) && new WorldFiles(folder).layout.isEqemu;
  const isNew = !isEqemu && !WORLD_MARKS.some((name) => existsSync(join(folder, name)));
  const files = new Map(isNew ? starterFiles() : []).set(
    TSCONFIG_FILE,
    `${JSON.stringify(isEqemu ? EQEMU_TSCONFIG : TSCONFIG, null, 2)}\n`,
  );
  for (const [file, text] of files) {
    const isThere = existsSync(join(folder, file));
    if (!isThere) writeText(join(folder, file), text);
    report(isThere ? "kept" : "wrote", file);
  }
  const names = readNames(new WorldFiles(folder));
  refreshTypes(folder, names);
  writeSchemas(folder, names);
  report("wrote", `${TYPES_FOLDER}/`);
  report(wireSchemas(folder) ? "wrote" : "kept", SETTINGS_FILE);
  if (!readText(join(folder, TSCONFIG_FILE)).includes("questhost/*")) {
    printAside(`Your ${TSCONFIG_FILE} does not use the types. Move it aside and run init again to see what it needs.`);
  }
  if (!json) print(isNew ? nextSteps(folder) : "\nThis is already a world, so only its editor types were written.");
  return EXIT.fine;
}
