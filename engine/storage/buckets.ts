// Data buckets. A key with dots is a path into JSON that is stored under its first part.

import { ScriptError } from "../sandbox/values.ts";
import { type Branch, type Json, parseBranch, printJson } from "./bucket-json.ts";
import { expiryOf } from "./expiry.ts";
import type { Store } from "./store.ts";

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

function childOf(parent: Json | undefined, name: string): Json | undefined {
  return parent instanceof Map ? parent.get(name) : undefined;
}

function print(value: Json): string {
  try {
    return printJson(value);
  } catch {
    throw new ScriptError("the JSON stored under this key is nested too deeply.");
  }
}

/** The value, a branch as JSON, or "". */
export function readBucket(store: Store, scope: string, key: string): string {
  if (!isNested(key)) return store.get(scope, key)?.value ?? "";
  const [top, ...path] = split(key);
  const text = store.get(scope, top)?.value;
  const found = path.reduce<Json | undefined>(childOf, parseBranch(text));
  return typeof found === "string" ? found : found === undefined ? "" : print(found);
}

/**
 * A nested key takes no expiry, and clears its parent's. It cannot replace a branch.
 * A row with no expiry of its own gets `scopeEnds`.
 */
export function writeBucket(
  store: Store,
  scope: string,
  key: string,
  value: string,
  span: string = "",
  scopeEnds?: number,
): void {
  const expires = expiryOf(span, store.clock);
  if (!isNested(key)) {
    store.set(scope, key, value, expires ?? scopeEnds);
    return;
  }
  const [top, ...path] = split(key);
  const leaf = path.pop()!;
  const root = parseBranch(store.get(scope, top)?.value);
  const parent = path.reduce((branch: Branch, name: string): Branch => {
    const child = childOf(branch, name);
    if (child instanceof Map) return child;
    const added: Branch = new Map();
    branch.set(name, added);
    return added;
  }, root);
  const before = childOf(parent, leaf);
  if (before instanceof Map || Array.isArray(before)) {
    throw new ScriptError("that key has other keys under it. Delete it first, or set one of those.");
  }
  parent.set(leaf, value);
  store.set(scope, top, print(root), scopeEnds);
}

export function deleteBucket(store: Store, scope: string, key: string): boolean {
  const [top, ...path] = split(key);
  const leaf = path.pop();
  if (leaf === undefined) return store.delete(scope, top);
  const stored = store.get(scope, top);
  const root = parseBranch(stored?.value);
  const parent = path.reduce<Json | undefined>(childOf, root);
  if (childOf(parent, leaf) === undefined) return false;
  (parent as Branch).delete(leaf);
  if (root.size === 0) store.delete(scope, top);
  else store.set(scope, top, print(root), stored?.expires);
  return true;
}

/** The stored row that a key is in. */
export function rowKey(key: string): string {
  return split(key)[0];
}
