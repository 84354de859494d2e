import { CONSTANTS } from "../../api/index.ts";
import { HANDLER_PREFIX } from "../../compiler/handlers.ts";
import { placeOf } from "../../compiler/index.ts";
import type { EventDefinition, Receiver } from "../../core/events/index.ts";
import { currentNames } from "../../core/game/index.ts";
import type { Source } from "./source.ts";
import { type Callable, isCallable, keyOf, type Node, type NodeOf, parentOf } from "./tree.ts";

export interface Handler {
  readonly name: string;
  readonly id: Node;
  readonly event: EventDefinition | undefined;
  /** Nothing for one that is made by a call, or imported. */
  readonly fn: Callable | undefined;
  /** The script calls it too, so it may run during any event. */
  readonly isCalled: boolean;
  /** The kind of script that it runs as. A callback's is not its file's. */
  readonly kind: Receiver | undefined;
  readonly isCallback: boolean;
}

/** A call of `quest.register_npc_event` or one of its kin. */
export interface Registration {
  readonly call: NodeOf<"CallExpression">;
  readonly kind: Receiver;
  /** The event's name, where it is written out. */
  readonly name: string | undefined;
  readonly callback: Node;
}

const REGISTERS = /^register_(npc|player|item|spell)_event(?:_lua)?$/;

/** The kind of script that lookup would take a file for. Nothing for a module. */
export function kindOf(file: string): Receiver | undefined {
  const { subfolder, stem } = placeOf(file.toLowerCase()) ?? {};
  if (subfolder || !stem || stem.startsWith("script_init")) return subfolder;
  return (/^(?:global_)?(player|zone|bot|merc)(?:_v\d+)?$/.exec(stem)?.[1] as Receiver | undefined) ?? "npc";
}

/** A script's top-level `EVENT_*` names. */
function namedHandlers(source: Source, kind: Receiver | undefined): Handler[] {
  return [...source.topLevel].flatMap(([name, { defs, references }]): Handler[] => {
    const definition = defs.at(-1);
    if (!name.startsWith(HANDLER_PREFIX) || !definition) return [];
    const [node, id] = [definition.node as Node, definition.name as Node];
    const value = node.type === "VariableDeclarator" ? node.init : node;
    if (value && /Literal|Object|Array/.test(value.type)) return [];
    const isCalled = references.some(
      ({ identifier }) => (identifier as Node) !== id && !parentOf(identifier as Node).type.startsWith("Export"),
    );
    const fn = isCallable(value) ? value : undefined;
    return [{ name, id, event: currentNames().eventsByName.get(name), fn, isCalled, kind, isCallback: false }];
  });
}

function eventNameOf(source: Source, node: Node): string | undefined {
  const isInTable = node.type === "MemberExpression" && source.globalName(node.object) === "Event";
  const name = isInTable ? CONSTANTS.Event!.values[keyOf(node) ?? ""] : node.type === "Literal" && node.value;
  return typeof name === "string" ? name : undefined;
}

export function findRegistrations(source: Source): Registration[] {
  if (!source.parsed.code.includes("register_")) return [];
  return source.nodes.all("CallExpression").flatMap((call): Registration[] => {
    const { callee, arguments: args } = call;
    if (callee.type !== "MemberExpression" || source.globalName(callee.object) !== "quest" || args.length < 2)
      return [];
    const kind = REGISTERS.exec(keyOf(callee) ?? "")?.[1] as Receiver | undefined;
    return kind ? [{ call, kind, name: eventNameOf(source, args[0]!), callback: args.at(-1)! }] : [];
  });
}

function callbacks(source: Source, registrations: readonly Registration[]): Handler[] {
  const byCallback = new Map(registrations.map((each) => [each.callback, each]));
  const seen = new Set<Node>();
  return registrations.flatMap(({ call, kind, name = "", callback }): Handler[] => {
    const fn = source.functionOf(callback);
    const event = currentNames().eventsByName.get(name);
    if (!fn || !event || seen.has(fn)) return [];
    seen.add(fn);
    const uses = source.variableOf(callback)?.references.filter((use) => use.isRead()) ?? [];
    const isCalled = uses.some(({ identifier }) => {
      const other = byCallback.get(identifier as Node);
      return other?.name !== name || other.kind !== kind;
    });
    return [{ name, id: call.arguments[0]!, event, fn, isCalled, kind, isCallback: true }];
  });
}

export function findHandlers(source: Source, registrations: readonly Registration[]): Handler[] {
  return [...callbacks(source, registrations), ...namedHandlers(source, kindOf(source.file))];
}
