import { commentText, stringLiteral } from "./literals.ts";
import { inParts, MOST_BRANCHES } from "./long-if.ts";
import { leadingMark, type Origins, originMark } from "./origins.ts";
import { levelOf } from "./precedence.ts";
import { printExpression, STEP, WIDTH } from "./print-expression.ts";
import type { Declaration, Expression, Statement } from "./tree.ts";

type Of<K extends Statement["kind"]> = Extract<Statement, { kind: K }>;

/** A whole module as formatted text. */
export function print(statements: Statement[]): string {
  return printLines(statements, "");
}

/** An expression is laid out twice if it does not fit its line, which would double the work at each nested function. */
const printedBlocks: WeakMap<Statement[], { indent: string; text: string }> = new WeakMap();

/** With `origins`, it also says where each piece came from. The lines then break in other places. */
export function printModule(
  statements: Statement[],
  origins: Origins | undefined,
): { code: string; origins?: number[] } {
  return origins?.print(() => print(statements)) ?? { code: print(statements) };
}

export function printBlock(body: Statement[], indent: string): string {
  const known = printedBlocks.get(body);
  const printed = known?.indent === indent ? known : { indent, text: layOutBlock(body, indent) };
  printedBlocks.set(body, printed);
  return printed.text;
}

function layOutBlock(body: Statement[], indent: string): string {
  return body.length === 0 ? "{}" : `{\n${printLines(body, indent + STEP)}${indent}}`;
}

function printLines(statements: Statement[], indent: string): string {
  let text = "";
  let previous: Statement | undefined;
  for (const statement of statements) {
    if (previous && (statement.blankBefore || standApart(previous, statement))) text += "\n";
    const { label, exported, trailing } = statement;
    text += `${indent}${originMark(statement)}${label ? `${label}: ` : ""}${exported ? "export " : ""}${printStatement(statement, indent)}`;
    text += trailing === undefined ? "\n" : ` ${commentText(trailing)}\n`;
    previous = statement;
  }
  return text;
}

function standApart(previous: Statement, next: Statement): boolean {
  if (previous.kind === "import") return next.kind !== "import";
  return previous.kind === "function" || (next.kind === "function" && previous.kind !== "comment");
}

function inLine(head: string, value: Expression, indent: string, level: number = 0): string {
  return head + printExpression(value, { indent, room: WIDTH - indent.length - head.length - 1 }, level);
}

function printStatement(statement: Statement, indent: string): string {
  switch (statement.kind) {
    case "comment":
      return commentText(statement.text);
    case "expression": {
      const text = inLine("", statement.expression, indent);
      return /^(?:\{|function\b)/.test(text) ? `(${text});` : `${text};`;
    }
    case "declaration":
      return `${printDeclaration(statement, indent)};`;
    case "if":
      return statement.branches.length > MOST_BRANCHES
        ? printBlock(inParts(statement), indent)
        : printIf(statement, indent);
    case "while": {
      const head = printTest("while", statement.test, indent);
      const body = printBlock(statement.body, indent);
      return statement.testsLast ? `do ${body} ${head};` : `${head} ${body}`;
    }
    case "for":
      return printFor(statement, indent);
    case "forOf":
      return `${inLine(`for (${statement.target} of `, statement.list, indent, levelOf("="))}) ${printBlock(statement.body, indent)}`;
    case "block":
      return printBlock(statement.body, indent);
    case "try": {
      const caught = statement.caught ? `(${statement.caught}) ` : "";
      const handler = statement.handler ? ` catch ${caught}${printBlock(statement.handler, indent)}` : "";
      const finalizer = statement.finalizer ? ` finally ${printBlock(statement.finalizer, indent)}` : "";
      return `try ${printBlock(statement.body, indent)}${handler}${finalizer}`;
    }
    case "function":
      return `function${statement.generates ? "*" : ""} ${statement.name}(${statement.params.join(", ")}) ${printBlock(statement.body, indent)}`;
    case "jump":
      return `${statement.value ? inLine(`${statement.word} `, statement.value, indent) : statement.word};`;
    case "import":
      return printImport(statement);
  }
}

function printDeclaration({ word, target, value, further }: Declaration, indent: string): string {
  const first = value ? inLine(`${word} ${target} = `, value, indent, levelOf("=")) : `${word} ${target}`;
  return further ? inLine(`${first}, ${further.target} = `, further.value, indent, levelOf("=")) : first;
}

function printTest(word: string, test: Expression, indent: string): string {
  const head = `${word} (`;
  const text = printExpression(test, { indent, room: WIDTH - indent.length - head.length - "} ) {".length });
  if (test.kind === "assign") return `${head}(${text}))`;
  if (test.kind !== "binary" || !text.includes("\n")) return `${head}${text})`;
  return `${head}\n${indent}${STEP}${text}\n${indent})`;
}

function printIf({ branches, otherwise }: Of<"if">, indent: string): string {
  const parts = branches.map(
    ({ test, body }, index) =>
      `${printTest(index === 0 ? "if" : `else ${leadingMark(test)}if`, test, indent)} ${printBlock(body, indent)}`,
  );
  if (otherwise?.length) parts.push(`else ${printBlock(otherwise, indent)}`);
  return parts.join(" ");
}

function printFor({ start, test, step, body }: Of<"for">, indent: string): string {
  const clause = (node: Expression | undefined): string =>
    node ? ` ${printExpression(node, { indent, room: Infinity })}` : "";
  const first = start?.kind === "declaration" ? printDeclaration(start, indent) : clause(start).trimStart();
  return `for (${first};${clause(test)};${clause(step)}) ${printBlock(body, indent)}`;
}

function printImport({ names, from, defaultName }: Of<"import">): string {
  if (names.length === 0) return `import ${defaultName ? `${defaultName} from ` : ""}${stringLiteral(from)};`;
  const head = defaultName ? `import ${defaultName}, {` : "import {";
  const line = `${head} ${names.join(", ")} } from ${stringLiteral(from)};`;
  if (line.length <= WIDTH) return line;
  return `${head}\n${names.map((name) => `${STEP}${name},\n`).join("")}} from ${stringLiteral(from)};`;
}
