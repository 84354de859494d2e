export { assetPath } from "../base/assets.ts";
export {
  type ActivityEntry,
  type FactionEntry,
  factionsOf,
  journalOf,
  type LockoutEntry,
  lockoutEntriesOf,
  type TaskEntry,
} from "../core/world/players/journal.ts";
export { type Assumption, isAssumption } from "./assumptions.ts";
export type { Watched } from "./folder-watches.ts";
export type { Reloaded } from "./hot-reload.ts";
export {
  type ListenerRow,
  listenersOf,
  nextHappening,
  type StoredRow,
  storedOf,
  type TimerRow,
  timersOf,
} from "./inspect.ts";
export { formatLog } from "./log-writer.ts";
export { isTick, type Play } from "./recording.ts";
export { engineAfter, linesUpTo, type Rerun, rerun } from "./rerun.ts";
export { type LiveEvents, type LiveOptions, LiveSession } from "./session.ts";
export { scenarioFrom } from "./to-scenario.ts";
export { type Watcher, type WatchOptions, watchedWorld, watchFiles } from "./watch.ts";
