import type { ApiFunction } from "../../../api/index.ts";
import { didYouMean } from "../../../base/input/index.ts";
import { parameterAt } from "../../../core/definitions/overloads.ts";
import { howToDeclare } from "../../../core/game/index.ts";
import * as js from "../../js/index.ts";
import type { Resolution, Routine, Shape } from "../analysis/model.ts";
import * as types from "../analysis/types.ts";
import {
  calledName,
  formsOfCall,
  isSubclass,
  methodFor,
  methodNamed,
  methodNames,
  questFunction,
  questFunctionNames,
} from "../catalog.ts";
import { type Call, type Expression, keyOf, type Node } from "../syntax/tree.ts";
import { builtinCall } from "./builtins.ts";
import { mayBeInvalid, receiver, withFallback } from "./entities.ts";
import { fromApi, isOwnNpc } from "./events.ts";
import { isSimple, value, values, variable } from "./expressions.ts";
import { faultyCall } from "./faulty-calls.ts";
import type { Translation } from "./translation.ts";

/** An NPC's methods that are on `quest` too, where they read better. */
const SPEECH: ReadonlySet<string> = new Set(["Say", "Emote", "Shout"]);
const SCALARS: ReadonlySet<string | undefined> = new Set(["number", "string", "boolean"]);

/** A call, and whether it gives its value or a list of them. */
export interface Written {
  readonly js: js.Expression;
  readonly shape: Shape;
}

export function one(written: js.Expression): Written {
  return { js: written, shape: "one" };
}

/** A method's receiver, and then the arguments. */
export function operandsOf(node: Call): readonly Expression[] {
  return node.kind === "method" ? [node.object, ...node.args] : node.args;
}

export function call(t: Translation, node: Call): Written {
  const written = writeCall(t, node);
  t.origins.expression(written.js, node.at);
  return written;
}

function writeCall(t: Translation, node: Call): Written {
  const resolution = t.program.calls.get(node)!;
  const { target, shape } = resolution;
  const faulty = faultyCall(t, node);
  if (faulty) return { js: faulty, shape };
  if (target.kind === "builtin") return builtinCall(t, node, target.name, shape);
  if (target.kind === "api") {
    const written = node.kind === "call" ? questCall(t, node, target.name) : methodCall(t, node);
    return one(fromApi(t, written, resolution.first));
  }
  if (target.kind === "value") return { js: driven(t, valueCall(t, node, resolution), target.routines), shape };
  const written = js.call(variable(t, target.binding, node.at), ...values(t, operandsOf(node)));
  return { js: driven(t, written, types.referencesOf(target.binding.type, "routine")), shape };
}

/** A function that may yield is a generator, which somebody has to run. */
export function driven(t: Translation, written: js.Expression, routines: readonly Routine[]): js.Expression {
  if (!routines.some(({ isGenerator }) => isGenerator)) return written;
  if (!t.frame.routine.isGenerator) return t.helper("withoutYield", written);
  const operand = routines.every(({ isGenerator }) => isGenerator) ? written : t.helper("steps", written);
  return { kind: "yield", operand, delegates: true };
}

/** The arguments of a function of the script's. One that is a method must get its `self` as `this`. */
export function argumentsOf(t: Translation, nodes: readonly Expression[]): js.Expression[] {
  return values(t, nodes).map((written, position) =>
    nodes[position]!.kind === "index" && isMethod(t, nodes[position]!) ? t.helper("unbound", written) : written,
  );
}

/** Whether it is a function that was defined with a colon. Where its table is unknown, its name has to tell. */
function isMethod(t: Translation, node: Expression): boolean {
  const type = t.typeOf(node);
  const key = node.kind === "index" && type.bits & types.UNKNOWN ? keyOf(node) : undefined;
  const routines = [...types.referencesOf(type, "routine"), ...(key === undefined ? [] : t.program.methodsNamed(key))];
  return routines.length > 0 && routines.every(({ usesThis }) => usesThis);
}

