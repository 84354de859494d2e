import type { Finding } from "../../engine/authoring/check/index.ts";
import { formatPlace } from "../../engine/base/input/index.ts";
import type { Effect, ErrorEffect, PopupEffect } from "../../engine/host/index.ts";
import { isTick, type Play } from "../../engine/live/index.ts";
import { type OpenWindows, reduceWindows } from "../../engine/protocol/ui/index.ts";
import { printable, printableLines } from "../terminal/index.ts";
import { type ItemNames, NO_NAMES } from "../transcript/index.ts";
import { type Draft, EntryFormatter, plainly } from "./entries.ts";
import { Marks } from "./marks.ts";
import { type Entry, type EntryKind, MOST_ENTRIES, type Problem } from "./protocol.ts";

const MOST_PROBLEMS = 100;

/** What the page shows that only a world's effects can tell: the chat, the problems and what is open. */
export class EffectHistory {
  readonly marks: Marks = new Marks();
  /** By the player's name. */
  readonly popups: Map<string, PopupEffect> = new Map();
  readonly problems: Map<string, Problem> = new Map();
  windows: OpenWindows = {};
  /** How many lines have been played. */
  step: number = 0;
  lastId: number = 0;
  private entries: Entry[] = [];
  private readonly entryFormatter: EntryFormatter;

  constructor(itemNames: ItemNames) {
    this.entryFormatter = new EntryFormatter(itemNames);
  }

  /** All but the marks, which only the present needs. */
  copy(itemNames: ItemNames = NO_NAMES): EffectHistory {
    const { windows, step, lastId } = this;
    const own = { popups: new Map(this.popups), problems: new Map(this.problems), entries: [...this.entries] };
    return Object.assign(new EffectHistory(itemNames), { windows, step, lastId, ...own });
  }

  record({ line, effects }: Play): void {
    if (!isTick(line)) this.step++;
    if (line.event === "reload") this.forgetProblemsOf(String(line.file));
    this.marks.noteLine(line);
    this.add(line.t, this.entryFormatter.line(line));
    for (const effect of effects) this.take(effect);
  }

  remark(t: number, kind: EntryKind, text: string): void {
    this.add(t, { kind, words: plainly(text) });
  }

  addFinding(found: Finding, frame: string): void {
    const { severity, file, code: kind, text } = found;
    this.addProblem({ severity, file, place: formatPlace(found), kind, text, frame });
  }

  /** The latest, as far as they are newer than the one with this id. */
  entriesAfter(id: number): Entry[] {
    const count = Math.min(this.lastId - id, MOST_ENTRIES);
    return count > 0 ? this.entries.slice(-count) : [];
  }

  private take(effect: Effect): void {
    this.add(effect.t, this.entryFormatter.effect(effect));
    this.windows = reduceWindows(this.windows, effect);
    if (effect.effect === "popup") this.popups.set(effect.to, effect);
    if (effect.effect === "error") this.addError(effect);
  }

  private add(t: number, draft: Draft | undefined): void {
    if (!draft) return;
    this.entries.push({ ...draft, id: ++this.lastId, t, step: this.step });
    if (this.entries.length >= 2 * MOST_ENTRIES) this.entries = this.entries.slice(-MOST_ENTRIES);
  }

  private addError(error: ErrorEffect): void {
    const { t, file, kind, text, frame = "" } = error;
    this.marks.add({ t, kind: "error" });
    this.addProblem({ severity: "error", file, place: formatPlace(error), kind: `${kind} error`, text, frame });
  }

  /** One that happens again is counted, and moves to the end. */
  private addProblem(problem: Omit<Problem, "count">): void {
    const { problems } = this;
    const { place, text, frame } = problem;
    const key = `${place}\n${text}`;
    const count = (problems.get(key)?.count ?? 0) + 1;
    problems.delete(key);
    problems.set(key, {
      ...problem,
      place: printable(place),
      text: plainly(text)[0]!.text,
      frame: printableLines(frame),
      count,
    });
    if (problems.size > MOST_PROBLEMS) problems.delete(problems.keys().next().value!);
  }

  private forgetProblemsOf(file: string): void {
    for (const [key, problem] of this.problems) if (problem.file === file) this.problems.delete(key);
  }
}
