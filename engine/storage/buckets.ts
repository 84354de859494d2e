// Data buckets. A key with dots is a path into JSON that is stored under its first part.

import { ScriptError } from "../sandbox/values.ts";
import { expiryOf } from "./expiry.ts";
import type { Store } from "./store.ts";

type Branch = Record<string, unknown>;

export const DEEPEST_KEY = 32;

/** The scopes of buckets, as the store and its file name them. */
export const SCOPE = {
  global: "global",
  character: (name: string): string => `character:${name.toLowerCase()}`,
  account: (name: string): string => `account:${name.toLowerCase()}`,
  npc: (typeId: number): string => `npc:${typeId}`,
  zone: (name: string, instance: number = 0): string => (instance ? `zone:${name}:${instance}` : `zone:${name}`),
} as const;

export function isNested(key: string): boolean {
  return key.includes(".");
}

function split(key: string): [string, ...string[]] {
  const parts = key.split(".", DEEPEST_KEY + 1) as [string, ...string[]];
  if (parts.length > DEEPEST_KEY) throw new ScriptError(`a key can have at most ${DEEPEST_KEY} parts between dots.`);
  return parts;
}

function isBranch(value: unknown): value is Branch {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function childOf(parent: unknown, name: string): unknown {
  return isBranch(parent) && Object.hasOwn(parent, name) ? parent[name] : undefined;
}

/** Defined, not assigned, so that `__proto__` is a key like any other. */
function setChild<T>(parent: Branch, name: string, value: T): T {
  Object.defineProperty(parent, name, { value, enumerable: true, configurable: true, writable: true });
  return value;
}

function parse(text: string | undefined): Branch {
  try {
    const parsed: unknown = JSON.parse(text ?? "{}");
    return isBranch(parsed) ? parsed : {};
  } catch {
    return {};
  }
}

function print(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    throw new ScriptError("the JSON stored under this key is nested too deeply.");
  }
}

/** The value, a branch as JSON, or "". */
export function readBucket(store: Store, scope: string, key: string): string {
  if (!isNested(key)) return store.get(scope, key)?.value ?? "";
  const [top, ...path] = split(key);
  const text = store.get(scope, top)?.value;
  const found = path.reduce<unknown>(childOf, parse(text));
  return typeof found === "string" ? found : found === undefined ? "" : print(found);
}

/** A nested key takes no expiry, and clears its parent's. It cannot replace a branch. */
export function writeBucket(store: Store, scope: string, key: string, value: string, span: string = ""): void {
  const expires = expiryOf(span, store.clock);
  if (!isNested(key)) {
    store.set(scope, key, value, expires);
    return;
  }
  const [top, ...path] = split(key);
  const leaf = path.pop()!;
  const root = parse(store.get(scope, top)?.value);
  const parent = path.reduce((branch: Branch, name: string): Branch => {
    const child = childOf(branch, name);
    return isBranch(child) ? child : setChild(branch, name, {});
  }, root);
  const before = childOf(parent, leaf);
  if (typeof before === "object" && before !== null) {
    throw new ScriptError("that key has other keys under it. Delete it first, or set one of those.");
  }
  setChild(parent, leaf, value);
  store.set(scope, top, print(root));
}

export function deleteBucket(store: Store, scope: string, key: string): boolean {
  const [top, ...path] = split(key);
  const leaf = path.pop();
  if (leaf === undefined) return store.delete(scope, top);
  const stored = store.get(scope, top);
  const root = parse(stored?.value);
  const parent = path.reduce<unknown>(childOf, root);
  if (childOf(parent, leaf) === undefined) return false;
  delete (parent as Branch)[leaf];
  if (Object.keys(root).length === 0) store.delete(scope, top);
  else store.set(scope, top, print(root), stored?.expires);
  return true;
}

/** The stored row that a key is in. */
export function rowKey(key: string): string {
  return split(key)[0];
}
