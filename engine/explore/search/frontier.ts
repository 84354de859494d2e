import type { Move, Trail } from "../play/trail.ts";

/** How promising a trial is, best first. */
export const RANK = { fresh: 0, aimed: 1, assumedOnly: 2, idle: 3 } as const;

/** A move, and the outcomes of tests that it may bring about in the right state. */
export interface Known {
  readonly move: Move;
  readonly aims: Set<string>;
  isTried: boolean;
}

export interface Trial {
  readonly from: Trail;
  readonly known: Known;
}

const MOST_WAITING = 50_000;

/** The trials still to make: by rank, and within one in the order they came, which is breadth first. */
export class Frontier {
  private readonly urgent: Trial[] = [];
  private readonly queues: Trial[][] = Object.values(RANK).map(() => []);
  private readonly heads: number[] = Object.values(RANK).map(() => 0);

  /** A trial's rank can only fall while it waits. */
  constructor(private readonly rankOf: (trial: Trial) => number) {}

  add(trial: Trial, rank: number = this.rankOf(trial)): void {
    const queue = this.queues[rank]!;
    if (queue.length < MOST_WAITING) queue.push(trial);
  }

  /** For a trial that was made for its state, and so keeps its rank. */
  addUrgent(trial: Trial): void {
    this.urgent.push(trial);
  }

  next(): { trial: Trial; rank: number } | undefined {
    const urgent = this.urgent.shift();
    if (urgent) return { trial: urgent, rank: RANK.fresh };
    for (const [rank, queue] of this.queues.entries()) {
      while (this.heads[rank]! < queue.length) {
        const trial = queue[this.heads[rank]!++]!;
        const now = this.rankOf(trial);
        if (now <= rank) return { trial, rank };
        this.add(trial, now);
      }
    }
    return undefined;
  }
}
