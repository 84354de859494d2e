import type { Expression } from "../syntax/tree.ts";
import { bare, isCallTo } from "../syntax/walk.ts";
import type { Role } from "./model.ts";

const COUNTING = new Set("+ - * / % ** == != < > <= >= <=>".split(" "));
const CHANGES_OPERAND = new Set(["undef", "chomp", "chop"]);
const ADDS_TO_ARRAY = new Set(["push", "unshift", "splice"]);

/** What `parent`, itself used as `role`, does with `operand`. */
export function roleOf(operand: Expression, parent: Expression, role: Role): Role {
  switch (parent.kind) {
    case "list":
      return role;
    case "assign":
      if (operand !== parent.target) return COUNTING.has(parent.operator) ? "count" : "read";
      if (parent.operator !== "") return COUNTING.has(parent.operator) ? "step" : "update";
      return isCallTo(bare(parent.value), "undef") ? "clear" : "write";
    case "element":
    case "slice":
      return operand === parent.base && isWriting(role) ? "fill" : "read";
    case "dereference":
      return isWriting(role) && parent.sigil !== "$" ? "fill" : "read";
    case "lastIndex":
      return isWriting(role) ? "fill" : "read";
    case "step":
      return "step";
    case "binary":
      return COUNTING.has(parent.operator) ? "count" : "read";
    case "unary":
      return "count";
    case "logical":
      return role === "count" ? role : "read";
    case "reference":
      return "share";
    case "substitute":
    case "transliterate":
      return operand === parent.target && !parent.flags.includes("r") ? "update" : "read";
    case "call":
      if (ADDS_TO_ARRAY.has(parent.name) && operand === parent.args[0]) return "fill";
      if (parent.name === "substr" && operand === parent.args[0] && (isWriting(role) || parent.args[3]))
        return "update";
      if (!CHANGES_OPERAND.has(parent.name)) return "read";
      return parent.name === "undef" ? "clear" : "update";
    default:
      return "read";
  }
}

function isWriting(role: Role): boolean {
  return role !== "read" && role !== "count" && role !== "share";
}

/** Whether `test` holds only if `$combat_state` is set. */
export function provesCombat(test: Expression): boolean {
  const node = bare(test);
  if (node.kind === "logical") return node.operator === "&&" && (provesCombat(node.left) || provesCombat(node.right));
  if (node.kind !== "binary") return node.kind === "variable" && node.name === "combat_state";
  const isOne = (node.right.kind === "number" || node.right.kind === "string") && String(node.right.value) === "1";
  return (node.operator === "==" || node.operator === "eq") && isOne && provesCombat(node.left);
}
