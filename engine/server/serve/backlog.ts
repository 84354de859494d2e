export interface SavedBacklog {
  readonly position: number;
  /** An empty one is counted, and never sent. */
  readonly effects: readonly string[];
  readonly guessedUpTo?: number | undefined;
}

/** A range of positions for which `between` has no effects to give. */
export const UNKNOWN_EFFECTS = [-1, 0] as const;

/** Counts all effects, and keeps the latest for a client that may have missed them. */
export class Backlog {
  /** How many effects there have been since the world began. */
  position: number;
  /** The position after a version-1 journal, up to which the game may have counted otherwise. */
  private guessedUpTo: number | undefined;
  private readonly effects: string[] = [];
  private length: number = 0;

  /** It keeps at least `letters` of their JSON, and up to as much again. */
  constructor(
    private readonly letters: number,
    saved: SavedBacklog = { position: 0, effects: [] },
  ) {
    this.position = saved.position - saved.effects.length;
    this.guessedUpTo = saved.guessedUpTo;
    for (const effect of saved.effects) this.add(effect);
  }

  add(effect: string): void {
    this.position++;
    if (this.letters === 0) return;
    this.effects.push(effect);
    this.length += effect.length;
    if (this.length > 2 * this.letters) this.trim();
  }

  /** Counts effects that the game probably got, and that may not be the ones it got. */
  withhold(count: number): void {
    for (let each = 0; each < count; each++) this.add("");
    this.guessedUpTo = this.position;
  }

  /** Where a client stands that has counted `after` effects. More than there are can be right only after a guess. */
  placeOf(after: number): number {
    const isGuessKept = (this.guessedUpTo ?? -1) >= this.position - this.effects.length;
    return after > this.position && isGuessKept ? this.guessedUpTo! : after;
  }

  /** The effects from position `from` up to `to`, or undefined if they are no longer all kept. */
  range(from: number, to: number): string[] | undefined {
    if (from === to) return [];
    const first = this.position - this.effects.length;
    return from < first ? undefined : this.effects.slice(from - first, to - first).filter(Boolean);
  }

  /** The same as a JSON list. */
  between(from: number, to: number): string | undefined {
    const effects = this.range(from, to);
    return effects && `[${effects.join()}]`;
  }

  save(): SavedBacklog {
    this.trim();
    return { position: this.position, effects: this.effects, guessedUpTo: this.guessedUpTo };
  }

  private trim(): void {
    const { effects } = this;
    let dropped = 0;
    while (dropped < effects.length && this.length - effects[dropped]!.length >= this.letters) {
      this.length -= effects[dropped++]!.length;
    }
    effects.splice(0, dropped);
  }
}
