export { globalDeclarations, signatureOf } from "./globals.ts";
