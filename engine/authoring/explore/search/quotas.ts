/** Counts how often each thing has been done, so that none is done too often. */
export class Quotas {
  private readonly counts: Map<string, number> = new Map();

  /** Counts a use of `key`, and says whether it is among the first `most`. */
  allow(key: string, most: number = 1): boolean {
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count <= most;
  }
}
