// Reads a test backwards: what must the inputs be for it to come out a given way?

import { isCallable, keyOf, type Node, type NodeOf } from "../../check/tree.ts";
import type { Code } from "./code.ts";
import { phrasesMatching } from "./phrases.ts";

/** Something that a test reads: an exported variable, an entry of one (`qglobals.key`), or a function's result. All else is state. */
export interface Input {
  readonly kind: "variable" | "entry" | "call" | "state";
  readonly name: string;
  /** An entry's key, or a call's arguments as far as they are constant. */
  readonly args: readonly unknown[];
  /** The variable that a method is called on. */
  readonly on?: string | undefined;
  /** For a call: the function is the world's own, from a module or the script's top level. */
  readonly isImported?: boolean;
}

export interface Constraint {
  readonly input: Input;
  /** `has`: the text contains the value. */
  readonly operator: string;
  readonly value: unknown;
}

/** Works out an expression among a script's top-level names. */
export type Evaluator = (expression: string) => unknown;

/** Each inner list is one way to get the outcome. An empty one needs nothing that is known. */
type Ways = Constraint[][];

const MOST_WAYS = 8;
const DEEPEST = 24;
const BY_STATE: Ways = [[{ input: { kind: "state", name: "", args: [] }, operator: "=", value: undefined }]];
const UNKNOWN = Symbol("unknown");
const OPPOSITES: Readonly<Record<string, string>> = { "=": "!", "!": "=", "<": ">=", ">": "<=", "<=": ">", ">=": "<" };
const MIRRORS: Readonly<Record<string, string>> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };
/** These change a value's form, and leave its meaning. */
const CONVERTERS = /^(Number|String|Boolean|parseInt|parseFloat|num|str|int|tonumber|tostring|truthy|lc|floor|trunc)$/;
const NORMALISERS = /^(toLowerCase|toUpperCase|trim|toString|CastTo\w+)$/;
const BUILT_IN = /^(?:quest|Math|_?lua\d*|_?perl\d*)$/;
const SEARCHES = /^(test|exec|match\w*|search|includes|indexOf|startsWith|endsWith|findi?|contains)$/;

function both(left: Ways, right: Ways): Ways {
  return left.flatMap((first) => right.map((second) => [...first, ...second])).slice(0, MOST_WAYS);
}

/** An imported function is called as `_module.name.call(void 0, ...)`. */
function partsOf({ callee, arguments: args }: NodeOf<"CallExpression">): { name: string; on?: Node; args: Node[] } {
  if (callee.type === "Identifier") return { name: callee.name, args };
  if (callee.type !== "MemberExpression") return { name: "", args };
  const { object } = callee;
  if (keyOf(callee) !== "call" || object.type !== "MemberExpression")
    return { name: keyOf(callee) ?? "", on: object, args };
  return { name: keyOf(object) ?? "", args: args.slice(1) };
}

export class ConstraintReader {
  constructor(
    private readonly code: Code,
    private readonly evaluate: Evaluator,
  ) {}

  waysTo(given: Node, outcome: boolean, depth: number = 0): Ways {
    if (depth > DEEPEST) return [[]];
    const node = this.unwrap(given);
    if (node.type === "UnaryExpression" && node.operator === "!")
      return this.waysTo(node.argument, !outcome, depth + 1);
    if (node.type === "LogicalExpression") {
      const [left, right] = [this.waysTo(node.left, outcome, depth + 1), this.waysTo(node.right, outcome, depth + 1)];
      return (node.operator === "&&") === outcome ? both(left, right) : [...left, ...right].slice(0, MOST_WAYS);
    }
    if (node.type === "BinaryExpression") return this.comparison(node, outcome);
    const found = node.type === "CallExpression" ? this.search(node, outcome) : undefined;
    const input = this.inputOf(node);
    return found ?? (input ? [[{ input, operator: outcome ? "!" : "=", value: false }]] : BY_STATE);
  }

  /** Through conversions, defaults, names that stand for an expression, and functions that only return one. */
  private unwrap(given: Node): Node {
    let node = given;
    for (let depth = 0; depth < DEEPEST; depth++) {
      const inner = this.innerOf(node);
      if (!inner) break;
      node = inner;
    }
    return node;
  }

  private innerOf(node: Node): Node | null | undefined {
    if (node.type === "ChainExpression") return node.expression;
    if (node.type === "UnaryExpression" && node.operator === "+") return node.argument;
    if (node.type === "LogicalExpression") {
      return node.operator === "??" || (node.operator === "||" && node.right.type === "Literal") ? node.left : null;
    }
    if (node.type === "Identifier") {
      const { isLocal, binding } = this.code.lookUp(node.name, node);
      if (typeof binding !== "object") return undefined;
      return isLocal || /^(Call|Member|Chain)Expression$/.test(binding.type) ? binding : undefined;
    }
    if (node.type !== "CallExpression") return undefined;
    const { name, on, args } = partsOf(node);
    if (CONVERTERS.test(name) && args[0]) return args[0];
    if (NORMALISERS.test(name)) return on;
    const { binding } = node.callee.type === "Identifier" ? this.code.lookUp(name, node) : { binding: undefined };
    if (typeof binding !== "object" || !isCallable(binding)) return undefined;
    if (binding.body.type !== "BlockStatement") return binding.body;
    const [only] = binding.body.body;
    return only?.type === "ReturnStatement" ? only.argument : undefined;
  }

