import { SECOND } from "../../base/input/duration.ts";
import type { RawLine } from "../../protocol/log/index.ts";
import type { Sender } from "./session.ts";

/** The transport's side of a connection. */
export interface Link {
  /** Bytes that were sent and that the other side has not taken yet. */
  readonly queued: number;
  /** Calls `onTaken` once they are out of the queue. */
  send(lines: string, onTaken: () => void): void;
  pause(): void;
  resume(): void;
  /** Ends it for not reading. Without this, the world waits for the reader instead. */
  drop?(): void;
  /** Ends it once all is sent. */
  close(): Promise<void>;
}

export interface Bounds {
  /** Lines a second from one connection. Those over it wait. */
  readonly rate: number;
  /** Bytes that may wait for one reader. */
  readonly queue: number;
}

/** A burst may use up this much of the rate at once. */
const BURST_MS = 100;
/** Lines that one connection plays before the others, and the disk, get a turn. */
const LONGEST_TURN = 2000;

/** One client: the lines that it has sent and that wait their turn, and the output that waits for a commit. */
export class Connection implements Sender {
  private inbox: RawLine[] = [];
  private next: number = 0;
  private lineNumber: number = 0;
  private output: string = "";
  private allowance: number = Infinity;
  private allowedAt: number = performance.now();
  private isPaused: boolean = false;
  private timeout: NodeJS.Timeout | undefined = undefined;

  /** `wake` asks for a turn. */
  constructor(
    readonly link: Link,
    readonly name: string | null,
    private readonly bounds: Bounds,
    private readonly wake: () => void,
  ) {}

  get hasLines(): boolean {
    return this.next < this.inbox.length;
  }

  /** Its own lines wait from half of the bound on, which leaves the other half for what others cause. */
  get isBehind(): boolean {
    return this.link.queued + this.output.length >= this.bounds.queue / 2;
  }

  get isOverflowing(): boolean {
    return this.link.queued > this.bounds.queue;
  }

  receive(lines: readonly RawLine[]): void {
    for (const line of lines) this.inbox.push(line);
    if (this.hasLines) this.wake();
  }

  reply(lines: string): void {
    this.output += lines;
  }

  /** Hands over the lines that the bounds allow now, and stops reading while others are left. */
  takeTurn(play: (text: RawLine, number: number, sender: Sender) => void): void {
    const allowed = Math.min(LONGEST_TURN, this.refill());
    let played = 0;
    for (; played < allowed && this.hasLines && !this.isBehind; played++) {
      play(this.inbox[this.next++]!, ++this.lineNumber, this);
    }
    this.allowance -= played;
    if (!this.hasLines) [this.inbox, this.next] = [[], 0];
    else if (this.allowance < 1) {
      clearTimeout(this.timeout);
      this.timeout = setTimeout(this.wake, SECOND / this.bounds.rate);
    } else if (!this.isBehind) this.wake();
    if (this.isPaused === this.hasLines) return;
    this.isPaused = this.hasLines;
    if (this.isPaused) this.link.pause();
    else this.link.resume();
  }

  flush(): void {
    const { output } = this;
    if (output === "") return;
    const wasBehind = this.isBehind;
    this.output = "";
    this.link.send(output, () => {
      if (wasBehind || this.hasLines) this.wake();
    });
  }

  end(): void {
    clearTimeout(this.timeout);
  }

  private refill(): number {
    const { rate } = this.bounds;
    if (rate === Infinity) return rate;
    const now = performance.now();
    const burst = Math.max(1, (rate * BURST_MS) / SECOND);
    this.allowance = Math.min(burst, this.allowance + ((now - this.allowedAt) * rate) / SECOND);
    this.allowedAt = now;
    return Math.floor(this.allowance);
  }
}
