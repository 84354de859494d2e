export { ANSWERS } from "./answers.ts";
export { CONTROL } from "./control.ts";
export { PRESENCE } from "./presence.ts";
export { RECORDING } from "./recording.ts";
export { SPEECH } from "./speech.ts";
