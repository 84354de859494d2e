import { CONSTANTS } from "../../../api/catalog.ts";
import { eventsNamed, methodNamed } from "../catalog.ts";
import { constantNamed, isBuiltinGlobal, LIBRARY, LIBRARY_NUMBERS, UNAVAILABLE } from "../library.ts";
import { type Expression, keyOf, type Node } from "../syntax/tree.ts";
import { type Inference, infer } from "./infer.ts";
import { type Binding, type Program, Table } from "./model.ts";
import * as types from "./types.ts";
import { ANY, BOOLEAN, INTEGER, isOnly, NIL, NOTHING, NUMBER, plain, STRING, type Type, union } from "./types.ts";

const MOST_NAMED_ROWS = 16;

/** Of a global that the file never assigns: another file's, a built-in, or nil. */
export function globalType({ program, folder }: Inference, binding: Binding): Type {
  const module = folder.provider(binding.name, program);
  if (!module) return builtinType(binding.name);
  infer(module, folder);
  const theirs = module.globals.get(binding.name)!;
  binding.origin = { module, binding: theirs };
  return module.state === "inferred" ? theirs.type : ANY;
}

export function builtinType(name: string): Type {
  const [owner = "", member] = name.split(".");
  if (member === undefined) return isBuiltinGlobal(name) ? types.builtin(name) : plain(NIL);
  if (Object.hasOwn(LIBRARY_NUMBERS, name)) return plain(NUMBER);
  if (owner === "Event") return plain(eventsNamed(member).length > 0 ? STRING : NIL);
  const constant = constantNamed(name);
  if (constant !== undefined) return plain(typeof constant === "string" ? STRING : INTEGER);
  const isKnown = owner === "eq" || owner === "items" || LIBRARY.has(name) || UNAVAILABLE.has(name);
  if (isKnown) return types.builtin(name);
  return UNAVAILABLE.has(owner) ? ANY : plain(NIL);
}

/** Lua reads the API's lists of entities through their `entries`. */
export function mayBeEntityList(type: Type): boolean {
  return (type.bits & types.UNKNOWN) !== 0 || types.referencesOf(type, "table").some(({ program }) => !program);
}

export function inferIndex(flow: Inference, node: Node<"index">): Type {
  const [owner, keyType, key] = [flow.expression(node.object), flow.expression(node.key), keyOf(node)];
  const binding = flow.program.bindings.get(node);
  if (binding) return flow.read(binding);
  if (key === "entries" && mayBeEntityList(owner)) return ANY;
  flow.treatAsSequence(owner, key === undefined && isOnly(keyType, NUMBER | NIL));
  const isAnyWord = key === undefined ? types.mayBe(keyType, STRING) : key in Object.prototype;
  for (const table of isAnyWord ? types.referencesOf(owner, "table") : []) {
    table.isDictionary ||= table.fields.size > 0 || !isOnly(table.keys.type, NUMBER | NIL) || keyType.bits === STRING;
  }
  let type = flow.load(owner, key ?? keyType);
  if (owner.bits & STRING && (key === undefined || key === "length")) type = union(type, plain(NIL));
  for (const each of owner.references) {
    if (each.kind === "builtin") {
      const isConstants = Object.hasOwn(CONSTANTS, each.name);
      type = union(
        type,
        key !== undefined ? builtinType(`${each.name}.${key}`) : isConstants ? plain(INTEGER | NIL) : ANY,
      );
    } else if (each.kind === "object") type = union(type, propertyType(flow, each.className, key));
    else if (each.kind === "event") {
      if (key === undefined || !types.isAlways(owner, "event")) flow.escape(types.only(each));
      type = union(type, key === undefined ? ANY : flow.eventValue(each, key));
    }
  }
  return type;
}

/** The method that stands for a property of a Lua object, as `GetEnt` does for a hate entry's `ent`. */
export function getterFor(className: string, key: string): string | undefined {
  const getters: Readonly<Record<string, string>> = {
    ent: "GetEnt",
    hate: "GetHate",
    damage: "GetDamage",
    frenzy: "GetFrenzy",
  };
  return className === "HateEntry" && Object.hasOwn(getters, key) ? getters[key] : undefined;
}

