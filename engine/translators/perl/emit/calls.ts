import { didYouMean } from "../../../base/input/index.ts";
import * as js from "../../js/index.ts";
import type { Sub } from "../analysis/model.ts";
import { definitionsOf } from "../catalog.ts";
import type { Expression, Node } from "../syntax/tree.ts";
import { flattened } from "../syntax/walk.ts";
import { ANY, NATURAL, NEVER, UNDEFINED, type Value } from "../types.ts";
import { apiCall, apiShape, methodCall } from "./api.ts";
import type { Builtin } from "./builtin.ts";
import { BUILTINS } from "./builtins.ts";
import { boundColumns, packageMember } from "./classes.ts";
import { textValue } from "./coerce.ts";
import { LIBRARY } from "./library.ts";
import { LIST_BUILTINS } from "./list-builtins.ts";
import { isList, list } from "./lists.ts";
import { scalar } from "./scalars.ts";
import { standardPlugin } from "./standard-plugins.ts";
import { shapeOfSub } from "./subs.ts";
import type { Plugin, Result, Translation } from "./translation.ts";

type Named = Node<"call" | "bareword" | "subName">;
type Call = Named | Node<"method" | "callReference">;

type Callee =
  | { kind: "builtin"; builtin: Builtin }
  | { kind: "sub"; sub: Sub }
  | { kind: "plugin"; plugin: Plugin }
  | { kind: "api" | "unknown" };

function calleeOf(t: Translation, node: Named): Callee {
  const { name } = node;
  if (name.startsWith("quest::"))
    return { kind: node.kind === "bareword" && definitionsOf(name).length === 0 ? "unknown" : "api" };
  const member = packageMember(name);
  if (member) return { kind: "builtin", builtin: member };
  const builtin =
    node.kind === "call" && !node.user
      ? (BUILTINS.get(name) ?? LIST_BUILTINS.get(name) ?? LIBRARY.get(name))
      : undefined;
  const pluginName = name.startsWith("plugin::") || t.receiver === "plugin" ? name.replace(/^plugin::/, "") : undefined;
  const standard = standardPlugin(t, pluginName ?? "");
  const sub = t.program.named.get(t.receiver === "plugin" ? pluginName! : name);
  if (standard) return { kind: "builtin", builtin: standard };
  // All plugins share one package, so any of them may have imported it.
  const isThere = !builtin?.isImported || (!sub && (t.receiver === "plugin" || t.program.imports.mayHave(name)));
  if (builtin && isThere) return { kind: "builtin", builtin };
  if (sub) return { kind: "sub", sub };
  const plugin = t.plugins.get(pluginName ?? "");
  return plugin ? { kind: "plugin", plugin } : { kind: "unknown" };
}

export function shapeOfCall(t: Translation, node: Named | Node<"method">): Result["shape"] {
  if (node.kind === "method") return typeof node.name === "string" ? apiShape(definitionsOf(node.name)) : "scalar";
  const callee = calleeOf(t, node);
  if (callee.kind === "builtin") return callee.builtin.list ? "list" : "scalar";
  if (callee.kind === "sub") return shapeOfSub(t, callee.sub);
  return callee.kind === "plugin" ? callee.plugin.shape : apiShape(definitionsOf(node.name));
}

function asCall(node: Named): Node<"call"> {
  if (node.kind === "call") return node;
  return { kind: "call", at: node.at, name: node.name, args: [], user: true };
}

/** The call as JavaScript makes it: an array or an object where Perl's result is a list. */
export function callList(t: Translation, node: Call): Value {
  const value = writeCall(t, node);
  t.origins.expression(value.js, node.at);
  return value;
}

function writeCall(t: Translation, node: Call): Value {
  if (node.kind === "method") return boundColumns(t, node) ?? methodCall(t, node);
  if (node.kind === "callReference")
    return { js: js.call(scalar(t, node.target).js, ...list(t, node.args).items), type: ANY };
  const callee = calleeOf(t, node);
  const call = asCall(node);
  switch (callee.kind) {
    case "builtin":
      return (callee.builtin.list ?? callee.builtin.scalar)!(t, call);
    case "api":
      return apiCall(t, call);
    case "sub":
      return subCall(t, callee.sub, call.args);
    case "plugin":
      return pluginCall(t, callee.plugin, call);
    default:
      return node.kind === "bareword" ? textValue(node.name) : unknownCall(t, call);
  }
}

