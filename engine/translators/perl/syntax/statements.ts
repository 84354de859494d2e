import { parseExpression } from "./expressions.ts";
import { PerlSyntaxError, Scanner } from "./scanner.ts";
import { parseSwitching } from "./switches.ts";
import { parseEnclosed, startsTerm } from "./terms.ts";
import type { Block, Branch, Expression, Statement, Unplaced } from "./tree.ts";
import { parseVariable, topic } from "./variables.ts";
import { flattened } from "./walk.ts";

const LABEL = /(?![msyq]\b)[A-Za-z_]\w*(?=\s*:(?!:))/y;
const PROTOTYPE = /\([\s$@%&;\\*_[\]]*\)/y;
const BLANK_LINE = /\n[ \t]*\n/;
const END_OF_CODE = /__(?:END|DATA)__\b/y;
/** Where a statement may start, `{` opens a hash only if it looks like one. */
const HASH = /\{\s*(?:\w+|"[^"]*"|'[^']*'|\$\w+)\s*=>/y;

/** Parses a whole file, whose lines end in "\n". Throws `PerlSyntaxError`. */
export function parsePerl(source: string): Block {
  const scanner = new Scanner(source);
  const statements = parseStatements(scanner);
  if (scanner.sees("}")) throw new PerlSyntaxError('This "}" closes nothing.', scanner.offset);
  return { statements };
}

export function parseBlock(scanner: Scanner): Block {
  scanner.expect("{");
  const opened = scanner.offset - 1;
  const statements = scanner.nested(() => parseStatements(scanner));
  if (!scanner.eat("}")) throw new PerlSyntaxError('This "{" is never closed.', opened);
  return { statements };
}

/** Parses up to a closing brace or the end. Comments become statements, or trail the one on their line. */
export function parseStatements(scanner: Scanner): Statement[] {
  const statements: Statement[] = [];
  let previousEnd = scanner.at;
  const add = (statement: Statement): void => {
    statement.blankBefore = statements.length > 0 && BLANK_LINE.test(scanner.text.slice(previousEnd, statement.at));
    previousEnd = Math.max(previousEnd, statement.end);
    statements.push(statement);
  };
  for (;;) {
    while (scanner.eat(";"));
    for (const { text, at, end } of scanner.comments.splice(0)) {
      const last = statements.at(-1);
      const sameLine = last && last.kind !== "comment" && !scanner.text.slice(last.end, at).includes("\n");
      if (sameLine && last.trailing === undefined) last.trailing = text;
      else add({ kind: "comment", at, end, text });
    }
    if (!scanner.peek() || scanner.sees("}") || scanner.look(END_OF_CODE)) return statements;
    const statement = parseStatement(scanner);
    // Comments from the middle of a statement go before it.
    while (scanner.comments[0] && scanner.comments[0].at < statement.end) {
      add({ kind: "comment", at: statement.at, end: statement.at, text: scanner.comments.shift()!.text });
    }
    guardedAssignment(statement).forEach(add);
  }
}

function parseStatement(scanner: Scanner): Statement {
  const { at } = scanner;
  const label = scanner.take(LABEL);
  if (label) scanner.expect(":");
  const statement =
    label && scanner.eat(";")
      ? ({ kind: "use", module: "labels" } as const)
      : (parseCompound(scanner) ?? parseSimple(scanner));
  return Object.assign(statement, { at, end: endOfCode(scanner), label });
}

/** Looking for `else` or an operator passes blanks and comments, which are not part of the statement. */
function endOfCode(scanner: Scanner): number {
  let end = scanner.at;
  for (let index = scanner.comments.length - 1; ; index--) {
    while (end > 0 && scanner.text[end - 1]! <= " ") end--;
    const comment = scanner.comments[index];
    if (!comment || comment.end < end) return end;
    end = comment.at;
  }
}

function parseCompound(scanner: Scanner): Unplaced | undefined {
  if (scanner.sees("{")) return scanner.look(HASH) ? undefined : { kind: "block", body: parseBlock(scanner) };
  const word = scanner.peekWord();
  if (word === "sub" && !scanner.look(/sub\s*[{(]/y)) return parseSub(scanner);
  if (word === "if" || word === "unless") return parseIf(scanner);
  if (word === "while" || word === "until") return parseWhile(scanner);
  if (word === "for" || word === "foreach") return parseFor(scanner);
  if (word === "use" || word === "no" || word === "package" || scanner.look(/require\s+[A-Z\d]/y))
    return parseUse(scanner);
  if (scanner.take(/(?:BEGIN|INIT)(?=\s*\{)/y)) return { kind: "block", body: parseBlock(scanner) };
  return parseSwitching(scanner);
}

function parseSub(scanner: Scanner): Unplaced {
  scanner.takeWord();
  const name = scanner.takeWord() ?? scanner.fail("Expected the sub's name");
  scanner.subs.add(name);
  scanner.peek();
  const prototype = scanner.take(PROTOTYPE);
  if (prototype) scanner.prototypes.set(name, prototype.replace(/[\s()]/g, ""));
  if (scanner.eat(";")) return { kind: "use", module: "subs" };
  return { kind: "sub", name, body: parseSubBody(scanner) };
}

/** A prototype is skipped; a signature becomes the `my (...) = @_` that it stands for. */
export function parseSubBody(scanner: Scanner): Block {
  scanner.peek();
  const at = scanner.offset;
  scanner.take(PROTOTYPE);
  const items = scanner.sees("(") ? parseEnclosed(scanner, ")") : undefined;
  const body = parseBlock(scanner);
  if (!items) return body;
  const names = items.map((item) => (item.kind === "assign" ? item.target : item));
  const target: Expression = { kind: "declaration", at, word: "my", target: { kind: "list", at, items: names } };
  const opening: Expression[] = [
    { kind: "assign", at, operator: "", target, value: { kind: "variable", at, sigil: "@", name: "_" } },
    ...items.flatMap((item) =>
      item.kind === "assign" ? [{ ...item, target: { ...item.target }, operator: "//" }] : [],
    ),
  ];
  body.statements.unshift(...opening.map((expression): Statement => ({ kind: "expression", at, end: at, expression })));
  return body;
}

function parseUse(scanner: Scanner): Unplaced {
  const word = scanner.takeWord();
  const module = scanner.takeWord() ?? scanner.take(/[\d.]+/y) ?? scanner.fail("Expected a module's name");
  scanner.take(/(?:\.\d+)*/y);
  const imports = startsTerm(scanner) ? parseExpression(scanner) : undefined;
  endStatement(scanner);
  if (module === "feature" || /^(?:v?5|Modern::)/.test(module)) scanner.hasSay = true;
  if (word === "use" && module === "constant" && imports) return constants(scanner, imports);
  if (word === "package") return { kind: "use", module: `package ${module}` };
  const listed = imports && flattened([imports]).flatMap((item) => (item.kind === "string" ? item.value : []));
  if (module === "strict" && (listed?.includes("vars") ?? true)) return { kind: "use", module: `${word} strict` };
  const names = word !== "use" ? [] : imports?.kind === "number" ? undefined : listed;
  if (module === "subs") for (const name of names ?? []) scanner.subs.add(name);
  if (/^[A-Z]/.test(module)) scanner.imports.add(module, names);
  return { kind: "use", module, imports: names };
}

/** `use constant`, as the subs that it defines. */
function constants(scanner: Scanner, imports: Expression): Unplaced {
  const items = imports.kind === "list" || imports.kind === "newHash" ? imports.items : [];
  const { at } = imports;
  const statements: Statement[] = [];
  const stride = imports.kind === "newHash" ? 2 : items.length;
  for (let index = 0; index < items.length; index += stride) {
    const [name, ...values] = items.slice(index, index + stride);
    if (name?.kind !== "string") continue;
    scanner.subs.add(name.value);
    scanner.prototypes.set(name.value, "");
    const expression: Expression = { kind: "return", at, value: { kind: "list", at, items: values } };
    const body: Block = { statements: [{ kind: "expression", at, end: at, expression }] };
    statements.push({ kind: "sub", at, end: at, name: name.value, body });
  }
  return { kind: "block", body: { statements } };
}

function negated(operand: Expression): Expression {
  return { kind: "unary", at: operand.at, operator: "!", operand };
}

function parseBranch(scanner: Scanner, word: string | undefined): Branch {
  scanner.expect("(");
  const forever = word === "while" && scanner.sees(")");
  const test: Expression = forever
    ? { kind: "number", at: scanner.offset, value: 1, text: "1" }
    : parseExpression(scanner);
  scanner.expect(")");
  return { test: word === "unless" || word === "until" ? negated(test) : test, body: parseBlock(scanner) };
}

function parseIf(scanner: Scanner): Unplaced {
  const branches = [parseBranch(scanner, scanner.takeWord())];
  while (scanner.eatWord("elsif")) branches.push(parseBranch(scanner, "elsif"));
  return { kind: "if", branches, otherwise: scanner.eatWord("else") ? parseBlock(scanner) : undefined };
}

function parseWhile(scanner: Scanner): Unplaced {
  const branch = parseBranch(scanner, scanner.takeWord());
  return { kind: "while", ...branch, step: scanner.eatWord("continue") ? parseBlock(scanner) : undefined };
}

function parseFor(scanner: Scanner): Unplaced {
  scanner.takeWord();
  const isMy = scanner.eatWord("my");
  scanner.eatWord("our");
  const named = scanner.sees("$") ? parseVariable(scanner) : undefined;
  const { offset: at } = scanner;
  const clause = (): Expression | undefined => (startsTerm(scanner) ? parseExpression(scanner) : undefined);
  scanner.expect("(");
  const start = clause();
  if (named || !scanner.eat(";")) {
    scanner.expect(")");
    const variable = named?.kind === "variable" ? named : topic(at);
    return {
      kind: "foreach",
      variable,
      list: start ?? { kind: "list", at, items: [] },
      body: parseBlock(scanner),
      isMy,
    };
  }
  const test = clause();
  scanner.expect(";");
  const step = clause();
  scanner.expect(")");
  return { kind: "for", start, test, step, body: parseBlock(scanner) };
}

function parseSimple(scanner: Scanner): Unplaced {
  const { at } = scanner;
  const expression = parseExpression(scanner);
  const end = scanner.at;
  const word = scanner.take(/(?:if|unless|while|until|foreach|for)\b/y);
  const operand = word === undefined ? undefined : parseExpression(scanner);
  endStatement(scanner);
  if (!word || !operand) return { kind: "expression", expression };
  const body: Block = { statements: [{ kind: "expression", at, end, expression }], implied: true };
  if (word.startsWith("for")) return { kind: "foreach", variable: topic(at), list: operand, body };
  const test = word.startsWith("un") ? negated(operand) : operand;
  if (word === "if" || word === "unless") return { kind: "if", branches: [{ test, body }] };
  if (expression.kind === "do") return { kind: "while", test, body: expression.body, testsLast: true };
  return { kind: "while", test, body };
}

function endStatement(scanner: Scanner): void {
  if (!scanner.eat(";") && scanner.peek() && !scanner.sees("}")) scanner.fail('Expected ";"');
}

/** `my $x = shift || return;` is an assignment and then a test, as JavaScript cannot jump out of an expression. */
function guardedAssignment(statement: Statement): Statement[] {
  const node = statement.kind === "expression" ? statement.expression : undefined;
  if (node?.kind !== "assign" || node.operator !== "" || node.value.kind !== "logical") return [statement];
  const { target, value } = node;
  const variable = target.kind === "declaration" ? target.target : target;
  if (variable.kind !== "variable" || (value.right.kind !== "return" && value.right.kind !== "jump"))
    return [statement];
  node.value = value.left;
  const { end } = statement;
  return [statement, { kind: "expression", at: end, end, expression: { ...value, left: { ...variable } } }];
}
