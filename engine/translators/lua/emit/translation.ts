import * as js from "../../js/index.ts";
import { specifierOf } from "../../layout.ts";
import { locator, type Note } from "../../translator.ts";
import type { Binding, Folder, Program, Routine } from "../analysis/model.ts";
import { Names } from "../analysis/resolve.ts";
import type { Type } from "../analysis/types.ts";
import type { Expression } from "../syntax/tree.ts";

export const COMPATIBILITY_MODULE = "questhost/lua";
export const DEFAULT_EXPORT = "default";
export const UNDEFINED: js.Expression = js.atom("undefined");
const MAX_QUOTED_SOURCE = 160;
const MOST_HINTS = 50;

/** The JavaScript function being written. */
export interface Frame {
  readonly routine: Routine;
  /** The event argument that is taken apart, and the variables taken from it so far. */
  readonly event?: { readonly binding: Binding; readonly variables: Set<string> };
  /** What its `...` is called. */
  readonly rest?: string;
  /** The labels that a `goto` can reach with `break`. */
  readonly labels: string[];
}

/** The state of writing one file. */
export class Translation {
  /** For each module, the names taken from it and what they are called here. */
  readonly imports: Map<string, Map<string, string>> = new Map();
  /** The globals that the output mentions. */
  readonly mentioned: Set<Binding> = new Set();
  readonly origins: js.Origins = new js.Origins();
  /** Comments that must stand before the statement being written. */
  pending: js.Statement[] = [];
  frame: Frame;
  /** The entities that are known to be valid here, as `subjectOf` names them. */
  valid: ReadonlySet<unknown> = new Set();
  /** How often code that may reach something unconverted has been written. */
  hazards: number = 0;
  /** The variables that the top level sets with such code. */
  readonly atRisk: Set<Binding> = new Set();
  private readonly remarks: Map<string, Omit<Note, "line" | "column"> & { at: number }> = new Map();
  private taken: Names | undefined = undefined;

  constructor(
    readonly program: Program,
    readonly folder: Folder,
    private readonly source: string,
  ) {
    this.frame = { routine: program.main, labels: [] };
  }

  typeOf(node: Expression): Type {
    return this.program.typeOf(node);
  }

  /** The module that a variable stands for, if all it ever holds is one `require`. */
  moduleOf({ assignments, value, owner }: Binding): Program | undefined {
    const isFixed = assignments === 1 && value?.kind === "call" && (owner !== undefined || !this.program.isShared);
    const module = isFixed ? this.program.required.get(value) : undefined;
    return module && hasDefaultExport(module) ? module : undefined;
  }

  /** Whether any variable of the file has this name. */
  isTaken(name: string): boolean {
    return this.names().has(name);
  }

  /** A new name that hides nothing in this file. */
  claim(wanted: string): string {
    return this.names().claim(wanted);
  }

  imported(module: string | Program, name?: string, wanted: string = name ?? ""): js.Expression {
    const specifier = typeof module === "string" ? module : specifierOf(module.path);
    const names = this.imports.get(specifier) ?? new Map<string, string>();
    this.imports.set(specifier, names);
    if (name !== undefined && !names.has(name)) names.set(name, this.claim(wanted));
    return js.atom(names.get(name!) ?? "");
  }

  /** Something of `questhost/lua`, such as `truthy` or `string.format`. */
  library(name: string): js.Expression {
    const [head = "", member] = name.split(".");
    const imported = this.imported(COMPATIBILITY_MODULE, head, this.isTaken(head) ? `lua_${head}` : head);
    return member === undefined ? imported : js.member(imported, member);
  }

  helper(name: string, ...args: js.Expression[]): js.Expression {
    return js.call(this.library(name), ...args);
  }

  inFrame<T>(frame: Frame, write: () => T): T {
    const { frame: outer, valid, pending } = this;
    [this.frame, this.valid, this.pending] = [frame, new Set(), []];
    const result = write();
    [this.frame, this.valid, this.pending] = [outer, valid, [...pending, ...this.pending]];
    return result;
  }

  knowing<T>(subjects: readonly unknown[], write: () => T): T {
    if (subjects.length === 0) return write();
    const outer = this.valid;
    this.valid = new Set([...outer, ...subjects]);
    const result = write();
    // An assignment inside has ended what was known of its variable.
    this.valid = new Set([...outer].filter((subject) => this.valid.has(subject)));
    return result;
  }

  /** Reports a mistake in the source, whose effect the output keeps, and marks the statement. */
  bug(at: number, text: string, code: string = "source-bug"): void {
    this.remarks.set(`${at} ${text}`, { at, code, text });
    this.mark(`FIXME: ${text}`);
  }

  /** A value that throws, in place of what has no counterpart. */
  unconverted(at: number, what: string): js.Expression {
    this.hazards++;
    const end = this.source.indexOf("\n", at);
    const line = this.source.slice(this.source.lastIndexOf("\n", at) + 1, end < 0 ? undefined : end);
    this.remarks.set(`${at} ${what}`, { at, code: "unconverted", text: `Not converted: ${what}.`, unconverted: true });
    this.mark(`NOT CONVERTED (${what}): ${line.trim().slice(0, MAX_QUOTED_SOURCE)}`);
    return this.helper("unconverted", js.string(what));
  }

  /** Looking for a near name is costly, and past this many notes nobody reads them. */
  get givesHints(): boolean {
    return this.remarks.size < MOST_HINTS;
  }

  takePending(): js.Statement[] {
    return this.pending.splice(0);
  }

  notes(): Note[] {
    const locate = locator(this.source);
    return [...this.remarks.values()]
      .sort((a, b) => a.at - b.at)
      .map(({ at, ...note }) => ({ ...locate(at), ...note }));
  }

  private mark(text: string): void {
    if (this.pending.length >= MOST_HINTS) return;
    if (!this.pending.some((each) => each.kind === "comment" && each.text === text))
      this.pending.push(js.comment(text));
  }

  private names(): Names {
    const { locals, globals } = this.program;
    const isOwn = (binding: Binding): boolean =>
      !this.moduleOf(binding) && !binding.builtinAlias && (binding.assignments > 0 || isNil(binding));
    this.taken ??= new Names([...locals, ...globals.values()].filter(isOwn).map(({ alias }) => alias));
    return this.taken;
  }
}

/** A global that nothing defines. */
export function isNil(binding: Binding): boolean {
  return binding.isUndefined && binding.type.references.length === 0 && !binding.name.includes(".");
}

export function hasDefaultExport({ body }: Program): boolean {
  const last = body.findLast(({ kind }) => kind !== "comment");
  return last?.kind === "return" && last.values.length > 0;
}
