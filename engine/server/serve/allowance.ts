import { SECOND } from "../../base/input/duration.ts";

/** A burst may use up this much of the rate at once. */
const BURST_MS = 100;

/** How many lines a client may play now. A client's HTTP requests share one. */
export class Allowance {
  lines: number = Infinity;
  private refilledAt: number = performance.now();

  constructor(private readonly rate: number) {}

  refill(): number {
    const { rate } = this;
    if (rate === Infinity) return rate;
    const now = performance.now();
    const burst = Math.max(1, (rate * BURST_MS) / SECOND);
    this.lines = Math.min(burst, this.lines + ((now - this.refilledAt) * rate) / SECOND);
    this.refilledAt = now;
    return Math.floor(this.lines);
  }
}
