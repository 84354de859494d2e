export { describeEvent } from "./events.ts";
export { describeGoods, type ItemNames, itemNamesOf } from "./goods.ts";
export { type Format, formatClock, formatFor, isTraceLine, JSON_FORMAT, Transcript } from "./transcript.ts";
