import type { EventDefinition } from "../../../core/events/index.ts";
import type { Receiver } from "../../layout.ts";
import type { Block, Call, Expression, FunctionLiteral, Statement } from "../syntax/tree.ts";
import { builtinName, type EventArgument, NIL, NOTHING, plain, type Type } from "./types.ts";

/** Somewhere that values go. Its type only grows. */
export class Cell {
  type: Type = NOTHING;
  /** The last pass that relied on the type. */
  readIn: number = 0;
}

/** A variable. What a module adds to a library or a class is a global too, named like `Client.Faction`. */
export class Binding extends Cell {
  /** Its name in JavaScript. */
  alias: string;
  assignments: number = 0;
  reads: number = 0;
  /** Reads of the form `name.field`. */
  fieldReads: number = 0;
  /** The value of its first assignment. */
  value: Expression | undefined = undefined;
  /** For a global: the top-level assignment that can be its declaration. */
  declaration: Statement | undefined = undefined;
  /** For a global: the top-level `function` statements that define it. */
  readonly definitions: Statement[] = [];
  /** For a global that another file defines. */
  origin: { readonly module: Program; readonly binding: Binding } | undefined = undefined;
  /** For `local eq = eq`: the global that it is another name for. */
  standsFor: Binding | undefined = undefined;
  /** The script asks it whether it is `valid` somewhere. */
  isChecked: boolean = false;
  /** A function inside its own uses it. */
  isCaptured: boolean = false;

  constructor(
    readonly name: string,
    readonly at: number,
    /** Undefined for a global. */
    readonly owner: Routine | undefined,
  ) {
    super();
    this.alias = name;
  }

  get isUndefined(): boolean {
    return this.owner === undefined && this.assignments === 0 && this.origin === undefined;
  }

  /** The name of Lua's or EQEmu's that a local is only another name for. */
  get builtinAlias(): string | undefined {
    return this.standsFor?.isUndefined ? builtinName(this.standsFor.type) : undefined;
  }
}

/** The tables that one constructor or one API call makes. */
export class Table {
  readonly kind = "table" as const;
  /** The values under keys that are not constant strings. */
  readonly items: Cell = new Cell();
  readonly keys: Cell = new Cell();
  readonly fields: Map<string, Cell> = new Map();
  /** All that its fields hold. */
  readonly anyField: Cell = new Cell();
  private readonly rows: Map<string, Table> = new Map();
  /** Code that this file cannot see may hold it. */
  hasEscaped: boolean = false;
  isResized: boolean = false;
  /** It may be asked for a key such as "constructor", which an ordinary JavaScript object has. */
  isDictionary: boolean = false;
  /** It started out as a list. */
  readonly isSequence: boolean;
  /** An array that the API gives where Lua's gives a table. Lists of entities are read through `entries` instead. */
  isApiList: boolean = false;

  constructor(
    /** Undefined for one of the API's. */
    readonly program: Program | undefined,
    /** True for as long as every use is one that a JavaScript array has too. */
    public isArray: boolean,
  ) {
    this.isSequence = isArray;
  }

  row(name: string, isSequence: boolean): Table {
    const key = `${isSequence} ${name}`;
    if (!this.rows.has(key)) this.rows.set(key, new Table(this.program, isSequence));
    return this.rows.get(key)!;
  }

  field(name: string): Cell {
    if (!this.fields.has(name)) this.fields.set(name, new Cell());
    return this.fields.get(name)!;
  }
}

/** A function, or the file's top level. */
export class Routine {
  readonly kind = "routine" as const;
  readonly params: Binding[] = [];
  /** Its `...`. */
  readonly rest: Cell = new Cell();
  readonly results: [first: Cell, others: Cell] = [new Cell(), new Cell()];
  /** The names that it and the functions inside it mention. */
  readonly mentions: Set<string> = new Set();
  /** The last part of the name of everything that it calls. */
  readonly calls: Set<string> = new Set();
  /** One for each event that it handles. */
  readonly events: EventArgument[] = [];
  /** Defined with a colon on a table, so that its `self` is `this`. */
  usesThis: boolean = false;
  isCalled: boolean = false;
  isCalledByScript: boolean = false;
  hasEscaped: boolean = false;
  returnsMany: boolean = false;
  yields: boolean = false;
  /** Its event goes where fields are read by their Lua names. */
  leaksEvent: boolean = false;

