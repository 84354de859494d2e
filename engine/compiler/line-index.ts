import type { Position } from "./transpile.ts";

/** Where the lines of a text start, worked out on first need. */
export class LineIndex {
  private known: number[] | undefined;

  constructor(private readonly text: string) {}

  get starts(): readonly number[] {
    this.known ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)];
    return this.known;
  }

  positionAt(offset: number): Position {
    const { starts } = this;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }
}
