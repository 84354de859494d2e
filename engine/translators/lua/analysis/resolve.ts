// Finds the variable behind each name, and gives each variable a name that means the same in JavaScript.

import { RESERVED } from "../../js/index.ts";
import { isExtensible } from "../library.ts";
import {
  type Block,
  type Expression,
  type FunctionLiteral,
  keyOf,
  type Name,
  type Node,
  type Statement,
} from "../syntax/tree.ts";
import { Binding, type Program, Routine } from "./model.ts";

interface Scope {
  readonly parent: Scope | undefined;
  readonly declared: Map<string, Binding>;
  /** Names used in it that belong further out. A JavaScript declaration of one would hide it from the block's start. */
  readonly borrowed: Set<string>;
  readonly routine: Routine;
  /** The value of its latest assignment to each variable. */
  readonly assigned: Map<Binding, Expression | undefined>;
}

/** Besides JavaScript's own: what a compiled module is given. */
const TAKEN: ReadonlySet<string> = new Set([...RESERVED, "exports", "require"]);
const OPERATOR_EVENT = /^__(?:add|sub|mul|div|mod|pow|unm|concat|eq|lt|le)$/;

export function resolve(program: Program): void {
  new Resolver(program).file();
}

/** The names in use in a file. */
export class Names extends Set<string> {
  private readonly lastSuffixes: Map<string, number> = new Map();

  /** `wanted`, or failing that the nearest name that is free. */
  claim(wanted: string): string {
    let name = TAKEN.has(wanted) ? `${wanted}_` : wanted;
    while (this.has(name)) {
      this.lastSuffixes.set(wanted, (this.lastSuffixes.get(wanted) ?? 1) + 1);
      name = `${wanted}_${this.lastSuffixes.get(wanted)}`;
    }
    this.add(name);
    return name;
  }
}

class Resolver {
  private routine: Routine;
  private scope: Scope;
  private readonly clashing: Set<Binding> = new Set();
  /** Globals that the top level has mentioned, and whether it has called a function that might mention any. */
  private readonly touched: Set<Binding> = new Set();
  private hasRunCode: boolean = false;

  constructor(private readonly program: Program) {
    this.routine = program.main;
    this.scope = this.newScope(undefined);
  }

  private newScope(parent: Scope | undefined): Scope {
    return { parent, declared: new Map(), borrowed: new Set(), routine: this.routine, assigned: new Map() };
  }

  file(): void {
    const { program } = this;
    for (const statement of program.body) this.statement(statement);
    for (const binding of this.scope.declared.values()) {
      if (program.globals.has(binding.name)) this.clashing.add(binding);
    }
    const all = [...program.globals.values(), ...program.locals];
    const names = new Names(all.map(({ name }) => name));
    for (const binding of this.clashing) binding.alias = names.claim(binding.name);
    for (const binding of all) {
      const [owner, member] = binding.name.split(".");
      if (member !== undefined && binding.assignments > 0) {
        const plain = member.replace(/\W|^(?=\d)/g, "_");
        binding.alias = names.claim(names.has(plain) ? `${owner}_${plain}` : plain);
      } else if (TAKEN.has(binding.alias))
        binding.alias = names.has(`${binding.name}_`) ? names.claim(binding.name) : `${binding.name}_`;
    }
  }

  private inScope(visit: () => void): void {
    const parent = this.scope;
    this.scope = this.newScope(parent);
    visit();
    this.scope = parent;
  }

  private block(block: Block, names: readonly Name[] = []): void {
    this.inScope(() => {
      for (const name of names) this.declare(name, undefined);
      for (const statement of block) this.statement(statement);
    });
  }

  private declare(node: Name, value: Expression | undefined): Binding {
    const { declared, borrowed } = this.scope;
    const binding = new Binding(node.name, node.at, this.routine);
    if (declared.has(node.name) || borrowed.has(node.name)) this.clashing.add(binding);
    declared.set(node.name, binding);
    binding.assignments = 1;
    binding.value = value;
    const named = value && this.program.bindings.get(value);
    if (named && !named.owner) binding.standsFor = named;
    this.program.locals.push(binding);
    return this.bind(node, binding);
  }

  private bind(node: Expression, binding: Binding): Binding {
    this.program.bindings.set(node, binding);
    binding.isCaptured ||= binding.owner !== this.routine;
    for (let routine: Routine | undefined = this.routine; routine; routine = routine.parent)
      routine.mentions.add(binding.name);
    return binding;
  }

