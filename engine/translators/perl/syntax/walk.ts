import type { Block, Expression, Part } from "./tree.ts";

function spliced(parts: Part[]): Expression[] {
  return parts.filter((part) => typeof part !== "string");
}

/** The expressions directly inside `node`, in the order they run. Blocks are left out. */
export function operands(node: Expression): Expression[] {
  switch (node.kind) {
    case "interpolation":
    case "pattern":
      return spliced(node.parts);
    case "dereference":
      return [node.reference];
    case "element":
      return [node.base, node.key];
    case "slice":
      return [node.base, node.keys];
    case "lastIndex":
      return [node.array];
    case "declaration":
    case "transliterate":
      return [node.target];
    case "list":
    case "newArray":
    case "newHash":
      return node.items;
    case "reference":
    case "unary":
    case "step":
      return [node.operand];
    case "call":
      return node.args;
    case "callReference":
      return [node.target, ...node.args];
    case "method":
      return [node.target, ...spliced([node.name]), ...node.args];
    case "binary":
    case "logical":
      return [node.left, node.right];
    case "assign":
      return [node.value, node.target];
    case "conditional":
      return [node.test, node.yes, node.no];
    case "range":
      return [node.from, node.to];
    case "match":
      return [node.target, ...spliced(node.parts)];
    case "substitute":
      return [node.target, ...spliced(node.parts), node.replacement];
    case "return":
      return node.value ? [node.value] : [];
    default:
      return [];
  }
}

/** `node` without the parentheses around it. */
export function bare(node: Expression): Expression {
  return node.kind === "list" && node.items.length === 1 ? bare(node.items[0]!) : node;
}

/** The items of a list, with inner parentheses removed as Perl removes them. */
export function flattened(nodes: Expression[]): Expression[] {
  if (nodes.every(({ kind }) => kind !== "list")) return [...nodes];
  return nodes.flatMap((node) => {
    if (node.kind !== "list") return node;
    const items = flattened(node.items);
    const last = items.at(-1);
    if (last && node.comments) last.comments = node.comments;
    return items;
  });
}

export function isCallTo(node: Expression, name: string): boolean {
  return node.kind === "call" && node.name === name && !node.user;
}

/** The sigil of a whole variable, dereference or declaration of one. */
export function sigilOf(node: Expression): string | undefined {
  if (node.kind === "declaration") return sigilOf(node.target);
  return node.kind === "variable" || node.kind === "dereference" ? node.sigil : undefined;
}

/** The expressions that a block may end on. */
export function tailsOf(block: Block): Expression[] {
  const last = block.statements.findLast(({ kind }) => kind !== "comment" && kind !== "sub");
  if (last?.kind === "expression") return last.expression.kind === "return" ? [] : [last.expression];
  if (last?.kind === "block") return tailsOf(last.body);
  if (last?.kind !== "if") return [];
  return [...last.branches.map(({ body }) => body), ...(last.otherwise ? [last.otherwise] : [])].flatMap(tailsOf);
}
