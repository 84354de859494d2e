import { API_CLASSES, type ApiClass, type ApiFunction, CONSTANTS } from "../../api/index.ts";
import type { Field } from "../../base/fields/index.ts";
import { quest } from "../../core/definitions/classes.ts";
import type { Subject } from "../../core/definitions/function.ts";
import { type Form, formsFor } from "../../core/definitions/overloads.ts";
import { COMMON_VARIABLES, EVENTS, type Receiver, variablesOf } from "../../core/events/index.ts";
import { currentNames } from "../../core/game/index.ts";
import type { Handler } from "./handlers.ts";
import type { Constant, Modules } from "./modules.ts";
import type { Source } from "./source.ts";
import { enclosingFunction, isCallable, keyOf, type Node, type NodeOf, parentOf } from "./tree.ts";

export type Class = ApiClass<Subject>;

/** An API object, or a list of them. */
export interface Type {
  readonly of: Class;
  readonly isList: boolean;
}

/** An expression that gives one of an event's variables. */
export interface VariableRead {
  readonly name: string;
  /** The handler whose event it is, where that can be told. */
  readonly handler: Handler | undefined;
}

const CLASSES: ReadonlyMap<string, Class> = new Map(API_CLASSES.map((each) => [each.name, each]));
const CLASS_OF_SELF: Readonly<Partial<Record<Receiver, string>>> = { npc: "NPC", player: "Client", zone: "Zone" };
const VISITS_ELEMENTS = /^(forEach|map|flatMap|filter|find|findLast|findIndex|some|every)$/;
/** Also ends a chain of variables that stand for each other. */
const DEEPEST_LOOK = 20;

export const VARIABLE_NAMES: ReadonlySet<string> = new Set([
  ...Object.keys(COMMON_VARIABLES),
  ...EVENTS.flatMap((event) => Object.keys(event.exports)),
]);

export function isVariable(name: string): boolean {
  return VARIABLE_NAMES.has(name) || currentNames().ownVariables.includes(name);
}

function named(className: string | undefined, isList: boolean = false): Type | undefined {
  const of = CLASSES.get(className ?? "");
  return of && { of, isList };
}

function typeOfField(field: Field | undefined): Type | undefined {
  return field && named(field.className, field.kind !== "object");
}

/** What a script's expressions stand for, as far as that is certain without running it. */
export class Inference {
  private readonly handlerOf: ReadonlyMap<Node | undefined, Handler>;

  constructor(
    private readonly source: Source,
    private readonly modules: Modules,
    handlers: readonly Handler[],
    private readonly kind: Receiver | undefined,
  ) {
    this.handlerOf = new Map(handlers.filter(({ fn, event }) => fn && event).map((handler) => [handler.fn, handler]));
  }

  constant(node: Node, depth: number = 0): Constant | undefined {
    if (depth > DEEPEST_LOOK) return undefined;
    switch (node.type) {
      case "Literal":
        return node.regex || node.bigint ? undefined : (node.value as Constant);
      case "TemplateLiteral":
        return node.expressions.length === 0 ? (node.quasis[0]!.value.cooked ?? undefined) : undefined;
      case "UnaryExpression": {
        const value = node.operator === "-" ? this.constant(node.argument, depth + 1) : undefined;
        return typeof value === "number" ? -value : undefined;
      }
      case "MemberExpression":
        return (
          (this.tableOf(node.object)?.[keyOf(node) ?? ""] as Constant | undefined) ?? this.modules.constantOf(node)
        );
      case "Identifier": {
        const value = this.source.initialValue(node);
        return value ? this.constant(value, depth + 1) : this.modules.constantOf(node);
      }
      default:
        return undefined;
    }
  }

  /** The values of the global table of constants that `node` names. */
  tableOf(node: Node): Readonly<Record<string, unknown>> | undefined {
    const name = this.source.globalName(node);
    return name !== undefined && Object.hasOwn(CONSTANTS, name) ? CONSTANTS[name]!.values : undefined;
  }

  /** For `$name`, `e.name`, and a variable that was taken from either or from the handler's argument. */
  variableRead(node: Node, depth: number = 0): VariableRead | undefined {
    if (depth > DEEPEST_LOOK) return undefined;
    if (node.type === "MemberExpression") return this.readFrom(this.handlerOfArgument(node.object), keyOf(node));
    const global = this.source.globalName(node);
    if (global?.startsWith("$") && isVariable(global.slice(1))) {
      return { name: global.slice(1), handler: this.handlerOf.get(enclosingFunction(node)) };
    }
    const binding = this.source.soleBinding(node);
    const holder = binding && parentOf(binding);
    if (holder?.type === "Property") return this.destructured(holder);
    return holder?.type === "VariableDeclarator" && holder.init ? this.variableRead(holder.init, depth + 1) : undefined;
  }

