export { callback, opaque, resolver } from "./guest.ts";
export { boolean, duration, integer, number, oneOf, text } from "./scalars.ts";
export { data, list, map, record, section } from "./shapes.ts";
