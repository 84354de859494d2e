import { LONGEST_CHAIN, shallow } from "../../../base/chains.ts";
import { Lexer } from "./lexer.ts";
import {
  type Block,
  type Expression,
  type FunctionLiteral,
  isCall,
  keyOf,
  type Name,
  type Statement,
  type TableField,
} from "./tree.ts";

const LEVELS = ["or", "and", "< > <= >= ~= ==", "..", "+ -", "* / %", "unary", "^"];
const PRIORITIES: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) => level.split(" ").map((operator): [string, number] => [operator, index + 1])),
);
const UNARY_PRIORITY = PRIORITIES.get("unary")!;
const ASSIGNED = /\s*=(?!=)/y;
/** Lua's own limit. */
const DEEPEST = 200;
const ASSOCIATIVE = ["or", "and", "+"];
const OLD_VARARG = "arg";
const OLD_COUNT = "arg.n";

/** Lua 5.1 gives a function that never says `...` its further arguments in a table. */
function oldVararg(at: number, isCounted: boolean): Statement {
  const rest: Expression = { kind: "vararg", at };
  const args: Expression[] = [{ kind: "string", at, value: "#" }, rest];
  const count: TableField = {
    key: { kind: "string", at, value: "n" },
    value: { kind: "first", at, operand: { kind: "call", at, callee: { kind: "name", at, name: "select" }, args } },
  };
  const table: Expression = {
    kind: "table",
    at,
    fields: [...(isCounted ? [count] : []), { key: undefined, value: rest }],
  };
  return { kind: "local", at, names: [{ kind: "name", at, name: OLD_VARARG }], values: [table] };
}

function isSamePath(a: Expression, b: Expression | undefined): boolean {
  if (a.kind === "name") return b?.kind === "name" && a.name === b.name;
  return (
    a.kind === "index" &&
    b?.kind === "index" &&
    keyOf(a) !== undefined &&
    keyOf(a) === keyOf(b) &&
    isSamePath(a.object, b.object)
  );
}

/** `a.b(a)` is the long way to write `a:b()`. */
function callOf(callee: Expression, args: Expression[]): Expression {
  const name = callee.kind === "index" && isSamePath(callee.object, args[0]) ? keyOf(callee) : undefined;
  if (name === undefined) return { kind: "call", at: callee.at, callee, args };
  return { kind: "method", at: callee.at, object: args[0]!, name, args: args.slice(1) };
}

/** The half of the parser that reads expressions. */
export abstract class ExpressionParser {
  protected readonly lexer: Lexer;
  /** Which of `...` and `arg` the function being read has used. */
  private mentioned: Set<string> = new Set();
  private parenthesized: Expression | undefined = undefined;
  private depth: number = 0;
  private isVariadic: boolean = true;

  constructor(source: string) {
    this.lexer = new Lexer(source);
  }

  protected abstract functionBlock(): Block;

  protected accept(type: string): boolean {
    if (this.lexer.type !== type) return false;
    this.lexer.next();
    return true;
  }

  protected unexpected(wanted: string): never {
    const { type, value } = this.lexer;
    const found = type === "<eof>" ? "the end of the file" : type === "<string>" ? "a string" : `"${value}"`;
    return this.lexer.fail(`Expected ${wanted}, but found ${found}.`);
  }

  protected expect(type: string): void {
    if (!this.accept(type)) this.unexpected(`"${type}"`);
  }

