// Quest globals: values that are visible to one or all NPC types, characters and zones.

import type { Store } from "./store.ts";

/** Who is looking, or who may see. 0 and "" stand for all. */
export interface Viewpoint {
  readonly npc: number;
  readonly character: number;
  readonly zone: string;
}

export const VISIBLE_TO_ALL = { npcs: 1, players: 2, zones: 4 } as const;
export const WIDEST = 7;

export function globalScope({ npc, character, zone }: Viewpoint, options: number = 0): string {
  const part = (own: number | string, bit: number): number | string => (options & bit || !own ? "*" : own);
  const { npcs, players, zones } = VISIBLE_TO_ALL;
  return `qglobal:${part(npc, npcs)}:${part(character, players)}:${part(zone, zones)}`;
}

/** From the widest to the narrowest, so that a narrow value hides a wide one of the same name. */
function visibleScopes(viewpoint: Viewpoint): Set<string> {
  const scopes = new Set<string>();
  for (const options of [7, 3, 6, 5, 2, 1, 4, 0]) scopes.add(globalScope(viewpoint, options));
  return scopes;
}

export function visibleGlobals(store: Store, viewpoint: Viewpoint): Map<string, string> {
  const visible = new Map<string, string>();
  for (const scope of visibleScopes(viewpoint)) for (const { key, value } of store.list(scope)) visible.set(key, value);
  return visible;
}

export function readGlobal(store: Store, viewpoint: Viewpoint, name: string): string | undefined {
  return [...visibleScopes(viewpoint)].map((scope) => store.get(scope, name)).findLast(Boolean)?.value;
}

/** Deletes every visible value of that name. */
export function deleteGlobal(store: Store, viewpoint: Viewpoint, name: string): void {
  for (const scope of visibleScopes(viewpoint)) store.delete(scope, name);
}
