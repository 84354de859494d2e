export { Checker, type CheckSettings, checkScript, checkWorld, type Report } from "./checker.ts";
export { DIAGNOSTICS, type Diagnostic, EXAMPLE_FILE, type Example, HARMS } from "./diagnostics/index.ts";
export type { Finding, Site } from "./finding.ts";
export { byHarm, type Folded, fold } from "./fold.ts";
