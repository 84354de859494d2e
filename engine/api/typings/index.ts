export {
  assetFiles,
  EQEMU_TSCONFIG,
  gameFiles,
  hasStaleTypes,
  TSCONFIG,
  TYPES_FOLDER,
  typeFiles,
} from "./editor-files.ts";
export { globalDeclarations, signatureOf } from "./globals.ts";
