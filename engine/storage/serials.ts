import type { Store } from "./store.ts";

const COUNTERS = "host:counters";

/** 1, 2, 3 and so on, never repeated in one database. */
export function nextSerial(store: Store, kind: string): number {
  const shared = store.sharedSerial();
  if (shared !== undefined) return shared;
  const serial = Number(store.get(COUNTERS, kind)?.value ?? 0) + 1;
  store.set(COUNTERS, kind, String(serial));
  return serial;
}

/** A number for a name, such as a character's id, that is the same in every run on one database. */
export function serialOf(store: Store, kind: string, name: string): number {
  const [scope, key] = [`host:${kind}`, name.toLowerCase()];
  const known = store.get(scope, key);
  if (known) return Number(known.value);
  const serial = nextSerial(store, kind);
  store.set(scope, key, String(serial));
  return serial;
}

/** Makes `serialOf` give a number that came from elsewhere. */
export function setSerial(store: Store, kind: string, name: string, serial: number): void {
  const [scope, key] = [`host:${kind}`, name.toLowerCase()];
  if (store.get(scope, key)?.value !== String(serial)) store.set(scope, key, String(serial));
}
