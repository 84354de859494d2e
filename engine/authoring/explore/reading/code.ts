import type { CompiledScript } from "../../../compiler/compile.ts";
import { coverageInsertions } from "../../../compiler/instrument.ts";
import { transpile } from "../../../compiler/transpile.ts";
import { type Callable, enclosingFunction, isWithin, keyOf, type Node, NodeIndex, parentOf } from "../../check/tree.ts";

/** An `if`, or one `case`. Probes are numbered as coverage numbers them. */
export interface Branch {
  readonly code: Code;
  readonly id: number;
  readonly test: Node;
  /** The first probe of what runs when the test holds. */
  readonly inside: number | undefined;
}

/** What a local name stands for: an expression, or a property of a handler's argument. */
export type Binding = Node | string | undefined;

const CHANGES_ITS_OBJECT = /^(push|pop|shift|unshift|splice|add|set|delete|clear|insert|remove)$/;

function rootOf(node: Node): Node {
  return node.type === "MemberExpression" ? rootOf(node.object) : node;
}

/** What the search needs to know of one script's text. */
export class Code {
  readonly file: string;
  readonly text: string;
  /** By the probe of their statement. */
  readonly branches: Map<number, Branch[]> = new Map();
  /** The top-level variables that functions change, and the probes of the statements that do. */
  readonly variables: Set<string> = new Set();
  readonly writes: Set<number> = new Set();
  readonly nodes: NodeIndex;
  private readonly probes: Map<number, number> = new Map();
  private readonly bindings: Map<Callable | undefined, Map<string, Binding>> = new Map();
  private branchCount: number = 0;

  constructor(readonly compiled: CompiledScript) {
    const { code, program } = transpile(compiled.file, compiled.javascript);
    this.file = compiled.file;
    this.text = code;
    let count = 0;
    coverageInsertions(program, (offset) => {
      this.probes.set(offset, count);
      return count++;
    });
    this.nodes = new NodeIndex(program);
    this.findBindings();
    this.findBranches();
    this.findWrites();
  }

  /** The sources of its regular expressions, each with its flags. */
  get patterns(): { pattern: string; flags: string }[] {
    return this.nodes.all("Literal").flatMap(({ regex }) => regex ?? []);
  }

  /** The strings that its tests mention. */
  get sought(): string[] {
    const tests = [...this.branches.values()].flat().map(({ test }) => test);
    const literals = this.nodes.all("Literal").filter((node) => tests.some((test) => isWithin(node, test)));
    return literals.flatMap(({ value }) => (typeof value === "string" ? value : []));
  }

  /** The function that declares a name where `use` stands, and what the name stands for. */
  lookUp(name: string, use: Node): { isLocal: boolean; binding: Binding } {
    for (let scope = enclosingFunction(use); scope; scope = enclosingFunction(scope)) {
      const names = this.bindings.get(scope);
      if (names?.has(name)) return { isLocal: true, binding: names.get(name) };
    }
    return { isLocal: false, binding: this.bindings.get(undefined)?.get(name) };
  }

  private bind(target: Node | null, at: Node, value: Binding): void {
    const scope = enclosingFunction(at);
    const names = this.bindings.get(scope) ?? new Map<string, Binding>();
    this.bindings.set(scope, names);
    if (target?.type === "Identifier") names.set(target.name, names.get(target.name) ?? value);
    else if (target?.type === "AssignmentPattern") this.bind(target.left, at, value);
    else if (target?.type === "RestElement") this.bind(target.argument, at, undefined);
    else if (target?.type === "ArrayPattern") for (const each of target.elements) this.bind(each, at, undefined);
    else if (target?.type === "ObjectPattern") {
      for (const each of target.properties) {
        if (each.type === "Property") this.bind(each.value, at, keyOf(each));
        else this.bind(each, at, undefined);
      }
    }
  }

  private findBindings(): void {
    const { nodes } = this;
    for (const type of ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"] as const) {
      for (const { params } of nodes.all(type)) for (const each of params) this.bind(each, each, undefined);
    }
    for (const each of nodes.all("FunctionDeclaration")) this.bind(each.id, each, each);
    for (const each of nodes.all("VariableDeclarator")) this.bind(each.id, each, each.init ?? undefined);
    // A variable that starts as a constant and is then given something worked out stands for the latter.
    for (const { left, right, operator } of nodes.all("AssignmentExpression")) {
      if (left.type !== "Identifier" || operator !== "=" || right.type === "Literal") continue;
      const { isLocal, binding } = this.lookUp(left.name, left);
      const names = this.bindings.get(isLocal ? enclosingFunction(left) : undefined);
      if (names?.has(left.name) && (!binding || (binding as Node).type === "Literal")) names.set(left.name, right);
    }
  }

  private firstProbe(statement: Node | undefined): number | undefined {
    if (statement?.type === "BlockStatement") return this.firstProbe(statement.body[0]);
    return statement && this.probes.get(statement.start);
  }

  private addBranch(statement: Node, test: Node, body: Node | undefined): void {
    const probe = this.probes.get(statement.start);
    if (probe === undefined) return;
    const branches = this.branches.get(probe) ?? [];
    branches.push({ code: this, id: this.branchCount++, test, inside: this.firstProbe(body) });
    this.branches.set(probe, branches);
  }

  private findBranches(): void {
    for (const each of this.nodes.all("IfStatement")) this.addBranch(each, each.test, each.consequent);
    for (const each of this.nodes.all("ConditionalExpression")) {
      this.addBranch(this.statementOf(each), each.test, undefined);
    }
    for (const each of this.nodes.all("SwitchStatement")) {
      for (const { test, consequent } of each.cases) {
        const equality = { ...test, type: "BinaryExpression", operator: "===", left: each.discriminant, right: test };
        if (test) this.addBranch(each, equality as Node, consequent[0]);
      }
    }
  }

  private statementOf(node: Node): Node {
    let outer = node;
    while (!this.probes.has(outer.start) && parentOf(outer)) outer = parentOf(outer);
    return outer;
  }

  private findWrites(): void {
    const { nodes } = this;
    const changed = nodes.all("CallExpression").flatMap(({ callee, arguments: [first] }): Node[] => {
      if (callee.type !== "MemberExpression" || !CHANGES_ITS_OBJECT.test(keyOf(callee) ?? "")) return [];
      return first && keyOf(callee) === "insert" ? [first] : [callee.object];
    });
    const targets = [
      ...nodes.all("AssignmentExpression").map(({ left }) => left),
      ...nodes.all("UpdateExpression").map(({ argument }) => argument),
      ...nodes.all("UnaryExpression").flatMap(({ operator, argument }) => (operator === "delete" ? argument : [])),
      ...changed,
    ];
    for (const target of targets) {
      const root = rootOf(target);
      const probe = enclosingFunction(target) && this.probes.get(this.statementOf(target).start);
      if (root.type !== "Identifier" || probe === undefined || this.lookUp(root.name, root).isLocal) continue;
      this.variables.add(root.name);
      this.writes.add(probe);
    }
  }
}

const read = new WeakMap<CompiledScript, Code>();

export function codeOf(compiled: CompiledScript): Code {
  const code = read.get(compiled) ?? new Code(compiled);
  read.set(compiled, code);
  return code;
}
