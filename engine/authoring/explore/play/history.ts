/** A log line, except that a `wait` has `after`, a span, so that lines can be left out. */
export type Line = Readonly<Record<string, unknown>> & { readonly event: string };

export const PLAYER = "Aria";

/** Where the player logs in. */
export interface Opening {
  readonly zone: string;
  readonly version?: number | undefined;
}

/** One thing that happens, and what is arranged beforehand. */
export interface Move {
  /** The NPC that it is about. */
  readonly npc?: string | undefined;
  readonly setup: readonly Line[];
  /** The last is the act itself. */
  readonly lines: readonly Line[];
  /** It assumes something that the scripts were not seen to bring about. */
  readonly isAssumed: boolean;
}

/** The moves made since an opening. */
export class History {
  readonly isAssumed: boolean;
  readonly depth: number;
  /** The shortest history that is known to end in the same state. */
  equal: History = this;

  constructor(
    readonly opening: Opening,
    readonly parent?: History,
    readonly move?: Move,
  ) {
    this.isAssumed = parent?.isAssumed === true || move?.isAssumed === true;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get moves(): Move[] {
    const moves: Move[] = [];
    for (let history: History | undefined = this; history?.move; history = history.parent) moves.push(history.move);
    return moves.reverse();
  }

  get lines(): Line[] {
    return this.moves.flatMap(({ setup, lines }) => [...setup, ...lines]);
  }

  and(move: Move): History {
    return new History(this.opening, this, move);
  }

  /** The same moves after another opening. */
  from(opening: Opening): History {
    return this.moves.reduce((history, move) => history.and(move), new History(opening));
  }
}

export function moveOf(npc: string | undefined, ...lines: Line[]): Move {
  return { npc, setup: [], lines, isAssumed: false };
}

export function actOf({ lines }: Move): Line {
  return lines.at(-1)!;
}

export function sayLine(npc: string | undefined, text: string): Line {
  return { event: "say", player: PLAYER, ...(npc && { npc }), text };
}

export function bootLine({ zone, version }: Opening): Line {
  return { event: "boot", zone, ...(version !== undefined && { version }) };
}
