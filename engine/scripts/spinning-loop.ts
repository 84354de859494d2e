import type { AnyNode } from "acorn";
import { full } from "acorn-walk";
import { parse } from "./parsers.ts";
import { ECMA_VERSION } from "./transpile.ts";

const LOOPS = /^(While|DoWhile|For)Statement$/;

/** QuickJS keeps no position for a loop that only jumps, and names the statement before it. This finds the loop. */
export function spinningLoop(code: string, offset: number): number {
  const nodes: AnyNode[] = [];
  const callFree = new Set<AnyNode>();
  let lastCall = -1;
  // Inner nodes come first.
  full(parse(code, { ecmaVersion: ECMA_VERSION }), (node: AnyNode): void => {
    if (node.type === "CallExpression") lastCall = node.start;
    if (LOOPS.test(node.type) && lastCall < node.start) callFree.add(node);
    if (LOOPS.test(node.type) || node.type.includes("Function")) nodes.push(node);
  });
  const around = nodes.find(({ start, end }) => start <= offset && offset < end);
  if (around && LOOPS.test(around.type)) return offset;
  const follows = ({ start, end }: AnyNode): boolean => start >= offset && end <= (around?.end ?? Infinity);
  return [...callFree].find(follows)?.start ?? offset;
}
