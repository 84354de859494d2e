import { ExpressionParser } from "./expressions.ts";
import { type Block, type Branch, type Expression, isCall, type Name, type Node, type Statement } from "./tree.ts";

const BLOCK_ENDS: ReadonlySet<string> = new Set(["end", "else", "elseif", "until", "<eof>"]);
const A_NAME = /[ \t]+[A-Za-z_]/y;

/** Throws an `InputError` with a line and a column where Lua would refuse the file. */
export function parseLua(source: string): Block {
  return new Parser(source).chunk();
}

class Parser extends ExpressionParser {
  private loops: number = 0;

  chunk(): Block {
    const body = this.block();
    if (this.lexer.type !== "<eof>") this.lexer.fail(`This "${this.lexer.value}" closes nothing.`);
    return body;
  }

  protected functionBlock(): Block {
    const { loops } = this;
    this.loops = 0;
    const body = this.block();
    this.loops = loops;
    return body;
  }

  private block(): Block {
    const { lexer } = this;
    const block: Statement[] = [];
    for (let hasLeft = false; ; ) {
      this.takeComments(block, Infinity);
      if (BLOCK_ENDS.has(lexer.type)) return block;
      if (hasLeft) this.unexpected('"end" after "return" or "break"');
      const { blankBefore } = lexer;
      const statement = this.nested(() => this.statement());
      statement.blankBefore = blankBefore;
      hasLeft = statement.kind === "return" || statement.kind === "break";
      const lastTokenAt = lexer.type === ";" ? lexer.at : lexer.previousAt;
      this.accept(";");
      this.takeComments(block, lastTokenAt);
      if (lexer.comments[0]?.isTrailing) statement.trailing = lexer.comments.shift()!.text;
      block.push(statement);
    }
  }

  /** Comments from the middle of a statement go above it. */
  private takeComments(block: Statement[], before: number): void {
    const { comments } = this.lexer;
    if (comments.length === 0) return;
    const taken = comments.splice(0, comments.findLastIndex(({ at }) => at < before) + 1);
    for (const { at, text, blankBefore } of taken) block.push({ kind: "comment", at, text, blankBefore });
  }

  private statement(): Statement {
    const { type, at, value } = this.lexer;
    if (type === "<name>" && value === "goto" && this.lexer.isFollowedBy(A_NAME)) {
      this.lexer.next();
      return { kind: "goto", at, label: this.name().name };
    }
    if (type === "<name>" || type === "(") return this.assignmentOrCall(at);
    if (this.accept("if")) return this.conditional(at);
    if (this.accept("local")) return this.local(at);
    if (this.accept("function")) return this.namedFunction(at);
    if (this.accept("for")) return this.forLoop(at);
    if (this.accept("while")) return { kind: "while", at, test: this.expression(), body: this.loopBody("while", at) };
    if (this.accept("return")) {
      const isBare = BLOCK_ENDS.has(this.lexer.type) || this.lexer.type === ";";
      return { kind: "return", at, values: isBare ? [] : this.expressions() };
    }
    return this.rareStatement(at);
  }

  private rareStatement(at: number): Statement {
    if (this.accept("break")) {
      return this.loops > 0 ? { kind: "break", at } : this.lexer.fail('This "break" is in no loop.', at);
    }
    if (this.accept("do")) {
      const body = this.block();
      this.close("end", "do", at);
      return { kind: "do", at, body };
    }
    if (this.accept("repeat")) {
      const body = this.loopBlock();
      this.close("until", "repeat", at);
      return { kind: "repeat", at, body, test: this.expression() };
    }
    if (!this.accept("::")) this.unexpected("a statement");
    const label = this.name().name;
    this.expect("::");
    return { kind: "label", at, label };
  }

  private assignmentOrCall(at: number): Statement {
    const nodes = this.list(() => this.suffixed());
    if (nodes.length === 1 && isCall(nodes[0]!)) return { kind: "call", at, call: nodes[0] };
    const targets = nodes.map((node): Name | Node<"index"> => {
      if (node.kind === "name" || node.kind === "index") return node;
      return this.lexer.fail("Only a name or a field can be assigned to.", node.at);
    });
    this.expect("=");
    return { kind: "assign", at, targets, values: this.expressions() };
  }

  private conditional(at: number): Statement {
    const branches: Branch[] = [];
    let headings: Statement[] = [];
    do {
      const test = this.expression();
      this.expect("then");
      const body = [...headings, ...this.block()];
      headings = this.lexer.type === "end" ? [] : this.takeHeadings(body);
      branches.push({ test, body });
    } while (this.accept("elseif"));
    const otherwise = this.accept("else") ? [...headings, ...this.block()] : undefined;
    this.close("end", "if", at);
    return { kind: "if", at, branches, otherwise };
  }

  /** Comments that line up with the `elseif` or `else` below them are about that branch, and move into it. */
  private takeHeadings(body: Statement[]): Statement[] {
    const { lexer } = this;
    const isHeading = ({ kind, at }: Statement): boolean =>
      kind === "comment" && lexer.columnOf(at) === lexer.columnOf(lexer.at);
    return body.splice(body.findLastIndex((statement) => !isHeading(statement)) + 1);
  }

  private local(at: number): Statement {
    if (this.accept("function")) {
      return { kind: "localFunction", at, name: this.name(), value: this.functionLiteral(at) };
    }
    const names = this.list(() => this.name());
    return { kind: "local", at, names, values: this.accept("=") ? this.expressions() : [] };
  }

  private namedFunction(at: number): Statement {
    let target: Name | Node<"index"> = this.name();
    let isMethod = false;
    while (!isMethod && (this.lexer.type === "." || this.lexer.type === ":")) {
      isMethod = this.lexer.type === ":";
      this.lexer.next();
      target = { kind: "index", at: target.at, object: target, key: this.key() };
    }
    return { kind: "assign", at, targets: [target], values: [this.functionLiteral(at, isMethod)] };
  }

  private forLoop(at: number): Statement {
    const names = this.list(() => this.name());
    if (names.length > 1 || !this.accept("=")) {
      this.expect("in");
      return { kind: "each", at, names, values: this.expressions(), body: this.loopBody("for", at) };
    }
    const from = this.expression();
    this.expect(",");
    const to = this.expression();
    const step: Expression | undefined = this.accept(",") ? this.expression() : undefined;
    return { kind: "count", at, name: names[0]!, from, to, step, body: this.loopBody("for", at) };
  }

  private loopBody(opener: string, at: number): Block {
    this.expect("do");
    const body = this.loopBlock();
    this.close("end", opener, at);
    return body;
  }

  private loopBlock(): Block {
    this.loops++;
    const body = this.block();
    this.loops--;
    return body;
  }
}
