// The whole API, for the tools. Importing this file makes every lazy table, so all that the host imports uses catalog.ts.

import type { ApiFunction } from "../core/definitions/function.ts";
import { API_CATALOG } from "./catalog.ts";

export { type ApiClass, type ApiFunction, type ApiKind, qualifiedName } from "../core/definitions/function.ts";
export { API_CATALOG, API_CLASSES, CONSTANTS, functionsOf, overloadsOf } from "./catalog.ts";

/** One entry for each overload. */
export const API: readonly ApiFunction[] = API_CATALOG.functions;
