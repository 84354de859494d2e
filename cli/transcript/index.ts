export { describeEvent } from "./events.ts";
export { type Format, formatClock, formatFor, isTraceLine, JSON_FORMAT, Transcript } from "./transcript.ts";
