import type { Broker } from "./broker.ts";

const BLOCK = 1000;

/** Numbers that no other worker has, for new characters and instances. They are fetched ahead, as scripts cannot wait. */
export class Serials {
  private readonly reserve: number[] = [];
  private fetching: Promise<void> | undefined = undefined;

  constructor(
    private readonly broker: Broker,
    private readonly signal: AbortSignal,
  ) {}

  take(): number | undefined {
    return this.reserve.shift();
  }

  /** Resolves once there are `needed`, and half a block to spare. */
  async topUp(needed: number): Promise<void> {
    while (this.reserve.length < needed + BLOCK / 2) {
      this.fetching ??= this.fetch();
      await this.fetching;
    }
  }

  /** Every write to a bucket gets a revision of its own, which numbers the block. */
  private async fetch(): Promise<void> {
    const block = await this.broker.persist(this.signal, () => this.broker.buckets.ids.put("block", "taken"));
    for (let serial = 1; serial <= BLOCK; serial++) this.reserve.push((block - 1) * BLOCK + serial);
    this.fetching = undefined;
  }
}
