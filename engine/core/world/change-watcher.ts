import type { Frame } from "../runtime/frame.ts";
import type { Entity } from "./entity.ts";

/** Told of what changes without an effect to say so. A served world's journal records that. */
export interface ChangeWatcher {
  /** It has come or gone, or its timers or variables have changed. */
  entityChanged(entity: Entity): void;
  /** A signal, a wait, a timeout or a loop is now on the clock. */
  scheduled(what: object): void;
  /** A script's code is about to run. */
  ran(frame: Frame): void;
}
