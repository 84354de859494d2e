import type { Broker } from "./broker.ts";

const BLOCK = 1000;

/** Numbers that no other worker has, for new characters and instances. They are fetched ahead, as scripts cannot wait. */
export class Serials {
  private readonly reserve: number[] = [];
  /** How many of them are spoken for by zones that have yet to play their lines. */
  private promised: number = 0;
  private fetching: Promise<void> | undefined = undefined;

  constructor(
    private readonly broker: Broker,
    private readonly signal: AbortSignal,
  ) {}

  take(): number | undefined {
    return this.reserve.shift();
  }

  /** Runs `action` once there are `needed` that no other zone counts on, and half a block to spare. */
  async withSome(needed: number, action: () => Promise<void>): Promise<void> {
    this.promised += needed;
    try {
      while (this.reserve.length < this.promised + BLOCK / 2) {
        this.fetching ??= this.fetch();
        await this.fetching;
      }
      await action();
    } finally {
      this.promised -= needed;
    }
  }

  /** Every write to a bucket gets a revision of its own, which numbers the block. */
  private async fetch(): Promise<void> {
    const block = await this.broker.persist(this.signal, () => this.broker.buckets.ids.put("block", "taken"));
    for (let serial = 1; serial <= BLOCK; serial++) this.reserve.push((block - 1) * BLOCK + serial);
    this.fetching = undefined;
  }
}
