import type { AnyNode } from "acorn";
import { full } from "acorn-walk";
import { parse } from "./parsers.ts";
import { ECMA_VERSION } from "./transpile.ts";

const LOOPS = /^(While|DoWhile|For)Statement$/;

/** QuickJS keeps no position for a loop's jump, and names the statement before the loop. This finds the loop. */
export function spinningLoop(code: string, offset: number): number {
  const nodes: AnyNode[] = [];
  const calls: AnyNode[] = [];
  const callFree = new Set<AnyNode>();
  // Inner nodes come first.
  full(parse(code, { ecmaVersion: ECMA_VERSION }), (node: AnyNode): void => {
    if (node.type === "CallExpression") calls.push(node);
    if (LOOPS.test(node.type) && (calls.at(-1)?.start ?? -1) < node.start) callFree.add(node);
    if (LOOPS.test(node.type) || node.type.includes("Function")) nodes.push(node);
  });
  const holdsOffset = ({ start, end }: AnyNode): boolean => start <= offset && offset < end;
  const around = nodes.find(holdsOffset);
  if (around && LOOPS.test(around.type)) return offset;
  const follows = ({ start, end }: AnyNode): boolean => start >= offset && end <= (around?.end ?? Infinity);
  const ownCall = calls.findLast((call) => holdsOffset(call) && call.start >= (around?.start ?? 0));
  const nextCall = calls.find(({ start }) => start >= (ownCall?.end ?? offset));
  const isNext = (node: AnyNode): boolean => LOOPS.test(node.type) && node.start <= (nextCall?.start ?? Infinity);
  return ([...callFree].find(follows) ?? nodes.find((node) => follows(node) && isNext(node)))?.start ?? offset;
}
