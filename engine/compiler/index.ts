export { type Bundle, BundledFiles } from "./bundle.ts";
export { CompiledScript } from "./compile.ts";
export { isScriptFile, SCRIPT_EXTENSIONS, WorldFiles } from "./files.ts";
export { BUILT_IN_PREFIX, builtInFiles, builtInModules, isBuiltIn, resolveImport } from "./imports.ts";
export { ScriptLibrary } from "./library.ts";
export { fileNameOf, findScripts, type ScriptKey, scriptCandidates } from "./lookup.ts";
export { CompileError } from "./transpile.ts";
