export { formatClock } from "./clock.ts";
export { describeEvent, describeFields } from "./events.ts";
export { describeGoods } from "./goods.ts";
export { type ItemNames, itemNamesOf, NO_NAMES } from "./names.ts";
export { type Format, formatFor, isTraceLine, JSON_FORMAT, LINK, Transcript } from "./transcript.ts";
export { describeModal } from "./windows.ts";
