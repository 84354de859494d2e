import * as js from "../../js/index.ts";
import { isAppend } from "../analysis/infer-values.ts";
import type { Binding } from "../analysis/model.ts";
import { builtinName, isArray, isOnly, STRING } from "../analysis/types.ts";
import {
  type Expression,
  type FunctionLiteral,
  isCall,
  type Name,
  type Node,
  type StatementOf,
} from "../syntax/tree.ts";
import { stored } from "./entities.ts";
import { allValues, isSimple, place, value, values, variable } from "./expressions.ts";
import { partsOf } from "./functions.ts";
import { type Translation, UNDEFINED } from "./translation.ts";

type Target = Name | Node<"index">;

const COMPOUND: ReadonlySet<string> = new Set(["+", "-", "*", "/"]);

/** A global whose every assignment is a top-level `function` statement. The last of them is the one that counts. */
export function isFunction({ definitions, assignments }: Binding): boolean {
  return assignments > 0 && definitions.length === assignments;
}

/** A variable that only names a module or a library, and so needs no declaration. */
export function isAlias(t: Translation, binding: Binding): boolean {
  if (binding.builtinAlias) return true;
  const { assignments, value: first, type, owner } = binding;
  const isLibrary =
    assignments === 1 && first?.kind === "call" && t.program.required.has(first) && builtinName(type) === "items";
  return t.moduleOf(binding) !== undefined || (isLibrary && (owner !== undefined || !t.program.isShared));
}

export function isExported({ program }: Translation, binding: Binding): boolean {
  return binding.owner === undefined && (program.isShared || (program.handlers.has(binding) && isFunction(binding)));
}

export function functionDeclaration(
  t: Translation,
  binding: Binding,
  node: FunctionLiteral,
  name: string = binding.alias,
): js.Statement {
  t.mentioned.add(binding);
  return { kind: "function", name, ...partsOf(t, node), exported: name === binding.alias && isExported(t, binding) };
}

function declared(t: Translation, binding: Binding, node: Expression | undefined): js.Statement[] {
  if (isAlias(t, binding)) {
    const module = t.moduleOf(binding);
    if (module?.hasEffects) t.imported(module);
    return [];
  }
  const written = node && node.kind !== "nil" ? stored(t, node) : undefined;
  const word = written && binding.assignments === 1 ? "const" : "let";
  return [{ kind: "declaration", word, target: binding.alias, value: written, exported: isExported(t, binding) }];
}

/** Whether each target has an expression of its own, and the rest get nil. */
function isPaired(t: Translation, count: number, nodes: readonly Expression[]): boolean {
  const last = nodes.at(-1);
  const isOpen = last?.kind === "vararg" || (last && isCall(last) && t.program.calls.get(last)!.shape !== "one");
  return count === nodes.length || (count > nodes.length && !isOpen);
}

function listOf(t: Translation, nodes: readonly Expression[]): js.Expression {
  if (nodes.length > 1) return js.array(values(t, nodes));
  const all = allValues(t, nodes[0]!);
  return all.isList ? all.js : js.array([all.js]);
}

export function declaration(t: Translation, { names, values: nodes }: StatementOf<"local">): js.Statement[] {
  const bindings = names.map((name) => t.program.bindings.get(name)!);
  if (isPaired(t, names.length, nodes))
    return bindings.flatMap((binding, position) => declared(t, binding, nodes[position]));
  const word = bindings.every(({ assignments }) => assignments === 1) ? "const" : "let";
  return [
    {
      kind: "declaration",
      word,
      target: `[${bindings.map(({ alias }) => alias).join(", ")}]`,
      value: listOf(t, nodes),
    },
  ];
}

function targetOf(t: Translation, node: Target): js.Expression {
  const binding = t.program.bindings.get(node);
  if (t.valid.has(binding)) t.valid = new Set([...t.valid].filter((subject) => subject !== binding));
  return binding ? variable(t, binding, node.at) : place(t, node as Node<"index">, true);
}

export function assignment(t: Translation, node: StatementOf<"assign">): js.Statement[] {
  const { targets, values: nodes } = node;
  if (targets.length > 1 || nodes.length > 1) {
    const list = listOf(t, nodes);
    return [js.statement(js.assign(js.array(targets.map((target) => targetOf(t, target))), list))];
  }
  const [target, source] = [targets[0]!, nodes[0]!];
  const binding = t.program.bindings.get(target);
  if (binding && isFunction(binding)) return [definition(t, binding, node)];
  if (binding && (binding.declaration === node || isAlias(t, binding))) return declared(t, binding, source);
  if (!binding && target.kind === "index" && isArray(t.typeOf(target.object)) && isAppend(t.program, target)) {
    return [js.statement(js.method(value(t, target.object), "push", value(t, source)))];
  }
  const written = stored(t, source);
  const left = targetOf(t, target);
  if (!binding && written === UNDEFINED) return [js.statement(js.unary("delete", left))];
  const isCompound = written.kind === "binary" && COMPOUND.has(written.operator) && isSimple(left);
  if (isCompound && JSON.stringify(written.left) === JSON.stringify(left)) {
    return [js.statement(js.assign(left, written.right, `${written.operator}=`))];
  }
  const addition = binding && isOnly(binding.type, STRING) && appended(left, written);
  return [js.statement(addition ? js.assign(left, addition, "+=") : js.assign(left, written))];
}

/** What `written` adds to the end of the text in `variable`. */
function appended(variable: js.Expression, written: js.Expression): js.Expression | undefined {
  if (written.kind !== "template") return undefined;
  const [head, ...rest] = written.parts;
  if (JSON.stringify(head) !== JSON.stringify(variable)) return undefined;
  return rest.length === 1 && typeof rest[0] !== "string" ? rest[0] : js.template(rest);
}

function definition(t: Translation, binding: Binding, node: StatementOf<"assign">): js.Statement {
  const literal = node.values[0] as FunctionLiteral;
  if (binding.definitions.at(-1) === node) return functionDeclaration(t, binding, literal);
  t.bug(node.at, `${binding.name} is defined again further down, so this one never runs.`);
  return functionDeclaration(t, binding, literal, t.claim(`replaced_${binding.name.replace(".", "_")}`));
}