  private inputOf(given: Node | undefined): Input | undefined {
    const node = given && this.unwrap(given);
    if (node?.type === "Identifier") {
      const { isLocal, binding } = this.code.lookUp(node.name, node);
      if (!isLocal && !node.name.startsWith("$")) return undefined;
      return { kind: "variable", name: typeof binding === "string" ? binding : node.name.replace(/^\$/, ""), args: [] };
    }
    if (node?.type === "CallExpression") {
      const { name, on, args } = partsOf(node);
      const constants = args.map((each) => this.constant(each)).map((each) => (each === UNKNOWN ? undefined : each));
      const owner = on?.type === "CallExpression" ? "" : this.inputOf(on)?.name;
      return { kind: "call", name, args: constants, on: owner, isImported: this.isOwnFunction(node.callee) };
    }
    if (node?.type !== "MemberExpression") return undefined;
    const key = node.computed ? this.constant(node.property) : keyOf(node);
    // Converted Perl reads the variables that it shares with plugins as `offer().gold`.
    if (node.object.type === "CallExpression" && partsOf(node.object).name === "offer" && key !== UNKNOWN)
      return { kind: "variable", name: String(key), args: [] };
    const table = node.object.type === "CallExpression" ? undefined : this.inputOf(node.object);
    if (key === UNKNOWN || !table) return undefined;
    if (/qglobals|^(itemcount|hasitem|oncursor)$/.test(table.name)) return { ...table, kind: "entry", args: [key] };
    return key === "valid" ? table : { kind: "variable", name: String(key), args: [] };
  }

  private isOwnFunction(callee: Node): boolean {
    if (callee.type === "MemberExpression") return this.isOwnFunction(callee.object);
    return callee.type === "Identifier" && !BUILT_IN.test(callee.name) && this.inputOf(callee)?.kind !== "variable";
  }

  private isClosed(node: Node | null): boolean {
    switch (node?.type) {
      case "Literal":
        return true;
      case "Identifier":
        return !node.name.startsWith("$") && !this.code.lookUp(node.name, node).isLocal;
      case "MemberExpression":
        return this.isClosed(node.object) && (!node.computed || this.isClosed(node.property));
      case "UnaryExpression":
        return node.operator !== "delete" && this.isClosed(node.argument);
      case "BinaryExpression":
        return this.isClosed(node.left) && this.isClosed(node.right);
      case "ArrayExpression":
        return node.elements.every((each) => this.isClosed(each));
      case "ObjectExpression":
        return node.properties.every((each) => this.isClosed(each));
      case "Property":
        return (!node.computed || this.isClosed(node.key)) && this.isClosed(node.value);
      default:
        return false;
    }
  }

  private constant(given: Node): unknown {
    const node = this.isClosed(given) ? given : this.unwrap(given);
    if (node.type === "Literal") return node.regex ? UNKNOWN : (node.value ?? undefined);
    if (node.type === "Identifier" && node.name === "undefined") return undefined;
    return (this.isClosed(node) ? this.evaluate(this.code.text.slice(node.start, node.end)) : undefined) ?? UNKNOWN;
  }

  private comparison({ left, right, operator: written }: NodeOf<"BinaryExpression">, outcome: boolean): Ways {
    const plain = /^[=!]/.test(written) ? written[0]! : written;
    const operator = outcome ? plain : OPPOSITES[plain];
    if (!operator || !(plain in OPPOSITES)) return [[]];
    const sides = [[left, right, operator] as const, [right, left, MIRRORS[operator] ?? operator] as const];
    for (const [subject, other, relation] of sides) {
      const value = this.constant(other);
      if (value === UNKNOWN) continue;
      const inner = this.unwrap(subject);
      const isFound = /^[!>]/.test(relation) !== (value === true || (value === 0 && relation === "="));
      const found = inner.type === "CallExpression" ? this.search(inner, isFound) : undefined;
      const input = this.inputOf(subject);
      if (found || input) return found ?? [[{ input: input!, operator: relation, value }]];
    }
    return BY_STATE;
  }

  /** A search of a text for a pattern or a word, or of a constant list for an input. */
  private search(call: NodeOf<"CallExpression">, outcome: boolean): Ways | undefined {
    const { name, on, args } = partsOf(call);
    if (!SEARCHES.test(name)) return undefined;
    const parts = on ? [on, ...args] : args;
    const subject = parts.find((part) => this.constant(part) === UNKNOWN && this.inputOf(part));
    const input = this.inputOf(subject);
    if (!input || !outcome) return input ? [[]] : BY_STATE;
    const sought = parts.filter((part) => part !== subject).flatMap((part) => this.valuesOf(part));
    if (sought.length === 0) return [[]];
    return sought.slice(0, MOST_WAYS).map((value) => [{ input, operator: "has", value }]);
  }

  private valuesOf(part: Node): unknown[] {
    const named = part.type === "Identifier" ? this.code.lookUp(part.name, part).binding : part;
    if (typeof named === "object" && named.type === "Literal" && named.regex)
      return phrasesMatching(named.regex.pattern);
    const value = this.constant(part);
    return Array.isArray(value) ? value : typeof value === "string" ? [value] : [];
  }
}
