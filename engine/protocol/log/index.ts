export { effectWithoutAdvice, withoutAdvice } from "../advice.ts";
export { asLogLine, type LogLine, parseJsonLine } from "./json-line.ts";
export { LineSplitter, OVERLONG, type RawLine } from "./line-splitter.ts";
export { type LogEntry, type LogSource, readLines, readLog } from "./read-log.ts";
