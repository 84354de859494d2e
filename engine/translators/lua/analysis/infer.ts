// Works out what each expression may be, so that the plain JavaScript form can be used wherever it means the same.

import { eventsHandledBy } from "../catalog.ts";
import {
  type Block,
  type Expression,
  isCall,
  keyOf,
  leaves,
  type Name,
  type Node,
  type Statement,
} from "../syntax/tree.ts";
import { Flow } from "./flow.ts";
import { inferCall } from "./infer-calls.ts";
import { globalType, inferIndex, inferOperator, inferTable, isAppend, mayLeaveHole } from "./infer-values.ts";
import { type Binding, type Folder, type Program, type Results, type Routine, single } from "./model.ts";
import * as types from "./types.ts";
import { ANY, INTEGER, NIL, plain, type Type, union, without } from "./types.ts";

/** The values of a list of expressions, and what any further ones are. */
export interface Values {
  readonly listed: readonly Type[];
  readonly rest: Type;
  readonly isOpen: boolean;
}

/** A value moves at least one step a pass. Real quests need fewer than ten. */
const MOST_PASSES = 24;
/** Passes are numbered across files, as one file reads another's cells. */
let passes = 0;

export function infer(program: Program, folder: Folder): void {
  if (program.state !== "resolved") return;
  program.state = "inferring";
  new Inference(program, folder).run();
  program.state = "inferred";
}

export class Inference extends Flow {
  routine: Routine;
  /** The expression that the latest generic `for` runs over. */
  iterated: Expression | undefined = undefined;

  constructor(
    program: Program,
    readonly folder: Folder,
  ) {
    super(program);
    this.routine = program.main;
  }

  run(): void {
    const { program } = this;
    for (const binding of program.globals.values()) this.openGlobal(binding);
    let count = 0;
    do {
      if (++count === MOST_PASSES) this.giveUp();
      this.pass = ++passes;
      this.isStale = false;
      this.block(program.body);
      this.escape(program.main.results[0].type);
      for (const binding of program.globals.values()) this.publish(binding);
      if (this.isStale) continue;
      for (const routine of program.routines.values()) {
        if (!routine.isCalled) this.escape(types.only(routine));
        if (routine.hasEscaped && routine.returnsMany) this.raise(program, "leaksMany");
      }
    } while (this.isStale);
  }

  private giveUp(): void {
    const { globals, locals, routines } = this.program;
    const variables = [...globals.values(), ...locals].filter(
      ({ assignments, value }) => assignments > 0 && value?.kind !== "function",
    );
    for (const cell of [...variables, ...[...routines.values()].flatMap(({ results }) => results)])
      this.widen(cell, ANY);
    this.hasGivenUp = true;
  }

  openGlobal(binding: Binding): void {
    const { program } = this;
    if (binding.assignments === 0) {
      binding.type = globalType(this, binding);
      return;
    }
    if (!binding.declaration && binding.definitions.length === 0) this.widen(binding, plain(NIL));
    const { receiver } = program;
    const events = eventsHandledBy(binding.name).filter(({ receivers }) => receiver && receivers.includes(receiver));
    if (events.length === 0) return;
    program.handlers.set(binding, events);
    for (const { values } of binding.definitions as Extract<Statement, { kind: "assign" }>[]) {
      for (const event of events) this.handle(program.routines.get(values[0] as never)!, event, receiver!);
    }
  }

  expression(node: Expression): Type {
    const type = this.evaluate(node);
    this.program.types.set(node, type);
    return type;
  }

  values(nodes: readonly Expression[]): Values {
    const listed = nodes.map((node) => this.expression(node));
    const { shape, others } = this.resultsOf(nodes.at(-1));
    return { listed, rest: union(others, plain(NIL)), isOpen: shape !== "one" };
  }

  private publish(binding: Binding): void {
    const { program } = this;
    if (program.isShared && binding.assignments > 0) this.escape(binding.type);
    for (const event of program.handlers.get(binding) ?? []) {
      for (const routine of types.referencesOf(binding.type, "routine")) this.handle(routine, event, program.receiver!);
    }
  }

  private resultsOf(node: Expression | undefined): Results {
    if (node?.kind === "vararg") return { shape: "many", first: ANY, others: this.read(this.routine.rest) };
    return (node && isCall(node) && this.program.calls.get(node)) || single(ANY);
  }

  private evaluate(node: Expression): Type {
    switch (node.kind) {
      case "nil":
        return plain(NIL);
      case "boolean":
        return plain(types.BOOLEAN);
      case "number":
        return plain(Number.isInteger(node.value) && node.value < LARGEST_PRINTED_WHOLE ? INTEGER : types.FRACTION);
      case "string":
        return plain(types.STRING);
      case "vararg":
        return union(this.read(this.routine.rest), plain(NIL));
      case "name":
        return this.read(this.program.bindings.get(node)!);
      case "first":
        return this.expression(node.operand);
      case "index":
        return inferIndex(this, node);
      case "table":
        return inferTable(this, node);
      case "function":
        return this.function(this.program.routines.get(node)!);
      case "call":
      case "method": {
        const resolution = inferCall(this, node);
        this.program.calls.set(node, resolution);
        return resolution.first;
      }
      default:
        return inferOperator(this, node);
    }
  }