  private lookUp(node: Name): Binding {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const local = scope.declared.get(node.name);
      if (local) return this.bind(node, local);
      scope.borrowed.add(node.name);
    }
    return this.bind(node, this.program.global(node.name, node.at));
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case "local":
        this.expressions(node.values);
        for (const [index, name] of node.names.entries()) this.declare(name, node.values[index]);
        return;
      case "localFunction":
        this.declare(node.name, node.value);
        this.expression(node.value);
        return;
      case "assign":
        this.expressions(node.values);
        for (const [index, target] of node.targets.entries()) this.assign(target, node.values[index], node);
        return;
      case "call":
        this.program.hasEffects ||= this.routine === this.program.main && calledName(node.call) !== "setmetatable";
        this.expression(node.call);
        return;
      case "return":
        this.expressions(node.values);
        return;
      default:
        this.compound(node);
    }
  }

  private compound(node: Statement): void {
    if (node.kind === "do") this.block(node.body);
    if (node.kind === "if" || node.kind === "while") {
      for (const { test, body } of node.kind === "if" ? node.branches : [node]) {
        this.expression(test);
        this.block(body);
      }
      if (node.kind === "if" && node.otherwise) this.block(node.otherwise);
    } else if (node.kind === "repeat") {
      this.inScope(() => {
        for (const statement of node.body) this.statement(statement);
        this.expression(node.test);
      });
    } else if (node.kind === "count" || node.kind === "each") {
      // JavaScript evaluates a loop's head inside the scope of its variables.
      this.inScope(() => {
        this.expressions(node.kind === "each" ? node.values : [node.from, node.to, ...(node.step ? [node.step] : [])]);
        for (const name of node.kind === "each" ? node.names : [node.name]) this.declare(name, undefined);
        this.block(node.body);
      });
    }
  }

  private assign(target: Name | Node<"index">, value: Expression | undefined, statement: Statement): void {
    const binding = target.kind === "name" ? this.lookUp(target) : this.index(target);
    if (!binding) {
      this.noteField(keyOf(target as Node<"index">), value);
      return;
    }
    if (binding.assignments++ === 0) binding.value = value;
    binding.standsFor = undefined;
    this.scope.assigned.set(binding, value);
    if (target.kind === "index") this.program.extensions.add(binding.name);
    if (binding.owner || this.routine !== this.program.main) return;
    const isAlone = this.scope.parent === undefined && statement.kind === "assign" && statement.targets.length === 1;
    if (isAlone && value?.kind === "function") binding.definitions.push(statement);
    if (isAlone && !this.hasRunCode && !this.touched.has(binding)) binding.declaration = statement;
    this.touched.add(binding);
  }

  private noteField(key: string | undefined, value: Expression | undefined): void {
    if (key === undefined) return;
    const { program } = this;
    program.overloads ||= OPERATOR_EVENT.test(key);
    if (value?.kind !== "function") return;
    const routine = program.routines.get(value)!;
    routine.usesThis = value.isMethod && !key.startsWith("__");
    program.methods.set(key, [...(program.methods.get(key) ?? []), routine]);
  }

  /** Gives the binding of a name such as `eq.seconds`. */
  private index(node: Node<"index">): Binding | undefined {
    this.expression(node.object);
    this.expression(node.key);
    const [owner, key] = [this.program.bindings.get(node.object), keyOf(node)];
    if (!owner || key === undefined) return undefined;
    owner.fieldReads++;
    owner.isChecked ||= key === "valid" || key === "null";
    const library = owner.standsFor ?? owner;
    if (library.owner || library.assignments > 0 || !isExtensible(library.name)) return undefined;
    return this.bind(node, this.program.global(`${library.name}.${key}`, node.at));
  }

  private expressions(nodes: readonly Expression[]): void {
    for (const node of nodes) this.expression(node);
  }

  private expression(node: Expression): void {
    if (node.kind === "name") {
      const binding = this.lookUp(node);
      binding.reads++;
      this.noteAssigned(node, binding);
      if (this.routine === this.program.main) this.touched.add(binding);
    } else if (node.kind === "index") this.index(node);
    else if (node.kind === "call" || node.kind === "method") {
      this.expression(node.kind === "call" ? node.callee : node.object);
      this.expressions(node.args);
      this.routine.calls.add(calledName(node));
      const callee = node.kind === "call" ? this.program.bindings.get(node.callee) : undefined;
      this.hasRunCode ||=
        this.routine === this.program.main && this.program.routines.size > 0 && callee?.assignments !== 0;
    } else if (node.kind === "binary") this.expressions([node.left, node.right]);
    else if (node.kind === "unary" || node.kind === "first") this.expression(node.operand);
    else if (node.kind === "function") this.function(node);
    else if (node.kind === "table") {
      for (const { key, value } of node.fields) {
        this.expressions(key ? [key, value] : [value]);
        if (key?.kind === "string") this.noteField(key.value, value);
      }
    }
  }

  private noteAssigned(node: Name, binding: Binding): void {
    let scope: Scope | undefined = this.scope;
    while (scope?.routine === this.routine && !scope.assigned.has(binding)) scope = scope.parent;
    const value = scope?.routine === this.routine ? scope.assigned.get(binding) : undefined;
    if (value) this.program.assigned.set(node, value);
  }

  private function(node: FunctionLiteral): void {
    const parent = this.routine;
    this.routine = new Routine(this.program, node, parent);
    this.program.routines.set(node, this.routine);
    this.block(node.body, node.params);
    this.routine.params.push(...node.params.map((param) => this.program.bindings.get(param)!));
    this.routine = parent;
  }
}

function calledName(node: Node<"call" | "method">): string {
  if (node.kind === "method") return node.name;
  const { callee } = node;
  return callee.kind === "name" ? callee.name : ((callee.kind === "index" ? keyOf(callee) : undefined) ?? "");
}
