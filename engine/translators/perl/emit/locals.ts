import * as js from "../../js/index.ts";
import type { Expression, Node, Statement } from "../syntax/tree.ts";
import { bare, flattened, sigilOf } from "../syntax/walk.ts";
import { place, writable } from "./places.ts";
import { effect } from "./statements.ts";
import type { Translation } from "./translation.ts";

/** `$/` and `$|` bear only on files. */
const FILE_SETTINGS = new Set(["/", "|"]);

export function setsFileOption(node: Expression): boolean {
  const left = node.kind === "assign" ? node.target : node.kind === "step" ? node.operand : node;
  const target = left.kind === "declaration" ? left.target : left;
  return target !== node && target.kind === "variable" && FILE_SETTINGS.has(target.name);
}

/** The `local` that a statement is, if it is one. */
export function localIn(statement: Statement): { declaration: Node<"declaration">; value?: Expression } | undefined {
  if (statement.kind !== "expression" || setsFileOption(statement.expression)) return undefined;
  const node = bare(statement.expression);
  const isAssigned = node.kind === "assign" && node.operator === "";
  const declaration = isAssigned ? node.target : node;
  if (declaration.kind !== "declaration" || declaration.word !== "local") return undefined;
  return { declaration, value: isAssigned ? node.value : undefined };
}

/** Saves the variables and sets them. `restore` is for the `finally` around the rest of the block. */
export function localize(
  t: Translation,
  { target, at }: Node<"declaration">,
  value: Expression | undefined,
): { opening: js.Statement[]; restore: js.Statement[] } {
  const saved = flattened([target]).map((item) => {
    const isScalar = (sigilOf(item) ?? "$") === "$";
    const slot = isScalar ? place(t, item) : writable(t, item);
    return { slot: slot.js, name: t.claim(`outer_${slot.variable?.alias || "value"}`) };
  });
  const assigned: Expression = {
    kind: "assign",
    at,
    operator: "",
    target,
    value: value ?? { kind: "list", at, items: [] },
  };
  return {
    opening: [
      ...saved.map(
        ({ slot, name }): js.Statement => ({ kind: "declaration", word: "const", target: name, value: slot }),
      ),
      ...effect(t, assigned),
    ],
    restore: saved.map(({ slot, name }) => js.statement(js.assign(slot, js.atom(name)))),
  };
}
