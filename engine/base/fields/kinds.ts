export { boolean, duration, integer, number, oneOf, text } from "./scalars.ts";
export { data, list, map, record, section } from "./shapes.ts";