  private function(routine: Routine): Type {
    const outer = this.routine;
    this.routine = routine;
    this.block(routine.node!.body);
    if (!leaves(routine.node!.body)) this.give(this.values([]));
    this.routine = outer;
    return types.only(routine);
  }

  private give({ listed, rest, isOpen }: Values): void {
    const { routine } = this;
    if (isOpen || listed.length > 1) {
      if (routine.isCalled) this.raise(routine, "returnsMany");
      routine.returnsMany = true;
    }
    this.widen(routine.results[0], listed[0] ?? rest);
    this.widen(routine.results[1], listed.slice(1).reduce(union, rest));
    if (routine.hasEscaped) for (const { type } of routine.results) this.escape(type);
  }

  private block(block: Block): void {
    for (const statement of block) this.statement(statement);
  }

  private assign(
    targets: readonly (Name | Node<"index">)[],
    { listed, rest }: Values,
    nodes: readonly Expression[] = [],
  ): void {
    for (const [index, target] of targets.entries()) {
      const [binding, type] = [this.program.bindings.get(target), listed[index] ?? rest];
      if (binding) this.widen(binding, type);
      else if (target.kind === "index") {
        const [owner, key] = [this.expression(target.object), this.expression(target.key)];
        const appends = targets.length === 1 && isAppend(this.program, target);
        this.treatAsSequence(owner, appends && !mayLeaveHole(this.program, nodes[0]!));
        this.resize(owner);
        this.store(owner, keyOf(target) ?? key, type);
      }
    }
  }

  private statement(node: Statement): void {
    if (node.kind === "call") this.expression(node.call);
    else if (node.kind === "local") this.assign(node.names, this.values(node.values));
    else if (node.kind === "assign") this.assign(node.targets, this.values(node.values), node.values);
    else if (node.kind === "localFunction") this.assign([node.name], this.values([node.value]));
    else if (node.kind === "return") this.give(this.values(node.values));
    else if (node.kind === "count") {
      const [from, step] = [this.expression(node.from), node.step ? this.expression(node.step) : plain(INTEGER)];
      this.expression(node.to);
      const isWhole = types.isOnly(union(from, step), INTEGER | NIL);
      this.widen(this.program.bindings.get(node.name)!, plain(isWhole ? INTEGER : types.NUMBER));
    } else if (node.kind === "each") this.assign(node.names, this.iteration(node.values));
    else if (node.kind === "if") {
      for (const { test, body } of node.branches) {
        this.expression(test);
        this.block(body);
      }
      this.block(node.otherwise ?? []);
    }
    if ("body" in node) this.block(node.body);
    if ("test" in node) this.expression(node.test);
  }

  /** What a generic `for` gives its variables. */
  private iteration(nodes: readonly Expression[]): Values {
    const { program } = this;
    const [source] = nodes as [Expression];
    const over = iterationOf(program, nodes);
    if (!over) {
      this.iterated = source;
      for (const type of this.values(nodes).listed) this.escape(type);
      const isMatch =
        isCall(source) && /gmatch/.test((program.calls.get(source)!.target as { name?: string }).name ?? "");
      return { listed: [], rest: isMatch ? plain(types.STRING) : ANY, isOpen: true };
    }
    const table = this.expression(over.table);
    const item = without(this.load(table, over.how === "pairs" ? ANY : plain(INTEGER)), NIL);
    if (over.how === "entries") return { listed: [item], rest: plain(NIL), isOpen: false };
    this.treatAsSequence(table);
    for (const event of types.referencesOf(table, "event")) this.escape(types.only(event));
    const key = over.how === "ipairs" || types.isArray(table) ? plain(INTEGER) : this.keysOf(table);
    return { listed: [key, item], rest: plain(NIL), isOpen: false };
  }

  private keysOf(type: Type): Type {
    const keys = types.referencesOf(type, "table").map(({ keys, fields, hasEscaped }) => {
      const known = union(this.read(keys), plain(fields.size > 0 ? types.STRING : 0));
      return hasEscaped ? ANY : without(known, NIL);
    });
    return keys.reduce(union, type.bits & types.UNKNOWN ? ANY : types.NOTHING);
  }
}

/** Lua prints 14 digits. */
const LARGEST_PRINTED_WHOLE = 1e14;

/** Recognises `in pairs(t)`, `in ipairs(t)` and `in list.entries`. */
export function iterationOf(
  program: Program,
  nodes: readonly Expression[],
): { how: "pairs" | "ipairs" | "entries"; table: Expression } | undefined {
  const [source] = nodes;
  if (nodes.length !== 1) return undefined;
  if (source!.kind === "index" && keyOf(source) === "entries") return { how: "entries", table: source.object };
  if (source!.kind !== "call" || source.args.length !== 1) return undefined;
  const binding = program.bindings.get(source.callee);
  const how = binding && types.builtinName(binding.type);
  return how === "pairs" || how === "ipairs" ? { how, table: source.args[0]! } : undefined;
}
