export { plural, thousands } from "../../engine/base/input/index.ts";
export { type Colors, colorsFor, NO_COLORS } from "./colors.ts";
export { databaseReporter, Output, print, printAside, reporter, reportInputError } from "./output.ts";
export { Progress } from "./progress.ts";
export { indent, printable, printableLines, table } from "./text.ts";
