// From evidence to the shortest log: lines are left out for as long as it still shows, and then it is replayed afresh.

import { InputError } from "../../base/input/index.ts";
import type { ScriptLibrary } from "../../compiler/index.ts";
import { unansweredIn } from "../../core/answers/index.ts";
import { DEFAULT_SEED } from "../../host/engine.ts";
import { type Coverage, Engine } from "../../host/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import type { Evidence } from "./detectors/detector.ts";
import { bootLine, type Line } from "./play/history.ts";
import { JOIN, type Play, type Simulator, usualAnswer } from "./play/simulator.ts";

/** Fields of these lines may be needless too, except for those that say whom the line is about. */
const ARRANGES = /^(spawn|update|profile)$/;
const NAMES = /^(event|npc|player)$/;
const MOST_TRIES = 400;

/** Leaves out runs of lines, the longest first, until no line or pair can go. */
function shorten(lines: readonly Line[], holds: (lines: readonly Line[]) => boolean): readonly Line[] {
  let kept = lines;
  for (
    let size = Math.max(2, kept.length >> 1), before = kept.length;
    ;
    size = size > 2 ? Math.max(2, size >> 1) : size - 1
  ) {
    if (size === 0 && before === kept.length) return kept;
    if (size === 0) [size, before] = [2, kept.length];
    for (let start = kept.length - size; start >= 0; start -= size > 2 ? size : 1) {
      const shorter = kept.toSpliced(start, size);
      if (shorter.length < kept.length && holds(shorter)) kept = shorter;
    }
  }
}

function simplify(lines: readonly Line[], holds: (lines: readonly Line[]) => boolean): readonly Line[] {
  let kept = lines;
  for (const [index, line] of lines.entries()) {
    for (const key of ARRANGES.test(line.event) ? Object.keys(line).filter((each) => !NAMES.test(each)) : []) {
      const { [key]: _, ...rest } = kept[index]!;
      const simpler = kept.with(index, rest as Line);
      if (holds(simpler)) kept = simpler;
    }
  }
  return kept;
}

/** Gives each wait its time from the start, and the first line its zone. */
export function toLog(lines: readonly Line[], zone: string): LogLine[] {
  let now = 0;
  const first = lines.findIndex(({ event }) => event !== "answer" && event !== "start");
  return lines.map(({ after, event, ...fields }, index) => {
    now += Number(after ?? 0);
    return { ...(event === "wait" && { t: now }), event, ...(index === first && { zone }), ...fields };
  });
}

/** Plays a log as `replay` would. Undefined if a line is refused. */
export function replay(library: ScriptLibrary, log: readonly LogLine[], coverage?: Coverage): Play[] | undefined {
  const engine = new Engine({ library, coverage });
  try {
    return log.map((line) => ({ line: line as Line, effects: engine.dispatch(line).effects }));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  } finally {
    engine.close();
  }
}

/** A line that accepts an NPC's task needs the lines that had it offered. */
function acceptsOnlyOffers(plays: readonly Play[]): boolean {
  const offered = new Set<unknown>();
  return plays.every(({ line: { event, npc, task }, effects }) => {
    for (const effect of effects) if (effect.effect === "task" && effect.state === "offered") offered.add(effect.task);
    return event !== "task" || npc === undefined || offered.has(task);
  });
}

function isUnanswered({ effects }: Play): boolean {
  return effects.some((effect) => effect.effect === "error" && unansweredIn(effect.text) !== undefined);
}

export class Prover {
  constructor(
    private readonly simulator: Simulator,
    /** For the last replay. With coverage, whose probes use fuel, only if the evidence reads the simulator's trace. */
    private readonly library: ScriptLibrary,
  ) {}

  /** Undefined if the evidence does not stand up. */
  prove(evidence: Evidence): LogLine[] | undefined {
    const { simulator } = this;
    const { opening, ending, repetition = [], shows } = evidence;
    const start = simulator.startOf(opening);
    let tries = 0;
    const play = (lines: readonly Line[]): boolean => {
      simulator.reopen(opening);
      simulator.tracer.isAssuming = true;
      const plays = simulator.playAll([...lines, ...ending, ...repetition]);
      return (
        plays !== undefined &&
        acceptsOnlyOffers(plays) &&
        shows([{ line: JOIN, effects: start.step.effects }, ...plays])
      );
    };
    const holds = (lines: readonly Line[]): boolean => tries++ < MOST_TRIES && play(lines);
    if (!play(evidence.lines)) return undefined;
    const lines = simplify(shorten(evidence.lines, holds), holds);
    play(lines);
    for (const draft of this.drafts(evidence, lines)) {
      const log = toLog([...draft, ...ending, ...repetition], opening.zone);
      simulator.tracer.trace = [];
      const plays = replay(this.library, log, this.library.withCoverage ? simulator.tracer : undefined);
      const isSound =
        plays && plays.length > 0 && !plays.some(isUnanswered) && shows([{ line: JOIN, effects: [] }, ...plays]);
      if (isSound) return log.slice(0, log.length - repetition.length);
    }
    return undefined;
  }

  /** The whole log, tidiest first: with no player, with one who joins as what they are to be, and as it was played. */
  private drafts({ opening, ending }: Evidence, lines: readonly Line[]): Line[][] {
    const { seed, asked } = this.simulator;
    const start = this.simulator.startOf(opening);
    const head = (names: Iterable<string>): Line[] => [
      ...(seed === DEFAULT_SEED ? [] : [{ event: "start", seed }]),
      ...Array.from(names, (name) => ({ event: "answer", name, value: usualAnswer(name) })),
      ...(opening.version === undefined ? [] : [bootLine(opening)]),
    ];
    const entry = start.step.move.lines;
    const drafts = [[...head(asked), ...entry, ...lines]];
    const updates = lines.filter(({ event, npc }) => event === "update" && npc === undefined);
    const join = Object.assign({}, JOIN, ...updates, JOIN);
    if (updates.length > 0 && entry.length === 1)
      drafts.unshift([...head(asked), join, ...lines.filter((line) => !updates.includes(line))]);
    const forNobody = [...asked].filter((name) => start.askedAtBoot.includes(name) || !start.asked.includes(name));
    const alone = [...head(forNobody), ...(lines.length + ending.length > 0 ? lines : [{ event: "wait", after: 0 }])];
    if (![...lines, ...ending].some(({ player, players }) => player ?? players)) drafts.unshift(alone);
    return drafts;
  }
}
