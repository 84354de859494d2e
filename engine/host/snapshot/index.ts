export { Checkpoint } from "./checkpoint.ts";
export { UnsavableState } from "./flatten.ts";
export { UnreadableSnapshot } from "./format.ts";
export { type Outside, type Restored, restoreSnapshot, takeSnapshot } from "./snapshot.ts";
