import type { ApiFunction } from "../../../api/index.ts";
import { API_CLASSES, functionsOf } from "../../../api/index.ts";
import { type Field, FieldError } from "../../../base/fields/index.ts";
import { type Form, formsFor } from "../../../core/definitions/overloads.ts";
import { usageAdvice } from "../../../core/runtime/arguments.ts";
import { ARGUMENT_COUNT, ARGUMENT_TYPE, MISSING_AWAIT } from "../diagnostics/index.ts";
import type { Script } from "../script.ts";
import { isCallable, keyOf, type Node, type NodeOf, parentOf } from "../tree.ts";

const SHAPES: Readonly<Record<string, string>> = {
  ObjectExpression: "an object",
  ArrayExpression: "a list",
  ArrowFunctionExpression: "a function",
  FunctionExpression: "a function",
};
const WANTED: Readonly<Record<string, string>> = {
  text: "text",
  number: "a number",
  boolean: "true or false",
  function: "a function",
};

function refusal(param: Field, value: unknown): string | undefined {
  try {
    // A rest parameter reads all of its arguments at once.
    param.read(param.isRest ? [value] : value);
    return undefined;
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return error.message;
  }
}

/** Why a parameter will refuse an argument, continuing a sentence that starts with its name. */
function mismatchOf({ inference }: Script, param: Field, argument: Node): string | undefined {
  if (param.kind === "opaque") return undefined;
  const constant = inference.constant(argument);
  if (constant !== undefined) return refusal(param, constant);
  if (param.kind === "data" || (param.kind === "function" && isCallable(argument))) return undefined;
  const type = inference.typeOf(argument);
  const expected = API_CLASSES.find(({ name }) => name === param.className);
  if (type && expected && !type.isList && (type.of.isA(expected) || expected.isA(type.of))) return undefined;
  const given = type ? (type.isList ? "a list" : `a value of type ${type.of.name}`) : SHAPES[argument.type];
  // A parameter with a type of its own making may accept more than its kind says.
  const wanted = expected
    ? `of type ${expected.name}`
    : /^(string|number|boolean)$|=>/.test(param.type) && WANTED[param.kind];
  return given && wanted && (!expected || (param.type.startsWith(expected.name) && !/\| (?!null)/.test(param.type)))
    ? `must be ${wanted}, not ${given}.`
    : undefined;
}

/** A subclass may give a method other parameters, and then a call on its base class cannot be judged. */
function isOverridden(script: Script, member: NodeOf<"MemberExpression">, definition: ApiFunction): boolean {
  const { of } = script.inference.typeOf(member.object)!;
  return API_CLASSES.some((each) => each.isA(of) && functionsOf(each).get(definition.name)?.owner !== definition.owner);
}

interface Complaint {
  readonly diagnostic: typeof ARGUMENT_COUNT;
  readonly node: Node;
  readonly text: string;
  readonly isCertain: boolean;
}

function complaintsAbout(script: Script, call: NodeOf<"CallExpression">, form: Form): Complaint[] {
  const member = call.callee as NodeOf<"MemberExpression">;
  const params = form.params.filter(({ kind }) => kind !== "resolver");
  const rest = params.at(-1)?.isRest ? params.at(-1) : undefined;
  const found: Complaint[] = [];
  for (const [index, node] of call.arguments.entries()) {
    const param = params[index] ?? rest;
    if (node.type === "SpreadElement") return found;
    if (!param) {
      const most = `${params.length} argument${params.length === 1 ? "" : "s"}`;
      const text = `${keyOf(member)} takes ${most}, and ignores the rest.`;
      return [...found, { diagnostic: ARGUMENT_COUNT, node, text, isCertain: false }];
    }
    const why = mismatchOf(script, param, node);
    if (why) found.push({ diagnostic: ARGUMENT_TYPE, node, text: `"${param.label}" ${why}`, isCertain: true });
  }
  const missing = params.slice(call.arguments.length).find((param) => !param.isRest && refusal(param, undefined));
  if (!missing) return found;
  const text = `The argument "${missing.label}" is missing.`;
  return [...found, { diagnostic: ARGUMENT_COUNT, node: member.property, text, isCertain: true }];
}

function checkCall(script: Script, call: NodeOf<"CallExpression">, forms: readonly Form[]): void {
  const { source } = script;
  const member = call.callee as NodeOf<"MemberExpression">;
  const { definition } = forms[0]!;
  if (definition.params.at(-1)?.kind === "resolver" && parentOf(call).type === "ExpressionStatement") {
    source.report(
      MISSING_AWAIT,
      member.property,
      `Without \`await\`, the next line runs at once. Write \`await\` before ${definition.name}, in an async function.`,
    );
  }
  if (isOverridden(script, member, definition)) return;
  const isCounted = call.arguments.every(({ type }) => type !== "SpreadElement");
  const candidates = isCounted ? formsFor(forms, call.arguments.length) : forms;
  const [fewest] = candidates.map((form) => complaintsAbout(script, call, form)).sort((a, b) => a.length - b.length);
  for (const { diagnostic, node, text, isCertain } of fewest!) {
    source.report(diagnostic, node, `${text} ${usageAdvice(forms)}`, isCertain);
  }
}

export function checkCalls(script: Script): void {
  for (const call of script.source.nodes.all("CallExpression")) {
    const forms = script.inference.forms(call);
    if (forms) checkCall(script, call, forms);
  }
}
