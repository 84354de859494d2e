// What the host needs to run scripts. Unlike index.ts, importing it makes no lazy table.

import { loadAskedWith } from "../core/answers/answer.ts";
import { ApiCatalog } from "../core/definitions/catalog.ts";
import * as classes from "../core/definitions/classes.ts";
import { CONSTANTS } from "./constants/index.ts";
import * as lazyTables from "./lazy-tables.ts";
import * as tables from "./tables.ts";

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

loadAskedWith(() => API_CATALOG.functions);
