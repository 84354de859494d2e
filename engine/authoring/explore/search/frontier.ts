import type { History, Move } from "../play/history.ts";
import type { Outcomes } from "./outcomes.ts";

/** How promising a trial is, best first: its move is new, or may turn a test that has never turned, or only by assuming. */
export const RANK = { fresh: 0, aimed: 1, assumedOnly: 2, idle: 3 } as const;

/** A move, and the outcomes of tests that it may bring about in the right state. */
export interface Known {
  readonly move: Move;
  readonly aims: Set<string>;
  isTried: boolean;
}

export interface Trial {
  readonly from: History;
  readonly known: Known;
}

interface State {
  readonly history: History;
  readonly npcs: ReadonlySet<string>;
}

const MOST_WAITING = 50_000;

function keyOf({ npc, setup, lines }: Move): string {
  return JSON.stringify([npc, setup, lines]);
}

/** Each move in each state: by rank, and within one in the order they came, which is breadth first. */
export class Frontier {
  private readonly states: Map<string, State> = new Map();
  private readonly moves: Map<string, Known> = new Map();
  /** The moves that were worked out from the scripts, which no state suggests by itself. */
  private readonly learnt: Set<Known> = new Set();
  private readonly urgent: Trial[] = [];
  private readonly queues: { trials: Trial[]; head: number }[] = Object.values(RANK).map(() => ({
    trials: [],
    head: 0,
  }));
  private tried: WeakMap<History, Set<Known>> = new WeakMap();

  constructor(private readonly outcomes: Outcomes) {}

  get stateCount(): number {
    return this.states.size;
  }

  /** A state that play alone has led to need not be visited again by assuming. */
  hasState({ isAssumed, opening }: History, description: string): boolean {
    return [false, isAssumed].some((each) => this.states.has(JSON.stringify([each, opening]) + description));
  }

  addState(history: History, description: string, npcs: Iterable<string>, moves: readonly Move[]): void {
    const state = { history, npcs: new Set(npcs) };
    this.states.set(JSON.stringify([history.isAssumed, history.opening]) + description, state);
    for (const move of moves) this.add({ from: history, known: this.know(move) });
    for (const known of this.learnt) this.offer(state, known);
  }

  knows(move: Move): boolean {
    return this.moves.has(keyOf(move));
  }

  /** Has a move tried in every state. A guess waits until there is nothing better to do. */
  learn(move: Move, aim?: string, isGuess: boolean = false): void {
    const known = this.know(move);
    if (aim) known.aims.add(aim);
    if (this.learnt.has(known)) return;
    known.isTried ||= isGuess;
    this.learnt.add(known);
    for (const state of this.states.values()) this.offer(state, known);
  }

  /** For a move that was made for one state, and goes before all the rest. */
  addUrgent(from: History, move: Move): void {
    this.urgent.push({ from, known: this.know(move) });
  }

  /** What was tried may show more now that other scripts are being watched. */
  allowRetries(): void {
    this.tried = new WeakMap();
  }

  next(): { trial: Trial; rank: number } | undefined {
    for (let next = this.take(); next; next = this.take()) {
      const { from, known } = next.trial;
      const tried = this.tried.get(from) ?? new Set();
      if (tried.has(known)) continue;
      this.tried.set(from, tried.add(known));
      known.isTried = true;
      return next;
    }
    return undefined;
  }

  private know(move: Move): Known {
    const key = keyOf(move);
    const known = this.moves.get(key) ?? { move, aims: new Set(), isTried: false };
    this.moves.set(key, known);
    return known;
  }

  private offer({ history, npcs }: State, known: Known): void {
    const { npc } = known.move;
    if (npc === undefined || npcs.has(npc)) this.add({ from: history, known });
  }

  private rankOf({ aims, isTried }: Known): number {
    if (!isTried) return RANK.fresh;
    let rank: number = RANK.idle;
    for (const aim of aims) {
      if (!this.outcomes.seen.has(aim)) return RANK.aimed;
      if (!this.outcomes.played.has(aim)) rank = RANK.assumedOnly;
    }
    return rank;
  }

  private add(trial: Trial): void {
    const { trials } = this.queues[this.rankOf(trial.known)]!;
    if (trials.length < MOST_WAITING) trials.push(trial);
  }

  /** A trial whose rank has fallen while it waited goes to the back of its new queue. */
  private take(): { trial: Trial; rank: number } | undefined {
    const urgent = this.urgent.shift();
    if (urgent) return { trial: urgent, rank: RANK.fresh };
    for (const [rank, queue] of this.queues.entries()) {
      while (queue.head < queue.trials.length) {
        const trial = queue.trials[queue.head++]!;
        if (this.rankOf(trial.known) <= rank) return { trial, rank };
        this.add(trial);
      }
    }
    return undefined;
  }
}
