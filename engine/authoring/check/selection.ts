import type { Text } from "./facts.ts";
import type { Site } from "./finding.ts";
import type { Handler } from "./handlers.ts";
import type { Script } from "./script.ts";
import { type Node, type NodeOf, parentOf } from "./tree.ts";

/** Which timers or signals a script acts on. */
export interface Selection {
  /** The constants that it compares the variable with. */
  readonly values: readonly Text[];
  /** It may act on other values too. */
  readonly isOpen: boolean;
}

const EQUALITY = /^[=!]==?$/;

/** Reads how a handler branches on one of its variables. */
class Selector {
  constructor(
    private readonly script: Script,
    private readonly variables: readonly string[],
  ) {}

  /** The variable, also as `Number(timer)` or `num(timer)`. */
  isSubject(node: Node): boolean {
    const { inference, source, modules } = this.script;
    if (node.type !== "CallExpression") return this.variables.includes(inference.variableRead(node)?.name ?? "");
    const converter = source.globalName(node.callee) ?? modules.originOf(node.callee)?.name ?? "";
    return (
      /^(Number|String|num|str|tonumber|tostring)$/.test(converter) &&
      node.arguments.length === 1 &&
      this.isSubject(node.arguments[0]!)
    );
  }

  /** The constant that an `===` or `!==` compares the variable with. */
  comparand({ left, right, operator }: NodeOf<"BinaryExpression">): Node | undefined {
    if (!EQUALITY.test(operator)) return undefined;
    const other = this.isSubject(left) ? right : this.isSubject(right) ? left : undefined;
    const value = other && this.script.inference.constant(other);
    // As a number in Perl's sense, every word is 0.
    const isAnyWord =
      value === 0 && this.variables.includes("timer") && [left, right].some(({ type }) => type === "CallExpression");
    return value === undefined || value === null || isAnyWord ? undefined : other;
  }

  /** Whether statements do nothing unless the variable is one of the constants. */
  isClosed(statements: readonly Node[]): boolean {
    for (const statement of statements) {
      if (this.isGuard(statement)) return true;
      if (!this.isSelective(statement)) return false;
    }
    return true;
  }

  /** Whether `test` can come out as `outcome` only for one of the constants. */
  private demands(test: Node, outcome: boolean): boolean {
    if (test.type === "BinaryExpression")
      return this.comparand(test) !== undefined && test.operator.startsWith("=") === outcome;
    if (test.type === "UnaryExpression") return test.operator === "!" && this.demands(test.argument, !outcome);
    if (test.type !== "LogicalExpression" || test.operator === "??") return false;
    const [left, right] = [this.demands(test.left, outcome), this.demands(test.right, outcome)];
    return (test.operator === "&&") === outcome ? left || right : left && right;
  }

  /** `if (timer !== "bell") return;` */
  private isGuard(statement: Node): boolean {
    if (statement.type !== "IfStatement" || statement.alternate || !this.demands(statement.test, false)) return false;
    const { consequent } = statement;
    return (consequent.type === "BlockStatement" ? consequent.body[0] : consequent)?.type === "ReturnStatement";
  }

  private isSelective(statement: Node): boolean {
    switch (statement.type) {
      case "IfStatement": {
        const { test, consequent, alternate } = statement;
        return (
          (this.demands(test, true) || this.isSelective(consequent)) && (!alternate || this.isSelective(alternate))
        );
      }
      case "SwitchStatement":
        return (
          this.isSubject(statement.discriminant) &&
          statement.cases.every(({ test }) => test && this.script.inference.constant(test) !== undefined)
        );
      case "BlockStatement":
        return statement.body.every((each) => this.isSelective(each));
      case "ExpressionStatement":
        return (
          statement.expression.type === "CallExpression" &&
          this.script.inference.callee(statement.expression)?.name === "stoptimer"
        );
      case "VariableDeclaration":
        return statement.declarations.every(
          ({ init }) => init?.type !== "CallExpression" || !init.arguments.some((each) => this.isSubject(each)),
        );
      case "ReturnStatement":
        return !statement.argument || statement.argument.type === "Literal";
      default:
        return statement.type === "EmptyStatement";
    }
  }
}

/** How a script's handlers of `event` branch on its `variables`. Nothing if it has no such handler. */
export function selectionOf(
  script: Script,
  event: string,
  variables: readonly string[],
  isExported: boolean,
): Selection | undefined {
  const { source, inference } = script;
  // An encounter's handlers are those that it registers.
  const handlers = script.handlers.filter(
    (each) => each.event?.name === event && (!each.isCallback || script.kind === "encounter"),
  );
  if (handlers.length === 0 && !isExported) return undefined;
  const selector = new Selector(script, variables);
  const cases = source.nodes
    .all("SwitchCase")
    .filter((each) => selector.isSubject((parentOf(each) as NodeOf<"SwitchStatement">).discriminant));
  const values = new Map<string, Site>();
  for (const node of [
    ...source.nodes.all("BinaryExpression").map((each) => selector.comparand(each)),
    ...cases.map(({ test }) => test),
  ]) {
    const value = node ? inference.constant(node) : undefined;
    if (value !== undefined && !values.has(String(value))) values.set(String(value), source.site(node!));
  }
  const isClosed = ({ fn }: Handler): boolean => fn?.body.type === "BlockStatement" && selector.isClosed(fn.body.body);
  return {
    values: Array.from(values, ([text, site]) => ({ text, site })),
    isOpen: handlers.length === 0 || !handlers.every(isClosed),
  };
}
