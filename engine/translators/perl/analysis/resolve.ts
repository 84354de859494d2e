import { isHandler, type Receiver } from "../catalog.ts";
import type { Block, Expression, Node, Sigil, Statement, StatementOf } from "../syntax/tree.ts";
import { flattened, isCallTo, operands } from "../syntax/walk.ts";
import { linkCalls } from "./calls.ts";
import { Program, type Role, Scope, Sub, type Use, type Variable } from "./model.ts";
import { provesCombat, roleOf } from "./roles.ts";

const SETS_TIMER = /^(?:quest::)?settimer(?:ms)?$/i;
const NEEDS_DECLARING = /^(?!(?:_|a|b|ENV|INC|ARGV|SIG)$)[A-Za-z_]\w*$/;
const NAMES_QGLOBAL = /^quest::(?:set|targ|del)global$/;

/** Binds each variable of a file to its declaration, and finds its subs and who calls them. */
export function resolve(file: Block, receiver: Receiver): Program {
  const program = new Resolver(receiver === "plugin").run(file);
  linkCalls(program, receiver);
  return program;
}

export function isCapture({ sigil, name }: Node<"variable">): boolean {
  return sigil === "%" ? name === "+" : sigil === "$" && /^(?:[1-9]\d*|&)$/.test(name);
}

class Resolver {
  private readonly program = new Program();
  private readonly isPlugin: boolean;

  /** What may stand before the name of a variable of this file's own package. */
  private readonly ownPackage: RegExp;
  private scope = this.program.root;
  private isLoopTest = false;
  /** What the statement being read has declared. Perl shows it only from the next one on. */
  private unseen: { scope: Scope; key: string; variable: Variable }[] = [];
  private openEval: Expression | undefined = undefined;

  constructor(isPlugin: boolean) {
    this.isPlugin = isPlugin;
    this.ownPackage = isPlugin ? /^(?:plugin)?::/ : /^::/;
  }

  run(file: Block): Program {
    for (const statement of file.statements) this.statement(statement, true);

    return this.program;
  }

  private within(scope: Scope, visit: () => void): void {
    const outer = this.scope;
    this.scope = scope;
    visit();
    this.scope = outer;
  }

  private inEval(node: Expression | undefined, visit: () => void): void {
    const outer = this.openEval;
    this.openEval = node;
    visit();
    this.openEval = outer;
  }

  private inner(visit: () => void, transparent: boolean = false): void {
    this.within(new Scope(this.scope, this.scope.sub, transparent), visit);
  }

  private block({ statements, implied }: Block): void {
    if (implied) this.statement(statements[0]!, false);
    else this.inner(() => this.sequence(statements));
  }

  private sequence(statements: Statement[]): void {
    for (const statement of statements) this.statement(statement, true);
  }

  /** `certain` is false for a statement that a modifier may skip. */
  private statement(statement: Statement, certain: boolean): void {
    const outer = this.unseen;
    if (certain) this.unseen = [];
    this.visit(statement, certain);
    if (certain) this.reveal();
    this.unseen = outer;
  }

  private reveal(): void {
    for (const { scope, key, variable } of this.unseen.splice(0)) scope.visible.set(key, variable);
  }

  private visit(statement: Statement, certain: boolean): void {
    if (statement.kind === "expression") this.topExpression(statement.expression, certain);
    else if (statement.kind === "sub") this.namedSub(statement);
    else if (statement.kind === "use") this.useStatement(statement);
    else if (statement.kind === "block") this.block(statement.body);
    else if (statement.kind === "foreach") this.inner(() => this.foreach(statement));
    else if (statement.kind === "for") this.inner(() => this.for(statement));
    else if (statement.kind === "while") this.branches([statement], statement.step, true);
    else if (statement.kind === "if") this.branches(statement.branches, statement.otherwise, false);
  }

  private useStatement({ module, imports }: StatementOf<"use">): void {
    const { program, scope } = this;
    if (/^[A-Z]/.test(module)) program.imports.add(module, imports);
    if (module.endsWith(" strict")) scope.isStrict = module === "use strict";
    for (const key of module === "vars" ? (imports ?? []) : [])
      program.root.visible.set(key, program.global(key[0] as Sigil, key.slice(1)));
  }