  constructor(
    readonly program: Program,
    readonly node: FunctionLiteral | undefined,
    readonly parent: Routine | undefined,
  ) {}

  /** A handler is called by the host, which is no coroutine. */
  get isGenerator(): boolean {
    return this.yields && this.node !== undefined && this.events.length === 0;
  }
}

/** Whether a call gives its one value, a list of values, or the one or the other. */
export type Shape = "one" | "many" | "either";

export interface Results {
  readonly shape: Shape;
  readonly first: Type;
  readonly others: Type;
}

export function single(first: Type): Results {
  return { shape: "one", first, others: plain(NIL) };
}

/** What a call turned out to be a call of. The receiver of a method that becomes a function is its first argument. */
export type Target =
  | { readonly kind: "builtin"; readonly name: string }
  | { readonly kind: "api"; readonly name: string }
  | { readonly kind: "extension"; readonly binding: Binding }
  | { readonly kind: "value"; readonly routines: readonly Routine[] };

export interface Resolution extends Results {
  readonly target: Target;
}

/** The other files of the quests folder. */
export interface Folder {
  /** What `require(name)` loads. */
  module(name: string): Program | undefined;
  /** The file that defines a global which `asker` does not. */
  provider(name: string, asker: Program): Program | undefined;
  /** The classes to which some module adds a method of this name. */
  extended(method: string): readonly string[];
}

/** One file, and all that is known about it. */
export class Program {
  readonly main: Routine = new Routine(this, undefined, undefined);
  readonly routines: Map<FunctionLiteral, Routine> = new Map();
  readonly bindings: Map<Expression, Binding> = new Map();
  readonly globals: Map<string, Binding> = new Map();
  readonly locals: Binding[] = [];
  /** The globals that it adds to libraries and classes. */
  readonly extensions: Set<string> = new Set();
  /** The functions that it puts into tables, by key. */
  readonly methods: Map<string, Routine[]> = new Map();
  readonly handlers: Map<Binding, readonly EventDefinition[]> = new Map();
  readonly required: Map<Call, Program | undefined> = new Map();
  readonly types: Map<Expression, Type> = new Map();
  readonly calls: Map<Call, Resolution> = new Map();
  /** For a read of a variable: the value that its function is sure to have assigned to it before. */
  readonly assigned: Map<Expression, Expression> = new Map();
  /** Its top level does more than define things. */
  hasEffects: boolean = false;
  /** A function that returns several values has gone where calls of it cannot be told from others. */
  leaksMany: boolean = false;
  /** It has a metatable with operators. */
  overloads: boolean = false;
  state: "resolved" | "inferring" | "inferred" = "resolved";

  constructor(
    readonly path: string,
    readonly body: Block,
    readonly receiver: Receiver | undefined,
    /** Its globals are every script's, as a module's and a start-up script's are. */
    readonly isShared: boolean,
  ) {}

  global(name: string, at: number): Binding {
    if (!this.globals.has(name)) this.globals.set(name, new Binding(name, at, undefined));
    return this.globals.get(name)!;
  }

  /** The modules that it requires itself. */
  get modules(): Program[] {
    return [...this.required.values()].filter((module) => module !== undefined);
  }

  /** The functions that it and its modules put into tables under this key. */
  methodsNamed(name: string): Routine[] {
    return [this, ...this.modules].flatMap(({ methods }) => methods.get(name) ?? []);
  }

  typeOf(node: Expression): Type {
    return this.types.get(node) ?? NOTHING;
  }
}
