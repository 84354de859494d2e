import { Imports } from "../syntax/imports.ts";
import type { Block, Expression, Node, Sigil, Statement } from "../syntax/tree.ts";
import { Cell } from "../types.ts";

/**
 * Where a variable lives in the converted script: in its own `let` or `const`, as a parameter, in the handler's
 * argument, in a read-only global such as `$name`, `shared` with other files, or with plugins in the `offer`.
 * Perl's own variables, and accidents such as `$name's`, live `nowhere`.
 */
export type Home = "own" | "parameter" | "argument" | "global" | "shared" | "offer" | "nowhere";

export class Variable {
  readonly sigil: Sigil;
  readonly name: string;
  scope: Scope;
  home: Home = "own";
  uses: Use[] = [];
  /** Its name in JavaScript. */
  alias = "";
  /** Declared at the top of the module, having no statement of its own that could do it. */
  hoisted = false;
  /** Each event sets it from the quest global of its name, if there is one. */
  isQglobal = false;
  /** It may be undef where an array or hash is written through it, and is then given one. */
  isVivified = false;
  /** For a copy of an exported variable: whether the event is sure to set it. */
  exported?: "always" | "sometimes" | "never";
  /** The scalar's type, or that of an element. */
  readonly cell = new Cell();
  /** The types of the computed keys used on a hash. */
  readonly keys = new Cell();

  constructor(sigil: Sigil, name: string, scope: Scope) {
    this.sigil = sigil;
    this.name = name;
    this.scope = scope;
  }
}

/**
 * `count` reads as a number or a condition, `step` is `++` or `+=`, `clear` assigns undef, `share` takes a
 * reference, and `fill` writes through the variable, which makes an array or hash if it is undef.
 */
export type Role = "read" | "count" | "write" | "step" | "update" | "clear" | "share" | "fill" | "declare";

export interface Use {
  node: Node<"variable">;
  variable: Variable;
  scope: Scope;
  role: Role;
  parent?: Expression;
  /** The assignment statement that is sure to have run before this use. It may be this use itself. */
  setBy?: Use;
  /** This use is where the JavaScript variable is declared. */
  declares?: boolean;
}

export class Scope {
  readonly parent: Scope | undefined;
  readonly sub: Sub | undefined;
  readonly children: Scope[] = [];
  /** What `my` has made visible so far, by sigil and name. */
  readonly visible = new Map<string, Variable>();
  readonly assigned = new Map<Variable, Use>();
  /** The scope of a condition, whose variables are declared just before its statement. */
  readonly transparent: boolean;
  /** The scope of a `foreach` variable. */
  isLoop = false;
  /** It runs only as a fight begins, when there is always another party. */
  hasOpponent = false;
  /** `use strict` holds at the statement being read. */
  isStrict: boolean;

  constructor(parent: Scope | undefined, sub: Sub | undefined, transparent: boolean = false) {
    this.parent = parent;
    this.sub = sub;
    this.transparent = transparent;
    this.isStrict = parent?.isStrict ?? false;

    parent?.children.push(this);
  }

  get isInFight(): boolean {
    return this.hasOpponent || (this.parent?.isInFight ?? false);
  }

  isInside(outer: Scope): boolean {
    return this === outer || (this.parent?.isInside(outer) ?? false);
  }

  /** The JavaScript block that holds this scope's variables. */
  get block(): Scope {
    return this.transparent && this.parent ? this.parent.block : this;
  }
}

