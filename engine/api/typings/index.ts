export { assetFiles, EQEMU_TSCONFIG, hasStaleTypes, TSCONFIG, TYPES_FOLDER, typeFiles } from "./editor-files.ts";
export { globalDeclarations, signatureOf } from "./globals.ts";