function propertyType(flow: Inference, className: string, key: string = ""): Type {
  if (key === "valid" || key === "null") return plain(BOOLEAN);
  const getter = methodNamed(getterFor(className, key) ?? "", [className]);
  return getter ? flow.valueOf(getter.returns, getter) : plain(NIL);
}

function isSequence({ fields }: Node<"table">): boolean {
  return fields.every(({ key, value }) => !key && value.kind !== "nil");
}

/** A nil is no item in Lua, but would be one in an array. What is read from a table is taken to be there. */
export function mayLeaveHole(program: Program, item: Expression): boolean {
  const source = program.bindings.get(item)?.value ?? item;
  return source.kind !== "index" && (program.typeOf(source).bits & NIL) !== 0;
}

export function inferTable(flow: Inference, node: Node<"table">): Type {
  const table = flow.tableAt(node, () => new Table(flow.program, isSequence(node)));
  const type = types.only(table);
  for (const [index, { key, value }] of node.fields.entries()) {
    // The rows of a table count as one, so that a long one costs no more to follow than a short one.
    const name = key?.kind === "string" && node.fields.length <= MOST_NAMED_ROWS ? key.value : "";
    if (value.kind === "table") flow.tableAt(value, () => table.row(name, isSequence(value)));
    const keyType = key ? flow.expression(key) : plain(INTEGER);
    const values = key || index < node.fields.length - 1 ? undefined : flow.values([value]);
    const item = values ? union(values.listed[0]!, types.without(values.rest, NIL)) : flow.expression(value);
    if (!key && mayLeaveHole(flow.program, value)) flow.treatAsSequence(type, false);
    flow.store(type, key?.kind === "string" ? key.value : keyType, item);
  }
  return type;
}

/** `t[#t + 1]`. */
export function isAppend({ bindings }: Program, { object, key }: Node<"index">): boolean {
  if (key.kind !== "binary" || key.operator !== "+" || key.right.kind !== "number" || key.right.value !== 1)
    return false;
  const { left } = key;
  const isLength = left.kind === "unary" && left.operator === "#";
  return isLength && bindings.has(object) && bindings.get(left.operand) === bindings.get(object);
}

/** Whether an operator on these values may be a metamethod's. */
export function mayOverload(program: Program, ...operands: Type[]): boolean {
  if (!program.overloads && !program.modules.some(({ overloads }) => overloads)) return false;
  return operands.some((type) => type.bits & types.UNKNOWN || types.referencesOf(type, "table").length > 0);
}

export function inferOperator(flow: Inference, node: Node<"unary" | "binary">): Type {
  const { operator } = node;
  const operands: Expression[] = node.kind === "unary" ? [node.operand] : [node.left, node.right];
  const [left = NOTHING, right = left] = operands.map((operand) => flow.expression(operand));
  if (operator === "and") return union(plain(left.bits & (NIL | BOOLEAN | types.UNKNOWN)), right);
  if (operator === "or")
    return union(isChoice(flow.program, node) ? choiceOf(flow.program, node) : types.without(left, NIL), right);
  if (operator === "#") flow.treatAsSequence(left);
  if (operator === "#") return plain(INTEGER);
  if (!/^(?:[-+*/%^]|\.\.)$/.test(operator)) return plain(BOOLEAN);
  if (mayOverload(flow.program, left, right)) return ANY;
  if (operator === "..") return plain(STRING);
  const isWhole = operator !== "/" && operator !== "^" && isOnly(left, INTEGER | NIL) && isOnly(right, INTEGER | NIL);
  return plain(isWhole ? INTEGER : NUMBER);
}

/** `test and a or b` where `a` is never false, which is Lua's way to write `test ? a : b`. */
export function isChoice(program: Program, node: Expression): boolean {
  if (node.kind !== "binary" || node.operator !== "or" || node.left.kind !== "binary") return false;
  return node.left.operator === "and" && !types.mayBe(program.typeOf(node.left.right), NIL | BOOLEAN);
}

function choiceOf(program: Program, node: Expression): Type {
  return program.typeOf(((node as Node<"binary">).left as Node<"binary">).right);
}
