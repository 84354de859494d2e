import * as js from "../../js/index.ts";
import type { Translation } from "./translation.ts";

/**
 * A statement of a file's top level. Perl has its subs even if that fails, but a module that throws has nothing,
 * so where there is reason to expect an error, it is only logged.
 */
export function whileLoading(t: Translation, write: () => js.Statement[]): js.Statement[] {
  const { hazards } = t;
  const written = write();
  return t.hazards === hazards ? written : js.guarded(written);
}
