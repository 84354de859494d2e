import { didYouMean, quote } from "../../../base/input/index.ts";
import { HANDLER_PREFIX } from "../../../compiler/handlers.ts";
import { COMMON_VARIABLES, type EventDefinition, type Receiver, variablesOf } from "../../../core/events/index.ts";
import { currentNames, howToDeclareEvent } from "../../../core/game/index.ts";
import { NOBODY_TO_ACT_ON, UNEXPORTED_VARIABLE, UNKNOWN_EVENT, UNREACHABLE_HANDLER } from "../diagnostics/index.ts";
import type { Handler } from "../handlers.ts";
import type { VariableRead } from "../inference.ts";
import type { Script } from "../script.ts";
import { enclosingFunction, isTested, isWithin, type Node, type NodeOf, parentOf } from "../tree.ts";

function unknownEvent(name: string): string {
  return `There is no event called ${quote(name)}.${didYouMean(name, currentNames().eventsByName.keys()) || howToDeclareEvent(name)}`;
}

function checkHandlerNames({ source, handlers, kind }: Script): void {
  for (const { name, id, event, fn, isCalled, isCallback } of handlers) {
    if (isCalled || isCallback) continue;
    // Nothing calls a module's functions by their names but other scripts.
    if (!event && kind) source.report(UNKNOWN_EVENT, id, unknownEvent(name), fn !== undefined);
    if (!event || !kind || event.receivers.includes(kind)) continue;
    const text = `${name} goes to ${event.receivers.join(", ")} scripts, and by its path this is ${/^[aeioun]/.test(kind) ? "an" : "a"} ${kind} script.`;
    source.report(UNREACHABLE_HANDLER, id, text.replaceAll("npc", "NPC"));
  }
  const isUsed = (name: string): boolean => source.references.some(({ identifier }) => identifier.name === name);
  for (const fn of source.nodes.all("FunctionDeclaration")) {
    const name = fn.id?.name ?? "";
    const isTopLevel = /^(Program|Export)/.test(parentOf(fn).type);
    if (
      !kind ||
      !currentNames().eventsByName.has(name.toUpperCase()) ||
      (isTopLevel && currentNames().eventsByName.has(name)) ||
      isUsed(name)
    )
      continue;
    if (!isTopLevel)
      source.report(
        UNREACHABLE_HANDLER,
        fn.id!,
        `${name} is not at the top level, so it is no handler. Is a "}" above it missing?`,
      );
    else if (!name.startsWith(HANDLER_PREFIX)) source.report(UNKNOWN_EVENT, fn.id!, unknownEvent(name));
  }
}

function checkRegistrations({ source, registrations }: Script): void {
  for (const { call, kind, name } of registrations) {
    const event = name === undefined ? undefined : currentNames().eventsByName.get(name);
    if (name?.startsWith(HANDLER_PREFIX) && !event)
      source.report(UNKNOWN_EVENT, call.arguments[0]!, unknownEvent(name));
    if (!event || event.receivers.includes(kind)) continue;
    const text = `${name} goes to ${event.receivers.join(", ")} scripts, and never to this ${kind}.`;
    source.report(UNREACHABLE_HANDLER, call.arguments[0]!, text.replaceAll("npc", "NPC"));
  }
}

function checkListenerNames({ source, inference }: Script): void {
  for (const call of source.nodes.all("CallExpression")) {
    const argument = call.arguments[1];
    const name = argument && inference.callee(call)?.name === "register_signal" && inference.constant(argument);
    if (typeof name !== "string" || !name.startsWith(HANDLER_PREFIX) || currentNames().eventsByName.has(name)) continue;
    // A script may send a signal of any name.
    source.report(UNKNOWN_EVENT, argument!, unknownEvent(name), false);
  }
}

