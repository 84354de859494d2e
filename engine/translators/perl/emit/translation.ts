import * as js from "../../js/index.ts";
import type { Note } from "../../translator.ts";
import type { Program, Sub, Use, Variable } from "../analysis/model.ts";
import { unusedName } from "../analysis/naming.ts";
import type { Receiver } from "../catalog.ts";
import type { Expression } from "../syntax/tree.ts";
import { ANY, type Cell, type Type, type Value } from "../types.ts";

/** A note whose place is still an offset. */
export interface Remark extends Omit<Note, "line" | "column"> {
  at: number;
}

/** How a sub hands back its result. */
export interface Result {
  /** `list` subs return an array always; `hash` ones, an object. */
  shape: "scalar" | "list" | "hash";
  type: Type;
}

export interface Plugin extends Result {
  module: string;
  alias: string;
  mayGiveNothing: boolean;
  gap: string | undefined;
}

export interface Loop {
  /** Its label in Perl. */
  name: string | undefined;
  /** A bare block, which JavaScript can leave only by a label. */
  isBlock: boolean;
  /** Its condition is being written. */
  isTesting?: boolean;
  /** Set once a jump needs a label. */
  label?: string;
  /** A `continue` block, which `next` must run. */
  step?: () => js.Statement[];
  /** What `last` must run. */
  finish?: () => js.Statement[];
}

/** The JavaScript function being written. `leave` writes its `return`, and is missing where Perl's would go further. */
export interface Frame {
  sub: Sub | undefined;
  loops: Loop[];
  leave: ((value: Expression | undefined) => js.Statement[]) | undefined;
}

const COMPATIBILITY_MODULE = "questhost/perl";
const MAX_QUOTED_SOURCE = 160;

/** One pass over a file. Passes repeat until no variable's type has grown after it was relied on. */
export class Translation {
  readonly program: Program;
  readonly source: string;
  readonly receiver: Receiver;
  readonly plugins: ReadonlyMap<string, Plugin>;
  readonly remarks = new Map<string, Remark>();
  /** For each module, the names taken from it and what they are called here. */
  readonly imports = new Map<string, Map<string, string>>();
  readonly origins: js.Origins = new js.Origins();
  /** Named subs found inside blocks, to be written at the top level. */
  readonly lifted: js.Statement[] = [];
  /** What must stand before the statement being written: remarks and declarations. */
  pending: js.Statement[] = [];
  frame: Frame = { sub: undefined, loops: [], leave: undefined };
  isStale = false;
  /** How many things that may throw as the file loads have been written. */
  hazards = 0;
  private readonly names: Set<string>;
  private readonly pass: number;
  private readonly mentioned = new Set<Variable>();
  private readonly temporaries = new Map<string, string>();

  constructor(
    file: Pick<Translation, "program" | "source" | "receiver" | "plugins">,
    names: Set<string>,
    pass: number,
  ) {
    this.program = file.program;
    this.source = file.source;
    this.receiver = file.receiver;
    this.plugins = file.plugins;
    this.names = new Set(names);
    this.pass = pass;
  }

  mention(variable: Variable): js.Expression {
    this.mentioned.add(variable);
    return js.atom(variable.alias);
  }

  /** False for a variable whose only uses were left out, as `%itemcount` is from a hand-in. */
  isMentioned(variable: Variable): boolean {
    return this.mentioned.has(variable);
  }

  use(node: Expression): Use | undefined {
    return this.program.uses.get(node);
  }

  read(cell: Cell): Type {
    cell.readIn = this.pass;
    return cell.type;
  }

  widen(cell: Cell, type: Type): void {
    if ((cell.type | type) === cell.type) return;
    cell.type |= type;
    this.isStale ||= cell.readIn === this.pass;
  }

  /** A name that hides nothing in this file. Asking again gives the same one. */
  temporary(wanted: string): string {
    const name = this.temporaries.get(wanted) ?? this.claim(wanted);
    this.temporaries.set(wanted, name);
    return name;
  }

  imported(module: string, name: string): js.Expression {
    const names = this.imports.get(module) ?? new Map<string, string>();
    this.imports.set(module, names);
    const prefixed = `${module === COMPATIBILITY_MODULE ? "perl" : "plugin"}_${name}`;
    if (!names.has(name)) names.set(name, this.claim(this.names.has(name) ? prefixed : name));
    return js.atom(names.get(name)!);
  }

  /** A call of a function of `questhost/perl`. */
  helper(name: string, ...args: js.Expression[]): js.Expression {
    return js.call(this.imported(COMPATIBILITY_MODULE, name), ...args);
  }

  inFrame<T>(frame: Frame, write: () => T): T {
    const outer = this.frame;
    this.frame = frame;
    const result = write();
    this.frame = outer;
    return result;
  }

  info(at: number, code: string, text: string): void {
    this.remark({ at, code, text });
  }

  /** Reports a place where the output knowingly behaves otherwise, and marks the statement. */
  differs(at: number, text: string): void {
    if (this.remark({ at, code: "differs", text })) this.mark(`FIXME: ${text}`);
  }

  /** Reports a mistake in the source, whose effect the output keeps, and marks the statement. */
  bug(at: number, text: string): void {
    if (this.remark({ at, code: "source-bug", text })) this.mark(`FIXME: ${text}`);
  }

  /** Reports a mistake for which Perl refuses the whole file, though it is plain what was meant. */
  refused(at: number, text: string): void {
    this.bug(at, `${text} Perl refuses the whole file for that, and the conversion runs.`);
  }

  /** Notes something that may throw, if it stands outside all subs. */
  noteHazard(): void {
    if (!this.frame.sub) this.hazards++;
  }

  /** Notes that the code being written may reach something unconverted. */
  noteGap(what: string): void {
    this.noteHazard();
    const { sub } = this.frame;
    if (!sub || sub.gap) return;
    sub.gap = what;
    this.isStale ||= sub.callers.size > 0;
  }

  /** A value that throws, in place of what has no counterpart. */
  unconverted(at: number, what: string): Value {
    this.noteGap(what);
    if (this.remark({ at, code: "unconverted", text: `Not converted: ${what}.`, unconverted: true })) {
      const end = this.source.indexOf("\n", at);
      const line = this.source.slice(this.source.lastIndexOf("\n", at) + 1, end < 0 ? undefined : end);
      this.mark(`NOT CONVERTED (${what}): ${line.trim().slice(0, MAX_QUOTED_SOURCE)}`);
    }
    return { js: this.helper("unconverted", js.string(what)), type: ANY };
  }

  private mark(text: string): void {
    if (!this.pending.some((statement) => statement.kind === "comment" && statement.text === text)) {
      this.pending.push(js.comment(text));
    }
  }

  private remark(remark: Remark): boolean {
    const key = `${remark.at} ${remark.text}`;
    if (this.remarks.has(key)) return false;
    this.remarks.set(key, remark);
    return true;
  }

  /** A new name that hides nothing in this file. */
  claim(wanted: string): string {
    const name = unusedName(wanted, (candidate) => this.names.has(candidate));
    this.names.add(name);
    return name;
  }
}