  private branches(branches: { test: Expression; body: Block }[], last: Block | undefined, loops: boolean): void {
    const visit = (): void => {
      for (const { test, body } of branches) {
        this.isLoopTest = loops;
        this.expression(test, "count");
        this.isLoopTest = false;
        if (!body.implied) this.reveal();
        this.block(body);
        if (!body.implied && provesCombat(test)) this.scope.children.at(-1)!.hasOpponent = true;
      }
      if (last) this.block(last);
    };
    if (branches[0]!.body.implied) visit();
    else this.inner(visit, true);
  }

  private for({ start, test, step, body }: StatementOf<"for">): void {
    if (start) this.topExpression(start, true);
    for (const clause of [test, step]) {
      this.reveal();
      if (clause) this.expression(clause);
    }
    this.block(body);
  }

  private foreach({ variable, list, body, isMy, at }: StatementOf<"foreach">): void {
    this.expression(list);
    if (!isMy) this.program.binders.push({ at, body, scope: this.scope, names: [variable.name] });
    this.scope.isLoop = true;
    this.declare(variable).declares = true;
    this.block(body);
  }

  private namedSub({ name, body, at }: StatementOf<"sub">): void {
    const sub = this.sub(name, body, at);
    const earlier = this.program.named.get(name);
    if (earlier) Object.assign(earlier, { replaced: true, event: undefined });
    this.program.named.set(name, sub);
    if (!this.isPlugin && isHandler(name)) sub.event = name;
    sub.escapes = sub.valueWanted = this.isPlugin;
  }

  private sub(name: string, body: Block, at: number): Sub {
    const sub = new Sub(name, body, at);
    sub.scope = new Scope(this.scope, sub);
    this.program.subs.set(body, sub);
    this.within(sub.scope, () => {
      sub.rest = this.declare({ kind: "variable", at, sigil: "@", name: "_" }).variable;
      sub.rest.uses = [];
      this.inEval(undefined, () => this.sequence(body.statements));
    });
    return sub;
  }

  /** A whole statement: only here can an assignment declare, or be sure to have run. */
  private topExpression(node: Expression, certain: boolean): void {
    this.expression(node, "read", undefined, false);
    if (!certain) return;
    const target = node.kind === "assign" && node.operator === "" ? node.target : node;
    const declared = target.kind === "declaration" && target.word === "my";
    const variables = flattened([target.kind === "declaration" ? target.target : target]);
    for (const use of variables.map((variable) => this.program.uses.get(variable))) {
      if (!use) continue;
      use.declares = declared;
      if (use.role !== "write" || use.setBy || (!declared && variables.length > 1)) continue;
      use.setBy = use;
      this.scope.assigned.set(use.variable, use);
    }
  }

  private expression(node: Expression, role: Role = "read", parent?: Expression, wanted: boolean = true): void {
    if (wanted && (node.kind === "do" || node.kind === "eval")) this.program.valueBlocks.push(node.body);
    if ((node.kind === "call" || node.kind === "method") && SETS_TIMER.test(String(node.name))) {
      const [name] = node.args;
      this.program.timerNames.add(name?.kind === "string" || name?.kind === "number" ? String(name.value) : undefined);
    }
    switch (node.kind) {
      case "variable":
        this.variable(node, role, parent);
        return;
      case "declaration":
        this.declaration(node, role, parent);
        return;
      case "closure": {
        const sub = this.sub("", node.body, node.at);
        sub.escapes = sub.valueWanted = true;
        return;
      }
      case "do":
        this.block(node.body);
        return;
      case "eval":
        this.program.global("$", "@");
        this.inEval(node, () => this.block(node.body));
        return;
      case "return":
        if (this.openEval) {
          this.program.returningEvals.add(this.openEval);
          break;
        }
        if (node.value) this.scope.sub?.returns.push(node.value);
        if (this.scope.sub && (!node.value || flattened([node.value]).length === 0))
          this.scope.sub.mayGiveNothing = true;
        break;
      case "bareword":
      case "subName":
      case "call":
        this.call(node, wanted, parent);
        break;
      case "match":
      case "substitute":
        if (this.scope.sub) this.scope.sub.matches = true;
        if (this.isLoopTest && node.flags.includes("g")) (this.scope.sub ?? this.program).usesCaptures = true;
        break;
      case "element":
        if (node.base.kind === "variable" && node.base.name === "qglobals") this.mention(node.key);
        break;
    }
    for (const operand of operands(node)) this.expression(operand, roleOf(operand, node, role), node);
  }

