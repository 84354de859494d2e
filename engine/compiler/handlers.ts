import type { AnyNode, Function as FunctionNode, Program } from "acorn";
import { ancestor, simple } from "acorn-walk";

export const HANDLER_PREFIX = "EVENT_";

export interface HandlerSite {
  readonly name: string;
  readonly offset: number;
  /** The properties that it reads from its argument; undefined if that cannot be told. */
  readonly reads: readonly string[] | undefined;
  /** It takes its argument apart before any code runs, so one object can serve all of its calls. */
  readonly onlyUnpacks: boolean;
}

function isFunction(node: AnyNode | null | undefined): node is AnyNode & FunctionNode {
  return node?.type === "FunctionExpression" || node?.type === "ArrowFunctionExpression";
}

function keysOf(pattern: AnyNode): string[] | undefined {
  if (pattern.type !== "ObjectPattern") return undefined;
  const keys = pattern.properties.map((property) =>
    property.type === "Property" && !property.computed && property.key.type === "Identifier" ? property.key.name : "",
  );
  return keys.includes("") ? undefined : keys;
}

function keysReadAt(use: AnyNode, parent: AnyNode): string[] | undefined {
  if (parent.type === "VariableDeclarator") return keysOf(parent.id);
  if (parent.type !== "MemberExpression" || parent.object !== use || parent.computed) return undefined;
  return parent.property.type === "Identifier" ? [parent.property.name] : undefined;
}

/** Only the variables that a handler reads are sent to it, which is most of what makes an event cheap. */
function propertiesRead(handler: FunctionNode, code: string): string[] | undefined {
  if (/\b(arguments|eval)\b/.test(code.slice(handler.start, handler.end))) return undefined;
  const [first] = handler.params;
  if (!first) return [];
  const parameter = first.type === "AssignmentPattern" ? first.left : first;
  if (parameter.type !== "Identifier") return keysOf(parameter);
  const reads: (string[] | undefined)[] = [];
  ancestor(handler, {
    Identifier(node: AnyNode & { name: string }, _state: unknown, ancestors: AnyNode[]): void {
      if (node.name === parameter.name) reads.push(keysReadAt(node, ancestors.at(-2)!));
    },
  });
  return reads.includes(undefined) ? undefined : [...new Set((reads as string[][]).flat())];
}

function unpacksOnly({ params: [first] }: FunctionNode): boolean {
  if (first?.type !== "ObjectPattern") return first === undefined;
  return first.properties.every((property) => property.type === "Property" && property.value.type === "Identifier");
}

function reassigned(program: Program): Set<string> {
  const names = new Set<string>();
  simple(program, {
    AssignmentExpression({ left }: { left: AnyNode }): void {
      if (left.type === "Identifier") names.add(left.name);
    },
  });
  return names;
}

/** The top-level `EVENT_*` names of a transpiled script. */
export function findHandlers(program: Program, code: string): HandlerSite[] {
  const changing = /EVENT_\w+\s*=[^=]/.test(code.replace(/exports\.EVENT_/g, "")) ? reassigned(program) : undefined;
  const sites = new Map<string, HandlerSite>();
  const add = (name: string, offset: number, handler: FunctionNode | undefined): void => {
    if (!name.startsWith(HANDLER_PREFIX)) return;
    const reads = handler && !changing?.has(name) ? propertiesRead(handler, code) : undefined;
    sites.set(name, { name, offset, reads, onlyUnpacks: reads !== undefined && unpacksOnly(handler!) });
  };
  for (const statement of program.body) {
    if (statement.type === "FunctionDeclaration") add(statement.id.name, statement.id.start, statement);
    if (statement.type !== "VariableDeclaration") continue;
    for (const { id, init } of statement.declarations) {
      if (id.type === "Identifier") add(id.name, id.start, isFunction(init) ? init : undefined);
    }
  }
  return [...sites.values()];
}

/** Whether a script may name a variable. One that builds `item1_inst` from a number writes only the `_inst`. */
export function mentions(source: string, variable: string): boolean {
  const ending = /\d(_\w+)$/.exec(variable)?.[1];
  return source.includes(variable) || (ending !== undefined && new RegExp(`["'\`}]${ending}\\b`).test(source));
}
