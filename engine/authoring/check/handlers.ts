import { HANDLER_PREFIX } from "../../compiler/handlers.ts";
import { placeOf } from "../../compiler/index.ts";
import { EVENTS_BY_NAME, type EventDefinition, type Receiver } from "../../core/events/index.ts";
import type { Source } from "./source.ts";
import { type Callable, isCallable, type Node, parentOf } from "./tree.ts";

export interface Handler {
  readonly name: string;
  readonly id: Node;
  readonly event: EventDefinition | undefined;
  /** Nothing for one that is made by a call, or imported. */
  readonly fn: Callable | undefined;
  /** The script calls it too, so it may run during any event. */
  readonly isCalled: boolean;
}

/** The kind of script that lookup would take a file for. Nothing for a module. */
export function kindOf(file: string): Receiver | undefined {
  const { subfolder, stem } = placeOf(file.toLowerCase()) ?? {};
  if (subfolder || !stem || stem.startsWith("script_init")) return subfolder;
  return (/^(?:global_)?(player|zone|bot|merc)(?:_v\d+)?$/.exec(stem)?.[1] as Receiver | undefined) ?? "npc";
}

/** A script's top-level `EVENT_*` names. */
export function findHandlers(source: Source): Handler[] {
  return [...source.topLevel].flatMap(([name, { defs, references }]): Handler[] => {
    const definition = defs.at(-1);
    if (!name.startsWith(HANDLER_PREFIX) || !definition) return [];
    const [node, id] = [definition.node as Node, definition.name as Node];
    const value = node.type === "VariableDeclarator" ? node.init : node;
    if (value && /Literal|Object|Array/.test(value.type)) return [];
    const isCalled = references.some(
      ({ identifier }) => (identifier as Node) !== id && !parentOf(identifier as Node).type.startsWith("Export"),
    );
    return [{ name, id, event: EVENTS_BY_NAME.get(name), fn: isCallable(value) ? value : undefined, isCalled }];
  });
}
