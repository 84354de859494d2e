// Calls that stop Lua and would work in JavaScript: a dot for a colon, a colon for a dot, and a method that strings lack.

import * as js from "../../js/index.ts";
import * as types from "../analysis/types.ts";
import { methodNamed } from "../catalog.ts";
import { type Call, keyOf, type Node } from "../syntax/tree.ts";
import { value, values } from "./expressions.ts";
import type { Translation } from "./translation.ts";

/** These ignore the table that a colon hands them. */
const TAKE_ANYTHING = /^(?:os\.clock|eq\.ChooseRandom|coroutine\.\w+)$/;

function colonForDot(t: Translation, { object, name, at }: Node<"method">): js.Expression | undefined {
  const library = types.builtinName(t.typeOf(object));
  if (library === undefined || library === "io" || TAKE_ANYTHING.test(`${library}.${name}`)) return undefined;
  const text = `The colon passes ${library} itself as the first argument, so Lua stops here. Write ${library}.${name}.`;
  t.bug(at, text);
  return t.helper("error", js.string(text));
}

function dotForColon(t: Translation, { callee, args }: Node<"call">): js.Expression | undefined {
  if (callee.kind !== "index") return undefined;
  const [name, owner] = [keyOf(callee), t.typeOf(callee.object)];
  if (name === undefined) return undefined;
  const isText = types.isText(owner);
  const isObject = types.isAlways(types.without(owner, types.INVALID), "object");
  const mayBeObject = owner.bits & types.UNKNOWN && methodNamed(name) && t.program.methodsNamed(name).length === 0;
  if (!isText && !isObject && !mayBeObject) return undefined;
  const first = args[0] ? t.typeOf(args[0]) : types.NOTHING;
  const isGivenOne = isText
    ? args.length > 1
    : first.bits & types.UNKNOWN || types.referencesOf(first, "object").length > 0;
  if ((isText || isObject) && !isGivenOne) {
    t.bug(callee.key.at, `With a dot, ${name} is not given its ${isText ? "text" : "object"}. Write :${name}.`);
  }
  return t.helper("callField", value(t, callee.object), js.string(name), ...values(t, args));
}

function missingTextMethod(t: Translation, node: Node<"method">): js.Expression | undefined {
  const { object, name, args, at } = node;
  const { target } = t.program.calls.get(node)!;
  const isOwn = target.kind === "value" ? target.routines.length > 0 : target.kind !== "api";
  if (isOwn || !(name in String.prototype) || !types.mayBe(t.typeOf(object), types.STRING)) return undefined;
  if (types.isText(t.typeOf(object)))
    t.bug(at, `Strings have no method ${name}, and no module here adds one.`, "unknown-function");
  return js.method(t.helper("notText", value(t, object), js.string(name)), name, ...values(t, args));
}

/** The call as Lua makes it, if it is or may be one of these. */
export function faultyCall(t: Translation, node: Call): js.Expression | undefined {
  return node.kind === "method" ? (colonForDot(t, node) ?? missingTextMethod(t, node)) : dotForColon(t, node);
}