export class Sub {
  readonly name: string;
  readonly body: Block;
  readonly at: number;
  scope!: Scope;
  alias = "";
  /** The event it handles. */
  event: string | undefined;
  /** Replaced by a later sub of the same name. */
  replaced = false;
  /** Called from where its arguments cannot be seen. */
  escapes = false;
  /** It needs a record of its last match. */
  usesCaptures = false;
  matches = false;
  valueWanted = false;
  /** The first thing that could not be converted, in it or in what it calls. */
  gap: string | undefined = undefined;
  /** It has a bare `return`, which in a list is no value at all. */
  mayGiveNothing = false;
  /** `undefined` stands for the file's top level. */
  readonly callers = new Set<Sub | undefined>();
  readonly returns: Expression[] = [];
  readonly result = new Cell();
  shape: "scalar" | "list" | "hash" | undefined;
  parameters: Variable[] = [];
  rest: Variable | undefined;
  /** What a handler takes from its argument. */
  readonly eventFields: Variable[] = [];
  /** Module variables that this handler refreshes from its event, and where each comes from. */
  readonly refreshes: { variable: Variable; from: "event" | "qglobals"; always: boolean }[] = [];

  constructor(name: string, body: Block, at: number) {
    this.name = name;
    this.body = body;
    this.at = at;
  }

  /** Only the host calls it, so it is always given its event. */
  get takesEvent(): boolean {
    return this.event !== undefined && this.callers.size === 0;
  }
}

/** A loop or a block that sets package variables for as long as it runs. */
export interface Binder {
  at: number;
  body: Block;
  scope: Scope;
  names: string[];
}

/** A mention of a sub by its name. */
export interface Call {
  node: Node<"call" | "bareword" | "subName">;
  scope: Scope;
  /** False in `\&name` and `defined &name`. */
  isCalled: boolean;
  isWanted: boolean;
  callee?: Sub | undefined;
}

/** Everything known about one file before any JavaScript is written. */
export class Program {
  readonly root = new Scope(undefined, undefined);
  readonly variables: Variable[] = [];
  /** Package variables, by sigil and name. */
  readonly globals = new Map<string, Variable>();
  readonly uses = new Map<Expression, Use>();
  /** Named subs and closures, by their body. */
  readonly subs = new Map<Block, Sub>();
  readonly named = new Map<string, Sub>();
  /** The `$_`, or `$a` and `$b`, of a block given to a built-in. */
  readonly blockVariables = new Map<Block, Variable[]>();
  /** Statements that are not needed: parameters do their work, or they have no effect. */
  readonly absorbed = new Set<Statement>();
  /** Names that the file gives to `quest::setglobal` and its kin, or looks up in `%qglobals`. */
  readonly qglobalNames = new Set<string>();

  readonly imports = new Imports();
  /** The first use of each variable that `use strict` forbids. */
  readonly undeclared = new Map<Variable, Node<"variable">>();
  readonly calls: Call[] = [];
  /** The `eval` blocks with a `return`, which leaves only them. */
  readonly returningEvals = new Set<Expression>();
  /** The blocks whose value is used: those of `map`, `do` and their kin. */
  readonly valueBlocks: Block[] = [];
  /** The names of the timers that it sets; undefined for one that is computed. */
  readonly timerNames = new Set<string | undefined>();
  readonly binders: Binder[] = [];
  /** The types of the computed keys used on hashes through references. */
  readonly referenceKeys = new Cell();
  usesCaptures = false;

  addVariable(sigil: Sigil, name: string, scope: Scope): Variable {
    const variable = new Variable(sigil, name, scope);
    this.variables.push(variable);
    return variable;
  }

  global(sigil: Sigil, name: string): Variable {
    const variable = this.globals.get(sigil + name) ?? this.addVariable(sigil, name, this.root);
    variable.hoisted = true;
    this.globals.set(sigil + name, variable);
    return variable;
  }

  /** Moves `uses` to a new variable of the same name in `scope`. */
  split(uses: Use[], scope: Scope): Variable {
    const from = uses[0]!.variable;
    const variable = this.addVariable(from.sigil, from.name, scope);
    for (const use of uses) use.variable = variable;
    variable.uses = uses;
    return variable;
  }
}

/** Whether the use may give the variable itself another value. */
export function changes({ role, variable }: Use): boolean {
  if (role === "fill") return variable.sigil === "$" && (variable.isVivified || !variable.uses[0]?.setBy);
  return role !== "read" && role !== "count" && role !== "declare";
}
