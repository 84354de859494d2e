import type { Standing } from "../protocol/shares.ts";

export interface StoredValue {
  readonly value: string;
  /** When it ends, as `Date.now()` in a script counts. Undefined is never. */
  readonly expires: number | undefined;
  /** The file of the script that wrote it. It is left out while the store is nearly empty. */
  readonly writer?: string | undefined;
}

export interface Row extends StoredValue {
  readonly scope: string;
  readonly key: string;
}

/** A row's new state. With no `stored`, it is deleted. */
export interface Change {
  readonly scope: string;
  readonly key: string;
  readonly stored: StoredValue | undefined;
}

export interface Snapshot {
  readonly rows: Iterable<Row>;
  /** The `clock` of the last commit, if there was one. */
  readonly clock: number | undefined;
}

/** Where stored data outlives the process. The store reads it once, unless it has `fetch`. */
export interface Backend {
  load(): Snapshot;
  /** For data that others write too: one row or a scope's rows as they are now. Nothing is then kept past a commit. */
  fetch?(scope: string, key?: string): Iterable<Row>;
  /** With `fetch`, only the backend knows whether the data has reached `limits.stored_size`. */
  isFull?(): boolean;
  /** When it is full: who holds how much of it. Undefined refuses the write. */
  standing?(writer: string): Standing | undefined;
  /** Throws a `LimitError` for a row that it cannot hold. */
  checkRow?(scope: string, key: string, value: string): void;
  /** Where a counter in the data would race with other writers: a number that is never given twice. */
  nextSerial?(): number | undefined;
  /** Keeps all of the changes or, throwing an `InputError`, none. */
  commit(changes: readonly Change[], clock: number): void;
  close(): void;
}
