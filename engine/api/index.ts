// The whole API, for the tools. Importing this file makes every lazy table, so the host uses catalog.ts.

import type { Overloads } from "../core/definitions/catalog.ts";
import type { ApiClass, ApiFunction, Subject } from "../core/definitions/function.ts";
import { API_CATALOG } from "./catalog.ts";

export { type ApiClass, type ApiFunction, type ApiKind, qualifiedName } from "../core/definitions/function.ts";
export { CONSTANTS } from "./constants/index.ts";
export { API_CATALOG };

/** `quest` and the classes of objects, by name. */
export const API_CLASSES: readonly ApiClass<Subject>[] = API_CATALOG.classes;

/** One entry for each overload. */
export const API: readonly ApiFunction[] = API_CATALOG.functions;

/** A class's functions by every name they have, inherited ones included: the first overload of each. */
export function functionsOf(owner: ApiClass<Subject>): ReadonlyMap<string, ApiFunction> {
  return API_CATALOG.functionsOf(owner);
}

/** All the overloads of the function that this is one of. */
export function overloadsOf({ owner, name }: ApiFunction): Overloads {
  return API_CATALOG.membersOf(owner).get(name)!;
}
