export * from "./build.ts";
export { visible } from "./literals.ts";
export { isIndex, isName, RESERVED } from "./names.ts";
export { Origins } from "./origins.ts";
export { print, printModule } from "./print.ts";
export type { Declaration, Expression, Node, Property, Statement } from "./tree.ts";
