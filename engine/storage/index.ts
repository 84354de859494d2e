export type { Backend, Change, Row, Snapshot, StoredValue } from "./backend.ts";
export { deleteBucket, readBucket, SCOPE, writeBucket } from "./buckets.ts";
export { globalScope, readGlobal, type Viewpoint, visibleGlobals } from "./qglobals.ts";
export { nextSerial, serialOf } from "./serials.ts";
export { type Report, SqliteBackend } from "./sqlite.ts";
export { Store } from "./store.ts";
