import { eventsHandledBy, eventsNamed } from "../../../engine/translators/lua/catalog.ts";
import { parseLua } from "../../../engine/translators/lua/syntax/parse.ts";
import { type Block, type Call, type Expression, isCall, keyOf } from "../../../engine/translators/lua/syntax/tree.ts";
import type { Source } from "../../../engine/translators/translator.ts";
import { Clues } from "../language.ts";
import { pathsOf } from "./paths.ts";
import { argumentsOf, calledName, handinOf, literalOf, Subjects, searchOf, walk } from "./reading.ts";

function readCall(clues: Clues, subjects: Subjects, node: Call): void {
  const [search, handin, first] = [searchOf(node), handinOf(node), literalOf(argumentsOf(node)[0])];
  if (search) clues.add(subjects.of(search.subject), ...search.phrases);
  if (handin) clues.handins.push(handin);
  if (calledName(node) === "set_timer" && first !== undefined) clues.add("timer", first);
}

function readValues(clues: Clues, subjects: Subjects, node: Expression): void {
  if (isCall(node)) readCall(clues, subjects, node);
  if (node.kind === "index" && subjects.of(node).startsWith("qglobals.")) clues.add(subjects.of(node));
  if (node.kind === "table") for (const { key } of node.fields) if (key?.kind === "number") clues.add("", key.value);
  if (node.kind !== "binary" || !/[=<>]/.test(node.operator)) return;
  const [left, right] = [literalOf(node.left), literalOf(node.right)];
  if (right !== undefined) clues.add(subjects.of(node.left), right);
  if (left !== undefined) clues.add(subjects.of(node.right), left);
}

function readHandlers(clues: Clues, subjects: Subjects, tree: Block): void {
  const values = new Map<string, Expression | undefined>();
  const handle = (event: string, handler: Expression | undefined): void => {
    const value = handler?.kind === "name" ? values.get(handler.name) : handler;
    if (value?.kind === "function") clues.addPaths(pathsOf(event, value.body, subjects));
  };
  walk(tree, (node) => {
    if (node.kind === "localFunction") values.set(node.name.name, node.value);
    for (const [index, target] of (node.kind === "assign" ? node.targets : []).entries()) {
      if (target.kind !== "name") continue;
      values.set(target.name, node.values[index]);
      for (const { name } of eventsHandledBy(target.name)) {
        clues.events.add(name);
        handle(name, target);
      }
    }
  });
  walk(tree, (node: Expression) => {
    if (node.kind !== "call" || !calledName(node).startsWith("register_")) return;
    const members = node.args.flatMap((arg) => (arg.kind === "index" && keyOf(arg)) || []);
    for (const { name } of eventsNamed(members[0] ?? "")) handle(name, node.args.at(-1));
  });
}

export function cluesOf({ text }: Source): Clues {
  const [clues, tree] = [new Clues(), parseLua(text)];
  const subjects = new Subjects(tree);
  walk(tree, (node) => readValues(clues, subjects, node));
  readHandlers(clues, subjects, tree);
  return clues;
}
