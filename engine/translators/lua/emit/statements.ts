import * as js from "../../js/index.ts";
import { type Block, type Call, leaves, type Statement, type StatementOf } from "../syntax/tree.ts";
import { assignment, declaration, functionDeclaration } from "./assignments.ts";
import { call } from "./calls.ts";
import { condition } from "./conditions.ts";
import { provenBy, unused } from "./entities.ts";
import { spawnCall } from "./eqemu.ts";
import { value } from "./expressions.ts";
import { resultOf } from "./functions.ts";
import { whileLoading } from "./loading.ts";
import { countingLoop, eachLoop, repeatLoop } from "./loops.ts";
import type { Translation } from "./translation.ts";

export function block(t: Translation, body: Block, isTopLevel: boolean = body === t.program.body): js.Statement[] {
  const outer = t.takePending();
  const labels = body.flatMap((node) => (node.kind === "label" ? [node.label] : []));
  t.frame.labels.push(...labels);
  let written: js.Statement[] = [];
  let isBlankOwed = false;
  const known = t.valid;
  for (const node of body) {
    const own = isTopLevel ? whileLoading(t, node, () => statement(t, node)) : statement(t, node);
    if (node.trailing !== undefined) addTrailing(own, node.trailing);
    const lines = [...t.takePending(), ...own];
    t.origins.statements(lines, node.at);
    isBlankOwed ||= node.blankBefore === true;
    if (lines[0] && isBlankOwed) [lines[0].blankBefore, isBlankOwed] = [true, false];
    for (const line of lines) written.push(line);
    if (node.kind === "label") written = beforeLabel(t, written, node.label);
    if (node.kind === "if" && leaves(node.branches[0]!.body)) {
      t.valid = new Set([...t.valid, ...provenBy(t, node.branches[0]!.test, false)]);
    }
  }
  if (t.valid !== known) t.valid = new Set([...known].filter((subject) => t.valid.has(subject)));
  t.pending = outer;
  return written;
}

function addTrailing(own: js.Statement[], text: string): void {
  const last = own.at(-1);
  if (last && last.trailing === undefined) last.trailing = text;
  else own.push(js.comment(text));
}

/** A `goto` that jumps ahead leaves a labelled block. The variables declared before the first jump stay outside it. */
function beforeLabel(t: Translation, written: js.Statement[], label: string): js.Statement[] {
  t.frame.labels.splice(t.frame.labels.lastIndexOf(label), 1);
  const jump = JSON.stringify(js.atom(labelName(label)));
  const first = written.findIndex((line) => JSON.stringify(line).includes(jump));
  return first < 0
    ? written
    : [...written.slice(0, first), { kind: "block", body: written.slice(first), label: labelName(label) }];
}

function labelName(label: string): string {
  return `to_${label}`;
}

function statement(t: Translation, node: Statement): js.Statement[] {
  switch (node.kind) {
    case "comment":
      return [js.comment(node.text.replace(/^-+(?=\s|\w)/, ""))];
    case "local":
      return declaration(t, node);
    case "localFunction":
      return [functionDeclaration(t, t.program.bindings.get(node.name)!, node.value)];
    case "assign":
      return assignment(t, node);
    case "call":
      return callStatement(t, node.call);
    case "do":
      return [{ kind: "block", body: block(t, node.body, t.frame.routine === t.program.main) }];
    case "if":
      return [conditional(t, node)];
    case "while":
      return [
        {
          kind: "while",
          test: condition(t, node.test),
          body: t.knowing(provenBy(t, node.test, true), () => block(t, node.body)),
        },
      ];
    case "repeat":
      return [repeatLoop(t, node)];
    case "count":
      return [countingLoop(t, node)];
    case "each":
      return [eachLoop(t, node)];
    case "return":
      return returning(t, node);
    case "break":
      return [{ kind: "jump", word: "break" }];
    case "goto":
      if (t.frame.labels.includes(node.label))
        return [{ kind: "jump", word: "break", value: js.atom(labelName(node.label)) }];
      return [js.statement(t.unconverted(node.at, "a goto that jumps back"))];
    case "label":
      return [];
  }
}

function returning(t: Translation, node: StatementOf<"return">): js.Statement[] {
  const { program, frame } = t;
  if (frame.routine !== program.main) return [js.returning(resultOf(t, node.values))];
  if (!program.body.includes(node))
    return [js.statement(t.unconverted(node.at, "a return from the middle of the file"))];
  return node.values[0] ? [{ kind: "jump", word: "export default", value: value(t, node.values[0]) }] : [];
}

function callStatement(t: Translation, node: Call): js.Statement[] {
  if (t.program.required.has(node)) {
    const module = t.program.required.get(node);
    if (module?.hasEffects) t.imported(module);
    if (module || t.typeOf(node).references.length > 0) return [];
  }
  const written = unused(spawnCall(t, node) ?? call(t, node).js);
  const parts = (each: js.Expression): js.Expression[] =>
    each.kind === "binary" && each.operator === "," ? [...parts(each.left), each.right] : [each];
  return written.kind === "atom" ? [] : parts(written).map(js.statement);
}

function conditional(t: Translation, node: StatementOf<"if">): js.Statement {
  const known = t.valid;
  const branches = node.branches.map(({ test, body }) => {
    const written = { test: condition(t, test), body: t.knowing(provenBy(t, test, true), () => block(t, body)) };
    const failing = provenBy(t, test, false);
    if (failing.length > 0) t.valid = new Set([...t.valid, ...failing]);
    return written;
  });
  const otherwise = node.otherwise && block(t, node.otherwise);
  if (t.valid !== known) t.valid = new Set([...known].filter((subject) => t.valid.has(subject)));
  return { kind: "if", branches, otherwise };
}
