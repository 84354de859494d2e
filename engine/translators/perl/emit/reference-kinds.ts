// Perl dies when an array's reference is used as a hash's, or the reverse. This says where the output checks that.

import type { Variable } from "../analysis/model.ts";
import type { Expression, Node, Sigil } from "../syntax/tree.ts";
import { bare } from "../syntax/walk.ts";
import type { Translation } from "./translation.ts";

export type Reach = "whole" | "element";
/** The sigil of what a value refers to, if its text shows that. */
type Kind = Sigil | undefined;

const assigned: WeakMap<Variable, ReadonlySet<Kind>> = new WeakMap();

function kindOf(value: Expression): Kind {
  const node = bare(value);
  if (node.kind === "newArray" || node.kind === "newHash") return node.kind === "newArray" ? "@" : "%";
  const operand = node.kind === "reference" ? bare(node.operand) : undefined;
  return operand?.kind === "variable" ? operand.sigil : undefined;
}

function kindsIn(variable: Variable): ReadonlySet<Kind> {
  const kinds =
    assigned.get(variable) ??
    new Set(
      variable.uses.flatMap(({ role, parent }) => {
        if (role === "read" || role === "count" || role === "fill") return [];
        return [parent?.kind === "assign" ? kindOf(parent.value) : undefined];
      }),
    );
  assigned.set(variable, kinds);
  return kinds;
}

/** A check on every element would bury the code, so those get one only if the file shows the other kind. */
export function mayBeWrongKind(t: Translation, { sigil, reference }: Node<"dereference">, reach: Reach): boolean {
  const source = bare(reference);
  const variable = source.kind === "variable" ? t.use(source)?.variable : undefined;
  const kinds = variable ? kindsIn(variable) : new Set([kindOf(source)]);
  if (kinds.has(sigil === "@" ? "%" : "@")) return true;
  return reach === "whole" && (kinds.size === 0 || kinds.has(undefined));
}