  protected close(type: string, opener: string, at: number): void {
    if (!this.accept(type)) this.unexpected(`"${type}" to close the "${opener}" of line ${this.lexer.lineOf(at)}`);
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > DEEPEST) this.lexer.fail("The code is nested more deeply than Lua allows.");
    const result = read();
    this.depth--;
    return result;
  }

  protected name(): Name {
    const { at, value } = this.lexer;
    if (!this.accept("<name>")) this.unexpected("a name");
    return { kind: "name", at, name: value };
  }

  protected key(): Expression {
    const { at, name } = this.name();
    return { kind: "string", at, value: name };
  }

  protected list<T>(read: () => T): T[] {
    const items = [read()];
    while (this.accept(",")) items.push(read());
    return items;
  }

  protected expressions(): Expression[] {
    return this.list(() => this.item());
  }

  /** In a list, parentheses keep a call to its first value. Anywhere else it has only that. */
  private item(): Expression {
    const node = this.expression();
    return node === this.parenthesized ? { kind: "first", at: node.at, operand: node } : node;
  }

  protected expression(limit: number = 0): Expression {
    return this.nested(() => {
      let left = this.operand();
      for (;;) {
        const { type: operator, at } = this.lexer;
        const priority = PRIORITIES.get(operator);
        if (priority === undefined || priority <= limit) {
          return left.kind === "binary" ? (shallow<Expression>(left, ASSOCIATIVE) ?? this.refuseChain(left.at)) : left;
        }
        this.lexer.next();
        const right = this.expression(operator === ".." || operator === "^" ? priority - 1 : priority);
        left = { kind: "binary", at, operator, left, right };
      }
    });
  }

  protected functionLiteral(at: number, isMethod: boolean = false): FunctionLiteral {
    const params: Name[] = isMethod ? [{ kind: "name", at, name: "self" }] : [];
    let isVariadic = false;
    this.expect("(");
    if (this.lexer.type !== ")") {
      do {
        isVariadic = this.accept("...");
        if (!isVariadic) params.push(this.name());
      } while (!isVariadic && this.accept(","));
    }
    this.expect(")");
    const { mentioned: outer, isVariadic: wasVariadic } = this;
    this.mentioned = new Set();
    this.isVariadic = isVariadic;
    const written = this.functionBlock();
    const usesArg = isVariadic && this.mentioned.has(OLD_VARARG) && !this.mentioned.has("...");
    const body = usesArg ? [oldVararg(at, this.mentioned.has(OLD_COUNT)), ...written] : written;
    this.mentioned = outer;
    this.isVariadic = wasVariadic;
    this.close("end", "function", at);
    return { kind: "function", at, params, isMethod, isVariadic, body };
  }

  /** A name or a parenthesis, with the fields and calls that follow it. */
  protected suffixed(): Expression {
    let node = this.primary();
    for (let length = 0; ; length++) {
      const { type, at } = this.lexer;
      if (length > LONGEST_CHAIN) this.refuseChain(at);
      if (this.accept(".")) {
        if (node.kind === "name" && node.name === OLD_VARARG && this.lexer.value === "n") this.mentioned.add(OLD_COUNT);
        node = { kind: "index", at: node.at, object: node, key: this.key() };
      } else if (this.accept("[")) {
        node = { kind: "index", at: node.at, object: node, key: this.expression() };
        this.close("]", "[", at);
      } else if (this.accept(":")) {
        const { name, at: nameAt } = this.name();
        node = { kind: "method", at: nameAt, object: node, name, args: this.callArguments() };
      } else if (type === "(" || type === "{" || type === "<string>") {
        node = callOf(node, this.callArguments());
      } else return node;
    }
  }

  private refuseChain(at: number): never {
    return this.lexer.fail(`More than ${LONGEST_CHAIN} operators or calls stand in a row. Split them.`, at);
  }

  private primary(): Expression {
    const { type, at } = this.lexer;
    if (type === "<name>") return this.name();
    if (!this.accept("(")) this.unexpected("a value or a statement");
    const operand = this.expression();
    this.close(")", "(", at);
    if (isCall(operand) || operand.kind === "vararg") this.parenthesized = operand;
    return operand;
  }

  private operand(): Expression {
    const { type, at, value } = this.lexer;
    if (type === "..." && !this.isVariadic) this.lexer.fail('This function has no "..." among its parameters.');
    if (type === "..." || value === OLD_VARARG) this.mentioned.add(value);
    if (type === "<name>" || type === "(") return this.suffixed();
    if (type === "{") return this.table();
    if (this.accept("<string>")) return { kind: "string", at, value };
    if (this.accept("<number>")) return { kind: "number", at, value: Number(value), text: value };
    if (this.accept("nil")) return { kind: "nil", at };
    if (this.accept("true") || this.accept("false")) return { kind: "boolean", at, value: type === "true" };
    if (this.accept("...")) return { kind: "vararg", at };
    if (this.accept("function")) return this.functionLiteral(at);
    if (!this.accept("not") && !this.accept("-") && !this.accept("#")) this.unexpected("a value");
    return { kind: "unary", at, operator: type, operand: this.expression(UNARY_PRIORITY) };
  }

  private callArguments(): Expression[] {
    const { type, at } = this.lexer;
    if (type === "{" || type === "<string>") return [this.operand()];
    this.expect("(");
    const args = this.lexer.type === ")" ? [] : this.expressions();
    this.close(")", "(", at);
    return args;
  }

  private table(): Expression {
    const { at, comments } = this.lexer;
    const earlier = comments.length;
    const fields: TableField[] = [];
    this.expect("{");
    while (this.lexer.type !== "}") {
      const above = comments.splice(earlier);
      const field = this.field();
      fields.push(field);
      const goesOn = this.accept(",") || this.accept(";");
      const below = comments.findIndex(({ isTrailing }, index) => index >= earlier && !isTrailing);
      const beside = comments.splice(earlier, (below === -1 ? comments.length : below) - earlier);
      const texts = [...above, ...beside].map(({ text }) => text.trim());
      if (texts.length > 0) field.comment = texts.join("; ");
      if (!goesOn) break;
    }
    this.close("}", "{", at);
    return { kind: "table", at, fields };
  }

  private field(): TableField {
    let key: Expression | undefined;
    if (this.accept("[")) {
      key = this.expression();
      this.expect("]");
    } else if (this.lexer.type === "<name>" && this.lexer.isFollowedBy(ASSIGNED)) key = this.key();
    if (key) this.expect("=");
    return { key, value: key ? this.expression() : this.item() };
  }
}
