import * as js from "../../js/index.ts";
import type { Routine } from "../analysis/model.ts";
import { isOnly, NIL, NUMBER } from "../analysis/types.ts";
import { type Call, type Expression, type FunctionLiteral, isCall, leaves } from "../syntax/tree.ts";
import { eventParameter, localName, withLuaNames } from "./events.ts";
import { allValues, value, values } from "./expressions.ts";
import { block } from "./statements.ts";
import type { Frame, Translation } from "./translation.ts";

/** They come first in a handler's argument, the last of them foremost. */
const PARTIES = ["other", "self"];

interface Parts {
  readonly params: string[];
  readonly body: js.Statement[];
  readonly generates: boolean;
}

/** `self` can be written `this` unless it is assigned to, or used inside a function that may have a `this` of its own. */
function receiverAsThis(routine: Routine): js.Statement[] {
  const self = routine.params[0]!;
  if (self.assignments === 1 && !self.isCaptured) self.alias = "this";
  return self.alias === "this"
    ? []
    : [{ kind: "declaration", word: "let", target: self.alias, value: js.atom("this") }];
}

function inUsualOrder(a: string, b: string): number {
  return PARTIES.indexOf(b) - PARTIES.indexOf(a);
}

export function partsOf(t: Translation, node: FunctionLiteral): Parts {
  const routine = t.program.routines.get(node)!;
  const binding = eventParameter(routine);
  const rest = node.isVariadic ? (t.isTaken("args") ? t.claim("args") : "args") : undefined;
  const frame: Frame = { routine, event: binding && { binding, variables: new Set() }, rest, labels: [] };
  // An inner function reads the outer one's event.
  const inherited = binding || !t.frame.event ? frame : { ...frame, event: t.frame.event };
  return t.inFrame(inherited, () => {
    const body = [
      ...(routine.usesThis ? receiverAsThis(routine) : []),
      ...withLuaNames(t, routine),
      ...block(t, node.body),
    ];
    if (givesList(routine) && !leaves(node.body)) body.push(js.returning(t.helper("values")));
    const variables = [...(frame.event?.variables ?? [])]
      .sort(inUsualOrder)
      .map((name) => (localName(t, name) === name ? name : `${name}: ${localName(t, name)}`));
    const params = routine.params.slice(Number(routine.usesThis)).map((param) => {
      return param === binding && variables.length > 0 ? `{ ${variables.join(", ")} }` : param.alias;
    });
    if (rest) params.push(`...${rest}`);
    else if (binding && binding === routine.params.at(-1) && variables.length === 0 && !routine.isCalledByScript)
      params.pop();
    return { params, body, generates: routine.isGenerator };
  });
}

export function functionValue(t: Translation, node: FunctionLiteral): js.Expression {
  const { params, body, generates } = partsOf(t, node);
  if (generates || t.program.routines.get(node)!.usesThis) return { kind: "function", params, body, generates };
  const [first] = body;
  const result = body.length === 1 && first?.kind === "jump" && first.trailing === undefined ? first.value : undefined;
  return js.arrow(params, result ?? body);
}

function givesList({ returnsMany, events }: Routine): boolean {
  return returnsMany && events.length === 0;
}

/** Unpacking an array is written as the array itself, which a caller could not tell from one result. */
function isUnpack(t: Translation, node: Call): boolean {
  const { target } = t.program.calls.get(node)!;
  return target.kind === "builtin" && target.name.endsWith("unpack");
}

/** What `return` gives. EQEmu takes only a number from a handler: `true` counts as 0. */
export function resultOf(t: Translation, nodes: readonly Expression[]): js.Expression | undefined {
  const { routine } = t.frame;
  const [first] = nodes;
  if (givesList(routine)) {
    const passed =
      first && nodes.length === 1 && isCall(first) && !isUnpack(t, first) ? allValues(t, first) : undefined;
    return passed?.isList ? passed.js : t.helper("values", ...(passed ? [passed.js] : values(t, nodes)));
  }
  if (!first) return undefined;
  const isForHost = routine.events.length > 0 && !routine.isCalledByScript;
  if (!isForHost || isOnly(t.typeOf(first), NUMBER | NIL)) return value(t, first);
  if (first.kind !== "boolean") return t.helper("eventResult", value(t, first));
  const effect = routine.events.find(({ event }) => event?.result)?.event?.result;
  if (first.value && effect)
    t.bug(first.at, "EQEmu counts `true` from a Lua handler as 0, which has no effect. Return 1.");
  return js.atom(0);
}
