import { didYouMean } from "../../../base/input/index.ts";
import * as js from "../../js/index.ts";
import { getterFor, mayBeEntityList } from "../analysis/infer-values.ts";
import type { Binding, Table } from "../analysis/model.ts";
import * as types from "../analysis/types.ts";
import { type Expression, isCall, keyOf, type Node } from "../syntax/tree.ts";
import { builtinValue } from "./builtin-values.ts";
import { call } from "./calls.ts";
import { receiver, validity } from "./entities.ts";
import { eventVariable } from "./events.ts";
import { functionValue } from "./functions.ts";
import { operandType, operator } from "./operators.ts";
import { DEFAULT_EXPORT, isNil, type Translation, UNDEFINED } from "./translation.ts";

/** An expression's one value. */
export function value(t: Translation, node: Expression): js.Expression {
  return t.origins.expression(writeValue(t, node), node.at);
}

function writeValue(t: Translation, node: Expression): js.Expression {
  switch (node.kind) {
    case "nil":
      return UNDEFINED;
    case "boolean":
      return js.atom(node.value);
    case "number":
      return js.atom(/^0[xX]|^[1-9]\d*[eE]/.test(node.text) ? node.text : node.value);
    case "string":
      return js.string(node.value);
    case "vararg":
      return js.member(restOf(t), js.atom(0));
    case "name":
      return variable(t, t.program.bindings.get(node)!, node.at);
    case "first":
      return value(t, node.operand);
    case "index":
      return index(t, node);
    case "table":
      return table(t, node);
    case "function":
      return functionValue(t, node);
    case "call":
    case "method": {
      const { js: result, shape } = call(t, node);
      return shape === "one" ? result : shape === "many" ? js.member(result, js.atom(0)) : t.helper("first", result);
    }
    default:
      return operator(t, node);
  }
}

function restOf({ frame }: Translation): js.Expression {
  return frame.rest === undefined ? js.array([]) : js.atom(frame.rest);
}

/** All the values of a call or of `...` as an array, unless it has just one. */
export function allValues(t: Translation, node: Expression): { js: js.Expression; isList: boolean } {
  if (node.kind === "vararg") return { js: restOf(t), isList: true };
  if (!isCall(node)) return { js: value(t, node), isList: false };
  const { js: result, shape } = call(t, node);
  return { js: shape === "either" ? t.helper("all", result) : result, isList: shape !== "one" };
}

/** A list of expressions, whose last gives all its values. */
export function values(t: Translation, nodes: readonly Expression[]): js.Expression[] {
  return nodes.map((node, position) => {
    if (position < nodes.length - 1) return value(t, node);
    const last = allValues(t, node);
    return last.isList ? js.spread(last.js) : last.js;
  });
}

export function variable(t: Translation, binding: Binding, at: number): js.Expression {
  const module = t.moduleOf(binding);
  if (module) return t.imported(module, DEFAULT_EXPORT, binding.name);
  if (binding.builtinAlias) return builtinValue(t, binding.builtinAlias, at);
  if (binding.origin) return t.imported(binding.origin.module, binding.origin.binding.alias);
  if (binding.isUndefined && !isNil(binding)) return builtinValue(t, binding.name, at);
  if (isNil(binding) && !t.mentioned.has(binding)) {
    const hint = t.givesHints ? hintFor(t, binding.name) : "";
    t.bug(at, `${binding.name} is never given a value, so it is nil.${hint}`, "undefined-variable");
  }
  t.mentioned.add(binding);
  if (t.atRisk.has(binding)) t.hazards++;
  return js.atom(binding.alias);
}

function hintFor({ program: { locals, globals } }: Translation, name: string): string {
  const others = [...locals, ...globals.values()]
    .filter(({ assignments }) => assignments > 0)
    .map((other) => other.name);
  return others.includes(name) ? " A local of that name is out of reach." : didYouMean(name, others);
}

function index(t: Translation, node: Node<"index">): js.Expression {
  const binding = t.program.bindings.get(node);
  if (binding) return variable(t, binding, node.at);
  const [owner, key] = [t.typeOf(node.object), keyOf(node)];
  warnOfKeyKind(t, node);
  if (types.isText(owner) && (key === "length" || t.typeOf(node.key).bits === types.INTEGER)) {
    t.bug(node.at, `A string has no such field, so this is nil. Write ${key ? "# before it" : ":sub(n, n)"}.`);
    return UNDEFINED;
  }
  if (key === undefined && types.builtinName(owner) === "eq")
    return t.unconverted(node.at, "a function of eq chosen at run time");
  if (key === undefined) return place(t, node);

  if (types.isAlways(owner, "event")) return eventVariable(t, node, key);
  if (key === "entries" && mayBeEntityList(owner)) return t.helper("entries", value(t, node.object));
  const library = types.builtinName(owner);
  if (library !== undefined) return builtinValue(t, `${library}.${key}`, node.at);
  const classes = types.referencesOf(owner, "object").map(({ className }) => className);
  const isTable = classes.length === 0 && types.referencesOf(owner, "table").length > 0;
  if ((key === "valid" || key === "null") && !isTable) return validity(t, node.object, key);
  const getter = classes.length === 1 ? getterFor(classes[0]!, key) : undefined;
  return getter ? js.method(receiver(t, node.object), getter) : place(t, node);
}

