const TWO_TO_THE_32 = 2 ** 32;
const WARM_UP_ROUNDS = 12;
const FNV = { basis: 0x811c9dc5, prime: 0x01000193 } as const;

/** A small, fast counter generator (SFC32) whose whole state is four integers. */
export class Random {
  readonly state: Int32Array = new Int32Array(4);

  /** Each pair of seed and stream name gives its own sequence. */
  constructor(seed: number, stream: string) {
    let hash: number = FNV.basis;
    for (const letter of `${seed}:${stream}`) hash = Math.imul(hash ^ letter.codePointAt(0)!, FNV.prime);
    this.state.set([hash, seed, seed / TWO_TO_THE_32, 1]);
    for (let round = 0; round < WARM_UP_ROUNDS; round++) this.next();
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    const { state } = this;
    const [b, c] = [state[1]!, state[2]!];
    const result = (state[0]! + b + state[3]!++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return (result >>> 0) / TWO_TO_THE_32;
  }

  pick<T>(items: readonly T[]): T | undefined {
    return items[Math.floor(this.next() * items.length)];
  }

  /** Draws nothing where there is no choice. */
  pickWeighted<T>(items: readonly T[], weightOf: (item: T) => number): T | undefined {
    const possible = items.filter((item) => weightOf(item) > 0);
    if (possible.length < 2) return possible[0];
    let roll = this.next() * possible.reduce((sum, item) => sum + weightOf(item), 0);
    for (const item of possible) {
      roll -= weightOf(item);
      if (roll < 0) return item;
    }
    return possible.at(-1);
  }
}