/** A call in scalar context. */
export function callValue(t: Translation, node: Call): Value {
  const callee = node.kind === "method" || node.kind === "callReference" ? undefined : calleeOf(t, node);
  if (callee?.kind === "builtin" && callee.builtin.scalar) return callee.builtin.scalar(t, asCall(node as Named));
  const shape = node.kind === "callReference" ? "scalar" : shapeOfCall(t, node);
  const value = callList(t, node);
  if (shape === "scalar") return value;
  const array = shape === "hash" ? js.call("Object.keys", value.js) : value.js;
  // DBI gives a row's first value there.
  if (node.kind === "method" && /^(?:fetch|select)row(?:_array)?$/.test(String(node.name)))
    return { js: js.method(array, "at", js.atom(0)), type: ANY };
  // An array gives its length there, and a literal list, such as the API returns, its last item.
  const counts =
    shape === "hash" || callee?.kind === "builtin" || (callee?.kind === "sub" && !returnsLiteralList(callee.sub));
  return counts
    ? { js: js.member(array, "length"), type: NATURAL }
    : { js: js.method(array, "at", js.atom(-1)), type: value.type | UNDEFINED };
}

/** A call whose result is not used. Gives nothing for one that does nothing. */
export function callEffect(t: Translation, node: Call): js.Statement[] {
  const callee = node.kind === "method" || node.kind === "callReference" ? undefined : calleeOf(t, node);
  if (callee?.kind === "builtin" && callee.builtin.effect) return callee.builtin.effect(t, asCall(node as Named));
  if (callee?.kind === "builtin") return [js.statement(callValue(t, node).js)];
  if (node.kind !== "bareword" || callee?.kind !== "unknown") return [js.statement(callList(t, node).js)];
  t.bug(node.at, `"${node.name}" alone does nothing.`);
  return [];
}

function returnsLiteralList({ returns }: Sub): boolean {
  return returns.some((value) => value.kind === "list" && value.items.length > 1);
}

function pluginCall(t: Translation, { module, alias, type, gap }: Plugin, { name, args, at }: Node<"call">): Value {
  t.noteHazard();
  if (gap) {
    t.noteGap(gap);
    t.info(at, "partial-plugin", `${name} has code that was not converted (${gap}), and throws if that is reached.`);
  }
  return { js: js.call(t.imported(module, alias), ...list(t, args).items), type };
}

function subCall(t: Translation, sub: Sub, nodes: Expression[]): Value {
  t.noteHazard();
  if (sub.gap) t.noteGap(sub.gap);
  const args = flattened(nodes);
  const given = args.map((node) => list(t, [node]));
  const known = args.findIndex((node) => isList(t, node));
  const anyOf = (from: number): number => given.slice(from).reduce((type, each) => type | each.type, 0);
  sub.parameters.forEach(({ cell }, index) => {
    t.widen(cell, known >= 0 && index >= known ? anyOf(known) | UNDEFINED : (given[index]?.type ?? UNDEFINED));
  });
  if (sub.rest) t.widen(sub.rest.cell, anyOf(0));
  return { js: js.call(sub.alias, ...given.flatMap(({ items }) => items)), type: t.read(sub.result) };
}

function unknownCall(t: Translation, { name, args, at }: Node<"call">): Value {
  t.noteHazard();
  const isPlugin = name.startsWith("plugin::");
  if (t.program.imports.mayHave(name)) {
    return t.unconverted(at, name.includes("::") ? `the Perl module of ${name}` : `${name}, from a Perl module`);
  }
  const known = isPlugin
    ? [...t.plugins.keys()].map((each) => `plugin::${each}`)
    : [...t.program.named.keys(), `quest::${name}`].filter(
        (each) => !each.startsWith("quest::") || definitionsOf(each).length > 0,
      );
  const module = [...LIBRARY.keys()].find((full) => full.endsWith(`::${name}`))?.slice(0, -`::${name}`.length);
  const near = known.includes(`quest::${name}`) ? ` Did you mean "quest::${name}"?` : didYouMean(name, known);
  const hint = module ? ` Add "use ${module} qw(${name});".` : near;
  t.bug(at, `${name} is not defined, so Perl stops here.${hint}`);
  return { js: t.helper("undefinedSub", js.string(name), ...list(t, args).items), type: NEVER };
}

/** `\&name`. */
export function subReference(t: Translation, node: Node<"subName">): js.Expression {
  const callee = calleeOf(t, node);
  if (shapeOfCall(t, node) !== "scalar") return t.unconverted(node.at, "a reference to a sub that gives a list").js;
  if (callee.kind === "sub") return js.atom(callee.sub.alias);
  if (callee.kind === "plugin") return t.imported(callee.plugin.module, callee.plugin.alias);
  return js.arrow([], callList(t, node).js);
}

export function isDefined(t: Translation, node: Node<"subName">): boolean {
  const { kind } = calleeOf(t, node);
  return kind === "api" ? definitionsOf(node.name).length > 0 : kind !== "unknown";
}

export function mayGiveNothing(t: Translation, node: Expression): boolean {
  const callee = node.kind === "call" ? calleeOf(t, node) : undefined;
  return callee?.kind === "sub" ? callee.sub.mayGiveNothing : callee?.kind === "plugin" && callee.plugin.mayGiveNothing;
}
