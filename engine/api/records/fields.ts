import type { ApiClass, ApiFunction, Subject } from "../../core/definitions/function.ts";
import { linesOf, rows } from "../rows.ts";

const ENTRY = /^([\w/]+)(\[\])?(?::(\w+))?(?: (.+))?$/;

/**
 * The fields of a record that only the game has, as asked functions. Each line is Perl's name, Lua's after a slash,
 * `[]` if it takes an index, a type if it is no whole number, and what it is.
 */
export function recordFields<Self extends Subject>(
  on: ApiClass<Self>,
  text: string,
  describe?: (name: string) => string,
): ApiFunction[] {
  const written = linesOf(text).map((line) => {
    const [, names, isIndexed, type = "integer", doc] = ENTRY.exec(line.trim())!;
    return `${names}${isIndexed ? "(index)" : ""} ${type} - ${doc ?? describe!(names!.split("/")[0]!)}`;
  });
  return rows(on, written.join("\n"));
}