/** Why a variable that is not the event's own is certain to be undefined when this kind of script gets this event. */
function absence(name: string, event: EventDefinition, kind: Receiver | undefined): string | undefined {
  if (!Object.hasOwn(COMMON_VARIABLES, name)) {
    const own = Object.keys(event.exports);
    return (
      didYouMean(name, variablesOf(event).keys()) || (own.length > 0 ? ` Its own variables: ${own.join(", ")}.` : "")
    );
  }
  const { presence } = COMMON_VARIABLES[name]!;
  if (presence === "npc")
    return kind === "player" || kind === "zone" ? ` This is a ${kind} script, with no NPC of its own.` : undefined;
  if ((presence !== "player" && presence !== "other") || (kind !== "npc" && kind !== "zone")) return undefined;
  if (event.other !== undefined && (presence === "other" || event.other !== "NPC")) return undefined;
  return " No player is involved in this event. Act in one that has the player, after `await quest.wait(seconds)` if need be.";
}

function isDereferenced(node: Node): boolean {
  const parent = parentOf(node);
  return parent.type === "MemberExpression" && parent.object === node && !parent.optional;
}

/** Each variable is reported once a handler, at the use that throws if there is one. */
function checkVariables({ source, inference }: Script): void {
  const uses = new Map<Handler, Map<string, Node[]>>();
  const note = (node: Node, read: VariableRead | undefined): void => {
    const handler = read?.handler;
    if (!handler || handler.isCalled || (handler.kind && !handler.event!.receivers.includes(handler.kind))) return;
    const byName = uses.get(handler) ?? new Map<string, Node[]>();
    uses.set(handler, byName);
    byName.get(read.name)?.push(node) ?? byName.set(read.name, [node]);
  };
  for (const use of source.references)
    if (use.isRead()) note(use.identifier as Node, inference.variableRead(use.identifier as Node));
  for (const member of source.nodes.all("MemberExpression")) note(member, inference.variableRead(member));
  for (const { properties } of source.nodes.all("ObjectPattern")) {
    for (const each of properties)
      if (each.type === "Property" && each.value.type !== "AssignmentPattern")
        note(each.key, inference.destructured(each));
  }
  for (const [{ event, fn, kind }, byName] of uses) {
    for (const [name, nodes] of byName) {
      const why =
        Object.hasOwn(event!.exports, name) || name in Object.prototype ? undefined : absence(name, event!, kind);
      if (why === undefined) continue;
      const isGuarded = nodes.some(isTested);
      const throwing = isGuarded
        ? undefined
        : nodes.find((node) => isDereferenced(node) && enclosingFunction(node) === fn);
      const text = `${event!.name} does not export ${quote(name)} here, so it is undefined.${why}`;
      source.report(UNEXPORTED_VARIABLE, throwing ?? nodes[0]!, text, throwing !== undefined);
    }
  }
}

function checkImplicitTargets({ source, inference, handlers }: Script): void {
  for (const call of source.nodes.all("CallExpression")) {
    const definition = inference.callee(call);
    const handler = definition?.needs && handlers.find(({ fn }) => fn === enclosingFunction(call));
    if (!handler?.event || handler.isCalled) continue;
    const { kind } = handler;
    if (!kind || !handler.event.receivers.includes(kind)) continue;
    const variable = definition!.needs === "player" ? "client" : "npc";
    const why = absence(variable, handler.event, kind);
    if (why === undefined) continue;
    const isGuarded = source.references.some(
      ({ identifier }) =>
        isWithin(identifier as Node, handler.fn!) && identifier.name.endsWith(variable) && isTested(identifier as Node),
    );
    const text = `quest.${definition!.name} acts on ${variable === "npc" ? "the script's NPC" : "the event's player"}.${why}`;
    source.report(NOBODY_TO_ACT_ON, (call.callee as NodeOf<"MemberExpression">).property, text, !isGuarded, {
      cause: `${handler.name} ${variable}`,
    });
  }
}

export function checkEvents(script: Script): void {
  checkHandlerNames(script);
  checkRegistrations(script);
  checkListenerNames(script);
  checkVariables(script);
  checkImplicitTargets(script);
}
