import { isIndex, isName } from "./names.ts";
import type { Expression, Statement } from "./tree.ts";

const OPPOSITES: Readonly<Record<string, string>> = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };

export function atom(text: string | number | boolean): Expression {
  return { kind: "atom", text: String(text) };
}

export function string(value: string): Expression {
  return { kind: "string", value };
}

export function array(items: Expression[]): Expression {
  return { kind: "array", items };
}

export function spread(operand: Expression): Expression {
  return { kind: "spread", operand };
}

/** `object.key`, or `object[key]` where a dot will not do. */
export function member(object: Expression, key: string | Expression, optional: boolean = false): Expression {
  if (typeof key !== "string" && key.kind !== "string") return { kind: "index", object, index: key, optional };
  const name = typeof key === "string" ? key : key.value;
  if (isName(name)) return { kind: "member", object, name, optional };
  return { kind: "index", object, index: isIndex(name) ? atom(name) : string(name), optional };
}

export function call(callee: string | Expression, ...args: Expression[]): Expression {
  return { kind: "call", callee: typeof callee === "string" ? atom(callee) : callee, args };
}

export function method(object: Expression, name: string, ...args: Expression[]): Expression {
  return call(member(object, name), ...args);
}

export function unary(operator: string, operand: Expression): Expression {
  return { kind: "unary", operator, operand };
}

export function binary(left: Expression, operator: string, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}

export function assign(target: Expression, value: Expression, operator: string = "="): Expression {
  return { kind: "assign", operator, target, value };
}

export function conditional(test: Expression, yes: Expression, no: Expression): Expression {
  return { kind: "conditional", test, yes, no };
}

export function arrow(params: string[], body: Expression | Statement[]): Expression {
  return { kind: "arrow", params, body };
}

/** The negation of `test`, with an equality turned round. */
export function not(test: Expression): Expression {
  const opposite = test.kind === "binary" ? OPPOSITES[test.operator] : undefined;
  return test.kind === "binary" && opposite ? { ...test, operator: opposite } : unary("!", test);
}

/** Text made of `parts`, which must be strings already: a template, or a plain string when all are constant. */
export function template(parts: (string | Expression)[]): Expression {
  const merged: (string | Expression)[] = [];
  for (const part of parts) {
    for (const piece of piecesOf(part)) {
      const last = merged.at(-1);
      if (typeof piece === "string" && typeof last === "string") merged[merged.length - 1] = last + piece;
      else if (piece !== "") merged.push(piece);
    }
  }
  return merged.every((part) => typeof part === "string")
    ? string(merged.join(""))
    : { kind: "template", parts: merged };
}

function piecesOf(part: string | Expression): (string | Expression)[] {
  if (typeof part === "string") return [part];
  if (part.kind === "string") return [part.value];
  return part.kind === "template" ? part.parts : [part];
}

export function statement(expression: Expression): Statement {
  return { kind: "expression", expression };
}

export function comment(text: string): Statement {
  return { kind: "comment", text };
}

export function returning(value?: Expression): Statement {
  return { kind: "jump", word: "return", value };
}

/** Statements whose error is only logged. What they declare is declared before them. */
export function guarded(statements: Statement[]): Statement[] {
  const declarations = statements.flatMap((each): Statement[] => {
    if (each.kind !== "declaration") return [];
    return [{ kind: "declaration", word: "let", target: each.target.replace(/[[\].]/g, ""), exported: each.exported }];
  });
  const body = statements.flatMap((each) => {
    if (each.kind !== "declaration") return each;
    return each.value ? statement(assign(atom(each.target), each.value)) : [];
  });
  const handler = [statement(call("print", member(atom("error"), "message")))];
  return [...declarations, { kind: "try", body, caught: "error", handler }];
}
