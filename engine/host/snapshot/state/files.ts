import { type Bundle, BundledFiles } from "../../../compiler/bundle.ts";
import { WorldFiles } from "../../../compiler/files.ts";
import { ScriptLibrary } from "../../../compiler/library.ts";
import { translatorOf } from "../../library.ts";
import { record, type StoredClass, stored } from "../declare.ts";

const BUNDLE = record<Bundle>({ texts: "texts", folders: "folders", foreign: "foreign", dataFolder: "dataFolder" });

export const FILES: readonly StoredClass[] = [
  stored("WorldFiles", WorldFiles, {
    root: "root",
    overlay: "overlay",
    listings: "listings",
    knownLayout: { transient: () => undefined },
  }),
  stored("BundledFiles", BundledFiles, { bundle: { as: "bundle", holds: BUNDLE } }),
  stored("ScriptLibrary", ScriptLibrary, {
    files: "files",
    withCoverage: "withCoverage",
    compilations: "compilations",
    variables: { as: "variables", older: () => [] },
    makeTranslator: { transient: () => translatorOf },
    knownTranslator: { transient: () => undefined },
  }),
];
