export { CALLBACKS } from "./callbacks.ts";
export { ENTITIES } from "./entities.ts";
export { LOOKUPS } from "./lookups.ts";
export { SCRIPT } from "./script.ts";
export { SIGNALS } from "./signals.ts";
export { SPAWNING } from "./spawning.ts";
export { SPEECH } from "./speech.ts";
export { TIMERS } from "./timers.ts";
