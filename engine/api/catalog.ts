// What the host needs to run scripts. Unlike index.ts, importing it makes no lazy table.

import { loadAskedWith } from "../core/answers/answer.ts";
import { ApiCatalog, type Overloads } from "../core/definitions/catalog.ts";
import * as classes from "../core/definitions/classes.ts";
import type { ApiClass, ApiFunction, Subject } from "../core/definitions/function.ts";
import { currentNames, ownAsked, useBuiltInCatalog } from "../core/game/names.ts";
import { CONSTANTS } from "./constants/index.ts";
import * as lazyTables from "./lazy-tables.ts";
import * as tables from "./tables.ts";

export type { ApiFunction };
export { CONSTANTS };

/** Sorted, as the order of a module's exports differs between loaders. */
function inOrder<T>(exported: Readonly<Record<string, readonly T[]>>): T[] {
  return Object.entries(exported)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, table]) => table);
}

export const API_CATALOG: ApiCatalog = new ApiCatalog(
  Object.values(classes).sort((a, b) => (a.name < b.name ? -1 : 1)),
  inOrder(tables),
  inOrder(lazyTables),
  CONSTANTS,
);

loadAskedWith(() => API_CATALOG.functions, ownAsked);
useBuiltInCatalog(API_CATALOG);

/** `quest` and the classes of objects, by name. */
export const API_CLASSES: readonly ApiClass<Subject>[] = API_CATALOG.classes;

/** A class's functions by every name they have, inherited ones included: the first overload of each. */
export function functionsOf(owner: ApiClass<Subject>): ReadonlyMap<string, ApiFunction> {
  return currentNames().api.functionsOf(owner);
}

/** All the overloads of the function that this is one of. */
export function overloadsOf({ owner, name }: ApiFunction): Overloads {
  return currentNames().api.membersOf(owner).get(name)!;
}
