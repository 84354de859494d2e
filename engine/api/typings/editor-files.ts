import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { assetPath } from "../../base/assets.ts";
import { readText } from "../../base/input/index.ts";
import { builtInNames, type Names } from "../../core/game/index.ts";
import { gameDeclarations, gameReference } from "./game.ts";

export const TYPES_FOLDER = "types";
const GLOBALS_FILE = `${TYPES_FOLDER}/quest.d.ts`;

/** Untyped parameters pass, so that plain JavaScript does. A misspelt call does not. */
export const TSCONFIG: object = {
  compilerOptions: {
    target: "es2023",
    lib: ["es2023"],
    types: [],
    module: "preserve",
    moduleResolution: "bundler",
    moduleDetection: "force",
    allowImportingTsExtensions: true,
    isolatedModules: true,
    allowJs: true,
    checkJs: true,
    strict: true,
    noImplicitAny: false,
    skipLibCheck: true,
    noEmit: true,
    jsx: "react-jsx",
    jsxImportSource: "questhost/ui",
    paths: {
      "questhost/*": [`./${TYPES_FOLDER}/questhost/*`],
      "scripts/*": ["./scripts/*"],
      "global/*": ["./global/*"],
      "zones/*": ["./zones/*"],
    },
  },
  include: [TYPES_FOLDER, "scripts", "global", "zones"],
};

/** In a quests folder, JavaScript may stand in any zone's folder. */
export const EQEMU_TSCONFIG: object = { ...TSCONFIG, include: ["**/*"] };

/** The text of every file under a folder of the built assets, by its path there. */
export function assetFiles(folder: string): Map<string, string> {
  const root = assetPath(folder);
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name)).sort();
  return new Map(paths.map((path) => [relative(root, path).split(sep).join("/"), readFileSync(path, "utf8")]));
}

/** The declarations of the globals and of the `questhost/*` modules, by their paths in a world. */
export function typeFiles(): Map<string, string> {
  return new Map(Array.from(assetFiles(TYPES_FOLDER), ([file, text]) => [`${TYPES_FOLDER}/${file}`, text]));
}

/** The types and the reference of a world's own names, by their paths in it. Each is undefined if it has none. */
export function gameFiles(names: Names): Map<string, string | undefined> {
  return new Map([
    [`${TYPES_FOLDER}/quest-game.d.ts`, names.key ? gameDeclarations(names) : undefined],
    [`${TYPES_FOLDER}/quest-game.md`, names.key ? gameReference(names) : undefined],
  ]);
}

/** Whether a world has editor types from another version of questhost, or from before its names changed. */
export function hasStaleTypes(world: string, names: Names = builtInNames()): boolean {
  if (!existsSync(join(world, GLOBALS_FILE))) return false;
  return [...typeFiles(), ...gameFiles(names)].some(
    ([file, text]) => (existsSync(join(world, file)) ? readText(join(world, file)) : undefined) !== text,
  );
}