function valueCall(t: Translation, node: Call, { target }: Resolution): js.Expression {
  const routines = target.kind === "value" ? target.routines : [];
  const usesThis = routines.length > 0 && routines.every((routine) => routine.usesThis);
  if (node.kind === "call") {
    const [callee, args] = [value(t, node.callee), argumentsOf(t, node.args)];
    if (types.referencesOf(t.typeOf(node.callee), "table").length > 0) return t.helper("invoke", callee, ...args);
    return isMethod(t, node.callee) ? js.method(callee, "call", ...args) : js.call(callee, ...args);
  }
  const [object, args] = [value(t, node.object), argumentsOf(t, node.args)];
  if (usesThis || routines.length === 0) return js.method(object, node.name, ...args);
  const isPlain = isSimple(object) && !routines.some((routine) => routine.usesThis);
  return isPlain
    ? js.method(object, node.name, object, ...args)
    : t.helper("send", object, js.string(node.name), ...args);
}

/** The API takes a list as an array. */
function apiArguments(t: Translation, nodes: readonly Expression[], definition?: ApiFunction): js.Expression[] {
  const all = values(t, nodes);
  const forms = formsOfCall(definition, countOf(all));
  return all.map((written, position) => {
    if (forms.length > 0 && forms.every((form) => SCALARS.has(parameterAt(form, position)?.type))) return written;
    const isEmpty = written.kind === "array" && written.items.length === 0;
    if (isEmpty && forms.length > 0 && !forms.some((form) => parameterAt(form, position)?.type.endsWith("[]")))
      return { kind: "object", properties: [] };
    const tables = types.referencesOf(t.typeOf(nodes[position]!), "table");
    if (tables.length === 0) return written;
    const holdsSequence = tables.some(({ fields }) => [...fields.values()].some(({ type }) => isSequence(type)));
    const isNeeded = written.kind !== "spread" && (isSequence(t.typeOf(nodes[position]!)) || holdsSequence);
    return isNeeded ? t.helper("toData", written) : written;
  });
}

function countOf(args: readonly js.Expression[]): number | undefined {
  return args.some(({ kind }) => kind === "spread") ? undefined : args.length;
}

function isSequence(type: types.Type): boolean {
  return types.referencesOf(type, "table").some(({ isArray, isSequence: isListed }) => isListed && !isArray);
}

export function questCall(t: Translation, node: Call, name: string): js.Expression {
  const definition = questFunction(name);
  const method = definition && methodFor(definition);
  const owner = method && node.args[definition.params.length];
  if (method && owner) {
    const args = apiArguments(t, node.args.slice(0, definition.params.length), definition);
    return js.call(js.member(receiver(t, owner), method, mayBeInvalid(t, owner)), ...args);
  }
  if (!definition)
    t.bug(
      node.at,
      `The API has no eq.${name}.${howToDeclare(`quest.${name}`, didYouMean(name, questFunctionNames()))}`,
      "unknown-function",
    );
  const args = apiArguments(t, node.args, definition);
  return js.method(js.atom("quest"), calledName(definition?.name ?? name, true, countOf(args)), ...args);
}

function methodCall(t: Translation, { object, name, args, at }: Node<"method">): js.Expression {
  if (SPEECH.has(name) && args.length === 1 && isOwnNpc(t, object))
    return js.call(`quest.${name.toLowerCase()}`, ...values(t, args));
  const classes = types.referencesOf(t.typeOf(object), "object").map(({ className }) => className);
  const definition = methodNamed(name, classes);
  const castTo = name.startsWith("CastTo") ? definition?.returns?.className : undefined;
  if (castTo && classes.length > 0 && classes.every((each) => isSubclass(each, castTo))) return value(t, object);
  if (!definition && classes.length > 0) {
    t.bug(
      at,
      `The API has no method ${name}.${howToDeclare(`${classes[0]}.${name}`, didYouMean(name, methodNames()))}`,
      "unknown-function",
    );
  }
  const isOptional = mayBeInvalid(t, object);
  const [owner, given] = [receiver(t, object), apiArguments(t, args, definition)];
  const written = js.call(js.member(owner, calledName(name, false, countOf(given)), isOptional), ...given);
  return isOptional ? withFallback(written, definition?.returns) : written;
}
