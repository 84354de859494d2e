import type { ConstantTable } from "../../protocol/constant-table.ts";
import type { ApiClass, ApiFunction, Subject } from "./function.ts";

/** Everything that scripts can call. The tables stand above the world, so the host hands them to it in this form. */
export interface ApiCatalog {
  readonly classes: readonly ApiClass<Subject>[];
  readonly functions: readonly ApiFunction[];
  readonly constants: Readonly<Record<string, ConstantTable>>;
  /** A class's functions by every name they have, inherited ones included. */
  readonly functionsOf: (owner: ApiClass<Subject>) => ReadonlyMap<string, ApiFunction>;
}
