// What any tool that reports findings can use: baselines, output for CI, and repairs.

export { Baseline } from "./baseline.ts";
export { applyEdits, editFile } from "./edits.ts";
export { asAnnotation, asSarif, type Rule } from "./formats.ts";
export type { Edit, Reported } from "./reported.ts";
