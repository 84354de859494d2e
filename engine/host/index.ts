export { type IdKind, idKindOf } from "../core/config/game-data/id-kinds.ts";
export { readNames, readWorldConfig } from "../core/config/world-config.ts";
export { Coverage, type ProfileRow } from "../core/runtime/instruments.ts";
export type * from "../protocol/effects.ts";
export { type ItemId, isTextId, itemIdOf } from "../protocol/item-id.ts";
export { Engine, type EngineOptions } from "./engine.ts";
export type { Dispatched, LogLine } from "./host.ts";
export { loadTranslators, loadTranslatorsFor, openLibrary } from "./library.ts";
