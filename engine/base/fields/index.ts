export type { Data } from "./data.ts";
export { Field, FieldError, type Fields, mismatch, type Path, type ValueOf, type ValuesOf } from "./field.ts";
export * as field from "./kinds.ts";
export { isMapping } from "./shapes.ts";
