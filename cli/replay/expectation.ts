import { isDeepStrictEqual, stripVTControlCharacters } from "node:util";
import type { Effect } from "../../engine/host/index.ts";
import { effectWithoutAdvice, LineSplitter, type LogLine, withoutAdvice } from "../../engine/protocol/log/index.ts";
import { type Colors, NO_COLORS, plural, printable } from "../terminal/index.ts";
import { formatDifference } from "../transcript/difference.ts";
import { type Format, formatFor, type ItemNames, isTraceLine } from "../transcript/index.ts";
import { LogFile } from "./log-file.ts";
import type { Observer } from "./play.ts";
import { withoutNewFields } from "./released-fields.ts";

const CONTEXT_LINES = 2;
/** How far past the first difference the two are compared; memory stays flat however long they are. */
const COMPARED_LINES = 2000;
const JSON_TRACE = /"effect":\s*"trace"/;

function* significantLines(file: LogFile): Generator<string, undefined> {
  const splitter = new LineSplitter(Infinity);
  const significant = (lines: unknown[]): string[] =>
    (lines as string[])
      .map((line) => withoutAdvice(stripVTControlCharacters(line)).trimEnd())
      .filter((line) => line !== "" && !(line[0] === "{" ? JSON_TRACE.test(line) : isTraceLine(line)));
  for (const chunk of file.fileChunks()) yield* significant(splitter.push(chunk));
  yield* significant(splitter.end());
}

function isSameJson(expected: string, effect: Effect): boolean {
  try {
    const saved = JSON.parse(expected);
    return isDeepStrictEqual(saved, JSON.parse(JSON.stringify(withoutNewFields(effect, saved))));
  } catch {
    return false;
  }
}

/** Compares a run with a saved transcript of either kind. Colours, blank lines, traces and advice do not count. */
export class Expectation implements Observer {
  private readonly saved: Generator<string, undefined>;
  private next: string | undefined;
  private readonly isJson: boolean;
  private readonly format: Format;
  private matched: number = 0;
  private readonly context: string[] = [];
  private readonly unmatched: string[] = [];

  constructor(
    private readonly path: string,
    prefersJson: boolean,
    itemNames: ItemNames,
  ) {
    this.saved = significantLines(new LogFile(path));
    this.next = this.saved.next().value;
    this.isJson = this.next === undefined ? prefersJson : this.next.trimStart().startsWith("{");
    this.format = formatFor(this.isJson, NO_COLORS, itemNames);
  }

  get isMet(): boolean {
    return this.unmatched.length === 0 && this.next === undefined;
  }

  effect(effect: Effect): void {
    if (effect.effect === "trace") return;
    const compared = effectWithoutAdvice(effect);
    if (!compared || !this.format.shows(compared)) return;
    for (const line of this.linesFor(compared)) this.compare(line);
  }

  event(line: LogLine, t: number): void {
    const text = this.format.event(line, t);
    if (text !== undefined) this.compare(withoutAdvice(text).trimEnd());
  }

  /** The verdict, once the run is over. */
  report(colors: Colors): string {
    const name = printable(this.path);
    if (this.isMet) return colors.green(`The transcript matches ${name} (${plural(this.matched, "line")}).`);
    const expected: string[] = [];
    while (this.next !== undefined && expected.length < COMPARED_LINES) expected.push(this.advance());
    const skipped = this.matched - this.context.length;
    const rows = formatDifference(
      [...this.context, ...expected],
      [...this.context, ...this.unmatched],
      colors,
      skipped,
    );
    const key = `${colors.red("- expected")}, ${colors.green("+ actual")}`;
    return [`${colors.bold(`The transcript differs from ${name}`)} (${key}):`, ...rows].join("\n");
  }

  private compare(actual: string): void {
    if (this.unmatched.length > 0 || this.next !== actual) {
      if (this.unmatched.length < COMPARED_LINES) this.unmatched.push(actual);
      return;
    }
    this.matched++;
    if (this.context.push(this.advance()) > CONTEXT_LINES) this.context.shift();
  }

  /** The effect's lines; as the saved file writes them, if it means the same. */
  private linesFor(effect: Effect): string[] {
    const linesOf = (shown: Effect): string[] =>
      this.format
        .effect(shown)
        .split("\n")
        .map((line) => withoutAdvice(line).trimEnd());
    const lines = linesOf(effect);
    if (this.next === undefined || this.next === lines[0]) return lines;
    if (this.isJson) return isSameJson(this.next, effect) ? [this.next] : lines;
    const older = linesOf(withoutNewFields(effect));
    return this.next === older[0] ? older : lines;
  }

  private advance(): string {
    const line = this.next!;
    this.next = this.saved.next().value;
    return line;
  }
}