  private call(node: Node<"call" | "bareword" | "subName">, isWanted: boolean, parent: Expression | undefined): void {
    const isNamedOnly =
      node.kind === "subName" &&
      parent &&
      (parent.kind === "reference" || isCallTo(parent, "defined") || isCallTo(parent, "exists"));
    this.program.calls.push({ node, scope: this.scope, isWanted, isCalled: !isNamedOnly });
    if (node.kind !== "call") return;
    if (NAMES_QGLOBAL.test(node.name)) this.mention(node.args[0]);
    const { block, at } = node;
    if (!block) return;
    this.program.valueBlocks.push(block);
    this.inner(() => {
      const names = /(?:sort|reduce)$/.test(node.name) ? ["a", "b"] : ["_"];
      this.program.binders.push({ at, body: block, scope: this.scope, names });
      const variables = names.map((name) => this.declare({ kind: "variable", at, sigil: "$", name }).variable);
      for (const variable of variables) variable.home = "parameter";
      this.program.blockVariables.set(block, variables);
      this.sequence(block.statements);
    });
  }

  private mention(name: Expression | undefined): void {
    if (name?.kind === "string") this.program.qglobalNames.add(name.value);
  }

  private declaration({ word, target }: Node<"declaration">, role: Role, parent: Expression | undefined): void {
    for (const item of flattened([target])) {
      const itemRole = role === "write" || role === "clear" ? role : "declare";
      if (item.kind !== "variable" || word === "local") {
        this.expression(item, word === "local" ? "update" : itemRole);
        continue;
      }
      const { program, scope } = this;
      const { sigil, name } = item;
      const variable = word === "our" ? program.global(sigil, name) : program.addVariable(sigil, name, scope.block);
      const use = this.use(item, variable, word === "state" ? "update" : itemRole);
      if (item === target) use.parent = parent;
      if (word === "our") use.setBy = this.assignmentOf(variable);
      if (word === "state") Object.assign(variable, { scope: program.root, hoisted: true });
      this.unseen.push({ scope, key: sigil + name, variable });
    }
  }

  /** A loop's variable, or one that Perl provides. */
  private declare(node: Node<"variable">): Use {
    const variable = this.program.addVariable(node.sigil, node.name, this.scope.block);
    this.scope.visible.set(node.sigil + node.name, variable);
    return this.use(node, variable, "declare");
  }

  private variable(node: Node<"variable">, role: Role, parent: Expression | undefined): void {
    if (isCapture(node)) {
      (this.scope.sub ?? this.program).usesCaptures = true;
      return;
    }
    let scope: Scope | undefined = this.scope;
    while (scope && !scope.visible.has(node.sigil + node.name)) scope = scope.parent;
    const variable =
      scope?.visible.get(node.sigil + node.name) ??
      this.program.global(node.sigil, node.name.replace(this.ownPackage, ""));
    const use = this.use(node, variable, role);
    use.parent = parent;
    const isForbidden = !scope && this.scope.isStrict && NEEDS_DECLARING.test(node.name);
    if (isForbidden && !this.program.undeclared.has(variable)) this.program.undeclared.set(variable, node);
    use.setBy = this.assignmentOf(variable);
  }

  private assignmentOf(variable: Variable): Use | undefined {
    for (let scope: Scope | undefined = this.scope; scope && scope.sub === this.scope.sub; scope = scope.parent) {
      if (scope.assigned.has(variable)) return scope.assigned.get(variable);
    }
    return undefined;
  }

  private use(node: Node<"variable">, variable: Variable, role: Role): Use {
    const use: Use = { node, variable, scope: this.scope, role };
    variable.uses.push(use);
    this.program.uses.set(node, use);
    return use;
  }
}
