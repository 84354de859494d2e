export { type Colors, colorsFor, NO_COLORS } from "./colors.ts";
export { Output, print, printAside, reportInputError } from "./output.ts";
export { Progress } from "./progress.ts";
export { indent, plural, printable, printableLines, table, thousands } from "./text.ts";
