export { formatClock } from "./clock.ts";
export { describeEvent, describeFields } from "./events.ts";
export { describeGoods, type ItemNames, itemNamesOf, NO_NAMES } from "./goods.ts";
export { type Format, formatFor, isTraceLine, JSON_FORMAT, LINK, Transcript } from "./transcript.ts";
export { describeModal } from "./windows.ts";
