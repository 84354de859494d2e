export type { Data } from "./data.ts";
export {
  Field,
  FieldError,
  type Fields,
  mismatch,
  type Path,
  readAt,
  type Schema,
  type ValueOf,
  type ValuesOf,
} from "./field.ts";
export * as field from "./kinds.ts";
export { isMapping } from "./shapes.ts";
