import * as js from "../../js/index.ts";
import type { Block, Expression, Node, Statement, StatementOf } from "../syntax/tree.ts";
import { bare, isCallTo } from "../syntax/walk.ts";
import { assignment, declarationOf, declareEarly, step } from "./assignments.ts";
import { evalEffect } from "./blocks.ts";
import { callEffect } from "./calls.ts";
import { whileLoading } from "./loading.ts";
import { localIn, localize, setsFileOption } from "./locals.ts";
import { bareBlock, forEach, forLoop, jump, whileLoop } from "./loops.ts";
import { test } from "./operators.ts";
import { substitution, transliteration } from "./patterns.ts";
import { scalar } from "./scalars.ts";
import { namedSub } from "./subs.ts";
import type { Translation } from "./translation.ts";

/** Writes the expression that a block ends on, where Perl makes it the block's value. */
export type Tail = (node: Expression) => js.Statement[];

export function statements(t: Translation, block: Block, tail?: Tail): js.Statement[] {
  const last = tail && block.statements.findLast(({ kind }) => kind !== "comment" && kind !== "sub");
  const whole: js.Statement[] = [];
  let written = whole;
  const outer = t.pending;
  let blank = false;
  for (const source of block.statements) {
    // A modifier's statement has no scope, so what it declares goes before the whole.
    t.pending = block.implied ? outer : [];
    const local = localIn(source);
    const localized = local && localize(t, local.declaration, local.value);
    const write = (): js.Statement[] => statement(t, source, source === last ? tail : undefined);
    const own = localized?.opening ?? (block.isFile && source.kind !== "sub" ? whileLoading(t, write) : write());
    const all = withTrailing(block.implied ? own : [...t.pending, ...own], source.trailing);
    t.origins.statements(all, source.at);
    blank ||= source.blankBefore === true;
    if (!all[0]) continue;
    all[0].blankBefore = blank;
    blank = false;
    written.push(...all);
    // What is local at the top of a file lasts until the file is loaded, and its subs must stay at the top.
    if (!localized || !t.frame.sub) continue;
    const rest: js.Statement[] = [];
    written.push({ kind: "try", body: rest, finalizer: localized.restore });
    written = rest;
  }
  t.pending = outer;
  return whole;
}

function withTrailing(written: js.Statement[], comment: string | undefined): js.Statement[] {
  if (comment === undefined) return written;
  const end = written.at(-1);
  const text = comment.replace(/^#+/, "");
  if (!end || end.kind === "comment") return [...written, js.comment(text)];
  end.trailing = text;
  return written;
}

function statement(t: Translation, node: Statement, tail: Tail | undefined): js.Statement[] {
  if (t.program.absorbed.has(node)) return [];
  switch (node.kind) {
    case "comment":
      return node.at === 0 && node.text.startsWith("!") ? [] : [js.comment(slashes(node.text))];
    case "expression":
      return tail && !isStatementOnly(node.expression) ? tail(node.expression) : effect(t, node.expression);
    case "if":
      return branches(t, node, tail);
    case "while":
      return whileLoop(t, node);
    case "for":
      return forLoop(t, node);
    case "foreach":
      return forEach(t, node);
    case "block":
      return bareBlock(t, node, tail);
    case "sub":
      return namedSub(t, node);
    case "use":
      if (node.module.startsWith("package ")) t.info(node.at, "package", `"${node.module}" is left out.`);
      return [];
  }
}

/** A rule of hashes is one of slashes in JavaScript; a doubled hash is only emphasis. */
function slashes(text: string): string {
  return /^#{4,}\s*$/.test(text) ? "-".repeat(text.trimEnd().length) : text.replace(/^#+/, "");
}

function isStatementOnly(node: Expression): boolean {
  if (node.kind === "logical") return isStatementOnly(node.right);
  return node.kind === "return" || node.kind === "jump" || isCallTo(node, "die");
}

function branches(t: Translation, node: StatementOf<"if">, tail: Tail | undefined): js.Statement[] {
  return [
    {
      kind: "if",
      branches: node.branches.map((branch) => ({ test: test(t, branch.test), body: statements(t, branch.body, tail) })),
      otherwise: node.otherwise && statements(t, node.otherwise, tail),
    },
  ];
}

/** `expression` as a statement. */
export function effect(t: Translation, expression: Expression): js.Statement[] {
  const node = bare(expression);
  if (setsFileOption(node)) return [];
  const declarations = declarationOf(t, node);
  if (declarations) return declarations;
  switch (node.kind) {
    case "assign":
      return [js.statement(assignment(t, node, "void").js)];
    case "step":
      return [js.statement(step(t, node, false).js)];
    case "substitute":
      return [js.statement(substitution(t, node, false).js)];
    case "transliterate":
      return [js.statement(transliteration(t, node, false).js)];
    case "bareword":
    case "subName":
    case "call":
    case "callReference":
    case "method":
      return callEffect(t, node);
    case "list":
      return node.items.flatMap((item) => effect(t, item));
    case "declaration": {
      const declared = declareEarly(t, node);
      return declared.kind === "foreign" ? effect(t, declared) : [];
    }
    case "logical":
      return shortCircuit(t, node);
    case "conditional":
      return [
        {
          kind: "if",
          branches: [{ test: test(t, node.test), body: effect(t, node.yes) }],
          otherwise: effect(t, node.no),
        },
      ];
    case "do":
      return [{ kind: "block", body: statements(t, node.body) }];
    case "eval":
      return evalEffect(t, node);
    case "return":
      return (
        t.frame.leave?.(node.value) ?? [
          js.statement(t.unconverted(node.at, "a return from outside a sub's own code").js),
        ]
      );
    case "jump":
      return jump(t, node);
    case "number":
    case "string":
      return [];
    default:
      if (node.kind === "binary" && node.operator === "==") {
        t.bug(node.at, "This comparison does nothing. An assignment with = was probably meant.");
      }
      return [js.statement(scalar(t, node).js)];
  }
}

function shortCircuit(t: Translation, { operator, left, right }: Node<"logical">): js.Statement[] {
  const condition = operator === "//" ? js.binary(scalar(t, left).js, "==", js.atom("null")) : test(t, left);
  const body = right.kind === "do" ? statements(t, right.body) : effect(t, right);
  return [{ kind: "if", branches: [{ test: operator === "||" ? js.not(condition) : condition, body }] }];
}
