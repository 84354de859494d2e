import type { AnyNode, Function as FunctionNode } from "acorn";

export type Node = AnyNode;
export type NodeOf<Type extends Node["type"]> = Extract<Node, { type: Type }>;
export type Call = NodeOf<"CallExpression">;
export type Callable = Node & FunctionNode;

type Linked = Node & { parent?: Node };

export function parentOf(node: Node): Node {
  return (node as Linked).parent!;
}

export function isCallable(node: Node | null | undefined): node is Callable {
  return (
    node?.type === "FunctionDeclaration" ||
    node?.type === "FunctionExpression" ||
    node?.type === "ArrowFunctionExpression"
  );
}

export function enclosingFunction(node: Node): Callable | undefined {
  let outer = (node as Linked).parent;
  while (outer && !isCallable(outer)) outer = (outer as Linked).parent;
  return outer;
}

export function isWithin(node: Node, outer: Node): boolean {
  return node.start >= outer.start && node.end <= outer.end;
}

/** The name in `a.name`, `a["name"]` and `{ name: a }`. */
export function keyOf(node: NodeOf<"MemberExpression"> | NodeOf<"Property">): string | undefined {
  const key = node.type === "Property" ? node.key : node.property;
  if (key.type === "Literal") return typeof key.value === "string" ? key.value : undefined;
  return key.type === "Identifier" && !node.computed ? key.name : undefined;
}

/** The call that `node` is the callee of. */
export function callOf(node: Node): NodeOf<"CallExpression"> | undefined {
  const parent = parentOf(node);
  return parent.type === "CallExpression" && parent.callee === node ? parent : undefined;
}

/** Whether the value is only asked for being there, as in `if (a)`, `a && b`, `typeof a` and `a == null`. */
export function isTested(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === "ChainExpression") return isTested(parent);
  if (parent.type === "UnaryExpression") return parent.operator === "!" || parent.operator === "typeof";
  if (parent.type === "LogicalExpression") return parent.left === node || isTested(parent);
  if (parent.type !== "BinaryExpression") return "test" in parent && parent.test === node;
  const other = parent.left === node ? parent.right : parent.left;
  return other.type === "Literal" ? other.value === null : other.type === "Identifier" && other.name === "undefined";
}

/** Every node of a tree by its type, in source order, each linked to its parent. */
export class NodeIndex {
  private readonly byType: Map<string, Node[]> = new Map();

  constructor(root: Node) {
    this.add(root, undefined);
  }

  all<Type extends Node["type"]>(type: Type): readonly NodeOf<Type>[] {
    return (this.byType.get(type) ?? []) as NodeOf<Type>[];
  }

  private add(node: Linked | null, parent: Node | undefined): void {
    if (typeof node?.type !== "string") return;
    const same = this.byType.get(node.type);
    if (same) same.push(node);
    else this.byType.set(node.type, [node]);
    for (const key in node) {
      const child = (node as unknown as Record<string, unknown>)[key];
      if (typeof child !== "object" || key === "range" || key === "parent") continue;
      if (Array.isArray(child)) for (const each of child) this.add(each, node);
      else this.add(child as Node, node);
    }
    if (parent) node.parent = parent;
  }
}
