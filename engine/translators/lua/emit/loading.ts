import * as js from "../../js/index.ts";
import type { Expression, Statement } from "../syntax/tree.ts";
import type { Translation } from "./translation.ts";

/**
 * A statement of a file's top level. A module that throws has no handlers, so if this may reach something that was
 * not converted, directly or through a variable, its error is only logged.
 */
export function whileLoading(t: Translation, node: Statement, write: () => js.Statement[]): js.Statement[] {
  const { hazards } = t;
  const written = write();
  if (t.hazards === hazards || node.kind === "do") return written;
  for (const binding of targetsOf(node).flatMap((target) => t.program.bindings.get(target) ?? []))
    t.atRisk.add(binding);
  const onlyDefines = node.kind === "localFunction" || ("values" in node && node.values[0]?.kind === "function");
  return onlyDefines || node.kind === "return" ? written : js.guarded(written);
}

function targetsOf(node: Statement): readonly Expression[] {
  if (node.kind === "localFunction") return [node.name];
  return node.kind === "local" ? node.names : node.kind === "assign" ? node.targets : [];
}
