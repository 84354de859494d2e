// The host's own structured state, as JSON in the store: it then commits, rolls back and expires with stored data.

import type { Store } from "./store.ts";

export function readRecord<T>(store: Store, scope: string, key: string | number): T | undefined {
  const stored = store.get(scope, String(key));
  return stored && JSON.parse(stored.value);
}

export function writeRecord(store: Store, scope: string, key: string | number, record: object, expires?: number): void {
  store.set(scope, String(key), JSON.stringify(record), expires);
}
