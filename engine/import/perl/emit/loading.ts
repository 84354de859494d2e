import * as js from "../../js/index.ts";
import type { Translation } from "./translation.ts";

/**
 * A statement of a file's top level. Perl has its subs even if that fails, but a module that throws has nothing,
 * so where there is reason to expect an error, it is only logged.
 */
export function whileLoading(t: Translation, write: () => js.Statement[]): js.Statement[] {
  const { hazards } = t;
  const written = write();
  if (t.hazards === hazards) return written;
  const names = written.flatMap((each) => (each.kind === "declaration" ? each.target.replace(/[[\].]/g, "") : []));
  const body = written.flatMap((each) => {
    if (each.kind !== "declaration") return each;
    return each.value ? js.statement(js.assign(js.atom(each.target), each.value)) : [];
  });
  const handler = [js.statement(js.call("print", js.member(js.atom("error"), "message")))];
  const declarations = names.map((target): js.Statement => ({ kind: "declaration", word: "let", target }));
  return [...declarations, { kind: "try", body, caught: "error", handler }];
}
