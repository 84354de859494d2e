// Calls of Lua's library. Each has its plain JavaScript form where that means the same, and else `questhost/lua`'s.

import * as js from "../../js/index.ts";
import { constantText, isSequenceCall } from "../analysis/infer-builtins.ts";
import type { Shape } from "../analysis/model.ts";
import * as types from "../analysis/types.ts";
import { BOOLEAN, INTEGER, isOnly, NIL, NUMBER, STRING } from "../analysis/types.ts";
import { classNamed } from "../catalog.ts";
import { isLibraryModule } from "../library.ts";
import { type Call, type Expression, isCall } from "../syntax/tree.ts";
import { builtinValue } from "./builtin-values.ts";
import { argumentsOf, one, operandsOf, type Written } from "./calls.ts";
import { constructed, eqemuCall } from "./eqemu.ts";
import { offset, value, values } from "./expressions.ts";
import { length, number, operandType, text } from "./operators.ts";
import { DEFAULT_EXPORT, hasDefaultExport, type Translation } from "./translation.ts";

type Plain = (t: Translation, args: readonly Expression[], node: Call) => js.Expression | undefined;

const SAME_MATH = "abs acos asin atan atan2 ceil cos exp floor log10 max min pow sin sqrt tan".split(" ");
const BIT_OPERATORS = { band: "&", bor: "|", bxor: "^", lshift: "<<", arshift: ">>" };

function mathFunction(name: string): [string, Plain] {
  const write: Plain = (t, args) => {
    const isOpen = (arg: Expression): boolean =>
      arg.kind === "vararg" || (isCall(arg) && t.program.calls.get(arg)!.shape !== "one");
    const [first, ...others] = args.slice(-1).some(isOpen) ? values(t, args) : args.map((arg) => number(t, arg));
    return first && js.call(`Math.${name}`, first, ...others);
  };
  return [`math.${name}`, write];
}

function bitOperator([name, symbol]: [string, string]): [string, Plain] {
  const write: Plain = (t, args) =>
    args.length === 2 && args.every((arg) => isOnly(t.typeOf(arg), INTEGER))
      ? js.binary(value(t, args[0]!), symbol, value(t, args[1]!))
      : undefined;
  return [`bit.${name}`, write];
}

function textMethod(name: string): Plain {
  return (t, [subject]) =>
    subject && isOnly(t.typeOf(subject), STRING) ? js.method(value(t, subject), name) : undefined;
}

function toText(t: Translation, args: readonly Expression[]): js.Expression | undefined {
  if (args.length !== 1) return undefined;
  const type = t.typeOf(args[0]!);
  if (isOnly(type, STRING)) return value(t, args[0]!);
  return isOnly(type, STRING | INTEGER | BOOLEAN) ? js.call("String", value(t, args[0]!)) : undefined;
}

/** A format of nothing but `%s` and `%d` is a template. */
function format(t: Translation, [pattern, ...args]: readonly Expression[]): js.Expression | undefined {
  if (pattern?.kind !== "string") return undefined;
  const parts = pattern.value.split(/(%.?)/s);
  const slots = parts.filter((part, position) => position % 2 === 1 && part !== "%%");
  const fits = (slot: string, position: number): boolean =>
    args[position] !== undefined &&
    (slot === "%s" || (/%[di]/.test(slot) && isOnly(t.typeOf(args[position]), INTEGER | NIL)));
  if (!slots.every(fits) || args.slice(slots.length).some(isCall)) return undefined;
  const remaining = [...args];
  // LuaJIT, which most servers run, prints any value for `%s`.
  const filled = (slot: string, arg: Expression): js.Expression =>
    slot === "%s" && !isOnly(operandType(t, arg), STRING | NUMBER) ? t.helper("tostring", value(t, arg)) : text(t, arg);
  return js.template(
    parts.map((part, position) => (position % 2 === 0 ? part : part === "%%" ? "%" : filled(part, remaining.shift()!))),
  );
}

function requireCall(t: Translation, [argument]: readonly Expression[], node: Call): js.Expression {
  const name = constantText(t.program, argument);
  const module = t.program.required.get(node);
  if (name === undefined) return t.unconverted(node.at, "a module chosen at run time");
  if (!module)
    return isLibraryModule(name)
      ? builtinValue(t, name, node.at)
      : t.unconverted(node.at, `the missing module ${name}`);
  const wanted = name.replace(/.*[/.]/, "").replace(/\W|^(?=\d)/g, "_");
  if (hasDefaultExport(module)) return t.imported(module, DEFAULT_EXPORT, wanted);
  if (module.hasEffects) t.imported(module);
  return js.atom(true);
}

const PLAIN_FORMS: ReadonlyMap<string, Plain> = new Map<string, Plain>([
  ...SAME_MATH.map(mathFunction),
  ...Object.entries(BIT_OPERATORS).map(bitOperator),
  ["string.lower", textMethod("toLowerCase")],
  ["string.upper", textMethod("toUpperCase")],
  ["string.format", format],
  ["tostring", toText],
  ["tonumber", (t, args) => (args.length === 1 && isOnly(t.typeOf(args[0]!), NUMBER) ? value(t, args[0]!) : undefined)],
  ["require", requireCall],
  ["print", (t, args) => js.call("print", ...values(t, args))],
]);

function arrayCall(t: Translation, name: string, args: readonly Expression[]): Written | undefined {
  if (name === "table.getn") return one(length(t, args[0]!));
  if (name === "table.sort" || name === "table.concat" || (name === "table.remove" && args.length > 1))
    return undefined;
  const [array, second, third] = args.map((arg) => value(t, arg)) as [js.Expression, js.Expression?, js.Expression?];
  if (name.endsWith("unpack")) return { js: array, shape: "many" };
  if (name === "table.remove") return one(js.method(array, "pop"));
  return one(
    third ? js.method(array, "splice", offset(second!, -1), js.atom(0), third) : js.method(array, "push", second!),
  );
}

function yieldCall(t: Translation, args: readonly Expression[]): js.Expression {
  if (!t.frame.routine.isGenerator) return t.helper("error", js.string("attempt to yield from outside a coroutine"));
  return { kind: "yield", operand: args.length > 0 ? js.array(values(t, args)) : undefined };
}

export function builtinCall(t: Translation, node: Call, name: string, shape: Shape): Written {
  const args = operandsOf(node);
  const special = eqemuCall(t, node, name) ?? PLAIN_FORMS.get(name)?.(t, args, node);
  if (special) return { js: special, shape: name === "string.findi" ? shape : "one" };
  const onArray =
    isSequenceCall(node, name) && types.isArray(t.typeOf(args[0]!)) ? arrayCall(t, name, args) : undefined;
  if (onArray) return onArray;
  if (name === "coroutine.yield") return { js: yieldCall(t, args), shape };
  if (classNamed(name)) return one(constructed(t, node, name));
  const mayYield =
    name === "pcall" && args[0] && types.referencesOf(t.typeOf(args[0]), "routine").some((each) => each.isGenerator);
  if (mayYield && t.frame.routine.isGenerator) {
    return { js: { kind: "yield", operand: t.helper("pcallSteps", ...argumentsOf(t, args)), delegates: true }, shape };
  }
  return { js: js.call(builtinValue(t, name, node.at, true), ...argumentsOf(t, args)), shape };
}
