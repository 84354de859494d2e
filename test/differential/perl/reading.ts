// What the runner reads from an original's syntax tree.

import { isExported } from "../../../engine/translators/perl/catalog.ts";
import type { Block, Expression, Node, Statement } from "../../../engine/translators/perl/syntax/tree.ts";
import { bare, flattened, isCallTo, operands } from "../../../engine/translators/perl/syntax/walk.ts";
import type { Literal } from "../language.ts";

const TAKES_ITEMS = /^plugin::(?:check_handin|(?:take|given)Items)$/;

export function expressionsOf({ statements }: Block): Expression[] {
  return statements.flatMap((statement) => partsOf(statement).flatMap(within));
}

export function partsOf(statement: Statement): (Expression | Block | undefined)[] {
  if (statement.kind === "expression") return [statement.expression];
  if (statement.kind === "if")
    return [...statement.branches.flatMap(({ test, body }) => [test, body]), statement.otherwise];
  if (statement.kind === "for") return [statement.start, statement.test, statement.step, statement.body];
  if (statement.kind === "foreach") return [statement.list, statement.body];
  if (statement.kind === "while") return [statement.test, statement.body];
  return "body" in statement ? [statement.body] : [];
}

function within(node: Expression | Block | undefined): Expression[] {
  if (!node || "statements" in node) return node ? expressionsOf(node) : [];
  const block = "body" in node ? node.body : node.kind === "call" ? node.block : undefined;
  return [node, ...[...operands(node), block].flatMap(within)];
}

export function literalOf(expression: Expression): Literal[] {
  const node = bare(expression);
  if (node.kind === "newArray") return node.items.flatMap(literalOf);
  return node.kind === "number" || node.kind === "string" ? [node.value] : [];
}

export function nameOf(expression: Expression): string | undefined {
  const node = bare(expression);
  if (node.kind === "declaration") return nameOf(node.target);
  return node.kind === "variable" ? node.name : undefined;
}

export function handinOf({ name, args }: Node<"call">): Record<string, number> | undefined {
  const values = TAKES_ITEMS.test(name) ? flattened(args).flatMap(literalOf) : [];
  const pairs = values.flatMap((key, index) => (index % 2 === 0 ? [[key, Number(values[index + 1] ?? 1)]] : []));
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

/** Names what the game must be asked for the value of an expression. */
export class Subjects {
  /** For each variable that the script sets, the last thing that it is set to. */
  private readonly sources: Map<string | undefined, Expression> = new Map();

  constructor(nodes: Expression[]) {
    for (const node of nodes) {
      if (node.kind === "assign" && !isCallTo(bare(node.value), "undef"))
        this.sources.set(nameOf(node.target), node.value);
    }
  }

  of(expression: Expression, isFollowed: boolean = false): string {
    const node = bare(expression);
    if (node.kind === "method") return typeof node.name === "string" ? node.name : "";
    if (node.kind === "call" && node.name.startsWith("quest::")) return node.name.slice("quest::".length);
    if (node.kind === "call" && /^(?:lc|uc|int)$/.test(node.name)) return this.of(node.args[0]!, isFollowed);
    if (node.kind === "element" && nameOf(node.base) === "qglobals") return `qglobals.${literalOf(node.key)[0] ?? ""}`;
    if (node.kind !== "variable" || node.name === "_") return "";
    if (isExported("$", node.name)) return node.name;
    const source = this.sources.get(node.name);
    return source ? (isFollowed ? "" : this.of(source, true)) : `qglobals.${node.name}`;
  }
}
