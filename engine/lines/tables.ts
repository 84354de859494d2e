export { ANSWERS } from "./answers.ts";
export { CONTROL } from "./control.ts";
export { PRESENCE } from "./presence.ts";
export { SPEECH } from "./speech.ts";
