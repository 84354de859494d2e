import { classNamed, formsOfCall, isSubclass, methodNamed, questFunction } from "../catalog.ts";
import { LIBRARY } from "../library.ts";
import type { Call, Node } from "../syntax/tree.ts";
import type { Inference, Values } from "./infer.ts";
import { inferBuiltin } from "./infer-builtins.ts";
import { type Binding, type Program, type Resolution, type Results, type Routine, single } from "./model.ts";
import { isStandard } from "./standard.ts";
import * as types from "./types.ts";
import { ANY, NOTHING, plain, referencesOf, type Type, UNKNOWN, union } from "./types.ts";

export function inferCall(flow: Inference, node: Call): Resolution {
  if (node.kind === "method") return inferMethod(flow, node);
  const callee = flow.expression(node.callee);
  const args = flow.values(node.args);
  const name = types.builtinName(callee) ?? standardName(flow.program, node, callee);
  if (name === undefined) return callValue(flow, callee, args);
  if (!name.startsWith("eq.") || isSpecial(name)) return builtinCall(flow, node, name, args);
  const [form] = formsOfCall(questFunction(name.slice("eq.".length)), args.isOpen ? undefined : args.listed.length);
  const returns = form?.definition.returns;
  return { target: { kind: "api", name: name.slice("eq.".length) }, ...single(flow.valueOf(returns, node)) };
}

/** Functions of `eq` that are written otherwise here. */
function isSpecial(name: string): boolean {
  return /^eq\.(?:(?:un)?register_\w+_event|get_entity_list|spawn2|unique_spawn|spawn_from_spawn2|ChooseRandom|clock)$/.test(
    name,
  );
}

function builtinCall(flow: Inference, node: Call, name: string, args: Values): Resolution {
  return { target: { kind: "builtin", name }, ...inferBuiltin(flow, node, name, args) };
}

function standardName(program: Program, { callee }: Node<"call">, type: Type): string | undefined {
  if (callee.kind !== "index" || !types.isAlways(type, "routine")) return undefined;
  const name = program.bindings.get(callee)?.name;
  return name !== undefined && isStandard(name, referencesOf(type, "routine")) ? name : undefined;
}

function callValue(flow: Inference, callee: Type, args: Values, guesses: readonly Routine[] = []): Resolution {
  const { program } = flow;
  const routines = [...new Set([...referencesOf(callee, "routine"), ...guesses])];
  const all: Results[] = routines.map((routine) => flow.enter(routine, args.listed, args.rest));
  for (const routine of routines) routine.isCalledByScript = true;
  if (routines.some(({ isGenerator }) => isGenerator)) flow.raise(flow.routine, "yields");
  const builtins = referencesOf(callee, "builtin").map(({ name }) => LIBRARY.get(name) ?? single(ANY));
  const isOpen = callee.bits & UNKNOWN || callee.references.some(({ kind }) => kind !== "routine");
  if (isOpen) for (const type of [...args.listed, args.rest]) flow.escape(type);
  if (isOpen && guesses.length === 0) {
    const mayGiveMany = program.isShared || [program, ...program.modules].some(({ leaksMany }) => leaksMany);
    all.push(...builtins, mayGiveMany ? { shape: "either", first: ANY, others: ANY } : single(ANY));
  }
  const [first = single(NOTHING), ...others] = all;
  const merged = others.reduce(
    (a, b) => ({
      shape: a.shape === b.shape ? a.shape : "either",
      first: union(a.first, b.first),
      others: union(a.others, b.others),
    }),
    first,
  );
  return { ...merged, target: { kind: "value", routines } };
}

function inferMethod(flow: Inference, node: Node<"method">): Resolution {
  const { name } = node;
  const receiver = flow.expression(node.object);
  const given = flow.values(node.args);
  const args = { ...given, listed: [receiver, ...given.listed] };
  const classes = referencesOf(receiver, "object").map(({ className }) => className);
  const isUnknown = (receiver.bits & UNKNOWN) !== 0;
  const guesses = isUnknown ? flow.program.methodsNamed(name) : [];
  const isTable = referencesOf(receiver, "table").length > 0 && classes.length === 0 && !isUnknown;
  if (isTable || (guesses.length > 0 && classes.length === 0)) {
    flow.treatAsSequence(receiver, false);
    const callee = flow.load(receiver, name);
    const inherited = callee.bits & UNKNOWN ? flow.program.methodsNamed(name) : [];
    return callValue(flow, callee, args, inherited);
  }
  const mayBeText = types.mayBe(receiver, types.STRING) || (classes.length === 0 && !methodNamed(name));
  const extension = extensionFor(flow, name, classes, mayBeText, isUnknown || classes.length > 0 || !mayBeText);
  const standard = extension?.name ?? `string.${name}`;
  const definitions = extension ? referencesOf(extension.type, "routine") : [];
  const isUsual = isStandard(standard, definitions) && node.args.length === 1;
  if (mayBeText && standard.startsWith("string.") && (isUsual || (!extension && LIBRARY.has(standard)))) {
    return builtinCall(flow, node, standard, args);
  }
  if (standard === "Client.HasItem" && node.args.length === 2 && isStandard(standard, definitions)) {
    return builtinCall(flow, node, standard, args);
  }
  if (extension && !(isUsual && methodNamed(name))) {
    return { ...callValue(flow, flow.read(extension), args), target: { kind: "extension", binding: extension } };
  }
  const definition = methodNamed(name, classes);
  if (!definition && isUnknown) return callValue(flow, ANY, args);
  const [form] = formsOfCall(definition, given.isOpen ? undefined : given.listed.length);
  const result = form ? flow.valueOf(form.definition.returns, node) : ANY;
  const isCast = name.startsWith("CastTo");
  const isInvalid = types.mayBe(receiver, types.INVALID) && referencesOf(result, "object").length > 0;
  const first = union(isCast ? types.without(result, types.INVALID) : result, plain(isInvalid ? types.INVALID : 0));
  return { target: { kind: "api", name }, ...single(first) };
}

/** The function that a module added to the receiver's class, or to strings, under this name. */
function extensionFor(
  flow: Inference,
  name: string,
  classes: readonly string[],
  mayBeText: boolean,
  mayBeObject: boolean,
): Binding | undefined {
  const { program, folder } = flow;
  const own = [...program.extensions].filter((key) => key.endsWith(`.${name}`)).map((key) => key.split(".")[0]!);
  const owners = [...own, ...folder.extended(name)];
  if (owners.length === 0) return undefined;
  const extended = mayBeObject ? owners.filter((owner) => classNamed(owner)) : [];
  const isNative =
    classes.length > 0 && classes.every((each) => isSubclass(each, methodNamed(name, [each])?.owner.name ?? ""));
  const owner =
    extended.find((each) => classes.length === 1 && classNamed(each) === classes[0]) ??
    extended.find((each) => classes.some((className) => isSubclass(className, classNamed(each)!))) ??
    (mayBeText && owners.includes("string") ? "string" : undefined) ??
    (isNative ? undefined : (extended.find((each) => each === "Mob") ?? extended[0]));
  if (owner === undefined) return undefined;
  const isNew = !program.globals.has(`${owner}.${name}`);
  const binding = program.global(`${owner}.${name}`, 0);
  if (isNew) flow.openGlobal(binding);
  return binding;
}
