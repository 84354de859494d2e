import { findHandlers, type HandlerSite } from "./handlers.ts";
import { awaitInsertions, coverageInsertions, type Insertion, inOrder, insert } from "./instrument.ts";
import { LineIndex } from "./line-index.ts";
import { chainInsertions } from "./long-chains.ts";
import { variableInsertions } from "./own-variables.ts";
import { spinningLoop } from "./spinning-loop.ts";
import { originOf, type Translation } from "./translation.ts";
import { CompileError, type Position, sourceMapper, transpile } from "./transpile.ts";
import { wordTestInsertions } from "./word-tests.ts";

// The inner function lets a script declare `exports` or `require` for itself.
const OPENING = "(function (exports, require, __suspend, __resume, __cover, __hasWord) { return (() => { ";
const EVALUATOR = "(__code) => eval(__code)";

/** What takes time in compiling. It is plain JSON. */
interface Analysis {
  readonly code: string;
  readonly handlers: readonly HandlerSite[];
  readonly insertions: readonly Insertion[];
}

/** A script as a function expression. Calling it runs the top level and returns its handlers and an `eval` in its scope. */
export class CompiledScript {
  readonly code: string;
  readonly handlers: readonly HandlerSite[];
  /** With coverage: the line of each probe. */
  readonly probeLines: number[] = [];
  private readonly transpiled: string;
  private readonly insertions: readonly Insertion[];
  private readonly lines: LineIndex;
  private mapper: ((position: Position) => Position) | undefined;
  private translatedLines: readonly [written: LineIndex, original: LineIndex] | undefined;
  private readonly places: Map<string, Position> = new Map();

  constructor(
    readonly file: string,
    readonly source: string,
    withCoverage: boolean,
    /** For Perl and Lua, which `source` then is. */
    readonly translation?: Translation,
    /** The variables of the world's own events. */
    readonly variables: readonly string[] = [],
    /** Gives what `make` made of the same JavaScript before, if it can. */
    remember?: (javascript: string, make: () => Analysis) => Analysis,
  ) {
    const make = (): Analysis => this.analyse(withCoverage);
    const { code, handlers, insertions } = remember && !withCoverage ? remember(this.javascript, make) : make();
    this.transpiled = code;
    this.lines = new LineIndex(code);
    this.handlers = handlers;
    this.insertions = insertions;
    this.code = `${insert(code, this.insertions)}\n;return [{${this.handlers.map(({ name }) => name).join()}}, ${EVALUATOR}]; })(); })`;
  }

  /** The script as JavaScript, before it is compiled. */
  get javascript(): string {
    return this.translation?.code ?? this.source;
  }

  /** Where a position in a guest stack trace stands in the source. A stopped script is shown at its loop. */
  locate(position: Position, wasStopped: boolean): Position {
    const key = `${position.line}:${position.column}:${wasStopped}`;
    const known = this.places.get(key);
    if (known) return known;
    const offset = this.offsetOf(position);
    const place = this.sourcePositionAt(wasStopped ? spinningLoop(this.transpiled, offset) : offset);
    this.places.set(key, place);
    return place;
  }

  /** Whether a line of a guest stack trace is the one that calls `eval` for an `eval` line. */
  isEvaluator(line: number): boolean {
    return line > this.lines.starts.length;
  }

  /** What an imported name has become in the compiled code, if the script uses it. */
  importedAs(name: string): string | undefined {
    return new RegExp(`\\b_[\\w$]+\\.${name}\\b`).exec(this.transpiled)?.[0];
  }

  sourcePositionAt(offset: number): Position {
    return this.inSource(this.lines.positionAt(offset));
  }

  /** The line of JavaScript at a position in a guest stack trace, and the column in it. */
  javascriptAt(position: Position): { text: string; column: number } {
    this.mapper ??= sourceMapper(this.file, this.javascript);
    const { line, column } = this.mapper(this.lines.positionAt(this.offsetOf(position)));
    return { text: this.javascript.split("\n", line).at(-1)!, column };
  }

  private analyse(withCoverage: boolean): Analysis {
    const { code, program } = this.transpile();
    const lines = withCoverage ? new LineIndex(code) : undefined;
    const probe = (offset: number): number => {
      const position = lines!.positionAt(offset);
      return this.probeLines.push((this.translation ? this.inSource(position) : position).line) - 1;
    };
    const awaits = code.includes("await") ? awaitInsertions(program) : [];
    const probes = withCoverage ? coverageInsertions(program, probe) : [];
    const { variables } = this;
    const reads = variables.some((name) => code.includes(`$${name}`)) ? variableInsertions(program, variables) : [];
    const wordTests = code.includes("/i.test(") ? wordTestInsertions(program) : [];
    const insertions = inOrder([...awaits, ...probes, ...wordTests, ...chainInsertions(program, code), ...reads]);
    return { code, handlers: findHandlers(program, code), insertions: [{ offset: 0, text: OPENING }, ...insertions] };
  }

  /** `position` is in the transpiled code. */
  private inSource(position: Position): Position {
    this.mapper ??= sourceMapper(this.file, this.javascript);
    return this.inOriginal(this.mapper(position));
  }

  private transpile(): ReturnType<typeof transpile> {
    try {
      return transpile(this.file, this.javascript);
    } catch (error) {
      if (!this.translation || !(error instanceof CompileError)) throw error;
      throw new CompileError(error.message, this.file, this.inOriginal(error.position), this.source, error.kind);
    }
  }

  private inOriginal(position: Position): Position {
    const { translation } = this;
    if (!translation) return position;
    this.translatedLines ??= [new LineIndex(translation.code), new LineIndex(this.source)];
    const [written, original] = this.translatedLines;
    return original.positionAt(originOf(translation, (written.starts[position.line - 1] ?? 0) + position.column - 1));
  }

  private offsetOf({ line, column }: Position): number {
    const starts = this.lines.starts;
    const lineStart = starts[Math.min(line, starts.length) - 1]!;
    let offset = lineStart + column - 1;
    for (const insertion of this.insertions) {
      if (insertion.offset < lineStart || insertion.offset > offset) continue;
      offset = Math.max(insertion.offset, offset - insertion.text.length);
    }
    return Math.min(offset, (starts[line] ?? this.transpiled.length + 1) - 1);
  }
}
