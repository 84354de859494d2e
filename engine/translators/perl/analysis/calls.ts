import { type Receiver, resultOf } from "../catalog.ts";
import type { Block } from "../syntax/tree.ts";
import { bare, tailsOf } from "../syntax/walk.ts";
import type { Program, Sub } from "./model.ts";

/** Finds each sub's callers, and whether any of them uses its value. */
export function linkCalls(program: Program, receiver: Receiver): void {
  for (const call of program.calls) {
    const { name } = call.node;
    const sub = program.named.get(receiver === "plugin" ? name.replace(/^plugin::/, "") : name);
    if (!sub) continue;
    call.callee = sub;
    sub.callers.add(call.scope.sub);
    sub.escapes ||= !call.isCalled;
    sub.valueWanted ||= call.isWanted;
  }
  const callees = new Map<unknown, Sub | undefined>(program.calls.map(({ node, callee }) => [node, callee]));
  const subs = [...program.subs.values()].filter(
    ({ valueWanted, event }) => valueWanted || (event && resultOf(event, receiver)),
  );
  // A block that gives a value wants that of the call it ends on.
  const giving = new Set<Block>([...program.valueBlocks, ...subs.map(({ body }) => body)]);
  for (const block of giving) {
    for (const sub of tailsOf(block).flatMap((tail) => callees.get(bare(tail)) ?? [])) {
      sub.valueWanted = true;
      giving.add(sub.body);
    }
  }
}
