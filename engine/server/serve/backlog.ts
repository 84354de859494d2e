export interface SavedBacklog {
  readonly position: number;
  readonly effects: readonly string[];
}

/** Counts all effects, and keeps the latest for a client that may have missed them. */
export class Backlog {
  /** How many effects there have been since the world began. */
  position: number;
  private readonly effects: string[] = [];
  private length: number = 0;

  /** It keeps at least `letters` of their JSON, and up to as much again. */
  constructor(
    private readonly letters: number,
    saved: SavedBacklog = { position: 0, effects: [] },
  ) {
    this.position = saved.position - saved.effects.length;
    for (const effect of saved.effects) this.add(effect);
  }

  add(effect: string): void {
    this.position++;
    if (this.letters === 0) return;
    this.effects.push(effect);
    this.length += effect.length;
    if (this.length > 2 * this.letters) this.trim();
  }

  /** The effects from position `from` up to `to` as a JSON list, or undefined if they are no longer all kept. */
  between(from: number, to: number): string | undefined {
    if (from === to) return "[]";
    const first = this.position - this.effects.length;
    return from < first ? undefined : `[${this.effects.slice(from - first, to - first).join()}]`;
  }

  save(): SavedBacklog {
    this.trim();
    return { position: this.position, effects: this.effects };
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
