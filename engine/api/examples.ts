import { type ApiFunction, qualifiedName } from "../core/definitions/function.ts";

/** Sets `example`, by qualified name, on functions that a row or a helper made and so have no spec of their own. */
export function addExamples(table: readonly ApiFunction[], examples: Readonly<Record<string, string>>): void {
  for (const definition of table) {
    const example = examples[qualifiedName(definition)];
    if (example !== undefined) Object.assign(definition, { example });
  }
}
