import type { ApiCatalog } from "../core/definitions/catalog.ts";
import * as classes from "../core/definitions/classes.ts";
import type { ApiClass, ApiFunction, Subject } from "../core/definitions/function.ts";
import { CONSTANTS } from "./constants/index.ts";
import * as tables from "./tables.ts";

export { type ApiClass, type ApiFunction, type ApiKind, qualifiedName } from "../core/definitions/function.ts";
export { CONSTANTS };

/** `quest` and the classes of objects, by name. */
export const API_CLASSES: readonly ApiClass<Subject>[] = Object.values(classes).sort((a, b) =>
  a.name < b.name ? -1 : 1,
);

export const API: readonly ApiFunction[] = Object.entries(tables)
  .sort(([a], [b]) => (a < b ? -1 : 1))
  .flatMap(([, table]) => table);

const members = new Map<ApiClass<Subject>, ReadonlyMap<string, ApiFunction>>();

/** A class's functions by every name they have, inherited ones included. */
export function functionsOf(owner: ApiClass<Subject>): ReadonlyMap<string, ApiFunction> {
  const known = members.get(owner);
  if (known) return known;
  const all = new Map(owner.parent ? functionsOf(owner.parent) : []);
  for (const definition of API) {
    if (definition.owner !== owner) continue;
    for (const name of [definition.name, ...(definition.aliases ?? [])]) all.set(name, definition);
  }
  members.set(owner, all);
  return all;
}

export const API_CATALOG: ApiCatalog = { classes: API_CLASSES, functions: API, constants: CONSTANTS, functionsOf };