  /** For a property of the pattern in `function EVENT_SAY({ text })` or `const { text } = e`. */
  destructured(property: NodeOf<"Property">): VariableRead | undefined {
    const pattern = parentOf(property);
    const holder = parentOf(pattern);
    if (pattern.type !== "ObjectPattern") return undefined;
    if (holder.type === "VariableDeclarator")
      return this.readFrom(this.handlerOfArgument(holder.init), keyOf(property));
    return isCallable(holder) && holder.params[0] === pattern
      ? this.readFrom(this.handlerOf.get(holder), keyOf(property))
      : undefined;
  }

  /** The API function that a call calls. */
  forms(call: NodeOf<"CallExpression">, depth: number = 0): readonly Form[] | undefined {
    if (call.callee.type !== "MemberExpression") return undefined;
    const type = this.typeOf(call.callee.object, depth + 1);
    return type && !type.isList ? currentNames().api.formsNamed(type.of, keyOf(call.callee) ?? "") : undefined;
  }

  /** The overload that a call means, as far as its number of arguments tells. */
  callee(call: NodeOf<"CallExpression">, depth: number = 0): ApiFunction | undefined {
    const forms = this.forms(call, depth);
    return forms && formsFor(forms, call.arguments.length)[0]!.definition;
  }

  typeOf(node: Node, depth: number = 0): Type | undefined {
    if (depth > DEEPEST_LOOK) return undefined;
    if (node.type === "ChainExpression") return this.typeOf(node.expression, depth + 1);
    if (node.type === "CallExpression") return typeOfField(this.callee(node, depth)?.returns);
    if (this.source.globalName(node) === "quest") return { of: quest, isList: false };
    const read = this.variableRead(node);
    if (read) return this.typeOfVariable(read);
    if (node.type === "MemberExpression")
      return keyOf(node) === undefined ? this.elementOf(node.object, depth) : undefined;
    const binding = this.source.soleBinding(node);
    return binding && this.typeOfBinding(binding, depth);
  }

  private typeOfBinding(binding: Node, depth: number): Type | undefined {
    const holder = parentOf(binding);
    if (holder.type === "VariableDeclarator") {
      const loop = parentOf(parentOf(holder));
      if (holder.init) return this.typeOf(holder.init, depth + 1);
      return loop.type === "ForOfStatement" ? this.elementOf(loop.right, depth) : undefined;
    }
    const call = isCallable(holder) && holder.params[0] === binding ? parentOf(holder) : undefined;
    if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return undefined;
    return VISITS_ELEMENTS.test(keyOf(call.callee) ?? "") ? this.elementOf(call.callee.object, depth) : undefined;
  }

  private elementOf(list: Node, depth: number): Type | undefined {
    const type = this.typeOf(list, depth + 1);
    return type?.isList ? { of: type.of, isList: false } : undefined;
  }

  private typeOfVariable({ name, handler }: VariableRead): Type | undefined {
    const event = handler?.isCalled ? undefined : handler?.event;
    const kind = handler?.isCallback ? event && handler.kind : this.kind;
    if (event && name in event.exports) return typeOfField(event.exports[name]);
    if (name === "self") return named(CLASS_OF_SELF[kind!]);
    if (name === "other" && event?.other) return named(event.other);
    const isRedefined =
      !event &&
      currentNames().events.some(
        ({ exports }) => exports[name] && exports[name].type !== COMMON_VARIABLES[name]?.field.type,
      );
    return isRedefined ? undefined : typeOfField(variablesOf(event).get(name)?.field);
  }

  private handlerOfArgument(node: Node | null | undefined): Handler | undefined {
    const binding = node && this.source.soleBinding(node);
    const handler = binding ? this.handlerOf.get(parentOf(binding)) : undefined;
    return handler?.fn?.params[0] === binding ? handler : undefined;
  }

  private readFrom(handler: Handler | undefined, name: string | undefined): VariableRead | undefined {
    return handler && name !== undefined ? { name, handler } : undefined;
  }
}
