export { codeFrame } from "./code-frame.ts";
export { formatDuration, parseDuration, SECOND } from "./duration.ts";
export { formatPlace, InputError, messageOf, type Place, placed } from "./errors.ts";
export { plural, thousands } from "./plural.ts";
export { closest, didYouMean, quote } from "./suggest.ts";
export { decodeText, readText, unreadable } from "./text.ts";
export { YamlFile } from "./yaml.ts";
