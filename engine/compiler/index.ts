export { type Bundle, BundledFiles } from "./bundle.ts";
export { CompiledScript } from "./compile.ts";
export { handInRulesFor } from "./eqemu-settings.ts";
export { WorldFiles } from "./files.ts";
export { helpersBeside, worldRoot } from "./find-layout.ts";
export { BUILT_IN_PREFIX, builtInFiles, builtInModules, isBuiltIn, resolveImport } from "./imports.ts";
export {
  BESIDE,
  isJavaScriptFile,
  isScriptFile,
  isSharedFile,
  isTranslatedFile,
  isVisible,
  type Layout,
  LUA_MODULES_FOLDER,
  mayBeZone,
  PLUGINS_FOLDER,
  placeOf,
  SCENARIO_FILE,
  zoneOfFile,
} from "./layout.ts";
export { ScriptLibrary } from "./library.ts";
export { fileNameOf, findScripts, type ScriptKey, scriptCandidates } from "./lookup.ts";
export { type Evaluation, type FolderTranslator, type Note, originOf, type Translation } from "./translation.ts";
export { CompileError, transpile } from "./transpile.ts";
