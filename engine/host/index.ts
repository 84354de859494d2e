export { Coverage, type ProfileRow } from "../runtime/instruments.ts";
export type * from "./effects.ts";
export { Engine, type EngineOptions } from "./engine.ts";
export type { Dispatched, LogLine } from "./host.ts";
