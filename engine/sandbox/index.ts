export type { Host } from "./executor.ts";
export { buildImage, expectValue, type Image } from "./image.ts";
export { type Answer, Refusal, STOP } from "./journal.ts";
export type { KeptData } from "./kept-data.ts";
export { COVERAGE_CALL, WORD_CALL } from "./layout.ts";
export type { Machine } from "./machine.ts";
export type { Outcome, StopCause } from "./outcome.ts";
export { Sandbox, SERVICE_FUEL } from "./sandbox.ts";
export { GuestRecord, GuestRef, type GuestValue, type HostValue, ScriptError } from "./values.ts";