/** To Lua 1 and "1" are two keys, and to JavaScript one. */
function warnOfKeyKind(t: Translation, { object, key }: Node<"index">): void {
  const owner = t.typeOf(object);
  const isNumbered = ({ keys, fields, hasEscaped }: Table): boolean =>
    !hasEscaped && fields.size === 0 && keys.type.bits !== 0 && types.isOnly(keys.type, types.NUMBER | types.NIL);
  const { bits } = types.without(t.typeOf(key), types.NIL);
  if (bits !== types.STRING || (key.kind === "string" && !js.isIndex(key.value))) return;
  if (!types.isAlways(owner, "table") || !types.referencesOf(owner, "table").every(isNumbered)) return;
  t.bug(
    key.at,
    "The table's keys are numbers and this is text, so Lua finds nothing. Here digits do find their number.",
  );
}

/** A table's field, to read or to assign to. */
export function place(t: Translation, { object, key, at }: Node<"index">, isWritten: boolean = false): js.Expression {
  const [owner, type] = [value(t, object), t.typeOf(object)];
  if (type.bits & ~types.NIL && types.isOnly(type, types.NUMBER | types.BOOLEAN | types.NIL)) {
    t.bug(at, "Only a table has fields, so Lua stops here.");
    return js.member(t.helper("error", js.string("Only a table has fields.")), "value");
  }
  if (types.isArray(type)) return js.member(owner, offset(value(t, key), -1));
  const written = tableKey(t, key);
  return js.member(owner, isWritten && operandType(t, key).bits & types.NIL ? t.helper("notNil", written) : written);
}

/** `amount` more than a number, folded into it where that can be done. */
export function offset(number: js.Expression, amount: number): js.Expression {
  const constant = (node: js.Expression): number => (node.kind === "atom" ? Number(node.text) : Number.NaN);
  if (Number.isInteger(constant(number))) return js.atom(constant(number) + amount);
  if (number.kind === "binary" && "+-".includes(number.operator) && Number.isInteger(constant(number.right))) {
    return offset(number.left, amount + Number(`${number.operator}1`) * constant(number.right));
  }
  return amount === 0 ? number : js.binary(number, amount < 0 ? "-" : "+", js.atom(Math.abs(amount)));
}

/** JavaScript would turn a table, a function or a flag into text that is the same for all of them. */
function tableKey(t: Translation, key: Expression): js.Expression {
  const type = t.typeOf(key);
  return type.references.length > 0 || type.bits & types.BOOLEAN ? t.helper("keyOf", value(t, key)) : value(t, key);
}

function table(t: Translation, node: Node<"table">): js.Expression {
  const { fields } = node;
  const items: js.Expression[] = [];
  const properties: js.Property[] = [];
  for (const [position, { key, value: item, comment }] of fields.entries()) {
    const computed = key && tableKey(t, key);
    const written = { ...(key || position < fields.length - 1 ? value(t, item) : values(t, [item])[0]!), comment };
    if (computed) properties.push({ key: propertyKey(computed), value: written });
    else items.push(written);
  }
  if (types.isArray(t.typeOf(node))) return js.array(items);
  const [site] = types.referencesOf(t.typeOf(node), "table");
  if (site?.isDictionary) properties.unshift({ key: "__proto__", value: js.atom("null") });
  if (items.length === 0) return { kind: "object", properties };
  const sequence = t.helper("oneBased", js.array(items));
  return properties.length === 0
    ? sequence
    : { kind: "object", properties: [...properties, { value: js.spread(sequence) }] };
}

function propertyKey(key: js.Expression): js.Property["key"] {
  if (key.kind === "string") return key.value === "__proto__" ? key : key.value;
  return key.kind === "atom" && js.isIndex(key.text) ? key.text : key;
}

/** Whether writing it twice costs nothing and does nothing twice. */
export function isSimple(node: js.Expression): boolean {
  if (node.kind === "member") return isSimple(node.object);
  if (node.kind === "index") return isSimple(node.object) && isSimple(node.index);
  return node.kind === "atom" || node.kind === "string";
}
