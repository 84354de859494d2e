import { SECOND } from "../../base/input/duration.ts";
import type { RawLine } from "../../protocol/log/index.ts";
import type { Allowance } from "./allowance.ts";
import type { Link } from "./hub.ts";
import type { Sender } from "./session.ts";

export interface Bounds {
  /** Lines a second from one client. Those over it wait. */
  readonly rate: number;
  /** Bytes that may wait for one reader, and that are read ahead in search of an answer. */
  readonly queue: number;
}

/** Stands for a line that was dealt with as it came, and gives its reply. `number` is its place among the lines. */
export type Handled = (number: number) => string;

/** Returns whether the turn may go on. */
export type Play = (text: RawLine, number: number, sender: Sender) => boolean;

/** Lines that one connection plays before the others, and the disk, get a turn. */
const LONGEST_TURN = 2000;

const lettersOf = (line: RawLine | Handled): number => (typeof line === "string" ? line.length : 0) + 1;

/** One client: the lines that it has sent and that wait their turn, and the output that waits for a commit. */
export class Connection implements Sender {
  /** Whether its input has ended. */
  isSilent: boolean = false;
  private inbox: (RawLine | Handled)[] = [];
  private next: number = 0;
  private waitingLetters: number = 0;
  private lineNumber: number = 0;
  private output: string = "";
  private isPlaying: boolean = false;
  private isPaused: boolean = false;
  private timeout: NodeJS.Timeout | undefined = undefined;

  /** `wake` asks for a turn. */
  constructor(
    readonly link: Link,
    readonly name: string | null,
    readonly allowance: Allowance,
    private readonly bounds: Bounds,
    private readonly wake: () => void,
  ) {}

  get hasLines(): boolean {
    return this.next < this.inbox.length;
  }

  get isRequest(): boolean {
    return this.link.finish !== undefined;
  }

  /** Whether it is a request whose lines have all been played. */
  get isFinished(): boolean {
    return this.isRequest && this.isSilent && !this.hasLines && !this.isPlaying;
  }

  /** Its own lines wait from half of the bound on, which leaves the other half for what others cause. */
  get isBehind(): boolean {
    return this.link.queued + this.output.length >= this.bounds.queue / 2;
  }

  get isOverflowing(): boolean {
    return this.link.queued > this.bounds.queue;
  }

  receive(lines: readonly (RawLine | Handled)[]): void {
    for (const line of lines) {
      this.inbox.push(line);
      this.waitingLetters += lettersOf(line);
    }
    this.replyToHandled();
    if (this.hasLines || this.output !== "") this.wake();
  }

  reply(lines: string): void {
    this.output += lines;
  }

  /** Hands over the lines that the bounds allow now, and stops reading while others are left. */
  takeTurn(play: Play): void {
    const { allowance } = this;
    const allowed = Math.min(LONGEST_TURN, allowance.refill());
    let played = 0;
    for (let goesOn = true; goesOn && played < allowed && this.hasLines && !this.isBehind; played++) {
      this.isPlaying = true;
      goesOn = play(this.take() as RawLine, this.lineNumber, this);
      this.isPlaying = false;
      this.replyToHandled();
    }
    allowance.lines -= played;
    if (2 * this.next >= this.inbox.length) [this.inbox, this.next] = [this.inbox.slice(this.next), 0];
    this.setPaused(this.hasLines);
    if (!this.hasLines) return;
    if (allowance.lines < 1) {
      clearTimeout(this.timeout);
      this.timeout = setTimeout(this.wake, SECOND / this.bounds.rate);
    } else if (!this.isBehind) this.wake();
  }

  /** An answer may stand behind lines that wait their turn. */
  readAhead(): void {
    this.setPaused(this.waitingLetters > this.bounds.queue);
  }

  flush(): void {
    const { output, isBehind: wasBehind } = this;
    this.output = "";
    if (this.isFinished) this.link.finish!(output);
    else if (output !== "") {
      this.link.send(output, () => {
        if (wasBehind || this.hasLines) this.wake();
      });
    }
  }

  end(): void {
    clearTimeout(this.timeout);
  }

  private take(): RawLine | Handled {
    const line = this.inbox[this.next++]!;
    this.waitingLetters -= lettersOf(line);
    this.lineNumber++;
    return line;
  }

  /** They need no turn, but their replies keep their places. */
  private replyToHandled(): void {
    while (!this.isPlaying && this.hasLines && typeof this.inbox[this.next] === "function") {
      this.reply((this.take() as Handled)(this.lineNumber));
    }
  }

  private setPaused(isPaused: boolean): void {
    if (this.isPaused === isPaused || this.isRequest) return;
    this.isPaused = isPaused;
    if (isPaused) this.link.pause();
    else this.link.resume();
  }
}
