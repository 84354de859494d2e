import { join, posix } from "node:path";
import { PACKAGE_ROOT } from "../base/assets.ts";
import { didYouMean, quote } from "../base/input/suggest.ts";
import { ScriptError } from "../sandbox/values.ts";
import { WorldFiles } from "./files.ts";
import { isJavaScriptFile, isTranslatedFile, LUA_MODULES_FOLDER, PLUGINS_FOLDER } from "./layout.ts";

export const BUILT_IN_PREFIX = "questhost/";
const PRELUDE = "prelude";
/** A module's other files are its own business. Compiled JSX imports its runtime. */
const PUBLIC_FILE = /^[^/]+\/(index|jsx-runtime)\.\w+$/;

let builtIn: WorldFiles | undefined;

/** The `questhost/*` modules. They ship as TypeScript and are compiled like any script. */
export function builtInFiles(): WorldFiles {
  builtIn ??= new WorldFiles(join(PACKAGE_ROOT, "engine", "guest"));
  return builtIn;
}

export function isBuiltIn(file: string): boolean {
  return file.startsWith(BUILT_IN_PREFIX);
}

export function builtInModules(): string[] {
  const files = builtInFiles();
  const names = files.list("").filter((name) => name !== PRELUDE && files.find(`${name}/index`));
  return names.map((name) => BUILT_IN_PREFIX + name);
}

function findModule(files: WorldFiles, path: string): string | undefined {
  const exact = isJavaScriptFile(path) ? files.find(path, [""]) : undefined;
  return exact ?? files.find(withoutExtension(path)) ?? files.find(`${path}/index`);
}

/** In an EQEmu folder, a file is imported by the path that `questhost import` would give it. */
function findInQuests(files: WorldFiles, path: string, importer: string): string | undefined {
  const { layout } = files;
  const shared = /^scripts\/(.*)/.exec(path)?.[1];
  const places = [path.replace(/^zones\//, "")];
  if (shared?.startsWith(`${PLUGINS_FOLDER}/`))
    places.push(layout.helperFolder(PLUGINS_FOLDER) + shared.slice(PLUGINS_FOLDER.length));
  if (shared) places.push(`${layout.helperFolder(LUA_MODULES_FOLDER)}/${shared}`, shared);
  const find = (place: string): string | undefined =>
    isTranslatedFile(importer) ? files.find(place, [posix.extname(importer)]) : findModule(files, place);
  return places.map(find).find((found) => found !== undefined);
}

function withoutExtension(file: string): string {
  return file.replace(/\.(ts|js|tsx|pl|lua)$/i, "");
}

/** The file that `specifier` names, as imported by `importer`; throws a `ScriptError` that says what is wrong. */
export function resolveImport(files: WorldFiles, specifier: string, importer: string): string {
  const isRelative = /^\.\.?\//.test(specifier);
  const path = posix.normalize(isRelative ? posix.join(posix.dirname(importer), specifier) : specifier);
  if (isBuiltIn(path)) {
    const inside = path.slice(BUILT_IN_PREFIX.length);
    const found = inside.toLowerCase().startsWith(PRELUDE) ? undefined : findModule(builtInFiles(), inside);
    if (found && (isBuiltIn(importer) || PUBLIC_FILE.test(found))) return BUILT_IN_PREFIX + found;
    throw new ScriptError(`There is no module ${quote(specifier)}.${didYouMean(path, builtInModules())}`);
  }
  const { layout } = files;
  const isInWorld = path.includes("/") && layout.isWorldFolder(path);
  const find = (): string | undefined =>
    layout.isEqemu ? findInQuests(files, path, importer) : findModule(files, path);
  const found = isInWorld ? find() : undefined;
  // Servers share their Perl and Lua through links, and keep helpers beside the folder.
  if (found && (isTranslatedFile(found) || files.isInside(found))) return found;
  if (found || !isInWorld) {
    const hint = didYouMean(`scripts/${path}`, files.scriptsIn("scripts").map(withoutExtension));
    throw new ScriptError(
      `${quote(specifier)} is outside the world. A script can import "scripts/…", "./…" and "questhost/…".${hint}`,
    );
  }
  const siblings = files.scriptsIn(posix.dirname(path)).map(withoutExtension);
  throw new ScriptError(`There is no module ${quote(specifier)}.${didYouMean(path, siblings)}`);
}
