export { checkScript, checkWorld, type Report } from "./check-world.ts";
export { DIAGNOSTICS, type Diagnostic, EXAMPLE_FILE, type Example } from "./diagnostics/index.ts";
export type { Finding } from "./finding.ts";
